import { lengthOf, linesOf, pointAlong, polygonsOf } from '../../geo/shapes.js';
import type { SiteFeature } from '../../site/types.js';
import { el, type Content } from '../../presentation/markup.js';
import type { Palette } from '../../presentation/scales/palette.js';
import { haloed } from '../../presentation/svg.js';
import { textWidth, truncated } from '../../presentation/text.js';
import { ringsPath, type Frame } from './frame.js';
import type { LabelRoom } from './labels.js';

const STREET_WIDTH_M = 8;
const NAME_SIZE = 10;
/** Where along a street to try its name, as shares of the part in view. */
const NAME_PLACES = [0.12, 0.88, 0.2, 0.8, 0.3, 0.7, 0.5];

/** Blocks, parks, water and streets. */
export function backdrop(context: SiteFeature[], frame: Frame, palette: Palette): Content {
  const fills: Record<string, string> = { park: palette.park, water: palette.water };
  const areas = context
    .filter(({ geometry }) => polygonsOf(geometry).length > 0)
    .map(({ geometry, properties: { context: type } }) => {
      const fill = type === 'park' || type === 'water' ? fills[type] : palette.block;
      return el('path', { d: ringsPath(frame.rings(geometry)), fill });
    });
  const streets = context.map(({ geometry, properties: { width_m } }) => {
    const d = frame.linePath(linesOf(geometry));
    const metres = typeof width_m === 'number' && width_m > 0 ? Math.min(width_m, 60) : STREET_WIDTH_M;
    return d && el('path', { d, 'stroke-width': Math.max(0.6, metres * frame.unitsPerMetre) });
  });
  return [
    el('rect', { ...frame.area, fill: palette.land }),
    el('g', { 'fill-rule': 'evenodd' }, areas),
    el('g', { fill: 'none', stroke: palette.street, 'stroke-linejoin': 'round' }, streets),
  ];
}

/** Each street's name once, towards the edge of the plan, where it covers no result. */
export function streetNames(
  context: SiteFeature[],
  frame: Frame,
  room: LabelRoom,
  palette: Palette,
): Content {
  const named = new Set<string>();
  const labels = context.map(({ geometry, properties: { name } }) => {
    const [line] = linesOf(geometry);
    if (!line || typeof name !== 'string' || named.has(name)) return null;
    const points = line.map(frame.place);
    const text = truncated(name, NAME_SIZE, 150);
    const width = textWidth(text, NAME_SIZE);
    const step = Math.max(10, lengthOf(points) / 400);
    const steps = Array.from({ length: Math.floor(lengthOf(points) / step) }, (_, i) => i * step);
    const inView = steps.filter((at) => frame.holds(pointAlong(points, at)));
    if (inView.length * step < width * 1.5) return null;
    for (const share of NAME_PLACES) {
      const at = inView[Math.floor(inView.length * share)];
      const [from, to] = [pointAlong(points, at - width / 2), pointAlong(points, at + width / 2)];
      const transform = room.claimAlong(from, to, width, NAME_SIZE);
      if (!transform) continue;
      named.add(name);
      return el('g', { transform }, haloed(text, 0, 3.5, palette.street));
    }
    return null;
  });
  return el('g', { 'font-size': NAME_SIZE, fill: palette.muted, 'text-anchor': 'middle' }, labels);
}
