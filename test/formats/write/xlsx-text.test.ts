import { expect, test } from 'vitest';
import { file, readLayer } from '../read/support.js';
import { bytesOf } from './gdal.js';
import { feature, layer, written } from './samples.js';

test('text that looks like a spreadsheet’s own escape comes back as it was', async () => {
  const properties = { name: 'Lot_x0041_x000D_', Pipe_x0020_ID: '_x005F_' };
  const { files } = await written('xlsx', { pipes: layer(feature(null, properties)) });
  const { features } = await readLayer(file('a.xlsx', bytesOf(files[0])));
  expect(features[0].properties).toMatchObject(properties);
});
