import { WGS84 } from '../../geo/crs/crs.js';
import { positionsOf } from '../../geo/shapes.js';
import { isBlank } from '../../site/inputs.js';
import type { Kind } from '../../site/types.js';
import { knownKindOf } from '../../sources/kinds.js';
import { coordinateColumns, isLongitude, wordsOf } from '../read/headers.js';
import { isLonLat } from '../read/layer.js';
import type { InputLayer, Dataset } from '../read/types.js';
import { columnFor, columnsOf, guessColumns, sampleOf } from './columns.js';
import { usualShape, type ShapeName } from './describe.js';
import { FIELDS } from './fields.js';
import { planReadings, seriesOf } from './readings.js';
import { guessCoordinates, located } from './table-geometry.js';
import type { ImportHints, LayerPlan } from './types.js';

/** What a layer's name may say that it is, and the shapes that such a layer can have. */
const NAMED_KINDS: [words: RegExp, kind: Kind, shapes: ShapeName[]][] = [
  [/\b(buildings?|bldgs?|footprints?|gebaude|batiments?|pand(en)?)\b/, 'building', ['polygon']],
  [
    /\b(excav\w*|exc|pits?|shafts?|dig|shoring|cofferdam|basement|construction|baugrube)\b/,
    'excavation',
    ['polygon'],
  ],
  [
    /\b(pipe\w*|sewers?|mains?|water|gas|drains?|drainage|storm|sswr|watr|utility|utilities|leitung\w*)\b/,
    'pipe',
    ['line'],
  ],
  [/\b(restraints?|piled)\b/, 'restraint', ['polygon', 'line']],
  [/\b(readings?|monitoring|settlements?)\b/, 'reading', ['point']],
  [
    /\b(streets?|roads?|parcels?|boundary|boundaries|parks?|rivers?|contours?|walls)\b/,
    'context',
    ['polygon', 'line'],
  ],
];

/** True when `kind` holds Settlemap's own kinds, and not something of the user's. */
export function isMarked({ features }: InputLayer): boolean {
  let [ours, others] = [false, false];
  for (const feature of features) {
    if (isBlank(feature.properties.kind)) continue;
    const kind = knownKindOf(feature);
    if (kind === 'excavation') return true;
    if (kind) ours = true;
    else others = true;
  }
  return ours && !others;
}

function guessKind(layer: InputLayer): Kind | 'skip' {
  const shape = usualShape(layer);
  if (layer.drawing?.hidden) return 'skip';
  const words = wordsOf(layer.name).join(' ');
  // Outlines in a drawing are often loose lines.
  const fits = (shapes: ShapeName[]): boolean =>
    shapes.includes(shape) || (!!layer.drawing && shape === 'line' && shapes.includes('polygon'));
  const named = NAMED_KINDS.find(([pattern, , shapes]) => pattern.test(words) && fits(shapes));
  if (named) return named[1];

  const has = (kind: Kind, ...keys: string[]): boolean =>
    FIELDS[kind].some((field) => keys.includes(field.key) && columnFor(layer, field) !== undefined);
  if (shape === 'line') return has('pipe', 'material', 'diameter_mm') ? 'pipe' : 'context';
  if (shape !== 'polygon') {
    return has('reading', 'settlement_mm', 'horizontal_mm') || seriesOf(layer).length > 0
      ? 'reading'
      : 'context';
  }
  if (has('building', 'height_m', 'storeys') || columnsOf(layer).includes('building')) return 'building';
  if (has('excavation', 'depth_m', 'max_settlement_mm')) return 'excavation';
  return layer.drawing ? 'context' : layer.features.length === 1 ? 'excavation' : 'building';
}

/** Columns called longitude and latitude say what they are. Columns called x and y do not. */
export function hasLonLatColumns(
  layer: InputLayer,
  plan: Pick<LayerPlan, 'coordinates' | 'decimal'>,
): boolean {
  const { coordinates } = plan;
  const x = coordinates && ('x' in coordinates ? coordinates.x : coordinateColumns(columnsOf(layer))?.x);
  if (!x || !isLongitude(x)) return false;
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
    layer.features.length === 0
      ? 'skip'
      : asMarked
        ? 'as-marked'
        : (kind ?? guessKind(located(layer, table)));
  const columns = becomes === 'skip' || becomes === 'as-marked' ? {} : guessColumns(layer, becomes);
  return {
    becomes,
    crs: crsFor(layer, table, hints),
    unit: null,
    placement: null,
    ...table,
    columns,
    readings: becomes === 'reading' ? planReadings(layer, columns) : null,
  };
}

/** One plan for each of the source's layers. */
export function planImport(source: Dataset, hints: ImportHints = {}): LayerPlan[] {
  const wholeSite = source.isSite && (hints.keepKinds ?? hints.kind === undefined);
  const plans = source.layers.map((layer) =>
    planLayer(layer, wholeSite ? { ...hints, kind: 'unchanged' } : hints),
  );
  // A workbook's other sheets are notes and charts.
  const hasPlaces = plans.some(({ coordinates }) => coordinates);
  return plans.map((plan) => (hasPlaces && !plan.coordinates ? { ...plan, becomes: 'skip' } : plan));
}
