import type { AssetField } from '../../risk/attributes.js';
import { unitOfWord } from '../../risk/words/units.js';
import { headerWords } from '../../site/header-words.js';
import { isBlank } from '../../site/inputs.js';
import { numberOrNaN } from '../../site/numbers.js';
import type { Properties } from '../../site/types.js';
import { codeLabel } from '../read/domains.js';
import type { InputLayer } from '../read/types.js';
import type { Field, LengthUnit } from './fields.js';

const SAMPLE_SIZE = 2000;

/** What a depth or a height is measured from, where that is the ground. */
const FROM_GROUND = /^(bgs|bgl|bls|agl|ags)$/;
const DATUM = /^(a?od|a?msl|asl|ahd|nap|ngf|nhn|navd|ngvd|moh|mpd)$/;
const LEVEL = /^(elev|elevation|level|lvl|rl|kote|cote|altitude|invert|mod)$/;
const GLUED = /^(ft|feet|m)(bgs|bgl|bls|agl|ags|aod|a?msl|asl|ahd|nap|ngf)$|^(.{3,}?)(feet|(?<![aefiol])ft)$/;

/** A name's words, with a unit parted from what it is run into, as in "FTBGS" and "DEPTHFT". */
function wordsOf(column: string): string[] {
  return headerWords(column).flatMap((word) => GLUED.exec(word)?.slice(1).filter(Boolean) ?? word);
}

/** Whether a column's name says that it holds levels above a datum, as "Rockhead (mOD)" does. */
export function namesDatum(column: string): boolean {
  const words = wordsOf(column);
  const isFromGround = words.some((word) => FROM_GROUND.test(word) || /depth|below|above/.test(word));
  return words.some((word) => DATUM.test(word) || (!isFromGround && LEVEL.test(word)));
}

/** The last unit that is named, so that "depth in m" is in metres. */
export function unitInName(column: string): LengthUnit | undefined {
  return wordsOf(column).map(unitOfWord).findLast(Boolean);
}

/** Items spread evenly through a list, so that a guess costs the same for any size of file. */
export function sampleOf<Item>(items: readonly Item[], size = SAMPLE_SIZE): readonly Item[] {
  if (items.length <= size) return items;
  return Array.from({ length: size }, (_, i) => items[Math.floor((i * items.length) / size)]);
}

const columnLists = new WeakMap<InputLayer, string[]>();

export function columnsOf(layer: InputLayer): string[] {
  let columns = columnLists.get(layer);
  if (!columns) {
    const names = new Set<string>();
    for (const { properties } of layer.features) for (const name in properties) names.add(name);
    columnLists.set(layer, (columns = [...names]));
  }
  return columns;
}

/** A cell, or its label if it is a code. */
export function cellOf(layer: InputLayer, row: Properties, column: string): unknown {
  return codeLabel(layer, row, column) ?? row[column];
}

export function valuesOf(layer: InputLayer, column: string): unknown[] {
  return layer.features
    .map(({ properties }) => cellOf(layer, properties, column))
    .filter((value) => !isBlank(value));
}

export function numbersOf(layer: InputLayer, column: string): number[] {
  return sampleOf(valuesOf(layer, column))
    .map((value) => numberOrNaN(value, layer.table?.decimal))
    .filter((value) => Number.isFinite(value) && value !== 0);
}

/** Unlike a median, always one of the values: halfway between 8 inches and 200 millimetres is neither. */
export function middleValue(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

/** The attributes that the checks read for a field with no import step. */
export function namesRead(field: Field): string[] {
  return [field.key, ...((field as Partial<AssetField>).aliases ?? [])];
}

/** Whether a column's name is one that a field goes by. */
export function isNamedAs(column: string, { key, names }: Field): boolean {
  return column === key || names.some((pattern) => pattern.test(bareName(column)));
}

export function bareName(column: string): string {
  return wordsOf(column)
    .filter((word) => !unitOfWord(word) && !/^b(gs|gl|ls)$/.test(word))
    .join('');
}

export function columnFor(layer: InputLayer, { key, names }: Field): string | undefined {
  const columns = columnsOf(layer);
  const bareNames = columns.map(bareName);
  const candidates = names.flatMap((pattern) => columns.filter((_, i) => pattern.test(bareNames[i])));
  return [...columns.filter((column) => column === key), ...candidates].find((column) =>
    layer.features.some(({ properties }) => !isBlank(properties[column])),
  );
}
