import { countNeedingAction } from '../risk/actions.js';
import type { SourceMark } from '../site/notes.js';
import { troughLabel } from '../sources/excavation/troughs/troughs.js';
import { METHOD_NOTES } from '../sources/kinds.js';
import type { Site } from '../site/types.js';
import { counted, formatNumber, formatRough, type UnitSystem } from '../site/units.js';
import type { Findings, Summary } from '../study/types.js';

import { damageText, listed } from './text.js';
import { scenarioName } from '../study/scenarios.js';
import { stageText } from '../study/summary.js';
import type { Range } from '../study/uncertainty/types.js';
import { causeLabel, causeSentence } from './causes.js';

/** The least movement that a sentence or a headline figure mentions. */
export const WORTH_MENTIONING_MM = 0.1;
/** The least movement that does not round to zero, on a chart or under the pointer. */
export const LEAST_SHOWN_MM = 0.05;

const verb = (count: number, one: string, many: string): string => (count === 1 ? one : many);

export function siteTitle({ name, excavations, causes }: Summary): string {
  const hasTunnel = causes.some(({ cause }) => cause === 'tunnel');
  const works = excavations + Number(hasTunnel) > 1 ? 'works' : hasTunnel ? 'tunnel' : 'excavation';
  return name?.trim() || `Ground movement around the ${works}`;
}

export function methodLabel(name: string): string {
  return METHOD_NOTES.find((method) => method.name === name)?.label ?? name;
}

/** Rounded down, so that a pipe just within its limit never reads "100%". */
export function utilisationText(utilisation: number): string {
  return utilisation > 0 && utilisation < 0.01
    ? '< 1%'
    : `${formatNumber(Math.floor(utilisation * 100 + 1e-9))}%`;
}

export function shareOfLimit(utilisation: number): string {
  return utilisation >= 2
    ? `${formatNumber(utilisation, 1)} times its limit`
    : `${utilisationText(utilisation)} of its limit`;
}

export function movementSentence(summary: Summary, units: UnitSystem): string {
  const movements = [
    ['settle', summary.max_settlement_without_heave_mm],
    ['rise', summary.max_heave_mm],
    ['move sideways', summary.max_horizontal_mm],
  ] as const;
  const parts = movements
    .filter(([, size]) => size >= WORTH_MENTIONING_MM)
    .map(([word, size]) => `${word} by up to ${formatRough(size, 'mm', units)}`);
  return parts.length > 0 ? `The ground could ${listed(parts)}.` : 'The ground does not move measurably.';
}

/** Which stage and cause the ground is drawn for, where there is a choice. */
export function stageNote({ summary, stage, stage_causes = [], cause }: Findings, units: UnitSystem): string {
  const { stages } = summary;
  if (stages.length < 2) return '';
  const end = stage_causes.at(-1) === 'excavation' ? 'full depth' : 'the end of the works';
  const shown = stage === stages.length - 1 ? end : `the stage “${stageText(summary, stages[stage], units)}”`;
  return cause
    ? `The ground shows ${causeLabel(cause).toLowerCase()} alone, at ${shown}. The figures, buildings and pipes are for all causes.`
    : `Drawn at ${shown}, with buildings and pipes at their worst stage.`;
}

function buildingSentences({ buildings }: Summary): string[] {
  const { total, in_reach, by_category_needing_action, unrated, worst } = buildings;
  if (total === 0) return [];
  const sentences = [];
  const damaged = by_category_needing_action
    .map(
      (count, category) => count > 0 && category > 0 && `${damageText(category)} in ${formatNumber(count)}`,
    )
    .filter((part) => part !== false)
    .toReversed();
  if (in_reach === 0)
    sentences.push(`No building stands on ground that moves, of ${formatNumber(total)} checked.`);
  else {
    const reach = `${formatNumber(in_reach)} of ${counted(total, 'building')} ${verb(in_reach, 'stands', 'stand')} on ground that moves.`;
    sentences.push(
      damaged.length > 0
        ? `${reach} Of those that need action, there could be up to ${listed(damaged)}.`
        : reach,
    );
  }
  if (worst && countNeedingAction(buildings) > 0)
    sentences.push(`The first building to visit is “${worst.name}”.`);
  if (unrated > 0) {
    sentences.push(
      `${counted(unrated, 'building')} could not be assessed (on piles of unknown depth, open roofs, or with no usable outline), which does not mean that ${verb(unrated, 'it is', 'they are')} safe.`,
    );
  }
  return sentences;
}

function pipeSentences({ pipes }: Summary, units: UnitSystem): string[] {
  const { total, in_reach, over_limit, length_over_limit_m, not_assessed, worst } = pipes;
  if (total === 0) return ['The site holds no pipes, so none was checked.'];
  if (in_reach === 0 && not_assessed === 0)
    return [`No pipe lies in ground that moves, of ${formatNumber(total)} checked.`];
  const reach = `${formatNumber(in_reach)} of ${counted(total, 'pipe')} ${verb(in_reach, 'lies', 'lie')} in ground that moves`;
  const over = `${formatNumber(over_limit)} could pass the limit along about ${formatRough(length_over_limit_m, 'm', units)}`;
  const sentences = [over_limit > 0 ? `${reach}, and ${over}.` : `${reach}.`];
  if (worst && countNeedingAction(pipes) > 0)
    sentences.push(
      `The pipe that is strained most is “${worst.name}”, at ${shareOfLimit(worst.utilisation)}.`,
    );
  if (not_assessed > 0)
    sentences.push(`${counted(not_assessed, 'pipe')} could not be assessed (inside a pit or with no line).`);
  return sentences;
}

/** What follows the verdict, a sentence or two an entry. */
export function detailsInWords(summary: Summary, units: UnitSystem): string[] {
  return [
    movementSentence(summary, units),
    causeSentence(summary, units),
    summary.max_heave_mm >= WORTH_MENTIONING_MM &&
      'The heave may not happen, and can mask settlement, so buildings and pipes are checked with and without it.',
    ...buildingSentences(summary),
    ...pipeSentences(summary, units),
  ].filter((sentence) => sentence !== false && sentence !== '') as string[];
}

/** Each item of the summary's list, without the remark that follows its comma. */
export function notModelledNote({ not_modelled }: Summary): string {
  const items = not_modelled.map((item) => item[0].toLowerCase() + item.slice(1).replace(/, which .*/, ''));
  return items.length > 0 ? `Not modelled: ${items.join('; ')}.` : '';
}

export const SCREENING_NOTE = 'A screening, not a design.';

/** The small print for a map. */
export function methodNote(summary: Summary): string {
  const { methods, troughs, warnings, excavations } = summary;
  return [
    warnings.some(({ level }) => level === 'danger') && 'A serious warning applies to these figures.',
    SCREENING_NOTE,
    methods.length > 0 && `Method: ${methods.map(methodLabel).join('; ')}.`,
    excavations > 0 &&
      troughs.length > 0 &&
      `Settlement shape: ${troughs.map(troughLabel).join('; ')}. Along walls: Roboski & Finno (2006).`,
    notModelledNote(summary),
  ]
    .filter(Boolean)
    .join(' ');
}

/** Empty for a site with one design that has no name. */
export function scenarioNote(site: Site): string {
  const { scenario, scenarios = [] } = site.settlemap ?? {};
  return scenario || scenarios.length > 0 ? `Scenario: ${scenarioName(site)}.` : '';
}

/** How far each source mark can be trusted, in a reader's words. The stored values stay as they are. */
export const SOURCE_MARKS: Record<SourceMark, { label: string; meaning: string }> = {
  paper: { label: 'From the paper', meaning: 'read in the published paper' },
  'second-hand': {
    label: 'Quoted source',
    meaning: 'checked against a work that quotes it, not the original',
  },
  unchecked: { label: 'Source not seen', meaning: 'well known, but not checked against its source' },
  ours: { label: 'Our own rule', meaning: 'Settlemap’s own, where the papers are silent' },
};

/** Empty when the site credits nobody. */
export function dataCredit({ settlemap }: Site): string {
  const credits = settlemap?.credits ?? [];
  return credits.length > 0 ? `Data: ${credits.join('; ')}` : '';
}

export function rangeText({ low, high }: Range, format: (value: number) => string): string {
  return format(low) === format(high) ? format(low) : `${format(low)} to ${format(high)}`;
}

/** A smaller chance is lost in the sampling. */
export const LEAST_CHANCE = 0.01;

/** Never 0% or 100%, since a sample cannot show certainty. */
export function chanceText(chance: number): string {
  if (chance < LEAST_CHANCE) return 'under 1%';
  return chance > 1 - LEAST_CHANCE ? 'over 99%' : `${Math.round(chance * 100)}%`;
}
