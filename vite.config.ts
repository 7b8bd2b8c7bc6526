import { basename, resolve } from 'node:path';
import { defaultClientConditions, defineConfig, type Plugin, type UserConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { mapLibreFromSource, workersAsChunks } from './scripts/first-load.ts';
import { gdalBesideApp } from './scripts/gdal.ts';
import { lineMaps } from './scripts/line-maps.ts';
import { dataFromStandalone, standaloneFromApp } from './scripts/one-copy.ts';
import { isForLocalPlane, packedCrsTable, slimDependencies } from './scripts/slim.ts';

// `npm run build` builds the app and then the library. See docs/library.md for what each one makes.

/** deck.gl without its WebGPU shaders: MapLibre draws with WebGL. */
const conditions = ['visgl:webgl-only', ...defaultClientConditions];

const app: UserConfig = {
  base: './',
  plugins: [
    mapLibreFromSource(),
    workersAsChunks(),
    gdalBesideApp(),
    slimDependencies(),
    packedCrsTable(),
    standaloneFromApp('src/workbench/index.ts'),
  ],
  resolve: { conditions },
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    license: { fileName: 'licenses.md' },
    // MapLibre with deck.gl, and the CRS table, are each over 1.5 MB before gzip. A test holds the first load to its budget.
    chunkSizeWarningLimit: 2000,
  },
};

const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
/** An import with a query is a file that Vite makes into a module, which Node could not do. */
const isFromNpm = (id: string): boolean =>
  !id.includes('?') && packages.some((name) => id === name || id.startsWith(`${name}/`));

/** See start-in-page.ts. */
const filesInPage: Plugin = {
  name: 'files-in-page',
  enforce: 'pre',
  resolveId: (id, importer) =>
    id === './start.js' && importer?.endsWith('/files/file-worker.ts')
      ? resolve('src/map/files/start-in-page.ts')
      : null,
};

/** Node is slow to find and link many small chunks, so what is nearly always loaded together is one. The first match wins. */
const CHUNKS: [name: string, modules: RegExp][] = [
  ['site', /\/src\/site\/(?!read|migrations|versions|slices)/],
  [
    'engine',
    /\/src\/(field|sources|risk)\/|\/src\/study\/(study|layers|types|underground)\.ts|\/src\/site\/read\.ts/,
  ],
  // With what the panels share with the report, which would otherwise take it along.
  [
    'presentation',
    /\/src\/(presentation\/|study\/(fit\/(types|statistics|other-causes)|allowable\/limit-text))/,
  ],
  ['readers', /\/src\/formats\/read\/readers\.ts/],
  ['import', /\/src\/formats\/(import\/|read\/(geojson|json-features)\.ts)/],
  ['writers', /\/src\/formats\/write\/writers\.ts/],
  // Before the report, whose lists share code with them. `settlemap/formats` would otherwise load it at once.
  ['layers', /\/src\/formats\/write\/layers\.ts/],
  ['writing', /\/src\/formats\/write\/(surface|csv|geojson)\.ts/],
  ['report', /\/src\/report\/(document\/|survey-list)/],
  ['terminal', /\/src\/cli\/terminal\.ts/],
  ['study-files', /\/src\/cli\/(load|stage|warnings|output-folder)\.ts/],
];

/** The entries and the command, which share their chunks. */
const library: UserConfig = {
  base: './',
  publicDir: false,
  plugins: [dataFromStandalone(), slimDependencies(), filesInPage, lineMaps()],
  // An inline worker needs no help from the host's bundler, and starts from any origin.
  resolve: { alias: [{ find: /\?worker$/, replacement: '?worker&inline' }] },
  worker: {
    // The inline worker is a string, which no source map could follow.
    plugins: () => [
      slimDependencies(),
      { name: 'no-map', outputOptions: (options) => ({ ...options, sourcemap: false }) },
    ],
    rolldownOptions: { output: { codeSplitting: false, minify: true } },
  },
  build: {
    outDir: 'dist',
    emptyOutDir: false,
    license: { fileName: 'library/licenses.md' },
    minify: false,
    sourcemap: true,
    cssCodeSplit: true,
    cssMinify: true,
    lib: {
      entry: {
        'library/index': 'src/index.ts',
        'library/formats': 'src/formats/index.ts',
        'library/maplibre': 'src/workbench/index.ts',
        'library/deck': 'src/map/deck.ts',
        'library/file-worker': 'src/map/files/worker.ts',
        'library/style': resolve('styles/settlemap.css'),
        'cli/settlemap': 'src/cli/main.ts',
      },
      formats: ['es'],
    },
    rolldownOptions: {
      external: (id, from) => id.startsWith('node:') || (isFromNpm(id) && !isForLocalPlane(id, from)),
      makeAbsoluteExternalsRelative: false,
      output: {
        comments: { jsdoc: false },
        minify: true,
        sourcemapExcludeSources: true,
        codeSplitting: {
          groups: CHUNKS.map(([name, test], n) => ({ name, test, priority: CHUNKS.length - n })),
        },
        chunkFileNames: 'library/[name]-[hash].js',
        assetFileNames: ({ names }) => `library/${basename(names[0])}`,
      },
    },
  },
};

export default defineConfig(({ mode }) => (mode === 'library' ? library : app));
