import type { ChoiceInput, NumberInput } from '../../../site/inputs.js';
import { CLOUGH_OROURKE, type TroughName } from '../troughs/troughs.js';
import { RANK, type Method } from './method.js';

const CLASSES = {
  sand: { percent: 0.3, trough: 'sand', studied: [0.15, 0.3] },
  'stiff-clay': { percent: 0.3, trough: 'stiff-clay', studied: [0.15, 0.3] },
  'soft-clay': { percent: 1, trough: 'soft-clay', studied: [1, 2] },
  'very-soft-clay': { percent: 2, trough: 'soft-clay', studied: [1, 2] },
} as const satisfies Record<string, { percent: number; trough: TroughName; studied: [number, number] }>;

export type SoilClass = keyof typeof CLASSES;

export const SOIL: ChoiceInput<SoilClass> = {
  type: 'choice',
  key: 'soil',
  label: 'Soil',
  help: 'The main soil beside and just below the excavation. If in doubt, pick the softer one.',
  choices: [
    { value: 'sand', label: 'Sand or gravel' },
    { value: 'stiff-clay', label: 'Stiff clay' },
    { value: 'soft-clay', label: 'Soft to medium clay' },
    { value: 'very-soft-clay', label: 'Very soft clay' },
  ],
};

export const SETTLEMENT_PERCENT: NumberInput = {
  type: 'number',
  key: 'settlement_percent',
  label: 'Settlement as a share of depth',
  help: 'Left blank, it is 0.3% in sand and stiff clay, 1% in soft clay and 2% in very soft clay.',
  unit: '%',
  min: 0,
  max: 10,
};

export const soilClass: Method = {
  name: 'soil-class',
  label: 'Soil type',
  description: "A cautious first answer from the depth and the soil alone (Clough & O'Rourke).",
  mark: 'second-hand',
  implied: { by: [SOIL], rank: RANK.soil },
  essentials: [SOIL],
  factors: [SETTLEMENT_PERCENT],
  needs: [],
  typicalShare(inputs) {
    const hasMean = ['sand', 'stiff-clay'].includes(inputs.choice(SOIL));
    return hasMean && !inputs.has(SETTLEMENT_PERCENT) ? 0.5 : 1;
  },
  peak(work) {
    work.warn(
      'caution',
      'soil-class-envelope',
      'The soil type method draws a straight envelope of many sites, whatever holds the wall, so it sorts buildings poorly. The case records method also asks how the wall is held, and curves as the ground does.',
    );
    const { percent, trough, studied } = CLASSES[work.inputs.choice(SOIL)];
    const share = work.check(
      work.inputs.number(SETTLEMENT_PERCENT, percent),
      {
        code: 'settlement-percent-range',
        label: SETTLEMENT_PERCENT.label,
        range: studied,
        unit: '%',
        basis: "Clough & O'Rourke give for this soil",
      },
      'It is used as you gave it.',
    );
    const settlement = share * work.setting.depth_m * 10;
    return {
      settlement_mm: work.step('Peak settlement', settlement, 'mm', 'δv = share × H', CLOUGH_OROURKE),
      trough,
    };
  },
};
