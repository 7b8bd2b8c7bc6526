import {
  AlignmentType,
  BorderStyle,
  Paragraph,
  Table,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
  type IParagraphOptions,
  type IRunOptions,
} from 'docx';
import { PALETTES } from '../../../presentation/scales/palette.js';
import { BLANKS, TEMPLATE_WORDS } from '../../messages/documents.js';

// The pieces that the starting templates are laid out with.

export type WordsId = keyof typeof TEMPLATE_WORDS;
export type Block = Paragraph | Table;
export type Inline = TextRun | string | Inline[];

/** In twentieths of a point: 170 mm, which A4 and Letter both have room for. */
export const TEXT_WIDTH = 9638;
export const INDENT = 425;
export const hex = (colour: string): string => colour.slice(1);

const marker = (text: string): TextRun => new TextRun({ text, style: 'Marker' });
const highlighted = (text: string, look: IRunOptions): TextRun =>
  new TextRun({ ...look, text, highlight: 'yellow', highlightComplexScript: false });

/** Text with its fields. What is in square brackets is highlighted, as is the prompt that stands for an empty field. */
function runs(text: string, look: IRunOptions = {}): TextRun[] {
  return text.split(/(\[.*?\]|\{\w+\})/).flatMap((piece) => {
    if (piece.startsWith('[')) return highlighted(piece.slice(1, -1), look);
    const name = piece.slice(1, -1);
    const prompt =
      piece.startsWith('{') && name in BLANKS ? unless(name, highlighted(BLANKS[name], look)) : [];
    return piece ? [new TextRun({ ...look, text: piece }), ...prompt] : [];
  });
}

export const words = (id: WordsId, look?: IRunOptions): TextRun[] => runs(TEMPLATE_WORDS[id], look);
export const bold = (id: WordsId): TextRun[] => words(id, { bold: true });

function flat(content: Inline): TextRun[] {
  return typeof content === 'string'
    ? runs(content)
    : Array.isArray(content)
      ? content.flatMap(flat)
      : [content];
}

const opening = (name: string): TextRun => marker(`{#${name}}`);
const closing = (name: string): TextRun => marker(`{/${name}}`);
export const when = (name: string, ...content: Inline[]): TextRun[] => [
  opening(name),
  ...flat(content),
  closing(name),
];
export const unless = (name: string, ...content: Inline[]): TextRun[] => [
  marker(`{^${name}}`),
  ...flat(content),
  closing(name),
];

/** A sentence that is kept when a field is set, with the space after it. */
export const sentence = (name: string, id: WordsId): TextRun[] => when(name, words(id), ' ');

export function paragraph(content: Inline, options: IParagraphOptions = {}): Paragraph {
  return new Paragraph({ ...options, children: flat(content) });
}

export const heading = (id: WordsId, options?: IParagraphOptions): Paragraph =>
  paragraph(words(id), { style: 'Heading2', ...options });
export const small = (...content: Inline[]): Paragraph => paragraph(content, { style: 'Note' });

/** Whole paragraphs and tables that are kept when a field is set, or repeated for a list. */
export function passage(name: string, ...blocks: (Block | Block[])[]): Block[] {
  return [
    paragraph(opening(name), { style: 'Note' }),
    ...blocks.flat(),
    paragraph(closing(name), { style: 'Note' }),
  ];
}

/** One entry of a plan's key. */
export function keyEntry(glyph: string, colour: string, id: WordsId): Inline {
  return [
    new TextRun({ text: `${glyph}\u00a0`, color: hex(colour), size: 22 }),
    TEMPLATE_WORDS[id].replaceAll(' ', '\u00a0'),
    '     ',
  ];
}

export interface Cell {
  content: Inline;
  span?: number;
  isFigure?: boolean;
}

const RULE = { style: BorderStyle.SINGLE, size: 4, color: hex(PALETTES.light.outOfReach) };
const NO_RULE = { style: BorderStyle.NONE, size: 0 };

/** `shares` are the columns' widths. The first `heads` rows repeat on each page. */
export function table(shares: number[], rows: Cell[][], heads = 0): Table {
  const total = shares.reduce((a, b) => a + b);
  const columnWidths = shares.map((share) => Math.floor((TEXT_WIDTH * share) / total));
  const rowOf = (cells: Cell[], row: number): TableRow => {
    let column = 0;
    const children = cells.map(({ content, span = 1, isFigure }) => {
      const size = columnWidths.slice(column, (column += span)).reduce((a, b) => a + b);
      const alignment = span > 1 ? AlignmentType.CENTER : isFigure ? AlignmentType.RIGHT : undefined;
      return new TableCell({
        width: { size, type: WidthType.DXA },
        ...(span > 1 && { columnSpan: span }),
        ...(row < heads && { shading: { type: 'clear', fill: hex(PALETTES.light.block) } }),
        children: [paragraph(content, { style: row < heads ? 'TableHead' : 'TableText', alignment })],
      });
    });
    return new TableRow({ children, cantSplit: true, ...(row < heads && { tableHeader: true }) });
  };
  return new Table({
    width: { size: TEXT_WIDTH, type: WidthType.DXA },
    layout: TableLayoutType.FIXED,
    columnWidths,
    margins: { top: 40, bottom: 40, left: 80, right: 80 },
    borders: {
      top: RULE,
      bottom: RULE,
      insideHorizontal: RULE,
      left: NO_RULE,
      right: NO_RULE,
      insideVertical: NO_RULE,
    },
    rows: rows.map(rowOf),
  });
}

/** A row that is kept when a field is set, or repeated for a list. */
export function rowFor(name: string, cells: Cell[]): Cell[] {
  return cells.map((cell, i) => ({
    ...cell,
    content: [i === 0 ? opening(name) : [], cell.content, i === cells.length - 1 ? closing(name) : []],
  }));
}
