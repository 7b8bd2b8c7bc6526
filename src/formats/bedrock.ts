import type { GeoTIFFImage } from 'geotiff';
import { crsLabel, resolveCrs, type Crs } from '../geo/crs/crs.js';
import { LocalPlane } from '../geo/plane.js';
import { boxOf, distance, grown, positionsOf, type Box, type Point } from '../geo/shapes.js';
import { InputError, inputError, messageOf } from '../site/errors.js';
import { kindOf } from '../site/features.js';
import { median } from '../site/lists.js';
import { warning, type Warning } from '../site/notes.js';
import type { LonLat, Site } from '../site/types.js';
import { phrase, quantity } from '../site/wording.js';
import { farthestReach } from '../sources/dewatering/read-profile.js';
import {
  DEEPEST_ROCK_M,
  MAX_RASTER_CELLS,
  packDepths,
  withBedrock,
  type StoredRaster,
} from '../sources/dewatering/stored-raster.js';
import { isDewatered } from '../sources/excavation/methods/other-causes.js';
import type { InputFile } from './read/types.js';
import { DUG_KINDS } from '../sources/excavation/trench/inputs.js';

/** The usual reach of a 20 m drawdown, with its toe, which leaves room to try others. */
const MARGIN_M = 1200;
/** Finer cells are averaged to about this, as a building bridges them and their noise would bend it. */
const FINEST_CELL_M = 8;
const MOST_CELLS_READ = 200_000_000;
const CELLS_AT_ONCE = 4_000_000;
/** Beyond this a flat lattice no longer stands in for the raster's grid. */
const WIDEST_M = 40_000;
const USER_DEFINED = 32767;
const METRES_IN = { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048 };
const UNIT_CODES: Record<number, DepthUnit> = { 9001: 'm', 9002: 'ft', 9003: 'ft' };
const UNIT_WORDS: [DepthUnit, RegExp][] = [
  ['cm', /^(cm|centimet)/i],
  ['mm', /^(mm|millimet)/i],
  ['m', /^(m$|met)/i],
  ['ft', /ft|foot|feet/i],
];
/** What programs write for "no data" without saying so. */
const UNDECLARED_GAPS = new Set([-999, -9999, -99999, -32767, -32768, 32767, 65535]);

type DepthUnit = keyof typeof METRES_IN;

export interface BedrockOptions {
  /** For a file that names no grid, or the wrong one. */
  crs?: Crs | string;
  /** Of the depths. It overrules the file's own. */
  unit?: DepthUnit;
  /** How far round the excavations to keep. */
  margin_m?: number;
}

export interface ImportedBedrock {
  /** The site with the raster in `settlemap.bedrock`, in place of any that it had. */
  site: Site;
  warnings: Warning[];
}

/** Between longitude and latitude, and columns and rows counted from the raster's outer corner. */
interface Placement {
  toLonLat: (cell: Point) => LonLat;
  toCell: (place: LonLat) => Point;
}

/** True for a TIFF or a BigTIFF, in either byte order. */
export function isTiff([a, b, c, d]: Uint8Array): boolean {
  if (a === 0x49 && b === 0x49) return (c === 42 || c === 43) && d === 0;
  return a === 0x4d && b === 0x4d && c === 0 && (d === 42 || d === 43);
}

async function crsOf(image: GeoTIFFImage, given: BedrockOptions['crs']): Promise<Crs> {
  if (given) return typeof given === 'string' ? resolveCrs(given) : given;
  const keys = image.getGeoKeys() ?? {};
  const code: unknown = keys.GTModelTypeGeoKey === 2 ? keys.GeographicTypeGeoKey : keys.ProjectedCSTypeGeoKey;
  if (typeof code === 'number' && code > 0 && code !== USER_DEFINED) return resolveCrs(`EPSG:${code}`);
  const wkt = /ESRI PE String = ([^|]*)/.exec(`${keys.PCSCitationGeoKey}|${keys.GTCitationGeoKey}`)?.[1];
  if (wkt) return resolveCrs(wkt);
  throw inputError(
    'bedrock-without-crs',
    'The raster gives no code for its coordinate system. Name the system (--crs on the command line), or save the raster again in one with an EPSG code.',
  );
}

function placementOf(image: GeoTIFFImage, crs: Crs): Placement {
  const [matrix, tie, scale] = (['ModelTransformation', 'ModelTiepoint', 'ModelPixelScale'] as const).map(
    (tag) => image.getFileDirectory().getValue(tag),
  );
  const [a, b, x0, c, d, y0] = matrix
    ? [0, 1, 3, 4, 5, 7].map((i) => matrix[i])
    : tie && scale
      ? [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]]
      : [];
  const area = a * d - b * c;
  if (!area) {
    throw inputError(
      'bedrock-not-placed',
      'The TIFF does not say where it lies. Export it from your GIS as a GeoTIFF: a world file beside it is not read.',
    );
  }
  // With "pixel is point", the coordinates are those of the first cell's centre.
  const shift = image.getGeoKeys()?.GTRasterTypeGeoKey === 2 ? 0.5 : 0;
  return {
    toLonLat: ([i, j]) =>
      crs.toLonLat([x0 + a * (i - shift) + b * (j - shift), y0 + c * (i - shift) + d * (j - shift)]),
    toCell(place) {
      const [x, y] = crs.fromLonLat(place);
      return [(d * (x - x0) - b * (y - y0)) / area + shift, (a * (y - y0) - c * (x - x0)) / area + shift];
    },
  };
}

/** As far as any fall that the site gives may reach. */
function marginFor({ features }: Site): number {
  const reaches = features
    .filter(({ properties }) => isDewatered(properties))
    .map(({ properties }) => farthestReach(properties));
  return Math.max(MARGIN_M, ...reaches);
}

/** The columns and rows near the excavations, or all of them in a site with none. */
function windowOf(image: GeoTIFFImage, placement: Placement, site: Site, margin_m: number, crs: Crs): Box {
  const whole: Box = [0, 0, image.getWidth(), image.getHeight()];
  const places = site.features.flatMap((each) =>
    DUG_KINDS.includes(kindOf(each) ?? '') ? positionsOf(each.geometry) : [],
  );
  if (places.length === 0) return whole;
  const plane = new LocalPlane([places[0][0], places[0][1]]);
  const [west, south, east, north] = grown(boxOf(places.map(plane.project)), margin_m);
  const [left, top, right, bottom] = boxOf(
    [west, east].flatMap((x) => [south, north].map((y) => placement.toCell(plane.unproject([x, y])))),
  );
  // Two more cells, for the interpolation.
  const window: Box = [
    Math.max(0, Math.floor(left) - 2),
    Math.max(0, Math.floor(top) - 2),
    Math.min(whole[2], Math.ceil(right) + 2),
    Math.min(whole[3], Math.ceil(bottom) + 2),
  ];
  if (window[0] < window[2] && window[1] < window[3]) return window;
  const [lon, lat] = placement.toLonLat([whole[2] / 2, whole[3] / 2]).map((degrees) => degrees.toFixed(3));
  throw inputError(
    'bedrock-elsewhere',
    `The raster does not come near the excavations. Read as ${crsLabel(crs)}, its middle is at latitude ${lat}, longitude ${lon}. Check its coordinate system, or choose the sheet that covers the site.`,
  );
}

/** The mean of each block of cells, and NaN where under half of them have a value. */
async function readBlocks(image: GeoTIFFImage, window: Box, [wide, high]: number[]): Promise<Float64Array> {
  const [left, top, right, bottom] = window;
  const [width, columns] = [right - left, (right - left) / wide];
  const sums = new Float64Array((columns * (bottom - top)) / high);
  const counts = new Uint32Array(sums.length);
  const gap = Math.fround(image.getGDALNoData() ?? NaN);
  const step = Math.ceil(CELLS_AT_ONCE / width);
  for (let from = top; from < bottom; from += step) {
    const to = Math.min(bottom, from + step);
    const [values] = await image.readRasters({ window: [left, from, right, to], samples: [0] });
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!(Math.abs(value) < 1e30) || Math.fround(value) === gap || UNDECLARED_GAPS.has(value)) continue;
      const row = Math.floor((from - top + Math.floor(i / width)) / high);
      const block = row * columns + Math.floor((i % width) / wide);
      sums[block] += value;
      counts[block]++;
    }
  }
  return sums.map((sum, i) => (2 * counts[i] >= wide * high ? sum / counts[i] : NaN));
}

async function toMetres(
  image: GeoTIFFImage,
  crs: Crs,
  given: DepthUnit | undefined,
  warnings: Warning[],
): Promise<(value: number) => number> {
  const band = ((await image.getGDALMetadata(0)) ?? {}) as Record<string, string | undefined>;
  const word = band.UNITTYPE?.trim();
  const named = word
    ? UNIT_WORDS.find(([, words]) => words.test(word))?.[0]
    : UNIT_CODES[image.getGeoKeys()?.VerticalUnitsGeoKey as number];
  if (word && !named && !given)
    throw inputError('bedrock-unit', `The raster's values are in "${word}". Give depths in metres or feet.`);
  const unit = given ?? named ?? (Math.abs(crs.metresPerUnit - METRES_IN.ft) < 0.001 ? 'ft' : 'm');
  if (!given && !named) {
    const message = `The raster names no unit, so its depths are taken to be in ${unit === 'ft' ? 'feet, as its grid is' : 'metres'}.`;
    warnings.push(warning(unit === 'ft' ? 'caution' : 'note', 'bedrock-unit-assumed', message));
  }
  const [scale, offset] = [Number(band.SCALE ?? 1), Number(band.OFFSET ?? 0)];
  return (value) => (value * scale + offset) * METRES_IN[unit];
}

function checkDepths(depths_m: number[], name: string, warnings: Warning[]): void {
  if (depths_m.length === 0)
    throw inputError('bedrock-empty', 'The raster has no values near the excavations. Choose one that does.');
  const [least, , most] = boxOf(depths_m.map((depth_m) => [depth_m, 0]));
  const range = phrase`${quantity('least', least, 'm')} to ${quantity('most', most, 'm')}`;
  // One surface taken from another dips a little below zero at an outcrop.
  const negative = depths_m.filter((depth_m) => depth_m < -1).length;
  if (negative > 0.05 * depths_m.length || median(depths_m) > DEEPEST_ROCK_M / 2 || most > DEEPEST_ROCK_M) {
    throw inputError(
      'bedrock-levels',
      phrase`The raster runs from ${range} near the site, which looks like levels and not depths. Give the depth from the ground surface down to rock, as a positive number: the ground's level less the rock's.`,
    );
  }
  const mayBeLevels = /(^|[^a-z])(elev|level|kote|dem([^a-z]|$)|dtm|masl|moh([^a-z]|$))/i.test(name);
  warnings.push(
    warning(
      mayBeLevels ? 'caution' : 'note',
      'bedrock-range',
      phrase`Rock is read as ${range} below the ground. ${mayBeLevels ? "The file's name suggests levels: check" : 'Check'} that these are depths, and not heights above the sea.`,
    ),
  );
}

async function readRaster(
  { name, bytes }: InputFile,
  site: Site,
  options: BedrockOptions,
): Promise<ImportedBedrock> {
  if (!isTiff(bytes))
    throw inputError('bedrock-not-tiff', 'This is not a TIFF. Give the depth to rock as a GeoTIFF.');
  const { fromArrayBuffer } = await import('geotiff');
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  const tiff = await fromArrayBuffer((isWhole ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer);
  const image = await tiff.getImage();
  const colours = image.getFileDirectory().getValue('PhotometricInterpretation') ?? 1;
  if (colours > 1) {
    throw inputError(
      'bedrock-is-picture',
      'The TIFF is a picture in colours. Export the raw depths to rock, not the rendered image.',
    );
  }
  const crs = await crsOf(image, options.crs);
  const placement = placementOf(image, crs);
  const [left, top, right, bottom] = windowOf(
    image,
    placement,
    site,
    options.margin_m ?? marginFor(site),
    crs,
  );

  const plane = new LocalPlane(placement.toLonLat([left, top]));
  const cells = [right - left, bottom - top];
  const sides_m = [placement.toLonLat([right, top]), placement.toLonLat([left, bottom])].map((corner) =>
    distance([0, 0], plane.project(corner)),
  );
  if (!(Math.max(...sides_m) <= WIDEST_M) || cells[0] * cells[1] > MOST_CELLS_READ) {
    throw inputError(
      'bedrock-too-large',
      'Too much of the raster would be needed. Draw the excavation first, so that only the part near it is read, or clip the raster or make its cells larger.',
    );
  }
  const blocksOf = (cell_m: number): number[] =>
    cells.map((count, i) => Math.min(count, Math.max(1, Math.round((cell_m * count) / sides_m[i]))));
  const countsOf = (blocks: number[]): number[] => cells.map((count, i) => Math.floor(count / blocks[i]));
  let cell_m = FINEST_CELL_M;
  while (countsOf(blocksOf(cell_m)).reduce((a, b) => a * b) > MAX_RASTER_CELLS) cell_m *= 1.25;
  const blocks = blocksOf(cell_m);
  const [columns, rows] = countsOf(blocks);
  const window: Box = [left, top, left + columns * blocks[0], top + rows * blocks[1]];

  const warnings = [...crs.warnings];
  if (image.getSamplesPerPixel() > 1)
    warnings.push(warning('caution', 'bedrock-bands', 'The raster has several bands. The first is read.'));
  const depths_m = (await readBlocks(image, window, blocks)).map(
    await toMetres(image, crs, options.unit, warnings),
  );
  checkDepths(Array.from(depths_m).filter(Number.isFinite), name, warnings);
  if (!site.features.some(({ properties }) => isDewatered(properties))) {
    const message = 'The depth to rock changes nothing until an excavation has a drawdown_m.';
    warnings.push(warning('note', 'bedrock-unused', message));
  }
  const bedrock: StoredRaster = {
    name: name.replace(/.*[\\/]/, ''),
    columns,
    rows,
    corners: [
      placement.toLonLat([left, top]),
      placement.toLonLat([window[2], top]),
      placement.toLonLat([left, window[3]]),
    ],
    depths: packDepths(depths_m.map((depth_m) => Math.max(0, depth_m))),
  };
  return { site: withBedrock(site, bedrock), warnings };
}

/** Adds a GeoTIFF of depths to rock to a site, keeping the part near its excavations. The TIFF library loads on the first call. */
export async function importBedrock(
  file: InputFile,
  site: Site,
  options: BedrockOptions = {},
): Promise<ImportedBedrock> {
  try {
    return await readRaster(file, site, options);
  } catch (error) {
    if (error instanceof InputError) throw error.at({ file: file.name });
    throw inputError(
      'bedrock-unreadable',
      `The TIFF could not be read (${messageOf(error)}). It may be cut short: export it from your GIS again.`,
      { file: file.name },
    );
  }
}
