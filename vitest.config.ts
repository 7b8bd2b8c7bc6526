import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const cores = availableParallelism();
const testsIn = (folders: string): string[] => [`test/${folders}/**/*.test.{ts,tsx}`];

const project = (name: string, options: object) => ({
  test: { name, testTimeout: 180_000, hookTimeout: 180_000, ...options },
});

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
      project('node', {
        ...sharedEngine,
        include: testsIn('**'),
        exclude: testsIn('{cross-checks,isolated,browser,package}'),
      }),
      // Against GDAL, PROJ, QGIS and real cities.
      project('cross-checks', { ...sharedEngine, include: testsIn('cross-checks') }),
      // These use mocks, which would outlive their file in a shared worker.
      project('node-isolated', { maxWorkers: cores, include: testsIn('isolated') }),
      project('browser', {
        include: testsIn('{browser,package}'),
        // One Chromium keeps between one and two cores busy.
        maxWorkers: Math.max(2, Math.floor(cores / 2)),
        sequence: { groupOrder: 1 },
      }),
    ],
  },
});
