import type { NumberInput } from '../../../site/inputs.js';
import { RANK, type Method } from './method.js';

export const MAX_SETTLEMENT: NumberInput = {
  type: 'number',
  key: 'max_settlement_mm',
  label: 'Peak settlement',
  help: 'The most that the ground sinks behind the middle of a wall, at full depth.',
  unit: 'mm',
  min: 0,
  max: 5000,
};

export const given: Method = {
  name: 'given',
  label: 'Known settlement',
  description: 'You have the peak settlement from an engineer, a permit or a survey.',
  mark: 'ours',
  implied: { by: [MAX_SETTLEMENT], rank: RANK.peak },
  trough: 'concave',
  peakIsGiven: true,
  essentials: [MAX_SETTLEMENT],
  factors: [],
  needs: [],
  peak: (work) => ({ settlement_mm: work.atStage(MAX_SETTLEMENT) }),
};
