import { nearestOnLine } from '../../geo/shapes.js';
import type { Wall } from '../../sources/excavation/types.js';

/** The wall whose peak a wall takes: itself or, behind a piled structure, the free length beside it. */
export function leaderOf(wall: Wall, walls: readonly Wall[]): Wall {
  if (!wall.shielded) return wall;
  const isBeside = (other: Wall): boolean =>
    other.setting.length_m === wall.setting.length_m &&
    [other.line[0], other.line[other.line.length - 1]].some(
      (end) => nearestOnLine(end, wall.line).distance < 0.01,
    );
  return walls.find((other) => !other.shielded && isBeside(other)) ?? wall;
}
