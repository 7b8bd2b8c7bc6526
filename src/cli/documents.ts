import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { InputFile } from '../formats/read/types.js';
import type { Box } from '../geo/shapes.js';
import { checkTemplate, startingTemplate, writeDocuments, type Documents } from '../report/word/documents.js';
import { draftsOf } from '../report/word/drafts.js';
import type { TemplateKind } from '../report/word/fields.js';
import { inputError } from '../site/errors.js';
import type { SiteFeature } from '../site/types.js';
import type { Allowable } from '../study/allowable/types.js';
import type { Study } from '../study/study.js';
import { surroundingsOf } from '../study/surroundings.js';
import type { Findings } from '../study/types.js';
import type { Arguments } from './arguments.js';
import { isAddress, readInput } from './input-files.js';
import { load } from './load.js';
import { writeOutputs } from './output-folder.js';
import { tellStep } from './progress.js';
import { tell } from './terminal.js';

const KINDS = ['letter', 'conditions'] as const;

type Writer = (study: Study, findings: Findings, allowable?: Allowable) => Promise<Documents>;

/** Reads the templates and the parcels at once, so that a fault in one is told before the long work. */
export async function documentWriter(args: Arguments): Promise<Writer> {
  const templates: Partial<Record<TemplateKind, InputFile>> = {};
  for (const kind of KINDS) {
    const path = args.text(`${kind}-template`);
    if (path !== undefined) checkTemplate((templates[kind] = readInput(path)), kind);
  }
  let parcels: SiteFeature[] = [];
  const addParcels = async (path: string, near?: Box[]): Promise<void> => {
    parcels = parcels.concat((await load(path, args, { kind: 'context', near })).features);
  };
  for (const path of args.all('parcels')) if (!isAddress(path)) await addParcels(path);
  return async (study, findings, allowable) => {
    // A service is asked only for the surroundings, which are known by now.
    for (const address of args.all('parcels').filter(isAddress))
      await addParcels(address, surroundingsOf(study.site));
    tellStep('Writing the documents');
    return writeDocuments(draftsOf(study, findings, { parcels, allowable }), { templates });
  };
}

/** Writes the starting templates. */
export async function run(args: Arguments): Promise<void> {
  const folder = args.required('out');
  const files = await Promise.all(KINDS.map((kind) => startingTemplate(kind)));
  const paths = files.map(({ name }) => join(folder, name));
  const own = paths.find((path) => existsSync(path));
  // It may hold a day's work on the wording.
  if (own)
    throw inputError('cannot-write', 'A template is here already. Move it, or give another folder.', {
      file: own,
    });
  await writeOutputs(folder, files);
  tell(
    `Wrote ${paths.join(' and ')}. Edit them in Word, and give them to assess with --letter-template and --conditions-template.`,
  );
}
