import {
  Inputs,
  type ChoiceInput,
  type InputGroup,
  type NumberInput,
  type TableInput,
} from '../../site/inputs.js';
import type { Properties } from '../../site/types.js';
import { isDewatered } from '../excavation/methods/other-causes.js';
import { orElse } from '../excavation/or-else.js';
import { SOIL_LAYERS } from '../excavation/stability/soil-inputs.js';
import { DEEPEST_ROCK_M } from './stored-raster.js';

const metres = { type: 'number', unit: 'm' } as const;

export const DRAWDOWN: NumberInput = {
  ...metres,
  key: 'drawdown_m',
  label: 'Fall of the groundwater',
  help: 'Just outside the wall, which can be far less than inside the pit. Left blank, nothing is drained.',
  min: 0,
  max: 100,
};
export const BEDROCK_DEPTH: NumberInput = {
  ...metres,
  key: 'bedrock_depth_m',
  label: 'Depth to rock',
  help: 'From the ground surface to the bottom of the clay, as a positive number.',
  min: 0,
  max: DEEPEST_ROCK_M,
};
export const PROFILE: ChoiceInput<'linear' | 'log' | 'leaky'> = {
  type: 'choice',
  key: 'drawdown_profile',
  label: 'How the fall fades',
  help: 'With distance from the pit. The straight line is fitted to records from Oslo.',
  choices: [
    { value: 'linear', label: 'In a straight line' },
    { value: 'log', label: 'As round a well (Thiem)' },
    { value: 'leaky', label: 'Under leaking clay (de Glee)' },
  ],
  fallback: 'linear',
};
export const REACH: NumberInput = {
  ...metres,
  key: 'drawdown_reach_m',
  label: 'Reach of the fall',
  help: 'From the wall to where the groundwater is unchanged. Left blank, it is 50 times the fall.',
  min: 5,
  max: 5000,
};
export const AQUIFER_PERMEABILITY: NumberInput = {
  type: 'number',
  key: 'aquifer_permeability_m_s',
  label: 'Permeability of the layer that drains',
  help: 'Of the sand, gravel or broken rock, never of the clay. It gives the reach, unless you give one.',
  unit: 'm/s',
  min: 1e-12,
  max: 1,
};
export const LEAKAGE_LENGTH: NumberInput = {
  ...metres,
  key: 'leakage_length_m',
  label: 'Leakage length',
  help: 'From a pumping test. Beside a long pit the fall drops to 37% over this distance.',
  min: 2,
  max: 2000,
};
export const DRAINAGE: ChoiceInput<'underdrained' | 'water-table'> = {
  type: 'choice',
  key: 'drainage',
  label: 'What is drained',
  help: 'Lowering the water table loads all of the clay, and settles it more.',
  choices: [
    { value: 'underdrained', label: 'A layer under the clay' },
    { value: 'water-table', label: 'The water table itself' },
  ],
  fallback: 'underdrained',
};
export const DURATION: NumberInput = {
  type: 'number',
  key: 'duration_days',
  label: 'Days of pumping',
  help: 'Left blank, the clay is given all the time it needs.',
  min: 1,
  max: 365_250,
};
export const CLAY_PERMEABILITY: NumberInput = {
  ...AQUIFER_PERMEABILITY,
  key: 'clay_permeability_m_s',
  label: 'Permeability of the clay',
  help: 'It sets how fast the clay settles, and not how much.',
  max: 1e-4,
  fallback: 1e-9,
};
export const CRUST: NumberInput = {
  ...metres,
  key: 'crust_m',
  label: 'Depth to the soft clay',
  help: 'The fill and dry crust above it do not compress.',
  min: 0,
  max: 100,
  fallback: 5,
};
export const OCR: NumberInput = {
  type: 'number',
  key: 'ocr',
  label: 'Overconsolidation ratio',
  help: 'The most load that the clay has ever carried, over its load today. Past that it is much softer.',
  min: 1,
  max: 50,
  fallback: 1.2,
};
export const MODULUS_NUMBER: NumberInput = {
  type: 'number',
  key: 'modulus_number',
  label: 'Modulus number',
  help: "Janbu's m, from an oedometer test: about 15 in soft clay. Higher is stiffer.",
  min: 2,
  max: 1000,
  fallback: 15,
};
export const REFERENCE_STRESS: NumberInput = {
  type: 'number',
  key: 'reference_stress_kpa',
  label: 'Reference stress',
  help: "Janbu's pr, for sensitive clay. Leave it blank unless a test gives it.",
  unit: 'kPa',
  min: 0,
  max: 1000,
};
export const CONSTRAINED_MODULUS: NumberInput = {
  type: 'number',
  key: 'constrained_modulus_mpa',
  label: 'Constrained modulus',
  help: 'One stiffness at every load. It replaces the modulus number and the compression index.',
  unit: 'MPa',
  min: 0.1,
  max: 10_000,
};
export const COMPRESSION_INDEX: NumberInput = {
  type: 'number',
  key: 'compression_index',
  label: 'Compression index, Cc',
  help: 'With the void ratio, it replaces the modulus number.',
  min: 0.005,
  max: 15,
};
export const RECOMPRESSION_INDEX: NumberInput = {
  type: 'number',
  key: 'recompression_index',
  label: 'Recompression index, Cr',
  help: 'Left blank, it is a tenth of Cc.',
  min: 0.0005,
  max: 3,
};
export const VOID_RATIO: NumberInput = {
  type: 'number',
  key: 'void_ratio',
  label: 'Void ratio, e0',
  help: 'The volume of the pores over that of the grains.',
  min: 0.1,
  max: 25,
  fallback: 1,
};

/** The excavation's own columns come first, so that rows given as lists keep their meaning. */
export const CLAY_LAYERS: TableInput = {
  ...SOIL_LAYERS,
  columns: [
    ...SOIL_LAYERS.columns,
    ...[OCR, MODULUS_NUMBER, CONSTRAINED_MODULUS, COMPRESSION_INDEX, RECOMPRESSION_INDEX, VOID_RATIO].map(
      (column) => ({ ...column, fallback: undefined }),
    ),
  ],
};

export function dewateringForm(properties: Properties): InputGroup[] {
  const group = { id: 'dewatering', title: 'Dewatering' };
  if (!isDewatered(properties)) return [{ ...group, inputs: [DRAWDOWN, BEDROCK_DEPTH] }];
  const inputs = new Inputs(properties);
  const reach = { linear: [REACH], log: [REACH, AQUIFER_PERMEABILITY], leaky: [LEAKAGE_LENGTH] }[
    orElse(() => inputs.choice(PROFILE), 'linear')
  ];
  const stiffness = inputs.has(CONSTRAINED_MODULUS)
    ? []
    : inputs.has(COMPRESSION_INDEX)
      ? [OCR, COMPRESSION_INDEX, RECOMPRESSION_INDEX, VOID_RATIO]
      : [OCR, MODULUS_NUMBER, REFERENCE_STRESS, COMPRESSION_INDEX];
  return [
    { ...group, inputs: [DRAWDOWN, BEDROCK_DEPTH, DURATION, DRAINAGE, PROFILE, ...reach] },
    {
      id: 'clay',
      title: 'Clay that is drained',
      inputs: [CRUST, ...stiffness, CONSTRAINED_MODULUS, CLAY_PERMEABILITY, CLAY_LAYERS],
    },
  ];
}
