import { PIPE_CHECK_NAMES } from '../../risk/categories.js';
import type { PipeDetail } from '../../risk/types.js';
import { formatQuantity, type UnitSystem } from '../../site/units.js';
import { el, type Content } from '../markup.js';
import { PALETTES } from '../scales/palette.js';
import { label } from '../svg.js';
import { capitalised } from '../text.js';
import { axisOver, distanceAxis, extent, movementAxis, type Axis } from './axis.js';
import { ALARM, chart, CHART_WIDTH, INK, MUTED, STROKES, type KeyEntry } from './chart.js';
import { peakText, settlementCurve } from './movement.js';
import { AXIS_HEIGHT, Plot, plotArea } from './plot.js';

type PipeProfile = NonNullable<PipeDetail['profile']>;

const EXPOSED = { fill: PALETTES.light.notAssessed, 'fill-opacity': 0.2 };
const DEMAND = { stroke: INK, 'stroke-width': 1.25 };
const OVER_OPACITY = 0.35;

/** A long main moves only near the pit, so the chart keeps to that part. */
function movingPart({ chainage_m, settlement_mm, checks }: PipeProfile): number[] {
  const series = [settlement_mm, ...checks.map(({ demand }) => demand)];
  const floors = series.map((values) => Math.max(...extent(values).map(Math.abs)) * 0.005);
  const moving = chainage_m.filter((_, i) => series.some((values, s) => !(Math.abs(values[i]) <= floors[s])));
  const [start, end] = extent(chainage_m);
  const [from, to] = extent(moving);
  const margin = (to - from) * 0.1;
  return moving.length < 2 ? [start, end] : [Math.max(start, from - margin), Math.min(end, to + margin)];
}

function exposedSpans({ chainage_m, settlement_mm }: PipeProfile): [from: number, to: number][] {
  const spans: [number, number][] = [];
  settlement_mm.forEach((value, i) => {
    if (!Number.isNaN(value)) return;
    const next = chainage_m[i + 1] ?? chainage_m[i];
    if (Number.isNaN(settlement_mm[i - 1])) spans[spans.length - 1][1] = next;
    else spans.push([chainage_m[i - 1] ?? chainage_m[i], next]);
  });
  return spans;
}

function heading(plot: Plot, text: string, fill: string): Content {
  return label(text, CHART_WIDTH - 1, plot.area.y - 11, { fill, 'text-anchor': 'end' });
}

function checkPanel(
  { check, unit, demand, limit }: PipeProfile['checks'][number],
  chainage_m: number[],
  across: Axis,
  top: number,
  units: UnitSystem,
): { plot: Plot; content: Content; over: boolean } {
  const [least, peak] = extent(demand);
  const name = capitalised(PIPE_CHECK_NAMES[check]);
  const vertical = axisOver([0, least, peak, limit * 1.05], name, unit, units, { intervals: 3 });
  const plot = new Plot(plotArea(top, 40), across, vertical, 'up');
  const over = peak > limit;
  const figures = `${formatQuantity(peak, unit, units)}, limit ${formatQuantity(limit, unit, units)}`;
  const excess = demand.map((value) => Math.max(value, limit));
  const content = [
    plot.grid(),
    heading(plot, figures, over ? ALARM : MUTED),
    over && plot.tint(chainage_m, excess, ALARM, limit, OVER_OPACITY),
    plot.level(limit, STROKES.limit),
    plot.line(chainage_m, demand, DEMAND),
  ];
  return { plot, content, over };
}

/** Settlement, then each check with its limit, over one chainage axis. */
export function pipeChart({ profile }: PipeDetail, units: UnitSystem): string {
  if (!profile) return '';
  const { chainage_m, settlement_mm } = profile;
  const across = distanceAxis(movingPart(profile), 'Chainage', units, 6);
  const ground = new Plot(
    plotArea(0, 48),
    across,
    movementAxis(settlement_mm, 'Settlement', units, 3),
    'down',
  );
  const peak = peakText(settlement_mm, units);
  const content = [
    ground.grid(),
    heading(ground, peak, MUTED),
    settlementCurve(ground, chainage_m, settlement_mm),
  ];
  const panels = [{ plot: ground, content: content as Content, over: false }];
  for (const check of profile.checks) {
    panels.push(checkPanel(check, chainage_m, across, panels[panels.length - 1].plot.bottom + 9, units));
  }

  const exposed = exposedSpans(profile);
  const entries: KeyEntry[] = [{ label: 'Limit', mark: 'line', paint: STROKES.limit }];
  if (panels.some(({ over }) => over)) {
    entries.push({
      label: 'Over the limit',
      mark: 'area',
      paint: { fill: ALARM, 'fill-opacity': OVER_OPACITY },
    });
  }
  if (exposed.length > 0) entries.push({ label: 'Exposed in the pit', mark: 'area', paint: EXPOSED });
  const last = panels[panels.length - 1].plot;
  return chart(
    `The pipe’s settlement (peak ${peak}) and its checks against their limits, by chainage`,
    last.bottom + AXIS_HEIGHT,
    [
      panels.map(({ plot, content }) => [
        exposed.map((span) => el('rect', { ...plot.span(...span), ...EXPOSED })),
        content,
      ]),
      last.axis(),
    ],
    entries,
  );
}
