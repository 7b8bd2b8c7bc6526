import { grown, type Box } from '../../geo/shapes.js';
import { opacityOf } from '../../presentation/drawing/display.js';
import type { Drawing, DrawnMark } from '../../presentation/drawing/list.js';
import {
  LINE_HEIGHT,
  placeLabels,
  type LabelGroup,
  type PlacedLabel,
  type Placement,
} from '../../presentation/drawing/placer.js';
import type { Styling } from '../../presentation/drawing/styling.js';
import { el, rounded, type Content } from '../../presentation/markup.js';
import { MARK_CASING } from '../../presentation/scales/actions.js';
import { PALETTES, type Palette } from '../../presentation/scales/palette.js';
import { hexOf } from '../../presentation/scales/scale.js';
import { haloed, label, pathOf } from '../../presentation/svg.js';
import { markShape } from '../layout/marks.js';
import type { Frame } from './frame.js';

/** A plan is finer than a screen, so its marks and its type are smaller. */
const SCALES = { markScale: 0.72, typeScale: 0.9 };
const LEADERS = [4, 12, 24, 38, 56, 80, 110];
/** No page has room for more. */
const MOST_TAGS = 600;
/** From the middle of a line of type to its baseline, in ems. */
const BASELINE = 0.36;

/** `reserved` is what else words must keep off. */
export function placeOnPage(
  { marks, labels }: Pick<Drawing, 'marks' | 'labels'>,
  frame: Frame,
  mostTags = MOST_TAGS,
  reserved: Box[] = [],
): Placement<DrawnMark> {
  const { x, y, width, height } = frame.area;
  const scaleBar: Box = [x, y + height - 50, x + 205, y + height];
  const northArrow: Box = [x + width - 60, y, x + width, y + 60];
  return placeLabels(marks, labels, {
    ...SCALES,
    project: frame.place,
    metresPerPixel: 1 / frame.unitsPerMetre,
    bounds: grown([x, y, x + width, y + height], -2),
    reserved: [scaleBar, northArrow, ...reserved],
    leaders: LEADERS,
    mostTags,
  });
}

/** From its place to the nearest point of its plate. */
function leaderOf({ centre, offset, width, height }: PlacedLabel, stroke: string): Content {
  const [x, y] = [centre[0] - offset[0], centre[1] - offset[1]];
  const held = (value: number, middle: number, size: number): number =>
    Math.max(middle - size / 2, Math.min(middle + size / 2, value));
  const d = pathOf([
    [x, y],
    [held(x, centre[0], width), held(y, centre[1], height)],
  ]);
  return el('path', { d, stroke, 'stroke-width': 0.7 });
}

function labelMarkup(placed: PlacedLabel, { colour, halo }: LabelGroup, { ink, surface }: Palette): Content {
  const { text, centre, offset, angle, size, hasLeader } = placed;
  const rows = text.split('\n');
  const transform = `translate(${rounded(centre[0], 1)} ${rounded(centre[1], 1)}) rotate(${rounded(angle, 1)})`;
  // Off the thing that it names, a label has the page behind it.
  const [fill, around] = hasLeader ? [ink, surface] : [hexOf(colour), hexOf(halo)];
  const dot = { cx: centre[0] - offset[0], cy: centre[1] - offset[1], r: 2.4, fill: surface, stroke: ink };
  const baseline = (row: number): number => size * (BASELINE + (row - (rows.length - 1) / 2) * LINE_HEIGHT);
  return [
    hasLeader && [leaderOf(placed, ink), el('circle', dot)],
    el(
      'g',
      { transform, fill },
      rows.map((row, i) => haloed(row, 0, baseline(i), around, { 'font-weight': i > 0 && 400 })),
    ),
  ];
}

function tagMarkup({ text, centre: [x, y], width, height, size }: PlacedLabel, { mark }: DrawnMark): Content {
  const plate = { x: x - width / 2, y: y - height / 2, width, height, rx: 3 };
  return [
    el('rect', { ...plate, fill: mark.colour, stroke: MARK_CASING.colour, 'stroke-width': 0.9 }),
    label(text, x, y + BASELINE * size, { fill: mark.ink, 'font-size': size }),
  ];
}

export function letteringMarkup(
  { marks, labels }: Placement<DrawnMark>,
  groups: LabelGroup[],
  { display, look }: Styling,
): Content {
  const palette = PALETTES[look.theme];
  const words = groups.map((group, n) => {
    const [placed, opacity] = [labels[n], opacityOf(display, group.layer)];
    const type = {
      'font-size': placed[0]?.size,
      'font-weight': group.isLight && 400,
      opacity: opacity < 1 && opacity,
    };
    return (
      placed.length > 0 &&
      el(
        'g',
        { class: group.id, ...type },
        placed.map((each) => labelMarkup(each, group, palette)),
      )
    );
  });
  return el(
    'g',
    { class: 'labels', 'font-weight': 600, 'text-anchor': 'middle' },
    words,
    el(
      'g',
      { class: 'tags' },
      marks.map(({ tag }) => tag?.hasLeader && leaderOf(tag, palette.ink)),
      marks
        .toReversed()
        .map(({ item: { mark }, spot, size }) => markShape(mark.shape, mark.colour, size, spot)),
      marks.map(({ item, tag }) => tag && tagMarkup(tag, item)),
    ),
  );
}
