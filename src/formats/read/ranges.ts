import { checkFileSize } from './limits.js';
import type { InputFile, RangedFile } from './types.js';
import { viewOf } from './view.js';

export type OpenFile = InputFile & RangedFile;

const WINDOW_BYTES = 1 << 18;

/** A file that can be taken either way. One given in ranges is read whole only if its `bytes` are asked for. */
export function opened(file: InputFile | RangedFile): OpenFile {
  const { name } = file;
  const { size, read } =
    'read' in file
      ? file
      : { size: file.bytes.length, read: (start: number, end: number) => file.bytes.subarray(start, end) };
  let whole: Uint8Array | undefined;
  return {
    name,
    size,
    read: (start, end) => read.call(file, Math.min(start, size), Math.min(end, size)),
    get bytes() {
      checkFileSize(name, size);
      return (whole ??= read.call(file, 0, size));
    },
  };
}

/** For many small reads that mostly move forward. */
export class FileWindow {
  view: DataView = new DataView(new ArrayBuffer(0));
  private bytes: Uint8Array = new Uint8Array();
  private start = 0;

  constructor(private readonly file: RangedFile) {}

  /** Brings a range into `view`, or as much as the file has, and returns where it starts there. */
  over(start: number, length: number): number {
    if (start < this.start || start + length > this.start + this.bytes.length) {
      this.bytes = this.file.read(start, start + Math.max(length, WINDOW_BYTES));
      this.view = viewOf(this.bytes);
      this.start = start;
    }
    return start - this.start;
  }

  copy(start: number, length: number): Uint8Array {
    const at = this.over(start, length);
    return new Uint8Array(this.bytes.subarray(at, at + length));
  }
}

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
