import type { Point } from '../../geo/shapes.js';
import { PRINCIPAL_STRAIN_BREAKS } from '../../risk/categories.js';
import type { BuildingDetail } from '../../risk/types.js';
import { formatRatio, formatStrain, type UnitSystem } from '../../site/units.js';
import { el } from '../markup.js';
import { PALETTES } from '../scales/palette.js';
import { pathOf } from '../svg.js';
import { capitalised, shortDamageName } from '../text.js';
import { axisOver, distanceAxis, extent, movementAxis, type Axis } from './axis.js';
import { ACCENT, chart, INK, STROKES, WARM, type KeyEntry } from './chart.js';
import { LABEL_ROOM, peakMark, peakText } from './movement.js';
import { AXIS_HEIGHT, Plot, plotArea } from './plot.js';

const ZONE_PAINTS = {
  hogging: { fill: WARM, 'fill-opacity': 0.13 },
  sagging: { fill: ACCENT, 'fill-opacity': 0.1 },
};
const CHORD = { ...STROKES.guide, stroke: INK };
const BAND_OPACITY = 0.62;

/** Settlement along the governing line, with its chord and its hogging and sagging zones. */
export function buildingProfileChart({ profile }: BuildingDetail, units: UnitSystem): string {
  if (!profile) return '';
  const { chainage_m, settlement_mm, zones } = profile;
  const plot = new Plot(
    plotArea(0, 128),
    distanceAxis(chainage_m, 'Distance along the governing line', units),
    movementAxis(
      extent(settlement_mm).map((value) => value * LABEL_ROOM),
      'Settlement',
      units,
    ),
    'down',
  );
  const ends = [settlement_mm.findIndex(Number.isFinite), settlement_mm.findLastIndex(Number.isFinite)];
  const kinds = (['hogging', 'sagging'] as const).filter((kind) => zones.some((zone) => zone.kind === kind));
  return chart(
    `Settlement along the building’s governing line, with a peak of ${peakText(settlement_mm, units)}`,
    plot.bottom + AXIS_HEIGHT,
    [
      zones.map(({ kind, from_m, to_m }) => el('rect', { ...plot.span(from_m, to_m), ...ZONE_PAINTS[kind] })),
      plot.grid(),
      plot.axis(),
      plot.line(
        ends.map((i) => chainage_m[i]),
        ends.map((i) => settlement_mm[i]),
        CHORD,
      ),
      plot.line(chainage_m, settlement_mm, STROKES.settlement),
      peakMark(plot, chainage_m, settlement_mm, units),
    ],
    [
      { label: 'Ground', mark: 'line', paint: STROKES.settlement },
      { label: 'Chord', mark: 'line', paint: CHORD },
      ...kinds.map((kind): KeyEntry => ({
        label: capitalised(kind),
        mark: 'area',
        paint: ZONE_PAINTS[kind],
      })),
    ],
  );
}

/** Ticks at the ratios that people know, as far as they have room. */
function distortionAxis(max: number): Axis {
  const ticks = [{ value: 0, label: '0' }];
  for (const ratio of [2000, 1000, 500, 300, 200, 150, 100, 75, 50, 30, 20, 10, 5]) {
    const value = 1 / ratio;
    const clear = value - ticks[ticks.length - 1].value > max * 0.15;
    if (clear && value <= max) ticks.push({ value, label: formatRatio(value) });
  }
  return { title: 'Angular distortion', min: 0, max, ticks };
}

/** Where the principal strain is under `limit`: solved for tension, Son & Cording's equation is a parabola. */
function bandUnder(limit: number, plot: Plot): string {
  const last = Math.min(2 * limit, plot.across.max);
  const curve = Array.from({ length: 33 }, (_, i): Point => {
    const distortion = (last * i) / 32;
    const percent = 100 * (limit - distortion ** 2 / (4 * limit));
    return [plot.x(distortion), plot.y(Math.min(percent, plot.vertical.max))];
  });
  return pathOf([[plot.area.x, plot.bottom], ...curve, [plot.x(last), plot.bottom]], true);
}

/** The building's point on Son & Cording's chart of distortion against horizontal tension. */
export function damageChart({ profile }: BuildingDetail): string {
  if (!profile || !Number.isFinite(profile.angular_distortion + profile.horizontal_strain)) return '';
  const distortion = Math.abs(profile.angular_distortion);
  const tension = Math.max(0, profile.horizontal_strain);
  const needed = Math.max(tension, distortion / 2) * 1.15;
  const [, , moderate, severe] = PRINCIPAL_STRAIN_BREAKS;
  const reach = needed < moderate ? moderate * 1.15 : Math.max(severe * 1.15, needed);
  const vertical = axisOver([0, reach * 100], 'Horizontal strain', '%', 'metric');
  const plot = new Plot(plotArea(0, 128), distortionAxis(vertical.max / 50), vertical, 'up');

  const edges = [...PRINCIPAL_STRAIN_BREAKS.map((limit) => bandUnder(limit, plot)), bandUnder(1, plot)];
  const paints = PALETTES.light.risk.map((fill) => ({ fill, 'fill-opacity': BAND_OPACITY }));
  const figures = `${formatRatio(distortion)}, ${formatStrain(tension)}`;
  return chart(
    `The building’s angular distortion and horizontal strain (${figures}) among Son & Cording’s damage categories`,
    plot.bottom + AXIS_HEIGHT,
    [
      plot.grid(),
      edges.map((edge, i) =>
        el('path', { d: edge + (edges[i - 1] ?? ''), 'fill-rule': 'evenodd', ...paints[i] }),
      ),
      plot.axis(),
      plot.dot(distortion, tension * 100, { fill: INK, r: 5, 'stroke-width': 1.5 }),
      plot.note(figures, distortion, tension * 100, 'above'),
    ],
    paints.map((paint, i) => ({ label: capitalised(shortDamageName(i)), mark: 'area', paint })),
  );
}
