import { boxOf, grown, type Box, type Point } from '../../geo/shapes.js';
import { phrase, quantity } from '../../site/wording.js';
import { overridesOf, stagesOf } from '../excavation/inputs.js';
import { Working } from '../excavation/methods/working.js';
import type { Bedrock } from './bedrock.js';
import { finalSettlement_mm, thicknessOf } from './clay.js';
import type { Cone } from './cone.js';
import { BEDROCK_DEPTH, DRAWDOWN } from './inputs.js';

const LARGE_STRAIN = 0.1;
const COVER_STEPS = 24;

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

export function warnOfRock(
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

export function warnOfRange(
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
