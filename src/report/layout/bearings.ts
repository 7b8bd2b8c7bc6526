import type { Point } from '../../geo/shapes.js';
import { formatDigits, fromShown, toShown, unitLabel, type UnitSystem } from '../../site/units.js';
import { el, rounded, type Content } from '../../presentation/markup.js';
import { roundDown } from '../../presentation/round-figures.js';
import type { Palette } from '../../presentation/scales/palette.js';
import { label, type Area } from '../../presentation/svg.js';
import { textWidth } from '../../presentation/text.js';

const INSET = 12;
const LONGEST_BAR = 150;
const FEET_IN_MILE = 5280;
const ARROW: Point[] = [
  [0, -5],
  [6, 15],
  [0, 11],
  [-6, 15],
];
const PITCH_NOTE = 'Across the centre of the view only';

function barLength(longest_m: number, units: UnitSystem): { metres: number; figure: number; unit: string } {
  const longest = toShown(longest_m, 'm', units);
  const [perLarge, large] = units === 'us' ? [FEET_IN_MILE, 'mi'] : [1000, 'km'];
  const [per, unit] = longest >= perLarge ? [perLarge, large] : [1, unitLabel('m', units)];
  const figure = roundDown(longest / per);
  return { metres: fromShown(figure * per, 'm', units), figure, unit };
}

function plate(palette: Palette): Record<string, string | number> {
  return { fill: palette.surface, 'fill-opacity': 0.9, stroke: palette.line };
}

export function scaleBar(
  map: Area,
  metresPerUnit: number,
  pitch: number,
  units: UnitSystem,
  palette: Palette,
): Content {
  if (!(metresPerUnit > 0 && Number.isFinite(metresPerUnit))) return null;
  const { metres, figure, unit } = barLength(LONGEST_BAR * metresPerUnit, units);
  const length = metres / metresPerUnit;
  const end = `${formatDigits(figure)} ${unit}`;
  const pitched = pitch > 1;
  const height = pitched ? 47 : 34;
  const width = Math.max(length + textWidth(end, 11) / 2, pitched ? textWidth(PITCH_NOTE, 10) : 0) + 22;
  const transform = `translate(${rounded(map.x + INSET)} ${rounded(map.y + map.height - INSET - height)})`;
  return el(
    'g',
    { class: 'scale-bar', transform, 'font-size': 11 },
    el('rect', { width, height, rx: 4, ...plate(palette) }),
    label('0', 12, 15, { 'text-anchor': 'middle' }),
    label(end, 12 + length, 15, { 'text-anchor': 'middle' }),
    el('rect', { x: 12, y: 21, width: length, height: 5, fill: palette.surface, stroke: palette.ink }),
    el('rect', { x: 12, y: 21, width: length / 2, height: 5, fill: palette.ink }),
    pitched && label(PITCH_NOTE, 10, 40, { 'font-size': 10, fill: palette.muted }),
  );
}

/** `bearing` is the compass direction that is up on the map. */
export function northArrow(map: Area, bearing: number, pitch: number, palette: Palette): Content {
  const radians = Math.PI / 180;
  // Pitch shortens what runs up the view, which swings the arrow towards the level.
  const turn = Math.atan2(
    -Math.sin(bearing * radians),
    Math.cos(bearing * radians) * Math.cos(pitch * radians),
  );
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const turned = ([x, y]: Point): Point => [x * cos - y * sin, x * sin + y * cos];
  const [letterX, letterY] = turned([0, -12.5]);
  return el(
    'g',
    {
      class: 'north',
      transform: `translate(${rounded(map.x + map.width - INSET - 22)} ${rounded(map.y + INSET + 22)})`,
    },
    el('circle', { r: 22, ...plate(palette) }),
    el('path', {
      d: `M${ARROW.flatMap(turned)
        .map((each) => rounded(each))
        .join(' ')}Z`,
    }),
    label('N', letterX, letterY + 4, {
      'text-anchor': 'middle',
      'font-size': 11,
      'font-weight': 700,
    }),
  );
}
