import type { Field } from './movement.js';
import { sampleAlong, samplePoints, type Movements, type Transect } from './transect.js';

// A fine step is for the kinks of a trough. Between kinks, a cubic through every fourth point says the same.

const STRIDE = 4;
/** With a longer step, something could hide between two knots. */
const LONGEST_STEP_M = 0.13;
const FEWEST_SPANS = 8;
/** Of a fourth difference, as a share of the movement there. A kink that passes is this slight too. */
const ROUGHNESS = 1e-4;

let excess = new Float64Array(0);

/** Adds how far the fourth difference about each knot is over what a smooth curve may have. */
function addExcess(values: Float64Array, spans: number): void {
  for (let knot = 2, i = 2 * STRIDE; knot <= spans - 2; knot++, i += STRIDE) {
    const near = values[i - STRIDE] + values[i + STRIDE];
    const fourth = values[i - 2 * STRIDE] + values[i + 2 * STRIDE] - 4 * near + 6 * values[i];
    excess[knot] += Math.abs(fourth) - ROUGHNESS * Math.abs(values[i]);
  }
}

/** Fills the quarter points of each span from the two knots on either side. */
function interpolate(values: Float64Array, spans: number): void {
  for (let i = 2 * STRIDE; i < (spans - 2) * STRIDE; i += STRIDE) {
    const from = values[i];
    const before = values[i - STRIDE] - from;
    const to = values[i + STRIDE] - from;
    const after = values[i + 2 * STRIDE] - from;
    values[i + 1] = from + (35 * to - 7 * before - 5 * after) / 128;
    values[i + 2] = from + (9 * to - before - after) / 16;
    values[i + 3] = from + (105 * to - 5 * before - 7 * after) / 128;
  }
}

/** As `sampleAlong`, to 0.03% of the movement. Of a fine transect it samples every point only near the ends and the kinks. */
export function sampleAtKinks(field: Pick<Field, 'sample'>, transect: Transect, out: Movements): boolean {
  const { stepX, stepY, count } = transect;
  const spans = Math.floor((count - 1) / STRIDE);
  if (spans < FEWEST_SPANS || stepX * stepX + stepY * stepY > LONGEST_STEP_M ** 2)
    return sampleAlong(field, transect, out);
  out.makeRoom(count);
  if (!samplePoints(field, transect, out, 0, count, STRIDE)) return false;

  if (excess.length <= spans) excess = new Float64Array(2 * spans);
  excess.fill(0, 0, spans + 1);
  for (const values of [out.settlement, out.heave, out.east, out.north, out.otherEast, out.otherNorth]) {
    addExcess(values, spans);
    interpolate(values, spans);
  }
  for (let span = 0; span <= spans; span++) {
    // A kink can cancel in one fourth difference, but not in the next as well.
    const isSmooth = span >= 2 && span < spans - 2 && excess[span] <= 0 && excess[span + 1] <= 0;
    const first = span * STRIDE + 1;
    if (!isSmooth && !samplePoints(field, transect, out, first, Math.min(count, first + STRIDE - 1)))
      return false;
  }
  return true;
}
