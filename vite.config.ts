import { cpSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { defaultClientConditions, defineConfig, type UserConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { appWithGdal } from './scripts/gdal.ts';

// `npm run build` runs both. See docs/library.md for what each one makes.

/** The app's page, and the control alone for a page with no bundler. They share their chunks. */
const standalone: UserConfig = {
  base: './',
  plugins: [appWithGdal('dist/app')],
  // deck.gl without its WebGPU shaders: MapLibre draws with WebGL.
  resolve: { conditions: ['visgl:webgl-only', ...defaultClientConditions] },
  worker: { format: 'es' },
  build: {
    outDir: 'dist/standalone',
    license: { fileName: 'licenses.md' },
    // MapLibre with deck.gl, and the CRS table, are each over 1.5 MB before gzip. A test holds the first load to its budget.
    chunkSizeWarningLimit: 2500,
    rolldownOptions: {
      input: { index: 'index.html', settlemap: 'src/workbench/index.ts' },
      preserveEntrySignatures: 'strict',
      output: {
        entryFileNames: ({ name }) => (name === 'settlemap' ? 'settlemap.js' : 'assets/[name]-[hash].js'),
      },
    },
  },
};

const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
/** An import with a query is a file that Vite makes into a module, which Node could not do. */
const isFromNpm = (id: string): boolean =>
  !id.includes('?') && packages.some((name) => id === name || id.startsWith(`${name}/`));

/** The entries and the command, which share their chunks. */
const library: UserConfig = {
  base: './',
  publicDir: false,
  plugins: [
    {
      name: 'standalone-style',
      writeBundle: () => cpSync('dist/library/style.css', 'dist/standalone/style.css'),
    },
  ],
  resolve: { alias: { './start-worker.js': './start-worker.library.ts' } },
  worker: { rolldownOptions: { output: { codeSplitting: false, minify: true, sourcemap: false } } },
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
      external: (id) => id.startsWith('node:') || isFromNpm(id),
      output: {
        sourcemapExcludeSources: true,
        chunkFileNames: 'library/[name]-[hash].js',
        assetFileNames: ({ names }) => `library/${basename(names[0])}`,
      },
    },
  },
};

export default defineConfig(({ mode }) => (mode === 'library' ? library : standalone));
