import { scratch } from '../series.js';
import type { Pipe } from './attributes.js';
import type { Material } from './materials.js';

/** A compact backfill above the water table, which grips harder than one below it. */
export const BACKFILL = { weight_kn_m3: 18, friction_deg: 34 };
/** Registers write 0 for an unknown depth, and a pipe with no cover would feel no grip. */
const LEAST_COVER_M = 0.5;
/** A pipe of unknown size is stretched as a small one. */
const UNKNOWN_DIAMETER_M = 0.1;

/** The share of the soil's friction angle that acts on the pipe's surface. */
const ROUGHNESS: Record<Material, number> = {
  concrete: 1,
  'asbestos-cement': 1,
  clay: 1,
  'cast-iron': 0.8,
  'ductile-iron': 0.8,
  steel: 0.8,
  pvc: 0.6,
  pe: 0.6,
};

/** ALA 2001, Appendix B: the most that soil can drag on a metre of pipe, in kN. */
export function frictionOf(
  diameter_m: number,
  centre_m: number,
  roughness: number,
  { weight_kn_m3, friction_deg } = BACKFILL,
): number {
  const angle = (friction_deg * Math.PI) / 180;
  const atRest = 1 - Math.sin(angle);
  return Math.PI * diameter_m * centre_m * weight_kn_m3 * ((1 + atRest) / 2) * Math.tan(roughness * angle);
}

/** To a tenth of a metre, so that pipes at much the same depth share one solution. */
export const solvedDepthOf = ({ depth_m }: Pipe): number => Math.round(10 * depth_m) / 10;

export const grippedDiameter = ({ given, diameter_mm }: Pipe): number =>
  given.diameter ? diameter_mm / 1000 : UNKNOWN_DIAMETER_M;

export function pipeFriction(pipe: Pipe): number {
  const diameter_m = grippedDiameter(pipe);
  const centre_m = Math.max(solvedDepthOf(pipe), LEAST_COVER_M + diameter_m / 2);
  return frictionOf(diameter_m, centre_m, ROUGHNESS[pipe.material]);
}

const MOST_ITERATIONS = 200;
const buffers = Array.from({ length: 6 }, scratch);

/**
 * A bar on springs that slip, EA u'' = k clamp(u − g), whose ends are held to the ground as by the rest of a network.
 * Turns `strains`, one for each element, from the ground's into the bar's. `length` is √(EA/k), `slip` is the
 * movement at which a spring gives way, and `sizes` are the elements' lengths, all in steps.
 */
export function stretchWithSlip(
  strains: Float64Array,
  count: number,
  length: number,
  slip: number,
  sizes: Float64Array = new Float64Array(count).fill(1),
): void {
  // The unknown is u − g at each point. Newton's first step from zero is the answer for soil that holds.
  const [lag, change, carried, force, springs, bars] = buffers.map((buffer) => buffer(count + 1));
  lag.fill(0, 0, count + 1);
  for (let i = 0; i < count; i++) bars[i] = 1 / sizes[i];
  for (let i = 1; i < count; i++) springs[i] = (sizes[i - 1] + sizes[i]) / (2 * length * length);
  const held = (moved: number): number => (moved > slip ? slip : moved < -slip ? -slip : moved);

  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    let carry = 0;
    let last = 0;
    let unbalanced = 0;
    for (let i = 1; i < count; i++) {
      force[i] = strains[i] - strains[i - 1] - springs[i] * held(lag[i]);
      unbalanced += Math.abs(force[i]);
      const pivot = 1 / (bars[i - 1] * (1 - carry) + bars[i] + (Math.abs(lag[i]) < slip ? springs[i] : 0));
      carried[i] = carry = bars[i] * pivot;
      change[i] = last = (force[i] + bars[i - 1] * last) * pivot;
    }
    if (unbalanced < 1e-10) return;
    change[0] = change[count] = 0;
    for (let i = count - 2; i > 0; i--) change[i] += carried[i] * change[i + 1];

    // The energy is convex, so a step that overshoots is cut back to where its slope is nearly level.
    const slopeAt = (share: number): number => {
      let slope = 0;
      for (let i = 1; i < count; i++) {
        const bar =
          share * (bars[i - 1] * (change[i] - change[i - 1]) + bars[i] * (change[i] - change[i + 1]));
        slope +=
          change[i] * (bar + springs[i] * (held(lag[i] + share * change[i]) - held(lag[i])) - force[i]);
      }
      return slope;
    };
    let start = 0;
    for (let i = 1; i < count; i++) start -= change[i] * force[i];
    let share = 1;
    for (let slope = slopeAt(1); slope > -1e-6 * start && share > 1e-6; slope = slopeAt(share))
      share *= Math.max(0.1, Math.min(0.9, start / (start - slope)));

    for (let i = 0; i < count; i++) {
      lag[i] += share * change[i];
      strains[i] += share * (change[i + 1] - change[i]) * bars[i];
    }
  }
}
