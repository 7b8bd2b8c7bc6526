import { resolve } from 'node:path';
import { defaultClientConditions, defineConfig, type UserConfig } from 'vite';
import { mapLibreFromSource, workersAsChunks } from './scripts/first-load.ts';

// Each mode is one build; `npm run build` runs them all. See docs/library.md for what each one makes.

const license = { fileName: 'licenses.md' };
/** deck.gl without its WebGPU shaders: MapLibre draws with WebGL. */
const conditions = ['visgl:webgl-only', ...defaultClientConditions];

const app: UserConfig = {
  base: './',
  plugins: [mapLibreFromSource(), workersAsChunks()],
  resolve: { conditions },
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    license,
    // MapLibre with deck.gl, and the CRS table, are each over 1.5 MB before gzip. A test holds the first load to its budget.
    chunkSizeWarningLimit: 2000,
  },
};

const cli: UserConfig = {
  ssr: { noExternal: true },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    target: 'node20',
    outDir: 'dist/cli',
    license,
    rolldownOptions: { input: { settlemap: 'src/cli/main.ts' } },
  },
};

/** ES modules that hold all their code but the `peers`, and find their chunks and the wasm beside themselves. */
function modules(
  outDir: string,
  entry: Record<string, string>,
  peers: RegExp[],
  minify: boolean,
): UserConfig {
  return {
    base: './',
    define: { 'process.env.NODE_ENV': '"production"' },
    // An inline worker needs no help from the host's bundler, and starts from any origin.
    resolve: { conditions, alias: [{ find: /\?worker$/, replacement: '?worker&inline' }] },
    worker: { rolldownOptions: { output: { codeSplitting: false } } },
    build: {
      outDir,
      license,
      minify,
      cssCodeSplit: true,
      cssMinify: true,
      lib: { entry: { ...entry, style: resolve('styles/settlemap.css') }, formats: ['es'] },
      rolldownOptions: { external: peers, output: { minify } },
    },
  };
}

const library = modules(
  'dist/library',
  {
    index: 'src/index.ts',
    formats: 'src/formats/index.ts',
    maplibre: 'src/workbench/index.ts',
    deck: 'src/map/deck.ts',
  },
  [/^@deck\.gl\//, /^maplibre-gl$/],
  false,
);

const standalone = modules('dist/standalone', { settlemap: 'src/workbench/index.ts' }, [], true);

const BUILDS: Record<string, UserConfig> = { cli, library, standalone };

export default defineConfig(({ mode }) => BUILDS[mode] ?? app);
