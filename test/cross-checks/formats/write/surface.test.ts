import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeSurface } from '../../../../src/formats/write/surface.js';
import { resolveCrs } from '../../../../src/geo/crs/crs.js';
import { LocalPlane } from '../../../../src/geo/plane.js';
import { bytesOf, run, saved, skipGdal } from '../../../formats/write/gdal.js';
import { controlPoint, STYLES } from '../../../formats/write/samples.js';

const PIT = 10;
const REACH = 150;

/** A lopsided bowl that ends in heave on the west, so that a flip or a shift of half a cell shows. */
function bowl(x, y) {
  return Math.max(0, 1 - Math.hypot(x, y) / REACH) * (40 + 0.9 * x + 0.3 * y);
}

/** Ground with a closed-form field around square pits. Its first stage moves half as much as its last. */
function groundAt(origin, centres = [[0, 0]]) {
  const stage = (share) => ({
    field: {
      sample(x, y, out) {
        const centre = centres.find((at) => Math.abs(x - at[0]) < REACH && Math.abs(y - at[1]) < REACH);
        const [east, north] = centre ? [x - centre[0], y - centre[1]] : [REACH, REACH];
        const net = share * bowl(east, north);
        [out.settlement, out.heave] = [Math.max(0, net), Math.max(0, -net)];
        return Math.max(Math.abs(east), Math.abs(north)) > PIT;
      },
    },
  });
  const reach = centres.map(([x, y]) => [x - REACH, y - REACH, x + REACH, y + REACH]);
  return { plane: new LocalPlane(origin), pits: [], reach, stages: [stage(0.5), stage(1)] };
}

const lines = (points) => points.map((point) => `${point.join(' ')}\n`).join('');
const numbers = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));

async function exported(ground, grid?, options = {}) {
  const notes: string[] = [];
  const crs = grid ? await resolveCrs(String(grid)) : undefined;
  const files = await writeSurface(ground, { crs, onNote: (note) => notes.push(note), ...options });
  const path = saved(files)('settlement.tif');
  return {
    files,
    notes,
    path,
    info: JSON.parse(run('gdalinfo', ['-json', path])),
    valuesAt: (points) =>
      numbers(
        run('gdallocationinfo', ['-valonly', '-wgs84', path], lines(points.map(ground.plane.unproject))),
      ).flat(),
  };
}

describe.skipIf(skipGdal)('the GeoTIFF, as GDAL reads it', () => {
  const shifted =
    '+proj=tmerc +lon_0=-74 +lat_0=40 +k=1 +x_0=1000 +ellps=intl +towgs84=-87,-98,-121 +units=m';

  test.each([
    [undefined, [151.21, -33.87], 1],
    [27700, controlPoint(27700).lonlat, 1],
    [3435, controlPoint(3435).lonlat, 3.280833],
    [4326, controlPoint(4326).lonlat, 1 / 100_900],
    ['ESRI:102718', [-73.99, 40.75], 3.280833],
    [shifted, [-73.99, 40.75], 1],
  ])("holds the field's own value at each cell's centre, in grid %s", async (grid, origin, cell) => {
    const ground = groundAt(origin);
    const { path, info } = await exported(ground, grid);
    expect(info.bands).toMatchObject([{ type: 'Float32', noDataValue: -9999, unit: 'mm' }]);
    expect(info.geoTransform[1] / cell).toBeCloseTo(1, 2);

    const cells = Array.from({ length: 400 }, (_, i) => [
      (i * 37) % info.size[0],
      (i * 101 + (i >> 3)) % info.size[1],
    ]);
    const centres = lines(cells.map(([column, row]) => [column + 0.5, row + 0.5]));
    const places = numbers(run('gdaltransform', ['-t_srs', 'EPSG:4326', path], centres)).map(
      ground.plane.project,
    );
    const values = numbers(run('gdallocationinfo', ['-valonly', path], lines(cells))).flat();
    const expected = places.map(([x, y]) => (Math.max(Math.abs(x), Math.abs(y)) > PIT ? bowl(x, y) : -9999));
    // The bowl's slope reaches 0.9 mm a metre, so this holds each cell to about 2 cm.
    expect(Math.max(...values.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(0.02);
    expect(values.filter((value) => value < -1 && value > -9999).length).toBeGreaterThan(10);
  });

  test('takes the UTM zone and says so, with no data in the pit and a style beside it', async () => {
    const { files, notes, info, valuesAt } = await exported(groundAt([151.21, -33.87]), undefined, {
      styles: STYLES,
    });
    expect(files.map(({ name }) => name)).toEqual(['settlement.tif', 'settlement.qml']);
    expect(info.coordinateSystem.wkt).toContain('ID["EPSG",32756]');
    expect(notes).toEqual([expect.stringContaining('UTM zone 56S')]);
    expect(
      valuesAt([
        [0, 0],
        [8, -8],
        [140, 140],
      ]),
    ).toEqual([-9999, -9999, 0]);
  });

  test('gives the stage and the cell size asked for, and true statistics', async () => {
    const { path, info, valuesAt } = await exported(groundAt([5, 45]), undefined, { stage: 0, cell_m: 0.5 });
    expect(info.geoTransform[1]).toBe(0.5);
    expect(valuesAt([[50, 0]])[0]).toBeCloseTo(bowl(50, 0) / 2, 0);
    run('gdal_translate', ['-q', '-of', 'ENVI', path, `${path}.raw`]);
    const cells = new Float32Array(new Uint8Array(readFileSync(`${path}.raw`)).buffer)
      .filter((value) => value !== -9999)
      .sort();
    const mean = cells.reduce((sum, value) => sum + value, 0) / cells.length;
    const stdDev = Math.sqrt(cells.reduce((sum, value) => sum + (value - mean) ** 2, 0) / cells.length);
    for (const [key, value] of Object.entries({ minimum: cells[0], maximum: cells.at(-1), mean, stdDev })) {
      expect(info.bands[0][key]).toBeCloseTo(value, 2);
    }
  });

  test('stays small along a 16 km diagonal, where unmoved ground reads 0', async () => {
    const centres = [0, 0.5, 1].map((share) => [11_300 * share, 11_300 * share]);
    const { files, info, valuesAt } = await exported(groundAt([5, 45], centres));
    expect(info.size[0] * info.size[1]).toBeGreaterThan(1.2e8);
    expect(bytesOf(files[0]).length).toBeLessThan(1.2e6);
    const [empty, farPit, beside] = valuesAt([
      [9000, 2000],
      [11_300, 11_300],
      [11_350, 11_300],
    ]);
    expect([empty, farPit]).toEqual([0, -9999]);
    expect(beside).toBeCloseTo(bowl(50, 0), 0);
  });
});

test.each([
  [{ cell_m: 0 }, /cell size is 0 m. Give one from 0.05 to 50 m/],
  [{ cell_m: NaN }, /cell size/],
  [{ stage: 2 }, /no stage 3. Give one from 1 to 2/],
  [{ cell_m: 0.05 }, /too large with 0.05 m cells. Ask for larger cells/],
])('refuses %o', async (options, message) => {
  const corridor = groundAt(
    [5, 45],
    Array.from({ length: 40 }, (_, i) => [290 * i, 290 * i]),
  );
  await expect(writeSurface(corridor, options)).rejects.toThrow(message);
});
