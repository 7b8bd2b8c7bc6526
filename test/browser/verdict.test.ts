import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { samplePath, scratchFile, scratchFolder, settlemap } from '../support/cli.js';
import { rectangle } from '../support/sketch.js';
import { PATIENTLY, useApp } from './driver.js';
import { area, line, site } from './sites.js';

const open = useApp();
const squeezed = (text: string) => text.replaceAll('&quot;', '"').replace(/\s+/g, ' ');

// A pit that may collapse, across a main, at the edge of a town that is too large for a link.
const houses = Array.from({ length: 5200 }, (_, i) => {
  const [x, y] = [-40 - 30 * (i % 65), 30 * Math.floor(i / 65) - 1200];
  return area('building', rectangle(x, y, x + 14, y + 14));
});
const failing = {
  ...site(
    ...houses,
    line(
      'pipe',
      [
        [0, -60],
        [0, 60],
      ],
      { material: 'PE', diameter_mm: 200, depth_m: 1 },
    ),
    area('excavation', rectangle(-22, -15, 22, 15), {
      depth_m: 25,
      soil: 'very-soft-clay',
      support_class: 'stiff',
      undrained_strength_kpa: 20,
    }),
  ),
  settlemap: { version: 2, name: 'Edge of town', rules: ['party-wall-act'] },
};

test('every output shows the same headline and the same dangers, gravest first', async () => {
  const out = scratchFolder();
  const { stderr } = settlemap('assess', scratchFile('site.geojson', failing), '--out', out);
  const { headline, dangers, gaps } = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')).verdict;
  const messages = [...dangers, ...gaps].map(({ message }) => message);
  expect(headline).toMatch(/^The excavation may collapse\..*Applies: Party Wall Act.*There could be more/);
  expect([messages[0], messages.at(-2), messages.at(-1)]).toEqual(
    [/may collapse/, /^P1:/, /covers only part/].map((each) => expect.stringMatching(each)),
  );
  const holdsVerdict = (text: string) => {
    const places = messages.map((message) => squeezed(text).indexOf(message));
    expect(squeezed(text)).toContain(headline);
    expect(Math.min(...places)).toBeGreaterThanOrEqual(0);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
  };
  holdsVerdict(stderr);
  holdsVerdict(readFileSync(join(out, 'report.html'), 'utf8'));

  const app = await open({ site: failing });
  const shows = async ({ page, sees }, selector: string) => {
    await sees(headline, selector);
    const more = page.locator(selector).getByRole('button', { name: /other serious warning/ });
    if ((await more.count()) > 0) {
      await sees(messages[0], selector);
      await more.click();
    }
    holdsVerdict(await page.locator(selector).innerText());
  };
  await shows(app, '.sm-panel');
  await app.review('verdict-danger');

  await app.press('Export');
  await app.press('Slides');
  const slides = await app.download(() => app.press('Download slides'));
  holdsVerdict(strFromU8(unzipSync(slides.bytes)['ppt/slides/slide1.xml']).replace(/<[^>]*>/g, ' '));

  await app.press(/site menu$/);
  await app.press(/^Share/);
  await app.sees(/it leaves out [\d,]+ features/);
  const link = new URL(await app.field('Link').inputValue());
  await app.press('Close');
  await app.press('Present');
  await shows(app, '.sm-caption');
  await app.review('verdict-present');
  await app.page.close();

  const phone = await open({
    context: { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true },
  });
  await phone.page.goto(`${phone.url}${link.hash}`);
  await phone.sees(messages[0], '.sm-panel-stub');
  await phone.review('verdict-phone');
  await shows(phone, '.sm-panel-stub');
  await phone.page.goto(`${phone.url}?embed${link.hash}`);
  await phone.sees(messages[0], '.sm-caption');
  await phone.review('verdict-embed');
  await shows(phone, '.sm-caption');
}, 400_000);

test('a planner answers for the house, chooses rules, edits one and loads a set', async () => {
  const terrace = JSON.parse(readFileSync(samplePath('terrace.geojson'), 'utf8'));
  delete terrace.settlemap.rules;
  delete terrace.features[0].properties.wall_type;
  for (const { properties } of terrace.features) delete properties.retained;
  const app = await open({ site: terrace });
  await app.sees('14 Linden Row stands in the pit. Does it stay');
  await app.review('terrace-question');
  await app.press('It stays');
  await app.sees('The building over the pit needs an engineer.', '.sm-headline');

  await app.press('Design');
  await app.field('Dug by underpinning').check();
  await app.field('Party Wall Act (England and Wales)').check();
  await app.field('Camden basements (London)').check();
  await app.sees(
    'Applies: Party Wall Act, 3 m (B2 and B3); Party Wall Act, 6 m (B2 and B3). Met: Camden A5.',
  );
  await app.review('terrace-design');
  await app.type('Lifts of underpinning', '3');
  await app.sees('Not met: Camden A5 (B2 to');
  await app.type('Lifts of underpinning', '1');

  await app.press('Edit or load rules');
  await app.page
    .getByRole('dialog')
    .getByRole('button', { name: /^Party Wall Act, 3 m/ })
    .click();
  await app.type('Value', '9000');
  await app.sees(/Give a number .*500/, '.sm-error');
  await app.type('Value', '6');
  await app.review('rules-editor');
  const saved = JSON.parse(String((await app.download(() => app.press('Save as a file'))).bytes));
  expect(saved.rules[0].when.clearance_m).toEqual({ at_most: 6 });
  const load = async (set: object) => {
    const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), app.press('Load a file')]);
    await chooser.setFiles(scratchFile('city.json', set));
  };
  const rule = {
    id: 'city-1',
    title: '<i>Near</i>',
    when: { clearance_m: { under: 1 } },
    action: 'engineer',
  };
  await load({ name: 'city', rules: [{ ...rule, action: 'notify' }] });
  await app.sees('city.json, rule "city-1": action is "notify"', 'dialog');
  await load({ name: 'city', rules: [rule] });
  await expect.poll(() => app.field('Set').inputValue(), PATIENTLY).toBe('city');
  await app.press('Done');

  await app.press('Summary');
  await app.sees(/Party Wall Act, 3 m \(B2 to B5\).*<i>Near<\/i> \(B2 and B3\)/, '.sm-headline');
  await app.press(/^Party Wall Act, 3 m/);
  await app.sees('This is not legal advice');
  await app.review('terrace-summary');
  await app.press(/^16 Linden Row/);
  await app.sees('one month’s notice');
  await app.review('terrace-neighbour');
  await app.press('The engineer’s figures');
  await app.sees('West (party wall)', '.sm-facades');
  await app.page.locator('.sm-facades').scrollIntoViewIfNeeded();
  await app.review('terrace-facades');
  expect((await app.savedSite()).settlemap).toMatchObject({
    version: 2,
    rules: [saved, 'camden-basements', { name: 'city' }],
  });
});
