import type { Position } from 'geojson';
import type { Database, SqlValue } from 'sql.js';
import { WGS84, type Crs } from '../../geo/crs/crs.js';
import { boxOf } from '../../geo/shapes.js';
import { openDatabase, quoted } from '../sqlite.js';
import { ByteWriter } from './bytes.js';
import { columnsOf, type Cell, type Column } from './columns.js';
import type { OutputFile } from './files.js';
import { isWgs84 } from './grid.js';
import { layerQml } from './qml.js';
import { extentOf, runsOf, splitByKind, type Parts, type ShapeKind, type ShapeLayer } from './shapes.js';
import type { Output } from './types.js';

// OGC GeoPackage 1.2, with the layer_styles table in which QGIS keeps its styles.

const SCHEMA = `
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10200;
CREATE TABLE gpkg_spatial_ref_sys (
  srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
  organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
INSERT INTO gpkg_spatial_ref_sys VALUES
  ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
  ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
CREATE TABLE gpkg_contents (
  table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
  description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
  min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
  srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
CREATE TABLE gpkg_geometry_columns (
  table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
  geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
  z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));`;

const STYLE_SCHEMA = `
CREATE TABLE layer_styles (
  id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256), f_table_schema TEXT(256),
  f_table_name TEXT(256), f_geometry_column TEXT(256), styleName TEXT(30), styleQML TEXT, styleSLD TEXT,
  useAsDefault BOOLEAN, description TEXT, owner TEXT(30), ui TEXT(30),
  update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')));
INSERT INTO gpkg_contents (table_name, data_type, identifier) VALUES ('layer_styles', 'attributes', 'layer_styles');`;

const SQL_TYPES = { boolean: 'BOOLEAN', integer: 'INTEGER', real: 'REAL', text: 'TEXT' };

/** Each kind's name as a column type, and its WKB code. The code of its multi-part form is three more. */
const SHAPE_TYPES = {
  point: { name: 'MULTIPOINT', code: 1 },
  line: { name: 'MULTILINESTRING', code: 2 },
  polygon: { name: 'MULTIPOLYGON', code: 3 },
};

/** SQLite's 2,000, less fid and geom. */
export const MAX_COLUMNS = 1998;
const CUSTOM_SRS_ID = 100_000;

/** A layer under the names that the file gives it. A column may name its own SQL type. */
export interface Table {
  name: string;
  layer: ShapeLayer;
  columns: (Column & { sql?: string })[];
}

/** A GeoPackage of these tables. `addMore` puts in what describes them. */
export async function packageOf(
  crs: Crs,
  tables: Table[],
  addMore: (database: Database) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const database = await openDatabase();
  try {
    database.exec(SCHEMA);
    database.exec('BEGIN');
    if (!isWgs84(crs)) addGrid(database, WGS84);
    const srsId = addGrid(database, crs);
    for (const table of tables) addTable(database, table, srsId);
    addMore(database);
    database.exec('COMMIT');
    return database.export() as Uint8Array<ArrayBuffer>;
  } finally {
    database.close();
  }
}

export async function write(output: Output): Promise<OutputFile[]> {
  const tables = splitByKind(output).map((layer): Table => ({
    name: /^(gpkg|sqlite_|rtree_|layer_styles$)/i.test(layer.name) ? `_${layer.name}` : layer.name,
    layer,
    columns: columnsOf(layer, { reserved: ['fid', 'geom'], maxColumns: MAX_COLUMNS }, output.note),
  }));
  const chunks = [await packageOf(output.crs, tables, (database) => addStyles(database, tables))];
  return [{ name: `${output.name}.gpkg`, type: 'application/geopackage+sqlite3', chunks }];
}

function addGrid(database: Database, crs: Crs): number {
  const [authority, number] = crs.code?.split(':') ?? ['NONE', CUSTOM_SRS_ID];
  const id = Number(number);
  database.run('INSERT INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)', [
    crs.name,
    id,
    authority,
    id,
    crs.wkt,
  ]);
  return id;
}

function addTable(database: Database, { name: table, layer, columns }: Table, srsId: number): void {
  const { kind, features, shapes } = layer;
  const definitions = columns
    .map(({ name, type, sql }) => `, ${quoted(name)} ${sql ?? SQL_TYPES[type]}`)
    .join('');
  database.run(
    `CREATE TABLE ${quoted(table)} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom ${SHAPE_TYPES[kind].name}${definitions})`,
  );
  database.run(
    `INSERT INTO gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id)
     VALUES (?, 'features', ?, ?, ?, ?, ?, ?)`,
    [table, table, ...(extentOf(layer) ?? [null, null, null, null]), srsId],
  );
  database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)", [
    table,
    SHAPE_TYPES[kind].name,
    srsId,
  ]);

  const insert = database.prepare(
    `INSERT INTO ${quoted(table)} VALUES (NULL, ?${', ?'.repeat(columns.length)})`,
  );
  features.forEach((feature, index) => {
    insert.run([
      geometryBlob(shapes[index], kind, srsId),
      ...columns.map((column) => sqlValue(column.cell(feature), column)),
    ]);
  });
  insert.free();
}

function addStyles(database: Database, tables: Table[]): void {
  if (tables.some(({ layer }) => layer.style)) database.exec(STYLE_SCHEMA);
  for (const { name, layer, columns } of tables) {
    if (!layer.style) continue;
    database.run(
      `INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, useAsDefault)
       VALUES ('', '', ?, 'geom', 'Settlemap', ?, 1)`,
      [name, layerQml(layer, layer.style, columns)],
    );
  }
}

function sqlValue(cell: Cell, { type }: Column): SqlValue {
  if (cell === null) return null;
  // A NUL would end the text there.
  return type === 'text' ? String(cell).replaceAll('\0', ' ') : Number(cell);
}

/** The GeoPackage header with its envelope, then the shape as multi-part WKB. */
function geometryBlob(parts: Parts, kind: ShapeKind, srsId: number): Uint8Array | null {
  const runs = runsOf(parts, kind);
  if (runs.length === 0) return null;
  const positions = runs.flat();
  const count = parts[kind].length;
  const lengths = { point: 0, line: count, polygon: count + runs.length }[kind];
  const out = new ByteWriter(49 + 5 * count + 4 * lengths + 16 * positions.length);
  const [west, south, east, north] = boxOf(positions);
  const littleEndianWithEnvelope = 0b11;
  out.copy([0x47, 0x50, 0, littleEndianWithEnvelope]).uint32(srsId);
  out.float64(west).float64(east).float64(south).float64(north);

  const { code } = SHAPE_TYPES[kind];
  const start = (type: number): ByteWriter => out.uint8(1).uint32(type);
  const run = (line: Position[]): void => {
    out.uint32(line.length);
    for (const [x, y] of line) out.float64(x).float64(y);
  };
  start(code + 3).uint32(count);
  for (let i = 0; i < count; i++) {
    start(code);
    if (kind === 'point') out.float64(positions[i][0]).float64(positions[i][1]);
    else if (kind === 'line') run(parts.line[i]);
    else {
      out.uint32(parts.polygon[i].length);
      parts.polygon[i].forEach(run);
    }
  }
  return out.bytes;
}
