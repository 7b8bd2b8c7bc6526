import iconv from 'iconv-lite';
import { chardet } from 'jschardet';
import { inputError } from '../../site/errors.js';
import { MAPINFO_CHARSETS, USUAL_CODE_PAGE } from './encodings.js';
import type { Encoding } from './types.js';

/** What undeclared text may be. With more to choose from, a few accents among many figures are often misread. */
const CANDIDATES = 'ascii utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 cp1252 shift_jis_2004'.split(' ');

const CODE_PAGES: Record<string, string> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  65001: 'utf-8',
};

/** The usual name of an encoding as GIS files spell it: "1252", "ANSI_1251", "88591", "WindowsLatin1". */
export function encodingNamed(label: string): string | undefined {
  if (Object.hasOwn(MAPINFO_CHARSETS, label)) return MAPINFO_CHARSETS[label];
  const text = label
    .trim()
    .toLowerCase()
    .replace(/^(utf-8-sig|ascii)$/, 'utf-8');
  const part = /^(?:iso)?[ _-]?8859[ _-]?(\d+)$/.exec(text)?.[1];
  const page = /^(?:cp|codepage|ansi|oem|dos|ibm|windows)?[ _-]?(\d+)$/.exec(text)?.[1];
  const ofPage = page && (CODE_PAGES[page] ?? (/^(874|125\d)$/.test(page) ? `windows-${page}` : `cp${page}`));
  // As in a browser, Latin-1 is Windows-1252, which has € and curly quotes too.
  const name =
    part === '1' || text === 'latin1' ? USUAL_CODE_PAGE : part ? `iso-8859-${part}` : (ofPage ?? text);
  return iconv.encodingExists(name) ? name : undefined;
}

export function chosenEncoding(label: string): string {
  const name = encodingNamed(label);
  if (name) return name;
  throw inputError(
    'unknown-encoding',
    `"${label}" is not a known encoding. Give one such as utf-8, windows-1252 or big5.`,
  );
}

/** Unicode shows itself by its bytes. Other text is in the encoding that the user chose or the file declared, if any. */
export function encodingOf(bytes: Uint8Array, chosen?: string, declared = ''): Encoding {
  const { encoding } = chardet.detect(bytes, { maxBytes: bytes.length + 1, includeEncodings: CANDIDATES });
  const found = encodingNamed(encoding ?? '') ?? USUAL_CODE_PAGE;
  if (found.startsWith('utf')) return { name: found, guessed: false };
  const named = chosen
    ? chosenEncoding(chosen)
    : /^utf/i.test(declared)
      ? undefined
      : encodingNamed(declared);
  return { name: named ?? found, guessed: !named };
}

export function decodeText(
  bytes: Uint8Array,
  chosen?: string,
  declared?: string,
): { text: string; encoding: Encoding } {
  const encoding = encodingOf(bytes, chosen, declared);
  // iconv-lite takes UTF-16 as little-endian, whatever its mark says.
  const text = iconv.decode(
    bytes,
    encoding.name === 'utf-16' && bytes[0] === 0xfe ? 'utf-16be' : encoding.name,
  );
  // Editors leave a second byte-order mark, and DOS tools an end-of-file mark or padding.
  let end = text.length;
  while (end > 0 && (text[end - 1] === '\0' || text[end - 1] === '\x1a')) end--;
  return { text: text.slice(text[0] === '\ufeff' ? 1 : 0, end), encoding };
}

/** The start of a file, good enough to tell its format and the encoding that it declares. */
export function headOf(bytes: Uint8Array, length = 4096): string {
  return decodeText(bytes.subarray(0, length))
    .text.replace(/^ï»¿/, '')
    .replace(/\r+\n?/g, '\n');
}
