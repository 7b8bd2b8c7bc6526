import { attempt, type Attempt } from '../worker/faults.js';
import type { Reading } from './reading.js';
import type * as writing from './writing.js';

export type Jobs = Pick<Reading, keyof Reading> & typeof writing;

/** The far side of a `FileWorker`. Its readers and writers load when they are first asked for. */
export class FileJobs {
  private reading?: Promise<Reading>;

  run(side: 'read' | 'write', name: keyof Jobs, ...details: unknown[]): Promise<Attempt<unknown>> {
    return attempt(async () => {
      const jobs = await (side === 'write'
        ? import('./writing.js')
        : (this.reading ??= import('./reading.js').then(({ Reading }) => new Reading())));
      return (jobs as Record<string, (...details: unknown[]) => unknown>)[name](...details);
    });
  }
}
