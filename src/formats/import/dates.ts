import { monthIn } from './months.js';
import type { DateOrder } from './types.js';

const TIME = /(?:T|,?\s+)\d{1,2}:\d\d.*$/;
const DAY_MS = 86_400_000;
/** Excel counts days from here. */
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

function iso(year: number, month: number, day: number): string | undefined {
  const fullYear = year < 100 ? year + (year < 70 ? 2000 : 1900) : year;
  const date = new Date(Date.UTC(fullYear, month - 1, day));
  const exists =
    fullYear >= 1900 && fullYear < 2200 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : undefined;
}

/** A date as YYYY-MM-DD, or undefined when the value is none in that order. */
export function readDate(value: unknown, order: DateOrder): string | undefined {
  const text = String(value)
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/(?<=\d)t(?=\d)/, 'T')
    .replace(TIME, '');
  if (/^[2-7]\d{4}(\.\d+)?$/.test(text))
    return new Date(EXCEL_EPOCH + Number(text) * DAY_MS).toISOString().slice(0, 10);
  const parts = text.replace(/(?<!\d)(\d{4})(\d\d)(\d\d)(?!\d)/, '$1-$2-$3').match(/\d+/g) ?? [];
  const [a, b, c] = parts.map(Number);
  const yearFirst = parts[0]?.length === 4;
  const month = parts.length === 2 && monthIn(text);
  if (month) return yearFirst ? iso(a, month, b) : iso(b, month, a);
  if (parts.length !== 3) return undefined;
  if (yearFirst) return iso(a, b, c);
  // Those who write dates with points put the day first.
  return order === 'day-first' || text.includes('.') ? iso(c, b, a) : iso(c, a, b);
}

/** The order that some of the dates prove. Null when none does, or when they disagree. */
export function provenOrder(values: readonly unknown[]): DateOrder | null {
  const only = (order: DateOrder, other: DateOrder): boolean =>
    values.some((value) => readDate(value, order) && !readDate(value, other));
  const [day, month] = [only('day-first', 'month-first'), only('month-first', 'day-first')];
  return day === month ? null : day ? 'day-first' : 'month-first';
}

export function dependsOnOrder(value: unknown): boolean {
  return readDate(value, 'day-first') !== readDate(value, 'month-first');
}
