/** Straight behind a wall the papers apply. Around a corner and in a notch the rule is our own. */
export type Region = 'none' | 'wall' | 'fan' | 're-entrant';

/** A piece of the works, such as one wall, as the cause of a point's movement. */
export interface Origin {
  /** That of its `Workings`. */
  id: string;
  /** The depth of works that give only the surface's movement. Infinity where it is known at any depth. */
  depth_m: number;
}

/** The movement at a point, in millimetres. Callers reuse one of these across samples. */
export interface Movement {
  /** Downward, before heave. The net movement is `settlement - heave`. */
  settlement: number;
  /** Upward, never negative. */
  heave: number;
  east: number;
  north: number;
  /** With each part's second horizontal shape; the same as `east` and `north` where there is none. */
  otherEast: number;
  otherNorth: number;
  /** What settles the point most, by how much, and where the point lies from it. */
  origin: Origin | null;
  largest: number;
  region: Region;
}

/** The cases that a field holds besides the plain one. Assets take the worst. */
export interface Cases {
  hasHeave: boolean;
  hasOtherHorizontal: boolean;
}

export interface Field extends Cases {
  /** Fills `out` and returns true; returns false inside a pit, where there is no value. The default is the surface. */
  sample: (x: number, y: number, out: Movement, depth_m?: number) => boolean;
}

export function newMovement(): Movement {
  return {
    settlement: 0,
    heave: 0,
    east: 0,
    north: 0,
    otherEast: 0,
    otherNorth: 0,
    origin: null,
    largest: -1,
    region: 'none',
  };
}

/** Adds one part's settlement, and keeps track of the largest. */
export function settle(out: Movement, settlement: number, origin: Origin, region: Region = 'none'): void {
  out.settlement += settlement;
  if (settlement <= out.largest) return;
  out.largest = settlement;
  out.origin = origin;
  out.region = region;
}
