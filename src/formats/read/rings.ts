import type { Geometry, Position } from 'geojson';
import { between, boxOf, contains, signedArea, type Box, type Ring } from '../../geo/shapes.js';
import { extend } from './curves.js';

interface Nested {
  ring: Ring;
  area: number;
  box: Box;
  /** Of an outer ring: itself, then its holes. */
  polygon?: Ring[];
}

const PROBES = 7;

/** Rings may touch, so the middles of several edges vote. */
function encloses(outer: Nested, inner: Nested): boolean {
  const [a, b] = [outer.box, inner.box];
  if (b[0] < a[0] || b[1] < a[1] || b[2] > a[2] || b[3] > a[3]) return false;
  let votes = 0;
  for (let probe = 0; probe < PROBES; probe++) {
    const i = Math.floor((probe * (inner.ring.length - 1)) / PROBES);
    if (contains([outer.ring], ...between(inner.ring[i], inner.ring[i + 1], 0.5))) votes++;
  }
  return votes > PROBES / 2;
}

export function polygonOrMulti(polygons: Position[][][]): Geometry | null {
  if (polygons.length === 0) return null;
  return polygons.length === 1
    ? { type: 'Polygon', coordinates: polygons[0] }
    : { type: 'MultiPolygon', coordinates: polygons };
}

export function lineOrMulti(lines: Position[][]): Geometry | null {
  if (lines.length === 0) return null;
  return lines.length === 1
    ? { type: 'LineString', coordinates: lines[0] }
    : { type: 'MultiLineString', coordinates: lines };
}

/** Sorts loose rings into outlines and holes by what lies inside what, since files often wind them wrongly. */
export function nestRings(rings: Position[][]): Geometry | null {
  const usable = (rings as Ring[]).filter((ring) => ring.length >= 3);
  if (usable.length === 0) return polygonOrMulti(rings.length > 0 ? [rings] : []);
  if (usable.length === 1)
    return polygonOrMulti([[signedArea(usable[0]) > 0 ? usable[0] : usable[0].toReversed()]]);
  const all = usable.map((ring): Nested => ({ ring, area: signedArea(ring), box: boxOf(ring) }));
  const placed: Nested[] = [];
  for (const each of all.toSorted((a, b) => Math.abs(b.area) - Math.abs(a.area))) {
    const around = placed.findLast((other) => encloses(other, each))?.polygon;
    const ring = each.area > 0 === !around ? each.ring : each.ring.toReversed();
    if (around) around.push(ring);
    else each.polygon = [ring];
    placed.push(each);
  }
  return polygonOrMulti(all.flatMap(({ polygon }) => (polygon ? [polygon] : [])));
}

export interface Chain {
  path: Position[];
  closed: boolean;
  /** The positions of its pieces in the list given. */
  pieces: number[];
}

/** Joins lines end to end, whichever way each runs. Ends within `tolerance` count as meeting. */
export function joinLines(lines: Position[][], tolerance: number): Chain[] {
  const cellOf = (point: Position, dx = 0, dy = 0): string =>
    `${Math.floor(point[0] / tolerance) + dx},${Math.floor(point[1] / tolerance) + dy}`;
  const meet = (a: Position, b: Position): boolean => Math.hypot(a[0] - b[0], a[1] - b[1]) <= tolerance;
  const ends = new Map<string, number[]>();
  lines.forEach((line, index) => {
    for (const end of [line[0], line[line.length - 1]]) {
      const cell = cellOf(end);
      if (!ends.get(cell)?.push(index)) ends.set(cell, [index]);
    }
  });

  const used = new Set<number>();
  const takeFrom = (point: Position): [number, Position[]] | undefined => {
    for (let cell = 0; cell < 9; cell++) {
      for (const index of ends.get(cellOf(point, (cell % 3) - 1, Math.floor(cell / 3) - 1)) ?? []) {
        const line = lines[index];
        if (used.has(index)) continue;
        if (meet(point, line[0])) return [index, line];
        if (meet(point, line[line.length - 1])) return [index, line.toReversed()];
      }
    }
    return undefined;
  };

  return lines.flatMap((line, first) => {
    if (used.has(first)) return [];
    used.add(first);
    const [path, pieces] = [[...line], [first]];
    const isClosed = (): boolean => path.length > 3 && meet(path[0], path[path.length - 1]);
    // The first piece may lie in the middle, so the path grows from each end in turn.
    for (let end = 0; end < 2; end++) {
      while (!isClosed()) {
        const next = takeFrom(path[path.length - 1]);
        if (!next) break;
        used.add(next[0]);
        pieces.push(next[0]);
        extend(path, next[1].slice(1));
      }
      path.reverse();
    }
    const closed = isClosed();
    if (closed) path[path.length - 1] = path[0];
    return [{ path, closed, pieces }];
  });
}
