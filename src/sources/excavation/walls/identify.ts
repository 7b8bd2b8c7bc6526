import type { LocalPlane } from '../../../geo/plane.js';
import { nearestOnLine } from '../../../geo/shapes.js';
import { warning, type Warning } from '../../../site/notes.js';
import type { WallOverride } from '../../../site/types.js';
import { phrase, quantity } from '../../../site/wording.js';
import { facingOf } from './facing.js';
import type { WallLayout } from './layout.js';

const COMPASS = ['North', 'North-east', 'East', 'South-east', 'South', 'South-west', 'West', 'North-west'];
const STRAY_ANCHOR_M = 2;

/** A wall with its name and its overrides. */
export interface PlacedWall extends WallLayout {
  id: string;
  name: string;
  /** Positions in the excavation's `walls`; a later one wins where they disagree. */
  overrides: number[];
  warnings: Warning[];
}

const sector = (wall: WallLayout): number => Math.round(wall.facing_deg / 45) % 8;

function baseName(wall: WallLayout): string {
  if (!wall.side.corners) return wall.ring > 0 ? 'Island wall' : 'Perimeter wall';
  const name = `${COMPASS[sector(wall)]}${wall.ring > 0 ? '-facing island' : ''} wall`;
  return wall.span.shielded ? `${name} behind restraint` : name;
}

function attach(override: WallOverride, position: number, walls: PlacedWall[], plane: LocalPlane): void {
  const anchor = plane.project(override.at);
  const [best] = walls
    .map((wall) => {
      const { distance, segment } = nearestOnLine(anchor, wall.line);
      const [dx, dy] = wall.edges[segment].frame.direction;
      const turned =
        typeof override.facing_deg === 'number' ? facingOf([0, 0], [dx, dy]) - override.facing_deg : 0;
      // An anchor still on a wall belongs to it. One left behind by an edit elsewhere follows its bearing.
      const wrongWay = distance > 0.3 && Math.cos((turned * Math.PI) / 180) < 0.5;
      return { wall, distance, cost: distance + (wrongWay ? 1e6 : 0) };
    })
    .sort((a, b) => a.cost - b.cost);
  if (best.wall.overrides.length > 0) {
    best.wall.warnings.push(
      warning(
        'caution',
        'overrides-merged',
        'Two sets of wall inputs point at this wall. Where they disagree, the later one is used.',
      ),
    );
  }
  best.wall.overrides.push(position);
  if (best.distance > STRAY_ANCHOR_M) {
    best.wall.warnings.push(
      warning(
        'caution',
        'override-moved',
        phrase`This wall's own inputs were set at a point ${quantity('distance', best.distance, 'm')} from it. Check that they are meant for this wall.`,
      ),
    );
  }
}

/** Names one excavation's walls clockwise from north, and hands each override to its wall. */
export function identifyWalls(layouts: WallLayout[], plane: LocalPlane): PlacedWall[] {
  const walls = layouts
    .toSorted(
      (a, b) =>
        sector(a) - sector(b) ||
        Number(a.span.shielded) - Number(b.span.shielded) ||
        a.line[0][0] - b.line[0][0],
    )
    .map((layout, position, all): PlacedWall => {
      const name = baseName(layout);
      const namesakes = all.filter((other) => baseName(other) === name);
      const suffix = namesakes.length > 1 ? ` ${namesakes.indexOf(layout) + 1}` : '';
      return {
        ...layout,
        id: `${layout.pit.index}:${position + 1}`,
        name: name + suffix,
        overrides: [],
        warnings: [],
      };
    });
  walls[0]?.pit.overrides.forEach((override, position) => attach(override, position, walls, plane));
  return walls;
}
