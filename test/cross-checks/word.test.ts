import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { startingTemplate } from '../../src/index.js';
import { HOSTILE } from '../report/support.js';
import { house, issued, siteWith } from '../report/word/support.js';
import { scratchFolder } from '../support/cli.js';
import { skipWithout } from '../support/tools.js';

test.skipIf(skipWithout('LibreOffice'))(
  'LibreOffice sets each letter on two pages with its plan, and what it saves serves as a template',
  async () => {
    const folder = scratchFolder();
    const run = (command, ...words) => execFileSync(command, words, { cwd: folder, encoding: 'utf8' });
    const convert = (...words) =>
      run(
        'soffice',
        `-env:UserInstallation=${pathToFileURL(folder).href}/profile`,
        '--headless',
        '--convert-to',
        ...words,
      );
    // The longest letter: every step, a postal address of five lines, and local rules.
    const owner = `${HOSTILE} {tag}\0`;
    const columns = {
      owner,
      mail_address: 'Floor 2\nPO Box 1\nDistrict',
      mail_city: 'Town',
      name: 'The Old Bakery',
      address: '1 Mill Lane',
    };
    const settings = {
      units: 'us',
      rules: ['party-wall-act', 'new-york-city'],
      details: { sender: 'Office\nStreet\nTown', start: 'May' },
    };
    const site = siteWith([house(10, columns, -1), house(50, columns)], settings, { max_settlement_mm: 150 });
    for (const { name, chunks } of [...(await issued(site)).files, await startingTemplate('letter')])
      writeFileSync(join(folder, name), chunks[0]);
    convert('pdf', 'letters.docx', 'conditions.docx');

    const pages = run('pdftotext', 'letters.pdf', '-').split('\f').slice(0, -1);
    expect(pages.map((page) => page.includes('Yours sincerely'))).toEqual([true, false, true, false]);
    expect(pages[0]).toContain(`${HOSTILE} {tag}`);
    const pagesWithPictures = (file) => run('pdfimages', '-list', file).match(/\d+(?= +\d+ image)/g);
    expect(pagesWithPictures('letters.pdf')).toEqual(['2', '4']);
    expect(pagesWithPictures('conditions.pdf')).toHaveLength(1);
    expect(run('pdftotext', '-layout', 'conditions.pdf', '-')).toMatch(
      /1\. +Assumed values[^]*2\. +Engineer’s assessment/,
    );

    convert('docx:MS Word 2007 XML', '--outdir', 'saved', 'letter-template.docx');
    const letter = { name: 'saved.docx', bytes: readFileSync(join(folder, 'saved/letter-template.docx')) };
    const [ours, saved] = [
      await issued(site, { only: 'letter' }),
      await issued(site, { only: 'letter', templates: { letter } }),
    ];
    // It saves the start of the second page as a break of its own.
    expect(saved.letters.text.split(/\n+/)).toEqual(ours.letters.text.split(/\n+/));
  },
  120_000,
);
