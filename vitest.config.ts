import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const tests = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((path) => /\.test\.tsx?$/.test(path))
  .map((path) => `test/${path.replaceAll('\\', '/')}`);

function projectOf(path: string): string {
  const text = readFileSync(path, 'utf8');
  if (/^test\/(browser|package)\//.test(path) || text.includes('support/browser.js')) return 'browser';
  if (/\bvi\.(mock|doMock|stub)/.test(text)) return 'node-isolated';
  return /\/(tools|gdal|shared-data)\.js'/.test(text) ? 'cross-checks' : 'node';
}

const project = (name: string, options: object) => ({
  test: {
    name,
    include: tests.filter((path) => projectOf(path) === name),
    testTimeout: 180_000,
    hookTimeout: 180_000,
    ...options,
  },
});

const cores = availableParallelism();

/** Files share their worker's modules, so the engine is loaded and optimised once. */
const sharedEngine = {
  isolate: false,
  maxWorkers: cores,
  execArgv: ['--import', new URL('test/support/native-engine.js', import.meta.url).href],
  server: { deps: { external: [/\/src\/(site|geo(?!\/crs)|field|sources|risk|study)\/.*\.ts$/] } },
};

export default defineConfig({
  test: {
    globalSetup: 'test/support/scratch-root.ts',
    projects: [
      project('node', sharedEngine),
      // Against GDAL, PROJ, QGIS and real cities.
      project('cross-checks', sharedEngine),
      // A mock would outlive its file there.
      project('node-isolated', { maxWorkers: cores }),
      // One Chromium keeps between one and two cores busy.
      project('browser', { maxWorkers: Math.max(2, Math.floor(cores / 2)), sequence: { groupOrder: 1 } }),
    ],
  },
});
