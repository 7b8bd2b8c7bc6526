import type { NumberInput, SwitchInput } from '../../../site/inputs.js';
import { phrase, quantity } from '../../../site/wording.js';
import { FRICTION_ANGLE, POISSON_RATIO } from '../stability/soil-inputs.js';
import { parabola } from '../troughs/shapes.js';
import { parabolaReach } from '../troughs/troughs.js';
import { RANK, type Method } from './method.js';
import { planeStrainRatio, USE_PSR } from './psr.js';
import { SOIL } from './soil-class.js';
import type { Citation, WallWorking } from './working.js';

const BOWLES: Citation = { source: 'Bowles and Caspe, in Boone & Westland, Eqs. 6-10', mark: 'paper' };

const WALL_AREA: NumberInput = {
  type: 'number',
  key: 'wall_area_m2',
  label: 'Area swept by the wall',
  help: 'In cross-section, between the wall as built and as bent: roughly its average deflection times its height.',
  unit: 'm²',
  min: 0,
  max: 200,
};
export const AREA_RATIO: NumberInput = {
  type: 'number',
  key: 'area_ratio',
  label: 'Settlement area over wall area',
  help: '1 when the soil keeps its volume; 1.18 was measured in Taipei.',
  min: 0,
  max: 3,
};
const AREA_FROM_POISSON: SwitchInput = {
  type: 'switch',
  key: 'area_from_poisson',
  label: "Area ratio from Poisson's ratio",
  help: 'The rule of Caspe and Kane, which gives less settlement.',
};

function areaRatio(work: WallWorking): number {
  const { inputs } = work;
  const fromPoisson = !inputs.has(AREA_RATIO) && inputs.switch(AREA_FROM_POISSON);
  const poisson = fromPoisson ? inputs.number(POISSON_RATIO) : 0;
  const ratio = fromPoisson
    ? work.step(AREA_RATIO.label, poisson / (1 - poisson), undefined, 'ν / (1 − ν)', BOWLES)
    : inputs.number(AREA_RATIO, 1);
  return work.check(
    ratio,
    { code: 'area-ratio-range', label: AREA_RATIO.label, range: [0.8, 1.3], basis: 'was measured in Taipei' },
    'It is used all the same.',
  );
}

function caspeReach(work: WallWorking): number {
  const { inputs, setting } = work;
  const soil = inputs.has(SOIL) ? inputs.choice(SOIL) : undefined;
  const degrees = inputs.number(FRICTION_ANGLE, soil && (soil === 'sand' ? 30 : 0));
  const half = (degrees * Math.PI) / 360;
  const below = (soil ? soil === 'sand' : degrees > 0)
    ? work.step(
        'Depth that moves below the floor',
        0.5 * setting.width_m * Math.tan(Math.PI / 4 + half),
        'm',
        'Hd = 0.5 B tan(45° + φ/2), in sand',
        { source: 'Bowles 1988', mark: 'unchecked' },
      )
    : work.step('Depth that moves below the floor', setting.width_m, 'm', 'Hd = B, in clay', BOWLES);
  return work.step(
    "Caspe's reach",
    (setting.depth_m + below) * Math.tan(Math.PI / 4 - half),
    'm',
    'D = (H + Hd) tan(45° − φ/2)',
    BOWLES,
  );
}

export const bowles: Method = {
  name: 'bowles',
  label: 'Known displaced volume',
  description: 'The soil that the wall lets in reappears as a dip behind it (Bowles, with Caspe’s reach).',
  mark: 'paper',
  isResearch: true,
  implied: { by: [WALL_AREA], rank: RANK.ownInput },
  trough: 'parabolic',
  readsWidth: true,
  essentials: [WALL_AREA, FRICTION_ANGLE],
  factors: [{ ...AREA_RATIO, fallback: 1 }, AREA_FROM_POISSON, POISSON_RATIO, USE_PSR],
  needs: [],
  peak(work, stability) {
    const swept = work.atStage(WALL_AREA);
    const psr = planeStrainRatio(work, stability, false);
    const area = work.step(
      'Settlement area',
      swept * (psr ?? 1) * areaRatio(work),
      'm²',
      `V = ratio × wall area${psr === undefined ? '' : ' × PSR'}`,
      BOWLES,
    );
    const reach = parabolaReach(work, () => caspeReach(work));
    if (reach > 4 * work.setting.depth_m) {
      work.warn(
        'caution',
        'long-reach',
        phrase`The settlement is spread over ${quantity('reach', reach, 'm')}, more than the four depths at which measured troughs end, so the peak and the slopes may be too low. Set trough_reach_m to shorten it.`,
      );
    }
    const settlement_mm = work.step(
      'Peak settlement',
      (4000 * area) / reach,
      'mm',
      'δv = 4V/D, a third more than the exact 3V/D',
      BOWLES,
    );
    return { settlement_mm, psr, shape: parabola(reach) };
  },
};
