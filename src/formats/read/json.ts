import { inputError, messageOf } from '../../site/errors.js';

/** A member whose whole number has more digits than a double keeps, as some ids have. */
const LONG_INTEGER = /(?<!\\)(":\s*)(-?\d{16,})(?=\s*[,}])/g;
/** Python and GDAL write these, though JSON has no such numbers. */
const NOT_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?Infinity|NaN)/g;

function attempt(parse: () => unknown): unknown {
  try {
    return parse();
  } catch {
    return undefined;
  }
}

/** JSON, or a list of values when there is one to a line. */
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
  try {
    return JSON.parse(finite);
  } catch (error) {
    const values = attempt(() => lines().map((line) => JSON.parse(line)));
    if (values) return values;
    throw inputError(
      'damaged-file',
      `The JSON is broken or stops short: ${messageOf(error)}. Mend it there, or export it again.`,
    );
  }
}
