import type { Point } from '../../geo/shapes.js';
import type { BuildingDetail } from '../../risk/types.js';
import { formatRatio, formatStrain, type UnitSystem } from '../../site/units.js';
import { GOVERNING_MEASURES } from '../building-facts.js';
import { el } from '../markup.js';
import { buildingScale } from '../scales/buildings.js';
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
const BEND_NAMES = { hogging: 'arches', sagging: 'sags' };
const BAY_PAINT = { fill: INK, 'fill-opacity': 0.1 };
const CHORD = { ...STROKES.guide, stroke: INK };
const BAND_OPACITY = 0.62;

/** Settlement along the governing line, with its tilt, and the length that sets the category. */
export function buildingProfileChart(detail: BuildingDetail, units: UnitSystem): string {
  if (!detail.profile) return '';
  const { chainage_m, settlement_mm } = detail.profile;
  const { governing } = detail;
  const middle = governing ? (governing.from_m + governing.to_m) / 2 : NaN;
  const bend =
    governing?.check === 'beam' &&
    detail.profile.zones.find(({ from_m, to_m }) => from_m <= middle && middle <= to_m)?.kind;
  const worst: KeyEntry = bend
    ? { label: `Where it ${BEND_NAMES[bend]}`, mark: 'area', paint: ZONE_PAINTS[bend] }
    : { label: 'Most strained', mark: 'area', paint: BAY_PAINT };
  const plot = new Plot(
    plotArea(0, 128),
    distanceAxis(chainage_m, 'Distance across the building', units),
    movementAxis(
      extent(settlement_mm).map((value) => value * LABEL_ROOM),
      'Settlement on the worst line',
      units,
    ),
    'down',
  );
  const ends = [settlement_mm.findIndex(Number.isFinite), settlement_mm.findLastIndex(Number.isFinite)];
  return chart(
    `Settlement along the building’s governing line, with a peak of ${peakText(settlement_mm, units)}`,
    plot.bottom + AXIS_HEIGHT,
    [
      governing && el('rect', { ...plot.span(governing.from_m, governing.to_m), ...worst.paint }),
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
      { label: 'Even tilt', mark: 'line', paint: CHORD },
      ...(governing ? [worst] : []),
    ],
  );
}

/** Ticks at the ratios that people know, as far as they have room. */
function ratioAxis(title: string, max: number): Axis {
  const ticks = [{ value: 0, label: '0' }];
  for (const ratio of [10_000, 5000, 2000, 1000, 500, 300, 200, 150, 100, 75, 50, 30, 20, 10, 5]) {
    const value = 1 / ratio;
    const clear = value - ticks[ticks.length - 1].value > max * 0.17;
    if (clear && value <= max) ticks.push({ value, label: formatRatio(value) });
  }
  return { title, min: 0, max, ticks };
}

function bandUnder(curve: Point[], plot: Plot): string {
  const inside = curve.map(([across, stretch]): Point => [
    plot.x(Math.min(across, plot.across.max)),
    plot.y(Math.min(100 * stretch, plot.vertical.max)),
  ]);
  return pathOf([[plot.area.x, plot.bottom], ...inside], true);
}

/** The building's point among the damage categories, by the check that sets its own. */
export function damageChart({ governing }: BuildingDetail): string {
  if (!governing) return '';
  const { check, source, category, distortion, stretch, strain, bands } = governing;
  const measure = GOVERNING_MEASURES[check];
  // The axes reach past the next limit, and at least the one that begins moderate damage.
  const outer = bands[category < 3 ? 2 : 3];
  const vertical = axisOver([0, Math.max(outer[0][1], stretch) * 115], 'Stretch', '%', 'metric');
  const widest = Math.max(outer[outer.length - 1][0], distortion) * 1.15;
  const plot = new Plot(plotArea(0, 128), ratioAxis(measure, widest), vertical, 'up');

  const everything: Point[] = [
    [0, 1],
    [1, 1],
    [1, 0],
  ];
  const edges = [...bands, everything].map((curve) => bandUnder(curve, plot));
  const { classes } = buildingScale('damage_category', { units: 'metric', theme: 'light' });
  const paints = classes.map(({ colour }) => ({ fill: colour, 'fill-opacity': BAND_OPACITY }));
  return chart(
    `${measure} ${formatRatio(distortion)} and stretch ${formatStrain(stretch)} strain the walls by ${formatStrain(strain)}, shown among the damage categories of ${source}`,
    plot.bottom + AXIS_HEIGHT,
    [
      plot.grid(),
      edges.map((edge, i) =>
        el('path', { d: edge + (edges[i - 1] ?? ''), 'fill-rule': 'evenodd', ...paints[i] }),
      ),
      plot.axis(),
      plot.dot(distortion, stretch * 100, { fill: INK, r: 5, 'stroke-width': 1.5 }),
      plot.note(`Wall strain ${formatStrain(strain)}`, distortion, stretch * 100, 'above'),
    ],
    paints.map((paint, i) => ({ label: capitalised(shortDamageName(i)), mark: 'area', paint })),
  );
}
