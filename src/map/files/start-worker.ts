import type { Endpoint } from 'comlink';
import { workerAt } from '../worker/worker-at.js';
import url from './worker.js?worker&url';

export interface Thread extends Endpoint {
  terminate(): void;
}

export function startThread(): Thread {
  return workerAt(url, 'settlemap-files');
}
