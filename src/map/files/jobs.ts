import { attempt, type Attempt } from '../worker/faults.js';
import type * as monitoring from './monitoring.js';
import type { Reading } from './reading.js';
import type { Triaging } from './triaging.js';
import type * as writing from './writing.js';

export type Jobs = Pick<Reading, keyof Reading> &
  Pick<Triaging, keyof Triaging> &
  typeof writing &
  typeof monitoring;
export type Side = 'read' | 'write' | 'triage';

const SIDES: Record<Side, () => Promise<object>> = {
  read: async () => new (await import('./reading.js')).Reading(),
  write: async () => ({ ...(await import('./writing.js')), ...(await import('./monitoring.js')) }),
  triage: async () => new (await import('./triaging.js')).Triaging(),
};

/** The far side of a `FileWorker`. Its readers and writers load when they are first asked for. */
export class FileJobs {
  private readonly loaded: Partial<Record<Side, Promise<object>>> = {};

  run(side: Side, name: keyof Jobs, ...details: unknown[]): Promise<Attempt<unknown>> {
    return attempt(async () => {
      const jobs = await (this.loaded[side] ??= SIDES[side]());
      return (jobs as Record<string, (...details: unknown[]) => unknown>)[name](...details);
    });
  }
}
