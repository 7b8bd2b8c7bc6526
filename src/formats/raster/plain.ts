import { addDecoder, type GeoTIFF, type GeoTIFFImage } from 'geotiff';
import type { Raster } from './types.js';

const LERC = 34887;
/** None, LZW, Deflate under two numbers, PackBits, LERC and Zstandard. */
const COMPRESSIONS = [1, 5, 8, 32946, 32773, LERC, 50000];
/** By the format of a cell, which is unsigned, signed or floating, the sizes that are read. */
const CELL_BITS: Partial<Record<number, number[]>> = { 1: [8, 16, 32], 2: [8, 16, 32], 3: [32, 64] };
const IS_MASK = 4;
const USER_DEFINED = 32767;
const UNIT_CODES: Partial<Record<number, string>> = { 9001: 'm', 9002: 'ft', 9003: 'ft' };

const placeTags = (image: GeoTIFFImage): (number[] | undefined)[] =>
  (['ModelTransformation', 'ModelTiepoint', 'ModelPixelScale'] as const).map((tag) =>
    image.getFileDirectory().getValue(tag),
  );

/** True when the tags that place the cells also scale or shift their values. */
export function hasVerticalScale(image: GeoTIFFImage): boolean {
  const [, tie, scale] = placeTags(image);
  return !!scale?.[2] && (scale[2] !== 1 || (!!tie && tie[5] !== tie[2]));
}

/** What the file has that `plainRaster` would misread, in words that follow "The raster has". */
export async function oddityOf(tiff: GeoTIFF, image: GeoTIFFImage): Promise<string | undefined> {
  const tags = image.getFileDirectory();
  for (let i = 1, count = await tiff.getImageCount(); i < count; i++) {
    const kind = (await tiff.getImage(i)).getFileDirectory().getValue('NewSubfileType') ?? 0;
    if (kind & IS_MASK) return 'a mask';
  }
  const extras = Array.from((await tags.loadValue('ExtraSamples')) ?? []);
  if (extras.some(Boolean) || />alpha<|NODATA_VALUES/i.test((await tags.loadValue('GDAL_METADATA')) ?? ''))
    return 'transparency';
  const { VerticalCSTypeGeoKey: system, VerticalUnitsGeoKey: unit } = image.getGeoKeys() ?? {};
  if (hasVerticalScale(image) || ((system || unit) && !UNIT_CODES[unit as number]))
    return 'a vertical scale or coordinate system';
  const compression = tags.getValue('Compression') ?? 1;
  const predictor = (await tags.loadValue('Predictor')) ?? 1;
  const isUsual =
    COMPRESSIONS.includes(compression) &&
    CELL_BITS[image.getSampleFormat()]?.includes(image.getBitsPerSample()) &&
    (image.littleEndian || (predictor === 1 && compression !== LERC)) &&
    (predictor !== 2 || image.getBitsPerSample() < 64) &&
    !((placeTags(image)[2]?.[1] ?? 1) < 0);
  return isUsual ? undefined : 'an unusual encoding';
}

function crsOf(image: GeoTIFFImage): string | undefined {
  const keys = image.getGeoKeys() ?? {};
  const code: unknown = keys.GTModelTypeGeoKey === 2 ? keys.GeographicTypeGeoKey : keys.ProjectedCSTypeGeoKey;
  if (typeof code === 'number' && code > 0 && code !== USER_DEFINED) return `EPSG:${code}`;
  return /ESRI PE String = ([^|]*)/.exec(`${keys.PCSCitationGeoKey}|${keys.GTCitationGeoKey}`)?.[1];
}

function transformOf(image: GeoTIFFImage): Raster['transform'] {
  const [matrix, tie, scale] = placeTags(image);
  const found = matrix
    ? [3, 0, 1, 7, 4, 5].map((i) => matrix[i])
    : tie && scale && [tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * scale[1], 0, -scale[1]];
  if (!found || image.getGeoKeys()?.GTRasterTypeGeoKey !== 2) return found;
  // With "pixel is point", the coordinates are those of the first cell's centre.
  const [x, a, b, y, c, d] = found;
  return [x - (a + b) / 2, a, b, y - (c + d) / 2, c, d];
}

/** Read by geotiff.js. It is right only for a file that has no oddity. */
export async function plainRaster(image: GeoTIFFImage): Promise<Raster> {
  addDecoder(LERC, async () => (await import('./lerc-decoder.js')).LercDecoder, undefined, false);
  const band = ((await image.getGDALMetadata(0)) ?? {}) as Record<string, string | undefined>;
  const gap = Math.fround(image.getGDALNoData() ?? NaN);
  return {
    width: image.getWidth(),
    height: image.getHeight(),
    bands: image.getSamplesPerPixel(),
    transform: transformOf(image),
    crs: crsOf(image),
    unit: band.UNITTYPE?.trim() || UNIT_CODES[image.getGeoKeys()?.VerticalUnitsGeoKey as number],
    scale: Number(band.SCALE ?? 1),
    offset: Number(band.OFFSET ?? 0),
    async read(window) {
      const [values] = await image.readRasters({ window, samples: [0] });
      return new Float32Array(values).map((value) => (value === gap ? NaN : value));
    },
  };
}
