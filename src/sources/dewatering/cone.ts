import type { Origin } from '../../field/movement.js';
import type { Workings } from '../../field/part.js';
import { SmoothDistance } from '../../field/smooth-distance.js';
import { convexHull, extentOf } from '../../geo/hull.js';
import { simplified } from '../../geo/outline.js';
import {
  boxOf,
  closed,
  grown,
  lengthOf,
  pointAlong,
  type Box,
  type Point,
  type Polygon,
} from '../../geo/shapes.js';
import { inputError, within } from '../../site/errors.js';
import { labelOf, nameOf } from '../../site/features.js';
import type { Properties, SiteFeature } from '../../site/types.js';
import { phrase, quantity } from '../../site/wording.js';
import { overridesOf, stagesOf } from '../excavation/inputs.js';
import { OURS, Working, type Citation } from '../excavation/methods/working.js';
import { orElse } from '../excavation/or-else.js';
import type { Bedrock } from './bedrock.js';
import { consolidated, finalSettlement_mm, thicknessOf, timeFactorOf, type Clay } from './clay.js';
import {
  AQUIFER_PERMEABILITY,
  BEDROCK_DEPTH,
  DRAWDOWN,
  DURATION,
  LEAKAGE_LENGTH,
  PROFILE,
  REACH,
} from './inputs.js';
import { leakyProfile, linearProfile, logProfile, type Profile } from './profiles.js';
import { readClay } from './read-clay.js';
import { SettlementTable } from './settlement-table.js';

export const METHOD = 'consolidation';

const NGI: Citation = { source: "NGI's REMEDY GIS risk tool", mark: 'second-hand' };
const WELLS: Citation = { source: 'Thiem; Sichardt; de Glee', mark: 'second-hand' };
const TERZAGHI: Citation = { source: 'Terzaghi', mark: 'second-hand' };
const REACH_PER_FALL = 50;
const LONG_PIT = 4;
/** About the size of a building. */
const BLUR_M = 16;
/** Slower than this is silt or clay, for which Sichardt's rule was not made. */
const SLOWEST_AQUIFER_M_S = 1e-7;
const LARGE_STRAIN = 0.1;
const COVER_STEPS = 24;
const WALL_POINTS = 16;

/** The fall of the groundwater round one pit, and the clay that it drains. */
export interface Cone {
  feature: SiteFeature;
  index: number;
  /** The whole hole in the ground, which may be several excavations that touch. */
  polygon: Polygon;
  origin: Origin;
  distance: SmoothDistance;
  drawdown_m: number;
  /** With its reach stretched by a factor. */
  profileOf: (width: number) => Profile;
  table: SettlementTable;
  /** The depth to rock where no borehole or raster gives it. */
  rock_m: number;
  /** Infinity for as long as it takes. */
  days: number;
  workingsAfter: (days: number) => Workings;
}

/** Rounding a notch brings the ground there nearer. */
export const reachOf = ({ end_m }: Profile): number => end_m + BLUR_M;

function readProfile(work: Working, drawdown_m: number, polygon: Polygon): Cone['profileOf'] {
  const { inputs } = work;
  const shape = inputs.choice(PROFILE);
  const usualReach = (): number =>
    work.step(
      REACH.label,
      inputs.number(REACH, REACH_PER_FALL * drawdown_m),
      'm',
      inputs.has(REACH) ? 'R, as given' : 'R = 50 sw',
      NGI,
    );
  if (shape === 'linear') {
    const reach_m = usualReach();
    return (width) => linearProfile(width * reach_m);
  }
  const hull = convexHull(simplified(polygon[0]));
  const radius = (): number =>
    work.step(
      "The pit's radius as a well",
      lengthOf(closed(hull)) / (2 * Math.PI),
      'm',
      're = perimeter of its hull/2π',
      OURS,
    );
  if (shape === 'leaky') {
    const leakage_m = inputs.number(LEAKAGE_LENGTH);
    const extent = extentOf(hull);
    const ratio = work.step(
      'Length over width',
      extent.length / extent.width,
      undefined,
      `exp(−d/λ) above ${LONG_PIT}, else K0(r/λ)/K0(re/λ)`,
      WELLS,
    );
    const radius_m = ratio > LONG_PIT ? undefined : radius();
    return (width) => leakyProfile(width * leakage_m, radius_m);
  }
  const radius_m = radius();
  const k = inputs.has(REACH) ? undefined : work.optional(AQUIFER_PERMEABILITY);
  if (k !== undefined && k < SLOWEST_AQUIFER_M_S) {
    throw inputError(
      'aquifer-is-clay',
      `${AQUIFER_PERMEABILITY.key} is ${k}, which is that of clay and gives almost no reach. Give the permeability of the layer that drains, or give ${REACH.key}.`,
      { field: AQUIFER_PERMEABILITY.key },
    );
  }
  const reach_m =
    k === undefined
      ? usualReach()
      : work.step(REACH.label, 3000 * drawdown_m * Math.sqrt(k), 'm', 'R = 3000 sw √k', WELLS);
  if (k !== undefined && reach_m < (REACH_PER_FALL * drawdown_m) / 5) {
    work.warn(
      'caution',
      'short-reach',
      phrase`Sichardt's rule gives a reach of only ${quantity('reach', reach_m, 'm')}. Under clay, hundreds of metres have been measured: give ${REACH.key} if the layer is confined.`,
    );
  }
  return (width) => logProfile(width * reach_m, radius_m);
}

/** Where an excavation's fall ends, whatever its outline. Zero while its inputs are at fault. */
export function farthestReach(properties: Properties): number {
  const work = new Working(properties);
  const anyPit: Polygon = [
    [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
  ];
  return orElse(() => reachOf(readProfile(work, work.inputs.number(DRAWDOWN), anyPit)(1)), 0);
}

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

/** The share of the ground in reach where the rock is not known. */
function uncovered(
  bedrock: Bedrock,
  [west, south, east, north]: Box,
  isInReach: (x: number, y: number) => boolean,
): number {
  let [all, unknown] = [0, 0];
  for (let j = 0.5; j < COVER_STEPS; j++) {
    for (let i = 0.5; i < COVER_STEPS; i++) {
      const [x, y] = [west + ((east - west) * i) / COVER_STEPS, south + ((north - south) * j) / COVER_STEPS];
      if (!isInReach(x, y)) continue;
      all++;
      if (!bedrock.covers(x, y)) unknown++;
    }
  }
  return unknown / (all || 1);
}

function warnOfRock(
  work: Working,
  bedrock: Bedrock,
  cone: Omit<Cone, 'workingsAfter'>,
  walls: Point[],
): void {
  const { polygon, rock_m, distance, table } = cone;
  if (bedrock.layers.length === 0) {
    work.warn(
      'caution',
      'level-bedrock',
      'The rock is taken to be level. Level clay tilts buildings and hardly distorts them: damage comes where its thickness changes, so add boreholes or a GeoTIFF of depths to find it.',
    );
    return;
  }
  const { end_m } = cone.profileOf(1);
  const share = uncovered(bedrock, grown(boxOf(polygon[0]), end_m), (x, y) => distance.at(x, y) < end_m);
  if (share > 0) {
    work.warn(
      'caution',
      'outside-bedrock-data',
      phrase`About ${quantity('share', Math.ceil(100 * share), '%')} of the drained ground lies outside the data on depth to rock. There the depth is eased to ${quantity('rock', rock_m, 'm')}, and any distortion, or lack of it, is a guess.`,
    );
  }
  const found = walls
    .filter((point) => bedrock.covers(...point))
    .map((point) => bedrock.depthAt(...point, rock_m));
  const [least, most] = [Math.min(...found), Math.max(...found)];
  if (
    found.length > 0 &&
    work.inputs.has(BEDROCK_DEPTH) &&
    (least > 2 * rock_m + 2 || most < rock_m / 2 - 2)
  ) {
    work.warn(
      'caution',
      'bedrock-disagrees',
      phrase`The data put the rock ${quantity('least', least, 'm')} to ${quantity('most', most, 'm')} down at the pit, against its own ${quantity('rock', rock_m, 'm')}. The data are used: check that they are depths and not levels, and their unit.`,
    );
  }
  if (found.length > 0 && most <= table.clay.top_m) {
    work.warn(
      'caution',
      'rock-above-clay',
      phrase`All round the pit the rock is above the top of the wet clay at ${quantity('top', table.clay.top_m, 'm')}, so nothing settles there. Check crust_m and water_table_m.`,
    );
  }
}

function warnOfRange(
  work: Working,
  { drawdown_m, table: { clay }, feature }: Omit<Cone, 'workingsAfter'>,
  rock_m: number,
): void {
  const fall = quantity('drawdown', drawdown_m, 'm');
  const dug_m = stagesOf(feature.properties).at(-1)!.depth_m;
  if (drawdown_m > dug_m - clay.waterTable_m + 2) {
    work.warn(
      'caution',
      'drawdown-below-pit',
      phrase`A fall of ${fall} takes the water outside the wall well below the pit's floor. Check that it is the fall, and not the depth to the lowered water.`,
    );
  }
  if (drawdown_m > rock_m - clay.waterTable_m) {
    work.warn(
      'note',
      'drawdown-below-rock',
      phrase`A fall of ${fall} is more than the water that stands above the rock at the pit. The rest adds no load, as suction is not counted.`,
    );
  }
  if (finalSettlement_mm(clay, drawdown_m, rock_m) > 1000 * LARGE_STRAIN * thicknessOf(clay, rock_m))
    work.warn(
      'caution',
      'large-strain',
      'The clay shrinks by over a tenth, which is beyond this theory. Check its stiffness.',
    );
  if (overridesOf(feature.properties).some((wall) => wall[DRAWDOWN.key] != null))
    work.warn(
      'caution',
      'drawdown-on-wall',
      `A wall's own ${DRAWDOWN.key} is not used. The excavation's holds all round it.`,
    );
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
    const rock_m = Math.max(...walls.map((point) => bedrock.depthAt(...point, cone.rock_m)));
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

    work.step('Greatest depth to rock at the wall', rock_m, 'm', 'H', OURS);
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
