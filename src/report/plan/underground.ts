import { lengthOf, pointAlong, type Point } from '../../geo/shapes.js';
import { el, type Content } from '../../presentation/markup.js';
import { PALETTES, type Palette } from '../../presentation/scales/palette.js';
import type { Look } from '../../presentation/scales/scale.js';
import { isolineScale, isolineText, type IsolineKind } from '../../presentation/scales/underground.js';
import { haloed } from '../../presentation/svg.js';
import { textWidth } from '../../presentation/text.js';
import type { Bore, Isoline } from '../../study/types.js';
import type { Frame } from './frame.js';
import type { LabelRoom } from './labels.js';
import { pointsOf } from '../../presentation/design.js';
import type { SiteFeature } from '../../site/types.js';

const SIZE = 9;

/** To their true width, or just wide enough to see. */
export function boreShapes(bores: Bore[], frame: Frame, { ink, surface }: Palette): Content {
  return bores.map(({ driven, outline, diameter_m }) =>
    el(
      'g',
      { fill: 'none', stroke: ink },
      el('path', {
        d: frame.linePath([driven]),
        'stroke-width': Math.max(2, diameter_m * frame.unitsPerMetre),
        'stroke-opacity': 0.2,
      }),
      el('path', { d: frame.linePath([outline]), stroke: surface, 'stroke-width': 0.8 }),
      el('path', { d: frame.linePath([outline]), 'stroke-width': 0.8, 'stroke-dasharray': '5 3' }),
    ),
  );
}

/** A label on a line of the page, at the first of a few places that has room. */
export function labelAlong(
  text: string,
  points: Point[],
  room: LabelRoom,
  fill: string,
  halo: string,
): Content {
  const [width, length] = [textWidth(text, SIZE), lengthOf(points)];
  for (const share of length > 3 * width ? [0.5, 0.3, 0.7, 0.15, 0.85] : []) {
    const [from, to] = [-0.5, 0.5].map((side) => pointAlong(points, share * length + side * width));
    const transform = room.claimAlong(from, to, width, SIZE);
    if (transform)
      return el(
        'g',
        { transform, 'font-size': SIZE, 'text-anchor': 'middle' },
        haloed(text, 0, 3, halo, { fill }),
      );
  }
  return null;
}

export function isolineShapes(
  kind: IsolineKind,
  lines: Isoline[],
  frame: Frame,
  room: LabelRoom,
  look: Look,
): Content {
  const [scale, palette] = [isolineScale(kind, lines, look), PALETTES[look.theme]];
  const paths = lines.map(({ level_m, line }) => {
    const { colour, hatched } = scale.of(level_m);
    const dash = hatched && '5 3';
    return el('path', {
      d: frame.linePath([line]),
      fill: 'none',
      stroke: colour,
      'stroke-width': 1.2,
      'stroke-dasharray': dash,
    });
  });
  const labels = lines.map(({ level_m, line }) =>
    labelAlong(isolineText(level_m, look), line.map(frame.place), room, palette[kind][1], palette.surface),
  );
  return el('g', {}, paths, labels);
}

export function boreholeShapes(boreholes: SiteFeature[], frame: Frame, { ink, surface }: Palette): Content {
  return boreholes
    .flatMap(({ geometry }) => pointsOf(geometry).map(frame.place))
    .filter((spot) => frame.holds(spot))
    .map(([cx, cy]) => el('circle', { cx, cy, r: 2.8, fill: surface, stroke: ink }));
}
