import type { ChoiceInput, NumberInput } from '../../../site/inputs.js';
import { OURS, type WallWorking } from '../methods/working.js';
import type { Estimate, Trough } from '../types.js';
import { customTrough, pointsInput } from './custom.js';
import { polyline } from './shapes.js';

export const MAX_HORIZONTAL: NumberInput = {
  type: 'number',
  key: 'max_horizontal_mm',
  label: 'Peak horizontal movement',
  help: 'The most that the surface slides towards the excavation. Left blank, it comes from the case records, or else equals the peak settlement.',
  unit: 'mm',
  min: 0,
  max: 5000,
};

export const HORIZONTAL_RATIO: NumberInput = {
  type: 'number',
  key: 'horizontal_ratio',
  label: 'Horizontal movement over settlement',
  help: 'Another way to give the horizontal peak, which follows the settlement as the design changes.',
  min: 0,
  max: 10,
};

export const HORIZONTAL_SHAPE: ChoiceInput<'trough' | 'linear' | 'custom'> = {
  type: 'choice',
  key: 'horizontal_shape',
  label: 'Horizontal shape',
  help: 'Left blank, the case records fall straight. Otherwise buildings and pipes take the worse of the first two.',
  choices: [
    { value: 'trough', label: 'Same as the settlement' },
    { value: 'linear', label: 'Straight fall from the wall' },
    { value: 'custom', label: 'Your own points' },
  ],
};

export const HORIZONTAL_POINTS = pointsInput('horizontal_points', 'Horizontal points');

/** Troughs that already fall straight from the wall, so that there is no second shape to try. */
const STRAIGHT = new Set(['sand', 'stiff-clay']);

export function horizontalPeak(work: WallWorking, settlement_mm: number, own_mm?: number): number {
  if (work.inputs.has(MAX_HORIZONTAL)) return work.atStage(MAX_HORIZONTAL);
  if (own_mm !== undefined && !work.inputs.has(HORIZONTAL_RATIO)) return own_mm;
  return work.step(
    MAX_HORIZONTAL.label,
    work.inputs.number(HORIZONTAL_RATIO, 1) * settlement_mm,
    'mm',
    'δh = ratio × δv',
    OURS,
  );
}

export function horizontalShapes(
  work: WallWorking,
  trough: Trough,
): Pick<Estimate, 'horizontal' | 'otherHorizontal'> {
  const { inputs } = work;
  const linear = polyline(
    'linear',
    [
      [0, 1],
      [1, 0],
    ],
    trough.reach_m,
  );
  if (!inputs.has(HORIZONTAL_SHAPE) && !inputs.has(HORIZONTAL_POINTS)) {
    if (trough.horizontal) return { horizontal: trough.horizontal, otherHorizontal: null };
    return { horizontal: trough, otherHorizontal: STRAIGHT.has(trough.name) ? null : linear };
  }
  const shape = inputs.choice(HORIZONTAL_SHAPE, 'custom');
  if (shape === 'custom') return { horizontal: customTrough(work, HORIZONTAL_POINTS), otherHorizontal: null };
  return { horizontal: shape === 'linear' ? linear : trough, otherHorizontal: null };
}
