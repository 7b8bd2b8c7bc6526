import type { Warning } from '../site/notes.js';
import { phrase, worded, type Wording } from '../site/wording.js';
import type { AssetKind } from './asset-index.js';

/** Why a site's results may be incomplete: its buildings or pipes are, or an input of the works or a part of a file was not read. */
export interface Gap extends Warning {
  kind: AssetKind | 'works';
  /** For a headline, with no capital or full stop: "the buildings lie 8,100 km from the works". */
  clause: string;
}

export function gap(kind: Gap['kind'], code: string, clause: string, more: Wording): Gap {
  const message = phrase`${clause[0].toUpperCase()}${clause.slice(1)}. ${more}`;
  return { code, level: 'danger', kind, clause, ...worded({ message }) };
}
