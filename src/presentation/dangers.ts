import type { UnitSystem } from '../site/units.js';
import { textOf } from '../site/wording.js';
import type { Findings } from '../study/types.js';

/** The verdict's dangers in the reader's units, gravest first, and then its gaps. */
export function dangersOf({ summary: { verdict } }: Pick<Findings, 'summary'>, units: UnitSystem): string[] {
  return [...verdict.dangers, ...verdict.gaps].map((danger) => textOf(danger, 'message', units));
}
