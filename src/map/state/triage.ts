import { batch, computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import { proxy } from 'comlink';
import { inputError } from '../../site/errors.js';
import { EMPTY_SITE, followFeature, kindOf } from '../../site/features.js';
import type { Site } from '../../site/types.js';
import { withNoticeDug } from '../../study/triage/in-place.js';
import type { NoticeAnswer, NoticeList } from '../../study/triage/types.js';
import type { FileWorker } from '../files/file-worker.js';
import type { SettlemapOptions } from '../options.js';
import { faultOf, type Fault } from '../worker/faults.js';
import { patchBetween } from '../worker/site-patch.js';
import type { FeatureIndex } from './feature-index.js';
import type { Selection } from './selection.js';

/** Keeps a site's dig notices answered, and knows which of them the map is showing. */
export class Triage {
  /** The last list, with the site whose positions it uses. */
  readonly latest = signal<{ site: Site; list: NoticeList } | null>(null);
  /** What stops every notice. */
  readonly problem = signal<Fault | null>(null);
  /** From 0 to 1 while the notices are being assessed. */
  readonly progress = signal<number | null>(null);
  readonly notices: ReadonlySignal<FeatureIndex['others']>;
  /** The answers by their notices' present positions, gravest first. */
  readonly answers: ReadonlySignal<Map<number, NoticeAnswer>>;
  /** The position of the notice that is selected, or from which a pipe or a building has since been picked. */
  readonly followed = signal<number | null>(null);
  /** The site with that notice dug, for the engine to work on in place of the site itself. */
  readonly dug: ReadonlySignal<Site | null>;

  private worker?: Promise<FileWorker>;
  private sent = EMPTY_SITE;
  private waiting: Site | null = null;
  private readonly stops: (() => void)[];

  constructor(
    site: ReadonlySignal<Site>,
    featureIndex: ReadonlySignal<FeatureIndex>,
    selection: Selection,
    private readonly options: SettlemapOptions,
  ) {
    this.notices = computed(() =>
      featureIndex.value.others.filter(({ feature }) => kindOf(feature) === 'notice'),
    );
    this.answers = computed(() => {
      const latest = this.notices.value.length > 0 ? this.latest.value : null;
      const places = latest?.list.notices.map(
        (answer) => [followFeature(latest.site, answer.feature, site.value), answer] as const,
      );
      return new Map(places?.filter(([at]) => at >= 0 && kindOf(site.value.features[at]) === 'notice'));
    });
    this.dug = computed(() => {
      const feature = this.followed.value;
      const answer = feature !== null && this.answers.value.get(feature);
      return answer ? withNoticeDug(site.value, { ...answer, feature }) : null;
    });
    this.stops = [
      effect(() => {
        const index = selection.current.value?.index;
        const selected = index === undefined ? undefined : site.peek().features[index];
        if (!selected || !['building', 'pipe'].includes(kindOf(selected) ?? ''))
          this.followed.value = selected && kindOf(selected) === 'notice' ? index! : null;
      }),
      effect(() => {
        if (this.notices.value.length === 0) return;
        this.waiting = site.value;
        if (this.progress.peek() === null) void this.catchUp();
      }),
    ];
  }

  /** The worker, and a notice's position in the site that it holds, once the list is up to date. */
  async ready(position?: number): Promise<{ worker: FileWorker; position: number }> {
    if (!this.worker || this.progress.peek() !== null || this.problem.peek())
      throw inputError('no-results', 'The list of notices is not up to date. Try again when it is.');
    return { worker: await this.worker, position: this.answers.peek().get(position ?? -1)?.feature ?? -1 };
  }

  stop(): void {
    for (const stop of this.stops) stop();
    void this.worker?.then((worker) => worker.stop());
  }

  private async catchUp(): Promise<void> {
    this.progress.value = 0;
    const report = async (share: number): Promise<boolean> => {
      this.progress.value = share;
      return this.waiting === null;
    };
    while (this.waiting) {
      const site = this.waiting;
      this.waiting = null;
      try {
        const worker = await (this.worker ??= import('../files/file-worker.js').then(
          (module) => new module.FileWorker(this.options),
        ));
        const patch = patchBetween(this.sent, site);
        this.sent = site;
        const list = await worker.triage('answer', patch, proxy(report));
        if (list) this.show({ site, list }, null);
      } catch (error) {
        this.show(null, faultOf(error));
      }
    }
    this.progress.value = null;
  }

  private show(latest: Triage['latest']['value'], problem: Fault | null): void {
    batch(() => {
      this.latest.value = latest;
      this.problem.value = problem;
    });
  }
}
