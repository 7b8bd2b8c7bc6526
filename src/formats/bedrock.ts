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
import type { Raster } from './raster/types.js';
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
const METRES_IN = { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048 };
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
  /** The files beside it, of which its .aux.xml, .msk and world file are read. */
  sidecars?: readonly InputFile[];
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

async function crsOf(raster: Raster, given: BedrockOptions['crs']): Promise<Crs> {
  const crs = given || raster.crs;
  if (crs) return typeof crs === 'string' ? resolveCrs(crs) : crs;
  throw inputError(
    'bedrock-without-crs',
    'The raster gives no code for its coordinate system. Name the system (--crs on the command line), or save the raster again in one with an EPSG code.',
  );
}

function placementOf({ transform = [] }: Raster, crs: Crs): Placement {
  const [x0, a, b, y0, c, d] = transform;
  const area = a * d - b * c;
  if (!area) {
    throw inputError(
      'bedrock-not-placed',
      'The TIFF does not say where it lies. Export it from your GIS as a GeoTIFF, or give its world file with it.',
    );
  }
  return {
    toLonLat: ([i, j]) => crs.toLonLat([x0 + a * i + b * j, y0 + c * i + d * j]),
    toCell(place) {
      const [x, y] = crs.fromLonLat(place);
      return [(d * (x - x0) - b * (y - y0)) / area, (a * (y - y0) - c * (x - x0)) / area];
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
function windowOf(raster: Raster, placement: Placement, site: Site, margin_m: number, crs: Crs): Box {
  const whole: Box = [0, 0, raster.width, raster.height];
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
async function readBlocks(raster: Raster, window: Box, [wide, high]: number[]): Promise<Float64Array> {
  const [left, top, right, bottom] = window;
  const [width, columns] = [right - left, (right - left) / wide];
  const sums = new Float64Array((columns * (bottom - top)) / high);
  const counts = new Uint32Array(sums.length);
  const step = Math.ceil(CELLS_AT_ONCE / width);
  for (let from = top; from < bottom; from += step) {
    const to = Math.min(bottom, from + step);
    const values = await raster.read([left, from, right, to]);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!(Math.abs(value) < 1e30) || UNDECLARED_GAPS.has(value)) continue;
      const row = Math.floor((from - top + Math.floor(i / width)) / high);
      const block = row * columns + Math.floor((i % width) / wide);
      sums[block] += value;
      counts[block]++;
    }
  }
  return sums.map((sum, i) => (2 * counts[i] >= wide * high ? sum / counts[i] : NaN));
}

function toMetres(
  { unit: word, scale, offset }: Raster,
  crs: Crs,
  given: DepthUnit | undefined,
  warnings: Warning[],
): (value: number) => number {
  const named = UNIT_WORDS.find(([, words]) => word && words.test(word))?.[0];
  if (word && !named && !given)
    throw inputError('bedrock-unit', `The raster's values are in "${word}". Give depths in metres or feet.`);
  const unit = given ?? named ?? (Math.abs(crs.metresPerUnit - METRES_IN.ft) < 0.001 ? 'ft' : 'm');
  if (!given && !named) {
    const message = `The raster names no unit, so its depths are taken to be in ${unit === 'ft' ? 'feet, as its grid is' : 'metres'}.`;
    warnings.push(warning(unit === 'ft' ? 'caution' : 'note', 'bedrock-unit-assumed', message));
  }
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

async function readRaster(file: InputFile, site: Site, options: BedrockOptions): Promise<ImportedBedrock> {
  const { name, bytes } = file;
  if (!isTiff(bytes))
    throw inputError('bedrock-not-tiff', 'This is not a TIFF. Give the depth to rock as a GeoTIFF.');
  const raster = await (await import('./raster/open.js')).openRaster(file, options.sidecars ?? []);
  const crs = await crsOf(raster, options.crs);
  const placement = placementOf(raster, crs);
  const [left, top, right, bottom] = windowOf(
    raster,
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
  if (raster.bands > 1)
    warnings.push(warning('caution', 'bedrock-bands', 'The raster has several bands. The first is read.'));
  const depths_m = (await readBlocks(raster, window, blocks)).map(
    toMetres(raster, crs, options.unit, warnings),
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
