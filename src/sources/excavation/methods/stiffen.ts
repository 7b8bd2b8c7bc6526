import { merged } from '../../../site/features.js';
import { Inputs, type NumberInput } from '../../../site/inputs.js';
import type { Properties } from '../../../site/types.js';
import { phrase, quantity, type Wording } from '../../../site/wording.js';
import { DEPTH } from '../inputs.js';
import { RELATIVE_STIFFNESS } from '../troughs/boone.js';
import { MAX_HORIZONTAL } from '../troughs/horizontal.js';
import { isTrench, SHORING } from '../trench/inputs.js';
import { beaino } from './beaino.js';
import { caseRecords, DRILLING, isSoftClay } from './case-records.js';
import { FIT_FACTOR } from './fit-factor.js';
import { given, MAX_SETTLEMENT } from './given.js';
import { methodOf } from './methods.js';
import { SETTLEMENT_PERCENT, soilClass } from './soil-class.js';
import { requireStiffness, SUPPORT_CLASS, supportClassOf, usualSupport, WALL_TYPE } from './support.js';
import { taipei } from './taipei.js';
import { WallWorking } from './working.js';

/** In the case records a stiff wall settles 0.43 to 0.5 of a flexible one. This is the least gain. */
const STIFF_OVER_FLEXIBLE = 0.5;
const THICKNESSES_M = [0.8, 1.2];
/** Less than this gain in stiffness is no alternative worth drawing. */
const LEAST_GAIN = 2;

const ALREADY_STIFF = 'The wall is already stiff: propped concrete, the stiffest class in the case records.';
const DIAPHRAGM: Properties = {
  wall_type: 'diaphragm',
  wall_thickness_m: undefined,
  pile_spacing_m: undefined,
  wall_ei_knm2_m: undefined,
  system_stiffness: undefined,
};

export interface Stiffening {
  /** Left out when the wall stays as it is. */
  changes?: Properties;
  /** What the present wall needs first, so that both are judged by one method. */
  baseline?: Properties;
  /** True where the user's own figure was scaled, and nothing was worked out. */
  isScaled?: boolean;
  /** What was changed and what to bear in mind, or why nothing was. */
  notes: Wording[];
}

/** Steel does not become stiff by being called so, so a wall of a flexible type changes its type too. */
function stiffClass(properties: Properties): Properties {
  return { support_class: 'stiff', ...(usualSupport(properties) === 'flexible' && DIAPHRAGM) };
}

function byRecords(inputs: Inputs): Stiffening {
  if (supportClassOf(inputs) === 'stiff') return { notes: [ALREADY_STIFF] };
  const isDrilled = isSoftClay(inputs) && inputs.choice(DRILLING) !== 'none';
  return {
    changes: { method: caseRecords.name, ...stiffClass(inputs.properties) },
    notes: [
      'A flexible wall becomes a stiff one: concrete, propped near its top.',
      ...(isDrilled
        ? ['Drilling through the clay governs the settlement, so only the sideways movement falls.']
        : []),
    ],
  };
}

function byScaling(inputs: Inputs, method: string, figure: NumberInput): Stiffening {
  if (!inputs.has(SUPPORT_CLASS) && !inputs.has(WALL_TYPE))
    return {
      notes: [
        'A settlement that was typed in or fitted stays as it is, because nothing says which wall it is for. If that is a steel wall, choose its type under “Wall and supports”, and try again.',
      ],
    };
  if (supportClassOf(inputs) === 'stiff') return { notes: [ALREADY_STIFF] };
  const halved = [figure, MAX_HORIZONTAL]
    .filter((input) => inputs.has(input))
    .map((input) => [input.key, STIFF_OVER_FLEXIBLE * inputs.number(input)]);
  return {
    changes: { method, ...stiffClass(inputs.properties), ...Object.fromEntries(halved) },
    isScaled: true,
    notes: [
      'The settlement that was typed in or fitted is halved, as a stiff wall halves it in the case records. This is a rule of thumb: ask the engineer for a figure.',
    ],
  };
}

function stiffnessOf(properties: Properties): number {
  const depth_m = new Inputs(properties).number(DEPTH);
  const size = { depth_m, final_depth_m: depth_m, length_m: depth_m, width_m: depth_m };
  return requireStiffness(new WallWorking({ properties, ...size, closed: false, neighbours: () => [] }));
}

function byStiffness({ properties }: Inputs, method: string): Stiffening {
  const now = stiffnessOf(properties);
  for (const wall_thickness_m of THICKNESSES_M) {
    const changes = { method, ...DIAPHRAGM, wall_thickness_m, support_class: undefined };
    const gain = stiffnessOf(merged(properties, changes)) / now;
    if (gain < LEAST_GAIN) continue;
    const [thickness, times] = [quantity('thickness', wall_thickness_m, 'm'), Number(gain.toPrecision(2))];
    return {
      changes,
      notes: [
        phrase`The wall becomes a concrete diaphragm wall ${thickness} thick, about ${times} times as stiff.`,
      ],
    };
  }
  const thickest = quantity('thickness', Math.max(...THICKNESSES_M), 'm');
  return {
    notes: [
      phrase`The wall is already stiff: a concrete diaphragm wall ${thickest} thick would not double its stiffness.`,
    ],
  };
}

function byMethod(inputs: Inputs): Stiffening {
  const method = methodOf(inputs);
  const cannot = (why: string): Stiffening => ({ notes: [`The method “${method.label}” ${why}`] });
  if (method === caseRecords && isTrench(inputs.properties) && inputs.choice(SHORING) !== 'stiff')
    return {
      changes: { [SHORING.key]: 'stiff', support_class: undefined },
      notes: ['The trench gets stiff shoring.'],
    };
  if (method === caseRecords) return byRecords(inputs);
  if (method === given) return byScaling(inputs, method.name, MAX_SETTLEMENT);
  if (method === soilClass) {
    if (inputs.has(SETTLEMENT_PERCENT)) return byScaling(inputs, method.name, SETTLEMENT_PERCENT);
    const { changes, notes } = byRecords(inputs);
    const why = `The method “${method.label}” takes no account of the wall, so both walls are worked out by “${caseRecords.label}”. Your design is kept as it was.`;
    return changes ? { changes, baseline: { method: caseRecords.name }, notes: [...notes, why] } : { notes };
  }
  if (method === taipei) return cannot('is of concrete diaphragm walls, which are already stiff.');
  if (method === beaino)
    return cannot(
      'gives no settlement at all behind a stiff wall, which is not to be believed. Choose another method first.',
    );
  return method.needs.includes('stiffness') && !inputs.has(RELATIVE_STIFFNESS)
    ? byStiffness(inputs, method.name)
    : cannot(
        'starts from the engineer’s own figure for this wall. Ask for that of a stiffer one, and type it into a copy of the design.',
      );
}

/** How to make one wall stiffer in the terms of its own method. */
export function stiffen(properties: Properties): Stiffening {
  const inputs = new Inputs(properties);
  const found = byMethod(inputs);
  if (!found.changes || found.isScaled) return found;
  if (inputs.has(FIT_FACTOR))
    found.notes.push('The correction from readings is kept, though it was measured behind the present wall.');
  if (inputs.has(MAX_HORIZONTAL)) found.notes.push('Your own figure for the sideways movement is kept.');
  return found;
}
