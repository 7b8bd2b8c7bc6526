import type { Database, InitSqlJsStatic, SqlJsStatic } from 'sql.js';
import bundledUrl from 'sql.js/dist/sql-wasm-browser.wasm?url&no-inline';
import { inputError } from '../site/errors.js';
import type { RangedFile } from './read/types.js';

let ownUrl: string | undefined;
let engine: Promise<SqlJsStatic> | undefined;

/** For a page that serves SQLite's wasm file from an address of its own. */
export function setSqliteUrl(url: string): void {
  ownUrl = url;
  engine = undefined;
}

/** A build puts the file beside this module; where none did, the installed package has it. */
function wasmOnDisk(): BufferSource {
  const { existsSync, readFileSync } = process.getBuiltinModule('fs');
  const here = import.meta.url;
  const built = new URL(bundledUrl.startsWith('file:') ? bundledUrl : bundledUrl.replace(/.*\//, ''), here);
  if (existsSync(built)) return readFileSync(built);
  const installed = process.getBuiltinModule('module').createRequire(here);
  return readFileSync(installed.resolve('sql.js/dist/sql-wasm-browser.wasm'));
}

async function wasmOnServer(): Promise<BufferSource> {
  const url = ownUrl ?? bundledUrl;
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response.arrayBuffer();
  throw inputError(
    'sqlite-not-loaded',
    `GeoPackages need ${url}, which did not load. Check the connection and try again.`,
  );
}

async function load(): Promise<SqlJsStatic> {
  // The browser build asks nothing of Node, so it runs anywhere and every bundler takes it as it is.
  // @ts-expect-error: only the package's main entry has types.
  const glue = import('sql.js/dist/sql-wasm-browser.js') as Promise<{ default: InitSqlJsStatic }>;
  const inNode = typeof globalThis.process?.getBuiltinModule === 'function';
  const module = await WebAssembly.compile(inNode ? wasmOnDisk() : await wasmOnServer());
  return (await glue).default({
    instantiateWasm(imports, receive) {
      void WebAssembly.instantiate(module, imports).then(receive);
      return {};
    },
  });
}

/** An SQLite database in memory: a copy of `bytes`, or an empty one. The caller closes it. */
export async function openDatabase(bytes?: Uint8Array): Promise<Database> {
  engine ??= load().catch((error: unknown) => {
    engine = undefined;
    throw error;
  });
  return new (await engine).Database(bytes);
}

/**
 * A database that is read a page at a time, and must not be written. The pinned sql.js keeps `slice` of the bytes that
 * it is given, and then only asks that for subarrays, so a stand-in for them can go to the file.
 */
export function openInPlace({ size, read }: RangedFile): Promise<Database> {
  const pages = { length: size, subarray: read, slice: () => pages };
  return openDatabase(pages as unknown as Uint8Array);
}

/** A table's or a column's name, safe to put in a statement. */
export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
