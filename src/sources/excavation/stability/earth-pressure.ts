/**
 * The horizontal earth pressure coefficient on a rough vertical wall, with angles in radians.
 * This is Lancellotta's lower-bound stress field, whose slip surface curves through a fan beside the wall.
 */
export function earthPressure(side: 'active' | 'passive', friction: number, wallFriction: number): number {
  const sign = side === 'passive' ? 1 : -1;
  const sin = Math.sin(friction);
  const cos = Math.cos(wallFriction);
  const root = Math.sqrt(Math.max(0, sin ** 2 - Math.sin(wallFriction) ** 2));
  const fan = Math.asin(Math.sin(wallFriction) / sin) + sign * wallFriction;
  return ((cos * (cos + sign * root)) / (1 - sign * sin)) * Math.exp(sign * fan * Math.tan(friction));
}
