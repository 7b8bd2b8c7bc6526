import { isBlank } from '../../site/inputs.js';
import { remember } from '../../site/memo.js';
import { warning, type UsedInput, type Warning } from '../../site/notes.js';
import type { Properties } from '../../site/types.js';
import { Attributes, byUnitColumn, firstGiven, usable } from '../attributes.js';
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
import {
  BASEMENT_LEVELS,
  BUILDING_FIELDS,
  CONDITION,
  FOUNDATION,
  FOUNDATION_DEPTH,
  HEIGHT,
  RETAINED,
  SENSITIVE,
  STIFF_FLOORS,
  STOREY_M,
  STOREYS,
  STRUCTURE,
  STRUCTURE_MATERIAL,
  USUAL_STOREYS,
  type Structure,
} from './inputs.js';
import { withKnownTags } from './tags.js';

export { BUILDING_INPUTS } from './inputs.js';
export type { Structure, Condition, Foundation, StructureMaterial };

const USUAL_FOOTING_M = 1;
/** From this height, shallow footings are unlikely enough to mention. */
const TALL_M = 30;
const OPEN_SIDED = /^\s*(roof|carport|canopy)\s*$/i;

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
  /** To the base of its footing or the toe of its piles. For piles of unknown depth, to their heads. */
  foundation_depth_m: number;
  /** Whether it stays over a pit. Null until the user says. */
  retained: boolean | null;
  condition: Condition | null;
  /** False where a default stood in. */
  given: Record<
    'height' | 'structure' | 'material' | 'foundation' | 'foundationDepth' | 'condition',
    boolean
  >;
  /** On piles of any kind. */
  onPiles: boolean;
  /** A roof or canopy with no walls. */
  isOpen: boolean;
  /** Mapped as a part of another building. */
  isPart: boolean;
  used: { height_used_m: number; foundation_used: Foundation; foundation_depth_used_m: number | null };
  stiffFloors: boolean;
  sensitive: boolean;
  inputs: UsedInput[];
  warnings: Warning[];
}

function isListed(properties: Properties): boolean {
  return BUILDING_FIELDS.sensitive.aliases.some((key) => isAffirmed(properties[key]));
}

/** Quicker than `readBuilding`. */
export function isBuildingPart(own: Properties): boolean {
  const properties = withKnownTags(own);
  return isAffirmed(properties['building:part']) && !isAffirmed(properties.building);
}

/** Piles of unknown depth have no figure to show as assumed. */
function readFoundationDepth(
  properties: Properties,
  read: Attributes,
  onPiles: boolean,
): [number, isGiven: boolean] {
  const { foundationDepth, basements } = BUILDING_FIELDS;
  const given = byUnitColumn(properties, foundationDepth) ?? firstGiven(properties, foundationDepth);
  const isGiven = usable(given, FOUNDATION_DEPTH) !== undefined;
  const levels = firstGiven(properties, basements);
  const basement_m = isGiven || saysNothing(levels) ? 0 : STOREY_M * read.number(BASEMENT_LEVELS, levels, 0);
  const usual_m = basement_m || USUAL_FOOTING_M;
  return [onPiles && given === undefined ? usual_m : read.number(FOUNDATION_DEPTH, given, usual_m), isGiven];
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
  const onPiles = foundation === 'piles' || foundation === 'timber-piles';
  const [foundation_depth_m, hasDepth] = readFoundationDepth(properties, read, onPiles);
  const stays = !isBlank(properties.retained) && read.switch(RETAINED, properties.retained);
  const retained = isBlank(properties.retained) || read.isAssumed(RETAINED) ? null : stays;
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
    foundation_depth_m,
    retained,
    condition,
    given: {
      height: hasHeight(own),
      structure: !read.isAssumed(STRUCTURE),
      material: !read.isAssumed(STRUCTURE) && made !== 'frame',
      foundation: !read.isAssumed(FOUNDATION),
      foundationDepth: hasDepth,
      condition: condition !== null,
    },
    onPiles,
    isOpen,
    isPart: isBuildingPart(own),
    used: {
      height_used_m: height_m,
      foundation_used: foundation,
      foundation_depth_used_m: onPiles && !hasDepth ? null : foundation_depth_m,
    },
    stiffFloors,
    sensitive,
    inputs,
    warnings,
  };
});
