import { computed, effect, signal, type ReadonlySignal, type Signal } from '@preact/signals';
import { followFeature, kindOf } from '../../site/features.js';
import { sameItems } from '../../site/lists.js';
import type { LonLat, Site, SiteFeature } from '../../site/types.js';
import type { Answer, Details, LongAnswer } from '../worker/engine.js';
import type { LongQuestions, Questions } from '../worker/calculator.js';
import type { FeatureIndex } from './feature-index.js';
import type { Notices } from './notices.js';
import type { Outcome, Results } from './results.js';
import type { Selection } from './selection.js';
import { faultOf } from '../worker/faults.js';
import type { Wording } from '../../site/wording.js';
import { isWorks } from '../../sources/kinds.js';

/** The engine's answer to a standing question. Both members are null when there is nothing to ask. */
export interface Reply<Value> {
  value: Value | null;
  error: Wording | null;
}

const NO_REPLY = { value: null, error: null };
const LONG_LABELS = { uncertainty: 'Drawing cases', allowable: 'Finding the allowable movement' };

/** What a long answer depends on, so that a rename or a change of units does not discard it. */
const basisOf = ({ features, settlemap }: Site): unknown[] => [
  features,
  settlemap?.pipe_limits,
  settlemap?.target,
  settlemap?.uncertainty,
];

/** The questions asked of the engine beyond the findings, kept up as the site changes. */
export class Analyses {
  readonly sectionLine = signal<LonLat[] | null>(null);
  readonly comparedScenario = signal<string | null>(null);
  /** What the Analyse tab shows. Null until it is chosen. */
  readonly question = signal<'uncertainty' | 'allowable' | 'monitoring' | null>(null);
  readonly dropOutliers = signal(false);

  readonly wall: ReadonlySignal<Reply<Answer<'wall'>>>;
  readonly methods: ReadonlySignal<Reply<Answer<'methods'>>>;
  readonly workings: ReadonlySignal<Reply<Answer<'workings'>>>;
  readonly building: ReadonlySignal<Reply<Answer<'building'>>>;
  readonly pipe: ReadonlySignal<Reply<Answer<'pipe'>>>;
  readonly section: ReadonlySignal<Reply<Answer<'section'>>>;
  readonly fit: ReadonlySignal<Reply<Answer<'fit'>>>;
  readonly comparison: ReadonlySignal<Reply<Answer<'compare'>>>;
  readonly uncertainty = computed(() => this.kept('uncertainty'));
  readonly allowable = computed(() => this.kept('allowable'));

  private readonly long = signal<{
    [Name in keyof LongQuestions]?: { basis: unknown[]; answer: LongAnswer<Name> };
  }>({});
  private readonly stops: (() => void)[] = [];

  constructor(
    private readonly results: Results,
    private readonly notices: Notices,
    selection: Selection,
    current: ReadonlySignal<Site>,
    featureIndex: ReadonlySignal<FeatureIndex>,
  ) {
    const wall = ({ findings }: Outcome): Details<'wall'> | null => {
      const id = selection.current.value?.wall;
      return id && findings.walls.some((each) => each.id === id) ? [id, findings.stage] : null;
    };
    const selected =
      (isWanted: (feature: SiteFeature) => boolean) =>
      ({ site }: Outcome): [number] | null => {
        const index = followFeature(current.peek(), selection.current.value?.index ?? -1, site);
        return index >= 0 && isWanted(site.features[index]) ? [index] : null;
      };
    this.wall = this.standing('wall', wall);
    this.methods = this.standing('methods', wall);
    this.building = this.standing(
      'building',
      selected((feature) => kindOf(feature) === 'building'),
    );
    this.pipe = this.standing(
      'pipe',
      selected((feature) => kindOf(feature) === 'pipe'),
    );
    this.workings = this.standing('workings', selected(isWorks));
    this.section = this.standing(
      'section',
      ({ findings }): Details<'section'> | null =>
        this.sectionLine.value && [this.sectionLine.value, findings.stage],
    );
    this.fit = this.standing('fit', (): Details<'fit'> | null =>
      featureIndex.peek().others.some(({ feature }) => kindOf(feature) === 'reading')
        ? [{ dropOutliers: this.dropOutliers.value }]
        : null,
    );
    this.comparison = this.standing('compare', ({ site }): Details<'compare'> | null => {
      const name = this.comparedScenario.value;
      return name !== null && site.settlemap?.scenarios?.some((scenario) => scenario.name === name)
        ? [name]
        : null;
    });
  }

  /** Resolves true once the answer is in. */
  async run(name: keyof LongQuestions): Promise<boolean> {
    const done = await this.notices.run(LONG_LABELS[name], async ({ signal: cancelled, progress }) => {
      await this.results.idle();
      const site = this.results.settled.peek()?.site;
      const answer = await this.results.engine.askLong(name, cancelled, progress);
      if (site) this.long.value = { ...this.long.peek(), [name]: { basis: basisOf(site), answer } };
      return true;
    });
    return done === true;
  }

  stop(): void {
    for (const stop of this.stops) stop();
  }

  private kept<Name extends keyof LongQuestions>(name: Name): LongAnswer<Name> | null {
    const [entry, site] = [this.long.value[name], this.results.latest.value?.site];
    return entry && site && sameItems(basisOf(site), entry.basis) ? (entry.answer as LongAnswer<Name>) : null;
  }

  private standing<Name extends keyof Questions>(
    name: Name,
    detailsOf: (outcome: Outcome) => Details<Name> | null,
  ): Signal<Reply<Answer<Name>>> {
    const reply = signal<Reply<Answer<Name>>>(NO_REPLY);
    let askedAbout: unknown;
    this.stops.push(
      effect(() => {
        const outcome = this.results.settled.value;
        const details = outcome && detailsOf(outcome);
        // An answer about the same thing stays up until the next one, so that an edit does not flicker.
        if (!details || (typeof details[0] !== 'object' && details[0] !== askedAbout)) reply.value = NO_REPLY;
        askedAbout = details?.[0];
        if (!details) return undefined;
        let wanted = true;
        void this.results.engine.ask(name, ...details).then(
          (value) => wanted && (reply.value = { value, error: null }),
          (error: unknown) => wanted && (reply.value = { value: null, error: faultOf(error).message }),
        );
        return () => void (wanted = false);
      }),
    );
    return reply;
  }
}
