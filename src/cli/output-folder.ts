import {
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { OutputFile } from '../formats/write/files.js';
import { inputError } from '../site/errors.js';

const NO_PERMISSION =
  'You may not write here, or another program has the file open. Close it, or give another folder.';
const NOT_A_FOLDER = 'A file stands where this folder should be. Move it, or give another folder.';
const NO_ROOM = 'The disk is full. Make room, or give a folder on another disk.';

const PROBLEMS: Partial<Record<string, string>> = {
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EBUSY: 'Another program has this file open. Close it there, or give another folder.',
  EROFS: 'This disk is read-only. Give another folder.',
  EEXIST: NOT_A_FOLDER,
  ENOTDIR: NOT_A_FOLDER,
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: 'The file is larger than this disk allows. Give a folder on another disk.',
  ENAMETOOLONG: 'The path is too long. Give a shorter one.',
  ENOENT: 'This path leads nowhere. Check its drive and any links in it.',
  ELOOP: 'The links in this path form a loop. Give another folder.',
};

/** What GIS programs save beside a file and go on trusting after it has changed. */
const CACHES: [RegExp, string[]][] = [
  [/\.tif$/, ['.tif.ovr', '.tif.aux.xml']],
  [/\.shp$/, ['.qix', '.sbn']],
];

/**
 * Writes all the files or none, and on failure leaves earlier results as they were. `inputs` are paths never to
 * replace. Returns warnings to show.
 */
export async function writeOutputs(
  folder: string,
  files: readonly OutputFile[],
  inputs: readonly string[] = [],
): Promise<string[]> {
  const byName = new Map(files.map((file) => [file.name, file]));
  // Ctrl-C between two renames would leave old and new results mixed, so the short write runs to its end.
  const carryOn = (): void => {};
  process.on('SIGINT', carryOn).on('SIGTERM', carryOn);
  try {
    replaceAll(folder, byName, inputs);
  } finally {
    process.off('SIGINT', carryOn).off('SIGTERM', carryOn);
  }
  return [...byName.keys()].flatMap((name) => staleCaches(join(folder, name)));
}

function replaceAll(folder: string, byName: Map<string, OutputFile>, inputs: readonly string[]): void {
  const staging = join(folder, `.settlemap-${Math.random().toString(16).slice(2, 10)}`);
  const undo: (() => void)[] = [];
  try {
    const created = explained(folder, () => makeFolder(resolve(folder)));
    if (created) undo.push(() => removeEmptyFolders(resolve(folder), created));
    // A geodatabase is a folder, which is replaced whole.
    const entries = new Set([...byName.keys()].map((name) => name.replace(/(?<=\.gdb)\/[^/\\]+$/, '')));
    for (const name of entries) explained(folder, () => checkTarget(folder, name, inputs));
    explained(folder, () => mkdirSync(staging));
    undo.push(() => rmSync(staging, { recursive: true }));
    for (const name of entries)
      if (!byName.has(name)) explained(folder, () => mkdirSync(join(staging, `new-${name}`)));
    for (const [name, file] of byName) {
      explained(join(folder, name), () =>
        writeChunks(join(staging, `new-${name}`), file.stream?.() ?? file.chunks),
      );
    }
    for (const name of entries) {
      const target = join(folder, name);
      const move = (from: string, to: string): void => {
        explained(target, () => renameSync(from, to));
        undo.push(() => renameSync(to, from));
      };
      if (exists(target)) move(target, join(staging, `old-${name}`));
      move(join(staging, `new-${name}`), target);
    }
  } catch (error) {
    // If a step cannot be undone, this stops before the staging folder goes, since it holds the older results.
    for (const step of undo.reverse()) step();
    throw error;
  }
  rmSync(staging, { recursive: true });
}

/** The first folder that had to be made. Windows refuses to make a drive's root, even though it is there. */
function makeFolder(path: string): string | undefined {
  return dirname(path) === path ? undefined : mkdirSync(path, { recursive: true });
}

/** Runs a file operation, and turns the faults that a user can mend into InputErrors. */
function explained<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const problem = PROBLEMS[(error as NodeJS.ErrnoException).code ?? ''];
    throw problem ? inputError('cannot-write', `${problem} Nothing was written.`, { file }) : error;
  }
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** The same for every path to one file, through links or another case. Undefined when there is no file. */
function identity(path: string): string | undefined {
  const found = statSync(path, { bigint: true, throwIfNoEntry: false });
  // Some network drives number no files.
  return found && (found.ino ? `${found.dev}:${found.ino}` : resolve(path).toLowerCase());
}

function checkTarget(folder: string, name: string, inputs: readonly string[]): void {
  if (name !== basename(name)) throw new Error(`"${name}" is not a plain file name.`);
  const file = join(folder, name);
  const refuse = (problem: string): never => {
    throw inputError('cannot-write', problem, { file });
  };
  const target = identity(file);
  if (!target) return;
  const members = statSync(file).isDirectory() ? readdirSync(file) : undefined;
  if (members && !(name.endsWith('.gdb') && members.includes('a00000001.gdbtable')))
    refuse('A folder has the name of this result. Move it, or give another folder.');
  if (members?.some((member) => member.endsWith('.lock')))
    refuse(
      'ArcGIS has this geodatabase open. Remove its layers there or close ArcGIS, or give another folder.',
    );
  if (inputs.some((input) => [input, dirname(input)].map(identity).includes(target))) {
    refuse('This is one of your input files, and a result would replace it. Give another folder.');
  }
  // SQLite would replay the old file's journal into the new one.
  if (['-wal', '-journal'].some((ending) => statSync(file + ending, { throwIfNoEntry: false })?.size)) {
    refuse('A GIS program has edits to this file in progress. Close it there, or give another folder.');
  }
}

function writeChunks(path: string, chunks: Iterable<Uint8Array>): void {
  const descriptor = openSync(path, 'wx');
  try {
    for (const chunk of chunks) writeFileSync(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
}

function removeEmptyFolders(deepest: string, shallowest: string): void {
  rmdirSync(deepest);
  if (deepest.length > shallowest.length) removeEmptyFolders(dirname(deepest), shallowest);
}

/** Warns of files under these names. They are not deleted, since one may be the user's own. */
export function leftovers(folder: string, names: readonly string[], inputs: readonly string[]): string[] {
  const found = names.filter((name) => {
    const path = join(folder, name);
    return exists(path) && !inputs.some((input) => identity(input) === identity(path));
  });
  if (found.length > 1)
    return [
      `These in ${folder} are not of this run: ${found.join(', ')}. Delete any that is an earlier result.`,
    ];
  return found.map(
    (name) => `${join(folder, name)} is not of this run. If it is an earlier result, delete it.`,
  );
}

function staleCaches(path: string): string[] {
  return CACHES.filter(([extension]) => extension.test(path))
    .flatMap(([extension, endings]) => endings.map((ending) => path.replace(extension, ending)))
    .filter(exists)
    .map((cache) => `${cache} was made from earlier results. Delete it, or a GIS may go on showing those.`);
}
