import { expose } from 'comlink';
import { Sliced } from '../worker/sliced.js';
import type { Thread } from './start-worker.js';

/**
 * Takes the place of start-worker.ts in the library's build. No way of starting a worker with lazy imports works under every
 * bundler, and an inline one would hold every reader and the CRS table. So the host starts its own: see `fileWorker`.
 */
export function startThread(): Thread {
  const { port1, port2 } = new MessageChannel();
  import('./jobs.js').then(
    ({ FileJobs }) => expose(new FileJobs(), new Sliced(port2)),
    () => port1.dispatchEvent(new Event('error')),
  );
  return Object.assign(port1, { terminate: () => port1.close() });
}
