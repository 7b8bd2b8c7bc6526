import type { Geometry } from 'geojson';
import { UNMOVED_BUILDING } from '../risk/buildings/assess.js';
import { UNMOVED_PIPE } from '../risk/pipes/assess.js';
import type { BuildingResult, PipeResult, PipeStretch } from '../risk/types.js';
import { kindOf, nameOf } from '../site/features.js';
import { sameItems } from '../site/lists.js';
import type { UsedInput, Warning } from '../site/notes.js';
import type { LonLat, Properties, Site, SiteFeature } from '../site/types.js';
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

/** The feature with result columns added. An attribute of the user's with the same name is kept as `input_NAME`. */
export function withColumns<Columns extends object>(
  feature: SiteFeature,
  columns: Columns,
): LayerFeature<Columns> {
  const own = feature.properties;
  const properties: Properties = { ...own, ...columns };
  for (const key in own) {
    if (!Object.hasOwn(columns, key)) continue;
    let kept = `input_${key}`;
    while (Object.hasOwn(own, kept)) kept = `input_${kept}`;
    properties[kept] = own[key];
  }
  return { ...feature, properties: properties as Columns & Properties };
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
    pipe: nameOf(pipe, index),
    pipe_id: pipe.id ?? null,
    from_m,
    to_m,
    length_m,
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

/** The lengths of pipe over their limit, worst first. */
function stretchFeatures(site: Site, pipes: Findings['pipes']): LayerFeature<StretchProperties>[] {
  return [...pipes]
    .flatMap(([index, result]) =>
      result.stretches.filter(isOverLimit).map((stretch) => ({ index, result, stretch })),
    )
    .sort((a, b) => (b.stretch.utilisation ?? 0) - (a.stretch.utilisation ?? 0))
    .map(({ index, result, stretch }) => stretchFeature(site.features[index], index, stretch, result));
}

const isOverLimit = ({ utilisation }: PipeStretch): boolean => utilisation !== null && utilisation >= 1;

/** Adds columns to many features: `usual`, or others of the same names. Filling a ready-made row is many times quicker than merging two. */
function sharedColumns<Columns extends object>(
  usual: Columns,
): (feature: SiteFeature, columns?: Columns) => LayerFeature<Columns> {
  const blanks = new Map<string, Properties | null>();
  let last: { keys: string[]; blank: Properties | null } | undefined;
  const blankFor = (keys: string[]): Properties | null => {
    const shape = JSON.stringify(keys);
    if (!blanks.has(shape)) {
      const clashes = keys.some((key) => Object.hasOwn(usual, key));
      const row = { ...Object.fromEntries(keys.map((key) => [key, null])), ...usual };
      // Parsed objects are laid out compactly, and their copies are too.
      blanks.set(shape, clashes ? null : (JSON.parse(JSON.stringify(row)) as Properties));
    }
    return blanks.get(shape) ?? null;
  };
  return (feature, columns) => {
    const own = feature.properties;
    const keys = Object.keys(own);
    if (!last || !sameItems(last.keys, keys)) last = { keys, blank: blankFor(keys) };
    if (!last.blank) return withColumns(feature, columns ?? usual);
    const properties = { ...last.blank };
    for (const key of keys) properties[key] = own[key];
    for (const key in columns) properties[key] = columns[key];
    return { ...feature, properties: properties as Columns & Properties };
  };
}

/** Findings as GeoJSON layers that hold every building and pipe of the site once. */
export function toAssessment(site: Site, findings: Findings): Assessment {
  const buildingRow = sharedColumns(buildingColumns(UNMOVED_BUILDING));
  const unmovedPipe = sharedColumns(pipeColumns(UNMOVED_PIPE));
  const [excavations, tunnels, boreholes]: LayerFeature[][] = [[], [], []];
  const buildings: LayerFeature<BuildingProperties>[] = [];
  const pipes: LayerFeature<PipeProperties>[] = [];
  site.features.forEach((feature, index) => {
    const kind = kindOf(feature);
    if (kind === 'excavation') excavations.push(feature);
    if (kind === 'tunnel') tunnels.push(feature);
    if (kind === 'borehole') boreholes.push(feature);
    if (kind === 'building') {
      const result = findings.buildings.get(index);
      buildings.push(buildingRow(feature, result && buildingColumns(result)));
    } else if (kind === 'pipe') {
      const result = findings.pipes.get(index);
      pipes.push(result ? withColumns(feature, pipeColumns(result)) : unmovedPipe(feature));
    }
  });
  const zone = findings.zone.coordinates.map((rings) =>
    featureOf({ type: 'Polygon', coordinates: rings.map((ring) => ring.map(rounded)) }, { movement_mm: 1 }),
  );
  return {
    summary: findings.summary,
    excavations: layerOf(excavations),
    walls: layerOf(findings.walls.map(wallFeature)),
    buildings: layerOf(buildings),
    pipes: layerOf(pipes),
    stretches: layerOf(stretchFeatures(site, findings.pipes)),
    contours: layerOf(
      findings.contours.map(({ settlement_mm, line }) => featureOf(lineOf(line), { settlement_mm })),
    ),
    zone: layerOf(zone),
    tunnels: layerOf(tunnels),
    bores: layerOf((findings.bores ?? []).map(boreFeature)),
    boreholes: layerOf(boreholes),
    drawdown: isolineLayer(findings.drawdown ?? [], 'drawdown_m'),
    bedrock: isolineLayer(findings.bedrock ?? [], 'bedrock_depth_m'),
    bore_lines: findings.bores ?? [],
    ...(findings.cause && { cause: findings.cause }),
    surface: findings.surface,
    pits: findings.pits,
    pipe_lengths: [...findings.pipes.values()].flatMap((result) => result.stretches),
  };
}
