import type { Origin } from '../../../field/movement.js';
import type { ShareAlong } from '../along-wall.js';
import type { AlongFace } from '../field/along-face.js';
import type { Piece } from '../outline/claims.js';
import type { Face } from '../outline/face.js';
import type { Troughs } from '../types.js';
import type { PlacedWall } from '../walls/identify.js';
import type { Pit } from '../walls/pits.js';
import type { LevelShare } from './shares.js';

export interface FaceCorners {
  along: AlongFace;
  /** In place of its own share of the peak, where a restraint cuts the wall. */
  restrained: ShareAlong | null;
  shortness: number;
}

/** How a wall moves the ground behind one face. */
export interface FaceAction {
  troughs: Troughs;
  /** Null where corners hold nothing back and the wall does not bulge, as for a ring. */
  corners: FaceCorners | null;
}

/** Anything done at a drawn wall that moves the ground: digging in front of it, or building it. */
export interface MovingWall {
  layout: PlacedWall;
  origin: Origin;
  /** The depth that its movement scales with, at this stage. */
  depth_m: number;
  troughs: Troughs;
  actionOn: (face: Face) => FaceAction;
}

/** One outline's part in the movement of its walls. */
export interface OutlineLoad {
  walls: ReadonlyMap<PlacedWall, MovingWall>;
  /** Nothing of it is left at this distance. */
  reach_m: number;
  /** Null for a pit that is dug alone. */
  shareOf: ((pit: Pit) => LevelShare) | null;
}

/** Where several pits' walls stand on one piece, the one that moves most keeps as much of it as it covers. */
export function claimantsOf(
  { claims }: Piece,
  { walls }: OutlineLoad,
): { wall: MovingWall; claim: number }[] {
  let left = 1;
  return claims
    .map(({ wall, cover }) => ({ wall: walls.get(wall)!, cover }))
    .sort(
      (a, b) =>
        b.wall.troughs.settlement_mm - a.wall.troughs.settlement_mm ||
        b.wall.troughs.horizontal_mm - a.wall.troughs.horizontal_mm ||
        b.wall.depth_m - a.wall.depth_m ||
        b.cover - a.cover,
    )
    .flatMap(({ wall, cover }) => {
      const claim = left * cover;
      left -= claim;
      return claim > 0 ? { wall, claim } : [];
    });
}
