import { headerWords } from '../../site/header-words.js';
import { coordinateColumns } from '../read/headers.js';

const START = 'start|begin|from|us|up|upstream|first|von|anfang|oben|amont|debut|inizio|inicio|van|fra';
const END = 'end|to|ds|dn|down|downstream|last|bis|nach|ende|unten|aval|fin|fine|naar|eind|til';
const MARKS = [`${START}|1`, `${END}|2`].map(
  (words) =>
    new RegExp(
      `\\b(?:${words})\\b|^(?:${words})(?=[xy]$|lon|lat|east|north)|(?<=^[xy]|^lon|^lat)(?:${words})$`,
    ),
);

/** A column's name without the word for its end of the line, so that "start_x" is "x". */
export function withoutEndWord(column: string, marks = MARKS): string | undefined {
  const words = headerWords(column).join(' ');
  const mark = marks.find((each) => each.test(words));
  return mark && words.replace(mark, ' ').replace(/\b(node|mh|manhole)\b/, '');
}

/** The columns of a table that gives each line by its two ends. */
export function endColumns(
  columns: readonly string[],
): { x: string; y: string; endX: string; endY: string } | undefined {
  const [start, end] = MARKS.map((mark) => {
    const bare = columns.map((column) => withoutEndWord(column, [mark]) ?? '');
    const pair = coordinateColumns(bare);
    return pair && [columns[bare.indexOf(pair.x)], columns[bare.indexOf(pair.y)]];
  });
  return start && end && { x: start[0], y: start[1], endX: end[0], endY: end[1] };
}
