import type { Position } from 'geojson';
import type { JSX } from 'preact';
import { LocalPlane } from '../../geo/plane.js';
import { between, distance, signedArea } from '../../geo/shapes.js';
import type { LonLat } from '../../site/types.js';
import { useQuantity, useMapState } from '../context.js';

const SHORTEST_LABELLED_PX = 64;
const OFFSET_PX = 16;

/** Each edge's length, beside it and inside a ring. */
export function Lengths({ points, isRing }: { points: Position[]; isRing: boolean }): JSX.Element | null {
  const { camera } = useMapState();
  const quantity = useQuantity();
  if (points.length < 2) return null;
  const pixels = points.map(camera.toScreen);
  const plane = new LocalPlane(points[0] as LonLat);
  const side = isRing && signedArea(pixels) < 0 ? -OFFSET_PX : OFFSET_PX;
  return (
    <>
      {pixels.slice(0, isRing && points.length > 2 ? undefined : -1).map((from, i) => {
        const next = (i + 1) % points.length;
        const length = distance(from, pixels[next]);
        if (length < SHORTEST_LABELLED_PX) return null;
        const [dx, dy] = [(pixels[next][0] - from[0]) / length, (pixels[next][1] - from[1]) / length];
        const [x, y] = between(from, pixels[next], 0.5);
        return (
          <text
            key={i}
            transform={`translate(${x - dy * side} ${y + dx * side}) rotate(${(Math.atan(dy / dx) * 180) / Math.PI})`}
          >
            {quantity(distance(plane.project(points[i]), plane.project(points[next])), 'm')}
          </text>
        );
      })}
    </>
  );
}
