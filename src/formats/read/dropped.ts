import { extensionOf, foldersIn } from './file-names.js';
import { checkCount } from './limits.js';
import { COMPANION_EXTENSIONS, DATA_EXTENSIONS } from './readers.js';

/** The same file, named by its path, which is how `readFiles` knows the members of a folder. */
const named = (file: File, path: string): File =>
  path === file.name ? file : new File([file], path, { lastModified: file.lastModified });

/** ArcGIS holds these open, and they cannot be read. */
const isData = ({ name }: { name: string }): boolean => !/\.lock$|^\./.test(name);

/** A folder also holds papers and pictures. If it holds nothing else, they are kept for the message that they get. */
function dataAmong(files: File[]): File[] {
  const roots = [...foldersIn(files.map(({ name }) => name)).keys()];
  const known = new Set([...DATA_EXTENSIONS, ...COMPANION_EXTENSIONS]);
  const data = files.filter(
    ({ name }) =>
      !name.includes('/') || known.has(extensionOf(name)) || roots.some((root) => name.startsWith(root)),
  );
  return data.length > 0 ? data : files;
}

async function gather(entry: FileSystemEntry, files: File[]): Promise<void> {
  if (entry.isFile) {
    const file = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    checkCount('zipEntries', files.push(named(file, entry.fullPath.slice(1))));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A browser gives a hundred entries at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return;
    for (const child of batch.filter(isData)) await gather(child, files);
  }
}

/** What was dropped, with every file in each folder. Call it during the event, after which a browser hides them. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entries = Array.from(items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return Array.from(files);
  const found: File[] = [];
  for (const entry of entries) await gather(entry, found);
  return dataAmong(found);
}

/** What was chosen in an input with `webkitdirectory`. */
export function chosenFiles(files: ArrayLike<File>): File[] {
  return dataAmong(
    Array.from(files)
      .filter(isData)
      .map((file) => named(file, file.webkitRelativePath || file.name)),
  );
}
