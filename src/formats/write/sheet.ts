import type { Position } from 'geojson';
import type { Crs } from '../../geo/crs/crs.js';
import { boxOf, crossings, lengthOf, pointAlong, type Point, type Polygon } from '../../geo/shapes.js';
import { columnsOf, type Cell } from './columns.js';
import { isWgs84 } from './grid.js';
import { kindsIn, partsOf, type Parts } from './shapes.js';
import type { Output, OutputLayer } from './types.js';

/** Excel's width, less the columns that say where a feature is. */
const MAX_COLUMNS = 16_380;

/** A layer as a spreadsheet: its attributes, a point on each feature, and last the whole shape as WKT. */
export function sheetOf(
  layer: OutputLayer,
  { crs, note }: Output,
): { header: string[]; rows: Iterable<Cell[]> } {
  const place = isWgs84(crs) ? ['longitude', 'latitude', 'wkt'] : ['x', 'y', 'crs', 'wkt'];
  const columns = columnsOf(layer, { reserved: place, maxColumns: MAX_COLUMNS }, note);
  const grid = isWgs84(crs) ? [] : [crs.code ?? crs.name];
  function* rows(): Generator<Cell[]> {
    for (const feature of layer.features) {
      const parts = partsOf(feature.geometry);
      yield [...columns.map(({ cell }) => cell(feature)), ...coordinates(parts, crs), ...grid, wktOf(parts)];
    }
  }
  return { header: [...columns.map(({ name }) => name), ...place], rows: rows() };
}

function coordinates({ polygon, line, point }: Parts, crs: Crs): Cell[] {
  const steps = crs.geographic ? 1e8 : 1e3;
  let position: Position | undefined = point[0];
  if (polygon.length) position = pointInside(polygon[0] as Polygon);
  else if (line.length) position = pointAlong(line[0] as Point[], lengthOf(line[0] as Point[]) / 2);
  return [0, 1].map((axis) => (position ? Math.round(position[axis] * steps) / steps : null));
}

/** The middle of the widest span at half height, since a centroid can fall in a courtyard. */
export function pointInside(polygon: Polygon): Point {
  const [west, south, east, north] = boxOf(polygon[0]);
  const [start, length, y] = [west - (east - west), 3 * (east - west), (south + north) / 2];
  const shares = crossings([start, y], [start + length, y], [polygon]);
  let best = { width: 0, point: polygon[0][0] };
  for (let i = 1; i < shares.length; i += 2) {
    const width = shares[i] - shares[i - 1];
    if (width > best.width) best = { width, point: [start + (shares[i] - width / 2) * length, y] };
  }
  return best.point;
}

const WKT_NAMES = { polygon: 'POLYGON', line: 'LINESTRING', point: 'POINT' };

function wktOf(parts: Parts): string | null {
  const list = (items: string[]): string => `(${items.join(',')})`;
  const run = (positions: Position[]): string => list(positions.map(([x, y]) => `${x} ${y}`));
  const bodies = {
    polygon: parts.polygon.map((rings) => list(rings.map(run))),
    line: parts.line.map(run),
    point: parts.point.map((point) => run([point])),
  };
  const texts = kindsIn(parts).map((kind) =>
    bodies[kind].length > 1
      ? `MULTI${WKT_NAMES[kind]} ${list(bodies[kind])}`
      : `${WKT_NAMES[kind]} ${bodies[kind][0]}`,
  );
  return texts.length > 1 ? `GEOMETRYCOLLECTION ${list(texts)}` : (texts[0] ?? null);
}
