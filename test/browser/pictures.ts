// Takes the pictures in the README and the guides from the built app.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser, openPage } from '../support/browser.js';
import { ROOT, serve } from '../support/cli.js';

const pathOf = (name: string) => join(ROOT, 'docs/images', `${name}.png`);
const [server, browser] = await Promise.all([serve(), launchBrowser()]);
const { page } = await openPage(browser, { viewport: { width: 1360, height: 820 }, antialias: true });
const press = (name: string | RegExp, nth = 0) =>
  page.getByRole('button', { name, exact: true }).nth(nth).click();

async function take(name: string) {
  await page.mouse.move(600, 30);
  // A map drawn in software takes seconds to catch up.
  await page.waitForTimeout(4000);
  await page.screenshot({ path: pathOf(name) });
}

await page.goto(server.url);
await page.locator('.sm-headline').waitFor();
await take('app');
for (const [tag, name] of [
  ['B1', 'building'],
  ['P1', 'pipe'],
]) {
  await page
    .getByRole('button')
    .filter({ has: page.getByText(tag, { exact: true }) })
    .first()
    .click();
  await take(name);
  await press('Back');
}
await press('Set limits');
await take('limits');
await press('Done');
await press('Design');
await press(/^Outline, walls/);
await take('excavation');
await press('Back');

await press('3D');
await press('Export');
await press('Picture');
const [slide] = await Promise.all([page.waitForEvent('download'), press('Download picture')]);
await slide.saveAs(pathOf('slide'));
await press('Present');
await take('present');

await page.keyboard.press('Escape');
await press('3D');
await press(/site menu$/);
await press(/^Dig notices/);
await page.getByText('Gravest first').waitFor();
await take('notices');
await press(/^2\. N-101/);
const [reply] = await Promise.all([page.waitForEvent('download'), press('Reply')]);
await page.setViewportSize({ width: 820, height: 1100 });
await page.setContent(readFileSync(await reply.path(), 'utf8'));
await take('reply');

await browser.close();
server.stop();
