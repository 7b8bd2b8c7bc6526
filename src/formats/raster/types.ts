import type { Box } from '../../geo/shapes.js';

/** The first band of a GeoTIFF, whichever library reads it. */
export interface Raster {
  width: number;
  height: number;
  /** Not counting transparency. */
  bands: number;
  /** From columns and rows, counted from the outer corner, to its grid. In GDAL's order. */
  transform?: readonly number[];
  /** A code or WKT. */
  crs?: string;
  unit?: string;
  scale: number;
  offset: number;
  /** The cells within some columns and rows, row by row and before scaling. NaN where the file has no value. */
  read: (window: Box) => Promise<Float32Array>;
}
