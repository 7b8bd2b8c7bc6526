import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { reportHtml } from '../../src/report/document/report.js';
import { allowable } from '../../src/study/allowable/allowable.js';
import { weeklyHtml } from '../../src/report/document/weekly.js';
import { fitReadings } from '../../src/study/fit/fit.js';
import { uncertainty } from '../../src/study/uncertainty/uncertainty.js';
import { launchBrowser, openPage } from '../support/browser.js';
import { rectangle } from '../support/sketch.js';
import { draw, finished, HOSTILE, readings, street, studied } from '../report/support.js';

let browser, page;
const requests = [];

beforeAll(async () => {
  browser = await launchBrowser();
  ({ page } = await openPage(browser));
  page.on('request', (request) => requests.push(request.url()));
});
afterAll(() => browser?.close());

const open = ({ study, findings }, options = {}) => page.setContent(reportHtml(study, findings, options));
const textOf = async (selector) => (await page.locator(selector).allInnerTexts()).join('\n');
const extras = ({ study }) => ({
  fit: fitReadings(study),
  uncertainty: finished(uncertainty(study)),
  allowable: finished(allowable(study)),
});

describe('a full report', () => {
  const scene = street({
    more: readings(),
    settings: {
      triggers: { amber_mm: 50, red_mm: 60 },
      pipe_limits: { 'cast-iron': { tension_microstrain: 80 } },
    },
  });
  const results = extras(scene);

  it('has every section, and a contents list that leads to them', async () => {
    await open(scene, results);
    expect(
      await page.locator('section').evaluateAll((sections) => sections.map(({ id }) => id).join(' ')),
    ).toBe(
      'findings monitoring buildings pipes not-modelled details plan building-figures pipe-figures warnings fit uncertainty allowable building-sheets pipe-sheets inputs assumed methods',
    );
    const broken = await page
      .locator('a')
      .evaluateAll((links) => links.filter(({ hash }) => !document.querySelector(hash)).length);
    expect(broken).toBe(0);
    expect(await textOf('body')).not.toMatch(/NaN|undefined|null|Infinity|\[object/);
  });

  it('says what was found, what was assumed and what is not modelled', async () => {
    await open(scene, results);
    expect(await textOf('#findings')).toMatch(
      /2 buildings need[^]*near High Street[^]*1 excavation, 12 m deep. The ground could settle by up to 50 mm[^]*Terrace[^]*not a design/,
    );
    expect(await textOf('#details')).toMatch(/2 of 3 buildings[^]*“Terrace”/);
    expect(await textOf('#findings .danger')).toMatch(/40 m of the pipe lies within the excavation/);
    expect(await textOf('#not-modelled li')).toMatch(/^Dewatering/m);
    expect(await textOf('#buildings tbody')).toMatch(/B1\s+Terrace[^]*B2\s+Tower[^]*Not assessed\s+On piles/);
    expect(await page.locator('#B1 figure svg').count()).toBe(3);
    expect(await textOf('#P1')).toMatch(/against a limit of 80 µε/);
    expect(await textOf('#inputs')).toMatch(/Tension\s+80 µε\s+100 µε/);
    expect(await textOf('#assumed')).toMatch(/Structure\s+Masonry\s+2 buildings/);
    expect(await textOf('#methods')).toMatch(/Inflection distance.*Roboski & Finno.*From the paper/);
    expect(await textOf('#fit')).toMatch(/Fitted settlement peak\s+(39\.\d|40(\.\d)?) mm/);
    expect(await textOf('#monitoring')).toMatch(/24 monitoring points[^]*First alert/);
  });

  it('never shows an allowable peak larger than it is', async () => {
    const walls = [{ ...results.allowable.walls[0], allowable_mm: 12.69, estimate_mm: 12.7 }];
    for (const [units, shown] of [
      ['metric', '12.6'],
      ['us', '0.49'],
    ]) {
      await open(scene, { units, allowable: { ...results.allowable, walls } });
      const cells = await page.locator('#allowable td').allInnerTexts();
      expect([cells[1], cells[4]]).toEqual([shown, 'Over']);
    }
  });

  it('has no metric figure in US units', async () => {
    await open(scene, { ...results, units: 'us' });
    const text = await page.locator('body').textContent();
    expect(text).toContain('could settle by up to 2 in');
    expect(text.match(/.{0,30}(\d (mm|m|kPa|MPa)\b|\((mm|m)\)).{0,30}/g)).toBeNull();
  });

  it('fits the width of A4, and prints on A4 and Letter', async () => {
    await open(scene, results);
    await page.emulateMedia({ media: 'print' });
    await page.setViewportSize({ width: Math.floor(((210 - 32) / 25.4) * 96), height: 900 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(
      0,
    );
    for (const [format, width] of [
      ['A4', 595],
      ['Letter', 612],
    ]) {
      const pdf = (await page.pdf({ format })).toString('latin1');
      expect(Math.abs(Number(/MediaBox \[0 0 ([\d.]+)/.exec(pdf)[1]) - width)).toBeLessThan(1.5);
    }
    // Letter is the shorter: 279 mm, less the margins.
    const end = await page
      .locator('#findings .disclaimer')
      .evaluate((last) => last.getBoundingClientRect().bottom + scrollY);
    expect(end).toBeLessThan(((279 - 32) / 25.4) * 96);
    await page.emulateMedia({ media: null });
  });

  it('has no serious accessibility finding', async () => {
    await open(scene, results);
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core'), 'utf8'));
    const { violations } = await page.evaluate('axe.run()');
    expect(
      violations.filter(({ impact }) => impact === 'serious' || impact === 'critical').map(({ id }) => id),
    ).toEqual([]);
  });
});

it('keeps markup in names as text, and makes no request', async () => {
  const name = (plain) => `${HOSTILE} ${plain}`;
  const settings = { description: HOSTILE, credits: [HOSTILE], triggers: { amber_mm: 5 } };
  const scene = street({
    name,
    settings,
    more: readings(name),
    pit: { stages: [{ name: HOSTILE, depth_m: 6 }] },
  });
  await open(scene, { ...extras(scene), date: HOSTILE, fontUrl: `x)}${HOSTILE}` });
  expect(
    await page.locator('script, img, link, iframe, [onerror], [src], [href]:not([href^="#"])').count(),
  ).toBe(0);
  expect(await textOf('h1')).toBe(name('Test site'));
  // Its readings are at red, so it comes first.
  expect(await textOf('#B1 .name')).toBe(name('Tower'));
  await page.setContent(weeklyHtml(scene.study, scene.findings, { date: HOSTILE }));
  expect(await page.locator('script, img, link, iframe, [onerror], [src], [href]').count()).toBe(0);
  expect(requests).toEqual([]);
});

it('puts a wall near failure on the first page', async () => {
  const pit = { max_settlement_mm: undefined, method: 'clough', system_stiffness: 200, fs_basal_heave: 1.05 };
  await open(street({ pit }));
  expect(await page.locator('#findings .danger').first().innerText()).toMatch(/1\.05/);
});

it('compares scenarios after the first page, and says when their methods differ', async () => {
  const features = [draw.pit(rectangle(0, 0, 80, 40), { method: 'soil-class', soil: 'stiff-clay' })];
  const scenarios = [
    { name: 'First idea', features },
    { name: 'Broken', features: [draw.pit(rectangle(0, 0, 9, 9), { depth_m: -1 })] },
  ];
  await open(street({ settings: { scenario: 'Tendered', scenarios } }));
  expect(await textOf('#findings')).toContain('Scenario: Tendered');
  // Stiff clay: 0.3% of 12 m.
  expect(await textOf('#findings + #scenarios')).toMatch(
    /Tendered \(this report\)\s+First idea[^]*50.8 mm\s+36 mm[^]*different methods[^]*“Broken” could not/,
  );
});

it('reports on a pit with no neighbours, and on one that does not move', async () => {
  for (const max_settlement_mm of [30, 0]) {
    await open(studied(draw.site(draw.pit(rectangle(0, 0, 30, 20), { max_settlement_mm }))));
    expect(await page.locator('#buildings, #pipes, .sheet').count()).toBe(0);
    expect(await textOf('#findings')).toMatch(/No buildings are loaded/);
    expect(await page.content()).not.toMatch(/NaN|undefined|Infinity/);
  }
});

it('caps its tables and sheets, and says so', async () => {
  const more = Array.from({ length: 50 }, (_, i) =>
    draw.area('building', rectangle(15 + i, 50, 15.9 + i, 70), { sensitive: true }),
  );
  await open(street({ more }));
  expect([
    await page.locator('#buildings tbody tr').count(),
    await page.locator('#building-figures tbody tr').count(),
    await page.locator('#building-sheets .sheet').count(),
  ]).toEqual([52, 40, 30]);
  expect(await textOf('#building-figures')).toContain('the first 40 of 52 rows');
  expect(await textOf('#building-sheets > p')).toContain('Of 52 such buildings, the first 30 are here');
});

it('does not let heave hide settlement', async () => {
  await open(street({ pit: { max_settlement_mm: 5, heave: true, soil_modulus_mpa: 100 } }));
  expect(await textOf('.tiles')).toMatch(/^5 mm\s+Peak settlement, without heave[^]*Largest heave/);
  expect(await textOf('body')).toMatch(/The ground could settle by up to 5\smm, rise by/);
});

it('counts a building with no outline as not assessed only if it is near the works', async () => {
  const scraps = [20, 900, 1200].map((x) => ({
    ...draw.area('building', rectangle(0, 0, 1, 1)),
    geometry: { type: 'Point', coordinates: draw.at([x, 45]) },
  }));
  await open(studied(draw.site(draw.pit(rectangle(0, 0, 80, 40)), ...scraps)));
  expect(await textOf('.aside')).toMatch(/^1 building could not be assessed/);
});
