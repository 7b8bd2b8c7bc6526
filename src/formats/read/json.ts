import { inputError, type InputError } from '../../site/errors.js';
import { quote } from '../../site/inputs.js';

/** A member whose whole number has more digits than a double keeps, as some ids have. */
const LONG_INTEGER = /(?<!\\)(":\s*)(-?\d{16,})(?=\s*[,}])/g;
/** Python and GDAL write these, though JSON has no such numbers. */
const NOT_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?Infinity|NaN)/g;
const TOKEN =
  // oxlint-disable-next-line no-control-regex -- JSON forbids them in a string
  /[{}[\]:,]|"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const SPACE = /[ \t\r\n]*/y;

type Expected =
  'a value' | 'a name in double quotes' | 'a colon' | 'a comma or a closing bracket' | 'nothing more';

/** Where JSON first goes wrong. Engines differ in whether their own message says. */
function firstFault(text: string): { at: number; expected: Expected } {
  const closers: string[] = [];
  let expected: Expected = 'a value';
  for (let at = 0, last = ''; ; at = TOKEN.lastIndex) {
    SPACE.lastIndex = at;
    SPACE.test(text);
    at = TOKEN.lastIndex = SPACE.lastIndex;
    const token = TOKEN.exec(text)?.[0][0];
    const afterValue: boolean = expected === 'a comma or a closing bracket';
    if (token === undefined) return { at, expected };
    if (token === closers.at(-1) && (afterValue || last === '{' || last === '[')) {
      closers.pop();
      expected = closers.length > 0 ? 'a comma or a closing bracket' : 'nothing more';
    } else if (token === ',' && afterValue)
      expected = closers.at(-1) === '}' ? 'a name in double quotes' : 'a value';
    else if (token === '"' && expected === 'a name in double quotes') expected = 'a colon';
    else if (token === ':' && expected === 'a colon') expected = 'a value';
    else if (expected !== 'a value' || ']}:,'.includes(token)) return { at, expected };
    else if (token === '{' || token === '[') {
      closers.push(token === '{' ? '}' : ']');
      expected = token === '{' ? 'a name in double quotes' : 'a value';
    } else expected = closers.length > 0 ? 'a comma or a closing bracket' : 'nothing more';
    last = token;
  }
}

function brokenJson(text: string): InputError {
  const { at, expected } = firstFault(text);
  let [line, lineStart] = [1, 0];
  for (const { index, 0: ending } of text.slice(0, at).matchAll(/\r\n?|\n/g)) {
    [line, lineStart] = [line + 1, index + ending.length];
  }
  const rest = text.slice(at, at + 200);
  if (at + rest.length === text.length && /^("[^"\n]*|[\w.-]*)$/.test(rest) && expected !== 'nothing more') {
    return inputError(
      'damaged-file',
      `The JSON stops short at line ${line}, so the file is not whole. Download or save it again.`,
    );
  }
  const found = quote(rest.slice(0, 20).split(/[\r\n]/)[0]);
  return inputError(
    'damaged-file',
    `The JSON is broken at line ${line}, column ${at - lineStart + 1}: it has ${found} where ${expected} belongs. Mend it there, or export it again.`,
  );
}

function attempt(parse: () => unknown): unknown {
  try {
    return parse();
  } catch {
    return undefined;
  }
}

/** JSON, or a list of values when there is one to a line. An InputError names the line of any fault. */
export function parseJson(given: string): unknown {
  const text = given.replace(LONG_INTEGER, (whole, before: string, digits: string) =>
    Number.isSafeInteger(Number(digits)) ? whole : `${before}"${digits}"`,
  );
  const value = attempt(() => JSON.parse(text));
  if (value !== undefined) return value;

  const finite = text.replace(NOT_FINITE, (whole, word?: string) => (word ? 'null' : whole));
  const lines = (): string[] =>
    finite
      .replaceAll('\x1e', '')
      .split('\n')
      .filter((line) => line.trim());
  const mended = attempt(() => JSON.parse(finite)) ?? attempt(() => lines().map((line) => JSON.parse(line)));
  if (mended === undefined) throw brokenJson(finite);
  return mended;
}
