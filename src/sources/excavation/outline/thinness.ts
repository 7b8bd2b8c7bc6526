import { smoothstep } from '../../../field/smoothstep.js';
import { distance } from '../../../geo/shapes.js';
import type { Seen } from './ends.js';

/** In grains: ground between two walls is a mere strip up to the first width, and sound from the second. */
const [STRIP, SOUND] = [1, 4];
const KNOTS_PER_GRAIN = 4;
/** A face is cut where a strip begins, so its very ends could be read either way. */
const INSET_M = 0.02;
/** Cosines between two walls' directions: from the second they face each other. */
const [ACROSS, FACING] = [-0.5, -0.9];

/** Along one face: from 0 with sound ground behind it, to 1 with only a thin strip before more digging. */
export class Thinness {
  readonly mean: number = 0;
  private readonly knots: number[] = [];

  /** `edges` are the pit's, along the face and behind it. */
  constructor(
    edges: readonly Seen[],
    private readonly length_m: number,
    grain_m: number,
  ) {
    const sound_m = SOUND * grain_m;
    const opposite = edges.flatMap(([a, b]) => {
      const isNear = Math.min(a[1], b[1]) < sound_m && a[0] > INSET_M && b[0] < length_m - INSET_M;
      const facing =
        isNear && a[1] + b[1] > 0 ? smoothstep((b[0] - a[0]) / distance(a, b), ACROSS, FACING) : 0;
      return facing > 0 ? { a, b, facing } : [];
    });
    if (opposite.length === 0) return;
    const steps = Math.ceil((KNOTS_PER_GRAIN * length_m) / grain_m);
    this.knots = Array.from({ length: steps + 1 }, (_, i) => {
      const along = Math.max(INSET_M, Math.min(length_m - INSET_M, (length_m * i) / steps));
      return opposite.reduce((most, { a, b, facing }) => {
        const width = a[1] + ((b[1] - a[1]) * (along - a[0])) / (b[0] - a[0]);
        const isAcross = along <= a[0] && along >= b[0] && width > 0;
        return isAcross ? Math.max(most, facing * smoothstep(width / grain_m, SOUND, STRIP)) : most;
      }, 0);
    });
    this.mean = this.knots.reduce((sum, knot) => sum + knot) / this.knots.length;
  }

  at(chainage: number): number {
    const last = this.knots.length - 1;
    if (last < 1) return 0;
    const place = last * Math.max(0, Math.min(1, chainage / this.length_m));
    const knot = Math.min(place | 0, last - 1);
    return this.knots[knot] + (place - knot) * (this.knots[knot + 1] - this.knots[knot]);
  }
}
