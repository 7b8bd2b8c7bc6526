import { wrap, type Remote } from 'comlink';
import { inputError } from '../../site/errors.js';
import type { SettlemapOptions } from '../options.js';
import type { TaskControl } from '../state/notices.js';
import { answerOf } from '../worker/faults.js';
import { Sliced } from '../worker/sliced.js';
import type { FileJobs, Jobs, Side } from './jobs.js';
import type { Reading } from './reading.js';
import { startThread, type Thread } from './start-worker.js';
import type { Triaging } from './triaging.js';

const PROGRESS_STEPS = 25;

type Job = keyof Jobs;
type Answer<Name extends Job> = Promise<Awaited<ReturnType<Jobs[Name]>>>;
type Watch = Pick<TaskControl, 'signal' | 'progress'>;

/** A worker for one import or one export. Stopping it is how work is cancelled at once, and its memory freed. */
export class FileWorker {
  private readonly thread: Thread;
  private readonly port: Sliced;
  private readonly jobs: Remote<FileJobs>;
  private readonly stopped = new AbortController();

  constructor({ fileWorker }: SettlemapOptions) {
    this.thread = (fileWorker ?? startThread)();
    this.port = new Sliced(this.thread);
    this.jobs = wrap(this.port);
    const message =
      'The work on the file stopped. Reload the page, or use the settlemap command on so large a file.';
    this.thread.addEventListener('error', () => this.stop(inputError('worker-failed', message)));
  }

  /** A quick question about what has been read. */
  ask<Name extends keyof Reading>(name: Name, ...details: Parameters<Jobs[Name]>): Answer<Name> {
    return this.call('read', name, details, this.stopped.signal);
  }

  read<Name extends keyof Reading>(
    task: Watch,
    name: Name,
    ...details: Parameters<Jobs[Name]>
  ): Answer<Name> {
    return this.call('read', name, details, this.watch(task));
  }

  write<Name extends Exclude<Job, keyof Reading | keyof Triaging>>(
    task: Watch,
    name: Name,
    ...details: Parameters<Jobs[Name]>
  ): Answer<Name> {
    return this.call('write', name, details, this.watch(task));
  }

  triage<Name extends keyof Triaging>(name: Name, ...details: Parameters<Jobs[Name]>): Answer<Name> {
    return this.call('triage', name, details, this.stopped.signal);
  }

  stop(reason?: unknown): void {
    this.stopped.abort(reason);
    this.port.stop();
    this.thread.terminate();
  }

  /** The bar follows the data as it crosses, and runs free while the worker is at it. */
  private watch({ signal, progress }: Watch): AbortSignal {
    let shown = -1;
    this.port.onProgress = (share) => {
      const step = Math.floor(share * PROGRESS_STEPS);
      if (step !== shown) progress(share < 1 ? share : null);
      shown = step;
    };
    return signal;
  }

  private call<Name extends Job>(
    side: Side,
    name: Name,
    details: unknown[],
    cancelled: AbortSignal,
  ): Answer<Name> {
    const done = new AbortController();
    return new Promise((resolve, reject) => {
      for (const signal of [cancelled, this.stopped.signal]) {
        signal.throwIfAborted();
        signal.addEventListener('abort', () => reject(signal.reason), { signal: done.signal });
      }
      this.jobs
        .run(side, name, ...details)
        .then(answerOf)
        .then(resolve, reject);
    }).finally(() => done.abort()) as Answer<Name>;
  }
}
