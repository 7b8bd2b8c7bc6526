import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformWithOxc, type Plugin } from 'vite';

// Two Vite plugins that let the app's page and its workers download their common code once.

/** Vite bundles each worker apart, with its own copy of every import. This makes it an entry of the page's build. */
export function workersAsChunks(): Plugin {
  return {
    name: 'workers-as-chunks',
    apply: 'build',
    enforce: 'pre',
    // The code that preloads a lazy chunk's imports needs a document, which a worker lacks.
    config: () => ({
      build: {
        modulePreload: {
          polyfill: false,
          resolveDependencies: (_file, imports, { hostType }) => (hostType === 'html' ? imports : []),
        },
      },
    }),
    // It also reports a chunk that fails to load, which a worker must be able to do.
    renderChunk: (code) =>
      code.includes('vite:preloadError') ? code.replace(/window(?=\.dispatchEvent)/, 'globalThis') : null,
    load: {
      filter: { id: /\?worker(&url)?$/ },
      handler(id) {
        const chunk = this.emitFile({ type: 'chunk', id: id.split('?')[0], preserveSignature: 'strict' });
        const url = `import.meta.ROLLUP_FILE_URL_${chunk}`;
        return id.endsWith('&url')
          ? `export default ${url};`
          : `import { workerFrom } from ${JSON.stringify(resolve('scripts/worker-from.js'))};
             export default function (options) { return workerFrom(${url}, options); }`;
      },
    },
  };
}

/** MapLibre's two published bundles repeat about 140 kB of gzipped code. The source in its package does not. */
export function mapLibreFromSource(): Plugin {
  const source = (path: string): string =>
    fileURLToPath(new URL(`src/${path}`, import.meta.resolve('maplibre-gl/package.json')));
  return {
    name: 'maplibre-from-source',
    apply: 'build',
    enforce: 'pre',
    config: () => ({
      resolve: {
        alias: [
          { find: /^maplibre-gl$/, replacement: source('index.ts') },
          { find: /^maplibre-gl\/dist\/maplibre-gl-worker\.mjs/, replacement: source('source/worker.ts') },
        ],
      },
    }),
    transform: {
      filter: { id: /\/maplibre-gl\/src\/.*\.ts$/ },
      // As in MapLibre's own build, a class field is assigned, and one with no value is only a type.
      handler: (code, id) =>
        transformWithOxc(code, id, {
          target: 'es2021',
          tsconfig: false,
          assumptions: { setPublicClassFields: true },
          typescript: { removeClassFieldsWithoutInitializer: true },
        }),
    },
  };
}
