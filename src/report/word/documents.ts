import type { InputFile } from '../../formats/read/types.js';
import type { OutputFile } from '../../formats/write/files.js';
import { DETAIL_LABELS, type DetailName } from '../../site/details.js';
import { BLANKS } from '../messages/documents.js';
import { say } from '../messages/say.js';
import type { Drafts } from './drafts.js';
import type { Paper, TemplateKind } from './fields.js';
import { Template } from './template.js';

const WORD_TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
const FILE_NAMES = { letter: 'letters.docx', conditions: 'conditions.docx' };

export interface WritingOptions {
  /** A city's own Word files, in place of the starting templates. */
  templates?: Partial<Record<TemplateKind, InputFile>>;
  /** Awaited before each letter, with the share that is done. It may throw, to cancel. */
  onProgress?: (share: number) => void | Promise<void>;
}

export interface Documents {
  files: OutputFile[];
  /** What to know before issuing them, such as who has no address. */
  notes: string[];
}

/** The template that is used when none is given, for a city to reword or translate. */
export async function startingTemplate(kind: TemplateKind, paper: Paper = 'a4'): Promise<OutputFile> {
  const { starter } = await import('./starters/starters.js');
  return { name: `${kind}-template.docx`, type: WORD_TYPE, chunks: [await starter(kind, paper)] };
}

export function checkTemplate(file: InputFile, kind: TemplateKind): void {
  new Template(file, kind);
}

export async function writeDocuments(
  drafts: Drafts,
  { templates = {}, onProgress }: WritingOptions = {},
): Promise<Documents> {
  const files: OutputFile[] = [];
  const blank = new Set<string>();
  for (const kind of ['letter', 'conditions'] as const) {
    const [first] = drafts[kind];
    if (!first) continue;
    const file = templates[kind] ?? {
      name: kind,
      bytes: (await startingTemplate(kind, drafts.paper)).chunks[0],
    };
    const template = new Template(file, kind);
    files.push({
      name: FILE_NAMES[kind],
      type: WORD_TYPE,
      chunks: [await template.filled(drafts[kind], onProgress)],
    });
    for (const name of template.named)
      if (
        name in BLANKS &&
        name in DETAIL_LABELS &&
        !first[name as Exclude<DetailName, 'language' | 'owner_column'>]
      )
        blank.add(DETAIL_LABELS[name as DetailName].toLowerCase());
  }
  const ofBlanks = blank.size > 0 ? [say('note.blank', { details: [...blank].join(', ') })] : [];
  return { files, notes: [...drafts.notes, ...ofBlanks] };
}
