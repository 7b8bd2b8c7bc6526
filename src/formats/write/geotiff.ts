import type { Crs } from '../../geo/crs/crs.js';
import { ByteWriter } from './bytes.js';
import { prjText } from './grid.js';
import { NO_DATA, TILE, type Raster } from './raster.js';

// TIFF 6.0 with deflated tiles, and GeoTIFF 1.0. The geotiff package writes one uncompressed block, which for
// a long corridor would be its whole bounding box.

type Bytes = Uint8Array<ArrayBuffer>;
type TagType = keyof typeof TAG_TYPES;
type Tag = [code: number, type: TagType, values: ArrayLike<number>];

const TAG_TYPES = {
  text: { code: 2, size: 1, put: 'uint8' },
  short: { code: 3, size: 2, put: 'uint16' },
  long: { code: 4, size: 4, put: 'uint32' },
  double: { code: 12, size: 8, put: 'float64' },
} as const;

const USER_DEFINED = 32767;
/** Floats hardly repeat, so a longer search for matches saves next to nothing. */
const QUICKEST = { level: 1 };

/** The platform's own deflate is quicker than a script's, and in Node it runs beside the sampling. */
async function deflate(values: Float32Array<ArrayBuffer>): Promise<Bytes> {
  // Node has the same zlib behind its streams, which take longer to load than a small raster takes to pack.
  const zlib = globalThis.process?.getBuiltinModule?.('zlib');
  if (zlib) {
    return new Promise((resolve, reject) =>
      zlib.deflate(values, QUICKEST, (error, packed) =>
        error ? reject(error) : resolve(new Uint8Array(packed)),
      ),
    );
  }
  const stream = new CompressionStream('deflate');
  const writer = stream.writable.getWriter();
  const [packed] = await Promise.all([
    new Response(stream.readable).arrayBuffer(),
    writer.write(new Uint8Array(values.buffer)),
    writer.close(),
  ]);
  return new Uint8Array(packed);
}

/** Stored in the file, because a program that estimates them from a few tiles can miss every pit. */
class Statistics {
  private least = 0;
  private greatest = 0;
  private sum = 0;
  private squares = 0;

  constructor(private count: number) {}

  add(values: Float32Array): void {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value === 0) continue;
      if (value === NO_DATA) {
        this.count--;
        continue;
      }
      if (value < this.least) this.least = value;
      if (value > this.greatest) this.greatest = value;
      this.sum += value;
      this.squares += value * value;
    }
  }

  metadata(): string {
    const mean = this.sum / this.count;
    const figures = {
      MINIMUM: this.least,
      MAXIMUM: this.greatest,
      MEAN: mean,
      STDDEV: Math.sqrt(this.squares / this.count - mean ** 2),
    };
    return [
      '<GDALMetadata>',
      '<Item name="DESCRIPTION" sample="0" role="description">settlement_mm</Item>',
      '<Item name="UNITTYPE" sample="0" role="unittype">mm</Item>',
      ...Object.entries(figures).map(
        ([name, value]) => `<Item name="STATISTICS_${name}" sample="0">${value}</Item>`,
      ),
      '</GDALMetadata>',
    ].join('');
  }
}

/** Every tile outside `raster.moved` points at one shared block of zeros. */
export async function geotiffChunks(
  raster: Raster,
  sample: (tile: number) => Float32Array<ArrayBuffer>,
): Promise<Bytes[]> {
  const statistics = new Statistics(raster.width * raster.height);
  const packing = [deflate(new Float32Array(TILE * TILE))];
  for (const tile of raster.moved) {
    const values = sample(tile);
    statistics.add(values);
    packing.push(deflate(values));
    // Waiting for an earlier tile bounds the memory held, and lets a page stay responsive.
    await packing.at(-8);
  }
  const blocks = await Promise.all(packing);

  const count = raster.tilesAcross * raster.tilesDown;
  const [offsets, sizes] = [new Uint32Array(count), new Uint32Array(count).fill(blocks[0].length)];
  const tags = tagsOf(raster, offsets, sizes, statistics.metadata());
  let offset = tags.reduce((sum, tag) => sum + overflowBytes(tag), directoryEnd(tags));
  const headBytes = offset;
  offsets.fill(offset);
  raster.moved.forEach((tile, index) => {
    offset += blocks[index].length;
    offsets[tile] = offset;
    sizes[tile] = blocks[index + 1].length;
  });
  return [head(tags, headBytes), ...blocks];
}

function ascii(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\0`);
}

function tagsOf(raster: Raster, offsets: Uint32Array, sizes: Uint32Array, metadata: string): Tag[] {
  return [
    [256, 'long', [raster.width]],
    [257, 'long', [raster.height]],
    [258, 'short', [32]], // Bits a sample
    [259, 'short', [8]], // Deflate
    [262, 'short', [1]], // Black is zero
    [277, 'short', [1]], // One band
    [284, 'short', [1]], // One plane
    [322, 'short', [TILE]],
    [323, 'short', [TILE]],
    [324, 'long', offsets],
    [325, 'long', sizes],
    [339, 'short', [3]], // Floating point
    [33550, 'double', [...raster.cell, 0]],
    [33922, 'double', [0, 0, 0, raster.west, raster.north, 0]],
    ...gridTags(raster.crs),
    [42112, 'text', ascii(metadata)],
    [42113, 'text', ascii(String(NO_DATA))],
  ];
}

/** An EPSG grid goes by its code. Any other goes as WKT in a citation, which is how ArcGIS and GDAL pass one. */
function gridTags(crs: Crs): Tag[] {
  const [MODEL, RASTER, GEOGRAPHIC, PROJECTED, CITATION, TEXTS] = [1024, 1025, 2048, 3072, 3073, 34737];
  const directory = (...keys: number[][]): Tag => [34735, 'short', [1, 1, 0, keys.length, ...keys.flat()]];
  const cellsAreAreas = [RASTER, 0, 1, 1];
  if (crs.epsg && crs.epsg < USER_DEFINED) {
    const [model, key] = crs.geographic ? [2, GEOGRAPHIC] : [1, PROJECTED];
    return [directory([MODEL, 0, 1, model], cellsAreAreas, [key, 0, 1, crs.epsg])];
  }
  const citation = ascii(`ESRI PE String = ${prjText(crs)}|`);
  return [
    directory([MODEL, 0, 1, USER_DEFINED], cellsAreAreas, [CITATION, TEXTS, citation.length - 1, 0]),
    [TEXTS, 'text', citation],
  ];
}

function directoryEnd(tags: Tag[]): number {
  return 14 + 12 * tags.length;
}

/** Values of over four bytes follow the directory, each at an even offset. */
function overflowBytes([, type, values]: Tag): number {
  const bytes = TAG_TYPES[type].size * values.length;
  return bytes > 4 ? bytes + (bytes % 2) : 0;
}

function valueBytes([, type, values]: Tag): Bytes {
  const { size, put } = TAG_TYPES[type];
  const out = new ByteWriter(size * values.length);
  for (let i = 0; i < values.length; i++) out[put](values[i]);
  return out.bytes;
}

function head(tags: Tag[], size: number): Bytes {
  const out = new ByteWriter(size).copy([0x49, 0x49, 42, 0]).uint32(8).uint16(tags.length);
  let offset = directoryEnd(tags);
  for (const tag of tags) {
    const [code, type, values] = tag;
    out.uint16(code).uint16(TAG_TYPES[type].code).uint32(values.length);
    if (overflowBytes(tag)) out.uint32(offset);
    else out.copy(valueBytes(tag), 4);
    offset += overflowBytes(tag);
  }
  out.uint32(0);
  for (const tag of tags.filter(overflowBytes)) out.copy(valueBytes(tag), overflowBytes(tag));
  return out.bytes;
}
