import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { foldersIn } from '../formats/read/file-names.js';
import { companionNames } from '../formats/read/files.js';
import { checkFileSize } from '../formats/read/limits.js';
import type { InputFile, RangedFile } from '../formats/read/types.js';
import { InputError, inputError, messageOf } from '../site/errors.js';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file. Check the name and the folder.',
  EACCES: 'You have no permission to read it.',
  EISDIR: 'It is a folder, and no geodatabase. Name a file in it, or zip it.',
};

/** Every file read so far, which no output may replace. */
export const inputPaths: string[] = [];

export const isAddress = (path: string): boolean => /^https?:\/\//i.test(path);

function explained<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw inputError(
      'cannot-read',
      REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error),
      {
        file: path,
      },
    );
  }
}

export function readInput(path: string, name = basename(path)): InputFile {
  if (isAddress(path))
    throw inputError(
      'cannot-read',
      'Only a layer of features can come from a web address. Download this file, and give its name.',
      { file: path },
    );
  return explained(path, () => {
    checkFileSize(path, statSync(path).size);
    inputPaths.push(path);
    return { name, bytes: readFileSync(path) };
  });
}

/** A pipe cannot be read in ranges, so it is read whole. */
function openInput(path: string): InputFile | RangedFile {
  const found = explained(path, () => statSync(path));
  if (!found.isFile()) return readInput(path);
  inputPaths.push(path);
  const read = (start: number, end: number): Uint8Array => {
    const descriptor = explained(path, () => openSync(path, 'r'));
    try {
      const bytes = Buffer.allocUnsafeSlow(end - start);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start));
    } finally {
      closeSync(descriptor);
    }
  };
  return { name: basename(path), size: found.size, read };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // A folder that cannot be listed may still let its file be read.
    return [];
  }
}

/** A file with its companions, or the files of a folder that is one dataset, such as a geodatabase. */
export function filesAt(path: string, inRanges = false): (InputFile | RangedFile)[] {
  const folder = basename(resolve(path));
  const members = namesIn(path).filter((name) =>
    statSync(join(path, name), { throwIfNoEntry: false })?.isFile(),
  );
  if (foldersIn(members.map((name) => `${folder}/${name}`)).size > 0) {
    checkFileSize(
      path,
      members.reduce((sum, name) => sum + statSync(join(path, name)).size, 0),
    );
    return members.map((name) => readInput(join(path, name), `${folder}/${name}`));
  }
  const siblings = namesIn(dirname(path));
  // SQLite keeps a GeoPackage's latest edits in a log beside it.
  const log = siblings.filter((name) => name === `${basename(path)}-wal`);
  const beside = new Set([...companionNames(basename(path), siblings), ...log]);
  return [path, ...[...beside].map((name) => join(dirname(path), name))].map((each) =>
    inRanges ? openInput(each) : readInput(each),
  );
}
