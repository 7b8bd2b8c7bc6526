import type { LocalPlane } from '../../geo/plane.js';
import { between, distance, lengthOf, linesOf, type Point } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import { Inputs, readList } from '../../site/inputs.js';
import type { SiteFeature } from '../../site/types.js';
import { AXIS_DEPTH, END_AXIS_DEPTH, VERTEX_DEPTHS } from './inputs.js';

const MAX_VERTICES = 20_000;
export const MAX_LENGTH_M = 100_000;
/** At a sharp bend a twin bore's corner stands no farther than this many offsets from the line. */
const LONGEST_MITRE = 2;

/** A line with no more vertices than this is quick as it is. */
const THINNED_PAST = 1000;
/** In depths: a straight length up to this long stands in for vertices that lie this close to it. */
const THINNED = { length: 0.5, offset: 0.0005 };

/** A vertex of a bore. Twin bores keep the chainage of the line between them. */
export interface Station {
  point: Point;
  chainage_m: number;
  depth_m: number;
}

const refuse = (code: string, problem: string, field = 'geometry'): never => {
  throw inputError(code, problem, { field });
};

/** Chainages that run on from each line to the next. */
function chainagesOf(lines: Point[][]): number[][] {
  let sum = 0;
  return lines.map((line) => line.map((point, i) => (sum += i > 0 ? distance(line[i - 1], point) : 0)));
}

/** The depths that the user gave, each at its share of the route's length. */
function givenDepths(
  { geometry }: SiteFeature,
  inputs: Inputs,
  plane: LocalPlane,
): [share: number, depth_m: number][] {
  const { key } = VERTEX_DEPTHS;
  const rows = readList(inputs.properties[key], key).map((row) => (isRecord(row) ? row : [row].flat()));
  if (rows.length === 0) {
    const start = inputs.number(AXIS_DEPTH);
    return [
      [0, start],
      [1, inputs.has(END_AXIS_DEPTH) ? inputs.number(END_AXIS_DEPTH) : start],
    ];
  }
  const depths = new Inputs({ [key]: rows }).table(VERTEX_DEPTHS, (row) => row.number(AXIS_DEPTH));
  const chainages = chainagesOf(linesOf(geometry).map((line) => line.map(plane.project))).flat();
  if (depths.length !== chainages.length) {
    refuse(
      'vertex-depths',
      `${key} lists ${depths.length} depths, but the line has ${chainages.length} points. Give one for each, or clear the list and give ${AXIS_DEPTH.key}.`,
      key,
    );
  }
  return depths.map((depth_m, i) => [chainages[i] / chainages[chainages.length - 1], depth_m]);
}

/** A tunnel's line in the plane, with its depths. It has several parts only if the feature has. */
export function routeOf(feature: SiteFeature, inputs: Inputs, plane: LocalPlane): Station[][] {
  if (linesOf(feature.geometry).flat().length > MAX_VERTICES)
    refuse('too-many-vertices', `The line has too many vertices. Simplify it to ${MAX_VERTICES} or fewer.`);
  const lines = plane.lines(feature.geometry);
  const length = lines.reduce((sum, line) => sum + lengthOf(line), 0);
  if (lines.length === 0) {
    const found = feature.geometry
      ? `Its geometry is a ${feature.geometry.type} with no line in it`
      : 'It has no geometry';
    refuse('not-a-line', `${found}. A tunnel must be a line along its centre, with two or more points.`);
  }
  if (!(length <= MAX_LENGTH_M))
    refuse(
      'too-long',
      `The line is more than ${MAX_LENGTH_M / 1000} km long. Split it, or check its coordinates.`,
    );

  const depths = givenDepths(feature, inputs, plane);
  const chainages = chainagesOf(lines);
  let next = 1;
  const depthAt = (share: number): number => {
    while (next < depths.length - 1 && depths[next][0] < share - 1e-9) next++;
    const [from, to] = [depths[next - 1], depths[next]];
    return between(from, to, to[0] > from[0] ? (share - from[0]) / (to[0] - from[0]) : 1)[1];
  };
  return lines.map((line, part) =>
    thinned(
      line.map((point, i) => ({
        point,
        chainage_m: chainages[part][i],
        depth_m: depthAt(chainages[part][i] / length),
      })),
    ),
  );
}

/** Without the vertices of a fine tracing, each of which would cost as much as a real bend. */
function thinned(line: Station[]): Station[] {
  if (line.length <= THINNED_PAST) return line;
  const canJoin = (first: number, last: number): boolean => {
    const [a, b] = [line[first], line[last]];
    const length_m = b.chainage_m - a.chainage_m;
    if (length_m > THINNED.length * a.depth_m) return false;
    return line.slice(first + 1, last).every(({ point, chainage_m, depth_m }) => {
      const straight = stationBetween(a, b, (chainage_m - a.chainage_m) / length_m);
      return (
        Math.hypot(distance(point, straight.point), depth_m - straight.depth_m) <= THINNED.offset * depth_m
      );
    });
  };
  const kept = [line[0]];
  for (let first = 0, last = 2; last < line.length; last++)
    if (!canJoin(first, last)) kept.push(line[(first = last - 1)]);
  return [...kept, line[line.length - 1]];
}

/** The same line moved to its left. */
export function offset(line: Station[], left_m: number): Station[] {
  const leftOf = (i: number): Point => {
    const from = Math.max(0, Math.min(line.length - 2, i));
    const [a, b] = [line[from].point, line[from + 1].point];
    return [(a[1] - b[1]) / distance(a, b), (b[0] - a[0]) / distance(a, b)];
  };
  return line.map((station, i) => {
    const [x, y] = between(leftOf(i - 1), leftOf(i), 0.5);
    const size = Math.hypot(x, y) || 1;
    const scale = (left_m * Math.min(LONGEST_MITRE, 1 / size)) / size;
    return { ...station, point: [station.point[0] + x * scale, station.point[1] + y * scale] };
  });
}

export function stationBetween(a: Station, b: Station, share: number): Station {
  const [chainage_m, depth_m] = between([a.chainage_m, a.depth_m], [b.chainage_m, b.depth_m], share);
  return { point: between(a.point, b.point, share), chainage_m, depth_m };
}
