import { workerAt } from './worker-at.js';
import url from './worker.js?worker&url';

export function startWorker(): Worker {
  return workerAt(url, 'settlemap');
}
