import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join, sep } from 'node:path';
import { GDAL_FILES, servedAs } from '../formats/read/gdal/files.js';
import { parseJson } from '../formats/read/json.js';
import { decodeText } from '../formats/read/text.js';
import { inputError, within } from '../site/errors.js';
import { isRecord } from '../site/features.js';
import { writeSite } from '../site/read.js';
import type { Arguments } from './arguments.js';
import { readInput } from './input-files.js';
import { tell } from './terminal.js';

const USUAL_PORT = 4180;
const HOST = '127.0.0.1';
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.geojson': 'application/geo+json',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};

/** Each of the app's files by its address. */
function filesOf(folder: string): [address: string, path: string][] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => [`/${name.replaceAll(sep, '/')}`, join(folder, name)]);
}

/** The page checks the addresses, since they may be relative to it. */
function servicesIn(path: string): string {
  const { text } = decodeText(readInput(path).bytes);
  if (isRecord(within({ file: path }, () => parseJson(text)))) return text;
  throw inputError('bad-services-file', 'Give an object with any of overpassUrl, geocoderUrl, basemapUrls.', {
    file: path,
  });
}

/** Every address that is served. Nothing else on the disk can be reached. */
async function pagesOf(args: Arguments): Promise<Map<string, () => Buffer | string>> {
  const folder = join(dirname(realpathSync(process.argv[1])), '../standalone');
  if (!existsSync(join(folder, 'index.html')))
    throw inputError('app-not-built', 'The app has not been built. Run "npm run build".');
  const pages = new Map<string, () => Buffer | string>(
    filesOf(folder).map(([address, path]) => [address, () => readFileSync(path)]),
  );
  // Looked for at each request, so that it can be installed while the server runs.
  const packages = createRequire(join(folder, 'index.html'));
  for (const path of Object.values(GDAL_FILES))
    pages.set(`/${servedAs(path)}`, () => readFileSync(packages.resolve(path)));
  if (args.has('services')) {
    const text = servicesIn(args.required('services'));
    pages.set('/services.json', () => text);
  }
  if (args.file === undefined) return pages;

  const site = writeSite(await (await import('./load.js')).loadSite(args));
  // Named by its contents, so that the page's autosave is never mistaken for a file that has since changed.
  const address = `site.geojson?${createHash('sha256').update(site).digest('hex').slice(0, 12)}`;
  const page = readFileSync(join(folder, 'index.html'), 'utf8').replace(
    '</head>',
    `<meta name="settlemap-site" content="${address}" /></head>`,
  );
  return pages.set('/site.geojson', () => site).set('/index.html', () => page);
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => server.once('error', reject).listen(port, HOST, resolve));
}

export async function run(args: Arguments): Promise<void> {
  const port = args.number('port');
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65_535))
    throw inputError('bad-port', `--port is ${port}. Give a whole number from 0 to 65535.`);
  const pages = await pagesOf(args);
  const server = createServer(({ url = '/', headers }, response) => {
    const path = url.split('?')[0].replace(/^\/$/, '/index.html');
    // A page elsewhere that points its own name at this machine must not read the site.
    const page = /^(localhost|127\.0\.0\.1)(:\d+)?$/.test(headers.host ?? '') ? pages.get(path) : undefined;
    try {
      const body = page?.() ?? 'Not found';
      response
        .writeHead(page ? 200 : 404, {
          'content-type': (page && TYPES[extname(path)]) ?? 'text/plain',
          // Their names change with their contents.
          'cache-control': page && path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
        })
        .end(body);
    } catch {
      response.writeHead(404).end('The app has changed on disk. Start the server again.');
    }
  });
  await listen(server, port ?? USUAL_PORT).catch(() => {
    if (port !== undefined)
      throw inputError('port-in-use', `Port ${port} is in use or not allowed. Give another with --port.`);
    tell(
      `Warning: Port ${USUAL_PORT} is in use, so this is another address, and Your sites will not list those kept at http://${HOST}:${USUAL_PORT}/. Stop what uses that port and start again, or move them with Back up all and Restore a backup.`,
    );
    return listen(server, 0);
  });
  process.stdout.write(`http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
  tell('Settlemap is running at that address. Press Ctrl+C to stop it.');
}
