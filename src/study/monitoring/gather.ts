import { distance } from '../../geo/shapes.js';
import { nameOf } from '../../site/features.js';
import { gap } from '../gaps.js';
import { assetAt } from './belonging.js';
import { Gauges } from './gauges.js';
import { needsPoints, proposedPoints, storedPoints, textIn } from './plan.js';
import { Register, type Mark } from './register.js';
import { enterReadings, seriesOf, type Entry } from './series.js';
import { Calendar } from './stages.js';
import type { Monitoring, MonitoringPoint, PointAsset, Setting, WatchedPoint } from './types.js';

/** A sheet gives a proposed point's place to well within this. */
const AS_PROPOSED_M = 0.5;

function unwatchedAssets({ site, buildings, pipes }: Setting, points: MonitoringPoint[]): PointAsset[] {
  const watched = new Set(points.map(({ asset }) => asset?.feature));
  return (
    [
      ['building', buildings],
      ['pipe', pipes],
    ] as const
  ).flatMap(([kind, results]) =>
    [...results]
      .filter(([feature, result]) => needsPoints(result) && !watched.has(feature))
      .sort(([, a], [, b]) => a.priority! - b.priority!)
      .map(([feature]) => ({ feature, kind, name: nameOf(site.features[feature], feature) })),
  );
}

/** A site that keeps no plan may have been surveyed from the proposal's sheet. That is then its plan. */
function proposalIfRead(setting: Setting, gauges: Gauges, readings: readonly number[]): MonitoringPoint[] {
  const { site, ground } = setting;
  const named = new Map<string | null, number>();
  for (const feature of readings) named.set(textIn(site.features[feature].properties.name), feature);
  if (![...named.keys()].some((name) => /^M\d+$/.test(name ?? ''))) return [];
  const proposed = proposedPoints(setting, gauges);
  const gaps_m = proposed.flatMap(({ id, at }) => {
    const geometry = site.features[named.get(id) ?? -1]?.geometry;
    const { project } = ground.plane;
    return geometry?.type === 'Point' ? distance(project(geometry.coordinates), project(at)) : [];
  });
  // After a change of design the same ids lie elsewhere, and the readings' own places stand.
  return gaps_m.length > 0 && gaps_m.every((gap_m) => gap_m <= AS_PROPOSED_M) ? proposed : [];
}

/** The site's planned points and any others that have been read, each with its series. */
export function gatherMonitoring(setting: Setting): Monitoring {
  const { site, ground } = setting;
  const readings = ground.roster.byKind.get('reading') ?? [];
  const [gauges, calendar] = [new Gauges(setting), new Calendar(site, ground)];
  const stored = storedPoints(setting, gauges);
  const planned = stored.length > 0 ? stored : proposalIfRead(setting, gauges, readings);
  const register = new Register<Entry>(ground.plane);
  for (const { id, at } of planned) register.add(id, at, true);
  const lost = enterReadings(register, readings, { site, ground, calendar });

  const uses = new Map(planned.map(({ id }) => [id, 1]));
  const unplanned = ({ name, position, point, entries: [{ feature }] }: Mark<Entry>): MonitoringPoint => {
    const { properties } = site.features[feature];
    const given = name ?? nameOf(site.features[feature], feature);
    const use = uses.set(given, (uses.get(given) ?? 0) + 1).get(given)!;
    const asset = assetAt(point, textIn(properties.asset), setting);
    return {
      id: use > 1 ? `${given} (${use})` : given,
      at: [position[0], position[1]],
      feature: null,
      asset,
      place: textIn(properties.place),
      ...gauges.at(point, asset),
    };
  };
  const points = register.marks.map((mark, i): WatchedPoint => ({
    ...(planned[i] ?? unplanned(mark)),
    series: seriesOf(mark.entries),
  }));

  const stages = new Map<string, number>();
  for (const { entries } of register.marks)
    for (const { date, stage } of entries) if (date !== null && !stages.has(date)) stages.set(date, stage);
  const { problem } = calendar;
  return {
    points,
    surveys: [...stages.keys()].sort().map((date) => ({ date, stage: stages.get(date)! })),
    stage_dates: calendar.dates,
    unwatched: unwatchedAssets(setting, points),
    gaps: [
      ...lost,
      ...gauges.gaps.slice(0, 1),
      ...(problem ? [gap('works', 'stage-date', 'the dates of the stages could not be used', problem)] : []),
    ],
  };
}
