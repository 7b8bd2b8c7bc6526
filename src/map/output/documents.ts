import type { InputFile } from '../../formats/read/types.js';
import { checkFileSize } from '../../formats/read/limits.js';
import { checkTemplate, startingTemplate, writeDocuments } from '../../report/word/documents.js';
import { paperFor, type TemplateKind } from '../../report/word/fields.js';
import type { MapState } from '../state/map-state.js';
import type { TaskControl } from '../state/notices.js';
import { download, fileStem } from './download.js';
import { current, deliver, inWorker } from './exports.js';

/** Throws an InputError that says what is wrong with it. */
export async function readTemplate(file: File, kind: TemplateKind): Promise<InputFile> {
  checkFileSize(file.name, file.size);
  const template = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  checkTemplate(template, kind);
  return template;
}

export async function exportStartingTemplate(state: MapState, kind: TemplateKind): Promise<void> {
  const { name, type, chunks } = await startingTemplate(kind, paperFor(state.units.peek()));
  download(name, new Blob(chunks, { type }));
}

/** Returns what to know before issuing it. */
export async function exportDocument(
  state: MapState,
  kind: TemplateKind,
  template: InputFile | undefined,
  task: TaskControl,
): Promise<string[]> {
  const { site, findings } = await current(state);
  const options = { only: kind, allowable: state.analyses.allowable.peek() ?? undefined };
  const drafts = await inWorker(state, (worker) =>
    worker.write(task, 'drafts', site, findings.surface.cell_m, options),
  );
  const onProgress = (share: number): Promise<void> => {
    task.progress(share);
    return task.pause();
  };
  const { files, notes } = await writeDocuments(drafts, { templates: { [kind]: template }, onProgress });
  if (files.length > 0) await deliver(files, fileStem(site), task);
  return notes;
}
