import { inputError } from '../../site/errors.js';
import { extensionOf, readerNamed } from './file-names.js';
import { READ_LABELS, READERS } from './readers.js';
import { adviceByContent, adviceByName } from './strangers.js';
import { headOf } from './text.js';
import type { BinaryReader, InputFile, TextReader } from './types.js';

function startsWith(bytes: Uint8Array, mark: string, at = 0): boolean {
  return Array.from(mark).every((character, i) => bytes[at + i] === character.charCodeAt(0));
}

export const isZip = (bytes: Uint8Array): boolean =>
  startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, 'PK\x05\x06');

/** The reader of any single file but a zip. */
export function readerOf({ name, bytes }: InputFile): BinaryReader | TextReader {
  const binary = READERS.filter((reader) => 'mark' in reader).find(({ mark, markAt }) =>
    startsWith(bytes, mark, markAt),
  );
  if (binary) return binary;
  const head = headOf(bytes);
  const stranger = adviceByContent(bytes, head);
  // Several formats are kept in Microsoft's container, so there the name says more.
  if (stranger) throw inputError('unsupported-format', (bytes[0] === 0xd0 && adviceByName(name)) || stranger);

  if (bytes.length < 100 && head.trim() === '') throw inputError('empty-file', 'The file is empty.');
  const texts = READERS.filter((reader) => 'looksLike' in reader);
  const alike = texts.filter(({ looksLike }) => looksLike.test(head));
  const sure = alike.find(({ lastResort }) => !lastResort);
  if (sure) return sure;
  if (/^\s*<(!doctype html|html)/i.test(head))
    throw inputError('web-page', 'This is a web page, not data. Download the file itself.');

  const extension = extensionOf(name);
  const byName = texts.find(({ readsByName }) => readsByName?.test(extension));
  if (byName) return byName;
  const named = readerNamed(name);
  if (extension === 'zip' || (named && !named.oftenMisnamed))
    throw inputError(
      'wrong-contents',
      `Its contents are not those of a .${extension} file. Download or export it again.`,
    );
  if (alike.length > 0) return alike[0];
  throw inputError(
    'unsupported-format',
    adviceByName(name) ?? `This is not a format that Settlemap reads. Give one of ${READ_LABELS}.`,
  );
}
