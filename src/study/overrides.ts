import type { Geometry, Position } from 'geojson';
import { LocalPlane } from '../geo/plane.js';
import {
  between,
  closed,
  distance,
  lengthOf,
  nearestOnLine,
  pointAlong,
  positionsOf,
  signedArea,
  type Point,
  type Ring,
} from '../geo/shapes.js';
import { facingOf } from '../sources/excavation/walls/facing.js';
import { layOutWalls } from '../sources/excavation/walls/layout.js';
import { readPits } from '../sources/excavation/walls/pits.js';
import { orElse } from '../sources/excavation/or-else.js';
import { overridesOf } from '../sources/excavation/inputs.js';
import { kindOf, merged, replaceFeature, setProperties } from '../site/features.js';
import type { LonLat, Properties, Site, SiteFeature, WallOverride } from '../site/types.js';
import type { WallResult } from './types.js';

const anchor = (position: Position, facing_deg: number): Pick<WallOverride, 'at' | 'facing_deg'> => ({
  at: position.map((degrees) => Number(degrees.toFixed(8))) as LonLat,
  facing_deg: Math.round(facing_deg) % 360,
});

function middleOfWall(line: Point[]): [middle: Point, facing_deg: number] {
  const middle = pointAlong(line, lengthOf(line) / 2);
  const { segment } = nearestOnLine(middle, line);
  return [middle, facingOf(line[segment], line[segment + 1])];
}

/** Sets inputs for one wall only. An undefined value goes back to the excavation's. */
export function setWallInputs(
  site: Site,
  wall: Pick<WallResult, 'feature' | 'override' | 'line'>,
  changes: Properties,
): Site {
  const overrides = overridesOf(site.features[wall.feature].properties);
  const plane = new LocalPlane(wall.line[0]);
  const [middle, facing_deg] = middleOfWall(wall.line.map(plane.project));

  const position = wall.override ?? overrides.length;
  const entry = merged<WallOverride>(
    {
      ...overrides[position],
      ...anchor(plane.unproject(middle), facing_deg),
    },
    changes,
  );
  const isEmpty = Object.keys(entry).length === 2;
  const walls = overrides.toSpliced(position, 1, ...(isEmpty ? [] : [entry]));
  return setProperties(site, wall.feature, { walls: walls.length > 0 ? walls : undefined });
}

/** Where a point on the old outline lies on the new one, and the way that it then faces. */
function follow(point: Point, before: Ring[], after: Ring[], isHole: boolean[]): [Point, number] {
  const hits = before.map((ring) => nearestOnLine(point, closed(ring)));
  const r = hits.reduce((best, hit, i) => (hit.distance < hits[best].distance ? i : best), 0);
  const [old, hit] = [closed(before[r]), hits[r]];
  const ring = closed(after[r]);

  let [segment, moved] = [hit.segment, point];
  if (ring.length === old.length) {
    moved = between(
      ring[segment],
      ring[segment + 1],
      distance(old[segment], hit.point) / distance(old[segment], old[segment + 1]),
    );
  } else {
    // A vertex came or went: look between the nearest vertices, before and after, that stayed.
    const count = before[r].length;
    const stayed = (from: number, step: number): number => {
      for (let n = 0; n < count; n++) {
        const found = after[r].findIndex(
          (vertex) => distance(vertex, before[r][(from + step * n + 2 * count) % count]) < 1e-3,
        );
        if (found >= 0) return found;
      }
      return 0;
    };
    const [first, size] = [stayed(segment, -1), after[r].length];
    const steps = (stayed(segment + 1, 1) - first + size) % size || size;
    const nearest = nearestOnLine(
      point,
      Array.from({ length: steps + 1 }, (_, n) => after[r][(first + n) % size]),
    );
    segment = (first + nearest.segment) % size;
    moved = between(ring[segment], ring[segment + 1], 0.5);
  }
  const pitIsOnLeft = signedArea(after[r]) > 0 !== isHole[r];
  return [moved, (facingOf(ring[segment], ring[segment + 1]) + (pitIsOnLeft ? 0 : 180)) % 360];
}

/** None while the outline or the depth is one that no pit can have, as part way through a drag. */
function wallLinesOf(feature: SiteFeature, plane: LocalPlane): Point[][] {
  return orElse(
    () => readPits(feature, 0, plane).flatMap((pit) => layOutWalls(pit, []).map(({ line }) => line)),
    [],
  );
}

const finderOf =
  (lines: Point[][]) =>
  (point: Point): Point[] | undefined =>
    lines.toSorted((a, b) => nearestOnLine(point, a).distance - nearestOnLine(point, b).distance)[0];

function areAlike(...overrides: WallOverride[]): boolean {
  const [first, second] = overrides.map((each) => JSON.stringify({ ...each, at: null, facing_deg: null }));
  return first === second;
}

/** Gives a feature a new geometry. An excavation's overrides move with their walls. */
export function reshape(site: Site, index: number, geometry: Geometry): Site {
  const feature = site.features[index];
  const moved = replaceFeature(site, index, { ...feature, geometry });
  // A point that is moved belongs to whatever it then lies on.
  if (kindOf(feature) === 'monitor')
    return setProperties(moved, index, { asset: undefined, place: undefined });
  if (kindOf(feature) !== 'excavation' || !feature.properties.walls) return moved;

  const plane = new LocalPlane(positionsOf(geometry)[0] as LonLat);
  const [before, after] = [plane.polygons(feature.geometry), plane.polygons(geometry)];
  if (before.length === 0 || before.flat().length !== after.flat().length) return moved;
  const isHole = after.flatMap((rings) => rings.map((_, ring) => ring > 0));
  const [oldWallAt, newWalls] = [
    finderOf(wallLinesOf(feature, plane)),
    wallLinesOf({ ...feature, geometry }, plane),
  ];
  const newWallAt = finderOf(newWalls);
  const followed = overridesOf(feature.properties).map((override) => {
    const was = plane.project(override.at);
    const [point, facing_deg] = follow(was, before.flat(), after.flat(), isHole);
    const own = { ...override, ...anchor(plane.unproject(point), facing_deg) };
    return { own, oldWall: oldWallAt(was), newWall: newWallAt(point) };
  });
  // A wall that is bent into two keeps its inputs on both halves, and once when they are one again.
  const copies = newWalls
    .filter((line) => !followed.some(({ newWall }) => newWall === line))
    .flatMap((line) => {
      const [middle, facing_deg] = middleOfWall(line);
      const oldWall = oldWallAt(follow(middle, after.flat(), before.flat(), isHole)[0]);
      return followed
        .filter((each) => oldWall && each.oldWall === oldWall)
        .map(({ own }) => ({ ...own, ...anchor(plane.unproject(middle), facing_deg) }));
    });
  const kept = followed.filter(
    (each, i) =>
      !followed
        .slice(0, i)
        .some(
          (other) =>
            each.newWall &&
            other.newWall === each.newWall &&
            other.oldWall !== each.oldWall &&
            areAlike(other.own, each.own),
        ),
  );
  return setProperties(moved, index, { walls: [...kept.map(({ own }) => own), ...copies] });
}
