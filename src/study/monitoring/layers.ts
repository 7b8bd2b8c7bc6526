import type { Geometry } from 'geojson';
import type { LonLat, Properties, Site } from '../../site/types.js';
import type { Assessment, Findings, LayerFeature, ResultLayer } from '../types.js';
import { gravityOf, levelOf, statusesOf } from './trend.js';
import { MOVEMENTS, type Level, type MonitoringPoint, type WatchedPoint } from './types.js';
import { levelProperties } from './edits.js';

type Results = Pick<Findings, 'buildings' | 'pipes' | 'summary' | 'monitoring'>;

/** What the two layers add to a point and to a reading. It is left out when they are read again. */
export const MONITORING_COLUMNS = new Map([
  [
    'monitor',
    [
      'asset_kind',
      'asset_tag',
      'estimate_mm',
      'horizontal_estimate_mm',
      'trigger',
      'last_date',
      'last_settlement_mm',
      'last_horizontal_mm',
      'rate_mm_week',
      'speeding_up',
    ],
  ],
  ['reading', ['estimate_mm', 'at_stage', 'trigger']],
]);

const tenths = (value: number | null | undefined): number | null =>
  value == null ? null : Math.round(value * 10) / 10 + 0;
const pointAt = (coordinates: LonLat): Geometry => ({ type: 'Point', coordinates });

function statusColumns(point: WatchedPoint): Properties {
  const statuses = statusesOf(point);
  const [settlement, horizontal] = MOVEMENTS.map((name) =>
    statuses.find(({ movement }) => movement === name),
  );
  return {
    trigger: statuses[0]?.level ?? null,
    last_date: statuses[0]?.date ?? null,
    last_settlement_mm: settlement?.value_mm ?? null,
    last_horizontal_mm: horizontal?.value_mm ?? null,
    rate_mm_week: tenths(statuses[0]?.rate_mm_week),
    speeding_up: statuses.some(({ speeding_up }) => speeding_up),
  };
}

function pointFeature(
  point: MonitoringPoint,
  site: Site,
  results: Results,
  status?: Properties,
): LayerFeature {
  const { id, at, feature, asset, place, settlement, horizontal } = point;
  const properties = {
    ...(feature !== null && site.features[feature].properties),
    kind: 'monitor',
    name: id,
    asset: asset?.name ?? null,
    asset_kind: asset?.kind ?? null,
    asset_tag: (asset && results[`${asset.kind}s`].get(asset.feature)?.tag) ?? null,
    place,
    estimate_mm: tenths(settlement.estimate_mm),
    horizontal_estimate_mm: tenths(horizontal.estimate_mm),
    ...levelProperties(point),
    ...status,
  };
  return { type: 'Feature', id, geometry: pointAt(at), properties };
}

/** One row for each point and survey. There may be hundreds of thousands, so they are made only as they are written. */
export class ReadingsLayer implements ResultLayer {
  readonly type = 'FeatureCollection';
  private made?: LayerFeature[];

  constructor(
    private readonly site: Site,
    private readonly points: WatchedPoint[],
    private readonly stages: string[],
  ) {}

  get features(): LayerFeature[] {
    return (this.made ??= this.points.flatMap((point) => {
      const geometry = pointAt(point.at);
      return this.rowsOf(point).map((properties): LayerFeature => ({
        type: 'Feature',
        geometry,
        properties,
      }));
    }));
  }

  *json(): Generator<string> {
    for (const point of this.points) {
      const head = `{"type":"Feature","geometry":${JSON.stringify(pointAt(point.at))},"properties":`;
      for (const row of this.rowsOf(point)) yield `${head}${JSON.stringify(row)}}`;
    }
  }

  private rowsOf(point: WatchedPoint): Properties[] {
    const rows = new Map<string | number, Properties>();
    for (const movement of MOVEMENTS) {
      const gauge = point[movement];
      for (const { feature, date, stage, value_mm } of point.series[movement]) {
        const own = this.site.features[feature].properties;
        const row = rows.get(date ?? stage) ?? {
          kind: 'reading',
          name: point.id,
          asset: point.asset?.name ?? null,
          date,
          settlement_mm: null,
          horizontal_mm: null,
          estimate_mm: gauge.by_stage_mm.length > 0 ? tenths(point.settlement.by_stage_mm[stage] ?? 0) : null,
          at_stage: this.stages[stage] ?? null,
          trigger: 'green',
          // What it needs to read back as the same reading.
          stage: own.stage,
          excluded: own.excluded,
          surveyed_level_m: own.surveyed_level_m,
          baseline_date: own.baseline_date,
        };
        row[movement === 'settlement' ? 'settlement_mm' : 'horizontal_mm'] = value_mm;
        const level = levelOf(value_mm, gauge);
        if (gravityOf(level) > gravityOf(row.trigger as Level)) row.trigger = level;
        rows.set(date ?? stage, row);
      }
    }
    return [...rows.values()];
  }
}

/** The site's own points and their readings. `proposed` stands in where it has neither. Empty layers are left out. */
export function monitoringLayers(
  site: Site,
  results: Results,
  proposed: () => MonitoringPoint[] = () => [],
): Pick<Assessment, 'monitoring_points' | 'monitoring_readings'> {
  const { monitoring, summary } = results;
  const features = monitoring
    ? monitoring.points.map((point) =>
        pointFeature(point, site, results, summary.monitoring && statusColumns(point)),
      )
    : proposed().map((point) => pointFeature(point, site, results, { proposed: true }));
  return {
    ...(features.length > 0 && { monitoring_points: { type: 'FeatureCollection', features } }),
    ...(monitoring &&
      summary.monitoring && {
        monitoring_readings: new ReadingsLayer(site, monitoring.points, summary.stages),
      }),
  };
}
