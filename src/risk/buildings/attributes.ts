import { InputError } from '../../site/errors.js';
import type { ChoiceInput, Input, NumberInput, SwitchInput } from '../../site/inputs.js';
import { remember } from '../../site/memo.js';
import { warning, type UsedInput, type Warning } from '../../site/notes.js';
import { parseQuantity } from '../../site/numbers.js';
import type { Properties } from '../../site/types.js';
import { phrase, quantity } from '../../site/wording.js';
import { assetField, Attributes, firstGiven, meaningOf, plainCode } from '../attributes.js';

export type Structure = 'masonry' | 'frame';
export type StructureMaterial = 'masonry' | 'steel' | 'concrete' | 'timber' | 'mixed';
export type Foundation = 'shallow' | 'strip' | 'pads' | 'raft' | 'rock' | 'piles' | 'timber-piles';
export type Condition = 'excellent' | 'good' | 'fair' | 'bad';

const STOREY_M = 3;
const USUAL_STOREYS = 3;
/** From this height, shallow footings are unlikely enough to mention. */
const TALL_M = 30;

const HEIGHT: NumberInput = {
  type: 'number',
  key: 'height_m',
  label: 'Height',
  help: phrase`From the ground to the eaves. When blank, each storey counts as ${quantity('storey', STOREY_M, 'm')}.`,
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
const STRUCTURE: ChoiceInput<Structure | StructureMaterial> = {
  type: 'choice',
  key: 'structure',
  label: 'Structure',
  help: 'What carries the floors: brick or stone walls, or a frame of steel, concrete or timber.',
  choices: [
    { value: 'masonry', label: 'Masonry' },
    { value: 'frame', label: 'Frame' },
    { value: 'steel', label: 'Steel frame' },
    { value: 'concrete', label: 'Concrete frame' },
    { value: 'timber', label: 'Timber frame' },
    { value: 'mixed', label: 'Mixed, checked as masonry' },
  ],
  fallback: 'masonry',
};
const FOUNDATION: ChoiceInput<Foundation> = {
  type: 'choice',
  key: 'foundation',
  label: 'Foundation',
  help: 'A building on piles does not follow the surface, so it gets no damage category.',
  choices: [
    { value: 'shallow', label: 'Shallow footings' },
    { value: 'strip', label: 'Strip footings' },
    { value: 'pads', label: 'Pad footings' },
    { value: 'raft', label: 'Raft' },
    { value: 'rock', label: 'On rock' },
    { value: 'piles', label: 'Piles or caissons' },
    { value: 'timber-piles', label: 'Timber piles' },
  ],
  fallback: 'shallow',
};
const CONDITION: ChoiceInput<Condition> = {
  type: 'choice',
  key: 'condition',
  label: 'Condition',
  help: 'From a survey. It counts towards the vulnerability, and not the damage category.',
  choices: [
    { value: 'excellent', label: 'Excellent' },
    { value: 'good', label: 'Good' },
    { value: 'fair', label: 'Fair' },
    { value: 'bad', label: 'Bad' },
  ],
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

export const BUILDING_INPUTS: Input[] = [
  HEIGHT,
  STOREYS,
  STRUCTURE,
  FOUNDATION,
  CONDITION,
  STIFF_FLOORS,
  SENSITIVE,
];

export const BUILDING_FIELDS = {
  name: assetField({ key: 'name', label: 'Name' }, [], /^(bldg|building)name\d?$/, /^(full)?address$/),
  height: assetField(
    HEIGHT,
    ['height', 'building:height'],
    /^(bldg|bld|building|measured)?(height|hgt|ht)$|^(hoehe|hohe|hauteur|hoogte|altura)$/,
    /^(heightroof|roofheight|relhmax)$/,
  ),
  storeys: assetField(
    { ...STOREYS, count: true },
    ['building:levels', 'levels', 'stories', 'floors'],
    /^(building|bldg|num|no|nb|n|numberof|noof)?(storeys|stories|floors|levels|etages|geschosse)$/,
  ),
  structure: assetField(STRUCTURE, ['building:structure'], /^(structure|struct|structural)(type|system)?$/),
  foundation: assetField(FOUNDATION, ['building:foundation'], /^(foundations?|fdn)(type)?$/),
  condition: assetField(CONDITION, ['building:condition'], /^(building|bldg)?(condition|zustand|tilstand)$/),
  sensitive: assetField(SENSITIVE, [], /^(sensitive|listed)$/),
};

const STRUCTURES: [RegExp, Structure][] = [
  [/\b(masonry|brick|bricks|brickwork|stone|block|urm|load ?bearing)\b/, 'masonry'],
  [/\b(frame|framed|steel|concrete|rc|timber|wood)\b/, 'frame'],
];
const FOUNDATIONS: [RegExp, string][] = [
  [/\b(no|not|without) pile/, 'shallow'],
  [/\b((micro|mini)?pil(e|es|ed|ing)|caissons?|deep|drilled|bored)\b/, 'piles'],
  [/\b(raft|mat)\b/, 'raft'],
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
    usable(firstGiven(properties, BUILDING_FIELDS.height), HEIGHT) ??
    STOREY_M * (usable(firstGiven(properties, BUILDING_FIELDS.storeys), STOREYS) ?? USUAL_STOREYS)
  );
}

export function buildingStoreys(properties: Properties): number {
  return (
    usable(firstGiven(properties, BUILDING_FIELDS.storeys), STOREYS) ??
    Math.max(1, Math.round(buildingHeight(properties) / STOREY_M))
  );
}

export interface Building {
  height_m: number;
  /** How it bends. */
  structure: Structure;
  /** What the structure is made of. Null for a frame of unknown material. */
  material: StructureMaterial | null;
  foundation: Foundation;
  condition: Condition | null;
  /** False where a default stood in. */
  given: Record<'height' | 'structure' | 'material' | 'foundation' | 'condition', boolean>;
  /** On piles of any kind. */
  onPiles: boolean;
  /** A roof or canopy with no walls. */
  isOpen: boolean;
  /** Mapped as a part of another building. */
  isPart: boolean;
  used: { height_used_m: number; foundation_used: Foundation };
  stiffFloors: boolean;
  sensitive: boolean;
  inputs: UsedInput[];
  warnings: Warning[];
}

/** OpenStreetMap gives its tags a grade or a kind, so anything but a denial counts. */
function isAffirmed(value: unknown): boolean {
  return typeof value === 'string' ? !/^(no|n|false|0|none|null|n a|)$/.test(plainCode(value)) : !!value;
}

function isListed(properties: Properties): boolean {
  return ['historic', 'heritage', 'listed'].some((key) => isAffirmed(properties[key]));
}

export const readBuilding = remember<Properties, void, Building>((properties) => {
  const read = new Attributes();
  const height = firstGiven(properties, BUILDING_FIELDS.height);
  if (usable(height, HEIGHT) === undefined)
    read.number(STOREYS, firstGiven(properties, BUILDING_FIELDS.storeys));
  const height_m = read.number(HEIGHT, height, buildingHeight(properties));
  const built = firstGiven(properties, BUILDING_FIELDS.structure);
  const form = read.choice(STRUCTURE, meaningOf(built, STRUCTURES) ?? built);
  const founded = firstGiven(properties, BUILDING_FIELDS.foundation);
  const foundation = read.choice(FOUNDATION, meaningOf(founded, FOUNDATIONS) ?? founded);
  const condition = CONDITION.choices.find(({ value }) => value === properties.condition)?.value ?? null;
  const isOpen = properties.building === 'roof' || properties.building === 'carport';
  const stiffFloors = read.switch(STIFF_FLOORS, properties.stiff_floors);
  const marked = firstGiven(properties, BUILDING_FIELDS.sensitive) ?? (isListed(properties) || undefined);
  const sensitive = read.switch(SENSITIVE, marked);

  const { used: inputs, warnings } = read;
  if (height_m >= TALL_M && read.isAssumed(FOUNDATION)) {
    warnings.push(
      warning(
        'caution',
        'tall-on-assumed-footings',
        'A building this tall often stands on piles, but no foundation is given, so it is assessed on shallow footings.',
      ),
    );
  }
  if (isOpen) {
    warnings.push(
      warning(
        'note',
        'open-roof',
        'This is mapped as a roof with open sides. The category is that of a walled building in its place.',
      ),
    );
  }
  return {
    height_m,
    structure: form === 'masonry' || form === 'mixed' ? 'masonry' : 'frame',
    material: form === 'frame' ? null : form,
    foundation,
    condition,
    given: {
      height: !read.isAssumed(HEIGHT) || !read.isAssumed(STOREYS),
      structure: !read.isAssumed(STRUCTURE),
      material: !read.isAssumed(STRUCTURE) && form !== 'frame',
      foundation: !read.isAssumed(FOUNDATION),
      condition: condition !== null,
    },
    onPiles: foundation === 'piles' || foundation === 'timber-piles',
    isOpen,
    isPart: !properties.building && isAffirmed(properties['building:part']),
    used: { height_used_m: height_m, foundation_used: foundation },
    stiffFloors,
    sensitive,
    inputs,
    warnings,
  };
});
