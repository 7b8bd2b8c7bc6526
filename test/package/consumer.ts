import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { ROOT } from '../support/cli.js';

export const INSTALL_TIMEOUT_MS = 900_000;

/** A user's shell has none of the settings that npm and Vitest pass down. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV$|VITEST)/.test(name),
  ),
);

/** A program's standard output. A failure carries everything that it printed. */
export function run(cwd: string, program: string, ...words: string[]) {
  return new Promise<string>((resolve, reject) => {
    execFile(program, words, { cwd, env, maxBuffer: 1 << 26 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

export const install = (project: string, ...words: string[]) =>
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...words);

/** The path of a tarball of the checkout as it is built. */
export async function pack(folder: string) {
  const name = await run(ROOT, 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', folder);
  return join(folder, name.trim());
}

export async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: () => server.close().closeAllConnections(),
  };
}

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
};

/** A plain file server, open to other origins as a CDN is. */
export function serveFolder(folder: string) {
  return listen(({ url = '/' }, response) => {
    const path = join(folder, new URL(url, 'http://localhost').pathname);
    response.setHeader('access-control-allow-origin', '*');
    if (!existsSync(path) || !statSync(path).isFile()) return void response.writeHead(404).end();
    response.writeHead(200, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' });
    response.end(readFileSync(path));
  });
}

/** What `tsc --strict` says of some files, which are written into a project. */
export function typeErrors(project: string, files: Record<string, string>, ...flags: string[]) {
  for (const [name, code] of Object.entries(files)) writeFileSync(join(project, name), code);
  const strictly = '--ignoreConfig --noEmit --strict --skipLibCheck --target es2023 --module preserve'.split(
    ' ',
  );
  return run(
    project,
    join(ROOT, 'node_modules/.bin/tsc'),
    ...strictly,
    ...flags,
    ...Object.keys(files),
  ).catch(String);
}

/** The fenced code on a page that imports the package. */
export function snippetsOf(page: string) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```[jt]s\n([^]*?)^```/gm)]
    .map(([, code]) => code)
    .filter((code) => code.includes("from 'settlemap"));
}

export const needsMap = (code: string) => /settlemap\/(maplibre|deck)/.test(code);
export const nodeSnippets = (page: string) => snippetsOf(page).filter((code) => !needsMap(code));
