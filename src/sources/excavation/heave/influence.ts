import polylabel from 'polylabel';
import {
  boxOf,
  closed,
  grown,
  lengthOf,
  nearestOnLine,
  pointAlong,
  signedArea,
  type Point,
  type Polygon,
} from '../../../geo/shapes.js';
import { smoothstep } from '../../../field/smoothstep.js';
import { summedStress } from './boussinesq.js';
import { latticed } from './lattice.js';

/** Beaino et al. sum the strains down to this many widths. */
export const WIDTHS_SUMMED = 6.5;

// The true heave never quite ends. It is faded out between these shares of its peak, which keeps the field smooth.
const FADE_FROM = 0.075;
const FADE_TO = 0.025;
const PROBES_PER_RING = 24;
/** Up to here the exact sum is about as quick as interpolating it. */
const FEW_EDGES = 8;

/** The part of heave that depends on the outline alone. */
export interface Influence {
  width_m: number;
  /** The summed stress per unit load, in metres. */
  at: (x: number, y: number) => number;
  /** Its largest value on the outline. */
  peak_m: number;
  reach_m: number;
}

function inscribedWidth(polygon: Polygon): number {
  const area = polygon.reduce((sum, ring) => sum + signedArea(ring), 0);
  const perimeter = polygon.reduce((sum, ring) => sum + lengthOf(closed(ring)), 0);
  return 2 * polylabel(polygon, Math.max(0.01, (0.02 * area) / perimeter)).distance;
}

/** Points spread along the outline, each with the direction away from the pit. */
function probesOf(outlines: Point[][]): { from: Point; away: Point }[] {
  return outlines.flatMap((line) => {
    const step = lengthOf(line) / PROBES_PER_RING;
    return Array.from({ length: PROBES_PER_RING }, (_, i) => {
      const from = pointAlong(line, (i + 0.5) * step);
      const [x, y] = pointAlong(line, (i + 0.501) * step);
      const gap = Math.hypot(x - from[0], y - from[1]);
      return { from, away: [(y - from[1]) / gap, (from[0] - x) / gap] as Point };
    });
  });
}

export function influenceOf(polygons: readonly Polygon[]): Influence {
  const width_m = Math.max(...polygons.map(inscribedWidth));
  const depth_m = WIDTHS_SUMMED * width_m;
  const stress = summedStress(polygons, depth_m);
  const outlines = polygons.flat().map(closed);
  const probes = probesOf(outlines);
  const peak_m = Math.max(...probes.map(({ from }) => stress(...from)));
  const [high, low] = [FADE_FROM * peak_m, FADE_TO * peak_m];

  const clearance = (x: number, y: number): number =>
    Math.min(...outlines.map((line) => nearestOnLine([x, y], line).distance));
  let farthest = 0;
  for (const { from, away } of probes) {
    const out = (distance: number): Point => [from[0] + away[0] * distance, from[1] + away[1] * distance];
    let distance = width_m / 4;
    while (stress(...out(distance)) > low) distance *= 1.15;
    farthest = Math.max(farthest, clearance(...out(distance)));
  }
  const reach_m = 1.05 * farthest;
  const vertices = polygons.flat(2);
  const sample =
    vertices.length > FEW_EDGES
      ? latticed(stress, clearance, grown(boxOf(vertices), reach_m), width_m / 12)
      : stress;

  return {
    width_m,
    peak_m,
    reach_m,
    at(x, y) {
      const value = sample(x, y);
      return value > low ? value * smoothstep(value, low, high) : 0;
    },
  };
}
