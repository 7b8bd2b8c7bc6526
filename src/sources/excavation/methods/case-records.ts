import type { ChoiceInput, Inputs, NumberInput } from '../../../site/inputs.js';
import { phrase, quantity } from '../../../site/wording.js';
import { SHORING } from '../trench/inputs.js';
import { shoringOf } from '../trench/shoring.js';
import { CLOUGH_OROURKE, NGI, type TroughName } from '../troughs/troughs.js';
import { RANK, type Method } from './method.js';
import { MAX_HORIZONTAL, HORIZONTAL_RATIO } from '../troughs/horizontal.js';
import { SOIL, type SoilClass } from './soil-class.js';
import { isUnderpinned, SUPPORT_CLASS, supportClassOf, usualSupport, type SupportClass } from './support.js';
import { isDewatered } from './other-causes.js';
import { UNDERPIN_HORIZONTAL, UNDERPIN_SETTLEMENT, underpinnedPeak } from './underpinning.js';
import type { Citation, WallWorking } from './working.js';

type Drilling = 'none' | 'anchors' | 'piles' | 'both';

export const DRILLING: ChoiceInput<Drilling> = {
  type: 'choice',
  key: 'drilling',
  label: 'Drilling through the clay',
  help: 'Drilling for ground anchors or piles disturbs and drains soft clay, and can double or treble the settlement.',
  choices: [
    { value: 'none', label: 'None' },
    { value: 'anchors', label: 'For anchors' },
    { value: 'piles', label: 'For piles' },
    { value: 'both', label: 'For anchors and piles' },
  ],
  fallback: 'none',
};

/** Peaks in percent of the depth. */
interface Settlement {
  percent: number;
  trough: TroughName;
  from: Citation;
}
interface Row extends Settlement {
  horizontal: number;
  horizontalFrom: Citation;
}

const CIRIA: Citation = { source: 'CIRIA C580', mark: 'unchecked' };
const BRACED: Citation = { source: "0.6 of the undrilled settlement: O'Rourke 1981", mark: 'unchecked' };
const SHANGHAI: Citation = { source: '35 pits in Shanghai', mark: 'second-hand' };

// prettier-ignore
const ROWS: Record<Exclude<SoilClass, 'very-soft-clay'>, Record<SupportClass, Row>> = {
  sand: {
    stiff: { percent: 0.15, horizontal: 0.09, trough: 'records-sand', from: CLOUGH_OROURKE, horizontalFrom: BRACED },
    flexible: { percent: 0.3, horizontal: 0.18, trough: 'records-sand', from: CLOUGH_OROURKE, horizontalFrom: BRACED },
  },
  'stiff-clay': {
    stiff: { percent: 0.15, horizontal: 0.15, trough: 'records-stiff-clay', from: CLOUGH_OROURKE, horizontalFrom: CIRIA },
    flexible: { percent: 0.35, horizontal: 0.4, trough: 'records-stiff-clay', from: CIRIA, horizontalFrom: CIRIA },
  },
  'soft-clay': {
    stiff: { percent: 0.5, horizontal: 0.3, trough: 'records-soft-stiff', from: SHANGHAI, horizontalFrom: BRACED },
    flexible: { percent: 1, horizontal: 0.6, trough: 'records-soft-flexible', from: NGI, horizontalFrom: BRACED },
  },
};

const DRILLED: Record<Exclude<Drilling, 'none'>, Settlement> = {
  anchors: { percent: 2, trough: 'records-drilled', from: NGI },
  piles: { percent: 2, trough: 'records-drilled', from: NGI },
  both: { percent: 3, trough: 'records-both-drilled', from: NGI },
};

export function isSoftClay(inputs: Inputs): boolean {
  return inputs.has(SOIL) && ['soft-clay', 'very-soft-clay'].includes(inputs.choice(SOIL));
}

function undrilledRow(soil: SoilClass, support: SupportClass): Row {
  if (soil !== 'very-soft-clay') return ROWS[soil][support];
  const soft = ROWS['soft-clay'][support];
  const from: Citation = { source: `Twice the value for soft clay (${soft.from.source})`, mark: 'ours' };
  return { ...soft, percent: 2 * soft.percent, horizontal: 2 * soft.horizontal, from };
}

function rowOf(inputs: Inputs): Row {
  const row = undrilledRow(inputs.choice(SOIL), supportClassOf(inputs));
  const drilling = isSoftClay(inputs) ? inputs.choice(DRILLING) : 'none';
  return drilling === 'none' ? row : { ...row, ...DRILLED[drilling] };
}

function addWarnings(work: WallWorking, { trough }: Row): void {
  const { inputs } = work;
  const [support, usual] = [supportClassOf(inputs), usualSupport(inputs.properties)];
  if (isUnderpinned(inputs.properties)) {
    work.warn(
      'note',
      'underpinning-unchecked',
      'Underpinning moves the ground by the larger of an allowance for each lift and the records for a propped wall. The allowance is recalled from practice, and assumes good workmanship in dry ground that stands unsupported.',
    );
  } else if (!inputs.has(SUPPORT_CLASS) && shoringOf(inputs.properties)) {
    if (inputs.choice(SHORING) === 'none')
      work.warn(
        'caution',
        'unshored',
        'There are no records for a dig with no shoring, so those for a flexible wall are used. Its sides can also slip, which the figures do not show.',
      );
  } else if (!inputs.has(SUPPORT_CLASS) && !usual) {
    work.warn(
      'note',
      'support-assumed',
      'Nothing says how the wall is held, so it is taken as flexible. A stiff wall would about halve the movement.',
    );
  } else if (!inputs.has(SUPPORT_CLASS) && support === 'stiff') {
    work.warn(
      'note',
      'support-from-wall',
      'A concrete wall is taken as stiff, which needs props near its top. If it stands as a cantilever, choose flexible.',
    );
  } else if (support === 'stiff' && usual === 'flexible') {
    work.warn(
      'caution',
      'support-unlike-wall',
      'The wall is said to be stiff, but walls of its type are flexible in the records. It may move twice as much as shown.',
    );
  }
  if (trough === 'records-both-drilled') {
    work.warn(
      'caution',
      'drilling-often-passed',
      phrase`With both anchors and piles drilled, the records often pass this curve, and reach nearly ${quantity('largest', 4, '%')} of the depth.`,
    );
  }
  const isTotal = ['records-soft-flexible', 'records-drilled', 'records-both-drilled'].includes(trough);
  if (isTotal && isDewatered(inputs.properties)) {
    work.warn(
      'caution',
      'drainage-counted-twice',
      'These records are of total settlement, drainage included. The drawdown adds its own, so some is counted twice.',
    );
  }
}

export const caseRecords: Method = {
  name: 'case-records',
  label: 'Case records',
  description: 'What was measured beside pits in like soil, with walls held in a like way.',
  mark: 'second-hand',
  implied: { by: [SUPPORT_CLASS], rank: RANK.soil + 1 },
  essentials: [SOIL, SUPPORT_CLASS],
  factors: [],
  needs: [],
  // The stiff rows are means already, and the records give no mean for the rest of soft clay.
  typicalShare: (inputs) => (supportClassOf(inputs) === 'flexible' && !isSoftClay(inputs) ? 0.5 : 1),
  peak(work) {
    const { inputs, setting } = work;
    const row = rowOf(inputs);
    addWarnings(work, row);
    const peak = (
      label: string,
      symbol: string,
      percent: number,
      from: Citation,
      perLift: NumberInput,
    ): number => {
      const records_mm = work.step(
        label,
        percent * setting.depth_m * 10,
        'mm',
        `${symbol} = ${percent}% of H`,
        from,
      );
      return isUnderpinned(inputs.properties) ? underpinnedPeak(work, perLift, records_mm) : records_mm;
    };
    const ownHorizontal = inputs.has(MAX_HORIZONTAL) || inputs.has(HORIZONTAL_RATIO);
    return {
      settlement_mm: peak('Peak settlement', 'δv', row.percent, row.from, UNDERPIN_SETTLEMENT),
      horizontal_mm: ownHorizontal
        ? undefined
        : peak(MAX_HORIZONTAL.label, 'δh', row.horizontal, row.horizontalFrom, UNDERPIN_HORIZONTAL),
      trough: row.trough,
    };
  },
};
