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

/** As `Cells` in src/geo/crs/table.ts. A file needs a few of the thousands of rows, so each cell is unpacked when read. */
export function unpackedCells(columns, gap) {
  const totals = [];
  const totalsOf = (column) => {
    let total = 0;
    return column.map((cell) => (typeof cell === 'number' ? (total += cell) : 0));
  };
  const cell = (r, c) => {
    const packed = columns[c][r] ?? '';
    if (typeof packed === 'number') return String((totals[c] ??= totalsOf(columns[c]))[r]);
    if (!packed.includes(SAME)) return packed;
    const known = wordsOf(cell(r, c - 1));
    let next = 0;
    const long = (word) => (word[0] === SAME ? known[(next += Number(word.slice(1)) + 1) - 1] : word);
    return (columns[c][r] = packed.split(gap).map(long).join(gap));
  };
  return { length: columns[0].length, cell };
}
