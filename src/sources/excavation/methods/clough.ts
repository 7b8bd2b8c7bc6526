import { phrase, quantity } from '../../../site/wording.js';
import { profileOf } from '../stability/profile.js';
import { requireBasalHeave } from '../stability/stability.js';
import { isSoftClay } from './case-records.js';
import { SETTLEMENT_RATIO, settlementFromDeflection } from './deflection.js';
import { RANK, type Method } from './method.js';
import { planeStrainRatio, USE_PSR } from './psr.js';
import { requireStiffness, SYSTEM_STIFFNESS, usualSupport, WALL_EI, WALL_TYPE } from './support.js';
import { Working, type Citation, type WallWorking } from './working.js';

const CLOUGH: Citation = { source: 'A fit to the chart of Clough, Smith & Sweeney 1989', mark: 'unchecked' };

/** The range of the Nordic pits. The stiffness stands in for a wall whose type is not given. */
const [NORDIC_FS, NORDIC_STIFFNESS] = [1.6, 550];

/** The usual top of soft to medium clay. */
const SOFT_KPA = 50;

function hasSoftFloor(work: WallWorking): boolean {
  const { depth_m, properties } = work.setting;
  // Read apart, as these inputs do not set the movement.
  const probe = new Working(properties);
  const profile = profileOf(probe);
  if (!profile) return isSoftClay(probe.inputs);
  return profile.layerAt(depth_m + 1e-6).soil === 'clay' && profile.shearStrength(depth_m + 1e-6) <= SOFT_KPA;
}

export const clough: Method = {
  name: 'clough',
  label: 'Wall stiffness and clay strength',
  description: 'Clough’s chart for soft to medium clay: stiffer walls and stronger ground move less.',
  mark: 'unchecked',
  implied: { by: [SYSTEM_STIFFNESS, WALL_TYPE, WALL_EI], rank: RANK.wall },
  trough: 'concave',
  readsWidth: true,
  essentials: [],
  factors: [SETTLEMENT_RATIO, { ...USE_PSR, fallback: true }],
  needs: ['stiffness', 'strength'],
  peak(work, stability) {
    const stiffness = requireStiffness(work);
    work.check(stiffness, {
      code: 'stiffness-range',
      label: SYSTEM_STIFFNESS.label,
      range: [10, 3200],
      basis: "we trust Clough's curve for",
    });
    const factor = requireBasalHeave(work, stability, [0.9, 3], "Clough's chart covers");
    const support = usualSupport(work.setting.properties);
    if (factor <= NORDIC_FS && (support ? support === 'flexible' : stiffness <= NORDIC_STIFFNESS)) {
      work.warn(
        'caution',
        'clough-low-in-soft-clay',
        phrase`In seven Nordic sheet-piled pits with a factor against basal heave up to ${quantity('factor', NORDIC_FS)}, this method gave only 0.04 to 0.86 of the measured settlement. Compare it with the case records method.`,
      );
    } else if (hasSoftFloor(work)) {
      work.warn(
        'caution',
        'clough-low-in-soft-clay',
        "Where soft ground lies at the floor, Clough's chart is often too low, whatever the factor against basal heave (Long 2001). Compare it with the case records method.",
      );
    }
    const percent = work.step(
      'Deflection as a share of depth',
      2.17 * stiffness ** -0.143 * factor ** -1.55,
      '%',
      'δ/H = 2.17 S^−0.143 FS^−1.55',
      CLOUGH,
    );
    const deflection = work.step(
      'Plane-strain deflection',
      percent * work.setting.depth_m * 10,
      'mm',
      'δ = share × H',
      CLOUGH,
    );
    return settlementFromDeflection(work, deflection, planeStrainRatio(work, stability, true));
  },
};
