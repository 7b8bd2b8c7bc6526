import { Inputs } from '../../../site/inputs.js';
import { phrase, quantity } from '../../../site/wording.js';
import { SHEAR_WAVE_VELOCITY, SOIL_MODULUS } from '../heave/inputs.js';
import { parabolaReach } from '../troughs/troughs.js';
import type { Method } from './method.js';
import { planeStrainRatio, USE_PSR } from './psr.js';
import { SOIL } from './soil-class.js';
import { requireStiffness } from './support.js';
import type { Citation } from './working.js';

const BEAINO: Citation = { source: 'Beaino et al., Eqs. 6 and 7', mark: 'paper' };

export const beaino: Method = {
  name: 'beaino',
  label: 'Stiff ground, with heave',
  description: 'Small settlement plus elastic rebound, from three Los Angeles stations (Beaino et al.).',
  mark: 'paper',
  isResearch: true,
  trough: 'parabolic',
  heaves: true,
  essentials: [SHEAR_WAVE_VELOCITY, SOIL_MODULUS],
  factors: [USE_PSR],
  needs: ['stiffness'],
  peak(work, stability) {
    const { inputs, setting } = work;
    const stiffness = requireStiffness(work);
    const fitted = 0.26 - 0.05 * Math.log(stiffness);
    if (fitted < 0) {
      work.warn(
        'caution',
        'stiffness-range',
        phrase`The system stiffness is ${quantity('stiffness', stiffness)}. Past 181 this method's volume turns negative, so it is held at zero. Real walls still move: check the settlement with another method.`,
      );
    }
    if (inputs.has(SOIL) && new Inputs(inputs.properties).choice(SOIL).endsWith('soft-clay')) {
      work.warn(
        'caution',
        'stiff-ground-only',
        'This method was fitted in stiff ground. In soft clay it gives far too little settlement.',
      );
    }
    const percent = work.step(
      'Volume as a share of H²',
      Math.max(0, fitted),
      '%',
      'V/H² = 0.26 − 0.05 ln S, at least 0',
      BEAINO,
    );
    const psr = planeStrainRatio(work, stability, false);
    const area = work.step(
      'Settlement area',
      (percent / 100) * setting.depth_m ** 2 * (psr ?? 1),
      'm²',
      `V = share × H²${psr === undefined ? '' : ' × PSR'}`,
      BEAINO,
    );
    const settlement_mm = work.step(
      'Peak settlement',
      (3000 * area) / parabolaReach(work),
      'mm',
      'δv = 3V/D, with D = 3H unless given',
      BEAINO,
    );
    return { settlement_mm, psr };
  },
};
