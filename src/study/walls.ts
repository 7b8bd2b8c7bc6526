import { lengthOf, nearestOnLine, pointAlong, type Point } from '../geo/shapes.js';
import { steepestSlope } from '../sources/excavation/along-wall.js';
import {
  newMovement,
  type Ground,
  type Heave,
  type Stage,
  type Trough,
  type Wall,
} from '../sources/excavation/types.js';
import { directionOf } from '../sources/excavation/walls/sides.js';
import { reachOf } from '../sources/excavation/walls/stage-wall.js';
import { nameOf } from '../site/features.js';
import type { Step } from '../site/notes.js';
import type { Site } from '../site/types.js';
import type { MovementProfile, WallDetail, WallResult } from './types.js';

const PROFILE_STEPS = 160;

const evenly = (length: number, steps: number): number[] =>
  Array.from({ length: steps + 1 }, (_, i) => (length * i) / steps);
const largestBy = (values: number[], size: (value: number) => number): number =>
  values.reduce((best, value) => (size(value) > size(best) ? value : best));

function heavesAt(wall: Wall, stage: Stage): Heave[] {
  return stage.heaves.filter(({ feature }) => feature === wall.feature).map(({ heave }) => heave);
}

function peakDistance(trough: Trough): number {
  const step = trough.reach_m / 48;
  const rough = largestBy(evenly(trough.reach_m, 48), trough.share);
  return largestBy(
    evenly(2 * step, 40).map((offset) => Math.max(0, rough - step + offset)),
    trough.share,
  );
}

/** The point a distance behind the middle of a wall. */
function behindMiddle({ line }: Wall): { at: (distance_m: number) => Point; outward: Point } {
  const middle = pointAlong(line, lengthOf(line) / 2);
  const { segment } = nearestOnLine(middle, line);
  const [dx, dy] = directionOf(line[segment], line[segment + 1]);
  return {
    at: (distance_m) => [middle[0] + dy * distance_m, middle[1] - dx * distance_m],
    outward: [dy, -dx],
  };
}

/** The points where a wall's movement is largest, which a grid's cells would just miss. */
export function peakPoints(wall: Wall): Point[] {
  const { at } = behindMiddle(wall);
  return [0, peakDistance(wall.estimate.trough), peakDistance(wall.estimate.horizontal)].map((distance_m) =>
    at(Math.max(1e-6, distance_m)),
  );
}

export function wallResult(wall: Wall, stage: Stage, site: Site, { plane }: Ground): WallResult {
  const { setting, estimate } = wall;
  const heaves = heavesAt(wall, stage);
  const share = wall.shielded ? Math.max(wall.shareAlong(0), wall.shareAlong(wall.length_m)) : 1;
  const inputs = new Map(
    [...heaves.flatMap((heave) => heave.inputs), ...estimate.inputs].map((input) => [input.key, input]),
  );
  return {
    id: wall.id,
    feature: wall.feature,
    excavation: nameOf(site.features[wall.feature], wall.feature),
    name: wall.name,
    line: wall.line.map(plane.unproject),
    facing_deg: wall.facing_deg,
    override: wall.override,
    method: estimate.method,
    trough: estimate.trough.name,
    depth_m: setting.depth_m,
    length_m: wall.length_m,
    width_m: setting.width_m,
    inflection_m: wall.inflection_m,
    shape_m: wall.shape_m,
    reach_m: estimate.trough.reach_m,
    max_settlement_mm: estimate.settlement_mm * share,
    max_horizontal_mm: estimate.horizontal_mm * share,
    wall_deflection_mm: estimate.wall_deflection_mm,
    psr: estimate.psr,
    system_stiffness: estimate.system_stiffness,
    ...estimate.stability,
    max_slope_along: (wall.stiffening * estimate.settlement_mm * steepestSlope(wall)) / 1000,
    inputs: [...inputs.values()],
    warnings: [...estimate.warnings, ...heaves.flatMap((heave) => heave.warnings), ...wall.warnings],
  };
}

function alongSteps(wall: Wall, result: WallResult): Step[] {
  if (wall.stiffening === 0) return [];
  const paper = (equation: number): Pick<Step, 'source' | 'mark'> => ({
    source: `Roboski & Finno (2006), Eq. ${equation}`,
    mark: 'paper',
  });
  const outOfRange = wall.warnings.some(({ code }) => code === 'long-wall' || code === 'short-wall');
  const ownInflection = wall.setting.properties.inflection_m != null;
  return [
    {
      label: 'Length between corners',
      value: wall.setting.length_m,
      unit: 'm',
      equation: 'L',
      source: 'The outline',
      mark: 'ours',
    },
    {
      label: 'Inflection distance',
      value: wall.inflection_m,
      unit: 'm',
      equation: ownInflection
        ? 'A, as given or fitted'
        : `A = (L/2)(−0.069 ln(H/L) − 0.03)${outOfRange ? ', with L held in range' : ''}`,
      ...paper(9),
      ...(outOfRange && { mark: 'ours' }),
    },
    { label: 'Shape length', value: wall.shape_m, unit: 'm', equation: 'b = (L/2 − A)/2.8', ...paper(6) },
    {
      label: 'Steepest slope along the wall',
      value: result.max_slope_along * 100,
      unit: '%',
      equation: 'peak/(b √π)',
      ...paper(8),
    },
  ];
}

export function wallDetail(wall: Wall, stage: Stage, site: Site, ground: Ground): WallDetail {
  const result = wallResult(wall, stage, site, ground);
  const { estimate } = wall;
  const heaves = heavesAt(wall, stage);

  const chainages = evenly(wall.length_m, PROFILE_STEPS);
  const horizontalShare = estimate.horizontal.share(peakDistance(estimate.trough));
  const along: MovementProfile = {
    distance_m: chainages,
    settlement_mm: chainages.map((chainage) => estimate.settlement_mm * wall.shareAlong(chainage)),
    heave_mm: chainages.map(() => 0),
    horizontal_mm: chainages.map(
      (chainage) => estimate.horizontal_mm * horizontalShare * wall.shareAlong(chainage),
    ),
  };

  const { at, outward } = behindMiddle(wall);
  const behind: MovementProfile = {
    distance_m: evenly(reachOf(wall) * (heaves.length > 0 ? 1.6 : 1), 192),
    settlement_mm: [],
    heave_mm: [],
    horizontal_mm: [],
  };
  const movement = newMovement();
  for (const distance_m of behind.distance_m) {
    const known = stage.field.sample(...at(Math.max(1e-6, distance_m)), movement) ? 1 : NaN;
    behind.settlement_mm.push(known * (movement.settlement - movement.heave));
    behind.heave_mm.push(known * movement.heave);
    behind.horizontal_mm.push(-known * (movement.east * outward[0] + movement.north * outward[1]));
  }
  return {
    result,
    steps: [...estimate.steps, ...alongSteps(wall, result), ...heaves.flatMap((heave) => heave.steps)],
    along,
    behind,
  };
}
