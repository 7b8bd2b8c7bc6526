import type { Endpoint } from 'comlink';
import FilesWorker from './worker.js?worker';

export interface Thread extends Endpoint {
  terminate(): void;
}

export function startThread(): Thread {
  return new FilesWorker({ name: 'settlemap-files' });
}
