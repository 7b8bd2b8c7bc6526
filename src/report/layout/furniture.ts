import { fontFace } from '../font.js';
import { el, render, rounded, type Content } from '../../presentation/markup.js';
import { PALETTES, type Palette } from '../../presentation/scales/palette.js';
import type { Legend, Look } from '../../presentation/scales/scale.js';
import { label, type Area } from '../../presentation/svg.js';
import { FONT_FAMILY, outsideViewText, textWidth, wrapped } from '../../presentation/text.js';
import { northArrow, scaleBar } from './bearings.js';
import { LEGEND_GAP, LEGEND_WIDTH, legendColumns, type Block } from './legends.js';

/** In output pixels. */
export interface Page {
  width: number;
  height: number;
  /** Pixels to one unit of the layout. By default type and margins keep their proportion to the page. */
  scale?: number;
  /** In layout units. */
  margin?: number;
}

/** Landscape; the two for print are at 300 dots to the inch. */
export const PAGES = {
  slide: { width: 1920, height: 1080 },
  a4: { width: 3508, height: 2480 },
  letter: { width: 3300, height: 2550 },
} satisfies Record<string, Page>;

export interface Furniture {
  title: string;
  /** What was found. Like each danger, it is never cut short. */
  headline?: string;
  subtitle?: string;
  dangers?: string[];
  legends: Legend[];
  note?: string;
  credit?: string;
  look: Look;
  /** A data: URL of Inter as WOFF2. An SVG shown as an image cannot see its page's fonts. */
  fontUrl?: string;
}

export interface MapView {
  /** Per output pixel, at the centre of the map. */
  metresPerPixel: number;
  /** The compass direction that is up. */
  bearing: number;
  pitch?: number;
  /** The tags of what needs action and lies beyond the map's edge. */
  tagsOutside?: string[];
}

export interface Layout {
  scale: number;
  /** In layout units, on whole pixels. */
  map: Area;
  /** Everything outside the map. */
  surround: Content;
}

/** Layout units along the side of a square as large as the page: a slide is 1280 by 720. */
const PAGE_UNITS = 960;
/** Over a long line, a viewer's own font can run this much wider than Inter. */
const FALLBACK_SHARE = 0.96;
const MOST_TAGS_OUTSIDE = 6;
const DANGER_PAINTS = {
  light: { fill: '#fdeeec', ink: '#b8122e' },
  dark: { fill: '#43181f', ink: '#ff9c9c' },
};

function paragraphs(
  parts: { text?: string; size: number; lines: number; fill: string; bold?: boolean }[],
  width: number,
): Block {
  let height = 0;
  const content = parts.map(({ text = '', size, lines, fill, bold }) =>
    wrapped(text, size, width * FALLBACK_SHARE, lines).map((line) => {
      height += size * 1.38;
      return label(line, 0, height - size * 0.38, { 'font-size': size, fill, 'font-weight': bold && 600 });
    }),
  );
  return { content, height };
}

function placed({ content }: Block, x: number, y: number): Content {
  return el('g', { transform: `translate(${rounded(x)} ${rounded(y)})` }, content);
}

function dangerBox(dangers: string[], width: number, { theme }: Look): Block {
  if (dangers.length === 0) return { content: null, height: 0 };
  const { fill, ink } = DANGER_PAINTS[theme];
  const words = paragraphs(
    dangers.map((text) => ({ text, size: 12.5, lines: Infinity, fill: PALETTES[theme].ink })),
    width - 84,
  );
  const height = words.height + 12;
  return {
    height: height + 8,
    content: [
      el('rect', { width, height, fill }),
      el('rect', { width: 4, height, fill: ink }),
      label('Danger', 14, 18.5, { 'font-size': 12.5, 'font-weight': 600, fill: ink }),
      placed(words, 72, 6),
    ],
  };
}

/** Legends stand beside the map on a landscape page, and under it on a portrait one. */
export function layOut(page: Page, furniture: Furniture): Layout {
  const { title, headline, subtitle, dangers = [], legends, note, credit, look } = furniture;
  const palette = PALETTES[look.theme];
  const { scale = Math.sqrt(page.width * page.height) / PAGE_UNITS, margin = 36 } = page;
  const [width, height] = [page.width / scale - 2 * margin, page.height / scale - 2 * margin];
  const small = { size: 10.5, fill: palette.muted };
  const fitsIn = (lines: number, size: number): boolean =>
    wrapped(title, size, width * FALLBACK_SHARE, Infinity).length <= lines;
  const titleSize = fitsIn(1, 26) ? 26 : fitsIn(2, 20) ? 20 : 16;
  const head = paragraphs(
    [
      { text: title, size: titleSize, lines: 5, fill: palette.ink, bold: true },
      { text: headline, size: 16, lines: Infinity, fill: palette.ink },
      { text: subtitle, size: 13, lines: 2, fill: palette.muted },
    ],
    width,
  );
  const foot = paragraphs(
    [
      { text: note, lines: 5, ...small },
      { text: credit, lines: 3, ...small },
    ],
    width,
  );
  const danger = dangerBox(dangers, width, look);
  const top = margin + (head.height && head.height + 8) + danger.height;
  const room = margin + height - (foot.height && foot.height + 12) - top;

  const stride = LEGEND_WIDTH + LEGEND_GAP;
  const beside = width > height * 1.15;
  let columns = beside ? 1 : Math.max(1, Math.floor((width + LEGEND_GAP) / stride));
  while (beside && columns < 3 && legendColumns(legends, columns, palette).height > room) columns++;
  const key = legendColumns(legends, columns, palette);

  const snap = (units: number): number => Math.max(1, Math.round(units * scale)) / scale;
  const map = {
    x: snap(margin),
    y: snap(top),
    width: snap(beside && key.height > 0 ? width - columns * stride : width),
    height: snap(!beside && key.height > 0 ? room - key.height - 16 : room),
  };
  const surround = [
    placed(head, margin, margin - 4),
    placed(danger, margin, top - danger.height),
    beside ? placed(key, map.x + map.width + LEGEND_GAP, map.y) : placed(key, map.x, map.y + map.height + 16),
    placed(foot, margin, margin + height - foot.height),
  ];
  return { scale, map, surround };
}

/** So that a close view cannot hide what the headline counts. */
function outsideNote(tags: string[], map: Area, { surface, line }: Palette): Content {
  const text = outsideViewText(tags, MOST_TAGS_OUTSIDE);
  if (!text) return null;
  const width = textWidth(text, 11) + 16;
  const [x, y] = [map.x + map.width - width - 12, map.y + map.height - 34];
  return [
    el('rect', { x, y, width, height: 22, rx: 4, fill: surface, stroke: line }),
    label(text, x + width / 2, y + 15, { 'font-size': 11, 'text-anchor': 'middle' }),
  ];
}

/** Where the map goes on the page, in whole pixels. */
export function mapArea(page: Page, furniture: Furniture): Area {
  const { scale, map } = layOut(page, furniture);
  const [x, y, width, height] = [map.x, map.y, map.width, map.height].map((units) =>
    Math.round(units * scale),
  );
  return { x, y, width, height };
}

/** A whole page. The paper lies over `drawing` (in layout units), and trims it: some renderers garble a clip path. */
export function pageSvg(page: Page, furniture: Furniture, view: MapView, drawing: Content): string {
  const { look, fontUrl } = furniture;
  const palette = PALETTES[look.theme];
  const { scale, map, surround } = layOut(page, furniture);
  const hole = mapArea(page, furniture);
  const pitch = view.pitch ?? 0;
  const scaled = { transform: `scale(${rounded(scale, 6)})` };
  return render(
    el(
      'svg',
      {
        xmlns: 'http://www.w3.org/2000/svg',
        width: page.width,
        height: page.height,
        viewBox: `0 0 ${page.width} ${page.height}`,
        role: 'img',
        'aria-label': furniture.title || 'Plan of the site',
        'font-family': FONT_FAMILY,
        fill: palette.ink,
        stroke: 'none',
        style: 'font-variant-numeric:tabular-nums',
      },
      fontUrl && el('style', {}, fontFace(fontUrl)),
      drawing && el('g', scaled, drawing),
      el('path', {
        d: `M-1 -1H${page.width + 1}V${page.height + 1}H-1ZM${hole.x} ${hole.y}v${hole.height}h${hole.width}v${-hole.height}Z`,
        fill: palette.surface,
        'fill-rule': 'evenodd',
      }),
      el(
        'g',
        scaled,
        el('rect', { ...map, fill: 'none', stroke: palette.line }),
        surround,
        scaleBar(map, view.metresPerPixel * scale, pitch, look.units, palette),
        northArrow(map, view.bearing, pitch, palette),
        outsideNote(view.tagsOutside ?? [], map, palette),
      ),
    ),
  );
}

/** The page without its map: `mapArea` is transparent, but for the scale bar and the north arrow. */
export function furnitureSvg(page: Page, furniture: Furniture, view: MapView): string {
  return pageSvg(page, furniture, view, null);
}
