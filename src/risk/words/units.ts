import { anyOf, plainCode } from './terms.js';

export type WrittenUnit = 'mm' | 'cm' | 'm' | 'in' | 'ft';

const UNITS = (
  [
    ['mm', 'mm mill?imet*'],
    ['cm', 'cm [cz]entimet*'],
    ['m', 'm met(re|er|ro)s? metri'],
    ['in', 'in inch inches zoll pouces? pollici pulgadas?'],
    ['ft', 'ft feet foot'],
  ] as const
).map(([unit, words]) => [unit, new RegExp(`^${anyOf(words)}$`)] as const);

export const METRES_IN: Record<WrittenUnit, number> = { mm: 0.001, cm: 0.01, m: 1, in: 0.0254, ft: 0.3048 };

export function unitOfWord(word: string): WrittenUnit | undefined {
  return UNITS.find(([, pattern]) => pattern.test(word))?.[0];
}

/** No pipe is this many metres across, so beside such a size "M" stands for metric. */
const WIDEST_M = 10;

/** What a cell of a unit column says. "I" and "imperial" are inches for a diameter, and feet for anything else. */
function unitInCell(cell: unknown, isDiameter: boolean, size: number): WrittenUnit | undefined {
  const mark = typeof cell === 'string' ? cell.trim() : '';
  const word = /^("|”|″|'')$/.test(mark) ? 'in' : /^['’′]$/.test(mark) ? 'ft' : plainCode(cell);
  if (/^(i|imp|imperial|ins)$/.test(word)) return isDiameter || word === 'ins' ? 'in' : 'ft';
  if (word === 'm' || word === 'metric') return isDiameter && size >= WIDEST_M ? 'mm' : 'm';
  return word === 'f' ? 'ft' : unitOfWord(word);
}

const UNIT_WORD = 'unitofmeasure|unite|unita|units?|uom|einheit|unidad|eenheid|enhet|uni?';
const UNIT_COLUMN = new RegExp(`^(?:(.*?)(?:${UNIT_WORD})|(?:${UNIT_WORD})(?:of)?(.+))$`);
const HAS_UNIT_WORD = new RegExp(UNIT_WORD, 'i');
const JUST_UNIT = new RegExp(`^(?:${UNIT_WORD})$`);
const squeezed = (column: string): string => plainCode(column).replaceAll(' ', '');

/** The columns that may give `column`'s unit row by row: those named after it, and then any named just "unit". */
export function unitColumnsFor(
  column: string,
  columns: readonly string[],
  names: readonly RegExp[],
): string[] {
  const likely = columns.filter((each) => HAS_UNIT_WORD.test(each));
  if (likely.length === 0) return likely;
  const own = squeezed(column);
  const stems = likely.flatMap((each) => {
    const parts = each === column ? null : UNIT_COLUMN.exec(squeezed(each));
    return parts ? [{ each, stem: parts[1] ?? parts[2] }] : [];
  });
  const named = stems.filter(
    ({ stem }) => (stem.length >= 3 && own.includes(stem)) || names.some((name) => name.test(stem)),
  );
  return [...named, ...stems.filter(({ stem }) => !stem)].map(({ each }) => each);
}

/** A column named just "unit" may be about the pipe's length, so only a diameter's units count there. */
export function unitInRow(
  unitColumn: string,
  cell: unknown,
  isDiameter: boolean,
  size: number,
): WrittenUnit | undefined {
  const unit = unitInCell(cell, isDiameter, size);
  if (!unit || !JUST_UNIT.test(squeezed(unitColumn))) return unit;
  const isLong = unit === 'm' || unit === 'ft' || (isDiameter && plainCode(cell) === 'm');
  return isDiameter === isLong ? undefined : unit;
}

/** A size without what marks it as a diameter: "DN150" and "Ø 150" are millimetres. */
export function withoutSizeMark(text: string): string {
  return text.replace(/^\s*(?:DN|DA|OD|[Øø⌀Φφ])\s*(\d{2,4})\s*(?:mm)?\s*$/i, (_, size: string) =>
    Number(size) >= 50 || /dn|mm/i.test(text) ? `${size} mm` : text,
  );
}
