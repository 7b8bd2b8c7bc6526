import { distanceToArea } from '../../geo/outline.js';
import { between, contains, distance, type Point, type Polygon } from '../../geo/shapes.js';
import { say } from '../messages/say.js';
import type { Facade } from '../types.js';
import type { Footprint, Line } from './footprint.js';
import { categoryOf, levelsOf, onEarth, type Measured } from './measure.js';

/** Two outlines that share a wall are drawn up to this far apart. */
const PARTY_GAP_M = 0.4;
const PROBES = [0.1, 0.3, 0.5, 0.7, 0.9];
export const COMPASS = [
  'North',
  'North-east',
  'East',
  'South-east',
  'South',
  'South-west',
  'West',
  'North-west',
];

export function facing([a, b]: Line, { parts }: Footprint): string {
  const length = distance(a, b);
  const left: Point = [(a[1] - b[1]) / length, (b[0] - a[0]) / length];
  const indoors = (side: number): number =>
    PROBES.map((share) => between(a, b, share)).filter(([x, y]) =>
      parts.some((part) => contains(part, x + 0.5 * side * left[0], y + 0.5 * side * left[1])),
    ).length;
  const out = indoors(1) > indoors(-1) ? -1 : 1;
  return COMPASS[(Math.round((4 * Math.atan2(out * left[0], out * left[1])) / Math.PI) + 8) % 8];
}

const liesOn = (piece: Line, [a, b]: Line): boolean =>
  piece.every((end) => distanceToArea(end, [[[a, b]]]) < 0.01);

/** Each facade checked alone. A line across the building joins them only if it is worse than them all. */
export function facadesOf({ footprint, moved }: Measured, others: readonly Polygon[]): Facade[] {
  if (!footprint || !moved) return [];
  const { ground, lines, levels } = moved;
  const { building } = levels[0];
  const rowOf = (name: string, line: Line, pieces: Line[], party_wall: boolean): Facade => {
    const [worst] = levelsOf(building, pieces, ground);
    return {
      name,
      line: onEarth(line, ground.plane),
      party_wall,
      length_m: distance(...line),
      height_m: building.height_m,
      deflection_ratio: worst?.beam.zone.deflection_ratio ?? 0,
      horizontal_strain: worst?.beam.zone.horizontal_strain ?? 0,
      category: worst ? categoryOf(worst) : 0,
    };
  };
  const walls = footprint.facades
    .map((line) => ({
      line,
      side: facing(line, footprint),
      pieces: lines.filter((piece) => liesOn(piece, line)),
    }))
    .filter(({ pieces }) => pieces.length > 0)
    .sort((a, b) => COMPASS.indexOf(a.side) - COMPASS.indexOf(b.side));
  const rows = walls.map((wall) => {
    const { line, side, pieces } = wall;
    const alike = walls.filter((each) => each.side === side);
    const shared = PROBES.filter((share) => distanceToArea(between(...line, share), others) <= PARTY_GAP_M);
    return rowOf(
      alike.length > 1 ? `${side} ${alike.indexOf(wall) + 1}` : side,
      line,
      pieces,
      shared.length > 1,
    );
  });
  if (rows.some(({ category }) => category === categoryOf(levels[0]))) return rows;
  const across = lines.map((line) => rowOf(say('facade.across') as string, line, [line], false));
  return [...rows, across.reduce((worst, row) => (row.category > worst.category ? row : worst))];
}
