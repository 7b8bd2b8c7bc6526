import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Plugin, Rolldown } from 'vite';

// Two Vite plugins that keep the packed package small. A tarball stores a repeated file again in full, so
// dist/standalone holds what the builds have in common, and the app and the library borrow from it.

const STANDALONE = 'dist/standalone';

/** Large modules of plain data, which need no package. */
const DATA = {
  'crs-table': 'src/geo/crs/table.json',
  'embedded-font': 'src/map/output/font.ts',
};

/** Only a checkout has these. The app says what to do without them. */
const UNPACKED = ['gdal', 'assets/brotli-'];

/** A chunk, with every file that it may load. */
function filesOf(bundle: Rolldown.OutputBundle, first: string): Set<string> {
  const files = new Set([first]);
  for (const name of files) {
    const file = bundle[name];
    if (file.type !== 'chunk') continue;
    // A worker or an asset is no import, but each is named by its contents.
    for (const other of Object.keys(bundle)) if (file.code.includes(basename(other))) files.add(other);
  }
  return files;
}

/** How `require.resolve` finds an asset that is a plain copy of a file that an installed package has anyway. */
function originalOf(file: Rolldown.OutputAsset | Rolldown.OutputChunk): string | undefined {
  const [path = ''] = file.type === 'asset' ? file.originalFileNames : [];
  if (path.startsWith('sample-sites/')) return `../../${path}`;
  return /node_modules\/(@fontsource.*\.woff2)$/.exec(path)?.[1];
}

/**
 * Makes dist/standalone of the control's part of the app's build. dist/app stays whole in a checkout, but is packed
 * without the files that borrowed.json tells `settlemap serve` to find elsewhere.
 */
export function standaloneFromApp(entry: string): Plugin {
  let control: string;
  return {
    name: 'standalone-from-app',
    apply: 'build',
    buildStart() {
      const emit = (name: string, path: string): string =>
        this.emitFile({ type: 'chunk', name, id: resolve(path), preserveSignature: 'strict' });
      control = emit('control', entry);
      for (const [name, path] of Object.entries(DATA)) emit(name, path);
    },
    writeBundle({ dir = '' }, bundle) {
      const first = this.getFileName(control);
      const data = Object.values(bundle).filter((file) => Object.hasOwn(DATA, file.name ?? ''));
      const shared = new Set([...filesOf(bundle, first), ...data.map(({ fileName }) => fileName)]);
      for (const name of shared) if (UNPACKED.some((start) => name.startsWith(start))) shared.delete(name);
      rmSync(STANDALONE, { recursive: true, force: true });
      for (const name of [...shared, 'licenses.md']) cpSync(join(dir, name), join(STANDALONE, name));
      writeFileSync(join(STANDALONE, 'settlemap.js'), `export * from './${first}';\n`);

      const borrowed = Object.entries(bundle)
        .map(([name, file]) => [name, shared.has(name) ? `../standalone/${name}` : originalOf(file)])
        .filter(([, from]) => from);
      writeFileSync(join(dir, 'borrowed.json'), JSON.stringify(Object.fromEntries(borrowed), null, 2));
      const ignored = [...borrowed.map(([name]) => name), ...UNPACKED.map((start) => `${start}*`)];
      writeFileSync(join(dir, '.npmignore'), ignored.map((name) => `/${name}\n`).join(''));
    },
  };
}

/** For the library's build, after the app's. It takes the data from dist/standalone, and gives that its styles. */
export function dataFromStandalone(): Plugin {
  const names = new Map(Object.entries(DATA).map(([name, path]) => [resolve(path), name]));
  return {
    name: 'data-from-standalone',
    enforce: 'pre',
    async resolveId(source, importer) {
      if (!source.startsWith('.')) return null;
      const { id = '' } = (await this.resolve(source, importer)) ?? {};
      const name = id && names.get(resolve(id));
      if (!name) return null;
      const files = readdirSync(join(STANDALONE, 'assets')).filter((file) => file.startsWith(`${name}-`));
      if (files.length !== 1) this.error(`${STANDALONE} must hold one ${name}. Build the app first.`);
      return { id: `../standalone/assets/${files[0]}`, external: true };
    },
    writeBundle() {
      cpSync('dist/library/style.css', join(STANDALONE, 'style.css'));
    },
  };
}
