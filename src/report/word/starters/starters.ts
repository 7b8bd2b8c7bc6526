import {
  BorderStyle,
  Document,
  Footer,
  LevelFormat,
  Packer,
  PageNumber,
  TextRun,
  type INumberingOptions,
  type IParagraphStyleOptions,
  type IStylesOptions,
} from 'docx';
import { PALETTES } from '../../../presentation/scales/palette.js';
import type { Paper, TemplateKind } from '../fields.js';
import { hex, INDENT, paragraph, TEXT_WIDTH, words } from './blocks.js';
import { conditionsBody } from './conditions.js';
import { letterBody } from './letter.js';

// Lengths are in twentieths of a point, and sizes of type in halves.

const PAPERS = { a4: { width: 11_906, height: 16_838 }, letter: { width: 12_240, height: 15_840 } };

const [ink, muted] = [PALETTES.light.ink, PALETTES.light.muted].map(hex);
const tight = { before: 0, after: 0 };

const style = (id: string, look: Omit<IParagraphStyleOptions, 'id'>): IParagraphStyleOptions => ({
  id,
  name: id.replace(/(?<=.)[A-Z]/g, ' $&'),
  basedOn: 'Normal',
  ...look,
});

const stylesOf = (size: number): IStylesOptions => ({
  default: {
    document: {
      run: { font: 'Arial', size },
      paragraph: { spacing: { after: 120, line: 264, lineRule: 'auto' } },
    },
    title: { run: { size: 34, bold: true, color: ink }, paragraph: { spacing: { before: 120, after: 80 } } },
    heading1: {
      run: { size: 24, bold: true, color: ink },
      paragraph: { keepNext: true, outlineLevel: 0, spacing: { before: 80, after: 120 } },
    },
    heading2: {
      run: { size: size + 1, bold: true, color: ink },
      paragraph: { keepNext: true, outlineLevel: 1, spacing: { before: 220, after: 80 } },
    },
  },
  characterStyles: [{ id: 'Marker', name: 'Passage Marker', run: { color: '8A5A00' } }],
  paragraphStyles: [
    { id: 'Normal', name: 'Normal', quickFormat: true },
    style('Letterhead', {
      run: { size: 22, bold: true, color: ink },
      paragraph: {
        spacing: { after: 200 },
        border: { bottom: { style: BorderStyle.SINGLE, size: 6, color: ink, space: 6 } },
      },
    }),
    style('Line', { paragraph: { spacing: tight } }),
    style('Note', { run: { size: 17, color: muted }, paragraph: { spacing: { before: 60, after: 80 } } }),
    style('ListBullet', {
      paragraph: { spacing: { after: 80 }, numbering: { reference: 'bullets', level: 0, custom: true } },
    }),
    style('Condition', {
      paragraph: {
        keepNext: true,
        keepLines: true,
        spacing: { before: 120, after: 60 },
        numbering: { reference: 'conditions', level: 0, custom: true },
      },
    }),
    style('Subclause', {
      paragraph: { keepNext: true, spacing: { after: 60 }, indent: { left: 2 * INDENT } },
    }),
    style('Reason', {
      run: { italics: true, size: 18, color: muted },
      paragraph: { indent: { left: INDENT } },
    }),
    style('TableText', {
      run: { size: 18 },
      paragraph: { spacing: { ...tight, line: 240, lineRule: 'auto' } },
    }),
    style('TableHead', {
      basedOn: 'TableText',
      run: { size: 17, bold: true },
      paragraph: { keepNext: true },
    }),
  ],
});

const hanging = { paragraph: { indent: { left: INDENT, hanging: INDENT } } };
const NUMBERING: INumberingOptions = {
  config: [
    {
      reference: 'bullets',
      levels: [{ level: 0, alignment: 'left', format: LevelFormat.BULLET, text: '•', style: hanging }],
    },
    {
      reference: 'conditions',
      levels: [
        {
          level: 0,
          alignment: 'left',
          format: LevelFormat.DECIMAL,
          text: '%1.',
          style: { ...hanging, run: { bold: true } },
        },
      ],
    },
  ],
};

function conditionsFooter(): Footer {
  const page = new TextRun({ children: [' · ', PageNumber.CURRENT, ' / ', PageNumber.TOTAL_PAGES] });
  return new Footer({
    children: [paragraph([words('conditions.footer'), page], { style: 'Note', alignment: 'right' })],
  });
}

export async function starter(kind: TemplateKind, paper: Paper): Promise<Uint8Array<ArrayBuffer>> {
  const size = PAPERS[paper];
  const side = (size.width - TEXT_WIDTH) / 2;
  const properties = {
    page: { size, margin: { top: 1020, bottom: 1020, left: side, right: side, footer: 480 } },
  };
  const content =
    kind === 'letter'
      ? { children: letterBody() }
      : { children: conditionsBody(), footers: { default: conditionsFooter() } };
  const document = new Document({
    creator: 'Settlemap',
    lastModifiedBy: 'Settlemap',
    styles: stylesOf(kind === 'letter' ? 21 : 20),
    numbering: NUMBERING,
    sections: [{ properties, ...content }],
  });
  return new Uint8Array(await Packer.toArrayBuffer(document));
}
