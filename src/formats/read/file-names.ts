import { READERS } from './readers.js';
import type { FolderReader, Reader } from './types.js';

export function extensionOf(name: string): string {
  return /\.(\w+(?:-wal)?)$/.exec(name)?.[1].toLowerCase() ?? '';
}

export function readerNamed(name: string): Reader | undefined {
  return READERS.find(({ extensions }) => extensions.includes(extensionOf(name)));
}

/** The folders among these paths that are each one dataset. A root ends with its slash. */
export function foldersIn(paths: readonly string[]): Map<string, FolderReader> {
  const readers = READERS.filter((reader) => 'folder' in reader);
  return new Map(
    readers.flatMap((reader) =>
      paths.flatMap((path) => reader.folder.exec(path)?.[0] ?? []).map((root) => [root, reader] as const),
    ),
  );
}
