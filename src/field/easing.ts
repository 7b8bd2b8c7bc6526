/** 0 up to `from` and 1 past `to`, with neither slope nor curvature at either. */
export function ease(value: number, from: number, to: number): number {
  const t = (value - from) / (to - from);
  return t <= 0 ? 0 : t >= 1 ? 1 : t * t * t * (10 + t * (6 * t - 15));
}

/** max(0, value), rounded within `half` of the bend so that its curvature is continuous. */
export function roundedRamp(value: number, half: number): number {
  if (value >= half) return value;
  if (value <= -half) return 0;
  const t = (value + half) / (2 * half);
  return half * t * t * t * (2 - t);
}

/** Follows a small value, and levels off at `limit`. */
export function levelled(value: number, limit: number): number {
  return limit * Math.tanh(value / limit);
}
