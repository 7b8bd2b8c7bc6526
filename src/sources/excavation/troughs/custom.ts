import { inputError } from '../../../site/errors.js';
import type { NumberInput, TableInput } from '../../../site/inputs.js';
import { phrase, quantity } from '../../../site/wording.js';
import type { WallWorking } from '../methods/working.js';
import type { Trough } from '../types.js';
import { polyline } from './shapes.js';

const DISTANCE: NumberInput = {
  type: 'number',
  key: 'distance_m',
  label: 'Distance behind the wall',
  unit: 'm',
  min: 0,
  max: 2000,
};
const MOVEMENT: NumberInput = {
  type: 'number',
  key: 'movement',
  label: 'Movement, in any unit',
  min: 0,
  max: 10_000,
};

export function pointsInput(key: string, label: string): TableInput {
  return {
    type: 'table',
    key,
    label,
    help: 'Movement against distance at full depth, such as from a finite element run. Only the shape counts: the largest value is scaled to the peak.',
    columns: [DISTANCE, MOVEMENT],
  };
}

/** The user's points, scaled to a peak of 1. At an early stage their distances shrink with the depth. */
export function customTrough(work: WallWorking, input: TableInput): Trough {
  const { key } = input;
  const points = work.inputs
    .table(input, (row): [number, number] => [row.number(DISTANCE), row.number(MOVEMENT)])
    .sort((a, b) => a[0] - b[0]);
  const largest = points.reduce((most, [, movement]) => Math.max(most, movement), 0);
  if (points.length < 2 || largest === 0) {
    throw inputError(
      'too-few-points',
      `A custom shape needs ${key}: two or more [distance_m, movement] pairs that are not all zero, such as [[0, 20], [6, 35], [40, 0]].`,
      { field: key },
    );
  }
  const repeated = points.find(([distance], i) => i > 0 && distance === points[i - 1][0]);
  if (repeated) {
    throw inputError(
      'repeated-point',
      phrase`${key} has two points at ${quantity('distance', repeated[0], 'm')}. Keep one: a step in the ground would show as false damage.`,
      { field: key },
    );
  }

  const { depth_m, final_depth_m } = work.setting;
  while (points[points.length - 1][1] === 0 && points[points.length - 2][1] === 0) points.pop();
  const [last, movement] = points[points.length - 1];
  if (movement > 0) {
    const end = last + Math.max(final_depth_m, (last * movement) / largest);
    points.push([end, 0]);
    work.warn(
      'caution',
      `${key}-open`,
      phrase`The last of your ${input.label.toLowerCase()} is not zero, so the shape is carried on to zero at ${quantity('reach', end, 'm')}. Add a last point of zero to set the reach yourself.`,
    );
  }
  const shares = points.map(([distance, value]) => [distance, value / largest] as const);
  return polyline('custom', shares, Math.min(1, depth_m / final_depth_m));
}
