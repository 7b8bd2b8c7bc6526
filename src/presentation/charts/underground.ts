import type { Point } from '../../geo/shapes.js';
import type { Section } from '../../study/types.js';
import { el, type Content } from '../markup.js';
import { PALETTES } from '../scales/palette.js';
import type { Look } from '../scales/scale.js';
import { haloed, pathOf } from '../svg.js';
import { formatQuantity } from '../../site/units.js';
import { INK, SURFACE } from './chart.js';

/** From a distance along a section and a depth to the page. */
type Place = (at_m: number, depth_m: number) => Point;

/** The depths that a section's elevation must have room for. */
export function undergroundDepths({ bores, water }: Section): number[] {
  return [
    ...bores.flatMap(({ slices }) => slices.map(({ bottom_m }) => bottom_m)),
    ...(water?.bedrock_m.map((depth_m) => 1.12 * depth_m) ?? []),
    ...(water?.drawdown_m.map((fall_m) => water.water_table_m + fall_m) ?? []),
  ];
}

export function boreCuts({ bores }: Section, place: Place, { units }: Look): Content {
  return bores.map(({ feature, name, diameter_m, is_driven, slices }) => {
    const outline = [
      ...slices.map(({ at_m, top_m }) => place(at_m, top_m)),
      ...slices.map(({ at_m, bottom_m }) => place(at_m, bottom_m)).reverse(),
    ];
    return el(
      'path',
      {
        'data-feature': feature,
        d: pathOf(outline, true),
        fill: SURFACE,
        'fill-opacity': is_driven ? 1 : 0,
        stroke: INK,
        'stroke-width': is_driven ? 1.5 : 1,
        'stroke-dasharray': !is_driven && '3 3',
      },
      el(
        'title',
        {},
        `${name}: ${formatQuantity(diameter_m, 'm', units)} across${is_driven ? '' : ', not yet driven'}`,
      ),
    );
  });
}

/** The rock down to `floor`, and the head of water before and during pumping. */
export function rockAndWater(
  { water, distance_m, settlement_mm }: Section,
  place: Place,
  floor: number,
  look: Look,
): Content {
  if (!water) return null;
  const { bedrock, drawdown } = PALETTES[look.theme];
  const rock = distance_m.map((at_m, i) => place(at_m, water.bedrock_m[i]));
  const lowered = distance_m.map((at_m, i) => place(at_m, water.water_table_m + water.drawdown_m[i]));
  const [[left, before], [right]] = [place(0, water.water_table_m), rock[rock.length - 1]];
  const fall_m = Math.max(0, ...water.drawdown_m.filter((_, i) => !Number.isNaN(settlement_mm[i])));
  const head =
    fall_m > 0
      ? `Green: groundwater, down by up to ${formatQuantity(fall_m, 'm', look.units)}`
      : 'Green: groundwater';
  return [
    el('path', {
      d: pathOf([...rock, [right, floor], [left, floor]], true),
      fill: bedrock[0],
      'fill-opacity': 0.4,
    }),
    el('path', { d: pathOf(rock), fill: 'none', stroke: bedrock[1] }),
    el('line', {
      x1: left,
      x2: right,
      y1: before,
      y2: before,
      stroke: drawdown[0],
      'stroke-dasharray': '2 3',
    }),
    el('path', { d: pathOf(lowered), fill: 'none', stroke: drawdown[1], 'stroke-width': 1.5 }),
    haloed('Rock', right - 4, floor - 3, SURFACE, {
      fill: bedrock[1],
      'font-size': 10,
      'text-anchor': 'end',
    }),
    haloed(head, left + 4, floor - 3, SURFACE, { fill: drawdown[1], 'font-size': 10 }),
  ];
}
