import type { Box, Point, Polygon } from '../geo/shapes.js';
import type { Properties } from '../site/types.js';

// The space that the works take out of the ground, which assets can stand near, cross or clash with.

/** One outline of an excavation, at its full depth. One that an edit leaves alone stays the same object. */
export interface DugPit {
  /** Position in the site's features. */
  feature: number;
  properties: Properties;
  polygon: Polygon;
  box: Box;
  depth_m: number;
  /** The depth that its deepest wall reaches, where that is given. */
  wall_foot_m: number | null;
  /** For a dig with no shoring, the slope at which its ground would come to rest. Null where a wall holds it. */
  repose_deg: number | null;
  /** It is dug under walls that stay. */
  underpins: boolean;
}

/** A straight, level length of a tunnel. */
export interface BoreLength {
  ends: [Point, Point];
  /** To its centre. */
  depth_m: number;
  radius_m: number;
}

/** What a site knows of the depth to rock, in metres. Null where it knows nothing. */
export interface Rock {
  /** From its boreholes or its raster. */
  mappedAt: (point: Point) => number | null;
  /** The least at a pit's corners, mapped or else the pit's own figure. */
  under: (pit: DugPit) => number | null;
}
