import { listZip } from '../../formats/read/zip.js';
import { decodeText } from '../../formats/read/text.js';
import { checkFileSize, checkUnzippedSize } from '../../formats/read/limits.js';
import { textFile, zipFiles } from '../../formats/write/files.js';
import { fileName, UniqueNames } from '../../formats/write/names.js';
import { inputError, messageOf, within } from '../../site/errors.js';
import { parseSite, writeSite } from '../../site/read.js';
import type { Autosave } from './autosave.js';

// Every kept site as a zip of site files, and back.

export async function backUp(autosave: Autosave): Promise<Blob> {
  await autosave.flush();
  const names = new UniqueNames();
  const files = [];
  for (const { id, name, features, untouched } of await autosave.store.list()) {
    if (untouched && features === 0) continue;
    const text = await autosave.store.text(id);
    files.push(textFile(`${names.take(fileName(name, 'site'))}.geojson`, 'application/geo+json', text));
  }
  const { chunks, type } = await zipFiles(files, 'sites.zip');
  return new Blob(chunks, { type });
}

/** Adds the sites of a backup that are not kept already. One that cannot be read does not stop the rest. */
export async function restore(
  autosave: Autosave,
  file: File,
): Promise<{ added: number; known: number; faults: string[] }> {
  checkFileSize(file.name, file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const entries = within({ file: file.name }, () => listZip(bytes)).filter(({ name }) =>
    /(^|\/)[^./][^/]*\.geojson$/i.test(name),
  );
  if (entries.length === 0)
    throw inputError('not-a-backup', 'It holds no site files. Choose the zip that Back up all made.', {
      file: file.name,
    });
  checkUnzippedSize(entries.reduce((sum, { size }) => sum + size, 0));

  await autosave.flush();
  const kept = new Set<string>();
  for (const { id } of await autosave.store.list()) kept.add(await autosave.store.text(id));
  const outcome = { added: 0, known: 0, faults: [] as string[] };
  for (const entry of entries) {
    try {
      const { text } = decodeText(entry.read());
      const site = parseSite(text, entry.name);
      const isKnown = kept.has(text) || kept.has(writeSite(site));
      if (!isKnown) await autosave.keep(site);
      outcome[isKnown ? 'known' : 'added']++;
    } catch (error) {
      // A full store would refuse the rest too.
      if (error instanceof DOMException) throw error;
      outcome.faults.push(messageOf(error));
    }
  }
  return outcome;
}
