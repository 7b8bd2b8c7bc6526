import { nearestOnLine } from '../geo/shapes.js';
import type { Wall } from '../sources/excavation/types.js';

/** The wall whose inputs a wall follows: itself or, behind a piled structure, the free length beside it. */
export function leaderOf(wall: Wall, walls: readonly Wall[]): Wall {
  if (!wall.shielded) return wall;
  const leads = ({ shielded, feature, setting, line }: Wall): boolean =>
    !shielded &&
    feature === wall.feature &&
    setting.length_m === wall.setting.length_m &&
    [line[0], line[line.length - 1]].some((end) => nearestOnLine(end, wall.line).distance < 0.01);
  return walls.find(leads) ?? wall;
}

/** The same for every wall, by id. */
export function leadersOf(walls: readonly Wall[]): Map<string, string> {
  return new Map(walls.map((wall) => [wall.id, leaderOf(wall, walls).id]));
}
