import type { Position } from 'geojson';
import { boxOf } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import { ByteWriter } from './bytes.js';
import { dbfChunks, dbfColumns } from './dbf.js';
import { byteCount, textFile, type OutputFile } from './files.js';
import { prjText } from './grid.js';
import { layerQml, qmlFile } from './qml.js';
import { extentOf, runsOf, splitByKind, type ShapeLayer } from './shapes.js';
import type { Output } from './types.js';

// Esri's Shapefile Technical Description (1998). Its lengths and offsets count 16-bit words, big-endian.

const [NO_SHAPE, POINT, POLYLINE, POLYGON, MULTIPOINT] = [0, 1, 3, 5, 8];
const HEADER_BYTES = 100;
const MAX_FILE_BYTES = 2 ** 31 - 1;

export function write(output: Output): OutputFile[] {
  return splitByKind(output).flatMap((layer) => {
    const { name, style } = layer;
    const columns = dbfColumns(layer, output.note);
    const { shp, shx } = shapesAndIndex(layer);
    const files = [
      { name: `${name}.shp`, type: 'application/vnd.shp', chunks: [shp] },
      { name: `${name}.shx`, type: 'application/vnd.shx', chunks: [shx] },
      { name: `${name}.dbf`, type: 'application/vnd.dbf', chunks: dbfChunks(layer, columns, output.note) },
      textFile(`${name}.prj`, 'text/plain', prjText(output.crs)),
      textFile(`${name}.cpg`, 'text/plain', 'UTF-8'),
    ];
    if (files.some(({ chunks }) => byteCount(chunks) > MAX_FILE_BYTES)) {
      throw inputError(
        'output-too-large',
        `${name} would pass a Shapefile's limit of 2 GB. Export it as GeoPackage.`,
      );
    }
    return style ? [...files, qmlFile(name, layerQml(layer, style, columns))] : files;
  });
}

function shapeType({ kind, shapes }: ShapeLayer): number {
  if (kind === 'point') return shapes.some(({ point }) => point.length > 1) ? MULTIPOINT : POINT;
  return kind === 'line' ? POLYLINE : POLYGON;
}

function recordBytes(runs: Position[][], type: number): number {
  if (runs.length === 0) return 4;
  if (type === POINT) return 20;
  const points = runs.reduce((sum, run) => sum + run.length, 0);
  return (type === MULTIPOINT ? 40 : 44 + 4 * runs.length) + 16 * points;
}

function shapesAndIndex(layer: ShapeLayer): Record<'shp' | 'shx', Uint8Array<ArrayBuffer>> {
  const type = shapeType(layer);
  const records = layer.shapes.map((parts) => runsOf(parts, layer.kind));
  const sizes = records.map((runs) => recordBytes(runs, type));
  const extent = extentOf(layer) ?? [0, 0, 0, 0];
  const [shp, shx] = [sizes.reduce((sum, size) => sum + 8 + size, 0), 8 * sizes.length].map((body) => {
    const out = new ByteWriter(HEADER_BYTES + body);
    out.uint32(9994, false).skip(20);
    out.uint32(out.bytes.length / 2, false);
    out.uint32(1000).uint32(type);
    for (const edge of extent) out.float64(edge);
    return out.skip(32);
  });
  let offset = HEADER_BYTES;
  records.forEach((runs, index) => {
    const words = sizes[index] / 2;
    shx.uint32(offset / 2, false).uint32(words, false);
    shp.uint32(index + 1, false).uint32(words, false);
    writeRecord(shp, runs, runs.length ? type : NO_SHAPE);
    offset += 8 + sizes[index];
  });
  return { shp: shp.bytes, shx: shx.bytes };
}

function writeRecord(out: ByteWriter, runs: Position[][], type: number): void {
  // Unlike GeoJSON's, a Shapefile's outer rings run clockwise.
  const points = type === POLYGON ? runs.flatMap((ring) => ring.toReversed()) : runs.flat();
  out.uint32(type);
  if (type > POINT) for (const edge of boxOf(points)) out.float64(edge);
  if (type === MULTIPOINT) out.uint32(points.length);
  if (type === POLYLINE || type === POLYGON) {
    out.uint32(runs.length).uint32(points.length);
    let start = 0;
    for (const run of runs) {
      out.uint32(start);
      start += run.length;
    }
  }
  for (const [x, y] of points) out.float64(x).float64(y);
}
