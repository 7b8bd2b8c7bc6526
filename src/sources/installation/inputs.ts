import { Inputs, type InputGroup, type NumberInput, type SwitchInput } from '../../site/inputs.js';
import type { Properties } from '../../site/types.js';
import { orElse } from '../excavation/or-else.js';

export const INSTALLATION: SwitchInput = {
  type: 'switch',
  key: 'wall_installation',
  label: 'Count building the walls',
  help: "The ground moves while piles or panels are dug, before the pit is. It goes by the wall's type and the depth of its foot.",
  fallback: false,
};

const share = { type: 'number', unit: '%', min: 0, max: 2 } as const;
const reach = { type: 'number', min: 0.5, max: 5 } as const;

/** In the order of a row of `USUAL`. */
export const FIGURES: NumberInput[] = [
  {
    ...share,
    key: 'installation_settlement_percent',
    label: 'Settlement at the wall',
    help: "As a share of the depth of the wall's foot.",
  },
  {
    ...reach,
    key: 'installation_settlement_reach',
    label: 'Reach of the settlement',
    help: "In depths of the wall's foot.",
  },
  {
    ...share,
    key: 'installation_horizontal_percent',
    label: 'Movement towards the wall',
    help: "At the wall, as a share of the depth of the wall's foot.",
  },
  {
    ...reach,
    key: 'installation_horizontal_reach',
    label: 'Reach of that movement',
    help: "In depths of the wall's foot.",
  },
];

/** CIRIA C580's figures for stiff clay, by wall type. */
export const USUAL: Record<string, number[] | undefined> = {
  contiguous: [0.04, 2, 0.04, 1.5],
  secant: [0.05, 2, 0.08, 1.5],
  diaphragm: [0.05, 1.5, 0.05, 1.5],
};

export function installationForm(properties: Properties): InputGroup[] {
  const isOn = orElse(() => new Inputs(properties).switch(INSTALLATION), false);
  return [
    { id: 'installation', title: 'Building the walls', inputs: [INSTALLATION, ...(isOn ? FIGURES : [])] },
  ];
}
