import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { importBedrock } from '../../../src/formats/bedrock.js';
import { parseSite, writeSite } from '../../../src/site/read.js';
import { storedRasterOf } from '../../../src/sources/dewatering/stored-raster.js';
import { Study } from '../../../src/study/study.js';
import { rectangle, sketch, type Xy } from '../../support/sketch.js';
import { skipWithout } from '../../support/tools.js';

const { at, site, pit } = sketch([-87.62, 41.89]);
const SITE = site(pit(rectangle(-30, -20, 30, 20), { drawdown_m: 5, bedrock_depth_m: 30 }));
const LOCAL = '+proj=tmerc +lon_0=-87.62 +lat_0=41.89 +datum=WGS84';
const slope = (x: number, y: number) => 30 + 0.03 * x - 0.02 * y;
const folder = mkdtempSync(join(tmpdir(), 'bedrock-'));
const gdal = (tool: string, options: string, ...rest: string[]) =>
  execFileSync(tool, ['-q', ...options.split(' ').filter(Boolean), ...rest], { cwd: folder });
const fileOf = (name: string) => ({ name, bytes: readFileSync(join(folder, name)) });

/** GDAL writes the raster, 1 km square in 10 m cells, and warps it into a grid. */
function raster(depthAt, warp = '-t_srs EPSG:32616', translate = '') {
  const rows = Array.from({ length: 100 }, (_, j) =>
    Array.from({ length: 100 }, (_, i) => depthAt(10 * i - 495, 495 - 10 * j).toFixed(3)).join(' '),
  );
  const head = 'ncols 100\nnrows 100\nxllcorner -500\nyllcorner -500\ncellsize 10\nNODATA_value -77\n';
  writeFileSync(join(folder, 'rock.asc'), head + rows.join('\n'));
  gdal('gdalwarp', `-overwrite -r bilinear -et 0 ${warp}`, '-s_srs', LOCAL, 'rock.asc', 'warped.tif');
  if (translate) gdal('gdal_translate', translate, 'warped.tif', 'rock.tif');
  return fileOf(translate ? 'rock.tif' : 'warped.tif');
}

async function rockFrom(file, options = {}) {
  const { ground } = new Study(parseSite(writeSite((await importBedrock(file, SITE, options)).site)));
  const part: any = ground.parts.find(({ cause }) => cause === 'dewatering');
  return (point: Xy): number => part.bedrockAt(...ground.plane.project(at(point)));
}

function expectSlope(rockAt) {
  for (const point of rectangle(-300, -250, 200, 310)) expect(rockAt(point)).toBeCloseTo(slope(...point), 1);
}

describe.skipIf(skipWithout('GDAL'))('a GeoTIFF of depths', () => {
  test.each([
    [
      'fine, tiled and compressed',
      1,
      '-t_srs EPSG:32616 -tr 2 2 -co TILED=YES -co COMPRESS=DEFLATE -co PREDICTOR=3',
      '',
    ],
    ['in degrees', 1, '-t_srs EPSG:4326 -co COMPRESS=LZW -co BIGTIFF=YES', ''],
    ['in feet, on a state plane', 0.3048, '-t_srs EPSG:3435 -co COMPRESS=ZSTD', ''],
    ['placed by cell centres', 1, '-t_srs EPSG:3857', '-mo AREA_OR_POINT=Point'],
    ['as scaled integers', 0.01, '-t_srs EPSG:32616 -ot Int16', '-a_scale 0.01'],
  ])('%s', async (_, metres, warp, translate) => {
    expectSlope(await rockFrom(raster((x, y) => slope(x, y) / metres, warp, translate)));
  });

  test('rotated, with a unit of its own and a grid that the user names', async () => {
    const turned = (i: number, j: number): Xy => [8 * i + 6 * j - 700, 6 * i - 8 * j + 100];
    const rows = Array.from({ length: 100 }, (_, j) =>
      Array.from({ length: 100 }, (_, i) => (100 * slope(...turned(i + 0.5, j + 0.5))).toFixed(1)).join(' '),
    );
    writeFileSync(
      join(folder, 'rock.asc'),
      `ncols 100\nnrows 100\nxllcorner 0\nyllcorner 0\ncellsize 1\n${rows.join('\n')}`,
    );
    writeFileSync(
      join(folder, 'turned.vrt'),
      `<VRTDataset rasterXSize="100" rasterYSize="100"><GeoTransform>-700,8,6,100,6,-8</GeoTransform>
      <VRTRasterBand dataType="Float32" band="1"><UnitType>cm</UnitType><SimpleSource>
      <SourceFilename relativeToVRT="1">rock.asc</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>`,
    );
    gdal('gdal_translate', '', 'turned.vrt', 'turned.tif');
    await expect(rockFrom(fileOf('turned.tif'))).rejects.toMatchObject({ code: 'bedrock-without-crs' });
    expectSlope(await rockFrom(fileOf('turned.tif'), { crs: LOCAL }));
  });

  test('bridges a gap, and keeps only the part near the pit', async () => {
    const file = raster((x, y) => (Math.hypot(x - 80, y) < 20 ? -77 : slope(x, y)));
    expect((await rockFrom(file))([80, 0])).toBeCloseTo(slope(80, 0), 0.5);
    const { columns } = storedRasterOf((await importBedrock(file, SITE, { margin_m: 100 })).site)!;
    expect(columns).toBeLessThan(35);
  });

  test.each([
    ['bedrock-levels', () => raster((x, y) => -slope(x, y))],
    ['bedrock-levels', () => raster((x, y) => 180 + slope(x, y))],
    ['bedrock-empty', () => raster(() => -77)],
    ['bedrock-elsewhere', () => raster(slope, undefined, '-a_srs EPSG:32617')],
    [
      'bedrock-is-picture',
      () => raster(slope, undefined, '-ot Byte -a_nodata none -b 1 -b 1 -b 1 -co PHOTOMETRIC=RGB'),
    ],
    ['bedrock-unreadable', () => ({ name: 'cut.tif', bytes: raster(slope).bytes.subarray(0, 9000) })],
    ['bedrock-not-tiff', () => ({ name: 'rock.tif', bytes: new Uint8Array(0) })],
  ])('is refused as %s', async (code, make) => {
    await expect(importBedrock(make(), SITE)).rejects.toMatchObject({ code });
  });
});

describe.skipIf(skipWithout('GDAL'))('a GeoTIFF in any encoding', () => {
  const UTM = '-t_srs EPSG:32616';
  const holed = (x: number, y: number) => (Math.hypot(x - 80, y) < 25 ? -77 : slope(x, y));
  const beside = (...names: string[]) => ({ sidecars: names.map(fileOf) });
  const expectBridged = (rockAt) => {
    expectSlope(rockAt);
    expect(rockAt([80, 0])).toBeCloseTo(slope(80, 0), 0.5);
  };
  const MASKED = '-b 1 -mask 2 -a_nodata none --config GDAL_TIFF_INTERNAL_MASK';

  test.each([
    ['LERC', '-dstnodata nan -co COMPRESS=LERC', ''],
    ['LERC with Deflate', '-dstnodata nan -ot Float64 -co COMPRESS=LERC_DEFLATE', ''],
    ['LERC with Zstandard', '-dstnodata nan -co COMPRESS=LERC_ZSTD -co TILED=YES', ''],
    ['transparency', '-dstalpha', ''],
    ['a mask', '-dstalpha', `${MASKED} YES`],
    ['big-endian differences', '-co ENDIANNESS=BIG -co COMPRESS=LZW -co PREDICTOR=2', ''],
    ['differences of doubles', '-ot Float64 -co COMPRESS=DEFLATE -co PREDICTOR=2', ''],
  ])('has its gaps bridged: %s', async (_, warp, translate) => {
    expectBridged(await rockFrom(raster(holed, `${UTM} ${warp}`, translate)));
  });

  test('has its gaps bridged: a mask beside it', async () => {
    const file = raster(holed, `${UTM} -dstalpha`, `${MASKED} NO`);
    expectBridged(await rockFrom(file, beside('rock.tif.msk')));
  });

  test.each(['', '-co ENDIANNESS=BIG -co COMPRESS=LZW -co PREDICTOR=2'])(
    'has no rock at the surface in tiles that were never written %s',
    async (more) => {
      const tiles = '-co SPARSE_OK=YES -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16';
      raster((x) => (x < -20 ? 20 : 0));
      // The first two columns of tiles hold 20 m, and the rest are left out.
      gdal('gdal_translate', '-srcwin 4 4 32 96 -a_nodata none', 'warped.tif', 'west.tif');
      gdal('gdal_translate', `-srcwin 0 0 96 96 ${tiles} ${more}`, 'west.tif', 'rock.tif');
      expect((await rockFrom(fileOf('rock.tif')))([100, 0])).toBeGreaterThan(19.9);
    },
  );

  test.each([
    ['a scale in the vertical system', 0.01, '-a_scale 0.01 -a_srs EPSG:32616+5703'],
    ['a vertical system in feet', 0.3048, '-a_srs EPSG:32616+6360'],
  ])('takes %s', async (_, metres, translate) => {
    expectSlope(await rockFrom(raster((x, y) => slope(x, y) / metres, UTM, translate)));
  });

  test('takes its scale, its gaps and its place from the files beside it', async () => {
    const baseline = '-a_scale 0.01 -co PROFILE=BASELINE -co TFW=YES';
    const file = raster((x, y) => (holed(x, y) < 0 ? -77 : 100 * slope(x, y)), UTM, baseline);
    expectBridged(await rockFrom(file, beside('rock.tif.aux.xml', 'rock.tfw')));
  });

  test('is refused where neither library can read all of it', async () => {
    await expect(importBedrock(raster(holed, `${UTM} -dstalpha -co COMPRESS=ZSTD`), SITE)).rejects.toThrow(
      /has transparency, in a compression .* Save it again/,
    );
  });
});
