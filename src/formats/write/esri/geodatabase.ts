import type { Database } from 'sql.js';
import { InputError, inputError } from '../../../site/errors.js';
import type { LayerFeature } from '../../../study/types.js';
import { GdalDataset } from '../../read/gdal/dataset.js';
import { loadGdal } from '../../read/gdal/engine.js';
import { GDAL_PACKAGE } from '../../read/gdal/files.js';
import { columnsOf, type Column } from '../columns.js';
import { textFile, type OutputFile } from '../files.js';
import { MAX_COLUMNS, packageOf, type Table } from '../geopackage.js';
import { markPlace, marksIn } from '../marks.js';
import { UniqueNames } from '../names.js';
import { partsOf, splitByKind, type ShapeLayer } from '../shapes.js';
import type { Output } from '../types.js';
import { aliasOf, domainOf, type Domain } from './fields.js';
import { layerFile } from './layer-file.js';
import { legalName } from './names.js';

// GDAL writes the geodatabase, from a GeoPackage whose schema extension holds the aliases and the domains.

const SCHEMA_EXTENSION = `
CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL);
INSERT INTO gpkg_extensions VALUES
  ('gpkg_data_columns', NULL, 'gpkg_schema', 'http://www.geopackage.org/spec/#extension_schema', 'read-write'),
  ('gpkg_data_column_constraints', NULL, 'gpkg_schema', 'http://www.geopackage.org/spec/#extension_schema', 'read-write');
CREATE TABLE gpkg_data_columns (
  table_name TEXT NOT NULL, column_name TEXT NOT NULL, name TEXT, title TEXT, description TEXT, mime_type TEXT, constraint_name TEXT);
CREATE TABLE gpkg_data_column_constraints (
  constraint_name TEXT NOT NULL, constraint_type TEXT NOT NULL, value TEXT,
  min NUMERIC, min_is_inclusive BOOLEAN, max NUMERIC, max_is_inclusive BOOLEAN, description TEXT);`;

const RESERVED = ['fid', 'geom', 'OBJECTID', 'SHAPE', 'SHAPE_Length', 'SHAPE_Area'];
/** ArcGIS sorts and symbolises by text of this width most readily. */
const USUAL_TEXT = 255;

/** ArcGIS Pro before 3.2 has no 64-bit integers. A double holds any that JSON can. */
function sqlTypeOf(column: Column, { features }: ShapeLayer): string | undefined {
  const largest = (size: (cell: unknown) => number): number =>
    features.reduce((most, each) => Math.max(most, size(column.cell(each))), 0);
  if (column.type === 'text')
    return `TEXT(${Math.max(
      USUAL_TEXT,
      largest((cell) => String(cell).length),
    )})`;
  if (column.type === 'boolean') return 'MEDIUMINT';
  return column.type === 'integer' && largest((cell) => Math.abs(Number(cell))) < 2 ** 31
    ? 'MEDIUMINT'
    : 'REAL';
}

/** A layer's marks and tags as points, since ArcGIS cannot stand a symbol on a pipe's worst spot. */
function tagLayer(layer: ShapeLayer, { crs }: Output): ShapeLayer[] {
  const { marks } = layer;
  const features = marksIn(layer).flatMap(({ feature, mark, tag }): LayerFeature[] => {
    const coordinates = markPlace(feature, crs);
    const { name = null, reason = null } = feature.properties;
    const properties = { [marks!.tag]: tag, [marks!.field]: mark.value, mark_of: name ?? tag, reason };
    return coordinates ? [{ type: 'Feature', geometry: { type: 'Point', coordinates }, properties }] : [];
  });
  const shapes = features.map(({ geometry }) => partsOf(geometry));
  return features.length > 0
    ? [{ name: `${layer.name}_tags`, kind: 'point', features, shapes, style: undefined, marks }]
    : [];
}

function tablesOf(output: Output): Table[] {
  const names = new UniqueNames();
  const layers = splitByKind(output);
  return [
    ...layers.map((layer) => ({ ...layer, marks: undefined })),
    ...layers.flatMap((layer) => tagLayer(layer, output)),
  ].map((layer) => ({
    name: names.take(legalName(layer.name)),
    layer,
    columns: columnsOf(
      layer,
      { reserved: RESERVED, maxColumns: MAX_COLUMNS, nameFor: legalName },
      output.note,
    ).map((column) => ({
      ...column,
      sql: sqlTypeOf(column, layer),
    })),
  }));
}

function describeFields(database: Database, tables: Table[]): void {
  database.exec(SCHEMA_EXTENSION);
  const used = new Set<Domain>();
  for (const { name, layer, columns } of tables) {
    for (const column of columns) {
      const domain = domainOf(column, layer);
      if (domain) used.add(domain);
      database.run(
        'INSERT INTO gpkg_data_columns (table_name, column_name, name, constraint_name) VALUES (?, ?, ?, ?)',
        [
          name,
          column.name,
          aliasOf(column).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' '),
          domain?.name ?? null,
        ],
      );
    }
  }
  for (const { name, labels } of used)
    for (const [code, label] of labels)
      database.run(
        "INSERT INTO gpkg_data_column_constraints (constraint_name, constraint_type, value, description) VALUES (?, 'enum', ?, ?)",
        [name, String(code), label],
      );
}

export async function write(output: Output): Promise<OutputFile[]> {
  await loadGdal().catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    throw inputError(
      'writer-not-installed',
      `Writing a File Geodatabase needs a package that is not installed. Run "npm install ${GDAL_PACKAGE}".`,
    );
  });
  const tables = tablesOf(output);
  const bytes = await packageOf(output.crs, tables, (database) => describeFields(database, tables));
  const dataset = await GdalDataset.open({
    label: 'GeoPackage',
    driver: 'GPKG',
    files: [{ name: 'results.gpkg', bytes }],
    path: 'results.gpkg',
    // GDAL's quicker route drops the aliases and the domains.
    config: { OGR2OGR_USE_ARROW_API: 'NO' },
  });
  const folder = `${output.name}.gdb`;
  const members = dataset.saveAs(
    'File Geodatabase',
    'results.gdb',
    '-f OpenFileGDB -lco FID=OBJECTID -lco GEOMETRY_NAME=SHAPE'.split(' '),
  );
  return [
    ...members.map(({ name, bytes: own }) => ({
      name: `${folder}/${name}`,
      type: 'application/octet-stream',
      chunks: [own as Uint8Array<ArrayBuffer>],
    })),
    textFile(
      `${output.name}.lyrx`,
      'application/json',
      `${JSON.stringify(layerFile(folder, tables, output), null, 2)}\n`,
    ),
  ];
}
