import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { importBedrock } from '../../src/formats/bedrock.js';
import { collection, file } from '../formats/read/support.js';

vi.mock('../../src/formats/read/gdal/engine.js', () => ({
  loadGdal: () => Promise.reject(new Error('Cannot find module')),
}));

const fixture = (name) => file(name, readFileSync(new URL(`../fixtures/misread/${name}`, import.meta.url)));
const SITE: any = collection([]);

test('a raster whose sidecar scales it is refused without GDAL', async () => {
  const sidecars = [fixture('03-sidecar-scale.tif.aux.xml')];
  await expect(importBedrock(fixture('03-sidecar-scale.tif'), SITE, { sidecars })).rejects.toThrow(
    /in a file beside it.*npm install gdal3.js/,
  );
});

test('a plain raster needs no GDAL, though its sidecar holds statistics', async () => {
  const statistics = '<PAMDataset><Metadata><MDI key="STATISTICS_MEAN">20</MDI></Metadata></PAMDataset>';
  const sidecars = [file('02-lerc-gap.tif.aux.xml', statistics)];
  const { site } = await importBedrock(fixture('02-lerc-gap.tif'), SITE, { sidecars });
  expect(site.settlemap?.bedrock).toMatchObject({ columns: 64, rows: 64 });
});
