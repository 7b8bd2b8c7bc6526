import type { Geometry } from 'geojson';
import { UNMOVED_BUILDING } from '../risk/buildings/results.js';
import { OVER_LIMIT, stretchesAtRisk } from '../risk/pipes/at-risk.js';
import { UNMOVED_PIPE } from '../risk/pipes/measure.js';
import type { BuildingResult, PipeResult, PipeStretch } from '../risk/types.js';
import { nameOf } from '../site/features.js';
import type { UsedInput, Warning } from '../site/notes.js';
import { rosterOf } from '../site/roster.js';
import type { LonLat, Properties, Site, SiteFeature } from '../site/types.js';
import { AssetLayer, withColumns } from './asset-layer.js';
import { monitoringLayers } from './monitoring/layers.js';
import type { MonitoringPoint } from './monitoring/types.js';
import { settingsCarrier, supportingLayers } from './site-layers.js';
import type {
  Assessment,
  Bore,
  BuildingProperties,
  ColumnsOf,
  Findings,
  Isoline,
  LayerFeature,
  PipeProperties,
  ResultLayer,
  StretchProperties,
  WallProperties,
  WallResult,
} from './types.js';

const layerOf = <Columns>(features: LayerFeature<Columns>[]): ResultLayer<Columns> => ({
  type: 'FeatureCollection',
  features,
});
const featureOf = <Columns>(geometry: Geometry, properties: Columns & Properties): LayerFeature<Columns> => ({
  type: 'Feature',
  geometry,
  properties,
});

/** Eight decimals of a degree are about a millimetre. */
const rounded = ([lon, lat]: LonLat | number[]): LonLat => [
  Math.round(lon * 1e8) / 1e8,
  Math.round(lat * 1e8) / 1e8,
];
const lineOf = (line: LonLat[]): Geometry => ({ type: 'LineString', coordinates: line.map(rounded) });

/** A result's plain members as columns, with its assumed inputs and warnings as text. */
function columnsOf<Result extends { inputs: UsedInput[]; warnings: Warning[] }>(
  result: Result,
  except?: keyof Result,
): ColumnsOf<Result> {
  const { inputs, warnings } = result;
  const columns: Properties = {};
  for (const key in result) {
    if (key === except) continue;
    const value: unknown = result[key];
    if (typeof value === 'number') columns[key] = Number(value.toPrecision(7));
    else if (value === null || typeof value !== 'object') columns[key] = value;
  }
  columns.assumed = inputs
    .filter((input) => input.assumed)
    .map(({ key, value }) => `${key}=${typeof value === 'number' ? Number(value.toPrecision(4)) : value}`)
    .join('; ');
  columns.warnings = warnings.map(({ message }) => message).join(' ');
  return columns as ColumnsOf<Result>;
}

function buildingColumns(result: BuildingResult): BuildingProperties {
  const governing_line =
    result.line && `LINESTRING (${result.line.map((end) => rounded(end).join(' ')).join(', ')})`;
  return Object.assign(columnsOf(result, 'line'), { governing_line });
}

function pipeColumns({ worst_point, ...result }: PipeResult): PipeProperties {
  const [worst_lon, worst_lat] = worst_point ? rounded(worst_point) : [null, null];
  return { ...columnsOf(result), worst_lon, worst_lat };
}

/** The columns that an export adds to each kind of asset. */
export const RESULT_COLUMNS: ReadonlyMap<string, readonly string[]> = new Map([
  ['building', Object.keys(buildingColumns(UNMOVED_BUILDING))],
  ['pipe', Object.keys(pipeColumns(UNMOVED_PIPE))],
]);

function wallFeature({ id, feature: _, override, ...result }: WallResult): LayerFeature<WallProperties> {
  return {
    ...featureOf(lineOf(result.line), { wall_id: id, ...columnsOf(result), overridden: override !== null }),
    id,
  };
}

function boreFeature({ feature: _, line: _line, driven: _driven, outline, ...columns }: Bore): LayerFeature {
  return featureOf({ type: 'Polygon', coordinates: [outline.map(rounded)] }, columns);
}

function isolineLayer(lines: Isoline[], column: string): ResultLayer {
  return layerOf(
    lines.map(({ level_m, line }) => featureOf(lineOf(line), { [column]: Number(level_m.toPrecision(6)) })),
  );
}

function stretchFeature(
  pipe: SiteFeature,
  index: number,
  stretch: PipeStretch,
  result: PipeResult,
): LayerFeature<StretchProperties> {
  const [start_lon, start_lat] = rounded(stretch.line[0]);
  const [end_lon, end_lat] = rounded(stretch.line[stretch.line.length - 1]);
  const [from_m, to_m, length_m] = [stretch.from_m, stretch.to_m, stretch.to_m - stretch.from_m].map(
    (metres) => Number(metres.toFixed(2)),
  );
  const { utilisation, governing_check } = stretch;
  const columns = {
    tag: result.tag,
    action: result.action,
    reason: result.reason,
    pipe: nameOf(pipe, index),
    pipe_id: pipe.id ?? null,
    from_m,
    to_m,
    length_m,
    exposed: utilisation === null,
    utilisation: utilisation && Number(utilisation.toPrecision(7)),
    governing_check,
    worst_stage: result.worst_stage,
    start_lon,
    start_lat,
    end_lon,
    end_lat,
  };
  return withColumns(
    { type: 'Feature', geometry: lineOf(stretch.line), properties: pipe.properties },
    columns,
  );
}

/** The lengths of pipe at risk: pipe by pipe in the order of their tags, and along each. */
function stretchFeatures(
  features: Site['features'],
  pipes: Findings['pipes'],
): LayerFeature<StretchProperties>[] {
  return [...pipes]
    .sort(([, a], [, b]) => (a.priority ?? pipes.size + 1) - (b.priority ?? pipes.size + 1))
    .flatMap(([index, result]) =>
      stretchesAtRisk(result, OVER_LIMIT).map((stretch) =>
        stretchFeature(features[index], index, stretch, result),
      ),
    );
}

/** Findings as GeoJSON layers that hold every building and pipe of the site once. */
export function toAssessment(site: Site, findings: Findings, proposed?: () => MonitoringPoint[]): Assessment {
  const lazy = assessmentToWrite(site, findings, proposed);
  return {
    ...lazy,
    buildings: layerOf(lazy.buildings.features),
    pipes: layerOf(lazy.pipes.features),
    ...(lazy.monitoring_readings && { monitoring_readings: layerOf(lazy.monitoring_readings.features) }),
  };
}

/** The same for the writers, but not plain data. */
export function assessmentToWrite(
  site: Site,
  findings: Findings,
  proposed?: () => MonitoringPoint[],
): Assessment {
  const { features } = site;
  const carrying = settingsCarrier(site);
  const source_layers = [...(findings.source_layers ?? []), ...supportingLayers(site)].map((layer) => ({
    ...layer,
    features: layer.features.map(carrying),
  }));
  const { byKind } = rosterOf(features);
  const asGiven = (kind: string): ResultLayer =>
    layerOf((byKind.get(kind) ?? []).map((at) => carrying(features[at])));
  const assets = <Result, Columns extends object>(
    kind: string,
    results: Map<number, Result>,
    unmoved: Result,
    columns: (result: Result) => Columns,
  ): AssetLayer<Columns> =>
    new AssetLayer(features, byKind.get(kind) ?? [], columns(unmoved), (position) => {
      const result = results.get(position);
      return result && columns(result);
    });
  const zone = findings.zone.coordinates.map((rings) =>
    featureOf({ type: 'Polygon', coordinates: rings.map((ring) => ring.map(rounded)) }, { movement_mm: 1 }),
  );
  return {
    summary: findings.summary,
    excavations: asGiven('excavation'),
    walls: layerOf(findings.walls.map(wallFeature)),
    buildings: assets('building', findings.buildings, UNMOVED_BUILDING, buildingColumns),
    pipes: assets('pipe', findings.pipes, UNMOVED_PIPE, pipeColumns),
    stretches: layerOf(stretchFeatures(features, findings.pipes)),
    contours: layerOf(
      findings.contours.map(({ settlement_mm, line }) => featureOf(lineOf(line), { settlement_mm })),
    ),
    zone: layerOf(zone),
    tunnels: asGiven('tunnel'),
    bores: layerOf((findings.bores ?? []).map(boreFeature)),
    boreholes: asGiven('borehole'),
    drawdown: isolineLayer(findings.drawdown ?? [], 'drawdown_m'),
    bedrock: isolineLayer(findings.bedrock ?? [], 'bedrock_depth_m'),
    bore_lines: findings.bores ?? [],
    ...(source_layers.length > 0 && { source_layers }),
    ...(findings.cause && { cause: findings.cause }),
    surface: findings.surface,
    pits: findings.pits,
    pipe_lengths: [...findings.pipes.values()].flatMap((result) => result.stretches),
    ...monitoringLayers(site, findings, proposed),
  };
}
