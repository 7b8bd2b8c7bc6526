import { inputError, type InputError } from '../../../site/errors.js';
import { readGeoPackageLayers } from '../geopackage.js';
import { checkCount, LIMITS } from '../limits.js';
import type { InputFile, InputLayer } from '../types.js';
import { startEngine, type Engine } from './engine.js';

export interface LayerInfo {
  name: string;
  fields: { name: string }[];
  geometryFields: { name: string; type: string }[];
  featureCount?: number;
  features?: { fid?: number; properties: Record<string, unknown> }[];
}

export interface Opening {
  /** For messages. */
  label: string;
  /** The only driver that may open it: others follow links that a file gives them. */
  driver: string;
  files: readonly InputFile[];
  /** The file or folder among `files` to open. */
  path: string;
  isRaster?: boolean;
  options?: string[];
  config?: Record<string, string>;
}

export const INPUT_FOLDER = '/input/';
const VECTOR_WITH_ERRORS = 0x04 | 0x40;
const RASTER_WITH_ERRORS = 0x02 | 0x40;
/** Sources have columns called fid and geom of their own. */
const [ROW, SHAPE] = ['settlemap_row', 'settlemap_shape'];
const TO_GEOPACKAGE = `-f GPKG -forceNullable -dim XY -nlt GEOMETRY -lco SPATIAL_INDEX=NO -lco FID=${ROW} -lco GEOMETRY_NAME=${SHAPE}`;
/** After such an error GDAL ends the layer early, and still reports success. */
const STOPS_READING = /parsing|reading|read failed|EOF|corrupt/i;
const BEST_GEOMETRY = [/polygon|surface/i, /line|curve/i, /^(?!.*point)/i];

export const encoded = (name: string, text: string): InputFile => ({
  name,
  bytes: new TextEncoder().encode(text),
});

const quoted = (name: string): string => `"${name.replace(/["\\]/g, '\\$&')}"`;

/** A dataset that GDAL has open. Its memory goes when it does, so nothing is freed by hand. */
export class GdalDataset {
  private handle = 0;
  private outputs = 0;

  private constructor(
    private readonly engine: Engine,
    private readonly label: string,
    private readonly messages: string[],
  ) {}

  static async open({
    label,
    driver,
    files,
    path,
    isRaster,
    options = [],
    config,
  }: Opening): Promise<GdalDataset> {
    const messages: string[] = [];
    const engine = await startEngine((line) => messages.push(line));
    for (const { name, bytes } of files) {
      engine.FS.mkdirTree((INPUT_FOLDER + name).replace(/\/[^/]*$/, ''));
      engine.FS.writeFile(INPUT_FOLDER + name, bytes, { canOwn: true });
    }
    const dataset = new GdalDataset(engine, label, messages);
    for (const pair of Object.entries({ CPL_TMPDIR: '/tmp', ...config }))
      dataset.call('CPLSetConfigOption', ...pair);
    dataset.call('GDALAllRegister');
    const [drivers, settings] = [dataset.list([driver]), dataset.list(options)];
    dataset.handle = dataset.call(
      'GDALOpenEx',
      INPUT_FOLDER + path,
      isRaster ? RASTER_WITH_ERRORS : VECTOR_WITH_ERRORS,
      drivers,
      settings,
      0,
    );
    if (!dataset.handle) throw dataset.failure();
    return dataset;
  }

  /** What went wrong without stopping GDAL, which may have cost features. */
  get notes(): string[] {
    const [first] = this.errors();
    return first
      ? [`Part of the ${this.label} could not be read, so features may be missing (${first}).`]
      : [];
  }

  /** As ogrinfo -json says. */
  describe(...flags: string[]): LayerInfo[] {
    const options = this.call('GDALVectorInfoOptionsNew', this.list(['-json', '-noextent', ...flags]), 0);
    const text = this.call('GDALVectorInfo', this.handle, options);
    if (!text) throw this.failure();
    return (JSON.parse(this.engine.UTF8ToString(text)) as { layers: LayerInfo[] }).layers;
  }

  /** The layers that ogr2ogr gives with these flags, by way of a GeoPackage. */
  async translate(...flags: string[]): Promise<InputLayer[]> {
    const output = `/tmp/${this.outputs++}.gpkg`;
    const words = [...TO_GEOPACKAGE.split(' '), '-limit', String(LIMITS.features + 1), ...flags];
    const options = this.call('GDALVectorTranslateOptionsNew', this.list(words), 0);
    const result = this.call('GDALVectorTranslate', output, 0, 1, this.pointers([this.handle]), options, 0);
    if (!result || this.errors().some((each) => STOPS_READING.test(each))) throw this.failure();
    this.call('GDALClose', result);
    const bytes = this.engine.FS.readFile(output);
    this.engine.FS.unlink(output);
    return readGeoPackageLayers(bytes, ROW);
  }

  /** The files of the folder that ogr2ogr writes with these flags. */
  saveAs(label: string, folder: string, flags: string[]): InputFile[] {
    const output = `/tmp/${folder}`;
    const options = this.call('GDALVectorTranslateOptionsNew', this.list(flags), 0);
    const result = this.call('GDALVectorTranslate', output, 0, 1, this.pointers([this.handle]), options, 0);
    if (result) this.call('GDALClose', result);
    const [reason] = this.errors();
    if (!result || reason)
      throw inputError(
        'cannot-write',
        `The ${label} could not be written${reason ? ` (${reason})` : ''}. Export a GeoPackage instead.`,
      );
    const { FS } = this.engine;
    return FS.readdir(output).flatMap((name) =>
      name.startsWith('.') ? [] : { name, bytes: FS.readFile(`${output}/${name}`) },
    );
  }

  /** Every layer that has shapes. Of several geometries, an outline comes before a line or a point. */
  async layers(...flags: string[]): Promise<InputLayer[]> {
    const spatial = this.describe().filter(({ geometryFields }) => geometryFields.length > 0);
    checkCount(
      'features',
      spatial.reduce((sum, { featureCount = 0 }) => sum + featureCount, 0),
    );
    const layers: InputLayer[] = [];
    for (const { name, fields, geometryFields: shapes, featureCount = 0 } of spatial) {
      const best =
        BEST_GEOMETRY.flatMap((kind) => shapes.filter(({ type }) => kind.test(type)))[0] ?? shapes[0];
      const select =
        shapes.length > 1 ? ['-select', [...fields, best].map((each) => quoted(each.name)).join()] : [];
      // A name of our own, as GeoPackage reserves some.
      const [layer] = await this.translate(...flags, ...select, '-nln', 'layer', name);
      if (layer.features.length < featureCount) throw this.failure();
      if (shapes.length > 1)
        layer.notes.push(`It has ${shapes.length} geometries, and "${best.name}" was read.`);
      layers.push({ ...layer, name });
    }
    return layers;
  }

  /** As gdalinfo -json says. */
  describeRaster(): unknown {
    const options = this.call('GDALInfoOptionsNew', this.list(['-json']), 0);
    const text = this.call('GDALInfo', this.handle, options);
    if (!text) throw this.failure();
    return JSON.parse(this.engine.UTF8ToString(text));
  }

  /** The cells that gdal_translate gives with these flags, one band after another. */
  cells(...flags: string[]): Float32Array {
    const output = '/tmp/cells.bin';
    const words = [...'-of ENVI -co INTERLEAVE=BSQ -ot Float32 -a_nodata none'.split(' '), ...flags];
    const options = this.call('GDALTranslateOptionsNew', this.list(words), 0);
    const result = this.call('GDALTranslate', output, this.handle, options, 0);
    if (!result) throw this.failure();
    this.call('GDALClose', result);
    return new Float32Array(this.engine.FS.readFile(output).buffer);
  }

  private errors(): string[] {
    return this.messages
      .filter((line) => line.startsWith('ERROR'))
      .map((line) =>
        line
          .replace(/^ERROR \d+: |\.$/g, '')
          .replaceAll(INPUT_FOLDER, '')
          .slice(0, 200),
      );
  }

  private failure(): InputError {
    // Some name only a line of GDAL's source.
    const reason = this.errors().find((each) => !each.includes('.cpp'));
    return inputError(
      'damaged-file',
      `The ${this.label} is damaged or not whole${reason ? ` (${reason})` : ''}. Download or export it again.`,
    );
  }

  private call(name: string, ...values: (string | number)[]): number {
    const types = values.map((value) => typeof value);
    return this.engine.ccall(name, 'number', types, values) >>> 0;
  }

  private allocate(bytes: number): number {
    // oxlint-disable-next-line no-underscore-dangle -- Emscripten's name
    return this.engine._malloc(bytes);
  }

  /** A C array that ends with a null. */
  private pointers(values: number[]): number {
    const start = this.allocate(4 * (values.length + 1));
    [...values, 0].forEach((value, i) => this.engine.setValue(start + 4 * i, value, '*'));
    return start;
  }

  private list(texts: string[]): number {
    return this.pointers(
      texts.map((text) => {
        const room = this.engine.lengthBytesUTF8(text) + 1;
        const pointer = this.allocate(room);
        this.engine.stringToUTF8(text, pointer, room);
        return pointer;
      }),
    );
  }
}
