import { BUILDING_FIELDS } from '../../risk/buildings/attributes.js';
import { isBlank } from '../../site/inputs.js';
import { numberOrNaN } from '../../site/numbers.js';
import type { Kind } from '../../site/types.js';
import { headerWords } from '../read/headers.js';
import type { InputLayer } from '../read/types.js';
import { FIELDS, type Field, type LengthUnit } from './fields.js';
import type { ColumnPlan } from './types.js';

const UNIT_WORDS: [word: RegExp, unit: LengthUnit][] = [
  [/^(mm|millimet(re|er)s?)$/, 'mm'],
  [/^cm$/, 'cm'],
  [/^(m|met(re|er)s?)$/, 'm'],
  [/^(in|inch|inches)$/, 'in'],
  [/^(ft|feet|foot)$/, 'ft'],
];
const SAMPLE_SIZE = 2000;

const unitOfWord = (word: string): LengthUnit | undefined =>
  UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];

/** The last unit that is named, so that "depth in m" is in metres. */
export function unitInName(column: string): LengthUnit | undefined {
  return headerWords(column).map(unitOfWord).findLast(Boolean);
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

export function valuesOf(layer: InputLayer, column: string): unknown[] {
  return layer.features.map(({ properties }) => properties[column]).filter((value) => !isBlank(value));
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

/** Pipes of 3 to 30 are in inches and those over 60 in millimetres. In between, either is common. */
function diameterUnit(values: number[]): LengthUnit | null {
  const typical = middleValue(values);
  if (values.length === 0 || typical > 60) return 'mm';
  if (typical < 0.7) return 'm';
  return typical > 30 || (typical < 3 && !values.every(Number.isInteger)) ? null : 'in';
}

/** A storey is about 3 m, or 10 ft. */
function heightUnit(layer: InputLayer, height: string, storeys?: string): LengthUnit | undefined {
  if (!storeys) return undefined;
  const ratios = sampleOf(layer.features).map(
    ({ properties }) => numberOrNaN(properties[height]) / numberOrNaN(properties[storeys]),
  );
  const perStorey = middleValue(ratios.filter((ratio) => ratio > 0 && ratio < Infinity));
  return perStorey > 8 ? 'ft' : perStorey < 5 ? 'm' : undefined;
}

/** Undefined for a field that is no length, and null when the user must say. */
export function guessUnit(layer: InputLayer, field: Field, column: string): LengthUnit | null | undefined {
  if (!field.unit) return undefined;
  const named = unitInName(column);
  if (named) return named;
  if (field.key === 'diameter_mm') return diameterUnit(numbersOf(layer, column));
  if (field.unit === 'mm') return numbersOf(layer, column).length > 0 ? null : 'mm';
  const byStoreys =
    field.key === 'height_m'
      ? heightUnit(layer, column, columnFor(layer, BUILDING_FIELDS.storeys))
      : undefined;
  return byStoreys ?? (layer.crs?.unit.includes('foot') ? 'ft' : 'm');
}

export function columnFor(layer: InputLayer, { key, names }: Field): string | undefined {
  const columns = columnsOf(layer);
  const bareNames = columns.map((column) =>
    headerWords(column)
      .filter((word) => !unitOfWord(word))
      .join(''),
  );
  const candidates = names.flatMap((pattern) => columns.filter((_, i) => pattern.test(bareNames[i])));
  return [...columns.filter((column) => column === key), ...candidates].find((column) =>
    layer.features.some(({ properties }) => !isBlank(properties[column])),
  );
}

/** The engine reads these tags itself, and OpenStreetMap fixes their units. */
function isOsmTag(layer: InputLayer, column: string): boolean {
  return column === 'building:levels' || (column === 'height' && columnsOf(layer).includes('building'));
}

export function guessColumns(layer: InputLayer, kind: Kind): Record<string, ColumnPlan> {
  const plans = FIELDS[kind].flatMap((field): [string, ColumnPlan][] => {
    const column = columnFor(layer, field);
    if (column === undefined || isOsmTag(layer, column)) return [];
    const unit = guessUnit(layer, field, column);
    return [[field.key, unit === undefined ? { column } : { column, unit }]];
  });
  return Object.fromEntries(plans);
}
