import type { Database } from 'sql.js';
import { boxOf, positionsOf } from '../../../geo/shapes.js';
import { openInPlace, quoted } from '../../sqlite.js';
import { geometryOf, hasTable, isLogged, query, readTable, withTables, type Table } from '../geopackage.js';
import type { Companions, Contents, InputLayer, NearOptions, RangedFile } from '../types.js';
import { viewOf } from '../view.js';
import { BoxList } from './box-list.js';
import { sifted } from './sifted.js';

const CELL_BYTES = 24;

/** Each row's box, in the order of the rows. */
interface Listing {
  boxes: BoxList;
  rows: ArrayLike<number>;
}

/** This build of SQLite has no R-tree module, so the index's leaves are read from the table that stores them. */
function fromIndex(database: Database, { name, column }: Table): Listing | undefined {
  const stored = (part: string): string => `rtree_${name}_${column}_${part}`;
  if (!hasTable(database, stored('node'))) return undefined;
  const [found, rows]: [BoxList, number[]] = [new BoxList(), []];
  const leaves = `SELECT nodeno, data FROM ${quoted(stored('node'))}
    WHERE nodeno NOT IN (SELECT parentnode FROM ${quoted(stored('parent'))})`;
  for (const { data } of query(database, leaves)) {
    const view = viewOf(data as Uint8Array);
    for (let cell = 0, at = 4; cell < view.getUint16(2); cell++, at += CELL_BYTES) {
      rows.push(2 ** 32 * view.getInt32(at) + view.getUint32(at + 4));
      found.add(
        view.getFloat32(at + 8),
        view.getFloat32(at + 16),
        view.getFloat32(at + 12),
        view.getFloat32(at + 20),
      );
    }
  }
  // The index leaves out rows with no shape, and any that a program added without updating it.
  const [{ count }] = query(database, `SELECT count(*) AS count FROM ${quoted(name)}`);
  if (Number(count) < rows.length) return undefined;
  const unlisted = `SELECT _rowid_ AS row FROM ${quoted(name)} WHERE _rowid_ NOT IN (SELECT rowid FROM ${quoted(stored('rowid'))})`;
  for (const { row } of Number(count) > rows.length ? query(database, unlisted) : []) {
    rows.push(Number(row));
    found.add(NaN, NaN, NaN, NaN);
  }
  return rows.every(Number.isSafeInteger) ? inRowOrder(found, rows) : undefined;
}

function inRowOrder({ sides }: BoxList, rows: number[]): Listing {
  const order = Uint32Array.from(rows.keys()).sort((a, b) => rows[a] - rows[b]);
  const boxes = new BoxList();
  for (const i of order) boxes.add(sides[4 * i], sides[4 * i + 1], sides[4 * i + 2], sides[4 * i + 3]);
  return { boxes, rows: Float64Array.from(order, (i) => rows[i]) };
}

function fromShapes(database: Database, { name, column }: Table): Listing {
  const [boxes, rows]: [BoxList, number[]] = [new BoxList(), []];
  const sql = `SELECT _rowid_ AS row, ${quoted(column)} AS shape FROM ${quoted(name)}`;
  for (const { row, shape } of query(database, sql)) {
    rows.push(Number(row));
    try {
      boxes.add(...boxOf(positionsOf(geometryOf(shape))));
    } catch {
      // It is kept, and reported when it is read.
      boxes.add(NaN, NaN, NaN, NaN);
    }
  }
  return { boxes, rows };
}

export async function readGeoPackageNear(
  file: RangedFile,
  _: Companions<RangedFile>,
  options: NearOptions,
): Promise<Contents | undefined> {
  // Edits that wait in a log are merged in memory.
  if (isLogged(file.read(0, 100))) return undefined;
  const database = await openInPlace(file);
  const layers = await withTables(database, async (tables) => {
    const found: InputLayer[] = [];
    for (const table of tables) {
      const read = async (rows?: number[]): Promise<Contents> => ({
        format: 'GeoPackage',
        layers: [await readTable(database, table, 'fid', rows)],
      });
      // A view has no row numbers to choose by.
      const [{ type } = { type: '' }] = query(
        database,
        'SELECT type FROM sqlite_master WHERE name = ?',
        table.name,
      );
      const listing = type === 'table' && (fromIndex(database, table) ?? fromShapes(database, table));
      const contents = listing
        ? sifted(listing.boxes, (items) => read(items.map((item) => listing.rows[item])), options)
        : read();
      found.push(...(await contents).layers);
    }
    return found;
  });
  return layers.length > 0 ? { format: 'GeoPackage', layers } : undefined;
}
