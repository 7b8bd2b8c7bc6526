import { ZONE_MM } from '../../field/contours.js';
import type { Ground } from '../../field/ground.js';
import { newMovement } from '../../field/movement.js';
import { distanceToArea } from '../../geo/outline.js';
import {
  between,
  closed,
  distance,
  distanceToSegment,
  nearestOnLine,
  signedArea,
  type Point,
  type Ring,
} from '../../geo/shapes.js';
import { COMPASS, facing } from '../../risk/buildings/facades.js';
import type { Footprint, Line } from '../../risk/buildings/footprint.js';
import { smallestRectangle } from '../../risk/buildings/rectangle.js';
import { pointOn, type PipeLine } from '../../risk/pipes/stretches.js';
import type { BuildingResult, PipeResult } from '../../risk/types.js';

// Where on an asset to put its points.

export interface Spot {
  point: Point;
  place: string;
}

const FACADE_STEP_M = 8;
const MOST_ON_FACADE = 4;
const PEAK_SAMPLES = 40;
/** A trough may be deepest some way behind the wall, where no corner would show it. */
const PEAK_OVER_CORNERS = 1.05;
const PIPE_STEP_M = 10;
const MOST_ON_PIPE = 7;
/** Points closer than this would tell the same story. */
const APART_M = 2.5;

const least = <Item>(items: readonly Item[], sizeOf: (item: Item) => number): Item =>
  items.reduce((best, item) => (sizeOf(item) < sizeOf(best) ? item : best));

const spaced = (spots: Spot[]): Spot[] =>
  spots.reduce<Spot[]>(
    (kept, spot) =>
      kept.some(({ point }) => distance(point, spot.point) < APART_M) ? kept : [...kept, spot],
    [],
  );

/** Or the heave, if that is more. Null in a pit. */
function settlementAt([x, y]: Point, { stages }: Ground): number | null {
  const movement = newMovement();
  if (!stages[stages.length - 1].field.sample(x, y, movement)) return null;
  return Math.max(movement.settlement, movement.heave);
}

function cornersOf(ring: Ring): Spot[] {
  const corners = smallestRectangle(ring);
  const unit = ([x, y]: Point, [x0, y0]: Point): Point => {
    const length = Math.hypot(x - x0, y - y0);
    return [(x - x0) / length, (y - y0) / length];
  };
  return corners
    .map((corner, i) => {
      // By its two sides, so that the corners of a long building do not all face its ends.
      const [a, b] = [1, 3].map((next) => unit(corner, corners[(i + next) % 4]));
      const bearing = Math.atan2(a[0] + b[0], a[1] + b[1]);
      const side = (Math.round((4 * bearing) / Math.PI) + 8) % 8;
      return { side, point: least(ring, (vertex) => distance(vertex, corner)) };
    })
    .sort((a, b) => a.side - b.side)
    .map(({ side, point }) => ({ point, place: `${COMPASS[side]} corner` }));
}

/** The one along the line that distorts most. With no such line, the one nearest a pit. */
function governingFacade({ facades }: Footprint, { line }: BuildingResult, ground: Ground): Line | undefined {
  if (facades.length === 0) return undefined;
  const ends = line?.map(ground.plane.project);
  return least(facades, (facade) =>
    ends
      ? distanceToSegment(ends[0], ...facade) + distanceToSegment(ends[1], ...facade)
      : distanceToArea(between(...facade, 0.5), ground.pits),
  );
}

export function spotsOnBuilding(footprint: Footprint, result: BuildingResult, ground: Ground): Spot[] {
  const rings = footprint.parts.map(([outer]) => outer);
  const corners = cornersOf(least(rings, (ring) => -Math.abs(signedArea(ring))));
  const facade = governingFacade(footprint, result, ground);
  if (!facade) return spaced(corners);

  const outlines = footprint.parts.flat().map(closed);
  const steps = Math.max(2, Math.ceil(distance(...facade) / FACADE_STEP_M));
  const spotAt = (share: number): Spot => {
    // A facade's line bridges recesses and may run indoors, and a mark needs a wall.
    const nearest = outlines.map((outline) => ({
      outline,
      ...nearestOnLine(between(...facade, share), outline),
    }));
    const { point, outline, segment } = least(nearest, (each) => each.distance);
    return { point, place: `${facing([outline[segment], outline[segment + 1]], footprint)} facade` };
  };
  const sharesOf = (count: number): number[] => Array.from({ length: count + 1 }, (_, i) => i / count);
  const sizeAt = (point: Point): number => settlementAt(point, ground) ?? 0;
  const deepest = spotAt(least(sharesOf(PEAK_SAMPLES), (share) => -sizeAt(between(...facade, share))));
  const hasPeak = corners.every(({ point }) => sizeAt(deepest.point) > PEAK_OVER_CORNERS * sizeAt(point));
  const first = hasPeak ? [...corners, deepest] : corners;
  const moving = sharesOf(steps)
    .map(spotAt)
    .filter(({ point }) => first.every((other) => distance(other.point, point) >= FACADE_STEP_M / 2))
    .filter(({ point }) => (settlementAt(point, ground) ?? Infinity) >= ZONE_MM);
  const stride = Math.ceil(moving.length / MOST_ON_FACADE);
  return spaced([...first, ...moving.filter((_, i) => i % stride === (stride - 1) >> 1)]);
}

/** At its worst place, and at steps to each side while the ground moves. */
export function spotsOnPipe(lines: PipeLine[], result: PipeResult, ground: Ground): Spot[] {
  if (lines.length === 0) return [];
  const at = (chainage: number): Point =>
    pointOn(lines.find(({ chainages }) => chainages.at(-1)! >= chainage) ?? lines.at(-1)!, chainage);
  const length_m = lines.at(-1)!.chainages.at(-1)!;
  const exposed = result.stretches
    .filter(({ utilisation }) => utilisation === null)
    .map(({ from_m, to_m }): Spot => ({ point: at((from_m + to_m) / 2), place: 'Length in the pit' }));
  const worst_m = result.worst_chainage_m ?? length_m / 2;
  const beside = Array.from({ length: 4 * MOST_ON_PIPE }, (_, i) => (i % 2 ? -1 : 1) * ((i >> 1) + 1))
    .map((steps) => worst_m + steps * PIPE_STEP_M)
    .filter((chainage) => chainage >= 0 && chainage <= length_m)
    .filter((chainage) => (settlementAt(at(chainage), ground) ?? 0) >= ZONE_MM);
  const buried = [worst_m, ...beside]
    .slice(0, MOST_ON_PIPE)
    .sort((a, b) => a - b)
    .map((chainage): Spot => ({
      point: at(chainage),
      place: chainage === result.worst_chainage_m ? 'Most strained length' : 'Over the pipe',
    }));
  return spaced([...exposed, ...buried]);
}
