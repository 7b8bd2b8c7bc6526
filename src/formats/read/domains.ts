import type { Properties } from '../../site/types.js';
import type { InputLayer } from './types.js';

function own<Value>(record: Record<string, Value> | undefined, key: unknown): Value | undefined {
  const name = typeof key === 'string' || typeof key === 'number' ? String(key) : undefined;
  return record && name !== undefined && Object.hasOwn(record, name) ? record[name] : undefined;
}

/** What the code in one cell stands for, if its column has a domain. The domain of the row's subtype comes first. */
export function codeLabel(
  { labels, subtypes }: Pick<InputLayer, 'labels' | 'subtypes'>,
  row: Properties,
  column: string,
): string | undefined {
  const ofSubtype = subtypes && own(own(subtypes.labels, row[subtypes.column]), column);
  return own(ofSubtype ?? own(labels, column), row[column]);
}
