import { IDBFactory, IDBKeyRange, IDBObjectStore } from 'fake-indexeddb';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { siteFromLink, siteToLink, viewFromLink } from '../../src/map/output/link.js';
import { Autosave } from '../../src/map/state/autosave.js';
import { SiteHistory } from '../../src/map/state/history.js';
import { Notices } from '../../src/map/state/notices.js';
import { SiteStore } from '../../src/map/state/site-store.js';
import { setSettings } from '../../src/site/features.js';
import { writeSite } from '../../src/site/read.js';
import type { Site, View } from '../../src/site/types.js';

const named = (name: string): Site => ({
  type: 'FeatureCollection',
  settlemap: { version: 1, name },
  features: [{ type: 'Feature', geometry: { type: 'Point', coordinates: [10, 50] }, properties: {} }],
});
const nameOf = (site: Site) => site.settlemap!.name!;

function storage() {
  const items = new Map();
  return { getItem: (key) => items.get(key) ?? null, setItem: (key, value) => items.set(key, value) };
}

function freshBrowser() {
  vi.stubGlobal('indexedDB', new IDBFactory());
  vi.stubGlobal('localStorage', storage());
}

beforeEach(() => {
  freshBrowser();
  vi.stubGlobal('IDBKeyRange', IDBKeyRange);
  vi.stubGlobal('addEventListener', () => {});
  vi.stubGlobal('document', { addEventListener() {} });
});
const tabs: Autosave[] = [];
async function closeTabs() {
  for (const autosave of tabs.splice(0)) {
    await autosave.flush();
    autosave.stop();
  }
}
afterEach(async () => {
  vi.restoreAllMocks();
  await closeTabs();
  vi.unstubAllGlobals();
});

async function openTab(session = storage(), home = 'site') {
  vi.stubGlobal('sessionStorage', session);
  const [notices, history] = [new Notices(), new SiteHistory(named('Given'))];
  const autosave = new Autosave(home, notices);
  tabs.push(autosave);
  const { kept } = await autosave.restore();
  if (kept) history.begin(kept.site, kept.opening);
  autosave.follow(history);
  return {
    session,
    autosave,
    history,
    name: () => nameOf(history.committed.peek()),
    told: () =>
      notices.shown
        .peek()
        .map(({ message }) => JSON.stringify(message))
        .join(),
    open: (name: string) => history.edit('open', () => named(name), {}),
    edit: (name: string) => history.edit('edit', (site) => setSettings(site, { name })),
  };
}

const listed = async () => (await new SiteStore().list()).map(({ name }) => name).sort();

const putReleased = (values: Record<string, unknown>) =>
  new Promise((resolve) => {
    const request = indexedDB.open('settlemap');
    request.onupgradeneeded = () => {
      const store = request.result.createObjectStore('sites');
      for (const [key, value] of Object.entries(values)) store.put(value, key);
    };
    request.onsuccess = resolve;
  });

const fillStore = () =>
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('', 'QuotaExceededError');
  });

test('no order of edits, openings, undo, reloads and a full store in two tabs loses a site', async () => {
  const act = fc.constantFrom('edit', 'edit', 'open', 'reopen', 'undo', 'redo', 'reload', 'full');
  const step = fc.record({ act, tab: fc.nat(1), pick: fc.nat(), waits: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) => {
      freshBrowser();
      const two = [await openTab(), await openTab()];
      // Each state of a site has its own name. It must be kept until somebody moves that site on from it.
      const owed = new Set<string>();
      for (const [n, { act, tab: at, pick, waits }] of steps.entries()) {
        const tab = two[at];
        vi.stubGlobal('sessionStorage', tab.session);
        const [before, opening] = [tab.name(), tab.history.opening.peek()];
        if (act === 'edit') tab.edit(`Edit ${n}`);
        if (act === 'open') tab.open(`Sample ${pick % 2}`);
        if (act === 'undo' || act === 'redo') tab.history[act]();
        if (act === 'full') {
          const full = fillStore();
          tab.edit(`Edit ${n}`);
          await tab.autosave.flush();
          full.mockRestore();
        }
        if (act === 'reopen') {
          await Promise.all(two.map(({ autosave }) => autosave.flush()));
          const entries = await tab.autosave.store.list();
          const kept = entries.length > 0 && (await tab.autosave.load(entries[pick % entries.length]));
          if (kept) tab.history.edit('open', () => kept.site, kept.opening);
        }
        if (act === 'reload') {
          // The page is gone before the store answers.
          tab.autosave.stop();
          two[at] = await openTab(tab.session);
          if (owed.has(before)) expect(await listed()).toContain(before);
          continue;
        }
        if (tab.name() !== before) {
          if (tab.history.opening.peek() === opening) owed.delete(before);
          if (tab.name().startsWith('Edit') && tab.history.opening.peek() === opening) owed.add(tab.name());
        }
        if (waits) await tab.autosave.flush();
      }
      await closeTabs();
      expect(await listed()).toEqual(expect.arrayContaining([...owed]));
    }),
    { seed: 15, numRuns: 150 },
  );
}, 60_000);

test('edits keep one entry, a sample opened twice is one, and undo returns to the same entry', async () => {
  const tab = await openTab();
  tab.edit('Mine');
  void tab.autosave.flush();
  tab.edit('Mine, deeper');
  tab.open('Sample');
  tab.open('Sample');
  tab.history.undo();
  tab.history.undo();
  tab.edit('Mine, deepest');
  await tab.autosave.flush();
  expect(await listed()).toEqual(['Mine, deepest', 'Sample']);
  expect([tab.told(), tab.autosave.state.peek()]).toEqual(['', 'saved']);
  expect((await openTab(tab.session)).name()).toBe('Mine, deepest');
});

test('two tabs that edit one site keep both versions, and each reloads its own', async () => {
  const first = await openTab();
  first.edit('Shared');
  await first.autosave.flush();
  const second = await openTab();
  expect(second.name()).toBe('Shared');
  for (const [tab, name] of [
    [first, 'First'],
    [second, 'Second'],
  ] as const) {
    vi.stubGlobal('sessionStorage', tab.session);
    tab.edit(name);
    await tab.autosave.flush();
  }
  expect(await listed()).toEqual(['First', 'Second']);
  expect([first.told(), second.told()]).toEqual(['', expect.stringContaining('a site of their own')]);
  expect((await openTab(first.session)).name()).toBe('First');
  expect((await openTab(storage(), 'another control')).name()).toBe('Given');
});

test('a full store keeps the last save, says so, and catches up once there is room', async () => {
  const tab = await openTab();
  tab.edit('Saved');
  await tab.autosave.flush();
  const full = fillStore();
  tab.edit('Later');
  tab.open('Sample');
  await tab.autosave.flush();
  expect([await listed(), tab.autosave.state.peek()]).toEqual([['Saved'], 'off']);
  expect(tab.told()).toMatch(/storage is full/);
  full.mockRestore();
  await tab.autosave.flush();
  expect([await listed(), tab.autosave.state.peek(), tab.told()]).toEqual([['Later', 'Sample'], 'saved', '']);
});

test('a large site is kept whole through an edit', async () => {
  const tab = await openTab();
  const [point] = named('').features;
  const features = Array.from({ length: 6001 }, (_, id) => ({ ...point, id, properties: { name: 'Søren' } }));
  tab.history.edit('open', () => ({ ...named('Large'), features }), {});
  await tab.autosave.flush();
  tab.history.edit('edit', (site) => ({ ...site, features: features.with(4000, point) }));
  await tab.autosave.flush();
  expect((await openTab()).history.committed.peek()).toEqual(tab.history.committed.peek());
});

test('a blocked store is told', async () => {
  vi.stubGlobal('indexedDB', undefined);
  const tab = await openTab();
  expect([tab.autosave.state.peek(), tab.told()]).toEqual([
    'off',
    expect.stringMatching(/not allow storage/),
  ]);
});

test("version 0.1's autosaves move into the list, and an unreadable one is kept as it is", async () => {
  await putReleased({ site: '{"type":', other: [writeSite(named('Old'))] });
  const tab = await openTab();
  expect(tab.told()).toMatch(/not valid JSON.*kept as it was/);
  tab.edit('New');
  await tab.autosave.flush();
  expect((await openTab(storage(), 'other')).name()).toBe('Old');
  expect(await listed()).toEqual(['A site that could not be read', 'New', 'Old']);
  const unread = (await tab.autosave.store.list()).find(({ features }) => features === null)!;
  expect(await tab.autosave.store.text(unread.id)).toBe('{"type":');
});

test('one that there is no room to move still opens', async () => {
  await putReleased({ site: [writeSite(named('Old'))] });
  fillStore();
  expect((await openTab()).name()).toBe('Old');
});

test('a link holds its view, and opens without one that is missing or cut short', async () => {
  const view: View = { center: [10, 50], zoom: 17, bearing: -25, pitch: 55, display: { surface: 'slope' } };
  const link = await siteToLink(named('Linked'), view);
  expect(viewFromLink(link)).toEqual(view);
  for (const other of [link.slice(0, -9), await siteToLink(named('Linked'))])
    expect([await siteFromLink(other), viewFromLink(other)]).toEqual([named('Linked'), undefined]);
});
