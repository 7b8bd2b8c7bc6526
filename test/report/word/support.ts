import { Document, Footer, Packer, Paragraph, TextRun } from 'docx';
import { strFromU8, unzipSync } from 'fflate';
import { documents, Study } from '../../../src/index.js';
import { rectangle } from '../../support/sketch.js';
import { all, draw, parseSvg } from '../support.js';

/** A Word file's parts. Throws unless each XML part is well formed. */
export function opened(bytes) {
  const parts = unzipSync(bytes);
  const xml = (name) => parseSvg(strFromU8(parts[name]));
  Object.keys(parts)
    .filter((name) => /\.(xml|rels)$/.test(name))
    .forEach(xml);
  const textOf = (node) =>
    all(node)
      .map((each) => (each.tagName === 'w:t' ? each.textContent : each.tagName === 'w:br' ? '\n' : ''))
      .join('');
  const body = xml('word/document.xml');
  const letters = [''];
  for (const paragraph of all(body, 'w:p')) {
    if (all(paragraph, 'w:sectPr').length > 0) letters.push('');
    else letters[letters.length - 1] += `${textOf(paragraph)}\n`;
  }
  const plain = (text) => text.replaceAll('\u00a0', ' ');
  const rows = all(body, 'w:tr').map((row) => all(row, 'w:tc').map(textOf).map(plain));
  return {
    parts,
    xml,
    textOf,
    body,
    rows,
    exact: letters,
    letters: letters.map(plain),
    text: plain(letters.join('')),
  };
}

export async function issued(site, options?) {
  const { files, notes } = await documents(new Study(site), options);
  const file = (name) => files.filter((each) => each.name === name).map(({ chunks }) => opened(chunks[0]))[0];
  return {
    letters: file('letters.docx'),
    conditions: file('conditions.docx'),
    notes: notes.join('\n'),
    files,
  };
}

/** Each paragraph is its text, or the runs that Word has split it into. */
export async function template(paragraphs: (string | string[])[], footer = '') {
  const made = (runs) =>
    new Paragraph({ children: [runs].flat().map((text, i) => new TextRun({ text, bold: i % 2 === 1 })) });
  const section = {
    children: paragraphs.map(made),
    footers: { default: new Footer({ children: [made(footer)] }) },
  };
  return {
    name: 'own.docx',
    bytes: new Uint8Array(await Packer.toArrayBuffer(new Document({ sections: [section] }))),
  };
}

export const house = (x, properties = {}, gap = 4) =>
  draw.area('building', rectangle(x, 40 + gap, x + 10, 50 + gap), { height_m: 8, ...properties });

/** An 80 by 40 m pit, 12 m deep, that settles 50 mm. */
export const siteWith = (features, settings = {}, pit = {}) => ({
  ...draw.site(draw.pit(rectangle(0, 0, 80, 40), { max_settlement_mm: 50, ...pit }), ...features),
  settlemap: { version: 1, ...settings },
});
