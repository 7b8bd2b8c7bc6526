import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { draw } from '../report/support.js';
import { house, opened, siteWith, template } from '../report/word/support.js';
import { scratchFile, scratchFolder, settlemap } from '../support/cli.js';
import { rectangle } from '../support/sketch.js';

const site = scratchFile('site.geojson', siteWith([house(10)]));

test('the starting template, parcels and details make letters, and the parcels’ owners go in no other file', () => {
  const [folder, out] = [scratchFolder(), scratchFolder()];
  expect(settlemap('templates', '--out', folder).status).toBe(0);
  expect(settlemap('templates', '--out', folder).stderr).toContain('A template is here already.');
  const ring = draw.polygon([rectangle(0, 41, 30, 60)]).coordinates[0].map((corner) => corner.join(' '));
  const parcels = scratchFile('land.csv', `OWNER_NAME,wkt\r\nOwner of lot 1,"POLYGON((${ring.join()}))"\r\n`);
  const flags = [
    '--parcels',
    parcels,
    '--crs',
    '4326',
    '--letter-template',
    join(folder, 'letter-template.docx'),
  ];
  const { stderr } = settlemap(
    'assess',
    site,
    '--documents',
    ...flags,
    '--detail',
    'revision=1.10',
    '--out',
    out,
  );
  expect(stderr).toContain('Note: There is 1 letter, for 1 building.');
  const read = (name) => readFileSync(join(out, name));
  expect(opened(read('letters.docx')).text).toContain('Dear Owner of lot 1,');
  expect(opened(read('conditions.docx')).rows[1][1]).toBe('1.10');
  expect(String(read('report.html'))).toContain('<dt>Revision</dt><dd>1.10</dd>');
  for (const name of ['report.html', 'buildings.geojson'])
    expect(String(read(name))).not.toContain('Owner of');
});

test('a template with an unknown field stops the work, and nothing is written', async () => {
  const out = join(scratchFolder(), 'results');
  const own = scratchFile('kirje.docx', (await template(['{onwer}'])).bytes);
  const { status, stderr } = settlemap('assess', site, '--letter-template', own, '--out', out);
  expect([status, stderr, existsSync(out)]).toEqual([
    1,
    'settlemap: kirje.docx: There is no field {onwer}. Did you mean {owner}?\n',
    false,
  ]);
});
