import type { ChoiceInput, NumberInput, SwitchInput } from '../../../site/inputs.js';
import type { Properties } from '../../../site/types.js';

/** The kinds of feature that are dug from the surface. */
export const DUG_KINDS = ['excavation', 'trench'];

export const isTrench = ({ kind }: Properties): boolean =>
  typeof kind === 'string' && kind.trim().toLowerCase() === 'trench';

export const WIDTH: NumberInput = {
  type: 'number',
  key: 'width_m',
  label: 'Width',
  unit: 'm',
  min: 0.2,
  max: 50,
  help: 'From one side to the other. The line runs along its middle.',
};

export type Shoring = 'stiff' | 'flexible' | 'none';

export const SHORING: ChoiceInput<Shoring> = {
  type: 'choice',
  key: 'shoring',
  label: 'Shoring',
  help: 'What holds the sides. A trench box or propped sheets are flexible. With none, the ground beside the trench can slip into it.',
  choices: [
    { value: 'none', label: 'None' },
    { value: 'flexible', label: 'Flexible: a box or sheets' },
    { value: 'stiff', label: 'Stiff: propped concrete' },
  ],
  fallback: 'none',
};

/** The same for a pit, whose wall has inputs of its own. */
export const UNSHORED: SwitchInput = {
  type: 'switch',
  key: 'unshored',
  label: 'Dug with no shoring',
  help: 'Pipes in the wedge of ground that could slip into the pit then need action.',
};
