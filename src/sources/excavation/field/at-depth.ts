import { smoothstep } from '../../../field/smoothstep.js';

// Movement below the surface [ours], set against the finite-element model in docs/validation.md. H is the depth.

const [SURFACE_M, SURFACE_DEPTHS] = [2, 0.15];
/** In depths below the surface layer: the gains are whole at the first, and all movement fades between the other two. */
const [GAINED, FADES, ENDS] = [0.5, 1, 2.5];
/** Extra settlement, as a share of the surface's. */
const SETTLEMENT_GAIN = 0.3;
/** Extra movement towards the wall at its face, where it bulges below its props, as a share of the horizontal peak. */
const BULGE = 2;
/** In depths behind the wall. */
export const BULGE_REACH = 1.5;

/** A dig as shallow as the first has no wall below its floor, and one as deep as the second has. In metres. */
const [SHORED_M, WALLED_M] = [2, 4];
/** In depths: under such a shallow dig, the movement fades from its floor to nothing here. */
const SHORED_ENDS = 1.5;

/** Down to this depth, the ground moves as its surface does. */
const surfaceLayerOf = (works_m: number): number => Math.max(SURFACE_M, SURFACE_DEPTHS * works_m);

/** Factors on the surface's movement, at one depth behind one wall. */
export class AtDepth {
  settlement = 1;
  horizontal = 1;
  bulge = 0;
  private depth_m = 0;

  constructor(
    private readonly works_m: number,
    private readonly bulges: boolean,
  ) {}

  goTo(depth_m: number): void {
    if (depth_m === this.depth_m) return;
    this.depth_m = depth_m;
    const below = (depth_m - surfaceLayerOf(this.works_m)) / this.works_m;
    const gain = this.bulges ? smoothstep(below, 0, GAINED) : 0;
    const underFloor = smoothstep(depth_m / this.works_m, 1, SHORED_ENDS);
    this.horizontal =
      smoothstep(below, ENDS, FADES) * (1 - underFloor * smoothstep(this.works_m, WALLED_M, SHORED_M));
    this.settlement = this.horizontal * (1 + SETTLEMENT_GAIN * gain);
    this.bulge = this.horizontal * BULGE * gain;
  }
}
