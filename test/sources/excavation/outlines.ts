import { newMovement } from '../../../src/field/movement.js';
import type { Study } from '../../../src/study/study.js';
import { circle, rectangle, type Xy } from '../../support/sketch.js';

const arc = (radius: number, centre: Xy, from: number, to: number, steps: number) =>
  Array.from({ length: steps + 1 }, (_, i): Xy => {
    const angle = ((from + ((to - from) * i) / steps) * Math.PI) / 180;
    return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)];
  });

/** Outlines that break a field made of one curve per edge. Each is its outer ring, then any holes. */
export const OUTLINES: Record<string, Xy[][]> = {
  'a rectangle': [rectangle(0, 0, 80, 60)],
  'an L': [
    [
      [0, 0],
      [80, 0],
      [80, 30],
      [40, 30],
      [40, 60],
      [0, 60],
    ],
  ],
  'a U': [
    [
      [0, 0],
      [60, 0],
      [60, 50],
      [45, 50],
      [45, 12],
      [15, 12],
      [15, 50],
      [0, 50],
    ],
  ],
  'a narrow slot': [
    [
      [0, 0],
      [60, 0],
      [60, 50],
      [31, 50],
      [31, 12],
      [29, 12],
      [29, 50],
      [0, 50],
    ],
  ],
  'a rounded bay': [
    [[0, 0], [60, 0], [60, 50], [34, 50], ...arc(4, [30, 20], 0, -180, 12), [26, 50], [0, 50]],
  ],
  'a narrow trench': [rectangle(0, 0, 80, 1.5)],
  'a short end wall': [rectangle(0, 0, 80, 6)],
  'a small square shaft': [rectangle(0, 0, 6, 6)],
  'a sharp wedge': [
    [
      [0, 0],
      [80, -6],
      [50, 6],
    ],
  ],
  'a D': [arc(14, [0, 0], -90, 90, 30)],
  'a round shaft': [circle(10, 24)],
  'an octagon': [circle(35, 8)],
  'an obtuse notch': [
    [
      [0, 0],
      [90, 0],
      [90, 50],
      [45, 30],
      [0, 50],
    ],
  ],
  'a stair': [
    [
      [0, 0],
      [70, 0],
      [70, 15],
      [50, 15],
      [50, 21],
      [35, 21],
      [35, 35],
      [15, 35],
      [15, 38],
      [0, 38],
    ],
  ],
  'a round island': [rectangle(0, 0, 60, 60), circle(12, 40, [30, 30])],
};

/**
 * The largest change in 0.1 m, in millimetres, more than 1.5 m from every vertex. A vector that points at a
 * corner must turn by 0.1 m over its distance from it, which is no step and is not counted.
 */
export function largestStep({ ground }: Study, spacing = 0.73) {
  const { field, walls } = ground.stages.at(-1)!;
  const vertices = [...ground.pits.flat(2), ...walls.map((wall) => wall.line[0])];
  const [here, there] = [newMovement(), newMovement()];
  let largest = 0;
  for (const [west, south, east, north] of ground.reach) {
    // Unbroken lines of samples, so that no cliff can fall between two of them.
    for (const across of [true, false]) {
      const [from, to, start, end] = across ? [south, north, west, east] : [west, east, south, north];
      for (let line = from; line < to; line += spacing * 3) {
        let known = false;
        for (let step = start; step < end; step += 0.1) {
          const [x, y] = across ? [step, line] : [line, step];
          const wasKnown = known;
          Object.assign(there, here);
          known = field.sample(x, y, here);
          if (!known || !wasKnown) continue;
          const down = Math.abs(here.settlement - there.settlement);
          const sideways = Math.hypot(here.east - there.east, here.north - there.north);
          const otherSideways = Math.hypot(
            here.otherEast - there.otherEast,
            here.otherNorth - there.otherNorth,
          );
          if (Math.max(down, sideways, otherSideways) <= largest) continue;
          const fromVertex = Math.min(...vertices.map(([vx, vy]) => Math.hypot(x - vx, y - vy)));
          const turning = (east: number, north: number) => (Math.hypot(east, north) * 0.1) / fromVertex;
          if (fromVertex > 1.6) {
            largest = Math.max(
              largest,
              down,
              sideways - turning(here.east, here.north),
              otherSideways - turning(here.otherEast, here.otherNorth),
            );
          }
        }
      }
    }
  }
  return largest;
}
