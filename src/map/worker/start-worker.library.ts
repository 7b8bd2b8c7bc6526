import EngineWorker from './worker.js?worker&inline';

/** Takes the place of start-worker.ts in the library's build. An inline worker needs no help from the host's bundler. */
export function startWorker(): Worker {
  return new EngineWorker({ name: 'settlemap' });
}
