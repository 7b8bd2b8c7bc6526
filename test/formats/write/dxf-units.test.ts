import { expect, test } from 'vitest';
import { resolveCrs } from '../../../src/geo/crs/crs.js';
import { write } from '../../../src/formats/write/dxf.js';

test.each([
  ['EPSG:27700', 6],
  ['EPSG:2222', 2],
  ['EPSG:3435', 21],
])('a drawing in %s has $INSUNITS %d', async (code, units) => {
  const [{ chunks }] = write({ name: 'site', crs: await resolveCrs(code), layers: [], note: () => {} });
  expect(Buffer.concat(chunks).toString()).toContain(`$INSUNITS\r\n70\r\n${units}\r\n`);
});
