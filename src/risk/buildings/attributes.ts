import { InputError } from '../../site/errors.js';
import type { ChoiceInput, Input, NumberInput, SwitchInput } from '../../site/inputs.js';
import { remember } from '../../site/memo.js';
import type { UsedInput, Warning } from '../../site/notes.js';
import { parseQuantity } from '../../site/numbers.js';
import type { Properties } from '../../site/types.js';
import { Attributes, firstGiven, meaningOf, wordsOf } from '../attributes.js';

export type Structure = 'masonry' | 'frame';

const STOREY_M = 3;
const USUAL_STOREYS = 3;
/** From this height, shallow footings are unlikely enough to mention. */
const TALL_M = 30;

const HEIGHT: NumberInput = {
  type: 'number',
  key: 'height_m',
  label: 'Height',
  help: 'From the ground to the eaves. When blank, each storey counts as 3 m.',
  unit: 'm',
  min: 1,
  max: 1000,
};
const STOREYS: NumberInput = {
  type: 'number',
  key: 'storeys',
  label: 'Storeys',
  help: 'Floors above ground.',
  min: 0.5,
  max: 250,
  fallback: USUAL_STOREYS,
};
const STRUCTURE: ChoiceInput<Structure> = {
  type: 'choice',
  key: 'structure',
  label: 'Structure',
  help: 'What carries the floors: brick or stone walls, or a frame of steel, concrete or timber.',
  choices: [
    { value: 'masonry', label: 'Masonry' },
    { value: 'frame', label: 'Frame' },
  ],
  fallback: 'masonry',
};
const FOUNDATION: ChoiceInput<'shallow' | 'piles'> = {
  type: 'choice',
  key: 'foundation',
  label: 'Foundation',
  help: 'A building on piles does not follow the surface, so it gets no damage category.',
  choices: [
    { value: 'shallow', label: 'Shallow footings or raft' },
    { value: 'piles', label: 'Piles or caissons' },
  ],
  fallback: 'shallow',
};
const STIFF_FLOORS: SwitchInput = {
  type: 'switch',
  key: 'stiff_floors',
  label: 'Stiff floors',
  help: 'A reinforced slab or tied footings keep the ground from stretching the building, so horizontal strain is left out.',
};
const SENSITIVE: SwitchInput = {
  type: 'switch',
  key: 'sensitive',
  label: 'Sensitive or historic',
  help: 'Raises the building for review whenever the ground under it moves.',
};

export const BUILDING_INPUTS: Input[] = [HEIGHT, STOREYS, STRUCTURE, FOUNDATION, STIFF_FLOORS, SENSITIVE];

const HEIGHT_KEYS = ['height_m', 'height', 'building:height'];
const STOREY_KEYS = ['storeys', 'building:levels', 'levels', 'stories', 'floors'];
const STRUCTURES: [RegExp, Structure][] = [
  [/\b(masonry|brick|bricks|brickwork|stone|block|urm|load ?bearing)\b/, 'masonry'],
  [/\b(frame|framed|steel|concrete|rc|timber|wood)\b/, 'frame'],
];
const FOUNDATIONS: [RegExp, string][] = [
  [/\b(no|not|without) pile/, 'shallow'],
  [/\b((micro|mini)?pil(e|es|ed|ing)|caissons?|deep|drilled|bored)\b/, 'piles'],
  [/\b(shallow|raft|mat|strips?|pads?|spread|footings?|slab)\b/, 'shallow'],
];

function usable(given: unknown, { unit, min, max }: NumberInput): number | undefined {
  try {
    const value = typeof given === 'string' ? parseQuantity(given, unit) : given;
    return typeof value === 'number' && value >= min && value <= max ? value : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function buildingHeight(properties: Properties): number {
  return (
    usable(firstGiven(properties, HEIGHT_KEYS), HEIGHT) ??
    STOREY_M * (usable(firstGiven(properties, STOREY_KEYS), STOREYS) ?? USUAL_STOREYS)
  );
}

export function buildingStoreys(properties: Properties): number {
  return (
    usable(firstGiven(properties, STOREY_KEYS), STOREYS) ??
    Math.max(1, Math.round(buildingHeight(properties) / STOREY_M))
  );
}

export interface Building {
  height_m: number;
  structure: Structure;
  onPiles: boolean;
  stiffFloors: boolean;
  sensitive: boolean;
  inputs: UsedInput[];
  warnings: Warning[];
}

/** OpenStreetMap gives these tags a grade or a kind, so anything but a denial counts. */
function isListed(properties: Properties): boolean {
  return ['historic', 'heritage', 'listed'].some((key) => {
    const value = properties[key];
    return typeof value === 'string' ? !/^(no|n|false|0|none|null|n a|)$/.test(wordsOf(value)) : !!value;
  });
}

export const readBuilding = remember<Properties, void, Building>((properties) => {
  const read = new Attributes();
  const height = firstGiven(properties, HEIGHT_KEYS);
  if (usable(height, HEIGHT) === undefined) read.number(STOREYS, firstGiven(properties, STOREY_KEYS));
  const height_m = read.number(HEIGHT, height, buildingHeight(properties));
  const built = firstGiven(properties, ['structure', 'building:structure']);
  const structure = read.choice(STRUCTURE, meaningOf(built, STRUCTURES) ?? built);
  const founded = firstGiven(properties, ['foundation', 'building:foundation']);
  const onPiles = read.choice(FOUNDATION, meaningOf(founded, FOUNDATIONS) ?? founded) === 'piles';
  const stiffFloors = read.switch(STIFF_FLOORS, properties.stiff_floors);
  const marked = firstGiven(properties, ['sensitive']) ?? (isListed(properties) || undefined);
  const sensitive = read.switch(SENSITIVE, marked);

  const { used: inputs, warnings } = read;
  if (height_m >= TALL_M && read.isAssumed(FOUNDATION)) {
    warnings.push({
      code: 'tall-on-assumed-footings',
      level: 'caution',
      message:
        'A building this tall often stands on piles, but no foundation is given, so it is assessed on shallow footings.',
    });
  }
  if (properties.building === 'roof' || properties.building === 'carport') {
    warnings.push({
      code: 'open-roof',
      level: 'note',
      message:
        'This is mapped as a roof with open sides. The category is that of a walled building in its place.',
    });
  }
  return { height_m, structure, onPiles, stiffFloors, sensitive, inputs, warnings };
});
