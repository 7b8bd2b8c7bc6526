import type { Stage } from '../field/ground.js';
import { newMovement } from '../field/movement.js';
import type { Workings } from '../field/part.js';
import type { Surface } from '../field/tiles.js';
import { countActions } from '../risk/actions.js';
import { strainGrade } from '../risk/buildings/order.js';
import { isUnrated } from '../risk/damage.js';
import type { BuildingResult, PipeResult } from '../risk/types.js';
import { nameOf } from '../site/features.js';
import type { Warning } from '../site/notes.js';
import type { Site } from '../site/types.js';
import type { UnitSystem } from '../site/units.js';
import { formatWording } from '../site/wording.js';
import type { Findings, Summary, WallResult } from './types.js';

const GRAVITY = { danger: 0, caution: 1, note: 2 };

const isInReach = ({ status }: { status: string }): boolean =>
  status !== 'invalid' && status !== 'out-of-reach';

/** Positive when `a` is the worse building. */
function compareBuildings(a: BuildingResult, b: BuildingResult): number {
  if (a.priority !== b.priority) return (b.priority ?? Infinity) - (a.priority ?? Infinity);
  return strainGrade(a) - strainGrade(b);
}

export function extremesOf(
  surface: Surface,
  stage: Stage,
): Pick<
  Summary,
  'max_settlement_mm' | 'max_settlement_without_heave_mm' | 'max_heave_mm' | 'max_horizontal_mm'
> {
  const extremes = {
    max_settlement_mm: surface.max_mm,
    max_settlement_without_heave_mm: surface.max_mm,
    max_heave_mm: Math.abs(surface.min_mm),
    max_horizontal_mm: surface.max_horizontal_mm,
  };
  const movement = newMovement();
  for (const point of stage.workings.flatMap(({ peaks }) => peaks())) {
    if (!stage.field.sample(...point, movement)) continue;
    extremes.max_settlement_mm = Math.max(extremes.max_settlement_mm, movement.settlement - movement.heave);
    extremes.max_settlement_without_heave_mm = Math.max(
      extremes.max_settlement_without_heave_mm,
      movement.settlement,
    );
    extremes.max_heave_mm = Math.max(extremes.max_heave_mm, movement.heave - movement.settlement);
    extremes.max_horizontal_mm = Math.max(
      extremes.max_horizontal_mm,
      Math.hypot(movement.east, movement.north),
    );
  }
  return extremes;
}

export function summariseBuildings(
  site: Site,
  results: Map<number, BuildingResult>,
  total: number,
): Summary['buildings'] {
  const [by_category, by_category_needing_action] = [0, 1].map(() => [0, 0, 0, 0, 0]);
  let [not_assessed, unrated, for_review, in_reach, hosts, worst] = [0, 0, 0, 0, 0, -1];
  let leader: BuildingResult | undefined;
  results.forEach((result, feature) => {
    if (isInReach(result)) in_reach++;
    if (result.review) for_review++;
    if (result.host) hosts++;
    if (isUnrated(result)) unrated++;
    if (result.damage_category === null) not_assessed++;
    else if (isInReach(result)) {
      by_category[result.damage_category]++;
      if (result.action !== 'none') by_category_needing_action[result.damage_category]++;
    }
    const counts = result.priority !== null || result.damage_category !== null;
    if (counts && (!leader || compareBuildings(result, leader) > 0)) [worst, leader] = [feature, result];
  });
  const found = results.get(worst);
  return {
    total,
    in_reach,
    by_category,
    by_category_needing_action,
    hosts,
    by_action: countActions(results.values()),
    not_assessed,
    unrated,
    for_review,
    worst: found
      ? {
          feature: worst,
          name: nameOf(site.features[worst], worst),
          damage_category: found.damage_category ?? 0,
          angular_distortion: found.angular_distortion ?? 0,
        }
      : null,
  };
}

export function summarisePipes(
  site: Site,
  results: Map<number, PipeResult>,
  total: number,
): Summary['pipes'] {
  const summary: Summary['pipes'] = {
    total,
    in_reach: 0,
    by_action: countActions(results.values()),
    over_limit: 0,
    length_over_limit_m: 0,
    not_assessed: 0,
    worst: null,
  };
  for (const [feature, { status, risk, utilisation, length_over_limit_m }] of results) {
    if (isInReach({ status })) summary.in_reach++;
    if (risk === 'over-limit') summary.over_limit++;
    summary.length_over_limit_m += length_over_limit_m;
    if (utilisation === null) summary.not_assessed++;
    else if (utilisation > (summary.worst?.utilisation ?? 0))
      summary.worst = { feature, name: nameOf(site.features[feature], feature), utilisation };
  }
  return summary;
}

/** Each distinct warning once, gravest first, with the walls that raised it. */
export function gatherWarnings(
  general: Warning[],
  workings: Workings[],
  walls: WallResult[],
): Summary['warnings'] {
  const byMessage = new Map<string, Summary['warnings'][number]>(
    general.map((warning) => [warning.message, { ...warning, walls: [] }]),
  );
  const wallIds = new Set(walls.map(({ id }) => id));
  for (const { id, warnings } of workings) {
    for (const warning of warnings) {
      const entry = byMessage.get(warning.message) ?? { ...warning, walls: [] };
      if (wallIds.has(id) && !entry.walls.includes(id)) entry.walls.push(id);
      byMessage.set(warning.message, entry);
    }
  }
  return [...byMessage.values()].sort((a, b) => GRAVITY[a.level] - GRAVITY[b.level]);
}

export function assumedInputs(workings: Workings[]): Summary['assumed'] {
  const assumed = workings.flatMap(({ inputs }) => inputs).filter((input) => input.assumed);
  return [...new Map(assumed.map((input) => [`${input.key}=${input.value}`, input])).values()];
}

export function stagePhrases(stages: Stage[]): Pick<Summary, 'stage_phrases'> {
  const named = stages.flatMap(({ name, phrases }) => (phrases?.name ? [[name, phrases.name] as const] : []));
  return named.length > 0 ? { stage_phrases: Object.fromEntries(named) } : {};
}

/** For a sheet, where a pit is dug in one step. A wider trough can bend an asset less, so the last stage need not be the worst. */
export function fullDepthNote({ stage_causes = [] }: Pick<Findings, 'stage_causes'>): string | null {
  return stage_causes.filter((cause) => cause === 'excavation').length === 1
    ? 'Only the full depth was assessed. A shallower stage can bend it more: add stages to the excavation to check.'
    : null;
}

/** A stage's name, as a result gives it, in the reader's units. */
export function stageText({ stage_phrases = {} }: Summary, name: string, units: UnitSystem): string {
  return Object.hasOwn(stage_phrases, name) ? formatWording(stage_phrases[name], units) : name;
}
