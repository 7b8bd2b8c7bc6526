import type { Surface } from '../../field/tiles.js';
import { between, boxOf, crossings, type Point } from '../../geo/shapes.js';
import { isShown, opacityOf, type MapLayer } from '../../presentation/drawing/display.js';
import { valueFor } from '../../presentation/drawing/shapes.js';
import type { Areas, Dots, Lines, Paint, Shape } from '../../presentation/drawing/shapes.js';
import type { Styling } from '../../presentation/drawing/styling.js';
import { el, type Attributes, type Content } from '../../presentation/markup.js';
import { PALETTES } from '../../presentation/scales/palette.js';
import { hexOf } from '../../presentation/scales/scale.js';
import { pathOf, withoutSlightBends } from '../../presentation/svg.js';
import { bands } from './bands.js';
import { ringsPath, type Frame } from './frame.js';

/** Paper is finer than a screen, so its lines and dots are too. */
const FINER = 0.8;
const HATCH_GAP = 6;

function painted(part: 'fill' | 'stroke', [red, green, blue, alpha = 255]: Paint): Attributes {
  return { [part]: hexOf([red, green, blue]), [`${part}-opacity`]: alpha < 255 && alpha / 255 };
}

/** Items that look alike, in the order in which each look first comes. */
function alike<Item>(items: Item[], lookOf: (item: Item) => unknown[]): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = lookOf(item).join();
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** Diagonal strokes inside a footprint. */
function hatchPath(rings: Point[][]): string {
  const [left, top, right, bottom] = boxOf(rings.flat());
  const height = bottom - top + 2;
  const gap = Math.max(HATCH_GAP, (right - left + height) / 400);
  let d = '';
  for (let x = left; x < right + height; x += gap) {
    const [a, b]: Point[] = [
      [x, top - 1],
      [x - height, bottom + 1],
    ];
    const shares = crossings(a, b, [rings]);
    for (let i = 1; i < shares.length; i += 2)
      d += pathOf([between(a, b, shares[i - 1]), between(a, b, shares[i])]);
  }
  return d;
}

function areaMarkup({ items, colour, outline, hatch }: Areas, frame: Frame): Content[] {
  const shown = items.filter(({ rings: [outer = []] }) => frame.shows(outer));
  const edge = outline && {
    ...painted('stroke', outline),
    'stroke-width': Math.min(0.6, frame.unitsPerMetre * 0.4),
  };
  return alike(shown, (item) => valueFor(colour, item)).map((group) =>
    el(
      'g',
      { ...painted('fill', valueFor(colour, group[0])), 'fill-rule': 'evenodd', ...edge },
      group.map((item) => {
        const rings = item.rings.map((ring) => withoutSlightBends(ring.map(frame.place)));
        return [
          el('path', { d: ringsPath(rings) }),
          hatch?.covers(item) &&
            el('path', { d: hatchPath(rings), ...painted('stroke', hatch.colour), 'stroke-width': 1 }),
        ];
      }),
    ),
  );
}

function lineMarkup(
  { items, colour, width, leastWidth, dash, hasRoundEnds }: Lines,
  frame: Frame,
): Content[] {
  const shown = items.filter(({ line }) => frame.shows(line));
  return alike(shown, (item) => [valueFor(colour, item), valueFor(width, item)]).map((group) => {
    const [d, own] = [frame.linePath(group.map(({ line }) => line)), valueFor(width, group[0])];
    return (
      d &&
      el('path', {
        d,
        fill: 'none',
        ...painted('stroke', valueFor(colour, group[0])),
        'stroke-width': leastWidth ? Math.max(leastWidth * FINER, own * frame.unitsPerMetre) : own * FINER,
        'stroke-dasharray': dash?.join(' '),
        'stroke-linecap': hasRoundEnds && 'round',
        'stroke-linejoin': 'round',
      })
    );
  });
}

function dotMarkup({ items, outline }: Dots, frame: Frame): Content[] {
  return items
    .filter(({ at }) => frame.shows([at]))
    .map(({ at, colour, radius, ring = 1 }) => {
      const [cx, cy] = frame.place(at);
      return el('circle', {
        cx,
        cy,
        r: radius * FINER,
        ...painted('fill', colour),
        ...painted('stroke', outline),
        'stroke-width': ring * FINER,
      });
    });
}

/** The shapes of the layers that are shown, on the land. Each run of one layer is a group, for a drawing program to hide or fade. */
export function shapesMarkup(shapes: Shape[], surface: Surface, frame: Frame, styling: Styling): Content {
  const { display, ground, look } = styling;
  const markupOf = (shape: Shape): Content[] => {
    if (shape.type === 'surface') return [bands(surface, ground, frame)];
    if (shape.type === 'areas') return areaMarkup(shape, frame);
    return shape.type === 'lines' ? lineMarkup(shape, frame) : dotMarkup(shape, frame);
  };
  const runs: { layer: MapLayer; content: Content[] }[] = [];
  for (const shape of shapes) {
    if (!shape.layer || !isShown(display, shape.layer)) continue;
    const content = markupOf(shape);
    if (runs.at(-1)?.layer === shape.layer) runs.at(-1)?.content.push(content);
    else if (content.length > 0) runs.push({ layer: shape.layer, content });
  }
  const groups = runs.map(({ layer, content }) => {
    const opacity = opacityOf(display, layer);
    return el('g', { class: layer, opacity: opacity < 1 && opacity }, content);
  });
  return [el('rect', { ...frame.area, fill: PALETTES[look.theme].land }), groups];
}
