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
import { overridesOf } from '../sources/excavation/inputs.js';
import { kindOf, merged, replaceFeature, setProperties } from '../site/features.js';
import type { LonLat, Properties, Site, WallOverride } from '../site/types.js';
import type { WallResult } from './types.js';

const anchor = (position: Position, facing_deg: number): Pick<WallOverride, 'at' | 'facing_deg'> => ({
  at: position.map((degrees) => Number(degrees.toFixed(8))) as LonLat,
  facing_deg: Math.round(facing_deg) % 360,
});

/** Sets inputs for one wall only. An undefined value goes back to the excavation's. */
export function setWallInputs(
  site: Site,
  wall: Pick<WallResult, 'feature' | 'override' | 'line'>,
  changes: Properties,
): Site {
  const overrides = overridesOf(site.features[wall.feature].properties);
  const plane = new LocalPlane(wall.line[0]);
  const line = wall.line.map(plane.project);
  const middle = pointAlong(line, lengthOf(line) / 2);
  const { segment } = nearestOnLine(middle, line);

  const position = wall.override ?? overrides.length;
  const entry = merged<WallOverride>(
    {
      ...overrides[position],
      ...anchor(plane.unproject(middle), facingOf(line[segment], line[segment + 1])),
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

/** Gives a feature a new geometry. An excavation's overrides move with their walls. */
export function reshape(site: Site, index: number, geometry: Geometry): Site {
  const feature = site.features[index];
  const moved = replaceFeature(site, index, { ...feature, geometry });
  if (kindOf(feature) !== 'excavation' || !feature.properties.walls) return moved;

  const plane = new LocalPlane(positionsOf(geometry)[0] as LonLat);
  const [before, after] = [plane.polygons(feature.geometry), plane.polygons(geometry)];
  if (before.length === 0 || before.flat().length !== after.flat().length) return moved;
  const isHole = after.flatMap((rings) => rings.map((_, ring) => ring > 0));
  const walls = overridesOf(feature.properties).map((override) => {
    const [point, facing_deg] = follow(plane.project(override.at), before.flat(), after.flat(), isHole);
    return { ...override, ...anchor(plane.unproject(point), facing_deg) };
  });
  return setProperties(moved, index, { walls });
}
