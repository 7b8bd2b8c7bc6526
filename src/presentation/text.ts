import { DAMAGE_NAMES } from '../risk/categories.js';
import { formatNumber } from '../site/units.js';

export const FONT_FAMILY = "'Inter Variable', Inter, system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

/** Advance widths in ems, a little over Inter's so that a fallback font fits too. */
const WIDTHS: [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[ijlI.,:;'’|!· ]/, 0.28],
  [/[frt()[\]/]/, 0.38],
  [/[mwMW%@…©]/, 0.92],
  [/[\p{Lu}+−–<>=]/u, 0.68],
  [/\d/, 0.63],
  [/[\u2e80-\u{10ffff}]/u, 1.02],
];

const emsOf = (character: string): number => WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 0.585;
const ASCII_EMS: number[] = [];

/** An estimate, since there is no DOM to measure with. */
export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const character of text) {
    const code = character.charCodeAt(0);
    ems += code < 128 ? (ASCII_EMS[code] ??= emsOf(character)) : emsOf(character);
  }
  return ems * size;
}

/** The longest start of `text` that fits, in whole characters. */
function fitting(text: string, size: number, width: number): string {
  let kept = '';
  let used = 0;
  for (const character of text) {
    used += textWidth(character, size);
    if (used > width) break;
    kept += character;
  }
  return kept;
}

export function truncated(text: string, size: number, width: number): string {
  if (fitting(text, size, width) === text) return text;
  return `${fitting(text, size, width - textWidth('…', size)).trimEnd()}…`;
}

/** Breaks at spaces where it can. What is left after `maxLines` gives way to an ellipsis. */
export function wrapped(text: string, size: number, width: number, maxLines: number): string[] {
  const lines: string[] = [];
  let rest = text.replace(/[ \t\r\n]+/g, ' ').trim();
  while (rest && lines.length < maxLines - 1) {
    const fits = fitting(rest, size, width);
    const space = fits === rest ? -1 : rest.lastIndexOf(' ', fits.length);
    const line = space > 0 ? rest.slice(0, space) : fits;
    lines.push(line);
    rest = rest.slice(line.length).trimStart();
  }
  return rest ? [...lines, truncated(rest, size, width)] : lines;
}

/** A damage category's name where "severe" is the end of a list or a range. */
export function shortDamageName(category: number): string {
  return DAMAGE_NAMES[category].replace(' or worse', '');
}

export function damageText(category: number): string {
  return category === DAMAGE_NAMES.length - 1 ? 'severe damage or worse' : `${DAMAGE_NAMES[category]} damage`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** Names about `most` of the marks that a view leaves out. Empty when there are none. */
export function outsideViewText(tags: readonly string[], most: number): string {
  const rest = tags.length - most;
  const named = rest > 1 ? [...tags.slice(0, most), `${formatNumber(rest)} more`] : tags;
  return tags.length > 0 ? `Outside this view: ${listed(named)}` : '';
}
