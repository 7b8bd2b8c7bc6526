import { isBlank, quote, type ChoiceInput, type Input, type NumberInput } from '../../site/inputs.js';
import { remember } from '../../site/memo.js';
import { warning, type UsedInput, type Warning } from '../../site/notes.js';
import type { Properties } from '../../site/types.js';
import { phrase, quantity } from '../../site/wording.js';
import { assetField, Attributes, byUnitColumn, firstGiven, usable } from '../attributes.js';
import { isGas, leadJointFor, readJoint } from '../words/joints.js';
import { readMaterial } from '../words/materials.js';
import { saysNothing } from '../words/terms.js';
import { withoutSizeMark } from '../words/units.js';
import { JOINTS, MATERIALS, type Joint, type Material } from './materials.js';
import { sectionOf, type PipeSection } from './section.js';

/** With no diameter, a pipe bends like a large main and stretches like a small one: the worse of each. */
const UNKNOWN_DIAMETER_MM = { bending: 600, stretching: 100 };
const SMALLEST_MAIN_MM = 37;

export const MATERIAL: ChoiceInput<Material> = {
  type: 'choice',
  key: 'material',
  label: 'Material',
  help: 'When blank, the pipe is checked as cast iron, which takes the least movement.',
  choices: Object.entries(MATERIALS).map(([value, { label }]) => ({ value: value as Material, label })),
  fallback: 'cast-iron',
};
const DIAMETER: NumberInput = {
  type: 'number',
  key: 'diameter_mm',
  label: 'Diameter',
  help: 'The outside diameter, if you have it; otherwise the nominal one.',
  unit: 'mm',
  min: 10,
  max: 10_000,
  fallback: UNKNOWN_DIAMETER_MM.bending,
};
const DEPTH: NumberInput = {
  type: 'number',
  key: 'depth_m',
  label: 'Depth',
  help: 'From the surface to the pipe’s centre.',
  unit: 'm',
  min: 0,
  max: 200,
  fallback: 1.2,
};
const COVER: NumberInput = {
  type: 'number',
  key: 'cover_m',
  label: 'Cover',
  help: 'From the surface to the top of the pipe. It is used when the depth to its centre is blank.',
  unit: 'm',
  min: 0,
  max: 200,
};
export const JOINT: ChoiceInput<Joint> = {
  type: 'choice',
  key: 'joint',
  label: 'Joints',
  help: 'When blank, the usual joint for the material.',
  choices: Object.entries(JOINTS).map(([value, label]) => ({ value: value as Joint, label })),
};
const SEGMENT: NumberInput = {
  type: 'number',
  key: 'segment_length_m',
  label: 'Length between joints',
  help: 'When blank, the usual length for the material.',
  unit: 'm',
  min: 0.5,
  max: 20,
};
const WALL: NumberInput = {
  type: 'number',
  key: 'wall_thickness_mm',
  label: 'Wall thickness',
  help: 'When blank, a typical wall for the material and diameter.',
  unit: 'mm',
  min: 0.5,
  max: 1000,
};
const BEDDING: NumberInput = {
  type: 'number',
  key: 'bedding_modulus_mpa',
  label: 'Stiffness of the soil around it',
  help: 'Stiffer soil makes the pipe follow the ground more closely, and strains it more.',
  unit: 'MPa',
  min: 1,
  max: 1000,
  fallback: 20,
};

export const PIPE_INPUTS: Input[] = [MATERIAL, DIAMETER, DEPTH, COVER, JOINT, SEGMENT, WALL, BEDDING];

export const PIPE_FIELDS = {
  name: assetField({ key: 'name', label: 'Name' }, [], /^(facility|asset|pipe)id$/),
  material: assetField(
    MATERIAL,
    [],
    /^(pipe|main|host|rohr|ror|buis)?(material[ei]?|matl?|mtrl|materiaux?|materiaali?|werkstoff|matiere)(type|code|desc)?$/,
  ),
  diameter: assetField(
    DIAMETER,
    ['diameter_in', 'diameter'],
    /^(pipe|nom|nominal)?(diameter|diam|dia|diametre|diametro|durchmesser|dn|nennweite|dimensjon|halkaisija|srednica)$/,
    /^(pipe|nominal)?size$/,
  ),
  depth: assetField(
    DEPTH,
    [],
    /^(pipe|avg|mean)?(depth|tiefe|profondeur|diepte|profondita|profundidade?|dybde|djup)$/,
  ),
  cover: assetField(
    COVER,
    [],
    /^(pipe|ground|avg|min)?cover(depth)?$|^depth(ofcover|totop|tocrown)$|^(ue?berdeckung|dekking|profgen|peitesyvyys)$/,
  ),
  joint: assetField(
    { ...JOINT, label: 'Joint' },
    ['joint_type'],
    /^(pipe)?(joints?|jointing|(rohr)?verbindung(sart)?|giunt[oi]|juntas?|verbinding)(type|method)?$/,
  ),
  // A register's "segment" is the run between two manholes, or its number.
  segment: assetField(SEGMENT, [], /^joint(spacing|length|interval)$/),
  service: assetField(
    { key: 'service', label: 'Service' },
    ['substance', 'utility'],
    /^(service|utility)(type)?$/,
    /^medium$/,
  ),
};

export interface Pipe {
  material: Material;
  joint: Joint;
  /** Null when nothing says what it carries. */
  carriesGas: boolean | null;
  diameter_mm: number;
  wall_mm: number;
  depth_m: number;
  /** Null for a pipe with no joints. */
  segment_m: number | null;
  section: PipeSection;
  /** False where a default stood in. */
  given: Record<'material' | 'diameter' | 'joint' | 'depth', boolean>;
  used: { material_used: Material; joint_used: Joint; diameter_used_mm: number };
  /** The same for pipes that respond to the ground alike. */
  key: string;
  inputs: UsedInput[];
  warnings: Warning[];
}

function jointOf(properties: Properties, material: Material, read: Attributes): Joint {
  const lead = leadJointFor(firstGiven(properties, PIPE_FIELDS.service));
  const given = firstGiven(properties, PIPE_FIELDS.joint);
  const { value, doubt } = readJoint(given);
  const usual = MATERIALS[material].joint;
  const meaning = { value: value === 'lead' ? lead : value, doubt };
  return read.meant(JOINT, given, meaning, usual === 'lead-gas' ? lead : usual);
}

/** The diameter as a number of millimetres, or as text that names its unit. */
function givenDiameter(properties: Properties, warnings?: Warning[]): unknown {
  const written = firstGiven(properties, PIPE_FIELDS.diameter);
  const given = typeof written === 'string' ? withoutSizeMark(written) : written;
  if (!isBlank(properties.diameter_mm)) return given;
  const size =
    typeof given === 'string' ? Number(given.replace(/^(\d+),(\d\d?)$|^(0),(\d+)$/, '$1$3.$2$4')) : given;
  if (typeof size !== 'number' || !(size > 0)) return given;
  if (!isBlank(properties.diameter_in)) return size * 25.4;
  const byRow = byUnitColumn(properties, PIPE_FIELDS.diameter);
  if (byRow !== undefined) return byRow;

  // Small services come in quarters of an inch, and mains are seldom under 50 mm.
  const isMetres = size <= 0.5 || (size < 3 && size % 0.25 !== 0);
  const [unit, scale] = isMetres ? ['metres', 1000] : size < 50 ? ['inches', 25.4] : ['millimetres', 1];
  warnings?.push(
    warning(
      'caution',
      'diameter-unit-guessed',
      phrase`The diameter ${quote(given)} has no unit, and is read as ${unit}: ${quantity('diameter', size * scale, 'mm')}. Set diameter_mm if that is wrong.`,
    ),
  );
  return size * scale;
}

/** Quicker than `readPipe`, for a whole network. */
export function hasDiameter(properties: Properties): boolean {
  return usable(givenDiameter(properties), DIAMETER) !== undefined;
}

export function hasDepth(properties: Properties): boolean {
  const toCentre = firstGiven(properties, PIPE_FIELDS.depth);
  return (
    usable(isBlank(toCentre) ? firstGiven(properties, PIPE_FIELDS.cover) : toCentre, DEPTH) !== undefined
  );
}

export const readPipe = remember<Properties, void, Pipe>((properties) => {
  const read = new Attributes();
  const { used: inputs, warnings } = read;

  const written = firstGiven(properties, PIPE_FIELDS.material);
  const meaning = readMaterial(written);
  const material = read.meant(MATERIAL, meaning.value && written, meaning);
  if (read.isAssumed(MATERIAL)) {
    const problem = saysNothing(written)
      ? 'No material is given'
      : `The material ${quote(written)} ${meaning.doubt ?? 'is not known'}`;
    warnings.push(
      warning(
        'caution',
        'unknown-material',
        `${problem}, so the pipe is checked as cast iron, which takes the least movement.`,
      ),
    );
  }

  const diameter_mm = read.number(DIAMETER, givenDiameter(properties, warnings));
  const isSized = !read.isAssumed(DIAMETER);
  if (!isSized) {
    const { bending, stretching } = UNKNOWN_DIAMETER_MM;
    warnings.push(
      warning(
        'caution',
        'unknown-diameter',
        phrase`With no usable diameter, the pipe is bent like a ${quantity('bending', bending, 'mm')} main and stretched like a ${quantity('stretching', stretching, 'mm')} one: the worse of each.`,
      ),
    );
  }

  if (diameter_mm < SMALLEST_MAIN_MM && !['steel', 'pe', 'pvc'].includes(material)) {
    warnings.push(
      warning(
        'caution',
        'diameter-too-small',
        phrase`Pipes of this material are not made as small as ${quantity('diameter', diameter_mm, 'mm')}. The size may be in inches or centimetres.`,
      ),
    );
  }

  const { modulus_mpa, wall, segment_m: usualSegment } = MATERIALS[material];
  const toCentre = firstGiven(properties, PIPE_FIELDS.depth);
  const cover = firstGiven(properties, PIPE_FIELDS.cover);
  const radius_m = diameter_mm / 2000;
  const depthInput = isBlank(toCentre) && !isBlank(cover) ? COVER : DEPTH;
  const depth_m =
    depthInput === COVER
      ? read.number(COVER, cover, Math.max(0, DEPTH.fallback! - radius_m)) + radius_m
      : read.number(DEPTH, toCentre);
  const joint = jointOf(properties, material, read);
  const segment_m =
    joint === 'continuous' ? null : read.number(SEGMENT, properties.segment_length_m, usualSegment);
  const usualWall = (size: number): number => Math.min(size / 2, wall[0] + wall[1] * size);
  const wall_mm = read.number(
    { ...WALL, max: diameter_mm / 2 },
    properties.wall_thickness_mm,
    usualWall(diameter_mm),
  );
  const soil_mpa = read.number(BEDDING, properties.bedding_modulus_mpa);

  const section = sectionOf(diameter_mm, wall_mm, modulus_mpa, soil_mpa);
  if (!isSized) {
    const small = UNKNOWN_DIAMETER_MM.stretching;
    section.axial_m = sectionOf(small, usualWall(small), modulus_mpa, soil_mpa).axial_m;
  }
  const key = [material, joint, segment_m, section.radius_m, section.bending_m, section.axial_m].join();
  const given = {
    material: !read.isAssumed(MATERIAL),
    diameter: isSized,
    joint: !read.isAssumed(JOINT),
    depth: !read.isAssumed(depthInput),
  };
  const used = { material_used: material, joint_used: joint, diameter_used_mm: diameter_mm };
  return {
    material,
    joint,
    carriesGas: isGas(firstGiven(properties, PIPE_FIELDS.service)),
    diameter_mm,
    wall_mm,
    depth_m,
    segment_m,
    section,
    given,
    used,
    key,
    inputs,
    warnings,
  };
});

export function pipeDepth(properties: Properties): number {
  return readPipe(properties).depth_m;
}

/** From a floor down to a pipe's crown, to the millimetre, so that a cover typed as exactly a limit is not under it. */
export function coverUnder(floor_m: number, { depth_m, diameter_mm }: Pipe): number {
  return Math.round(1000 * (depth_m - floor_m) - diameter_mm / 2) / 1000;
}
