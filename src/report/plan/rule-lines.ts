import { el, type Content } from '../../presentation/markup.js';
import { ruleLineText } from '../../presentation/rules.js';
import { PALETTES } from '../../presentation/scales/palette.js';
import type { Look } from '../../presentation/scales/scale.js';
import type { RuleLine } from '../../study/types.js';
import type { Frame } from './frame.js';
import type { LabelRoom } from './labels.js';
import { labelAlong } from './underground.js';

export function ruleLineShapes(
  lines: RuleLine[],
  frame: Frame,
  room: LabelRoom,
  { theme, units }: Look,
): Content {
  const { rule: colour, surface } = PALETTES[theme];
  const d = frame.linePath(lines.map(({ line }) => line));
  return (
    lines.length > 0 && [
      el('path', { d, fill: 'none', stroke: surface, 'stroke-width': 2.6, 'stroke-opacity': 0.7 }),
      el('path', { d, fill: 'none', stroke: colour, 'stroke-width': 1.3, 'stroke-dasharray': '5 3' }),
      lines.map((rule) =>
        labelAlong(ruleLineText(rule, units), rule.line.map(frame.place), room, colour, surface),
      ),
    ]
  );
}
