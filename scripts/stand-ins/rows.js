// Rows of cells between bars, stored by column so that gzip finds what they have in common.

const SAME = '~';
const wordsOf = (cell = '') => cell.split(/[^\dA-Za-z.-]+/);
const isWhole = (cell) => /^(0|[1-9]\d{0,8})$/.test(cell);

/** Whole numbers become steps. A word that the cell to the left has too becomes its position there. */
export function packRows(rows, gap) {
  const cells = rows.map((row) => row.split('|'));
  const width = Math.max(...cells.map(({ length }) => length));
  return Array.from({ length: width }, (_, c) => {
    const column = cells.map((row) => row[c]);
    let last = 0;
    return column.map((cell, r) => {
      if (isWhole(cell)) return -last + (last = Number(cell));
      const known = wordsOf(cells[r][c - 1]);
      let next = 0;
      const short = (word) => {
        const at = known.includes(word, next) ? known.indexOf(word, next) : known.indexOf(word);
        if (at < 0 || c === 0 || isWhole(cells[r][c - 1])) return word;
        const step = at - next;
        next = at + 1;
        return SAME + (step || '');
      };
      return cell?.split(gap).map(short).join(gap) ?? null;
    });
  });
}

export function unpackRows(columns, gap) {
  const totals = columns.map(() => 0);
  return columns[0].map((_, r) => {
    const row = [];
    columns.forEach(({ [r]: cell }, c) => {
      if (cell === null) return;
      if (typeof cell === 'number') return void row.push(String((totals[c] += cell)));
      if (!cell.includes(SAME)) return void row.push(cell);
      const known = wordsOf(row.at(-1));
      let next = 0;
      const long = (word) => (word[0] === SAME ? known[(next += Number(word.slice(1)) + 1) - 1] : word);
      row.push(cell.split(gap).map(long).join(gap));
    });
    return row.join('|');
  });
}
