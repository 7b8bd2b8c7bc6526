import type { UnitSystem } from '../site/units.js';
import { textOf } from '../site/wording.js';
import type { Summary } from '../study/types.js';

/** The site's verdict in the reader's units. Every output opens with it. */
export function headline({ verdict }: Summary, units: UnitSystem): string {
  return textOf(verdict, 'headline', units);
}
