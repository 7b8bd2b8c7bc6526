import { HEAVE, SHEAR_WAVE_VELOCITY, SOIL_MODULUS } from '../heave/inputs.js';
import { DEPTH } from '../inputs.js';
import { Inputs, type Input, type InputGroup } from '../../../site/inputs.js';
import type { Properties } from '../../../site/types.js';
import type { Wording } from '../../../site/wording.js';
import { heaveIsOn } from '../heave/heave.js';
import { orElse } from '../or-else.js';
import {
  POISSON_RATIO,
  SOIL_LAYERS,
  SURCHARGE,
  UNDRAINED_STRENGTH,
  UNIT_WEIGHT,
  WATER_TABLE,
} from '../stability/soil-inputs.js';
import { FS_BASAL_HEAVE } from '../stability/stability.js';
import { UNSHORED } from '../trench/inputs.js';
import {
  HORIZONTAL_POINTS,
  HORIZONTAL_RATIO,
  HORIZONTAL_SHAPE,
  MAX_HORIZONTAL,
} from '../troughs/horizontal.js';
import { TROUGH, TROUGH_POINTS, troughInputs, type TroughName } from '../troughs/troughs.js';
import { caseRecords, DRILLING, isSoftClay } from './case-records.js';
import { FIT_FACTOR } from './fit-factor.js';
import { whyIgnored } from './ignored.js';
import type { Method } from './method.js';
import { likelyMethod, METHOD } from './methods.js';
import { NEIGHBOUR_SURCHARGE } from './neighbours.js';
import { SOIL } from './soil-class.js';
import {
  hasPiles,
  isUnderpinned,
  LOWEST_SUPPORT,
  PILE_SPACING,
  SUPPORT_CLASS,
  SUPPORT_SPACING,
  SYSTEM_STIFFNESS,
  WALL_DEPTH,
  WALL_EI,
  WALL_MOMENT,
  WALL_THICKNESS,
  WALL_TYPE,
} from './support.js';
import { UNDERPIN_HORIZONTAL, UNDERPIN_LIFTS, UNDERPIN_SETTLEMENT } from './underpinning.js';

/** `ignored` says why the value that was typed does not change the movement. */
type FormInput = Input & { ignored?: Wording };

interface FormGroup extends InputGroup {
  inputs: FormInput[];
}

function when(condition: boolean, ...inputs: Input[]): Input[] {
  return condition ? inputs : [];
}

/** Of the ways to give what a method needs, the one in use, or else the simplest. */
function neededInputs({ needs }: Method, inputs: Inputs): Input[] {
  const stiffness = [SYSTEM_STIFFNESS, WALL_EI].find((input) => inputs.has(input)) ?? WALL_TYPE;
  const layered = orElse(() => inputs.table(SOIL_LAYERS, () => true).length > 0, true);
  return [
    ...when(needs.includes('stiffness'), stiffness, ...when(stiffness !== SYSTEM_STIFFNESS, SUPPORT_SPACING)),
    ...when(
      needs.includes('strength') && (inputs.has(FS_BASAL_HEAVE) || !layered),
      inputs.has(FS_BASAL_HEAVE) ? FS_BASAL_HEAVE : UNDRAINED_STRENGTH,
    ),
  ];
}

/** The inputs that matter for an excavation or a wall, in groups. The first group is enough for an answer. */
export function excavationForm(properties: Properties): FormGroup[] {
  const inputs = new Inputs(properties);
  const method = likelyMethod(inputs);
  const trough = orElse<TroughName>(
    () => inputs.choice(TROUGH, inputs.has(TROUGH_POINTS) ? 'custom' : method.trough),
    'concave',
  );
  const ownHorizontal = orElse(
    () => inputs.choice(HORIZONTAL_SHAPE) === 'custom',
    inputs.has(HORIZONTAL_POINTS),
  );
  const piles = orElse(() => hasPiles(inputs.choice(WALL_TYPE)), false);
  const heave = orElse(() => heaveIsOn(properties), false);
  const choice = { ...METHOD, fallback: method.name };
  // The first answer asks plain questions only, so there the choice of method comes second.
  const plain = method === caseRecords;
  const underpinned = plain && isUnderpinned(properties);
  const drilled = plain && orElse(() => isSoftClay(inputs), false);

  const groups: InputGroup[] = [
    {
      id: 'essentials',
      title: 'Excavation',
      inputs: [
        DEPTH,
        ...when(!plain, choice),
        ...method.essentials,
        ...when(underpinned, UNDERPIN_LIFTS),
        ...when(drilled, DRILLING),
        ...neededInputs(method, inputs),
      ],
    },
    { id: 'method', title: 'Other methods', inputs: [choice] },
    {
      id: 'wall',
      title: 'Wall and supports',
      inputs: [
        ...[SUPPORT_CLASS, DRILLING].filter((input) => inputs.has(input)),
        WALL_TYPE,
        ...when(underpinned, UNDERPIN_SETTLEMENT, UNDERPIN_HORIZONTAL),
        WALL_THICKNESS,
        ...when(piles, PILE_SPACING),
        SUPPORT_SPACING,
        WALL_DEPTH,
        ...when(inputs.has(WALL_DEPTH), LOWEST_SUPPORT, WALL_MOMENT),
        WALL_EI,
        SYSTEM_STIFFNESS,
        UNSHORED,
      ],
    },
    {
      id: 'ground',
      title: 'Ground and stability',
      inputs: [SOIL, UNDRAINED_STRENGTH, UNIT_WEIGHT, WATER_TABLE, SOIL_LAYERS, SURCHARGE, FS_BASAL_HEAVE],
    },
    {
      id: 'factors',
      title: 'Method factors',
      inputs: [
        ...method.factors,
        ...when(!method.peakIsGiven, NEIGHBOUR_SURCHARGE, ...when(inputs.has(FIT_FACTOR), FIT_FACTOR)),
      ],
    },
    {
      id: 'shape',
      title: 'Shape of the movement',
      inputs: [
        { ...TROUGH, fallback: method.trough },
        ...troughInputs(trough),
        MAX_HORIZONTAL,
        ...when(!inputs.has(MAX_HORIZONTAL), HORIZONTAL_RATIO),
        HORIZONTAL_SHAPE,
        ...when(ownHorizontal, HORIZONTAL_POINTS),
      ],
    },
    {
      id: 'heave',
      title: 'Heave',
      inputs: [
        { ...HEAVE, fallback: method.heaves ?? false },
        ...when(heave, SHEAR_WAVE_VELOCITY, SOIL_MODULUS, POISSON_RATIO),
      ],
    },
  ];

  const whyNot = whyIgnored(properties);
  const marked = (input: Input): FormInput => {
    const ignored = whyNot(input);
    return ignored ? { ...input, ignored } : input;
  };
  // Each input stands once, in the first group that has it.
  const seen = new Set<string>();
  return groups
    .map((group) => ({
      ...group,
      inputs: group.inputs.filter(({ key }) => !seen.has(key) && seen.add(key)).map(marked),
    }))
    .filter((group) => group.inputs.length > 0);
}
