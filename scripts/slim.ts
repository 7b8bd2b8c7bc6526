import { strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'vite';

// Vite plugins that leave out of a browser's bundle what it never runs, or has twice.

const standIn = (name: string): string => resolve('scripts/stand-ins', name);

/** What an import is replaced with, and in which importers. */
type Swap = [source: RegExp, importer: RegExp, by: string];

const LOCAL_PLANE: Swap = [/^proj4$/, /\/src\/geo\/plane\.ts$/, standIn('local-plane.js')];
const SWAPS: Swap[] = [
  [/^zstddec(\/stream)?$/, /\/geotiff\//, standIn('zstd.js')],
  [/^pako$/, /\/geotiff\//, standIn('pako.js')],
  LOCAL_PLANE,
  [/^@maplibre\/mlt$/, /\/maplibre-gl\/src\//, standIn('mlt.js')],
  // Its published entry is CommonJS, from which nothing can be shaken out.
  [/^ml-matrix$/, /./, resolve('node_modules/ml-matrix/src/index.js')],
];

/** The library too takes only one projection for the local plane, since the whole of proj4 is slow to load. */
export const isForLocalPlane = (id: string, from = ''): boolean =>
  (LOCAL_PLANE[0].test(id) && LOCAL_PLANE[1].test(from)) || id.startsWith('proj4/lib/');

export function slimDependencies(): Plugin {
  return {
    name: 'slim-dependencies',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: SWAPS.map(([source]) => source) },
      handler: (id, from = '') =>
        SWAPS.find(([source, importer]) => source.test(id) && importer.test(from))?.[2],
    },
    transform: {
      filter: { id: /\/pptxgenjs\/dist\// },
      // The cover picture of a video, which is half of the library. The slides have no video.
      handler: (code) => code.replace(/(?<=const IMG_PLAYBTN = ')[^']+/, ''),
    },
  };
}

interface Packer {
  packRows: (rows: string[], gap: string) => unknown[];
  unpackedCells: (columns: unknown[], gap: string) => { cell: (row: number, column: number) => string };
}

/** Stores the two long lists of the CRS table by column. The build fails unless they come back the same. */
export function packedCrsTable(): Plugin {
  const [table, packed] = [resolve('src/geo/crs/table.json'), resolve('src/geo/crs/table.packed.js')];
  return {
    name: 'packed-crs-table',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: /table\.json$/ },
      handler: (id, from = '') => (resolve(from, '..', id) === table ? packed : null),
    },
    load: {
      filter: { id: /table\.packed\.js$/ },
      async handler() {
        const { packRows, unpackedCells } = (await import(pathToFileURL(standIn('rows.js')).href)) as Packer;
        const { grids, projections, ...rest } = JSON.parse(readFileSync(table, 'utf8'));
        const parsed = (value: unknown): string => `JSON.parse(${JSON.stringify(JSON.stringify(value))})`;
        const list = (rows: string[], gap: string): string => {
          const columns = packRows(rows, gap);
          const { cell } = unpackedCells(structuredClone(columns), gap);
          for (const [r, row] of rows.entries()) {
            const cells = row.split('|');
            for (const c of columns.keys()) strictEqual(cell(r, c), cells[c] ?? '');
          }
          return `unpackedCells(${parsed(columns)}, '${gap}')`;
        };
        return `import { unpackedCells } from ${JSON.stringify(standIn('rows.js'))};
          export default { ...${parsed(rest)}, grids: ${list(grids, '_')}, projections: ${list(projections, ' ')} };`;
      },
    },
  };
}
