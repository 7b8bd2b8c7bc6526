import type { Point } from '../../geo/shapes.js';
import { el, rounded, type Markup } from '../../presentation/markup.js';
import { MARK_CASING, MARK_PATHS } from '../../presentation/scales/actions.js';
import type { MarkShape } from '../../presentation/scales/scale.js';

/** An action's mark, ringed as on the map. */
export function markShape(shape: MarkShape, colour: string, size: number, [x, y]: Point): Markup {
  const d = MARK_PATHS[shape];
  const ring = {
    stroke: MARK_CASING.colour,
    'stroke-width': (1.6 * MARK_CASING.width) / size,
    'stroke-linejoin': 'round',
  };
  return el(
    'g',
    { class: shape, transform: `translate(${rounded(x)} ${rounded(y)}) scale(${rounded(size)})` },
    el('path', { d, ...ring }),
    el('path', { d, fill: colour }),
  );
}
