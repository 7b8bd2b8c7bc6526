import type { Geometry } from 'geojson';
import { WGS84 } from '../../geo/crs/crs.js';
import { BUILDING_INPUTS } from '../../risk/buildings/inputs.js';
import { PIPE_INPUTS } from '../../risk/pipes/attributes.js';
import { isRecord, kindOf } from '../../site/features.js';
import { isBlank, quote, type Input } from '../../site/inputs.js';
import type { Kind, Properties, SiteFeature } from '../../site/types.js';
import { isSourceFeature, sourceKindOf } from '../../sources/kinds.js';
import { RESULT_COLUMNS } from '../../study/layers.js';
import { READING_INPUTS } from '../../study/fit/readings.js';
import { MONITORING_COLUMNS } from '../../study/monitoring/layers.js';
import { LEVEL_INPUTS } from '../../study/monitoring/triggers.js';
import { LEFT_OUT, SETTINGS_COLUMN } from '../../study/site-layers.js';
import { problemAt } from '../read/layer.js';
import type { Dataset, InputLayer } from '../read/types.js';
import { CONTINUED, CUT_MARK, shortName } from '../write/dbf.js';
import { FIELDS as WRITTEN } from '../write/fields.js';
import { columnsOf, sampleOf } from './columns.js';
import { located } from './table-geometry.js';

// Settlemap's own exports, taken back to the features that they were made from.

/** The columns that give away a feature that was worked out: a wall, a stretch, the zone, a bore. */
const RESULT_MARKS = [
  ['wall_id', 'facing_deg'],
  ['pipe', 'from_m', 'start_lon'],
  ['movement_mm'],
  ['least_depth_m', 'greatest_depth_m'],
];
/** A contour has one of these and nothing else. A KML adds a name. */
const LEVELS = ['settlement_mm', 'drawdown_m', 'bedrock_depth_m'];
const INPUT_LAYER = /(^|[^a-z])(excavations|trenches|tunnels|boreholes|restraints|lots)(_\w+s)?$/;
const PLACE_COLUMNS = ['longitude', 'latitude', 'x', 'y', 'crs', 'wkt'];
const ASSET_INPUTS: Partial<Record<Kind, Input[]>> = {
  building: BUILDING_INPUTS,
  pipe: PIPE_INPUTS,
  monitor: Object.values(LEVEL_INPUTS).flat(),
  reading: READING_INPUTS,
};

const has = (own: Properties, key: string): boolean => !isBlank(own[key] ?? own[shortName(key)]);

function isResult(feature: SiteFeature): boolean {
  const { properties: own, geometry } = feature;
  const keys = Object.keys(own).filter((key) => !['name', ...PLACE_COLUMNS].includes(key));
  const [wall, stretch, zone, bore] = RESULT_MARKS.map((marks) => marks.every((key) => has(own, key)));
  const shape = geometry?.type ?? (typeof own.wkt === 'string' ? own.wkt : '');
  const isLevel = /linestring/i.test(shape.slice(0, 20)) && LEVELS.some((key) => has(own, key));
  const isZone = zone && /polygon/i.test(shape.slice(0, 20));
  return (
    has(own, 'mark_of') ||
    (has(own, 'proposed') && kindOf(feature) === 'monitor') ||
    wall ||
    stretch ||
    bore ||
    (keys.length === 1 && (isLevel || isZone))
  );
}

function hasResults(feature: SiteFeature): boolean {
  const { properties: own } = feature;
  if (MONITORING_COLUMNS.has(kindOf(feature) ?? ''))
    return has(own, 'estimate_mm') || has(own, 'trigger') || has(own, 'asset_kind');
  return (
    RESULT_COLUMNS.has(kindOf(feature) ?? '') && ['status', 'action', 'reason'].every((key) => has(own, key))
  );
}

const resultsOf = (kind: Kind): readonly string[] =>
  RESULT_COLUMNS.get(kind) ?? MONITORING_COLUMNS.get(kind) ?? [];

function inputsOf(kind: Kind, own: Properties): Input[] {
  return (
    ASSET_INPUTS[kind] ??
    sourceKindOf(kind)
      ?.form(own)
      .flatMap(({ inputs }) => inputs) ??
    []
  );
}

/** What each column of a flat table was called, before the format cut it short or told it from another. */
function namesBefore(layer: InputLayer, kind: Kind, sample: Properties): Map<string, string> {
  const results = resultsOf(kind);
  const inputs = [
    ...inputsOf(kind, sample).map(({ key }) => key),
    ...(sourceKindOf(kind)?.fields ?? []).map(({ key }) => key),
    ...(kind === 'reading' ? ['surveyed_level_m', 'baseline_date'] : []),
  ];
  const known = [...new Set([...results, ...inputs])];
  const taken = new Set([...results, ...inputs, ...PLACE_COLUMNS, 'name', 'kind', 'id', 'fid', 'geom']);
  const before = (column: string): string => {
    if (layer.fullNames?.has(column)) return layer.fullNames.get(column)!;
    // A geodatabase reserves that word.
    if (kind === 'reading' && column === 'date_') return 'date';
    // Without its style file, a Shapefile's name is restored only if it is fixed, or could be nothing else.
    const fits = known.filter((key) => shortName(key).slice(0, 10) === column);
    if (!layer.table && fits.length === 1 && (WRITTEN.has(fits[0]) || !layer.fullNames)) return fits[0];
    const stem = column.replace(/_2$/, '');
    return taken.has(stem.toLowerCase()) && (!taken.has(stem) || PLACE_COLUMNS.includes(stem))
      ? stem
      : column;
  };
  const columns = columnsOf(layer).filter((column) => !(layer.table && isPlaceColumn(layer, column)));
  return new Map(columns.map((column) => [column, before(column)]));
}

function isPlaceColumn(layer: InputLayer, column: string): boolean {
  const place = columnsOf(layer).includes('crs') && layer.crs ? ['x', 'y', 'crs'] : ['longitude', 'latitude'];
  return column === 'wkt' || place.includes(column);
}

/** A list or an object that was written as its JSON text. */
function unpacked(cell: unknown): unknown {
  if (typeof cell !== 'string' || !/^(\[.*\]|\{.*\})$/s.test(cell)) return cell;
  try {
    return JSON.parse(cell);
  } catch {
    return cell;
  }
}

function unwrapped(geometry: Geometry | null): Geometry | null {
  const isSingle =
    geometry &&
    'coordinates' in geometry &&
    geometry.type.startsWith('Multi') &&
    geometry.coordinates.length === 1;
  return isSingle
    ? ({ type: geometry.type.slice(5), coordinates: geometry.coordinates[0] } as Geometry)
    : geometry;
}

/** A row of a flat table as the feature that was written. */
function unflattened(
  feature: SiteFeature,
  kind: Kind,
  names: Map<string, string>,
  isCsv: boolean,
): SiteFeature {
  const cells: Properties = {};
  for (const [column, key] of names) {
    const cell = feature.properties[column];
    if (cell == null || cell === '') continue;
    const whole = key.replace(CONTINUED, '');
    if (whole !== key && typeof cell === 'string') cells[whole] = `${cells[whole] as string}${cell}`;
    else
      cells[key] =
        isCsv && typeof cell === 'string' ? cell.replace(/(^|[;\t\r\n])'(?=\s*[=+\-@])/g, '$1') : cell;
  }
  for (const key in cells) cells[key] = unpacked(cells[key]);
  for (const { key, type } of inputsOf(kind, cells)) {
    if (type === 'switch' && /^([01]|true|false)$/.test(String(cells[key])))
      cells[key] = /1|true/.test(String(cells[key]));
  }
  const idColumn = 'feature_id' in cells ? 'feature_id' : 'id';
  const { [idColumn]: id, ...properties } = cells;
  const hasId = typeof id === 'string' || typeof id === 'number';
  return { type: 'Feature', ...(hasId && { id }), geometry: unwrapped(feature.geometry), properties };
}

function withoutResults(feature: SiteFeature, results: readonly string[]): SiteFeature {
  const properties: Properties = {};
  for (const [key, value] of Object.entries(feature.properties)) {
    const own = key.replace(/^input_/, '');
    if (!results.includes(key)) properties[results.includes(own) ? own : key] = value;
  }
  return { ...feature, properties };
}

function isExport({ name, features }: InputLayer): boolean {
  const isInput = (feature: SiteFeature): boolean =>
    isSourceFeature(feature) && (INPUT_LAYER.test(name) || SETTINGS_COLUMN in feature.properties);
  return sampleOf(features, 50).some((each) => isResult(each) || hasResults(each) || isInput(each));
}

function restoredLayer(given: InputLayer, format: string): InputLayer {
  if (!isExport(given)) return given;
  if (given.features.every(isResult)) return { ...given, isResult: true };
  const hasWkt = !!given.table && columnsOf(given).includes('wkt');
  if (given.table && !hasWkt) return given;
  const layer = located(given, { coordinates: { wkt: 'wkt' }, decimal: null });
  const names = new Map<Kind, Map<string, string>>();
  const result: InputLayer = {
    ...layer,
    table: undefined,
    crs: layer.crs ?? (hasWkt && columnsOf(given).includes('longitude') ? WGS84 : null),
    features: [],
    problems: [...layer.problems],
    notes: [...layer.notes],
  };
  // A KMZ holds every layer as one, with the marks and tags among them.
  const isMixed = format === 'KML';
  layer.features.forEach((row, index) => {
    const kind = kindOf(row);
    if (isResult(row) || (isMixed && !kind)) return;
    if (!kind) return void result.features.push(row);
    if (!names.has(kind)) names.set(kind, namesBefore(given, kind, row.properties));
    let feature = format === 'GeoJSON' ? row : unflattened(row, kind, names.get(kind)!, format === 'CSV');
    if (hasResults(row)) feature = withoutResults(feature, resultsOf(kind));
    const { [SETTINGS_COLUMN]: settings, ...properties } = feature.properties;
    if (isRecord(settings)) [result.settings, feature] = [settings, { ...feature, properties }];
    for (const [key, cell] of format === 'GeoJSON' ? [] : Object.entries(feature.properties)) {
      if (typeof cell !== 'string' || !/^[[{]/.test(cell) || !cell.endsWith(CUT_MARK)) continue;
      const message = `${quote(key)} was cut short when it was exported. Use the site file or a GeoPackage.`;
      result.problems.push(problemAt(layer, index, message));
    }
    result.features.push(feature);
  });
  if (layer.features.some(hasResults))
    result.notes.push('Its earlier results are left out, and worked out again.');
  return result;
}

const restoredLayers = new WeakMap<InputLayer, InputLayer>();

/** The layer that `restored` made of this one. */
export const asRestored = (layer: InputLayer): InputLayer => restoredLayers.get(layer) ?? layer;

/** A file with any layers that Settlemap exported as they were in the site. Layers of results are marked as such. */
export function restored(dataset: Dataset): Dataset {
  if (dataset.settings !== undefined) return dataset;
  const layers = dataset.layers.map((given) => {
    if (restoredLayers.has(given)) return asRestored(given);
    const layer = restoredLayer(given, dataset.format);
    restoredLayers.set(given, layer).set(layer, layer);
    return layer;
  });
  return { ...dataset, layers };
}

/** The settings that an export carried, and a warning's words for any that were too large to go with it. */
export function settingsIn({ settings }: InputLayer): { settings?: Properties; lacks?: string } {
  if (!settings) return {};
  const { [LEFT_OUT]: names, ...rest } = settings;
  const lacks = Array.isArray(names)
    ? `The export does not hold the site’s ${names.map(quote).join(' or ')}, so the results may differ. Open the site file instead.`
    : undefined;
  return { settings: rest, lacks };
}
