import { FileWindow, joined, opened } from '../ranges.js';
import { HEADER_BYTES, isWholeIndex, readShapefile } from '../shapefile.js';
import type { Companions, Contents, NearOptions, RangedFile } from '../types.js';
import { viewOf } from '../view.js';
import { BoxList } from './box-list.js';
import { sifted } from './sifted.js';

/** A record's number, length, type and box. */
const RECORD_HEAD_BYTES = 44;

/** Each record begins with its own box, so no shape is built to find where it lies. */
function listRecords(shp: RangedFile, end: number, shx?: RangedFile): { boxes: BoxList; starts: number[] } {
  const [boxes, window] = [new BoxList(), new FileWindow(shp)];
  const starts: number[] = [];
  const add = (start: number): number => {
    const at = window.over(start, RECORD_HEAD_BYTES);
    const { view } = window;
    const hasRoom = (bytes: number): boolean => at + bytes <= view.byteLength;
    const type = hasRoom(28) ? view.getUint32(at + 8, true) : 0;
    const far = type % 10 === 1 && type < 30 ? 12 : 28;
    const side = (offset: number): number =>
      type > 0 && hasRoom(far + 16) ? view.getFloat64(at + offset, true) : NaN;
    boxes.add(side(12), side(20), side(far), side(far + 8));
    starts.push(start);
    return hasRoom(8) ? 8 + 2 * view.getUint32(at + 4) : Infinity;
  };
  if (shx && isWholeIndex(shx.read(0, HEADER_BYTES), shx.size)) {
    const index = new FileWindow(shx);
    for (let entry = HEADER_BYTES; entry + 8 <= shx.size; entry += 8) {
      const at = index.over(entry, 8);
      add(2 * index.view.getUint32(at));
    }
  } else for (let start = HEADER_BYTES; start + 12 <= end;) start += add(start);
  return { boxes, starts };
}

function shapesAt(shp: RangedFile, starts: number[]): Uint8Array {
  const window = new FileWindow(shp);
  const records = starts.map((start) =>
    window.copy(start, 8 + 2 * viewOf(window.copy(start, 8)).getUint32(4)),
  );
  const bytes = joined([shp.read(0, HEADER_BYTES), ...records]);
  viewOf(bytes).setUint32(24, bytes.length / 2);
  return bytes;
}

function tableOf(dbf: RangedFile): { count: number; first: number; rowLength: number } {
  const head = viewOf(dbf.read(0, 12));
  return {
    count: head.getUint32(4, true),
    first: head.getUint16(8, true),
    rowLength: head.getUint16(10, true),
  };
}

function rowsAt(dbf: RangedFile, items: number[]): Uint8Array {
  const [{ first, rowLength }, window] = [tableOf(dbf), new FileWindow(dbf)];
  const bytes = joined([
    dbf.read(0, first),
    ...items.map((item) => window.copy(first + item * rowLength, rowLength)),
  ]);
  viewOf(bytes).setUint32(4, items.length, true);
  return bytes;
}

export async function readShapefileNear(
  shp: RangedFile,
  { shx, dbf, prj, cpg }: Companions<RangedFile>,
  options: NearOptions,
): Promise<Contents | undefined> {
  // The full reader says what is wrong with parts that are cut short or do not match.
  const end = shp.size < HEADER_BYTES ? Infinity : 2 * viewOf(shp.read(0, HEADER_BYTES)).getUint32(24);
  if (end > shp.size) return undefined;
  const { boxes, starts } = listRecords(shp, end, shx);
  if (dbf) {
    if (dbf.size < 32) return undefined;
    const { count, first, rowLength } = tableOf(dbf);
    if (count !== boxes.count || first + count * rowLength > dbf.size) return undefined;
  }

  const read = (items: number[]): Promise<Contents> =>
    readShapefile(
      {
        name: shp.name,
        bytes: shapesAt(
          shp,
          items.map((item) => starts[item]),
        ),
      },
      { dbf: dbf && rowsAt(dbf, items), prj: prj && opened(prj).bytes, cpg: cpg && opened(cpg).bytes },
      options,
    );
  return sifted(boxes, read, options);
}
