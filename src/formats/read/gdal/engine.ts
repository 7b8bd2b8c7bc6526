import { inputError, type InputError } from '../../../site/errors.js';
import { GDAL_FILES, GDAL_PACKAGE, servedAs } from './files.js';

// This starts gdal3.js's WebAssembly without its JavaScript wrapper, which mounts the real folder of each file.
// So GDAL sees only the files that are copied into its memory, and it is built with no sockets.

/** The part of Emscripten's module that is used. */
export interface Engine {
  FS: {
    mkdirTree(path: string): void;
    writeFile(path: string, bytes: Uint8Array, options: { canOwn: boolean }): void;
    readFile(path: string): Uint8Array;
    readdir(path: string): string[];
    unlink(path: string): void;
  };
  ccall(name: string, returns: 'number', types: string[], values: unknown[]): number;
  UTF8ToString(pointer: number): string;
  stringToUTF8(text: string, pointer: number, room: number): void;
  lengthBytesUTF8(text: string): number;
  setValue(pointer: number, value: number, type: '*'): void;
  _malloc(bytes: number): number;
}

interface Parts {
  start: (settings: object) => Promise<Engine>;
  wasm: WebAssembly.Module;
  data: ArrayBuffer;
}

const ENVIRONMENT = { PROJ_LIB: '/usr/share/proj', GDAL_DATA: '/usr/share/gdal', GDAL_NUM_THREADS: '0' };
/** A schema could name one of these, and wait on the terminal or read for ever. */
const DEVICES = ['stdin', 'tty', 'tty1', 'random', 'urandom'];

let ownUrl: string | undefined;
let parts: Promise<Parts> | undefined;

/** For a page that serves GDAL's three files from a folder of its own. */
export function setGdalUrl(folder: string): void {
  ownUrl = folder.replace(/\/?$/, '/');
  parts = undefined;
}

async function partsOnDisk(): Promise<Parts> {
  const require = process.getBuiltinModule('module').createRequire(import.meta.url);
  const read = (path: string): ArrayBuffer =>
    new Uint8Array(process.getBuiltinModule('fs').readFileSync(require.resolve(path))).buffer;
  const start = require(GDAL_FILES.script) as Parts['start'];
  return { start, wasm: await WebAssembly.compile(read(GDAL_FILES.wasm)), data: read(GDAL_FILES.data) };
}

async function fetched(path: string): Promise<ArrayBuffer> {
  // In a variable, or a bundler would look for the file.
  const here = import.meta.url;
  const url = ownUrl ? ownUrl + path.replace(/.*\//, '') : new URL(`../${servedAs(path)}`, here).href;
  const failed = (): InputError =>
    inputError(
      'gdal-not-loaded',
      `This format needs ${url}, which did not load. Check the connection and try again.`,
    );
  const response = await fetch(url).catch(() => undefined);
  // Some servers answer any unknown address with their front page.
  if (response?.status === 404 || response?.headers.get('content-type')?.includes('html'))
    throw inputError(
      'reader-not-installed',
      `This format needs GDAL, which this copy of Settlemap does not have. Whoever runs it can add it with "npm install ${GDAL_PACKAGE}". Or save the layer as a GeoPackage in QGIS.`,
    );
  if (!response?.ok) throw failed();
  return response.arrayBuffer().catch(() => Promise.reject(failed()));
}

async function partsOnServer(): Promise<Parts> {
  const [script, wasm, data] = await Promise.all(
    [GDAL_FILES.script, GDAL_FILES.wasm, GDAL_FILES.data].map(fetched),
  );
  const url = URL.createObjectURL(new Blob([script, ';export default CModule'], { type: 'text/javascript' }));
  try {
    const glue = (await import(/* @vite-ignore */ /* webpackIgnore: true */ url)) as {
      default: Parts['start'];
    };
    return { start: glue.default, wasm: await WebAssembly.compile(wasm), data };
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** Fails where GDAL is not installed. */
export function loadGdal(): Promise<Parts> {
  const inNode = typeof globalThis.process?.getBuiltinModule === 'function';
  return (parts ??= (inNode ? partsOnDisk() : partsOnServer()).catch((error: unknown) => {
    parts = undefined;
    throw error;
  }));
}

/** A GDAL with an empty memory. Nothing of one file is left for the next, and a crash harms no other. */
export async function startEngine(onMessage: (line: string) => void): Promise<Engine> {
  const { start, wasm, data } = await loadGdal();
  const engine = await new Promise<Engine>((resolve, reject) => {
    start({
      print: onMessage,
      printErr: onMessage,
      stdin: () => null,
      getPreloadedPackage: () => data,
      preRun: [({ ENV }: { ENV: object }) => Object.assign(ENV, ENVIRONMENT)],
      instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
        WebAssembly.instantiate(wasm, imports).then(receive, reject);
        return {};
      },
    }).then(resolve, reject);
  });
  for (const device of DEVICES) engine.FS.unlink(`/dev/${device}`);
  return engine;
}
