import type { Geometry } from 'geojson';
import { linesOf, polygonsOf } from '../../geo/shapes.js';
import { plainCode, saysNothing } from '../../risk/words/terms.js';
import { InputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import { Inputs, isBlank, type ChoiceInput, type NumberInput } from '../../site/inputs.js';
import type { UsedInput } from '../../site/notes.js';
import type { Properties, Site, SiteFeature } from '../../site/types.js';
import { DEPTH } from '../../sources/excavation/inputs.js';
import { MAX_SETTLEMENT } from '../../sources/excavation/methods/given.js';
import { METHODS } from '../../sources/excavation/methods/methods.js';
import { SOIL } from '../../sources/excavation/methods/soil-class.js';
import { DUG_KINDS, SHORING, WIDTH } from '../../sources/excavation/trench/inputs.js';
import { WORKS_KINDS } from '../../sources/kinds.js';

/** What a notice is asked for, and what a default can stand in for. */
export const NOTICE_INPUTS: readonly (NumberInput | ChoiceInput)[] = [DEPTH, WIDTH, SOIL, SHORING];

/** How notices say the choices. A plain "clay" could be any of three, so it is refused. */
const WORDS: Record<string, [RegExp, string][]> = {
  [SOIL.key]: [
    [/^(sands?|gravels?|sand (or|and) gravel|granular)$/, 'sand'],
    [/^soft to medium clay$/, 'soft-clay'],
  ],
  [SHORING.key]: [
    [/^(none|nil|no|n|false|un(shored|supported)|no (shoring|support)|open cut|battered|sloped)$/, 'none'],
    [
      /^(yes|y|true|shored|(trench |drag )?(box(es)?|shield)|(trench )?sheet(s|ing| pil(es?|ing))|timber(ed|ing)?|hydraulic( shoring)?|soldier piles?)$/,
      'flexible',
    ],
    [/^(secant( pile)?s?( wall)?|diaphragm( wall)?)$/, 'stiff'],
  ],
};

/** A cell as the engine takes it. Undefined for "TBC" and its like. */
function meantBy(key: string, cell: unknown): unknown {
  const word = typeof cell === 'string' || typeof cell === 'boolean' ? plainCode(String(cell)) : '';
  return WORDS[key]?.find(([spelling]) => spelling.test(word))?.[1] ?? (saysNothing(cell) ? undefined : cell);
}

/** A notice as the works that it announces. */
export interface Notice {
  name: string;
  works: SiteFeature;
  /** The keys that the defaults gave, and those that nothing gives. */
  assumed: string[];
  lacks: string[];
}

/** A file of works keeps its own kinds beside the mark of a notice. */
function kindFor({ geometry, properties: { source_kind } }: SiteFeature): string | undefined {
  const own = WORKS_KINDS.find(({ kind }) => kind === source_kind && !DUG_KINDS.includes(kind))?.kind;
  const [isArea, isLine] = [polygonsOf, linesOf].map(
    (parts: (shape: Geometry | null) => unknown[]) => parts(geometry).length > 0,
  );
  if (isArea === isLine) return undefined;
  return own ?? (isArea ? 'excavation' : 'trench');
}

export function inputsFor(kind: string | undefined): typeof NOTICE_INPUTS {
  if (kind === 'excavation') return NOTICE_INPUTS.filter((input) => input !== WIDTH);
  return kind === 'trench' || !kind ? NOTICE_INPUTS : [];
}

export function defaultsOf({ settlemap }: Site): Properties {
  return isRecord(settlemap?.notice_defaults) ? settlemap.notice_defaults : {};
}

/** Throws an InputError, so that a wrong default is told once and not blamed on every notice. */
export function checkDefaults(defaults: Properties): void {
  usedInputs(new Inputs(defaults), NOTICE_INPUTS, (error) => {
    throw error.at({ label: 'the defaults for notices' });
  });
}

function usedInputs(
  inputs: Inputs,
  wanted: typeof NOTICE_INPUTS,
  onFault?: (error: InputError) => void,
): UsedInput[] {
  for (const input of wanted.filter((each) => inputs.has(each))) {
    try {
      if (input.type === 'number') inputs.number(input);
      else inputs.choice(input);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onFault?.(error);
    }
  }
  return inputs.used;
}

const hasWall = ({ support_class, wall_type }: Properties): boolean =>
  !isBlank(support_class) || !isBlank(wall_type);

/** `number` is its place among the notices, from 1. */
export function readNotice(feature: SiteFeature, number: number, defaults: Properties): Notice {
  const own = feature.properties.name;
  const label = [own, feature.id].find(
    (each) => ['string', 'number'].includes(typeof each) && !isBlank(each),
  );
  const name = label === undefined ? `Notice ${number}` : String(label as string | number).trim();
  const kind = kindFor(feature);
  // On a notice, "method" is as likely to say "open cut".
  const meant = Object.entries(feature.properties).filter(
    ([key, cell]) => !/^methods?$/i.test(key) || METHODS.some((method) => method.name === cell),
  );
  const properties: Properties = { ...Object.fromEntries(meant), kind, name };
  const [assumed, lacks]: string[][] = [[], kind ? [] : ['geometry']];
  const hasPeak = 'method' in properties || !isBlank(properties[MAX_SETTLEMENT.key]);
  const standIns: Properties = {
    ...defaults,
    [SHORING.key]: hasWall(properties)
      ? undefined
      : (defaults[SHORING.key] ?? (kind === 'trench' ? SHORING.fallback : undefined)),
  };
  const needed = kind ? [DEPTH.key, WIDTH.key, ...(hasPeak ? [] : [SOIL.key])] : [];
  for (const { key } of inputsFor(kind)) {
    const given = meantBy(key, properties[key]);
    delete properties[key];
    if (given !== undefined) properties[key] = given;
    else if (!isBlank(standIns[key])) {
      properties[key] = standIns[key];
      assumed.push(key);
    } else if (needed.includes(key)) lacks.push(key);
  }
  return { name, works: { ...feature, properties }, assumed, lacks };
}

/** A pit that says nothing of its sides is assessed as `assess` would, which gives it no wedge. */
const TAKEN_AS_SHORED: UsedInput = { key: SHORING.key, label: SHORING.label, value: 'Shored', assumed: true };

/** Those of its inputs that can be read. */
export function inputsOf({ works: { properties }, assumed }: Notice): UsedInput[] {
  const used = usedInputs(new Inputs(properties), inputsFor(properties.kind as string | undefined));
  const isSilent = properties.kind === 'excavation' && isBlank(properties.shoring) && !hasWall(properties);
  return [
    ...used.map((input) => ({ ...input, assumed: assumed.includes(input.key) })),
    ...(isSilent ? [TAKEN_AS_SHORED] : []),
  ];
}

/** "depth", "line or outline". */
export function inputName(key: string): string {
  return NOTICE_INPUTS.find((input) => input.key === key)?.label.toLowerCase() ?? 'line or outline';
}
