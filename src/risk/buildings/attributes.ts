import type { ChoiceInput, Input, NumberInput, SwitchInput } from '../../site/inputs.js';
import { remember } from '../../site/memo.js';
import { warning, type UsedInput, type Warning } from '../../site/notes.js';
import type { Properties } from '../../site/types.js';
import { phrase, quantity } from '../../site/wording.js';
import { assetField, Attributes, byUnitColumn, firstGiven, usable } from '../attributes.js';
import {
  isAffirmed,
  readCondition,
  readFoundation,
  readStructure,
  type Condition,
  type Foundation,
  type StructureMaterial,
} from '../words/buildings.js';
import { saysNothing } from '../words/terms.js';
import { withKnownTags } from './tags.js';

export type { Condition, Foundation, StructureMaterial };

export type Structure = 'masonry' | 'frame';

const STOREY_M = 3;
const USUAL_STOREYS = 3;
/** From this height, shallow footings are unlikely enough to mention. */
const TALL_M = 30;
const OPEN_SIDED = /^\s*(roof|carport|canopy)\s*$/i;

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
export const STRUCTURE: ChoiceInput<Structure | StructureMaterial> = {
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
const STRUCTURE_MATERIAL = { ...STRUCTURE, key: 'structure_material', label: 'Kind of structure' };
export const FOUNDATION: ChoiceInput<Foundation> = {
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
export const CONDITION: ChoiceInput<Condition> = {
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
    /^(heightroof|roofheight|relhmax|altezza|hoyde|hojde?|korkeus|wysokosc|gebae?udehoe?he|traufhoe?he)$/,
    /^(bldg|bld|building)?(approx|est|estimated|eaves?|avg|mean|median)(height|hgt|ht)$/,
    /^(bldg|bld|building)?(max(height|hgt|ht)|(height|hgt|ht)(max|avg|mean|median|agl))$/,
  ),
  storeys: assetField(
    { ...STOREYS, count: true },
    ['building:levels', 'levels', 'stories', 'floors'],
    /^(building|bldg|num|no|nb|n|numberof|noof)?(storeys|stories|floors|levels|etages|geschosse)$/,
    /^(storey|story|floor)(s?count|s?aboveground)$/,
    /^(anzahl|aantal|antall|num|numero|nombre|nombred)?(geschosse|etagen|etages|bouwlagen|piani|plantas|pisos|etasjer|etager|vaningar|kerrosluku)$/,
  ),
  structure: assetField(
    STRUCTURE,
    ['building:structure'],
    /^(structure|struct|structural)(type|system)?$/,
    /^(tragwerk|struttura|estructura|estrutura|constructie|konstruksjon)$/,
  ),
  foundation: assetField(
    FOUNDATION,
    ['building:foundation'],
    /^(foundations?|fdn|found|foundatio)(type)?$/,
    /^(grue?ndung(sart)?|fundament(ering)?|fondations?|fondazion[ei]|cimentacion|fundacao|fundering(stype)?|grundlaggning)$/,
  ),
  condition: assetField(CONDITION, ['building:condition'], /^(building|bldg)?(condition|zustand|tilstand)$/),
  sensitive: assetField(
    SENSITIVE,
    [],
    /^(sensitive|listed)$/,
    /^(listed|listing|lb|heritage)(building|grade|status)$|^(denkmal(schutz)?|(rijks)?monument|monumenthistorique|fredet)$/,
  ),
};

function givenHeight(properties: Properties): unknown {
  return byUnitColumn(properties, BUILDING_FIELDS.height) ?? firstGiven(properties, BUILDING_FIELDS.height);
}

/** Whether it has a height or storeys of its own. Quicker than `readBuilding`, for a whole city. */
export function hasHeight(own: Properties): boolean {
  const properties = withKnownTags(own);
  const storeys = firstGiven(properties, BUILDING_FIELDS.storeys);
  return (usable(storeys, STOREYS) ?? usable(givenHeight(properties), HEIGHT)) !== undefined;
}

export function hasFoundation(own: Properties): boolean {
  return readFoundation(firstGiven(withKnownTags(own), BUILDING_FIELDS.foundation)).value !== undefined;
}

export function buildingHeight(own: Properties): number {
  const properties = withKnownTags(own);
  return (
    usable(givenHeight(properties), HEIGHT) ??
    STOREY_M * (usable(firstGiven(properties, BUILDING_FIELDS.storeys), STOREYS) ?? USUAL_STOREYS)
  );
}

export function buildingStoreys(properties: Properties): number {
  return (
    usable(firstGiven(withKnownTags(properties), BUILDING_FIELDS.storeys), STOREYS) ??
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

function isListed(properties: Properties): boolean {
  return ['historic', 'heritage', 'listed'].some((key) => isAffirmed(properties[key]));
}

/** Quicker than `readBuilding`. */
export function isBuildingPart(own: Properties): boolean {
  const properties = withKnownTags(own);
  return isAffirmed(properties['building:part']) && !isAffirmed(properties.building);
}

export const readBuilding = remember<Properties, void, Building>((own) => {
  const properties = withKnownTags(own);
  const read = new Attributes();
  const height = givenHeight(properties);
  if (usable(height, HEIGHT) === undefined)
    read.number(STOREYS, firstGiven(properties, BUILDING_FIELDS.storeys));
  const height_m = read.number(HEIGHT, height, buildingHeight(properties));
  const built = firstGiven(properties, BUILDING_FIELDS.structure);
  const { value: made = 'masonry', doubt } = readStructure(built);
  const structure = made === 'masonry' || made === 'mixed' ? 'masonry' : 'frame';
  read.meant(STRUCTURE, built, { value: readStructure(built).value && structure, doubt });
  if (made !== structure) read.choice(STRUCTURE_MATERIAL, made);
  const founded = firstGiven(properties, BUILDING_FIELDS.foundation);
  const foundation = read.meant(FOUNDATION, founded, readFoundation(founded));
  const condition = readCondition(firstGiven(properties, BUILDING_FIELDS.condition)).value ?? null;
  if (condition) read.choice(CONDITION, condition);
  const isOpen = [properties.building, properties['building:part']].some(
    (use) => typeof use === 'string' && OPEN_SIDED.test(use),
  );
  const stiffFloors = read.switch(STIFF_FLOORS, properties.stiff_floors);
  const marked = saysNothing(properties.sensitive)
    ? isListed(properties) || undefined
    : isAffirmed(properties.sensitive);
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
      warning('note', 'open-roof', 'This is mapped as a roof with open sides. It has no damage category.'),
    );
  }
  return {
    height_m,
    structure,
    material: made === 'frame' ? null : made,
    foundation,
    condition,
    given: {
      height: hasHeight(own),
      structure: !read.isAssumed(STRUCTURE),
      material: !read.isAssumed(STRUCTURE) && made !== 'frame',
      foundation: !read.isAssumed(FOUNDATION),
      condition: condition !== null,
    },
    onPiles: foundation === 'piles' || foundation === 'timber-piles',
    isOpen,
    isPart: isBuildingPart(own),
    used: { height_used_m: height_m, foundation_used: foundation },
    stiffFloors,
    sensitive,
    inputs,
    warnings,
  };
});
