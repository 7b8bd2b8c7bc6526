import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { IntlMessageFormat } from 'intl-messageformat';
import { expect, test } from 'vitest';
import { startingTemplate } from '../../../src/index.js';
import { TEMPLATE_WORDS } from '../../../src/report/messages/documents.js';
import { TEMPLATE_FIELDS } from '../../../src/report/word/fields.js';
import { Template } from '../../../src/report/word/template.js';
import { ROOT } from '../../support/cli.js';
import { all, HOSTILE } from '../support.js';
import { house, issued, opened, siteWith, template } from './support.js';

const site = siteWith(
  [house(10, { owner: 'Tontin 1 omistaja' }), house(50)],
  { details: { reference: 'HEL 26-1', language: 'fi' } },
  { depth_m: 9.5 },
);
const withPart = ({ name, bytes }, part, change) => {
  const parts = unzipSync(bytes);
  return { name, bytes: zipSync({ ...parts, [part]: strToU8(change(strFromU8(parts[part]))) }) };
};

test('a city’s template is filled in its own language, however Word has split its fields', async () => {
  const own = await template(
    [
      ['Hyvä {', 'Own', 'er }{^owner}omistaja{/', 'owner},'],
      ['Kaivannon syvyys on {dep', 'th}.'],
      '{#needs_survey}',
      'Katselmus.',
      '{/needs_survey}',
      '{#has_tunnel}',
      'Tunneli.',
      '{/has_tunnel}',
      '{#plan}Kartta {plan} {height}{/plan}',
    ],
    'Viite {reference}',
  );
  const asDotx = withPart(own, '[Content_Types].xml', (xml) => xml.replace('document.main', 'template.main'));
  const { letters } = await issued(site, { templates: { letter: asDotx }, only: 'letter' });
  expect(letters.letters.toSorted((a, b) => b.length - a.length)).toEqual(
    ['Tontin 1 omistaja', 'omistaja'].map(
      (owner) => `Hyvä ${owner},\nKaivannon syvyys on 9,5 m.\nKatselmus.\nKartta  8 m\n`,
    ),
  );
  expect(letters.textOf(letters.xml('word/footer1.xml'))).toBe('Viite HEL 26-1');
  expect(strFromU8(letters.parts['[Content_Types].xml'])).not.toContain('template.main');
  expect(all(letters.body, 'w:drawing')).toHaveLength(2);
  // Each letter keeps the footer, and numbers its own pages.
  expect(
    all(letters.body, 'w:sectPr').map((section) => all(section).map(({ localName }) => localName)),
  ).toEqual(Array(2).fill(['footerReference', 'pgSz', 'pgMar', 'pgNumType', 'docGrid']));
});

test('a field is found wherever it is split', async () => {
  const text = 'To {#owner}{owner}{/owner}: {tag}.';
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(fc.nat(text.length), { maxLength: 12 }), async (cuts) => {
      const ends = [...cuts.sort((a, b) => a - b), text.length];
      const own = new Template(
        await template([ends.map((end, i) => text.slice(ends[i - 1] ?? 0, end))]),
        'letter',
      );
      expect(opened(await own.filled([{ owner: 'A', tag: 'B1', plan: null }])).text).toBe('To A: B1.\n');
    }),
    { seed: 25, numRuns: 15 },
  );
});

test('users’ text stays text', async () => {
  const own = await template(['<{owner}>', '{tag}']);
  const awkward = [
    HOSTILE,
    '{tag}',
    '{#rules}',
    '{@owner}',
    '{plan}',
    '</w:t></w:r>',
    '<w:sectPr>',
    '&amp;',
    '$&',
    "$'",
    ']]>',
    '\0',
    '\v',
    '\x1b',
    '\x85',
    '\ud800',
    '\uffff',
    '\n',
    '\r\n',
    ' ',
    '東京',
    '🏠',
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(fc.constantFrom(...awkward), fc.string()), { maxLength: 8 }),
      async (pieces) => {
        const owner = pieces.join('');
        const filling = { owner, tag: 'B1', plan: null };
        const { exact } = opened(await new Template(own, 'letter').filled([filling, filling]));
        const shown = Array.from(owner.replaceAll('\r\n', '\n')).map((each) =>
          ['\0', '\v', '\x1b', '\x85', '\ud800', '\uffff'].includes(each) ? ' ' : each,
        );
        expect(exact).toEqual(Array(2).fill(`<${shown.join('')}>\nB1\n`));
      },
    ),
    { seed: 25, numRuns: 40, examples: [[awkward]] },
  );
});

test.each([
  [['{#has_tunnel}{onwer}{/has_tunnel}'], '', 'own.docx: There is no field {onwer}. Did you mean {owner}?'],
  [['{kiinteistötunnus}'], '', 'There is no field {kiinteistötunnus}. Use one of: reference, revision'],
  [['{constructor}'], '', 'There is no field {constructor}.'],
  [['{duty}'], '', '{duty} belongs to a list. Put it between {#rules} and {/rules}.'],
  [['{needs_survey}'], '', 'Write a passage between {#needs_survey} and {/needs_survey}.'],
  [['{tag}'], '{owner}', '{owner} cannot stand in a header, a footer or a note.'],
  [['{@owner}'], '', '{@owner} is not allowed.'],
  [['Dear {owner,'], '', 'A brace is missing or doubled near “owner,”'],
  [['{{owner}}'], '', 'A brace is missing or doubled'],
  [['{#owner} Dear'], '', 'The passage “owner” does not start and end as a pair.'],
  [['{#owner}{/tag}'], '', 'The passage “owner” does not start and end as a pair.'],
  [['Dear «owner»'], '', 'The template has no fields.'],
])('%j with the footer %j is refused', async (body, footer, message) => {
  const own = await template(body, footer);
  expect(() => new Template(own, 'letter')).toThrow(message);
});

test('what is not a Word file, or cannot be repeated, is refused by name', async () => {
  const own = await template(['{tag}']);
  const broken = [
    new Uint8Array(),
    strToU8('{\\rtf1 {owner}}'),
    own.bytes.slice(0, 900),
    zipSync({ 'content.xml': strToU8('<a/>') }),
  ];
  for (const bytes of broken)
    expect(() => new Template({ name: 'own.doc', bytes }, 'letter')).toThrow(
      'own.doc: This is not a Word file',
    );
  const noted = withPart(own, 'word/document.xml', (xml) =>
    xml.replace('</w:r>', '<w:footnoteReference w:id="1"/></w:r>'),
  );
  expect(() => new Template(noted, 'letter')).toThrow('cannot have footnotes');
});

test('the manual names every field', () => {
  const manual = readFileSync(join(ROOT, 'docs/documents.md'), 'utf8');
  const namesIn = (fields) =>
    Object.entries(fields).flatMap(([name, kind]) => [
      name,
      ...(typeof kind === 'object' ? namesIn(kind) : []),
    ]);
  expect(
    Object.values(TEMPLATE_FIELDS)
      .flatMap(namesIn)
      .filter((name) => !manual.includes(`\`${name}\``)),
  ).toEqual([]);
});

test('the starting templates hold every message of the catalogue, and each is an ICU message', async () => {
  const files = await Promise.all([startingTemplate('letter'), startingTemplate('conditions')]);
  const [letter, conditions] = files.map(({ chunks }) => opened(chunks[0]));
  const bare = (text) => text.replace(/\{\^(\w+)\}\[.*?\]\{\/\1\}/g, '').replace(/[[\]]/g, '');
  const text = bare(letter.text + conditions.text + conditions.textOf(conditions.xml('word/footer1.xml')));
  for (const message of Object.values(TEMPLATE_WORDS)) {
    expect(new IntlMessageFormat(message, 'en').getAst().every(({ type }) => type <= 1)).toBe(true);
    expect(text).toContain(bare(message));
  }
});
