import { isRecord } from './features.js';
import type { Coverage } from './types.js';

type LonLatBox = NonNullable<Coverage['box']>;

/** What an import passed over because it lay beyond the site's surroundings. */
export interface LeftOut {
  count: number;
  /** How many the layer has in all. */
  of: number;
  /** Whatever touches one of these was kept. */
  areas: LonLatBox[];
  /** The boxes of a few that were left out, which mark where the rest lie, each with how many it stands for. */
  marks: [...LonLatBox, count: number][];
}

export type NearCoverage = Coverage & { left_out?: LeftOut };

const isListOf = (rows: unknown, length: number): boolean =>
  Array.isArray(rows) &&
  rows.every((row) => Array.isArray(row) && row.length === length && row.every(Number.isFinite));

/** Undefined for any other record. A site file may have been edited by hand. */
export function leftOutOf(record: NearCoverage): LeftOut | undefined {
  const own = record.left_out;
  const isSound =
    isRecord(own) && Number.isFinite(own.count + own.of) && isListOf(own.areas, 4) && isListOf(own.marks, 5);
  return isSound ? own : undefined;
}
