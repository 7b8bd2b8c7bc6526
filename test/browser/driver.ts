import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser, openPage } from '../support/browser.js';
import { scratchFile, serve } from '../support/cli.js';
import type { Xy } from '../support/sketch.js';

export const PATIENTLY = { timeout: 60_000, interval: 100 };

/** Clearly blue, as the settlement surface is and nothing else on the map. */
export const isBlue = ([red, green, blue]: number[]) => blue > red + 45 && blue > green + 15;

export function pixelsOf(bytes: Uint8Array) {
  const { width, height, data } = PNG.sync.read(Buffer.from(bytes));
  const at = (x: number, y: number) => [
    ...data.subarray(4 * (Math.round(y) * width + Math.round(x))).subarray(0, 4),
  ];
  const share = (test: (pixel: number[]) => boolean) => {
    let count = 0;
    for (let y = 0; y < height; y += 4) for (let x = 0; x < width; x += 4) if (test(at(x, y))) count++;
    return (count * 16) / (width * height);
  };
  return { width, height, at, share };
}

/** What a user can do on a page of the app. */
export function drive(page: Page) {
  const button = (name: string | RegExp) =>
    page.getByRole('button', { name, exact: typeof name === 'string' }).first();
  const field = (label: string) => page.getByLabel(label, { exact: true }).first();

  /** The pixel at metres east and north of the middle of the clear view, by the scale bar. */
  async function pixel([east, north]: Xy): Promise<Xy> {
    const [box, bar] = [await page.locator('.sm-clearing').boundingBox(), page.locator('.sm-scale')];
    const perMetre = (await bar.boundingBox())!.width / parseFloat(await bar.innerText());
    return [box!.x + box!.width / 2 + east * perMetre, box!.y + box!.height / 2 - north * perMetre];
  }

  return {
    page,
    button,
    field,
    pixel,
    press: (name: string | RegExp) => button(name).click(),
    async type(label: string, text: string) {
      await field(label).fill(text);
      await field(label).press('Enter');
    },
    async click(place: Xy) {
      await page.mouse.click(...(await pixel(place)));
    },
    async drag(from: Xy, to: Xy, { release = true } = {}) {
      const [start, end] = [await pixel(from), await pixel(to)];
      await page.mouse.move(...start);
      await page.mouse.down();
      await page.mouse.move(...end, { steps: 3 });
      if (release) await page.mouse.up();
    },
    /** Waits for the text of the page, or of a part of it, to hold something. */
    async sees(text: string | RegExp, selector = '.settlemap') {
      const read = async () => (await page.locator(selector).allInnerTexts()).join(' ').replace(/\s+/g, ' ');
      await expect.poll(read, PATIENTLY).toMatch(text);
    },
    async paints(place: Xy, test: (pixel: number[]) => boolean) {
      const [x, y] = await pixel(place);
      await expect
        .poll(
          async () => test(pixelsOf(await page.screenshot({ clip: { x, y, width: 2, height: 2 } })).at(0, 0)),
          PATIENTLY,
        )
        .toBe(true);
    },
    async choose(...paths: string[]) {
      await button('Add data').click();
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(/From a file/).click()]);
      await chooser.setFiles(paths);
    },
    async drop(name: string, text: string) {
      const dataTransfer = await page.evaluateHandle(
        ([fileName, content]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([content], fileName));
          return transfer;
        },
        [name, text],
      );
      await page.locator('canvas').first().dispatchEvent('drop', { dataTransfer });
    },
    async download(start: () => Promise<unknown>) {
      const [file] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), start()]);
      return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
    },
    async savedSite() {
      await button(/site menu$/).click();
      return JSON.parse(String((await this.download(() => button('Save site file').click())).bytes));
    },
    /** Checks the screen for serious accessibility faults. With SETTLEMAP_SHOTS set, also keeps a picture of it there. */
    async review(name: string) {
      if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
      // Every rule runs. Describing the elements that pass, and sending them here, took longer than the rules.
      const violations = await page.evaluate<any[]>(
        'axe.run({ resultTypes: ["violations"] }).then((results) => results.violations)',
      );
      const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      const folder = process.env.SETTLEMAP_SHOTS;
      if (folder) {
        mkdirSync(folder, { recursive: true });
        await page.waitForTimeout(1500);
        await page.screenshot({ path: join(folder, `${name}.png`) });
      }
      expect
        .soft(
          grave.flatMap(({ id, nodes }) => nodes.map((node) => `${name} ${id}: ${node.html.slice(0, 120)}`)),
        )
        .toEqual([]);
    },
  };
}

/** Gives a test file one browser, and each test the built app in a fresh profile. Any error in a page fails its test. */
export function useApp() {
  let browser: Browser;
  const cleanUps: (() => Promise<string[]>)[] = [];
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0)) expect(await cleanUp()).toEqual([]);
  });

  return async (
    options: {
      site?: object;
      context?: BrowserContextOptions;
      before?: (page: Page) => Promise<unknown>;
      ready?: string;
    } = {},
  ) => {
    const server = await serve(options.site ? [scratchFile('site.geojson', options.site)] : []);
    const { page, context, errors } = await openPage(browser, options.context);
    page.on('console', (message) => message.text().startsWith('deck:') && errors.push(message.text()));
    cleanUps.push(async () => {
      await context.close();
      server.stop();
      return errors;
    });
    // The map draws a quarter of the pixels. The layout, the panels and exported pictures keep their size.
    if (!process.env.SETTLEMAP_SHOTS) await context.addInitScript('window.devicePixelRatio = 0.5');
    await options.before?.(page);
    await page.goto(server.url);
    await page
      .locator(options.ready ?? '.sm-headline')
      .first()
      .waitFor();
    return { ...drive(page), url: server.url, context };
  };
}
