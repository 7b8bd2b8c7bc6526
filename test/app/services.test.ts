import { expect, test } from 'vitest';
import { parseServices } from '../../src/app/services.js';
import { basemapAddress } from '../../src/map/host/basemap.js';

const page = 'https://maps.example/settlemap/';

test('addresses may be relative, and one basemap stands in for all', () => {
  const { overpassUrl, basemapUrls } = parseServices(
    '{"overpassUrl":"/osm","basemapUrls":{"quiet":"t/{z}/{x}/{y}.png"}}',
    page,
  );
  expect(overpassUrl).toBe('https://maps.example/osm');
  for (const name of ['quiet', 'streets'])
    expect(basemapAddress(name, 'dark', basemapUrls)).toBe(`${page}t/{z}/{x}/{y}.png`);
});

test.each([
  ['{"overpassUrl":', /not valid JSON/],
  ['[]', /Give an object/],
  ['{"overpass":"/osm"}', /"overpass" is not one of overpassUrl/],
  ['{"geocoderUrl":7}', /geocoderUrl must be a web address/],
])('%s is refused', (text, message) => expect(() => parseServices(text, page)).toThrow(message));
