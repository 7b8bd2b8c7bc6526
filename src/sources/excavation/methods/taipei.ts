import type { ChoiceInput, NumberInput } from '../../../site/inputs.js';
import { SETTLEMENT_RATIO, settlementFromDeflection, WU_OU_TUNG } from './deflection.js';
import { RANK, type Method } from './method.js';
import { planeStrainRatio, USE_PSR } from './psr.js';

const TAIPEI_RATIO = 0.68;
const basis = 'the ten Taipei cases cover';

const CONSTRUCTION: ChoiceInput<'bottom-up' | 'top-down'> = {
  type: 'choice',
  key: 'construction',
  label: 'Order of building',
  help: 'Top-down work is slower, so the clay has longer to creep.',
  choices: [
    { value: 'bottom-up', label: 'Bottom-up, with temporary struts' },
    { value: 'top-down', label: 'Top-down, with the floors as struts' },
  ],
  fallback: 'bottom-up',
};

const DEFLECTION_PERCENT: NumberInput = {
  type: 'number',
  key: 'deflection_percent',
  label: 'Wall deflection as a share of depth',
  help: 'Left blank, it is 0.5%, or 0.6% for top-down work: the high end of what was measured.',
  unit: '%',
  min: 0,
  max: 10,
};

export const taipei: Method = {
  name: 'taipei',
  label: 'Taipei case records',
  description: 'Ratios measured behind diaphragm walls in layered sand and clay (Wu, Ou & Tung).',
  mark: 'paper',
  isResearch: true,
  implied: { by: [CONSTRUCTION, DEFLECTION_PERCENT], rank: RANK.ownInput },
  trough: 'taipei',
  essentials: [CONSTRUCTION, DEFLECTION_PERCENT],
  factors: [{ ...SETTLEMENT_RATIO, fallback: TAIPEI_RATIO }, USE_PSR],
  needs: [],
  peak(work, stability) {
    const { inputs, setting } = work;
    const percent =
      work.optional(DEFLECTION_PERCENT) ??
      inputs.number(DEFLECTION_PERCENT, inputs.choice(CONSTRUCTION) === 'top-down' ? 0.6 : 0.5);
    work.check(
      percent,
      {
        code: 'deflection-percent-range',
        label: DEFLECTION_PERCENT.label,
        range: [0.17, 0.61],
        unit: '%',
        basis,
      },
      'It is used as you gave it.',
    );
    work.check(setting.final_depth_m, {
      code: 'depth-range',
      label: 'The depth',
      range: [10, 21.7],
      unit: 'm',
      basis,
    });
    work.warn(
      'note',
      'taipei-only',
      'These ratios come from diaphragm walls in the layered sand and clay of central Taipei. Other walls and ground may differ.',
    );
    const deflection = work.step(
      'Wall deflection',
      percent * setting.depth_m * 10,
      'mm',
      'δ = share × H',
      WU_OU_TUNG,
    );
    return settlementFromDeflection(work, deflection, planeStrainRatio(work, stability, false), TAIPEI_RATIO);
  },
};
