import { InputError, inputError } from '../../site/errors.js';
import { phrase } from '../../site/wording.js';
import { extensionOf, foldersIn, readerNamed } from './file-names.js';
import { checkCount, checkFileSize, checkUnzippedSize } from './limits.js';
import { isZip, readerOf } from './identify.js';
import { opened, type OpenFile } from './ranges.js';
import { COMPANION_EXTENSIONS, DATA_EXTENSIONS, READERS } from './readers.js';
import { adviceByName, isUnreadData } from './strangers.js';
import { decodeText, headOf } from './text.js';
import type {
  Companions,
  Contents,
  Dataset,
  FolderReader,
  InputFile,
  NearOptions,
  RangedFile,
  ReadOptions,
  TextReader,
} from './types.js';

/** Indexes and metadata that a GIS leaves beside its data. */
const LITTER =
  /\.(sbn|sbx|qix|qpj|qmd|qml|lyrx?|fbn|fbx|ain|aih|atx|ixs|mxs|csvt|\w{3}\.xml|gpkg-shm|ind|lock)$|(^|[\\/])(\._[^\\/]*|\.DS_Store)$/i;
const MAX_ZIP_DEPTH = 3;
/** More than it takes to tell a format. */
const HEAD_BYTES = 1 << 16;

const baseOf = (name: string): string =>
  name
    .replace(/\.\w+(-wal)?$/, '')
    .normalize()
    .toLowerCase();

/** Which of `names` belong with a file: a Shapefile's other parts, or the .prj beside a drawing or a table. */
export function companionNames(name: string, names: readonly string[]): string[] {
  const wantedBy = (file: string): readonly string[] => readerNamed(file)?.companions ?? [];
  const wanted = wantedBy(name);
  const namesakes = names.filter((each) => baseOf(each) === baseOf(name));
  // The format with more parts keeps them: a drawing beside a Shapefile of its name may be in another grid.
  const taken = namesakes.flatMap((each) => (wantedBy(each).length > wanted.length ? wantedBy(each) : []));
  return namesakes.filter((each) => wanted.includes(extensionOf(each)) && !taken.includes(extensionOf(each)));
}

const isCompanion = (name: string): boolean => COMPANION_EXTENSIONS.includes(extensionOf(name));

/** Whether a file is read for itself, and not as a part of another. */
function isMain(name: string, names: readonly string[]): boolean {
  if (LITTER.test(name)) return false;
  if (!isCompanion(name)) return true;
  const extension = extensionOf(name);
  const owner = READERS.find(({ sharedCompanions }) => sharedCompanions?.includes(extension));
  return (
    owner !== undefined && !names.some((each) => baseOf(each) === baseOf(name) && readerNamed(each) === owner)
  );
}

function missingMain(name: string): InputError {
  const extension = extensionOf(name);
  const { label, extensions } = READERS.find(({ companions }) => companions?.includes(extension)) ?? {};
  const problem =
    !extensions || label === 'Shapefile'
      ? 'This is only a part of a Shapefile. Give the .shp, .dbf and .prj together, or a zip of them.'
      : `This is only a part of a ${label} file. Give the .${extensions[0]} with it, or a zip of them.`;
  return inputError('missing-main-file', problem, { file: name });
}

async function loaded<Read>({
  label,
  install,
  load,
}: {
  label: string;
  install?: string;
  load: () => Promise<Read>;
}): Promise<Read> {
  try {
    return await load();
  } catch (cause) {
    if (!install || cause instanceof InputError) throw cause;
    const problem = `Reading ${label} needs a package that is not installed. Run "npm install ${install}".`;
    throw Object.assign(inputError('reader-not-installed', problem), { cause });
  }
}

async function readText(
  reader: TextReader,
  { name, bytes }: InputFile,
  companions: Companions,
  options: ReadOptions,
): Promise<Contents> {
  const declared = reader.declares?.exec(headOf(bytes))?.[1];
  const read = await loaded(reader);
  const decoded = (part: Uint8Array): ReturnType<typeof decodeText> =>
    decodeText(part, options.encoding, declared);
  const { text, encoding: own } = decoded(bytes);
  const parts = Object.entries(companions).flatMap(([key, part]) => (part ? { key, ...decoded(part) } : []));
  const texts = Object.fromEntries(parts.map((part) => [part.key, part.text]));
  // A .mif has its attributes in its .mid.
  const encoding = parts.find((part) => part.key === 'mid' && part.encoding.guessed)?.encoding ?? own;
  try {
    return { ...(await read({ name, text }, texts, options)), encoding };
  } catch (error) {
    if (!(error instanceof InputError && encoding.guessed)) throw error;
    throw inputError(
      error.code,
      phrase`${error.wording.problem} The text is not UTF-8, so it may also need its encoding to be given.`,
    );
  }
}

/** One call of `readFiles`, with the totals that the limits apply to. */
class Reading {
  private unzipped = 0;
  private features = 0;
  private vertices = 0;

  constructor(
    private readonly options: ReadOptions,
    private readonly nearOptions?: NearOptions,
  ) {}

  async all(given: readonly OpenFile[], depth: number): Promise<Dataset[]> {
    // The tables of a geodatabase may be chosen without their folder.
    const files = given.map((file) =>
      /^a[\da-f]{8}\.[\w.]+$|^(gdb|timestamps)$/i.test(file.name) &&
      given.some(({ name }) => /^\w+\.gdbtable$/i.test(name))
        ? { ...file, name: `File Geodatabase/${file.name}` }
        : file,
    );
    const folders = foldersIn(files.map(({ name }) => name));
    const loose = files.filter(({ name }) => ![...folders.keys()].some((root) => name.startsWith(root)));
    const names = loose.map(({ name }) => name);
    const mains = loose.filter(({ name }) => isMain(name, names));
    const jobs = [
      ...[...folders].map(([root, reader]) => ({
        name: root.slice(0, -1),
        read: () => this.folder(root, reader, files),
      })),
      ...mains.map((file) => ({ name: file.name, read: () => this.one(file, loose, depth) })),
    ];
    if (jobs.length === 0 && files.length > 0) throw missingMain(files[0].name);
    const datasets: Dataset[] = [];
    const failures: InputError[] = [];
    for (const { name, read } of jobs) {
      try {
        datasets.push(...(await read()));
      } catch (error) {
        failures.push(explained(error, name));
        if (depth === 0) break;
      }
    }
    // One bad file does not sink a zip.
    if (failures.length > 0 && (depth === 0 || datasets.length === 0)) throw failures[0];
    datasets[0]?.notes.push(...failures.map(({ message }) => `A file was left out. ${message}`));
    return datasets;
  }

  private async one(file: OpenFile, beside: readonly OpenFile[], depth: number): Promise<Dataset[]> {
    const names = companionNames(
      file.name,
      beside.map(({ name }) => name),
    );
    const parts = beside.filter(({ name }) => names.includes(name));
    const near = await this.near(file, parts);
    if (near) return [this.dataset(file.name, near)];

    const companions = Object.fromEntries(parts.map(({ name, bytes }) => [extensionOf(name), bytes]));
    if (isZip(file.bytes)) return this.zip(file, depth);
    const reader = readerOf(file);
    const contents =
      'mark' in reader
        ? await (
            await loaded(reader)
          )(file, companions, this.options)
        : await readText(reader, file, companions, this.options);
    return [this.dataset(file.name, contents)];
  }

  private async near(file: OpenFile, parts: readonly OpenFile[]): Promise<Contents | undefined> {
    if (!this.nearOptions) return undefined;
    const head = { name: file.name, bytes: file.read(0, HEAD_BYTES) };
    const read = isZip(head.bytes) ? undefined : await readerOf(head).loadNear?.();
    return read?.(
      file,
      Object.fromEntries(parts.map((part) => [extensionOf(part.name), part])),
      this.nearOptions,
    );
  }

  private async folder(root: string, reader: FolderReader, files: readonly InputFile[]): Promise<Dataset[]> {
    const members = files.flatMap((file) =>
      file.name.startsWith(root) ? { name: file.name.slice(root.length), bytes: file.bytes } : [],
    );
    return [this.dataset(root.slice(0, -1), await (await loaded(reader))(members, {}, this.options))];
  }

  private async zip(file: InputFile, depth: number): Promise<Dataset[]> {
    if (depth >= MAX_ZIP_DEPTH)
      throw inputError('zip-too-deep', 'The zips are nested too deeply. Unzip them first.');
    const entries = (await import('./zip.js')).listZip(file.bytes);
    const pathOf = ({ name }: { name: string }): string => `${file.name}/${name}`;
    const roots = [...foldersIn(entries.map(pathOf)).keys()];
    const data = entries.filter(
      (entry) =>
        DATA_EXTENSIONS.includes(extensionOf(entry.name)) ||
        roots.some((root) => pathOf(entry).startsWith(root)),
    );
    const advice = data.length > 0 ? undefined : adviceFor([file, ...entries].map(({ name }) => name));
    if (advice) throw inputError('unsupported-format', advice);
    const mains = data.length > 0 ? data : entries.filter(({ name }) => /\.(txt|xml)$/i.test(name));
    const bases = new Set(mains.map(({ name }) => baseOf(name)));
    const parts = entries.filter(
      ({ name }) => isCompanion(name) && (bases.has(baseOf(name)) || !isMain(name, [])),
    );
    const wanted = [...new Set([...mains, ...parts])];
    this.unzipped += wanted.reduce((sum, { size }) => sum + size, 0);
    checkUnzippedSize(this.unzipped);

    if (wanted.length === 0)
      throw inputError(
        'unsupported-format',
        `The zip holds no file that Settlemap reads (${DATA_EXTENSIONS.join(', ')}).`,
      );
    const members = wanted.map((entry) => opened({ name: pathOf(entry), bytes: entry.read() }));
    const datasets = await this.all(members, depth + 1);
    // One with the name of a file that was read is a copy in another format.
    for (const { name } of entries.filter((each) => isUnreadData(each.name) && !bases.has(baseOf(each.name))))
      datasets[0]?.notes.push(`A file was left out. ${pathOf({ name })}: ${adviceByName(name)}`);
    return datasets;
  }

  private dataset(name: string, contents: Contents): Dataset {
    for (const { features, vertices } of contents.layers) {
      checkCount('features', (this.features += features.length));
      checkCount('vertices', (this.vertices += vertices));
    }
    return { isSite: false, notes: [], ...contents, name };
  }
}

/** For a zip with no data that is read. Pictures and papers come with anything, and say nothing of the rest. */
function adviceFor(names: string[]): string | undefined {
  if (names.includes('content.xml') || names.includes('xl/workbook.bin'))
    return 'Save this spreadsheet as .xlsx or CSV.';
  const hasText = names.some((name) => extensionOf(name) === 'txt');
  return names
    .filter((name) => !hasText || !/\.(png|jpe?g|tiff?)$/i.test(name))
    .map(adviceByName)
    .find(Boolean);
}

/** Readers trust a file's structure, so reading past its end or into a missing member means that it is damaged. */
function explained(error: unknown, file: string): InputError {
  if (error instanceof InputError) return error.at({ file });
  if (error instanceof TypeError && /import|module/i.test(error.message)) throw error;
  const damaged = inputError(
    'damaged-file',
    'The file is damaged or cut short. Download or export it again.',
    { file },
  );
  return Object.assign(damaged, { cause: error });
}

/** Reads whatever was dropped or named: loose Shapefile parts go together, and each file in a zip is a dataset. */
export async function readFiles(
  files: readonly (InputFile | RangedFile)[],
  options: ReadOptions = {},
): Promise<Dataset[]> {
  const all = files.map(opened);
  for (const { name, size } of all) checkFileSize(name, size);
  return new Reading(options).all(all, 0);
}

/** The same, but formats that can be sifted give only the features near a site, and may be of any size. */
export async function readFilesNear(
  files: readonly (InputFile | RangedFile)[],
  options: NearOptions,
): Promise<Dataset[]> {
  return new Reading(options, options).all(files.map(opened), 0);
}
