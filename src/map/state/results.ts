import { batch, computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import { inputError } from '../../site/errors.js';
import type { Site } from '../../site/types.js';
import { isWorks } from '../../sources/kinds.js';
import type { Findings } from '../../study/types.js';
import { prepareMarks } from '../layers/scene.js';
import { Engine } from '../worker/engine.js';
import type { SiteHistory } from './history.js';
import { faultOf, type Fault } from '../worker/faults.js';
import type { Notices } from './notices.js';

const SLOW_MS = 5000;

export interface Outcome {
  /** The site that the findings belong to, whose positions they use. */
  site: Site;
  findings: Findings;
  draft: boolean;
}

interface Request {
  site: Site;
  stage?: number;
  cause?: string;
  draft: boolean;
}

/** Keeps the findings up with the site. Edits made while the engine is busy collapse into the latest. */
export class Results {
  /** The last good outcome. It stays while there is a `problem`. */
  readonly latest = signal<Outcome | null>(null);
  /** The last good outcome that was not a draft. */
  readonly settled = signal<Outcome | null>(null);
  readonly problem = signal<Fault | null>(null);
  /** The cause for the surface to show alone. It follows the display. */
  readonly cause = signal<string | null>(null);
  readonly busy = signal(false);
  readonly stale = computed(() => this.problem.value !== null && this.latest.value !== null);
  /** A site that is only waiting for its first works has a `problem`, but nothing wrong with it. */
  readonly needsMending = computed(() => this.problem.value !== null && this.problem.value.field !== 'kind');
  engine = this.newEngine();

  private forgotten = 0;
  private waiting: Request | null = null;
  private readonly stopWatching: () => void;

  constructor(
    history: SiteHistory,
    stage: ReadonlySignal<number | null>,
    private readonly notices: Notices,
    /** Stands in for the site while it is not null. */
    standIn?: ReadonlySignal<Site | null>,
  ) {
    let [wasStoodIn, opening] = [false, history.opening.peek()];
    this.stopWatching = effect(() => {
      const other = standIn?.value;
      const isAnotherSite = history.opening.value !== opening;
      // The results before would otherwise stay on the map, as if they were this site's own.
      if ((wasStoodIn && !other) || (isAnotherSite && !history.site.value.features.some(isWorks)))
        this.forget();
      [wasStoodIn, opening] = [!!other, history.opening.value];
      this.waiting = {
        site: other ?? history.site.value,
        stage: stage.value ?? undefined,
        cause: this.cause.value ?? undefined,
        draft: history.dragging.value,
      };
      if (!this.busy.peek()) void this.catchUp();
    });
  }

  /** Drops the results of a site that has been replaced, and any that are still on their way. */
  forget(): void {
    this.forgotten++;
    this.latest.value = this.settled.value = null;
  }

  /** Resolves once the engine has answered for the site as it now is. */
  idle(): Promise<void> {
    return new Promise((resolve) => {
      const stop = effect(() => {
        if (this.busy.value) return;
        resolve();
        queueMicrotask(() => stop());
      });
    });
  }

  stop(): void {
    this.stopWatching();
    this.busy.value = false;
    this.engine.stop();
  }

  private newEngine(): Engine {
    return new Engine(() => {
      this.problem.value = faultOf(
        'The calculation could not start. Reload the page, and check that it may run workers.',
      );
    });
  }

  /** A slow answer gets a bar with Cancel. The engine cannot be interrupted, so that starts another. */
  private cancellable<Reply>(answer: Promise<Reply>): Promise<Reply> {
    return new Promise((resolve, reject) => {
      const aborter = new AbortController();
      const stopped = new Promise((stop) => aborter.signal.addEventListener('abort', stop));
      const ended = Promise.race([answer.then(resolve, reject), stopped]);
      const timer = setTimeout(
        () => void this.notices.run('Working out the site', () => ended, aborter),
        SLOW_MS,
      );
      void ended.then(() => clearTimeout(timer));
      void stopped.then(() => {
        this.engine.stop();
        this.engine = this.newEngine();
        reject(
          inputError(
            'cancelled',
            'You stopped the calculation. Undo the last change, or make another, to run it again.',
          ),
        );
      });
    });
  }

  private async catchUp(): Promise<void> {
    this.busy.value = true;
    while (this.waiting) {
      const { site, stage, cause, draft } = this.waiting;
      this.waiting = null;
      const { forgotten } = this;
      const reply = await this.cancellable(this.engine.update(site, { stage, cause, draft })).catch(
        (error: unknown) => ({ problem: faultOf(error) }),
      );
      if ('findings' in reply && !draft) await prepareMarks(site, reply.findings);
      if (forgotten !== this.forgotten) continue;
      batch(() => {
        this.problem.value = 'problem' in reply ? reply.problem : null;
        if ('problem' in reply) return;
        this.latest.value = { site, findings: reply.findings, draft };
        if (!draft) this.settled.value = this.latest.peek();
      });
    }
    this.busy.value = false;
  }
}
