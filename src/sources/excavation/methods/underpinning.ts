import type { NumberInput } from '../../../site/inputs.js';
import type { Citation, WallWorking } from './working.js';

const PRACTICE: Citation = { source: 'Usual practice in London', mark: 'unchecked' };

export const UNDERPIN_LIFTS: NumberInput = {
  type: 'number',
  key: 'underpin_lifts',
  label: 'Lifts of underpinning',
  help: 'How many times the wall is dug under and extended. One lift is usual for one storey of basement.',
  min: 1,
  max: 10,
  fallback: 1,
};
const perLift = { type: 'number', unit: 'mm', min: 0, max: 100, fallback: 5 } as const;
export const UNDERPIN_SETTLEMENT: NumberInput = {
  ...perLift,
  key: 'underpin_settlement_mm',
  label: 'Settlement for each lift',
};
export const UNDERPIN_HORIZONTAL: NumberInput = {
  ...perLift,
  key: 'underpin_horizontal_mm',
  label: 'Sideways movement for each lift',
};

/** The larger of the records' peak and what the lifts so far allow for. */
export function underpinnedPeak(work: WallWorking, each: NumberInput, records_mm: number): number {
  const { inputs, setting } = work;
  const lifts = (inputs.number(UNDERPIN_LIFTS) * setting.depth_m) / setting.final_depth_m;
  const label = `${each === UNDERPIN_SETTLEMENT ? 'Settlement' : 'Sideways movement'} from underpinning`;
  const equation = `lifts × ${each.key}; used if larger than the records’ peak`;
  return Math.max(records_mm, work.step(label, lifts * inputs.number(each), 'mm', equation, PRACTICE));
}
