import type { Findings } from './types.js';

/** @internal */
export type Drawing = Pick<Findings, 'surface' | 'contours' | 'zone'>;

export interface FindingsOptions {
  /** The stage to show, from 0. The default is the full depth. */
  stage?: number;
  /** The display grid's cell. The default is 1 m, finer for a small site and coarser for a huge one. */
  cell_m?: number;
  /** The most cells that the default may use. */
  max_cells?: number;
  /** Quicker and coarser, for use during a drag. */
  draft?: boolean;
  /** Widens an earlier stage's range and contour interval to the full depth's, so that stages can be compared by colour. */
  steady_scale?: boolean;
  /** Gives the surface and contours of one of the summary's `causes` alone. All else is still for the whole works. */
  cause?: string;
  /** @internal What another thread has found with the same options. */
  drawing?: Drawing;
}
