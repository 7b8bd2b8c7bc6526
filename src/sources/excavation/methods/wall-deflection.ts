import type { NumberInput } from '../../../site/inputs.js';
import { SETTLEMENT_RATIO, settlementFromDeflection } from './deflection.js';
import { RANK, type Method } from './method.js';
import { planeStrainRatio, USE_PSR } from './psr.js';

const WALL_DEFLECTION: NumberInput = {
  type: 'number',
  key: 'wall_deflection_mm',
  label: 'Wall deflection',
  help: "The most that the wall bends inwards at full depth, from the engineer's cross-section.",
  unit: 'mm',
  min: 0,
  max: 5000,
};

export const wallDeflection: Method = {
  name: 'wall-deflection',
  label: 'Known wall deflection',
  description: 'You have the wall’s deflection from a 2D analysis; short walls get less of it.',
  mark: 'paper',
  implied: { by: [WALL_DEFLECTION], rank: RANK.ownInput },
  trough: 'concave',
  essentials: [WALL_DEFLECTION],
  factors: [SETTLEMENT_RATIO, { ...USE_PSR, fallback: true }],
  needs: [],
  peak: (work, stability) =>
    settlementFromDeflection(work, work.atStage(WALL_DEFLECTION), planeStrainRatio(work, stability, true)),
};
