import { inputError } from '../../../site/errors.js';
import { readJsonPart } from '../json-features.js';
import { checkFileSize, LIMITS } from '../limits.js';
import { FileWindow, joined } from '../ranges.js';
import { decodeText } from '../text.js';
import type { Companions, Contents, NearOptions, RangedFile } from '../types.js';
import { JsonScan } from './json-scan.js';
import { sifted } from './sifted.js';

const CHUNK_BYTES = 1 << 20;
const [COMMA, NEWLINE] = [Uint8Array.of(0x2c), Uint8Array.of(0x0a)];

/** Goes through a list of features, or a feature to a line, and parses only those that are kept. */
export async function readJsonNear(
  file: RangedFile,
  _: Companions<RangedFile>,
  options: NearOptions,
): Promise<Contents | undefined> {
  const scan = new JsonScan();
  for (let start = 0; start < file.size && !scan.isOther; start += CHUNK_BYTES)
    scan.take(file.read(start, start + CHUNK_BYTES), start);
  if (!scan.isOther && !scan.isWhole && file.size > LIMITS.fileBytes)
    throw inputError('damaged-file', 'The JSON is broken or stops short. Download or save it again.');
  if (scan.isOther || !scan.isWhole || scan.placed < 2) return undefined;

  const { boxes, starts, ends, list } = scan;
  const window = new FileWindow(file);
  const [head, tail] = list ? [file.read(0, list.start), file.read(list.end, file.size)] : [];
  const read = async (items: number[]): Promise<Contents> => {
    checkFileSize(
      file.name,
      items.reduce((sum, item) => sum + ends[item] - starts[item], 0),
    );
    const features = items
      .flatMap((item) => [list ? COMMA : NEWLINE, window.copy(starts[item], ends[item] - starts[item])])
      .slice(1);
    const { text, encoding } = decodeText(
      joined(head && tail ? [head, ...features, tail] : features),
      options.encoding,
    );
    return { ...(await readJsonPart({ name: file.name, text }, boxes.count)), encoding };
  };
  return sifted(boxes, read, options);
}
