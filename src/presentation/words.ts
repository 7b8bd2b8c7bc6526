import { METHOD_NOTES } from '../sources/kinds.js';
import { DAMAGE_NAMES } from '../risk/categories.js';
import type { Site } from '../site/types.js';
import { counted, formatNumber, formatQuantity, formatRatio, type UnitSystem } from '../site/units.js';
import type { Findings, Summary } from '../study/types.js';

import { capitalised, listed, shortDamageName } from './text.js';
import { stageText } from '../study/summary.js';
import type { Range } from '../study/uncertainty/types.js';

/** Slight damage: the first that needs repair and not just redecoration. */
export const AT_RISK_CATEGORY = 2;
/** The least movement that a sentence or a headline figure mentions. */
export const WORTH_MENTIONING_MM = 0.1;
/** The least movement that does not round to zero, on a chart or under the pointer. */
export const LEAST_SHOWN_MM = 0.05;

const verb = (count: number, one: string, many: string): string => (count === 1 ? one : many);

export function siteTitle({ name }: Summary): string {
  return name?.trim() || 'Ground movement around the excavation';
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

export function damageText(category: number): string {
  return category === DAMAGE_NAMES.length - 1 ? 'severe damage or worse' : `${DAMAGE_NAMES[category]} damage`;
}

export function countAtRisk({ buildings }: Summary): number {
  return buildings.by_category.slice(AT_RISK_CATEGORY).reduce((sum, count) => sum + count, 0);
}

export function movementSentence(summary: Summary, units: UnitSystem): string {
  const movements = [
    ['settles', summary.max_settlement_mm],
    ['rises', summary.max_heave_mm],
    ['moves sideways', summary.max_horizontal_mm],
  ] as const;
  const parts = movements
    .filter(([, size]) => size >= WORTH_MENTIONING_MM)
    .map(([word, size]) => `${word} by up to ${formatQuantity(size, 'mm', units)}`);
  return parts.length > 0 ? `The ground ${listed(parts)}.` : 'The ground does not move measurably.';
}

/** Which stage the ground is drawn at, where there is a choice. */
export function stageNote({ summary, stage }: Findings, units: UnitSystem): string {
  const { stages } = summary;
  if (stages.length < 2) return '';
  const shown =
    stage === stages.length - 1 ? 'full depth' : `the stage “${stageText(summary, stages[stage], units)}”`;
  return `Drawn at ${shown}, with buildings and pipes at their worst stage.`;
}

/** Names the worst category, so that "slight or worse" cannot hide it. */
function damageClause(summary: Summary): string {
  const { by_category } = summary.buildings;
  const [atRisk, worst] = [countAtRisk(summary), by_category.findLastIndex((count) => count > 0)];
  const opening = `${counted(atRisk, 'building')} could suffer`;
  if (by_category[worst] === atRisk) return `${opening} ${damageText(worst)}`;
  return `${opening} slight damage or worse (${formatNumber(by_category[worst])} of them ${shortDamageName(worst)})`;
}

function headline(summary: Summary, units: UnitSystem): string {
  const { buildings, pipes } = summary;
  const atRisk = countAtRisk(summary);
  // An all-clear must not cover what was never assessed.
  const assessed = (group: { not_assessed: number }): string => (group.not_assessed > 0 ? 'assessed ' : '');
  const parts = [];
  if (atRisk > 0) parts.push(damageClause(summary));
  else if (buildings.total > buildings.not_assessed) {
    parts.push(`no ${assessed(buildings)}building is expected to suffer more than very slight damage`);
  }
  if (pipes.over_limit > 0) {
    parts.push(`${formatQuantity(pipes.length_over_limit_m, 'm', units)} of pipe is over its limit`);
  } else if (pipes.total > pipes.not_assessed) parts.push(`no ${assessed(pipes)}pipe is over its limit`);
  return parts.length > 0 ? `${capitalised(parts.join(', and '))}.` : '';
}

function buildingSentences({ buildings }: Summary): string[] {
  const { total, in_reach, by_category, not_assessed, for_review, worst } = buildings;
  if (total === 0) return ['The site holds no buildings, so none was checked.'];
  const sentences = [];
  const damaged = by_category
    .map(
      (count, category) => count > 0 && category > 0 && `${damageText(category)} in ${formatNumber(count)}`,
    )
    .filter((part) => part !== false)
    .toReversed();
  if (in_reach === 0)
    sentences.push(`No building stands on ground that moves, of ${formatNumber(total)} checked.`);
  else {
    const reach = `${formatNumber(in_reach)} of ${counted(total, 'building')} ${verb(in_reach, 'stands', 'stand')} on ground that moves.`;
    sentences.push(damaged.length > 0 ? `${reach} The screening gives ${listed(damaged)}.` : reach);
  }
  if (worst && worst.damage_category > 0) {
    const distortion = formatRatio(worst.angular_distortion);
    sentences.push(
      `The worst building is “${worst.name}”, with ${damageText(worst.damage_category)} and an angular distortion of ${distortion}.`,
    );
  }
  if (not_assessed > 0) {
    sentences.push(
      `${counted(not_assessed, 'building')} could not be assessed (on piles, inside a pit or with no outline), which does not mean that ${verb(not_assessed, 'it is', 'they are')} safe.`,
    );
  }
  if (for_review > 0) {
    sentences.push(
      `An engineer should review ${counted(for_review, 'building')} whatever the category: sensitive, on piles or overlapping a pit.`,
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
  const over = `${formatNumber(over_limit)} ${verb(over_limit, 'is', 'are')} over the limit along ${formatQuantity(length_over_limit_m, 'm', units)}`;
  const sentences = [over_limit > 0 ? `${reach}, and ${over}.` : `${reach}.`];
  if (worst) sentences.push(`The worst pipe is “${worst.name}”, at ${shareOfLimit(worst.utilisation)}.`);
  if (not_assessed > 0)
    sentences.push(`${counted(not_assessed, 'pipe')} could not be assessed (inside a pit or with no line).`);
  return sentences;
}

/** What was found, a sentence or two an entry. The first is the headline. */
export function findingsInWords(summary: Summary, units: UnitSystem): string[] {
  const dangers = summary.warnings.filter(({ level }) => level === 'danger').length;
  return [
    headline(summary, units),
    dangers > 0 &&
      `${counted(dangers, 'serious warning')} ${verb(dangers, 'applies', 'apply')}: read ${verb(dangers, 'it', 'them')} before relying on these figures.`,
    movementSentence(summary, units),
    summary.max_heave_mm >= WORTH_MENTIONING_MM &&
      'The heave may not happen, and can mask settlement, so buildings and pipes are checked with and without it.',
    ...buildingSentences(summary),
    ...pipeSentences(summary, units),
  ].filter((sentence) => sentence !== false && sentence !== '') as string[];
}

/** The small print for a map. */
export function methodNote({ methods, troughs, warnings }: Summary): string {
  const danger = warnings.some(({ level }) => level === 'danger');
  return [
    danger && 'A serious warning applies to these figures.',
    `Method: ${methods.map(methodLabel).join('; ')}.`,
    troughs.length > 0 && `Trough: ${listed(troughs)}. Along walls: Roboski & Finno (2006).`,
    'A screening of free-field movement, not a design. Dewatering is not modelled.',
  ]
    .filter(Boolean)
    .join(' ');
}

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
