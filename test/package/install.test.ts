import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT, scratchFolder, serve } from '../support/cli.js';
import { rectangle, sketch } from '../support/sketch.js';
import { install, INSTALL_TIMEOUT_MS, nodeSnippets, pack, run, typeErrors } from './consumer.js';
import { expectOnDemand } from './on-demand.js';
import released from './released.json';

const scratch = scratchFolder();
// The slowest install starts first, and goes on beside the other tests.
let fromGit: Promise<string>;
beforeAll(() => void (fromGit = projectFromGit()).catch(() => null));
afterAll(async () => {
  await fromGit.catch(() => null);
  rmSync(scratch, { recursive: true });
}, INSTALL_TIMEOUT_MS);

const { site, pit, area } = sketch();
const SITE = site(
  pit(rectangle(0, 0, 80, 68), { max_settlement_mm: 50 }),
  area('building', rectangle(30, 71, 50, 86)),
);

async function projectWith(name: string, address: string) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(project, 'site.geojson'), JSON.stringify(SITE));
  await install(project, address);
  return project;
}

async function projectFromGit() {
  const repository = join(scratch, 'repository');
  const filter = (path: string) => !['.git', 'node_modules', 'dist'].includes(basename(path));
  cpSync(ROOT, repository, { recursive: true, filter });
  const git = (...words: string[]) =>
    run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...words);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '-m', 'A copy');
  return projectWith('git', `git+${pathToFileURL(repository).href}`);
}

const node = (project: string, code: string) =>
  run(project, process.execPath, '--input-type=module', '-e', code);

async function expectMainJob(project: string) {
  await run(
    project,
    'npx',
    '--no',
    'settlemap',
    'assess',
    'site.geojson',
    '--out',
    'out',
    '--format',
    'gpkg',
  );
  const output = (name: string) => readFileSync(join(project, 'out', name), 'latin1');
  const summary = JSON.parse(output('summary.json'));
  expect(summary.max_settlement_mm).toBeCloseTo(50, 0);
  expect(summary.buildings.in_reach).toBe(1);
  expect(output('results.gpkg')).toMatch(/^SQLite format 3/);

  const printed = await node(
    project,
    `import { readFileSync } from 'node:fs';
     import { assess, parseSite } from 'settlemap';
     import { importFiles, resultLayers, writeLayers } from 'settlemap/formats';
     const results = assess(parseSite(readFileSync('site.geojson', 'utf8')));
     const [{ name, chunks }] = await writeLayers('gpkg', resultLayers(results));
     const back = await importFiles([{ name, bytes: Buffer.concat(chunks) }], { kind: 'unchanged', layer: ['walls'] });
     console.log(JSON.stringify(back.features.map(({ properties }) => Math.round(properties.length_m))));`,
  );
  expect(JSON.parse(printed).sort((a, b) => a - b)).toEqual([68, 68, 80, 80]);

  const server = await serve([], join(project, 'node_modules/settlemap/dist/cli/settlemap.js'));
  try {
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(server.url)).text())!;
    expect((await fetch(new URL(script, server.url))).headers.get('content-type')).toBe('text/javascript');
  } finally {
    server.stop();
  }
}

describe('from a tarball, with no map packages', () => {
  let tarball: string;
  let project: string;
  beforeAll(async () => {
    tarball = await pack(scratch);
    project = await projectWith('tarball', tarball);
  }, INSTALL_TIMEOUT_MS);
  const installed = (path: string) => join(project, 'node_modules/settlemap', path);

  test('the command and the engine do the main job', () => expectMainJob(project));

  test('it packs to under 10 MB, without GDAL', () => {
    expect(statSync(tarball).size).toBeLessThan(10_000_000);
    expect(existsSync(installed('dist/standalone/gdal'))).toBe(false);
  });

  test('its dependencies are installed, and no map package', () => {
    const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
    const names = Object.keys(packages).map((path) => path.replace(/.*node_modules\//, ''));
    expect(names).toEqual(expect.arrayContaining(['@types/geojson', 'proj4', 'preact', 'sql.js']));
    expect(names.filter((name) => /^(ol$|maplibre|@deck\.gl|@luma\.gl)/.test(name))).toEqual([]);
    // A package that the source starts to import must be moved to the dependencies, or be named here and in NOTICES.md.
    const bundled = readFileSync(installed('dist/library/licenses.md'), 'utf8').match(/(?<=^## )\S+/gm);
    expect(bundled).toEqual(['@fontsource-variable/inter', 'flatgeobuf', 'lucide-preact', 'sql.js']);
  });

  test('the wasm is at its documented path, and is that of the installed sql.js', () => {
    const original = readFileSync(join(project, 'node_modules/sql.js/dist/sql-wasm-browser.wasm'));
    expect(readFileSync(installed('dist/library/sql-wasm-browser.wasm')).equals(original)).toBe(true);
  });

  test('every chunk that Node may load finds its packages', async () => {
    const chunks = readdirSync(installed('dist/library')).filter(
      (name) => name.endsWith('.js') && name !== 'file-worker.js',
    );
    const failures = await node(
      project,
      `for (const name of ${JSON.stringify(chunks)})
         await import('./node_modules/settlemap/dist/library/' + name).catch(({ message }) => console.log(message));`,
    );
    expect(failures.split('\n').filter((line) => line && !line.includes("package '@deck.gl/"))).toEqual([]);
  });

  test('a stack trace names the line in the source', async () => {
    const code = `import { parseSite } from 'settlemap'; try { parseSite('1') } catch ({ stack }) { console.log(stack) }`;
    const stack = await run(
      project,
      process.execPath,
      '--enable-source-maps',
      '--input-type=module',
      '-e',
      code,
    );
    const [, line] = /src.site.read\.ts:(\d+)/.exec(stack)!;
    expect(readFileSync(join(ROOT, 'src/site/read.ts'), 'utf8').split('\n')[Number(line) - 1]).toContain(
      'within({ file }',
    );
  });

  test('the licences and notices come with it', () => {
    expect(readFileSync(installed('LICENSE'), 'utf8')).toContain('Settlemap contributors');
    expect(readFileSync(installed('NOTICES.md'), 'utf8')).toMatch(/EPSG[^]*Open Font License/);
    expect(readFileSync(installed('dist/standalone/licenses.md'), 'utf8')).toContain('## proj4');
  });

  test('no entry loads a reader, the CRS table or the report before it is needed', () => {
    const loaded = new Set(['index.js', 'formats.js', 'maplibre.js', 'deck.js']);
    const codeOf = (name: string) => readFileSync(installed(`dist/library/${name}`), 'utf8');
    for (const name of loaded)
      for (const [, chunk] of codeOf(name).matchAll(/\b(?:from|import)\s*"\.\/([^"]+)"/g)) loaded.add(chunk);
    expect(loaded.size).toBeGreaterThan(4);
    const all = readdirSync(installed('dist/library')).filter((name) => name.endsWith('.js'));
    // SQLite is outside the library's folder, so what is looked for is an import that is not a lazy one.
    const eagerCodeOf = (name: string) => codeOf(name).replaceAll(/\bimport\(.*?\)/g, '');
    expectOnDemand([...loaded].map(eagerCodeOf), all.map(codeOf), {
      SQLite: 'sql.js/dist/sql-wasm-browser.js',
    });
  });

  const pages = ['README.md', 'docs/library.md'];
  test.each(pages)('the Node snippets in %s run', async (page) => {
    const snippets = nodeSnippets(page);
    expect(snippets).not.toEqual([]);
    for (const code of snippets) expect(await node(project, code), code).not.toMatch(/^$|undefined|NaN/);
  });

  test('the snippets in docs/library.md pass tsc --strict', async () => {
    const snippets = nodeSnippets('docs/library.md');
    expect(snippets.join()).toContain('properties.damage_category >= 3');
    const files = Object.fromEntries(snippets.map((code, i) => [`snippet-${i}.ts`, code]));
    expect(
      await typeErrors(project, files, '--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node'),
    ).toBe('');
  });

  test('a program that uses an internal member of 0.1.0 still compiles and runs', async () => {
    const code = `import { parseSite, Study } from 'settlemap';
      const { ground } = new Study(parseSite(${JSON.stringify(JSON.stringify(SITE))}));
      console.log(ground.stages.length);`;
    expect(await typeErrors(project, { 'internal.ts': code })).toBe('');
    expect(await node(project, code)).toBe('1\n');
    expect(readFileSync(installed('dist/types/study/study.d.ts'), 'utf8')).toMatch(
      /@internal[^/]*\/\s*readonly ground/,
    );
  });

  test('every flag of 0.1.0 is still there', async () => {
    for (const [command, flags] of Object.entries(released.flags)) {
      const help = await run(
        project,
        process.execPath,
        installed('dist/cli/settlemap.js'),
        command,
        '--help',
      );
      expect(help.match(/(?<=^  )--[\w-]+/gm), command).toEqual(expect.arrayContaining(flags.split(' ')));
    }
  });

  test('docs/library.md names every export', async () => {
    const page = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
    for (const entry of ['index', 'formats', 'maplibre', 'deck']) {
      const [, list] = /\bexport\s*\{([^{}]*)\};?\s*(?:\/\/.*\s*)?$/.exec(
        readFileSync(installed(`dist/library/${entry}.js`), 'utf8'),
      )!;
      for (const name of list.split(',').map((each) => each.trim().split(' ').at(-1)))
        expect(new RegExp(`\`(new )?${name}\\b`).test(page), `${entry}: ${name}`).toBe(true);
    }
  });

  test.each([
    ['bundler', 'esnext'],
    ['node16', 'node16'],
  ])('the types hold under %s resolution', async (resolution, module) => {
    writeFileSync(
      join(project, 'typed.ts'),
      `import { assess, parseSite } from 'settlemap';
       import { resultLayers, writeLayers } from 'settlemap/formats';
       const results = assess(parseSite(''));
       // @ts-expect-error: it is a number
       const peak: string = results.summary.max_settlement_mm;
       // @ts-expect-error: there is no such format
       await writeLayers('pdf', resultLayers(results));`,
    );
    const flags = [
      '--noEmit',
      '--strict',
      '--target',
      'es2023',
      '--module',
      module,
      '--moduleResolution',
      resolution,
    ];
    expect(await run(project, join(ROOT, 'node_modules/.bin/tsc'), ...flags, 'typed.ts')).toBe('');
  });
});

test(
  'from a git URL, the package builds itself and does the main job',
  { timeout: INSTALL_TIMEOUT_MS },
  async () => {
    const project = await fromGit;
    await expectMainJob(project);
    expect(existsSync(join(project, 'node_modules/settlemap/dist/types/index.d.ts'))).toBe(true);
  },
);
