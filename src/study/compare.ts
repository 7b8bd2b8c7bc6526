import type { MultiPolygon } from 'geojson';
import { ACTIONS, type Triage } from '../risk/actions.js';
import { bandOf, UTILISATION_BREAKS } from '../risk/categories.js';
import type { BuildingResult, PipeResult } from '../risk/types.js';
import { inputError, within } from '../site/errors.js';
import { sameItems } from '../site/lists.js';
import { warning, type Warning } from '../site/notes.js';
import type { SiteFeature } from '../site/types.js';
import { methodNamed } from '../sources/excavation/methods/methods.js';
import { isDesign } from '../sources/kinds.js';
import { scenarioName } from './scenarios.js';
import { Study, type FindingsOptions } from './study.js';
import type { Summary, WallResult } from './types.js';

/** A change of less than this share is within the noise of the method. */
const NOTICEABLE = 0.05;
const PLACEHOLDER: SiteFeature = { type: 'Feature', geometry: null, properties: { kind: 'context' } };

export type Change = 'better' | 'same' | 'worse';

export interface AssetChange<Result> {
  change: Change;
  /** Undefined when out of reach. */
  before?: Result;
  after?: Result;
}

/** The site's design set against a shelved scenario, which counts as "before". */
export interface ScenarioComparison {
  name: string;
  summary: Summary;
  pits: MultiPolygon;
  /** Set when the walls of the two are not worked out by the same methods. */
  methods: Warning | null;
  buildings: Map<number, AssetChange<BuildingResult>>;
  pipes: Map<number, AssetChange<PipeResult>>;
}

/** The action, a class within it, a measure within that, and the measure below which a change does not matter. */
type Severity = [action: number, rank: number, measure: number, floor: number];

/** A tenth of that at which Roboski & Finno saw hairline cracks. */
const SLIGHTEST_DISTORTION = 1 / 15_000;

const actionOf = (result?: Triage): number => ACTIONS.indexOf(result?.action ?? 'none');

function buildingSeverity(result?: BuildingResult): Severity {
  // To be dug away is the gravest change, though it asks only for a check.
  if (result?.status === 'inside-pit') return [ACTIONS.length, 0, 0, 0];
  const measure =
    result?.damage_category === null
      ? (result.max_slope ?? 0)
      : Math.max(result?.angular_distortion ?? 0, result?.principal_strain ?? 0);
  return [actionOf(result), result?.damage_category ?? 0, measure, SLIGHTEST_DISTORTION];
}

function pipeSeverity(result?: PipeResult): Severity {
  const utilisation = result?.utilisation ?? 0;
  const rank = result?.status === 'inside-pit' ? 5 : bandOf(utilisation, UTILISATION_BREAKS);
  return [actionOf(result), rank, utilisation, 0.05];
}

function changes<Result>(
  before: Map<number, Result>,
  after: Map<number, Result>,
  severity: (result?: Result) => Severity,
): Map<number, AssetChange<Result>> {
  return new Map(
    [...new Set([...before.keys(), ...after.keys()])].map((index) => {
      const [[actionBefore, rankBefore, was, floor], [actionAfter, rankAfter, is]] = [
        severity(before.get(index)),
        severity(after.get(index)),
      ];
      const largest = Math.max(was, is);
      const direction =
        actionAfter - actionBefore ||
        rankAfter - rankBefore ||
        (largest > floor && Math.abs(is - was) > NOTICEABLE * largest ? is - was : 0);
      return [
        index,
        {
          change: direction > 0 ? 'worse' : direction < 0 ? 'better' : 'same',
          before: before.get(index),
          after: after.get(index),
        },
      ];
    }),
  );
}

function unlikeMethods(name: string, before: WallResult[], { ground, site }: Study): Warning | null {
  const now = ground.stages.at(-1)?.walls.map(({ estimate }) => estimate.method) ?? [];
  const [was, is] = [before.map(({ method }) => method), now].map((methods) => [...new Set(methods)].sort());
  if (was.length === 0 || is.length === 0 || sameItems(was, is)) return null;
  const labels = (methods: string[]): string =>
    methods.map((each) => `“${methodNamed(each).label}”`).join(' and ');
  return warning(
    'caution',
    'methods-differ',
    `These scenarios use different methods: ${labels(was)} for ${name}, and ${labels(is)} for ${scenarioName(site)}. Some of the difference comes from the method, and not from the design.`,
  );
}

export function compareScenario(study: Study, name: string, options?: FindingsOptions): ScenarioComparison {
  const { site } = study;
  const scenario = site.settlemap?.scenarios?.find((each) => each.name === name);
  if (!scenario) throw inputError('no-such-scenario', `The site has no scenario called "${name}".`);
  // Placeholders keep every building and pipe at the same position in both sites.
  const features = [
    ...site.features.map((feature) => (isDesign(feature) ? PLACEHOLDER : feature)),
    ...scenario.features,
  ];
  const before = within({ file: `Scenario "${name}"` }, () =>
    new Study({ ...site, features }).findings(options),
  );
  const after = study.assetResults();
  return {
    name,
    summary: before.summary,
    pits: before.pits,
    methods: unlikeMethods(name, before.walls, study),
    buildings: changes(before.buildings, after.buildings, buildingSeverity),
    pipes: changes(before.pipes, after.pipes, pipeSeverity),
  };
}
