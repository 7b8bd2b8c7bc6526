import { counted, formatQuantity } from '../../site/units.js';
import type { Section } from '../../study/types.js';
import { el, type Content } from '../markup.js';
import { buildingScale, type BuildingMeasure } from '../scales/buildings.js';
import { PALETTES } from '../scales/palette.js';
import { pipeScale } from '../scales/pipes.js';
import type { Look } from '../scales/scale.js';
import { haloed, hatching, label, pathOf } from '../svg.js';
import { textWidth, truncated } from '../text.js';
import { axisOver, distanceAxis, extent } from './axis.js';
import { chart, FONT_SIZE, HAIRLINE, INK, key, MUTED, SURFACE } from './chart.js';
import { peakText, profileCurves, profileKey, profileValues } from './movement.js';
import { AXIS_HEIGHT, Plot, plotArea } from './plot.js';
import { boreCuts, rockAndWater, undergroundDepths } from './underground.js';
import type { Point } from '../../geo/shapes.js';

export interface SectionOptions {
  /** In pixels, so that type stays at its size however wide the chart is. */
  width: number;
  height: number;
  look: Look;
  measure?: BuildingMeasure;
}

/** The elevation above the curves. Heights and depths each fill their own room, so it is not to scale. */
interface Elevation {
  plot: Plot;
  ground: number;
  up: (height_m: number) => number;
  down: (depth_m: number) => number;
}

/** So that ground that hardly moves looks flat. */
const LEAST_AXIS_MM = 1;
const NAME_ROOM = 14;

function buildings(section: Section, { plot, ground, up }: Elevation, options: SectionOptions): Content {
  const scale = buildingScale(options.measure ?? 'angular_distortion', options.look);
  return section.buildings.map(({ feature, name, from_m, to_m, height_m, result }) => {
    const { colour, hatched, label: verdict } = scale.of(result);
    const box = { ...plot.span(from_m, to_m), y: up(height_m), height: ground - up(height_m) };
    const caption = box.width > 44 && truncated(name, 10, box.width - 6);
    return el(
      'g',
      { 'data-feature': feature },
      el('title', {}, `${name}: ${verdict}`),
      el('rect', { ...box, fill: colour, stroke: INK, 'stroke-opacity': 0.45, 'stroke-width': 0.75 }),
      hatched && hatching(box, SURFACE),
      caption &&
        label(caption, box.x + box.width / 2, box.y - 4, {
          fill: MUTED,
          'font-size': 10,
          'text-anchor': 'middle',
        }),
    );
  });
}

function pits(section: Section, { plot, ground, down }: Elevation, { look }: SectionOptions): Content {
  return section.pits.map(({ from_m, to_m, depth_m }) => {
    const span = plot.span(from_m, to_m);
    const [left, right, floor] = [span.x, span.x + span.width, down(depth_m)];
    const depth = `${formatQuantity(depth_m, 'm', look.units)} deep`;
    const fits = textWidth(depth, FONT_SIZE) < span.width - 6;
    return [
      [from_m, to_m].map((wall) => plot.upright(wall, { stroke: MUTED, 'stroke-width': 0.75 })),
      el('rect', { ...span, y: ground - 1, height: floor - ground + 1, fill: SURFACE }),
      el('path', {
        d: pathOf([
          [left, ground],
          [left, floor],
          [right, floor],
          [right, ground],
        ]),
        fill: 'none',
        stroke: INK,
        'stroke-width': 1.75,
      }),
      fits && haloed(depth, (left + right) / 2, floor - 5, SURFACE, { fill: MUTED, 'text-anchor': 'middle' }),
    ];
  });
}

/** Heights and lengths have their own scales, so it is named, and its slope is not 45° on the page. */
function wedges(
  { wedge_m, distance_m }: Section,
  { plot, ground, down }: Elevation,
  { look }: SectionOptions,
): Content {
  if (!wedge_m) return null;
  const runs: Point[][] = [];
  wedge_m.forEach((depth_m, i) => {
    if (!(depth_m > 0 || wedge_m[i - 1] > 0 || wedge_m[i + 1] > 0)) return;
    if (!(depth_m > 0 && i > 0) && !(wedge_m[i - 1] > 0)) runs.push([]);
    runs[runs.length - 1].push([plot.x(distance_m[i]), down(depth_m)]);
  });
  const ink = PALETTES[look.theme].rule;
  return runs.map((run) => {
    const [left, right] = [run[0][0], run[run.length - 1][0]];
    const words = '45° wedge';
    const half = textWidth(words, 10) / 2;
    const middle = Math.max(plot.area.x + half, Math.min(plot.right - half, (left + right) / 2));
    return el(
      'g',
      { class: 'wedge' },
      el('title', {}, 'The ground that could slip into the unshored dig'),
      el('path', {
        d: pathOf([[left, ground], ...run, [right, ground]], true),
        fill: ink,
        'fill-opacity': 0.22,
      }),
      el('path', { d: pathOf(run), fill: 'none', stroke: ink, 'stroke-dasharray': '4 2' }),
      haloed(words, middle, ground - 5, SURFACE, { fill: ink, 'font-size': 10, 'text-anchor': 'middle' }),
    );
  });
}

function pipes(section: Section, { plot, ground, down }: Elevation, { look }: SectionOptions): Content {
  const scale = pipeScale(look);
  return section.pipes.map(({ feature, name, at_m, depth_m, result }) => {
    const exposed = section.pits.some(
      (pit) =>
        at_m > pit.from_m && at_m < pit.to_m && (depth_m < pit.depth_m || result?.crossing === 'exposed'),
    );
    const moved = result && result.status !== 'out-of-reach' ? result.utilisation : undefined;
    const { colour, label: verdict } = scale.of(exposed ? null : moved);
    const cy = Math.max(ground + 6, down(depth_m));
    return el(
      'circle',
      {
        'data-feature': feature,
        cx: plot.x(at_m),
        cy,
        r: 4,
        fill: colour,
        stroke: INK,
        'stroke-width': 0.75,
      },
      el('title', {}, `${name}: ${verdict}`),
    );
  });
}

/** The ground's movement along a line, under an elevation of the pits, buildings and pipes on it. */
export function sectionChart(section: Section, options: SectionOptions): string {
  const { units } = options.look;
  const [width, height] = [Math.max(280, options.width), Math.max(180, options.height)];
  const entries = profileKey(section, 'Horizontal, along the line');
  const bottom = height - key(entries, 2, width).bottom;
  const room = bottom - AXIS_HEIGHT - 26;
  const depths = undergroundDepths(section);
  const above = Math.round(room * (depths.length > 0 ? 0.58 : 0.46));
  const plot = new Plot(
    plotArea(above + 4, room - above, width),
    distanceAxis(section.distance_m, 'Distance along the section', units, width / 70),
    axisOver(
      [0, LEAST_AXIS_MM, ...profileValues(section).map((value) => value * 1.15)],
      'Movement',
      'mm',
      units,
      {
        intervals: Math.max(3, (room - above) / 14),
        tight: true,
      },
    ),
    'down',
  );

  // With nothing standing on it, the room goes to what is under the ground.
  const ground =
    section.buildings.length > 0 ? Math.round(above * (depths.length > 0 ? 0.36 : 0.62)) : NAME_ROOM + 2;
  const tallest = Math.max(15, extent(section.buildings.map(({ height_m }) => height_m))[1]);
  const deepest = Math.max(
    3,
    extent([...depths, ...[...section.pits, ...section.pipes].map(({ depth_m }) => depth_m)])[1],
  );
  const elevation: Elevation = {
    plot,
    ground,
    up: (height_m) => ground - Math.max(5, (height_m / tallest) * (ground - NAME_ROOM)),
    down: (depth_m) => ground + (depth_m / deepest) * (above - ground - 4),
  };
  const place = (at_m: number, depth_m: number): Point => [plot.x(at_m), elevation.down(depth_m)];
  const { x, width: length } = plot.area;
  const crossed = `${counted(section.buildings.length, 'building')} and ${counted(section.pipes.length, 'pipe')}`;
  return chart(
    `Section through ${crossed}, with a peak movement of ${peakText(section.settlement_mm, units)}`,
    bottom,
    [
      el('rect', {
        x,
        y: ground,
        width: length,
        height: above - ground,
        fill: HAIRLINE,
        'fill-opacity': 0.6,
      }),
      el('line', { x1: x, x2: plot.right, y1: ground, y2: ground, stroke: MUTED }),
      rockAndWater(section, place, above, options.look),
      boreCuts(section, place, options.look),
      wedges(section, elevation, options),
      pits(section, elevation, options),
      buildings(section, elevation, options),
      pipes(section, elevation, options),
      plot.grid(),
      plot.axis(),
      profileCurves(plot, section, units),
    ],
    entries,
    width,
  );
}
