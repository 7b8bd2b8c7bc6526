import type { ChoiceInput, NumberInput, TableInput } from '../../../site/inputs.js';
import { phrase, quantity } from '../../../site/wording.js';

export const UNIT_WEIGHT: NumberInput = {
  type: 'number',
  key: 'unit_weight_kn_m3',
  label: 'Soil unit weight',
  help: 'What a cubic metre of the soil weighs, with its water. Most soils are near 19 kN/m³.',
  unit: 'kN/m³',
  min: 10,
  max: 30,
  fallback: 19,
};

export const POISSON_RATIO: NumberInput = {
  type: 'number',
  key: 'poisson_ratio',
  label: "Poisson's ratio",
  help: 'How much the soil bulges sideways when squeezed. 0.3 suits most soils.',
  min: 0,
  max: 0.5,
  fallback: 0.3,
};

export const UNDRAINED_STRENGTH: NumberInput = {
  type: 'number',
  key: 'undrained_strength_kpa',
  label: 'Clay strength',
  help: 'Undrained shear strength, from the ground investigation. Use layers where it varies.',
  // Within the usual classes of consistency, which part at 12, 25, 50, 100 and 200 kPa.
  typical: {
    mark: 'unchecked',
    values: [
      { value: 10, label: 'Very soft clay' },
      { value: 20, label: 'Soft clay' },
      { value: 40, label: 'Medium clay' },
      { value: 75, label: 'Stiff clay' },
      { value: 150, label: 'Very stiff clay' },
    ],
  },
  unit: 'kPa',
  min: 1,
  max: 5000,
};

export const STRENGTH_RATIO: NumberInput = {
  type: 'number',
  key: 'strength_ratio',
  label: 'Strength ratio',
  help: 'For clay that gains strength with depth: its strength over the effective weight above it, 0.3 in Taipei.',
  min: 0.05,
  max: 3,
};

export const FRICTION_ANGLE: NumberInput = {
  type: 'number',
  key: 'friction_angle_deg',
  label: 'Friction angle',
  help: 'About 30° in loose sand and 38° in dense sand. Use 0° for clay.',
  unit: '°',
  min: 0,
  max: 50,
};

export const WATER_TABLE: NumberInput = {
  type: 'number',
  key: 'water_table_m',
  label: 'Depth to groundwater',
  help: 'Below the surface, outside the excavation.',
  unit: 'm',
  min: 0,
  max: 1000,
  fallback: 2,
};

export const SURCHARGE: NumberInput = {
  type: 'number',
  key: 'surcharge_kpa',
  label: 'Load beside the wall',
  help: phrase`Traffic, cranes, spoil and buildings, for the stability checks. A street is about ${quantity('street', 10, 'kPa')}.`,
  unit: 'kPa',
  min: 0,
  max: 2000,
  fallback: 0,
};

export const THICKNESS: NumberInput = {
  type: 'number',
  key: 'thickness_m',
  label: 'Thickness',
  unit: 'm',
  min: 0.05,
  max: 1000,
};

export const LAYER_SOIL: ChoiceInput<'sand' | 'clay' | 'hard'> = {
  type: 'choice',
  key: 'soil',
  label: 'Soil',
  choices: [
    { value: 'sand', label: 'Sand, gravel or fill' },
    { value: 'clay', label: 'Clay or silt' },
    { value: 'hard', label: 'Rock or hard ground' },
  ],
};

export const SOIL_LAYERS: TableInput = {
  type: 'table',
  key: 'soil_layers',
  label: 'Soil layers',
  help: 'From the surface down, as in a borehole log. Clay needs a strength or a strength ratio. The last layer goes on for ever.',
  columns: [THICKNESS, LAYER_SOIL, UNIT_WEIGHT, UNDRAINED_STRENGTH, FRICTION_ANGLE, STRENGTH_RATIO],
};
