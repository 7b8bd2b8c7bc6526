import { Inflate } from 'fflate';
import { inputError, type InputError } from '../../site/errors.js';
import { checkCount, checkFileSize } from './limits.js';
import { decodeText } from './text.js';
import { viewOf } from './view.js';

// fflate's own unzip believes the sizes that an archive states. Here each entry stops as soon as it outgrows its own.

export interface ZipEntry {
  name: string;
  size: number;
  read: () => Uint8Array;
}

const END_MARK = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const ENTRY_MARK = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;
/** Deflate expands about a thousandfold at most, so one step stays under 20 MB. */
const STEP_BYTES = 16_384;

const damaged = (): InputError =>
  inputError('damaged-file', 'The zip is damaged or cut short. Download or zip it again.');

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

function checksum(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function inflate(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length; at += STEP_BYTES) {
      stream.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
    }
  } catch {
    throw damaged();
  }
  return bytes;
}

function directoryOf(view: DataView): { start: number; count: number } {
  const earliest = Math.max(0, view.byteLength - 70_000);
  let end = view.byteLength - 22;
  while (end >= earliest && view.getUint32(end, true) !== END_MARK) end--;
  if (end < earliest) throw damaged();
  if (end < 20 || view.getUint32(end - 20, true) !== ZIP64_LOCATOR) {
    return { start: view.getUint32(end + 16, true), count: view.getUint16(end + 10, true) };
  }
  const record = Number(view.getBigUint64(end - 12, true));
  return {
    start: Number(view.getBigUint64(record + 48, true)),
    count: Number(view.getBigUint64(record + 32, true)),
  };
}

/** An entry's size, packed size and offset. Those too large for 32 bits follow in an extra field. */
function extentOf(view: DataView, at: number, extras: number, extrasEnd: number): number[] {
  while (extras < extrasEnd && view.getUint16(extras, true) !== 1)
    extras += 4 + view.getUint16(extras + 2, true);
  let wide = extras - 4;
  return [24, 20, 42]
    .map((field) => view.getUint32(at + field, true))
    .map((value) => (value === SEE_ZIP64 ? Number(view.getBigUint64((wide += 8), true)) : value));
}

/** The files in a zip, without its folders and the hidden files that a Mac adds. Nothing is unpacked yet. */
export function listZip(bytes: Uint8Array): ZipEntry[] {
  const view = viewOf(bytes);
  const { start, count } = directoryOf(view);
  checkCount('zipEntries', count);
  const entries: ZipEntry[] = [];
  for (let i = 0, next = start; i < count; i++) {
    const at = next;
    if (at + 46 > bytes.length || view.getUint32(at, true) !== ENTRY_MARK) throw damaged();
    const extras = at + 46 + view.getUint16(at + 28, true);
    const extrasEnd = extras + view.getUint16(at + 30, true);
    next = extrasEnd + view.getUint16(at + 32, true);
    const rawName = bytes.subarray(at + 46, extras);
    const name = decodeText(rawName, 'cp437').text.replaceAll('\\', '/');
    if (/\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/.test(name)) continue;

    const [size, packedSize, offset] = extentOf(view, at, extras, extrasEnd);
    const read = (): Uint8Array => {
      const method = view.getUint16(at + 10, true);
      if (view.getUint16(at + 8, true) & 1)
        throw inputError('zip-password', 'The zip needs a password. Unzip it first.');
      if (method !== 0 && method !== 8)
        throw inputError('zip-compression', 'The zip uses a rare compression. Unzip it first.');
      checkFileSize(name, size);
      const data = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
      const packed = bytes.subarray(data, data + packedSize);
      const content = method === 0 ? packed : inflate(packed, size);
      if (content.length !== size || checksum(content) !== view.getUint32(at + 16, true)) throw damaged();
      return content;
    };
    entries.push({ name, size, read });
  }
  return entries;
}
