import { median } from '../../site/lists.js';
import type { Interval } from './types.js';

export const NORMAL_95 = 1.959964;

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((total, value, i) => total + value * b[i], 0);
}

/** Student's t for a two-sided 95% interval, by the Cornish-Fisher series: within 0.2% from 3 degrees of freedom. */
export function student95(freedom: number): number {
  const z = NORMAL_95;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92_160,
  ];
  return z + sum(terms.map((term, i) => term / freedom ** (i + 1)));
}

export function interval(value: number, standardError: number, freedom: number): Interval {
  const half = student95(freedom) * standardError;
  return [value - half, value + half];
}

/** The least-squares line, and the correlation. NaN when x does not vary. */
export function regression(
  x: readonly number[],
  y: readonly number[],
): { slope: number; correlation: number } {
  const [dx, dy] = [x, y].map((values) => {
    const mean = sum(values) / values.length;
    return values.map((value) => value - mean);
  });
  return {
    slope: dot(dx, dy) / dot(dx, dx),
    correlation: dot(dx, dy) / Math.sqrt(dot(dx, dx) * dot(dy, dy)),
  };
}

const FEWEST_FOR_OUTLIERS = 8;
/** No survey is better than this, so a near-perfect fit does not turn rounding into outliers. */
const LEAST_SCATTER_MM = 0.5;

/** Residuals more than 3.5 deviations out. The deviation comes from the median, which outliers cannot inflate. */
export function outliersAmong(residuals: readonly number[]): boolean[] {
  if (residuals.length < FEWEST_FOR_OUTLIERS) return residuals.map(() => false);
  const centre = median(residuals);
  const gaps = residuals.map((residual) => Math.abs(residual - centre));
  const scatter = Math.max(LEAST_SCATTER_MM, 1.4826 * median(gaps));
  return gaps.map((gap) => gap > 3.5 * scatter);
}
