import { smoothstep } from '../../../field/smoothstep.js';
import type { SwitchInput } from '../../../site/inputs.js';
import { BASAL_HEAVE_LABEL } from '../stability/basal-heave.js';
import type { Stability } from '../types.js';
import { SYSTEM_STIFFNESS, systemStiffness } from './support.js';
import { OURS, type Citation, type WallWorking } from './working.js';

const FINNO: Citation = { source: 'Finno, Blackburn & Roboski 2007, Eqs. 3-5', mark: 'paper' };
const basis = 'the plane strain ratio was studied for';
const LONG_WALL = 6;
const LOWEST_KC = 0.5;
const LABEL = 'Plane strain ratio';

export const USE_PSR: SwitchInput = {
  type: 'switch',
  key: 'use_psr',
  label: 'Short walls move less',
  help: 'Applies the plane strain ratio: corners hold back the middle of a short wall. Leave it off for a figure that was measured.',
};

/** The share of a plane-strain estimate that is left at the middle of this wall; undefined when it is turned off. */
export function planeStrainRatio(
  work: WallWorking,
  { fs_basal_heave }: Stability,
  byDefault: boolean,
): number | undefined {
  if (!work.inputs.switch(USE_PSR, byDefault)) return undefined;
  const { length_m, depth_m, width_m, closed, stiffening = 1 } = work.setting;
  if (closed) return work.step(LABEL, 1, undefined, 'PSR = 1 for a wall with no corners', OURS);
  if (length_m / depth_m > LONG_WALL) return work.step(LABEL, 1, undefined, 'PSR = 1 past L/H = 6', FINNO);

  const stiffness = systemStiffness(work);
  let [k, c] = [1, 1];
  if (stiffness !== undefined) {
    work.check(stiffness, {
      code: 'psr-stiffness-range',
      label: SYSTEM_STIFFNESS.label,
      range: [32, 3200],
      basis,
    });
    k = work.step('Stiffness term', 1 - 0.0001 * stiffness, undefined, 'k = 1 − 0.0001 S', FINNO);
  }
  if (fs_basal_heave !== null) {
    const held = Math.min(1.8, fs_basal_heave);
    work.check(
      fs_basal_heave,
      { code: 'psr-fs-range', label: BASAL_HEAVE_LABEL, range: [1.28, 1.8], basis },
      held < fs_basal_heave ? 'The paper takes 1.8 for anything higher.' : undefined,
    );
    c = work.step('Stability term', 1 - 0.5 * (1.8 - held), undefined, 'C = 1 − 0.5 (1.8 − FS)', FINNO);
  }
  if (stiffness === undefined || fs_basal_heave === null) {
    work.warn(
      'note',
      'psr-base-case',
      "Without both the wall's stiffness and a factor against basal heave, the plane strain ratio fills in with its paper's base case: a flexible wall in stable clay.",
    );
  }
  const aspect = work.check(length_m / width_m, {
    code: 'psr-shape-range',
    label: "The wall's length over the pit's width",
    range: [0.25, 4],
    basis,
  });
  const slenderness = work.check(length_m / depth_m, {
    code: 'psr-length-range',
    label: "The wall's length over its depth",
    range: [0.5, 12],
    basis,
  });
  const ratio = 1 - Math.exp(-Math.max(LOWEST_KC, k * c) * slenderness) + 0.05 * (aspect - 1);
  // The equation turns negative for a stub of wall; the least that the paper's cases can give is about 0.18.
  const relief = 1 - Math.min(1, Math.max(0.18, ratio));
  // A squat pit's equation is still short of 1 where the paper stops it, so the last of it fades.
  const left = smoothstep(slenderness, LONG_WALL, LONG_WALL - 1);
  return work.step(
    LABEL,
    1 - relief * left * stiffening,
    undefined,
    'PSR = 1 − exp(−kC L/H) + 0.05 (L/B − 1), kC ≥ 0.5, PSR ≤ 1' +
      (left < 1 ? ', easing to 1 at L/H = 6' : ''),
    FINNO,
  );
}
