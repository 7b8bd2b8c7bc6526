import type { Workings } from '../../field/part.js';
import { SmoothDistance } from '../../field/smooth-distance.js';
import { closed, lengthOf, pointAlong } from '../../geo/shapes.js';
import { inputError, within } from '../../site/errors.js';
import { labelOf, nameOf } from '../../site/features.js';
import { phrase, quantity } from '../../site/wording.js';
import { OURS, Working, type Citation } from '../excavation/methods/working.js';
import type { Bedrock } from './bedrock.js';
import { warnOfRange, warnOfRock } from './cautions.js';
import { consolidated, finalSettlement_mm, thicknessOf, timeFactorOf, type Clay } from './clay.js';
import { BLUR_M, METHOD, NGI, type Cone } from './cone.js';
import { BEDROCK_DEPTH, DRAWDOWN, DURATION } from './inputs.js';
import { readClay } from './read-clay.js';
import { readProfile } from './read-profile.js';
import { SettlementTable } from './settlement-table.js';

const TERZAGHI: Citation = { source: 'Terzaghi', mark: 'second-hand' };
const WALL_POINTS = 16;

function readRock(work: Working, clay: Clay, bedrock: Bedrock, hard_m?: number): number {
  const { inputs } = work;
  const place = { field: BEDROCK_DEPTH.key };
  const [layer] = bedrock.layers;
  const fallback = hard_m ?? (layer && Math.round(10 * layer.mean_m) / 10);
  if (!inputs.has(BEDROCK_DEPTH) && fallback === undefined) {
    const { unusable } = bedrock.boreholes;
    if (unusable)
      throw inputError(unusable.code, `${unusable.message} Add some, or give ${BEDROCK_DEPTH.key}.`, place);
    throw inputError(
      'missing-input',
      `Dewatering needs the depth to rock, or to the bottom of the clay. Give ${BEDROCK_DEPTH.key}, or add boreholes or a GeoTIFF of depths.`,
      place,
    );
  }
  const rock_m = inputs.number(BEDROCK_DEPTH, fallback);
  if (!layer && rock_m <= clay.top_m) {
    throw inputError(
      'rock-above-clay',
      phrase`The rock, ${quantity('rock', rock_m, 'm')} down, is not below the top of the wet clay at ${quantity('top', clay.top_m, 'm')}, so nothing could settle. Give a greater ${BEDROCK_DEPTH.key}, or a smaller crust_m or water_table_m.`,
      place,
    );
  }
  return rock_m;
}

/** `known` are tables from before an edit, as a drag changes no clay. */
export function readCone(
  {
    feature,
    index,
    polygon,
    id,
    isShared,
  }: Pick<Cone, 'feature' | 'index' | 'polygon'> & { id: string; isShared: boolean },
  bedrock: Bedrock,
  known: Map<string, SettlementTable>,
): Cone {
  return within({ feature: index, label: labelOf(feature, index) }, () => {
    const work = new Working(feature.properties);
    const drawdown_m = work.inputs.number(DRAWDOWN);
    const profileOf = readProfile(work, drawdown_m, polygon);
    const { clay, hard_m } = readClay(work, bedrock.layers.length > 0);
    const fresh = new SettlementTable(clay);
    if (!known.has(fresh.key)) known.set(fresh.key, fresh);
    const cone = {
      feature,
      index,
      polygon,
      origin: { id, depth_m: Infinity },
      distance: new SmoothDistance(polygon, BLUR_M),
      drawdown_m,
      profileOf,
      table: known.get(fresh.key)!,
      rock_m: readRock(work, clay, bedrock, hard_m),
      days: work.optional(DURATION) ?? Infinity,
    };
    const outline = closed(polygon[0]);
    const walls = Array.from({ length: WALL_POINTS }, (_, i) =>
      pointAlong(outline, (lengthOf(outline) * (i + 0.5)) / WALL_POINTS),
    );
    // Deeper clay is stiffer, so the deepest rock need not settle most.
    const { rock_m } = [...new Set(walls.map((point) => bedrock.depthAt(...point, cone.rock_m)))]
      .map((depth_m) => ({ rock_m: depth_m, mm: finalSettlement_mm(clay, drawdown_m, depth_m) }))
      .reduce((most, each) => (each.mm > most.mm ? each : most));
    warnOfRock(work, bedrock, cone, walls);
    warnOfRange(work, cone, rock_m);
    if (isShared)
      work.warn(
        'note',
        'drained-together',
        'Pits that touch are drained as one hole, by the largest fall among them.',
      );
    if (cone.days < Infinity)
      work.warn(
        'note',
        'pumping-stops',
        'Settlement is taken at the last day of pumping. It goes on for as long as the water stays low.',
      );

    work.step('Depth to rock at the worst point of the wall', rock_m, 'm', 'H', OURS);
    work.step('Top of the wet clay', clay.top_m, 'm', 'z1 = max(crust, water table)', NGI);
    work.step('Thickness that compresses', thicknessOf(clay, rock_m), 'm', 'the clay between z1 and H', NGI);
    const final_mm = work.step(
      'Final settlement at the wall',
      finalSettlement_mm(clay, drawdown_m, rock_m),
      'mm',
      '∫ ε dz, from z1 to H',
      NGI,
    );
    const stepsAfter = (days: number): Working['steps'] => {
      if (days === Infinity) return work.steps;
      const timed = new Working({});
      timed.step('Days of pumping so far', days, undefined, 't', OURS);
      const factor = timeFactorOf(clay, rock_m, days);
      if (factor < Infinity)
        timed.step('Time factor', factor, undefined, 'T = cv t/Hdr², cv = k M0/γw', TERZAGHI);
      timed.step('Share of the final settlement', 100 * consolidated(factor), '%', 'U(T)', TERZAGHI);
      timed.step(
        'Settlement at the wall so far',
        final_mm * consolidated(factor),
        'mm',
        'U × final',
        TERZAGHI,
      );
      return [...work.steps, ...timed.steps];
    };
    const workingsAfter = (days: number): Workings => ({
      id,
      feature: index,
      name: `${nameOf(feature, index)}: dewatering`,
      method: METHOD,
      properties: feature.properties,
      inputs: [...work.inputs.used, ...work.rowInputs],
      warnings: work.warnings,
      steps: () => stepsAfter(days),
      peaks: () => walls,
    });
    return { ...cone, workingsAfter };
  });
}
