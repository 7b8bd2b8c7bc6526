import { inputError } from './errors.js';
import { fromShown, unitLabel, type Unit, type UnitSystem } from './units.js';

export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const EITHER_WAY = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const GROUPED_BY_COMMAS = /^[+-]?\d{1,3}(,\d{3})+(\.\d*)?$/;
const GROUPED_BY_POINTS = /^[+-]?\d{1,3}(\.\d{3})+(,\d*)?$/;

function finite(digits: string): number {
  const number = Number(digits);
  return Number.isFinite(number) ? number : NaN;
}

function digitsOf(text: string): string {
  // NFKC would turn 10² into 102. A leading apostrophe is how a spreadsheet stores a number as text.
  return text
    .replace(/[²³¹⁰-₉]/g, '^')
    .normalize('NFKC')
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .replace(/^'/, '')
    .replace(/^[−–]/, '-')
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, '');
}

/**
 * A number as people type it: "12,5", "1 234.5", "−3". NaN when the text is no number.
 * "1,234" is refused unless `decimal` says which mark the writer uses.
 */
export function parseNumber(text: string, decimal?: DecimalMark): number {
  if (decimal !== ',' && PLAIN.test(text)) return finite(text);
  let digits = digitsOf(text);
  if (EITHER_WAY.test(digits)) {
    if (!decimal) {
      const [whole, fraction] = [digits.replace(',', ''), digits.replace(',', '.')];
      throw inputError(
        'ambiguous-number',
        `"${text}" could be ${whole} or ${fraction}. Write it as one of those.`,
      );
    }
    digits = digits.replace(',', decimal === ',' ? '.' : '');
  } else if (GROUPED_BY_POINTS.test(digits) && !/^[+-]?0/.test(digits)) {
    if (decimal === ',' || !PLAIN.test(digits)) digits = digits.replaceAll('.', '').replace(',', '.');
  } else if (GROUPED_BY_COMMAS.test(digits) && /,.*[,.]/.test(digits)) {
    digits = digits.replaceAll(',', '');
  } else {
    digits = digits.replace(',', '.');
  }
  return PLAIN.test(digits) ? finite(digits) : NaN;
}

const METRES_IN: [RegExp, number][] = [
  [/^(m|met(re|er)s?)$/, 1],
  [/^(cm|centimet(re|er)s?)$/, 0.01],
  [/^(mm|millimet(re|er)s?)$/, 0.001],
  [/^(ft|feet|foot|['’′])$/, 0.3048],
  [/^(in|inch|inches|["”″]|'')$/, 0.0254],
];
const FRACTION = /^(?:(\d+)[ -])?(\d+)\/([1-9]\d*)$/;
const FEET_AND_INCHES = /^(\d+)\s*(?:['’′]|ft)[\s-]*(\d+(?:\.\d+)?)\s*(?:["”″]|''|in)?$/;

/**
 * A quantity in `unit`, from text that may name its own: "12 m", "40'", "7'4\"", "8 in".
 * A bare number is in `system`'s unit. NaN when the text is no such quantity.
 */
export function parseQuantity(text: string, unit: Unit | undefined, system: UnitSystem = 'metric'): number {
  const bare = parseNumber(text);
  if (!Number.isNaN(bare) || !unit) return fromShown(bare, unit, system);

  const lower = text.trim().toLowerCase();
  const [, digits = '', suffix = ''] = /^(.*\d)\s*(\D+?)\.?$/.exec(lower) ?? [];
  if (unit === 'm' || unit === 'mm') {
    const perMetre = unit === 'm' ? 1 : 1000;
    const both = FEET_AND_INCHES.exec(lower);
    if (both) return (Number(both[1]) * 0.3048 + Number(both[2]) * 0.0254) * perMetre;
    const metres = METRES_IN.find(([name]) => name.test(suffix))?.[1] ?? NaN;
    const [, whole = 0, above, below] = FRACTION.exec(digits) ?? [];
    const amount = above ? Number(whole) + Number(above) / Number(below) : parseNumber(digits);
    return amount * (metres * perMetre);
  }
  const named = (['metric', 'us'] as const).find((each) => unitLabel(unit, each).toLowerCase() === suffix);
  return named ? fromShown(parseNumber(digits), unit, named) : NaN;
}

/** A cell's number, or NaN when it holds none or could be read two ways. */
export function numberOrNaN(value: unknown, decimal?: DecimalMark): number {
  if (typeof value !== 'string') return typeof value === 'number' ? value : NaN;
  return !decimal && isAmbiguous(value) ? NaN : parseNumber(value, decimal);
}

/** True for "1,234", which is a thousand times more to some writers than to others. */
export function isAmbiguous(text: string): boolean {
  return text.includes(',') && EITHER_WAY.test(digitsOf(text));
}

/** The decimal mark that a number's spelling proves: "12,5" does, and "1,234" does not. */
export function decimalMarkOf(text: string): DecimalMark | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const value = parseNumber(text, '.');
  if (value !== parseNumber(text, ',')) return undefined;
  const marks = text.replace(/[^.,]/g, '');
  const last = marks.at(-1) as DecimalMark;
  // A mark that is used twice groups thousands, so the decimal mark is the other one.
  return marks.at(-2) !== last ? last : last === '.' ? ',' : '.';
}
