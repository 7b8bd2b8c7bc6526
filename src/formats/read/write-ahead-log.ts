import { viewOf } from './view.js';

// The format is in section 4 of https://sqlite.org/fileformat.html. SQLite in memory cannot open a log itself.

const [HEADER_BYTES, FRAME_HEADER_BYTES] = [32, 24];
const MAGIC = 0x377f0682;

/** A database with the transactions that its log has committed. Null when the log is not one of this database. */
export function withLog(database: Uint8Array, log: Uint8Array): Uint8Array | null {
  if (log.length === 0) return database;
  const view = viewOf(log);
  if (log.length < HEADER_BYTES || (view.getUint32(0) & ~1) !== MAGIC) return null;
  const pageSize = view.getUint32(8);
  if (pageSize !== (viewOf(database).getUint16(16) === 1 ? 65_536 : viewOf(database).getUint16(16)))
    return null;

  const little = (view.getUint32(0) & 1) === 0;
  let [first, second] = [0, 0];
  const addToSum = (start: number, length: number): void => {
    for (let at = start; at < start + length; at += 8) {
      first = (first + view.getUint32(at, little) + second) >>> 0;
      second = (second + view.getUint32(at + 4, little) + first) >>> 0;
    }
  };
  const sumIsAt = (at: number): boolean => first === view.getUint32(at) && second === view.getUint32(at + 4);
  addToSum(0, 24);
  if (!sumIsAt(24)) return null;

  const frames: number[] = [];
  let [committed, pages] = [0, 0];
  const step = FRAME_HEADER_BYTES + pageSize;
  for (let at = HEADER_BYTES; at + step <= log.length; at += step) {
    addToSum(at, 8);
    addToSum(at + FRAME_HEADER_BYTES, pageSize);
    // What follows is left from an earlier use of the log, or half written.
    if (view.getBigUint64(at + 8) !== view.getBigUint64(16) || !sumIsAt(at + 16)) break;
    frames.push(at);
    if (view.getUint32(at + 4) > 0) [committed, pages] = [frames.length, view.getUint32(at + 4)];
  }
  if (committed === 0) return database;
  if (pages * pageSize > database.length + log.length) return null;

  const merged = new Uint8Array(pages * pageSize);
  merged.set(database.subarray(0, merged.length));
  for (const at of frames.slice(0, committed)) {
    const page = view.getUint32(at);
    if (page >= 1 && page <= pages)
      merged.set(log.subarray(at + FRAME_HEADER_BYTES, at + step), (page - 1) * pageSize);
  }
  return merged;
}
