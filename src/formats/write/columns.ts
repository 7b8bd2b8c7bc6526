import type { LayerFeature } from '../../study/types.js';
import { FIELDS, ownType, type ColumnType } from './fields.js';
import { listed, UniqueNames } from './names.js';
import type { Note, OutputLayer } from './types.js';

export type Cell = string | number | boolean | null;

export interface Column {
  /** The property that it holds. */
  key: string;
  /** What the file calls it. */
  name: string;
  /** A column of mixed values is text, but `cell` still gives each number as a number. */
  type: ColumnType;
  cell: (feature: LayerFeature) => Cell;
}

/** What a format allows of a table. */
export interface ColumnRules {
  /** Names that the format uses itself. */
  reserved?: readonly string[];
  maxColumns?: number;
  maxNameBytes?: number;
  /** The name that a property would like, before any clash is settled. */
  nameFor?: (key: string) => string;
}

interface Seen {
  type: ColumnType | undefined;
  filled: number;
}

/** The flat table of a layer: the feature's id, then each property in the order first met. */
export function columnsOf(layer: OutputLayer, rules: ColumnRules, note: Note): Column[] {
  const seen = survey(layer);
  const ids = idColumn(layer.features, seen);
  const keys = fullest(seen, (rules.maxColumns ?? Infinity) - ids.length, (dropped) =>
    note(
      `${layer.name}: the format holds ${rules.maxColumns} fields, so the emptiest were left out: ${dropped}.`,
    ),
  );
  const columns = ids.concat(
    keys.map((key) => ({
      key,
      name: key,
      type: settledType(key, seen.get(key)?.type),
      cell: ({ properties }) => (Object.hasOwn(properties, key) ? toCell(properties[key]) : null),
    })),
  );
  nameColumns(columns, rules);
  const renamed = columns
    .filter(({ key, name }) => name !== key && name !== FIELDS.get(key)?.short)
    .map(({ key, name }) => `"${key}" to ${name}`);
  if (renamed.length) note(`${layer.name}: fields were renamed to suit the format: ${listed(renamed)}.`);
  return columns;
}

function toCell(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (value instanceof Date) return value.toJSON();
  return value == null ? null : JSON.stringify(value);
}

function widened(type: ColumnType | undefined, cell: Cell): ColumnType | undefined {
  if (cell === null) return type;
  if (typeof cell === 'string') return 'text';
  if (typeof cell === 'boolean') return !type || type === 'boolean' ? 'boolean' : 'text';
  if (type === 'boolean' || type === 'text') return 'text';
  return type === 'real' || !Number.isSafeInteger(cell) ? 'real' : 'integer';
}

function settledType(key: string, found: ColumnType | undefined): ColumnType {
  const own = ownType(key);
  return found === 'integer' && own === 'real' ? own : (found ?? own ?? 'text');
}

function survey({ features, style }: OutputLayer): Map<string, Seen> {
  const seen = new Map<string, Seen>();
  for (const { properties } of features) {
    for (const key of Object.keys(properties)) {
      let column = seen.get(key);
      if (!column) seen.set(key, (column = { type: undefined, filled: 0 }));
      const cell = toCell(properties[key]);
      column.type = widened(column.type, cell);
      if (cell !== null) column.filled++;
    }
  }
  // A style must find its field even in an empty layer.
  if (style?.field && !seen.has(style.field)) seen.set(style.field, { type: undefined, filled: 0 });
  return seen;
}

/** No column is needed where no feature has an id, or where an `id` property already holds it. */
function idColumn(features: readonly LayerFeature[], seen: Map<string, Seen>): Column[] {
  if (features.every(({ id, properties }) => id == null || id === properties.id)) return [];
  const key = seen.has('id') ? new UniqueNames([...seen.keys()]).take('feature_id') : 'id';
  const cell = (feature: LayerFeature): Cell => toCell(feature.id);
  const type = features.reduce<ColumnType | undefined>((was, each) => widened(was, cell(each)), undefined);
  return [{ key, name: key, type: type ?? 'text', cell }];
}

function fullest(seen: Map<string, Seen>, room: number, onDrop: (list: string) => void): string[] {
  const keys = [...seen.keys()];
  if (keys.length <= room) return keys;
  const worth = (key: string): number =>
    FIELDS.has(key) || key === 'id' ? Number.MAX_SAFE_INTEGER : seen.get(key)!.filled;
  const dropped = new Set(keys.toSorted((a, b) => worth(b) - worth(a)).slice(room));
  onDrop(listed([...dropped].map((key) => `"${key}"`)));
  return keys.filter((key) => !dropped.has(key));
}

/** Settlemap's own fields choose first, then the names that can stay as they are, then the rest. */
function nameColumns(columns: Column[], { reserved, maxNameBytes, nameFor }: ColumnRules): void {
  const names = new UniqueNames(reserved, maxNameBytes);
  const waiting = new Set(columns);
  for (const column of columns) {
    const plain = column.key.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').trim() || 'field';
    column.name = nameFor?.(plain) ?? plain;
  }
  const turns = [
    ({ key }: Column) => FIELDS.has(key),
    ({ key, name }: Column) => name === key && names.isFree(name),
    () => true,
  ];
  for (const isDue of turns) {
    for (const column of waiting) {
      if (!isDue(column)) continue;
      column.name = names.take(column.name);
      waiting.delete(column);
    }
  }
}
