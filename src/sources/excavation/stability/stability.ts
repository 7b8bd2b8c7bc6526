import { inputError } from '../../../site/errors.js';
import type { NumberInput } from '../../../site/inputs.js';
import { phrase, quantity } from '../../../site/wording.js';
import {
  adhesionOf,
  isUnderpinned,
  LOWEST_SUPPORT,
  SUPPORT_SPACING,
  toeOf,
  WALL_DEPTH,
  WALL_MOMENT,
} from '../methods/support.js';
import type { WallWorking } from '../methods/working.js';
import type { Stability } from '../types.js';
import { BASAL_HEAVE_LABEL, basalHeave } from './basal-heave.js';
import { pushIn, slipCircle } from './embedment.js';
import { profileOf, type SoilColumn } from './profile.js';
import { SOIL_LAYERS, SURCHARGE, UNDRAINED_STRENGTH } from './soil-inputs.js';

/** What the Japanese and Taiwanese codes ask for, as Wu, Ou & Tung report. */
const SAFE_FACTOR = 1.2;

export const FS_BASAL_HEAVE: NumberInput = {
  type: 'number',
  key: 'fs_basal_heave',
  label: BASAL_HEAVE_LABEL,
  help: 'How far the floor is from being squeezed up by the clay around it; 1 is failure. Left blank, it comes from the soil strength.',
  min: 0.1,
  max: 100,
};

const FAILURES: [keyof Stability, string][] = [
  ['fs_basal_heave', 'the floor heaving'],
  ['fs_slip_circle', 'the ground slipping under the wall'],
  ['fs_push_in', 'the foot of the wall being pushed in'],
];

function embedmentFactors(work: WallWorking, profile: SoilColumn | null): Omit<Stability, 'fs_basal_heave'> {
  const { inputs } = work;
  const { depth_m, final_depth_m } = work.setting;
  // Underpins stand on the floor, so they have no foot to push in.
  const toe_m = inputs.has(WALL_DEPTH) && !isUnderpinned(inputs.properties) ? toeOf(work) : depth_m;
  if (!profile || toe_m <= depth_m) return { fs_slip_circle: null, fs_push_in: null };
  const lowest = inputs.has(LOWEST_SUPPORT)
    ? inputs.number(LOWEST_SUPPORT)
    : inputs.number(LOWEST_SUPPORT, Math.max(0, final_depth_m - inputs.number(SUPPORT_SPACING)));
  let gap = final_depth_m - lowest;
  if (gap < 0) {
    gap = inputs.number(SUPPORT_SPACING);
    work.warn(
      'caution',
      'support-below-floor',
      phrase`The lowest support, at ${quantity('support', lowest, 'm')}, is below the floor. It is taken as ${quantity('gap', gap, 'm')} above the floor instead.`,
    );
  }
  // At an early stage the lowest support stands as far above the floor as it will at the end.
  const embedment = {
    profile,
    surcharge_kpa: inputs.number(SURCHARGE),
    support_m: Math.max(0, depth_m - gap),
    toe_m,
  };
  const adhesion = adhesionOf(work);
  if (adhesion === null) {
    work.warn(
      'note',
      'open-wall',
      'Soldier piles leave gaps below the floor, so the slip circle and push-in checks do not apply.',
    );
    return { fs_slip_circle: null, fs_push_in: null };
  }
  return {
    fs_slip_circle: slipCircle(work, embedment),
    fs_push_in: pushIn(work, embedment, adhesion, inputs.number(WALL_MOMENT)),
  };
}

export function basalHeaveOf(work: WallWorking, profile = profileOf(work)): number | null {
  return (
    work.optional(FS_BASAL_HEAVE) ?? (profile && basalHeave(work, profile, work.inputs.number(SURCHARGE)))
  );
}

/** Whichever factors of safety the inputs give, with a warning for each that is too low. */
export function stabilityOf(work: WallWorking): Stability {
  const profile = profileOf(work);
  const stability: Stability = {
    fs_basal_heave: basalHeaveOf(work, profile),
    ...embedmentFactors(work, profile),
  };
  for (const [key, failure] of FAILURES) {
    const factor = stability[key];
    if (factor === null || factor >= SAFE_FACTOR) continue;
    const roundedDown = (Math.floor(factor * 100 + 1e-9) / 100).toFixed(2);
    work.warn(
      'danger',
      `low-${key.replaceAll('_', '-')}`,
      phrase`The factor of safety against ${failure} is ${quantity('factor', factor, undefined, roundedDown)}, below ${SAFE_FACTOR}. The excavation may ${factor < 1 ? 'collapse' : 'be close to failure'}, and the movements shown mean little. Have an engineer check the design.`,
    );
  }
  return stability;
}

/** The basal heave factor for a method that cannot do without it, held within the range that the method covers. */
export function requireBasalHeave(
  work: WallWorking,
  { fs_basal_heave }: Stability,
  range: readonly [number, number],
  basis: string,
): number {
  if (fs_basal_heave !== null) {
    const held = Math.min(range[1], Math.max(range[0], fs_basal_heave));
    const outcome =
      fs_basal_heave < range[0]
        ? `${held} is used, so the real movement may be far larger.`
        : `${held} is used.`;
    work.check(fs_basal_heave, { code: 'fs-range', label: BASAL_HEAVE_LABEL, range, basis }, outcome);
    return held;
  }
  if (!profileOf(work)) {
    throw inputError(
      'needs-strength',
      `This method needs the strength of the ground. Give ${UNDRAINED_STRENGTH.key}, ${SOIL_LAYERS.key} or ${FS_BASAL_HEAVE.key}.`,
      { field: UNDRAINED_STRENGTH.key },
    );
  }
  work.warn(
    'caution',
    'no-clay-below',
    `No clay lies below the floor, so there is no factor against basal heave. The top of the method's range, ${range[1]}, is used; compare the result with the soil type method.`,
  );
  return range[1];
}
