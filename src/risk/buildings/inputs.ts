import type { ChoiceInput, Input, NumberInput, SwitchInput } from '../../site/inputs.js';
import { phrase, quantity } from '../../site/wording.js';
import { assetField } from '../attributes.js';
import type { Condition, Foundation, StructureMaterial } from '../words/buildings.js';

export type Structure = 'masonry' | 'frame';

export const STOREY_M = 3;
export const USUAL_STOREYS = 3;

export const HEIGHT: NumberInput = {
  type: 'number',
  key: 'height_m',
  label: 'Height',
  help: phrase`From the ground to the eaves. When blank, each storey counts as ${quantity('storey', STOREY_M, 'm')}.`,
  unit: 'm',
  min: 1,
  max: 1000,
};
export const STOREYS: NumberInput = {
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
export const STRUCTURE_MATERIAL = { ...STRUCTURE, key: 'structure_material', label: 'Kind of structure' };
export const FOUNDATION: ChoiceInput<Foundation> = {
  type: 'choice',
  key: 'foundation',
  label: 'Foundation',
  help: 'A building on piles gets a damage category only if their depth is given.',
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
export const FOUNDATION_DEPTH: NumberInput = {
  type: 'number',
  key: 'foundation_depth_m',
  label: 'Foundation depth',
  help: 'From the surface to the base of the footing, or to the toe of the piles.',
  unit: 'm',
  min: 0,
  max: 200,
};
export const BASEMENT_LEVELS: NumberInput = {
  type: 'number',
  key: 'basement_levels',
  label: 'Basement levels',
  help: phrase`With no foundation depth, each counts as ${quantity('level', STOREY_M, 'm')}.`,
  min: 0,
  max: 20,
};
export const RETAINED: SwitchInput = {
  type: 'switch',
  key: 'retained',
  label: 'Stays over the pit',
  help: 'For a building that the pit is dug under, as for a new basement.',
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
export const STIFF_FLOORS: SwitchInput = {
  type: 'switch',
  key: 'stiff_floors',
  label: 'Stiff floors',
  help: 'A reinforced slab or tied footings keep the ground from stretching the building, so horizontal strain is left out.',
};
export const SENSITIVE: SwitchInput = {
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
  FOUNDATION_DEPTH,
  BASEMENT_LEVELS,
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
    /^(numberof)?(storey|story|floor)(s?count|s?aboveground)$/,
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
    /^(grue?ndung(sart)?|fundament(ering)?|fondations?|fondazion[ei]|cimentacion|fundacao|fundering(stype)?|grundlaggning|perustustapa|perustamistapa)$/,
  ),
  foundationDepth: assetField(
    FOUNDATION_DEPTH,
    ['foundation_depth', 'footing_depth_m', 'pile_toe_depth_m'],
    /^(foundations?|fdn|found|footing|founding|pile|piletoe|toe)(depth|dep|dpth)$/,
    /^depth(of|to)?(foundation|footing|piletoe)s?$|^(grue?ndungstiefe|funderingsdiepte|perustamissyvyys)$/,
  ),
  basements: assetField(
    { ...BASEMENT_LEVELS, count: true },
    ['building:levels:underground'],
    /^(num|no|numberof)?(basements|basement(levels|floors|storeys|stories)|untergeschosse)$/,
    /^(numberof)?(storeys|stories|floors|levels)(belowground|belowgrade|underground)$|^(underground|belowground)(storeys|stories|floors|levels)$/,
  ),
  condition: assetField(CONDITION, ['building:condition'], /^(building|bldg)?(condition|zustand|tilstand)$/),
  sensitive: assetField(
    SENSITIVE,
    ['historic', 'heritage', 'listed'],
    /^(sensitive|listed)$/,
    /^(listed|listing|lb|heritage)(building|grade|status)$|^(denkmal(schutz)?|(rijks)?monument|monumenthistorique|fredet|suojeltu)$/,
  ),
};
