import { expect, test } from 'vitest';
import { rectangle, sketch } from '../support/sketch.js';
import { PATIENTLY, useApp } from './driver.js';

const open = useApp();
const { area, line, pit, site } = sketch();

const mains = (materials: string[]) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: materials.map((material, i) => ({
      type: 'Feature',
      properties: { material, SIZE: 12, SIZE_UNIT: 'in', JOINT: i % 2 ? 'lead, no leaks' : 'push-fit' },
      geometry: line('pipe', [
        [-20, -5 - 4 * i],
        [80, -5 - 4 * i],
      ]).geometry,
    })),
  });

test('a word is corrected in the import step, saved with the site, and used by the next import', async () => {
  const app = await open({
    site: site(pit(rectangle(0, 0, 60, 40), { depth_m: 12, max_settlement_mm: 40 })),
  });
  await app.drop(
    'mains.geojson',
    mains(['ST', 'ST', 'Vitrified clay, PVC lined', 'XQ', 'CI/DI', 'Fonte ductile']),
  );
  await app.sees('2 of 5 to check');
  await app.field('ST').selectOption('clay');
  await app.review('import-words');
  await app.press('Import');
  await app.sees('Added 6 pipes');

  await app.drop('more.geojson', mains(['st']));
  expect(await app.field('st').inputValue()).toBe('clay');
  await app.press('Import');
  // It lies where the first main does, so it is that main.
  await app.sees(/already has some of this.*Changed 1/);
  await app.review('import-again');
  await app.press('Update');
  await app.sees('Updated 1 pipe');
  const { settlemap, features } = await app.savedSite();
  expect(settlemap.meanings).toEqual({ material: { ST: 'clay' } });
  expect(features).toHaveLength(7);
  expect(features[1].properties).toMatchObject({
    material: 'clay',
    source_material: 'st',
    diameter_mm: 304.8,
  });

  // Works that come alone join the site, and the same works again change nothing.
  await app.drop('excavations.geojson', JSON.stringify(site(features[0])));
  await app.sees('Open as a site');
  await app.press('Import');
  await app.sees('The site already had 1 excavation');

  // The preview of a whole district leaves the pit a speck, so the map comes back to it.
  const scale = async () => parseFloat(await app.page.locator('.sm-scale').innerText());
  const close = await scale();
  const houses = [0, 700, 1400].map((x) => area('building', rectangle(x + 65, 0, x + 80, 15)));
  await app.drop('district.geojson', JSON.stringify(site(...houses)));
  await expect.poll(scale, PATIENTLY).toBeGreaterThan(2 * close);
  await app.press('Import');
  await app.sees('Added 3 buildings');
  await expect.poll(scale, PATIENTLY).toBe(close);
});
