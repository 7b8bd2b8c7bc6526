import { version } from '../../../package.json';
import { addressOf } from '../../presentation/address.js';
import { deepestOf } from '../../presentation/design.js';
import type { Action } from '../../risk/actions.js';
import { runsOf } from '../../risk/tags.js';
import type { BuildingResult } from '../../risk/types.js';
import { detailsOf, knownLanguage } from '../../site/details.js';
import type { Properties } from '../../site/types.js';
import { formatQuantity, type UnitSystem } from '../../site/units.js';
import { heldLimits } from '../../study/allowable/held.js';
import { scenarioName } from '../../study/scenarios.js';
import type { Study } from '../../study/study.js';
import type { Findings, RuleOutcome } from '../../study/types.js';
import type { SITE_FIELDS, Values } from './fields.js';

/** What both documents are written from. */
export interface Basis {
  study: Study;
  findings: Findings;
  units: UnitSystem;
  common: Values<typeof SITE_FIELDS>;
  /** Gives one of our figures the decimal mark and the grouping of the documents' language. */
  local: (figure: string) => string;
  /** A building's or a parcel's own address, in the order of the language's country. */
  addressOf: (properties: Properties) => string;
}

/** Where a house's number comes before its street. */
const NUMBER_FIRST = /^(US|GB|IE|CA|AU|NZ|FR|LU|IN|PK|ZA|NG|KE|SG|MY|PH|HK|TH|VN)$/;

function figuresIn(language: string): Basis['local'] {
  const parts = new Intl.NumberFormat(language, { numberingSystem: 'latn' }).formatToParts(12_345.6);
  const mark = (type: string): string => parts.find((part) => part.type === type)?.value ?? '';
  // No line ends between a figure and its unit.
  const marks: Record<string, string> = { '.': mark('decimal'), ',': mark('group'), ' ': '\u00a0' };
  return (figure) => figure.replace(/[., ]/g, (character) => marks[character]);
}

export function basisOf(study: Study, findings: Findings, today: Date): Basis {
  const { site } = study;
  const { summary } = findings;
  const { units = 'metric', credits = [], scenario, scenarios = [] } = site.settlemap ?? {};
  const details = detailsOf(site);
  const language = knownLanguage(details.language ?? '') || (units === 'us' ? 'en-US' : 'en-GB');
  const local = figuresIn(language);
  const {
    reference = '',
    revision = '',
    author = '',
    checker = '',
    sender = '',
    contact = '',
    start = '',
  } = details;
  const depth_m = deepestOf(findings);
  const has = (wanted: string): boolean => summary.causes.some(({ cause }) => cause === wanted);
  const common = {
    reference,
    revision,
    author,
    checker,
    sender,
    contact,
    start,
    date: details.date ?? today.toLocaleDateString(language, { dateStyle: 'long' }),
    version,
    site_name: summary.name?.trim() ?? '',
    site_address: details.site_address ?? '',
    scenario: scenario || scenarios.length > 0 ? scenarioName(site) : '',
    depth: depth_m === null ? '' : local(formatQuantity(depth_m, 'm', units)),
    has_tunnel: has('tunnel'),
    lowers_groundwater: has('dewatering'),
    design_in_doubt: summary.warnings.some(({ level }) => level === 'danger'),
    held_to_limits: heldLimits(study).length > 0,
    credits: credits.join('; '),
  };
  const isNumberLast = !NUMBER_FIRST.test(new Intl.Locale(language).maximize().region ?? '');
  return { study, findings, units, common, local, addressOf: (own) => addressOf(own, isNumberLast) };
}

/** Each action includes those below it. */
export const needsOf = (
  action: Action,
): Record<`needs_${'survey' | 'monitoring' | 'engineer'}`, boolean> => ({
  needs_survey: action !== 'none',
  needs_monitoring: action === 'monitor' || action === 'engineer',
  needs_engineer: action === 'engineer',
});

/** "2", or "1–2" where the report says "very slight to slight". Empty when it has none. */
export function categoryFigure({
  damage_category: category,
  category_without_stretch,
}: BuildingResult): string {
  if (category === null) return '';
  return (category_without_stretch ?? category) < category ? `${category - 1}–${category}` : String(category);
}

export const ruleValues = ({
  title,
  duty,
  source,
  outcome,
}: RuleOutcome): Record<'title' | 'duty' | 'source', string> & { not_met: boolean } => ({
  title,
  duty: duty ?? '',
  source: source ?? '',
  not_met: outcome === 'not-met',
});

/** "B1–B3, B7", which reads in any language. */
export function tagList(tags: readonly string[]): string {
  return runsOf(tags)
    .flatMap((run) => (run.length > 2 ? `${run[0]}–${run.at(-1)}` : run))
    .join(', ');
}
