import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  applyImport,
  importFiles,
  mergeFeatures,
  planImport,
  readFiles,
} from '../../../src/formats/index.js';
import { readBuilding } from '../../../src/risk/buildings/attributes.js';
import { readPipe } from '../../../src/risk/pipes/attributes.js';
import { setAllProperties } from '../../../src/study/asset-edits.js';
import { filtered } from '../../../src/workbench/table/arrange.js';
import { SHEETS } from '../../../src/workbench/table/sheets.js';
import { rectangle, sketch } from '../../support/sketch.js';
import { collection, file } from '../read/support.js';

const { area, line, pit, site } = sketch([-0.12, 51.5]);

const plain = ({ properties: { kind: _, ...properties }, ...feature }) => ({ ...feature, properties });
const main = (row, properties = {}, [from, to] = [0, 100]) =>
  plain(
    line(
      'pipe',
      [
        [from, -10 * row],
        [to, -10 * row],
      ],
      properties,
    ),
  );
const register = () =>
  [1, 2, 3, 4].map((row) =>
    main(row, { name: `W-${row}`, material: 'CI', diameter: 0.1524 + 0.0508 * (row % 2), zone: 'north' }),
  );
const read = async (features, options = {}) =>
  (await importFiles([file('register.geojson', collection(features))], { kind: 'pipe', ...options }))
    .features;
const loaded = async (features = register()) => site(pit(rectangle(0, 0, 40, 20)), ...(await read(features)));
const names = ({ features }) => features.slice(1).map(({ properties }) => properties.name);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe('a register that is loaded again', () => {
  test('changes nothing, in whatever order and direction its lines come', async () => {
    const point = fc.tuple(fc.integer({ min: 0, max: 6 }), fc.integer({ min: 0, max: 6 }));
    const pipe = fc.record({
      points: fc.uniqueArray(point, { minLength: 2, maxLength: 4, selector: String }),
      name: fc.option(fc.constantFrom('A', 'B', 'C', 'D'), { nil: undefined }),
      material: fc.constantFrom('CI', 'PE'),
    });
    fc.assert(
      fc.property(fc.array(pipe, { minLength: 1, maxLength: 12 }), (pipes) => {
        const held = site(...pipes.map(({ points, ...own }) => line('pipe', points, own)));
        const again = pipes.toReversed().map(({ points, ...own }) => line('pipe', points.toReversed(), own));
        expect(mergeFeatures(held, again).site).toBe(held);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test('takes corrected values, shapes and names, and adds what is new', async () => {
    const corrected = register();
    corrected[0].properties.material = 'DI';
    corrected[1] = { ...main(2.5), properties: corrected[1].properties };
    corrected[2].properties.name = 'W-3a';
    corrected[3].properties.diameter = null;
    const merged = mergeFeatures(await loaded(), await read([...corrected, main(9, { name: 'W-9' })]));
    expect(merged.tallies).toMatchObject([{ added: 1, changed: 4, unchanged: 0, missing: [] }]);
    expect(names(merged.site)).toEqual(['W-1', 'W-2', 'W-3a', 'W-4', 'W-9']);
    const [, first, second, , fourth] = merged.site.features;
    expect(readPipe(first.properties).material).toBe('ductile-iron');
    expect(second.geometry).toEqual(main(2.5).geometry);
    expect(readPipe(fourth.properties).given.diameter).toBe(false);
  });

  test('finds the one pipe of a file of corrections, though it has moved', async () => {
    const moved = { ...main(2.3), properties: register()[1].properties };
    expect(names(mergeFeatures(await loaded(), await read([moved])).site)).toEqual(names(await loaded()));
  });

  test('knows pipes that are all renamed, or have no names and are all shifted', async () => {
    const renamed = register().map((each) => ({
      ...each,
      properties: { ...each.properties, name: `N${each.properties.name}` },
    }));
    expect(names(mergeFeatures(await loaded(), await read(renamed)).site)).toEqual([
      'NW-1',
      'NW-2',
      'NW-3',
      'NW-4',
    ]);
    const unnamed = (shift) => [1, 2, 3].map((row) => main(row + shift, { material: 'CI' }));
    expect(mergeFeatures(await loaded(unnamed(0)), await read(unnamed(0.07))).site).toEqual(
      await loaded(unnamed(0.07)),
    );
  });

  test('does not go by row numbers, which shift when a row is deleted', async () => {
    const numbered = (rows) =>
      rows.map((row, at) => ({
        ...main(row, { OBJECTID: at + 1, material: 'CI', size_mm: 100 * row }),
        id: at + 1,
      }));
    const merged = mergeFeatures(
      await loaded(numbered([1, 2, 3, 4, 5])),
      await read(numbered([1, 3, 4, 5, 6])),
    );
    expect(merged.site.features.slice(1).map(({ properties }) => properties.size_mm)).toEqual([
      100, 200, 300, 400, 500, 600,
    ]);
  });

  test('drops a pipe that was split, and names one that is gone until asked to remove it', async () => {
    const [first, , , last] = register();
    const halves = [
      [0, 40],
      [40, 100],
    ].map((ends, i) => main(2, { ...first.properties, name: `W-2${'ab'[i]}` }, ends));
    const [held, again] = [await loaded(), await read([first, ...halves, last])];
    const merged = mergeFeatures(held, again);
    expect(names(merged.site)).toEqual(['W-1', 'W-3', 'W-4', 'W-2a', 'W-2b']);
    expect(merged.warnings.find(({ code }) => code === 'not-in-file').message).toContain('Kept: W-3.');
    expect(names(mergeFeatures(held, again, 'replace').site)).toEqual(['W-1', 'W-4', 'W-2a', 'W-2b']);
    expect(mergeFeatures(held, again, 'keep').site.features.slice(0, 5)).toEqual(held.features);
  });

  test('never takes another utility’s pipe for one of its own', async () => {
    const held = await loaded();
    const onSameLines = [1, 2, 3, 4].map((row) => main(row, { name: `G-${row}`, material: 'PE' }));
    const withSameNames = [1, 2, 3, 4].map((row) =>
      main(row + 0.3, { name: `W-${row}`, material: 'PE', diameter: 0.1524, zone: 'north' }),
    );
    for (const gas of [onSameLines, withSameNames]) {
      const merged = mergeFeatures(held, await read(gas), 'replace');
      expect(merged.site.features.slice(0, 5)).toEqual(held.features);
      expect(merged.added).toHaveLength(4);
      expect(codes(merged)).toEqual(gas === onSameLines ? ['maybe-doubled'] : []);
    }
  });

  test('keeps an edit until the register changes the value under it', async () => {
    const edited = setAllProperties(await loaded(), [1, 2], { material: 'steel', joint: 'push-fit' });
    const corrected = register();
    corrected[1].properties.material = 'PE';
    const [, first, second] = mergeFeatures(edited, await read(corrected)).site.features;
    expect(first).toBe(edited.features[1]);
    expect(second.properties).toMatchObject({ material: 'PE', joint: 'push-fit' });
    expect(second.properties).not.toHaveProperty('source_material');
  });

  test('corrects buildings, also where one was traced again', async () => {
    const house = (x, height_m, deep = 10) =>
      area('building', rectangle(x, 30, x + 6, 30 + deep), { height_m });
    const merged = mergeFeatures(site(house(0, 6), house(6, 6)), [
      house(12, 7),
      house(6.4, 9, 11),
      house(0, 12),
    ]);
    expect(merged.site.features).toEqual([house(0, 12), house(6.4, 9, 11), house(12, 7)]);
  });

  test('is read once when the same file is given twice', async () => {
    const twice = ['a', 'b'].map((name) => file(`${name}.geojson`, collection(register())));
    const imported = await importFiles(twice, { kind: 'pipe' });
    expect(imported.features).toEqual(await read(register()));
    expect(codes(imported)).toEqual(['already-held']);
  });
});

test.each([
  ['PressureZone', { ZONE: 'High', PRESSURE: 4 }, 'context'],
  ['Pond', { depth: 2 }, 'context'],
  ['outline', { excavation_depth: 8 }, 'excavation'],
  ['outline', { depth_m: 8 }, 'excavation'],
  ['north pit', {}, 'excavation'],
])('a lone polygon in %s with %o becomes %s', async (name, own, becomes) => {
  const [dataset] = await readFiles([
    file(`${name}.geojson`, collection([plain(area('x', rectangle(0, 0, 30, 20), own))])),
  ]);
  expect(planImport(dataset)[0].becomes).toBe(becomes);
});

describe('a column that the user turns down is not read', () => {
  test('when its field is set to none', async () => {
    const [{ properties }] = await read(register(), { columns: { material: '', diameter_mm: '' } });
    expect(readPipe(properties).given).toMatchObject({ material: false, diameter: false });
    expect(properties).toMatchObject({
      source_material: 'CI',
      source_diameter: register()[0].properties.diameter,
    });

    const tagged = plain(area('x', rectangle(0, 0, 9, 9), { building: 'yes', height: 40, listed: 'II' }));
    const [house] = await read([tagged], { kind: 'building', columns: { height_m: '', sensitive: '' } });
    expect(readBuilding(house.properties)).toMatchObject({ given: { height: false }, sensitive: false });
  });

  test('where the column chosen in its place is blank, or it is said to be the cover', async () => {
    const rows = [
      main(1, { material: 'PE', HOST: null, depth_m: 1, diameter_mm: 400 }),
      main(2, { HOST: 'CI' }),
    ];
    const [{ properties }] = await read(rows, { columns: { material: 'HOST', cover_m: 'depth_m' } });
    expect(readPipe(properties)).toMatchObject({ given: { material: false }, depth_m: 1.2 });
  });

  test('when a program takes it out of the plan', async () => {
    const [dataset] = await readFiles([file('mains.geojson', collection(register()))]);
    const [plan] = planImport(dataset);
    delete plan.columns.material;
    expect(readPipe((await applyImport(dataset, [plan])).features[0].properties).given.material).toBe(false);
  });
});

describe('the table', () => {
  const sheetOf = (held) => SHEETS.pipes(held, undefined, { units: 'metric', theme: 'light' });
  const editorOf = (held, label) => sheetOf(held).columns.find((column) => column.label === label).edit;
  const typed = (held, label, text) => editorOf(held, label).apply(held, 1, text);

  test('keeps the owner’s code while a material is set, and gives it back when that is cleared', async () => {
    const held = await loaded();
    const set = typed(typed(held, 'Material', 'pvc'), 'Material', 'steel');
    expect(set.features[1].properties).toMatchObject({ material: 'steel', source_material: 'CI' });
    expect(typed(set, 'Material', '')).toEqual(held);
    expect(typed(held, 'Material', '').features[1].properties.source_material).toBe('CI');
  });

  test('takes an edit to the owner’s own column, in its unit', async () => {
    const held = await loaded(
      register().map(({ properties: { material, ...own }, ...feature }) => ({
        ...feature,
        properties: { ...own, MAT: material },
      })),
    );
    const edited = typed(typed(held, 'diameter', '0.3'), 'MAT', 'PE');
    expect(readPipe(edited.features[1].properties)).toMatchObject({ diameter_mm: 300, material: 'pe' });
    expect(editorOf(held, 'diameter').remark(1)).toBeUndefined();
    expect(typed(held, 'zone', 'south').features[1].properties).toEqual({
      ...held.features[1].properties,
      zone: 'south',
    });
  });

  test('says so when a column like an input is not the one that is read', async () => {
    const held = await loaded([1, 2].map((row) => main(row, { diameter_mm: 150, size: 7 * row })));
    expect(readPipe(typed(held, 'size', '9').features[1].properties).diameter_mm).toBe(150);
    expect(editorOf(held, 'size').remark(1)).toContain('edit Diameter');
  });

  test('filters by a size as it is shown', async () => {
    const sheet = sheetOf(await loaded());
    expect(filtered(sheet, sheet.rows, 'all', '203 mm')).toEqual([1, 3]);
  });
});
