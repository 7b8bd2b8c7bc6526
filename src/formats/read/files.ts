import { InputError } from '../../site/errors.js';
import { checkCount, checkFileSize, checkUnzippedSize } from './limits.js';
import { extensionOf, isShp, isZip, readSingleFile } from './formats.js';
import type { Contents, InputFile, ReadOptions, Dataset } from './types.js';

const COMPANIONS = ['dbf', 'shx', 'prj', 'cpg'];
const DATA = [
  'geojson',
  'json',
  'geojsonl',
  'shp',
  'gpkg',
  'kml',
  'kmz',
  'dxf',
  'fgb',
  'csv',
  'tsv',
  'xlsx',
  'zip',
];
/** Indexes and metadata that a GIS leaves beside its data. */
const LITTER =
  /\.(sbn|sbx|qix|qpj|qmd|qml|lyrx?|fbn|fbx|ain|aih|atx|ixs|mxs|csvt|\w{3}\.xml|gpkg-(wal|shm))$|(^|[\\/])(\._[^\\/]*|\.DS_Store)$/i;
const MAX_ZIP_DEPTH = 3;

const baseOf = (name: string): string =>
  name
    .replace(/\.\w+$/, '')
    .normalize()
    .toLowerCase();

/** Which of `names` belong with a file: a Shapefile's other parts, or the .prj beside a drawing or a table. */
export function companionNames(name: string, names: readonly string[]): string[] {
  const extension = extensionOf(name);
  const wanted = extension === 'shp' ? COMPANIONS : ['dxf', 'csv'].includes(extension) ? ['prj'] : [];
  const namesakes = names.filter((each) => baseOf(each) === baseOf(name));
  // A .prj beside a Shapefile is the Shapefile's: a drawing of the same name may be in another grid.
  if (extension !== 'shp' && namesakes.some((each) => extensionOf(each) === 'shp')) return [];
  return namesakes.filter((each) => wanted.includes(extensionOf(each)));
}

/** One call of `readFiles`, with the totals that the limits apply to. */
class Reading {
  private unzipped = 0;
  private features = 0;
  private vertices = 0;

  constructor(private readonly options: ReadOptions) {}

  async all(files: readonly InputFile[], depth: number): Promise<Dataset[]> {
    const mains = files.filter(({ name }) => !COMPANIONS.includes(extensionOf(name)) && !LITTER.test(name));
    if (mains.length === 0 && files.length > 0) {
      const problem =
        'This is only a part of a Shapefile. Give the .shp, .dbf and .prj together, or a zip of them.';
      throw new InputError(problem, { file: files[0].name });
    }
    const sources: Dataset[] = [];
    const failures: InputError[] = [];
    for (const file of mains) {
      try {
        sources.push(...(await this.one(file, files, depth)));
      } catch (error) {
        failures.push(explained(error, file.name));
        if (depth === 0) break;
      }
    }
    // One bad file does not sink a zip.
    if (failures.length > 0 && (depth === 0 || sources.length === 0)) throw failures[0];
    sources[0]?.notes.push(...failures.map(({ message }) => `A file was left out. ${message}`));
    return sources;
  }

  private async one(file: InputFile, beside: readonly InputFile[], depth: number): Promise<Dataset[]> {
    const names = companionNames(
      file.name,
      beside.map(({ name }) => name),
    );
    const companions = Object.fromEntries(
      beside.filter(({ name }) => names.includes(name)).map(({ name, bytes }) => [extensionOf(name), bytes]),
    );
    if (isZip(file.bytes)) return this.zip(file, depth);
    const contents = isShp(file.bytes)
      ? await (await import('./shapefile.js')).readShapefile(file, companions, this.options)
      : await readSingleFile(file, companions.prj, this.options);
    return [this.source(file.name, contents)];
  }

  private async zip(file: InputFile, depth: number): Promise<Dataset[]> {
    if (depth >= MAX_ZIP_DEPTH) throw new InputError('The zips are nested too deeply. Unzip them first.');
    const entries = (await import('./zip.js')).listZip(file.bytes);
    const isWorkbook = entries.some(({ name }) => /^xl\/workbook\.xml$/i.test(name));
    const data = entries.filter(({ name }) => DATA.includes(extensionOf(name)));
    const mains = data.length > 0 ? data : entries.filter(({ name }) => extensionOf(name) === 'txt');
    const parts = entries.filter(({ name }) => COMPANIONS.includes(extensionOf(name)));
    const wanted = isWorkbook ? entries : [...mains, ...parts];
    this.unzipped += wanted.reduce((sum, { size }) => sum + size, 0);
    checkUnzippedSize(this.unzipped);

    if (isWorkbook)
      return [this.source(file.name, await (await import('./xlsx.js')).readXlsx(entries, this.options))];
    if (wanted.length === 0) throw new InputError(whyEmpty(entries.map(({ name }) => name)));
    return this.all(
      wanted.map(({ name, read }) => ({ name: `${file.name}/${name}`, bytes: read() })),
      depth + 1,
    );
  }

  private source(name: string, contents: Contents): Dataset {
    for (const { features, vertices } of contents.layers) {
      checkCount('features', (this.features += features.length));
      checkCount('vertices', (this.vertices += vertices));
    }
    return { isSite: false, notes: [], ...contents, name };
  }
}

function whyEmpty(names: string[]): string {
  if (names.some((name) => name.endsWith('.gdbtable')))
    return 'This is a file geodatabase. Export the layer as a GeoPackage or a Shapefile.';
  if (names.includes('content.xml') || names.includes('xl/workbook.bin'))
    return 'Save this spreadsheet as .xlsx or CSV.';
  return `The zip holds no file that Settlemap reads (${DATA.join(', ')}).`;
}

/** Readers trust a file's structure, so reading past its end or into a missing member means that it is damaged. */
function explained(error: unknown, file: string): InputError {
  if (error instanceof InputError) return new InputError(error.problem, { file, ...error.place });
  if (error instanceof TypeError && /import|module/i.test(error.message)) throw error;
  const damaged = new InputError('The file is damaged or cut short. Download or export it again.', { file });
  return Object.assign(damaged, { cause: error });
}

/** Reads whatever was dropped or named: loose Shapefile parts go together, and each file in a zip is a source. */
export async function readFiles(files: readonly InputFile[], options: ReadOptions = {}): Promise<Dataset[]> {
  for (const { name, bytes } of files) checkFileSize(name, bytes.length);
  return new Reading(options).all(files, 0);
}
