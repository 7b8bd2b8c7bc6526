import { inputError } from '../../site/errors.js';
import type { Encoding } from './types.js';

/** For a menu. Any label that `TextDecoder` knows also works. */
export const ENCODINGS = [
  { value: 'utf-8', label: 'Unicode (UTF-8)' },
  { value: 'windows-1252', label: 'Western European (Windows-1252)' },
  { value: 'windows-1250', label: 'Central European (Windows-1250)' },
  { value: 'windows-1257', label: 'Baltic (Windows-1257)' },
  { value: 'windows-1251', label: 'Cyrillic (Windows-1251)' },
  { value: 'windows-1253', label: 'Greek (Windows-1253)' },
  { value: 'windows-1254', label: 'Turkish (Windows-1254)' },
  { value: 'windows-1255', label: 'Hebrew (Windows-1255)' },
  { value: 'windows-1256', label: 'Arabic (Windows-1256)' },
  { value: 'windows-874', label: 'Thai (Windows-874)' },
  { value: 'gbk', label: 'Simplified Chinese (GBK)' },
  { value: 'big5', label: 'Traditional Chinese (Big5)' },
  { value: 'shift_jis', label: 'Japanese (Shift JIS)' },
  { value: 'euc-kr', label: 'Korean (EUC-KR)' },
  { value: 'macintosh', label: 'Western European (Mac)' },
  { value: 'cp850', label: 'Western European (DOS 850)' },
] as const;

export const USUAL_CODE_PAGE = 'windows-1252';

/** The upper halves of the DOS code pages that old dBASE files use, and that `TextDecoder` lacks. */
const DOS_PAGES: Record<string, string> = {
  cp437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  cp850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
  cp852:
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0',
};

const CODE_PAGES: Record<string, string> = {
  437: 'cp437',
  850: 'cp850',
  852: 'cp852',
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  65001: 'utf-8',
};

/** MapInfo's names for encodings. */
export const MAPINFO_CHARSETS: Record<string, string> = {
  WindowsLatin1: 'windows-1252',
  WindowsLatin2: 'windows-1250',
  WindowsCyrillic: 'windows-1251',
  WindowsGreek: 'windows-1253',
  WindowsTurkish: 'windows-1254',
  WindowsHebrew: 'windows-1255',
  WindowsArabic: 'windows-1256',
  WindowsBalticRim: 'windows-1257',
  WindowsSimpChinese: 'gbk',
  WindowsTradChinese: 'big5',
  WindowsJapanese: 'shift_jis',
  WindowsKorean: 'euc-kr',
  CodePage850: 'cp850',
};

/** Those in which the second byte of a character may be an ASCII one. */
const DOUBLE_BYTE_ENCODINGS = ['shift_jis', 'gbk', 'big5'];

/** The standard name of an encoding as files spell it: "1252", "ANSI_1251", "Big-5", "88591". */
export function encodingNamed(label: string): string | undefined {
  if (Object.hasOwn(MAPINFO_CHARSETS, label)) return MAPINFO_CHARSETS[label];
  const text = label.trim().toLowerCase();
  const part = /^(?:iso)?[ _-]?8859[ _-]?(\d+)$/.exec(text)?.[1];
  const page = /^(?:cp|codepage|ansi|oem|dos|ibm|windows)?[ _-]?(\d+)$/.exec(text)?.[1];
  const name = part ? `iso-8859-${part}` : page ? (CODE_PAGES[page] ?? `windows-${page}`) : text;
  if (Object.hasOwn(DOS_PAGES, name)) return name;
  for (const spelling of [name, name.replace(/[ _-]/g, '')]) {
    try {
      return new TextDecoder(spelling).encoding;
    } catch {
      // The next spelling may do.
    }
  }
  return undefined;
}

export function chosenEncoding(label: string): string {
  const name = encodingNamed(label);
  if (name) return name;
  throw inputError(
    'unknown-encoding',
    `"${label}" is not a known encoding. Give one such as utf-8, windows-1252 or big5.`,
  );
}

export function decoderFor(encoding: string): (bytes: Uint8Array) => string {
  const upper = DOS_PAGES[encoding];
  if (upper) {
    const latin = decoderFor('iso-8859-5');
    const marks = latin(Uint8Array.from({ length: 128 }, (_, i) => 128 + i));
    return (bytes) => latin(bytes).replace(/[^\p{ASCII}]/gu, (mark) => upper[marks.indexOf(mark)]);
  }
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, and loses € and curly quotes.
  const options = { stream: encoding === USUAL_CODE_PAGE };
  return (bytes) => decoder.decode(bytes, options);
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Undefined when the bytes are not valid UTF-8. */
export function asUtf8(bytes: Uint8Array): string | undefined {
  // The lenient decoder is several times quicker, and marks every fault.
  const text = new TextDecoder().decode(bytes);
  return text.includes('\ufffd') ? strictly('utf-8', bytes) : text;
}

function isJson(text: string | undefined): boolean {
  try {
    return JSON.parse(text ?? '') !== undefined;
  } catch {
    return false;
  }
}

/** For text that is not UTF-8 and names no encoding. */
function likeliestEncoding(bytes: Uint8Array): string {
  // Two kana in a row are bytes that no Western text has, and nor has everyday Chinese or Korean.
  if (/[\u3041-\u30fc]{2}/.test(strictly('shift_jis', bytes) ?? '')) return 'shift_jis';
  // Half of a character can look like a backslash, which breaks JSON.
  const western = bytes[0] === 0x7b ? decoderFor(USUAL_CODE_PAGE)(bytes) : '';
  if (!/\P{ASCII}\\/u.test(western) || isJson(western)) return USUAL_CODE_PAGE;
  return DOUBLE_BYTE_ENCODINGS.find((each) => isJson(strictly(each, bytes))) ?? USUAL_CODE_PAGE;
}

/** A writer may cut a value in the middle of a character, so a few faults do not rule out UTF-8. */
export function isMostlyUtf8(bytes: Uint8Array): boolean {
  const others = decoderFor('utf-8')(bytes).replace(/\p{ASCII}+/gu, '');
  const sound = others.replaceAll('\ufffd', '').length;
  return sound >= 4 * (others.length - sound);
}

function wideEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe && c === 0 && d === 0) return 'utf-32le';
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32be';
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

function fromUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = viewOf(bytes);
  let text = '';
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(point <= 0x10ffff ? point : 0xfffd);
  }
  return text;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The start of a file, good enough to tell its format and the encoding that it declares. */
export function headOf(bytes: Uint8Array, length = 4096): string {
  return decodeText(bytes.subarray(0, length))
    .text.replace(/^ï»¿/, '')
    .replace(/\r+\n?/g, '\n');
}

/**
 * Unicode shows itself by its bytes. Anything else is read in the encoding that the user chose, or that the
 * file declared, or as a guess.
 */
export function decodeText(
  bytes: Uint8Array,
  chosen?: string,
  declared?: string,
): { text: string; encoding: Encoding } {
  const wide = wideEncoding(bytes);
  const utf8 = wide ? undefined : asUtf8(bytes);
  const legacy = declared && !/^utf/i.test(declared) ? encodingNamed(declared) : undefined;
  const known = wide ?? (utf8 === undefined ? (chosen ? chosenEncoding(chosen) : legacy) : 'utf-8');
  const name = known ?? (isMostlyUtf8(bytes) ? 'utf-8' : likeliestEncoding(bytes));
  const text =
    utf8 ?? (name.startsWith('utf-32') ? fromUtf32(bytes, name === 'utf-32le') : decoderFor(name)(bytes));

  // Editors leave a second byte-order mark, and DOS tools an end-of-file mark or padding.
  let end = text.length;
  while (end > 0 && (text[end - 1] === '\0' || text[end - 1] === '\x1a')) end--;
  return { text: text.slice(text[0] === '\ufeff' ? 1 : 0, end), encoding: { name, guessed: !known } };
}
