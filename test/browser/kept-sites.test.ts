import { deflateSync } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { drive, PATIENTLY, useApp } from './driver.js';
import { referenceSite } from './sites.js';

const open = useApp();
type App = ReturnType<typeof drive>;

const named = (name: string, version = 1) =>
  JSON.stringify({ ...referenceSite, settlemap: { version, name } });

async function menu(app: App, row: string | RegExp) {
  await app.press(/site menu$/);
  await app.page.locator('.sm-menu-card').getByRole('button', { name: row }).click();
}

async function lists(app: App, names: string[]) {
  if ((await app.page.locator('.sm-kept').count()) === 0) await menu(app, 'Your sites…');
  await expect
    .poll(async () => (await app.page.locator('.sm-kept .sm-row-title').allInnerTexts()).sort(), PATIENTLY)
    .toEqual(names.toSorted());
}

async function dig(app: App, depth: string) {
  await app.press('Design');
  await app.type('Depth', depth);
}

test('samples, links, tabs, reloads and a full store lose no site', async () => {
  const app = await open({
    // What version 0.1 wrote, and something from a later one.
    before: (page) =>
      page.addInitScript(
        ([mine, future]) => {
          const request = indexedDB.open('settlemap');
          request.onupgradeneeded = () => {
            const store = request.result.createObjectStore('sites');
            store.put([mine.slice(0, 50), mine.slice(50)], 'site');
            store.put([future], 'other');
          };
        },
        [named('Mine'), named('Future', 99)],
      ),
  });
  const unread = 'A site that could not be read';
  await app.sees('Mine', '.sm-top');
  await app.page.evaluate('navigator.storage.persist = async () => (window.askedToLast = true); 0');
  await dig(app, '9');
  await expect.poll(() => app.page.evaluate('window.askedToLast'), PATIENTLY).toBe(true);
  await app.page.reload();
  await app.sees(/Mine.*Pit depth 9 m/);

  await menu(app, /^TNEC/);
  await app.sees('Taipei', '.sm-top');
  const sample = (await app.button(/site menu$/).innerText()).trim();
  await app.page.goto(`${app.url}#site=${deflateSync(named('Theirs')).toString('base64url')}`);
  await app.sees(/Theirs.*Saved in this browser/, '.sm-top');
  await app.page.reload();
  await app.sees('Theirs', '.sm-top');
  await lists(app, ['Mine', sample, 'Theirs', unread]);
  await app.review('your-sites');
  await app.press(new RegExp(`^${unread}`));
  await app.sees('newer Settlemap', '.sm-dialog');
  const file = await app.download(() => app.press(`Save ${unread} as a file`));
  expect(String(file.bytes)).toBe(named('Future', 99));
  await app.press(/^Mine/);
  await app.sees(/Mine.*Pit depth 9 m/);

  const second = drive(await app.context.newPage());
  await second.page.goto(app.url);
  await second.sees(/Mine.*Pit depth 9 m/);
  await dig(second, '11');
  await second.sees('Saved in this browser');
  await second.page.close();
  await dig(app, '12');
  await app.sees('kept as a site of their own');
  await lists(app, ['Mine', 'Mine', sample, 'Theirs', unread]);

  await app.press('Rename Mine');
  await app.page.locator('.sm-kept input').fill('Deeper');
  await app.page.keyboard.press('Enter');
  await app.press('Copy Theirs');
  await app.sees('Theirs (copy)');
  const backup = await app.download(() => app.press('Back up all'));
  await app.press(`Delete ${sample}`);
  await app.press('Delete for good');
  await lists(app, ['Deeper', 'Mine', 'Theirs', 'Theirs (copy)', unread]);
  await app.page
    .locator('dialog input[type=file]')
    .setInputFiles({ name: backup.name, mimeType: 'application/zip', buffer: backup.bytes });
  await app.sees(/Added 1 site\. 4 sites were here already\..*newer Settlemap/, '.sm-dialog');
  await lists(app, ['Deeper', 'Mine', sample, 'Theirs', 'Theirs (copy)', unread]);
  await app.review('restored');
  await app.press(/^Mine/);
  await app.sees(/Mine.*Pit depth 11 m/);

  await app.page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await dig(app, '8');
  await app.sees(/Not saved.*storage is full/);
  const asked = app.page.waitForEvent('dialog').then((dialog) => dialog.accept());
  await app.page.reload();
  await asked;
  await app.sees(/Mine.*Pit depth 11 m/);
}, 400_000);

test('a reload, a link and an embed keep the view, and saved views become slides', async () => {
  const app = await open({ site: referenceSite });
  const turn = () =>
    app
      .button('Turn north up')
      .locator('svg')
      .evaluate((arrow) => parseFloat(arrow.style.rotate));
  const isComposed = async () => {
    await app.sees('Movement drawn');
    await expect.poll(turn, PATIENTLY).toBeCloseTo(25);
  };
  await app.press('3D');
  await app.press('Zoom in');
  await isComposed();
  const scale = await app.page.locator('.sm-scale').innerText();
  await app.page.reload();
  await isComposed();
  await app.sees(scale, '.sm-scale');

  await app.press('Present');
  await app.press('Save this view');
  await app.type('Name of this view', 'Bowl <b> & all');
  await app.press('Stop presenting');
  await app.press('Export');
  await app.press('Slides');
  const files = unzipSync((await app.download(() => app.press('Download slides'))).bytes);
  const slide = strFromU8(files['ppt/slides/slide1.xml']);
  expect(slide).toMatch(/type="title".*?<a:t>Reference[^<]*: Bowl &lt;b&gt; &amp; all</s);
  expect(slide).toMatch(/<a:t>[^<]*60 mm/);
  expect(Object.keys(files).filter((name) => /^ppt\/media\/.*png$/.test(name))).toHaveLength(1);

  await menu(app, /Share a link/);
  const link = await app.field('Link').inputValue();
  await app.page.goto(link.replace('#', '?embed#'));
  await isComposed();
  expect(await app.page.locator('.sm-panel').count()).toBe(0);
}, 400_000);
