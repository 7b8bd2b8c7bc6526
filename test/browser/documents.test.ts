import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { siteFromLink } from '../../src/map/output/link.js';
import { draw } from '../report/support.js';
import { house, opened, siteWith, template } from '../report/word/support.js';
import { rectangle } from '../support/sketch.js';
import { isBlue, pixelsOf, useApp } from './driver.js';

const open = useApp();

test('a planner issues letters and conditions, and shares the site without its owners', async () => {
  const app = await open({
    site: siteWith([house(10, { owner: 'Owner of lot 1', address: '1 Mill Lane' }), house(50)]),
  });
  const parcel = draw.area('context', rectangle(45, 41, 65, 60), {});
  await app.drop(
    'parcels.geojson',
    JSON.stringify(draw.site({ ...parcel, properties: { PARTY: 'Owner of lot 2' } })),
  );
  await app.press('Import');
  await app.press('Export');
  await app.press('Documents');
  await app.review('documents-start');
  await app.press(/^Title block/);
  await app.type('Reference', '26/014 <A&B>');
  await app.press(/^Title block/);
  await app.press(/^Sender and owners/);
  await app.type('Sender', 'Planning Office');
  await app.field('Owners’ names').selectOption('PARTY');

  const letters = opened((await app.download(() => app.press('Download letters'))).bytes);
  expect(letters.letters.map((text) => /Dear (.*),/.exec(text)[1]).sort()).toEqual([
    'Owner of lot 1',
    'Owner of lot 2',
  ]);
  expect(letters.text).toMatch(/^Planning Office\n.*\nOur reference: 26\/014 <A&B> \/ B1/);
  const plan = pixelsOf(Buffer.from(letters.parts['word/media/settlemap-plan-1.png']));
  expect(plan.share(isBlue)).toBeGreaterThan(0.002);
  await app.sees(/There are 2 letters.*No postal address was found for B\d/, 'dialog');
  await app.review('documents-letters');

  await app.press(/^Sender and owners/);
  await app.press(/^Templates/);
  const own = app.page.getByRole('group', { name: 'Template for the conditions' });
  const choose = async (text) => {
    const [chooser] = await Promise.all([
      app.page.waitForEvent('filechooser'),
      own.getByRole('button', { name: 'Choose your own' }).click(),
    ]);
    await chooser.setFiles({
      name: 'ehdot.docx',
      mimeType: 'application/zip',
      buffer: Buffer.from((await template([text])).bytes),
    });
  };
  await choose('Ehdot {refrence}');
  await app.sees('ehdot.docx: There is no field {refrence}. Did you mean {reference}?', 'dialog');
  await app.review('documents-template');
  await choose('Ehdot {reference}: {to_survey}');
  await app.sees('The conditions use ehdot.docx.', 'dialog');
  expect(opened((await app.download(() => app.press('Download conditions'))).bytes).text).toBe(
    'Ehdot 26/014 <A&B>: B1, B2\n',
  );

  await app.press('Slides');
  const slides = unzipSync((await app.download(() => app.press('Download slides'))).bytes);
  expect(Object.keys(slides).filter((name) => strFromU8(slides[name], true).includes('Owner of'))).toEqual(
    [],
  );
  await app.press(/site menu$/);
  await app.press(/^Share/);
  for (const label of ['Link', 'Read-only view for a web page']) {
    const shared = JSON.stringify(
      await siteFromLink(/#site=[^"]*/.exec(await app.field(label).inputValue())[0]),
    );
    expect([shared.includes('1 Mill Lane'), shared.includes('Owner of')]).toEqual([true, false]);
  }
}, 400_000);
