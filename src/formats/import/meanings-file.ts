import { inputError, within } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import { isBlank, quote } from '../../site/inputs.js';
import type { Meanings } from '../../site/types.js';
import { readFiles } from '../read/files.js';
import { parseJson } from '../read/json.js';
import { decodeText } from '../read/text.js';
import type { InputFile, InputLayer, ReadOptions } from '../read/types.js';
import { columnsOf } from './columns.js';
import { checkMeanings } from './meanings.js';

const COLUMNS = ['field', 'word', 'meaning'];

function fromTable(layer: InputLayer | undefined): unknown {
  const names = layer ? columnsOf(layer) : [];
  const columns = COLUMNS.flatMap((wanted) => names.find((name) => name.toLowerCase() === wanted) ?? []);
  if (!layer || columns.length < COLUMNS.length)
    throw inputError('bad-meanings', 'A table of meanings needs the columns field, word and meaning.');
  const fields = new Map<string, Map<string, unknown>>();
  for (const { properties } of layer.features) {
    const [field, word, meaning] = columns.map((column) => properties[column]);
    if (isBlank(meaning)) continue;
    const key = String(field).toLowerCase();
    const words = fields.get(key) ?? new Map<string, unknown>();
    if ((words.get(String(word)) ?? meaning) !== meaning)
      throw inputError('bad-meanings', `The ${key} ${quote(word)} is given two meanings. Keep one.`);
    fields.set(key, words.set(String(word), meaning));
  }
  return Object.fromEntries([...fields].map(([field, words]) => [field, Object.fromEntries(words)]));
}

/** Choices from JSON, from a site file that has saved some, or from a table of field, word and meaning. */
export async function readMeanings(file: InputFile, options: ReadOptions = {}): Promise<Meanings> {
  const { text } = decodeText(file.bytes, options.encoding);
  const table = /^\s*[{[]/.test(text) ? undefined : await readFiles([file], options);
  return within({ file: file.name }, () => {
    if (table) return checkMeanings(fromTable(table[0]?.layers[0]));
    const json = parseJson(text);
    if (!isRecord(json) || json.type !== 'FeatureCollection') return checkMeanings(json);
    if (isRecord(json.settlemap) && json.settlemap.meanings) return checkMeanings(json.settlemap.meanings);
    throw inputError(
      'bad-meanings',
      'This site has saved no meanings. Choose them in the import step, and save it again.',
    );
  });
}
