import { PIPE_CHECK_NAMES } from '../risk/categories.js';
import { isScreenedOut, damageRange } from '../risk/damage.js';
import { sayPlain } from '../risk/messages/say.js';
import type { BuildingResult, PipeResult, PipeStretch } from '../risk/types.js';
import { formatQuantity, type UnitSystem } from '../site/units.js';
import { capitalised } from './text.js';
import { shareOfLimit } from './words.js';

export function categoryText(result: BuildingResult): string {
  if (result.damage_category === null) return 'Not assessed';
  return isScreenedOut(result) ? 'Screened out' : capitalised(damageRange(result));
}

export function stretchReason({ utilisation, governing_check }: PipeStretch): string {
  if (utilisation === null) return sayPlain('reason.exposed', { dig: 'pit' });
  const check = governing_check ? capitalised(PIPE_CHECK_NAMES[governing_check]) : 'It';
  return `${check} could reach ${shareOfLimit(utilisation)}`;
}

/** Such as "300 mm, Cast iron". `assumedMark` follows a value that was not given. */
export function sizeAndMaterial({ inputs }: PipeResult, units: UnitSystem, assumedMark: string): string {
  return ['diameter_mm', 'material']
    .flatMap((key) => inputs.filter((input) => input.key === key))
    .map(
      ({ value, unit, assumed }) =>
        (typeof value === 'number' ? formatQuantity(value, unit, units) : String(value)) +
        (assumed ? assumedMark : ''),
    )
    .join(', ');
}
