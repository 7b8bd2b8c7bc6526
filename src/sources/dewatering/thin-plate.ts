import type { Point } from '../../geo/shapes.js';

/** Lengths are taken in these units, which keeps the equations well scaled. */
const SCALE_M = 100;
/** Lets the plate pass between two close values that disagree, where it would otherwise swing far past both. */
const SLACK = 0.002;
/** Holds the tilt that points in a line leave open. */
const TILT_RESTRAINT = 1e-6;

const bend = (squared: number): number => (squared > 0 ? 0.5 * squared * Math.log(squared) : 0);

/** Gaussian elimination. Each row ends in its right-hand side. */
function solve(rows: Float64Array[]): Float64Array {
  const size = rows.length;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (let i = k + 1; i < size; i++) {
      const [row, pivot, factor] = [rows[i], rows[k], rows[i][k] / rows[k][k]];
      for (let j = k; j <= size; j++) row[j] -= factor * pivot[j];
    }
  }
  const answer = new Float64Array(size);
  for (let i = size - 1; i >= 0; i--) {
    let sum = rows[i][size];
    for (let j = i + 1; j < size; j++) sum -= rows[i][j] * answer[j];
    answer[i] = sum / rows[i][i];
  }
  return answer;
}

/** The surface through some values that bends least, and so adds the least distortion of its own. */
export function thinPlate(
  points: readonly Point[],
  values: readonly number[],
): (x: number, y: number) => number {
  const [x0, y0] = points[0];
  const xs = Float64Array.from(points, ([x]) => (x - x0) / SCALE_M);
  const ys = Float64Array.from(points, ([, y]) => (y - y0) / SCALE_M);
  const count = points.length;
  const weights = solve([
    ...values.map((value, i) =>
      Float64Array.of(
        ...xs.map((x, j) => (i === j ? SLACK : bend((x - xs[i]) ** 2 + (ys[j] - ys[i]) ** 2))),
        1,
        xs[i],
        ys[i],
        value,
      ),
    ),
    Float64Array.of(...xs.map(() => 1), 0, 0, 0, 0),
    Float64Array.of(...xs, 0, -TILT_RESTRAINT, 0, 0),
    Float64Array.of(...ys, 0, 0, -TILT_RESTRAINT, 0),
  ]);
  return (east, north) => {
    const x = (east - x0) / SCALE_M;
    const y = (north - y0) / SCALE_M;
    let sum = weights[count] + weights[count + 1] * x + weights[count + 2] * y;
    for (let i = 0; i < count; i++) sum += weights[i] * bend((x - xs[i]) ** 2 + (y - ys[i]) ** 2);
    return sum;
  };
}
