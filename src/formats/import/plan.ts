import { WGS84 } from '../../geo/crs/crs.js';
import { positionsOf } from '../../geo/shapes.js';
import { headerWords } from '../../site/header-words.js';
import { isBlank } from '../../site/inputs.js';
import type { Kind } from '../../site/types.js';
import { isWorks, knownKindOf, WORKS_KINDS } from '../../sources/kinds.js';
import { coordinateColumns, isLongitude } from '../read/headers.js';
import { isLonLat } from '../read/layer.js';
import type { InputLayer, Dataset } from '../read/types.js';
import { bareName, columnFor, columnsOf, sampleOf } from './columns.js';
import { NOTICE_NUMBER } from './notice-fields.js';
import { usualShape, type ShapeName } from './shape.js';
import { FIELDS, IMPORT_KINDS } from './fields.js';
import { isAnnotation } from './layer-names.js';
import { withoutEndWord } from './line-ends.js';
import { restored } from './own-exports.js';
import { isLevelling, planReadings, readingColumns, seriesOf } from './readings.js';
import { guessCoordinates, holdsGeoJson, located } from './table-geometry.js';
import type { ImportHints, LayerPlan } from './types.js';
import { guessColumns } from './units.js';

/** Ponds, flood zones and culverts have these too, so they do not show that a layer is works. */
const ANY_SIZE =
  /^(max|min|mean|avg|final|start|end)?(depth|tiefe|profondeur|diepte|width|size|cover|dia|diam|diameter|durchmesser|diametre)$/;

/** True when `kind` holds Settlemap's own kinds, and not something of the user's. */
export function isMarked({ features }: InputLayer): boolean {
  let [ours, others] = [false, false];
  for (const feature of features) {
    if (isBlank(feature.properties.kind)) continue;
    if (isWorks(feature)) return true;
    if (knownKindOf(feature)) ours = true;
    else others = true;
  }
  return ours && !others;
}

function guessKind(layer: InputLayer): Kind | 'skip' {
  const shape = usualShape(layer);
  if (layer.drawing?.hidden) return 'skip';
  if (isAnnotation(layer)) return 'context';
  const words = headerWords(layer.name).join(' ');
  // Outlines in a drawing are often loose lines.
  const fits = (shapes: readonly ShapeName[]): boolean =>
    shapes.includes(shape) || (!!layer.drawing && shape === 'line' && shapes.includes('polygon'));
  const named = IMPORT_KINDS.find(({ layerWords, geometries }) => layerWords.test(words) && fits(geometries));

  const has = (kind: Kind, ...keys: string[]): boolean =>
    FIELDS[kind].some((field) => keys.includes(field.key) && columnFor(layer, field) !== undefined);
  const holdsReadings = (): boolean =>
    has('reading', 'settlement_mm', 'horizontal_mm') ||
    seriesOf(layer).length > 0 ||
    isLevelling(layer, has('reading', 'date'));
  // Points with nothing measured, not even a date, are a plan.
  if (named?.kind === 'reading' || named?.kind === 'monitor')
    return layer.drawing ? 'context' : holdsReadings() || has('reading', 'date') ? 'reading' : 'monitor';
  if (named) return named.kind;
  if (shape !== 'point' && columnFor(layer, NOTICE_NUMBER) !== undefined && has('notice', 'depth_m'))
    return 'notice';
  if (shape === 'line') {
    if (has('pipe', 'material', 'diameter_mm')) return 'pipe';
  } else if (shape === 'polygon') {
    if (has('building', 'height_m', 'storeys') || columnsOf(layer).includes('building')) return 'building';
  } else if (holdsReadings()) return 'reading';

  const works = WORKS_KINDS.filter(({ geometries }) => geometries.some((each) => each === shape));
  const isOfWorks = ({ fields }: (typeof works)[number]): boolean =>
    fields.some((field) => {
      const column = field.key === 'name' ? undefined : columnFor(layer, field);
      return column === field.key || (!!column && !ANY_SIZE.test(bareName(column)));
    });
  const byColumns =
    works.find(({ kind, knownBy }) => knownBy && has(kind, ...knownBy)) ??
    works.find((each) => !each.knownBy && isOfWorks(each));
  if (byColumns) return byColumns.kind;
  return shape === 'polygon' && !layer.drawing && layer.features.length > 1 ? 'building' : 'context';
}

/** GeoJSON, and columns called longitude and latitude, say what they are. Columns called x and y do not. */
export function hasLonLatColumns(
  layer: InputLayer,
  plan: Pick<LayerPlan, 'coordinates' | 'decimal'>,
): boolean {
  const { coordinates } = plan;
  const x = coordinates && ('x' in coordinates ? coordinates.x : coordinateColumns(columnsOf(layer))?.x);
  const isNamed = !!x && isLongitude(withoutEndWord(x) ?? x);
  if (!isNamed && !(coordinates && 'wkt' in coordinates && holdsGeoJson(layer, coordinates.wkt)))
    return false;
  const points = sampleOf(located(layer, plan).features).flatMap(({ geometry }) =>
    positionsOf(geometry).slice(0, 1),
  );
  return points.filter(([lon, lat]) => isLonLat([lon, lat, lon, lat])).length >= points.length / 2;
}

export function crsFor(
  layer: InputLayer,
  plan: Pick<LayerPlan, 'coordinates' | 'decimal'>,
  hints: ImportHints,
): string | null {
  if (hints.crs && hints.overrideCrs) return hints.crs;
  return layer.crs?.definition ?? (hasLonLatColumns(layer, plan) ? WGS84.definition : (hints.crs ?? null));
}

/** A first plan for one layer. Call it again with the kind that the user picks, to have its columns guessed. */
export function planLayer(layer: InputLayer, hints: ImportHints = {}): LayerPlan {
  const { kind, keepKinds = kind === undefined } = hints;
  const table = {
    coordinates: layer.table ? guessCoordinates(layer) : null,
    decimal: layer.table?.decimal ?? null,
  };
  const asMarked = kind === 'unchanged' || (keepKinds && isMarked(layer));
  const becomes =
    layer.features.length === 0 || layer.isResult
      ? 'skip'
      : asMarked
        ? 'as-marked'
        : (kind ?? guessKind(located(layer, table)));
  const guessed = becomes === 'skip' || becomes === 'as-marked' ? {} : guessColumns(layer, becomes);
  const columns = becomes === 'reading' ? readingColumns(layer, guessed) : guessed;
  return {
    becomes,
    crs: crsFor(layer, table, hints),
    unit: null,
    placement: null,
    ...table,
    columns,
    readings: becomes === 'reading' ? planReadings(layer, columns) : null,
    ...(hints.meanings && { meanings: hints.meanings }),
  };
}

/** One plan for each of the dataset's layers. */
export function planImport(dataset: Dataset, hints: ImportHints = {}): LayerPlan[] {
  const wholeSite = dataset.isSite && (hints.keepKinds ?? hints.kind === undefined);
  const { layers } = hints.kind === 'unchanged' ? dataset : restored(dataset);
  const plans = layers.map((layer, n) => ({
    ...planLayer(layer, wholeSite ? { ...hints, kind: 'unchanged' } : hints),
    ...(layer !== dataset.layers[n] && { restores: true }),
  }));
  // A workbook's other sheets are notes and charts.
  const hasPlaces = plans.some(({ coordinates }) => coordinates);
  return plans.map((plan, n) =>
    hasPlaces && layers[n].table && !plan.coordinates ? { ...plan, becomes: 'skip' } : plan,
  );
}
