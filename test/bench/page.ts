import type { Page } from 'playwright-core';
import { launchBrowser, openPage } from '../support/browser.js';
import { scratchFile, serve } from '../support/cli.js';
import { corridor, district } from './city.js';
import { ms, percentile, type Line } from './measure.js';

const LONG_TASK_MS = 100;

/** The processor time of each main-thread task during `work`. Waiting on the graphics process is not the page's own. */
async function tasksDuring(page: Page, work: () => Promise<void>) {
  const browser = page.context().browser()!;
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await work();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  const threads = traceEvents.filter(
    ({ name, args }) => name === 'thread_name' && args.name === 'CrRendererMain',
  );
  const tasks = traceEvents.filter(
    ({ name, pid, tid }) =>
      name === 'RunTask' && threads.some((thread) => thread.pid === pid && thread.tid === tid),
  );
  return {
    processor: tasks.map(({ tdur = 0 }) => tdur / 1000),
    wall: tasks.map(({ dur = 0 }) => dur / 1000),
  };
}

/** One line for the tasks of some work. The wait afterwards takes in the redraw and the autosave. */
async function measure(page: Page, work: string, act: () => Promise<unknown>, after = 5000): Promise<Line> {
  const { processor, wall } = await tasksDuring(page, async () => {
    await act();
    await page.waitForTimeout(after);
  });
  const longest = percentile(processor, 1);
  const over = processor.filter((time) => time > LONG_TASK_MS).length;
  return {
    work,
    measured: `longest ${ms(longest)} of processor time (${ms(percentile(wall, 1))} on the clock); ${over} of ${processor.length} tasks over`,
    target: `${LONG_TASK_MS} ms`,
    met: over === 0,
  };
}

const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: typeof name === 'string' }).first();
/** Playwright's own searches run on the main thread, so those in a trace go by a cheap selector. */
const idle = (page: Page) => page.locator('.sm-task').first().waitFor({ state: 'detached' });

async function onSite(site: object, work: (page: Page) => Promise<Line[]>): Promise<Line[]> {
  const [server, browser] = await Promise.all([serve([scratchFile('site.geojson', site)]), launchBrowser()]);
  try {
    const { page } = await openPage(browser, { antialias: true });
    page.setDefaultTimeout(180_000);
    await page.goto(server.url);
    await page.locator('.sm-headline').waitFor();
    return await work(page);
  } finally {
    await browser.close();
    server.stop();
  }
}

async function dragging(page: Page, pit: string, work: string): Promise<Line> {
  await button(page, 'Design').click();
  await button(page, new RegExp(`^${pit} `)).click();
  const corner = async () => (await button(page, 'Vertex 3').boundingBox())!;
  const drag = async ({ x, y, width, height }: Awaited<ReturnType<typeof corner>>, frames: number) => {
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    for (let n = 1; n <= frames; n++) {
      await page.mouse.move(x + 10 + 2 * n, y + 10 - n);
      await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done, 30)))');
    }
    await page.mouse.up();
  };
  // The first drag compiles shaders.
  await drag(await corner(), 4);
  await page.waitForTimeout(2000);
  const box = await corner();
  return measure(page, work, () => drag(box, 20));
}

async function onCorridor(page: Page, buildings: object[]): Promise<Line[]> {
  const file = scratchFile('buildings.geojson', { type: 'FeatureCollection', features: buildings });
  const choose = () => page.locator('.sm-file-chooser').setInputFiles(file);
  const importing = await measure(page, 'Importing 100,000 buildings beside 40 pits', async () => {
    await choose();
    await page.locator('.sm-foot button:last-child:enabled').click();
    await page.locator('.sm-headline', { hasText: /buildings/ }).waitFor();
    await idle(page);
  });

  const exporting = async (work: string, tab: string, start: RegExp) => {
    await button(page, 'Export').click();
    await button(page, tab).click();
    const go = (await button(page, start).elementHandle())!;
    return measure(page, work, () => Promise.all([page.waitForEvent('download'), go.click()]), 500);
  };
  const exports = [
    await exporting('Exporting them as GIS data', 'GIS data', /^Download data/),
    await exporting('Exporting their report', 'Report', /^Download report/),
  ];

  await choose();
  const cancelled = await page.evaluate<number>(`(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const cancel = () => document.querySelector('.sm-task button');
    while (!cancel()) await frame();
    await new Promise((done) => setTimeout(done, 300));
    const began = performance.now();
    cancel().click();
    while (cancel()) await new Promise((done) => setTimeout(done));
    return performance.now() - began;
  })()`);
  return [
    importing,
    ...exports,
    {
      work: 'Cancel, while that file is read',
      measured: `${ms(cancelled)} on the clock`,
      target: '100 ms',
      met: cancelled < 100,
    },
    await dragging(page, 'Station 20', 'Dragging one of those pits, and its release'),
  ];
}

export async function benchPage(): Promise<Line[]> {
  const { pits, buildings } = corridor(40);
  return [
    ...(await onSite(district(), async (page) => [
      await dragging(page, 'Pit', 'Main-thread tasks in that drag and its release'),
    ])),
    ...(await onSite({ type: 'FeatureCollection', features: pits }, (page) => onCorridor(page, buildings))),
  ];
}
