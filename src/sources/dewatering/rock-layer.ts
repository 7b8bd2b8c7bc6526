/** Outside the data, the depth is eased into what stands in for it over this distance. */
export const EASE_M = 150;

/** Depths to rock that are known over part of the plane. */
export interface RockLayer {
  /** The depth at a point, eased into `elsewhere_m` outside the data. */
  depthAt: (x: number, y: number, elsewhere_m: number) => number;
  /** True within the data. */
  covers: (x: number, y: number) => boolean;
  mean_m: number;
  /** The shortest length over which it bends. */
  cell_m: number;
}
