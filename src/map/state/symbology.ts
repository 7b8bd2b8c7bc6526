import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import { actionScale } from '../../presentation/scales/actions.js';
import { ruleLineLegend } from '../../presentation/scales/rules.js';
import type { Legend, Look } from '../../presentation/scales/scale.js';
import { kindOf } from '../../site/features.js';
import { DEFAULT_DISPLAY, isShown, type Display, type MapLayer } from '../../presentation/drawing/display.js';
import { pointDots } from '../../presentation/drawing/points.js';
import { sceneOfFindings } from '../../presentation/drawing/scene.js';
import { colouringsOf, type Styling } from '../../presentation/drawing/styling.js';
import type { Analyses } from './analyses.js';
import type { FeatureIndex } from './feature-index.js';
import type { Results } from './results.js';
import { byCase, byChance, byChange, plainBuildings, type Lens } from '../layers/lenses.js';
import { residualDots, type ReadingMeasure } from '../layers/readings.js';
import { boreholeLegend, isolineScale, type IsolineKind } from '../../presentation/scales/underground.js';

export const EXAGGERATIONS = [10, 25, 50, 100, 150, 200, 300, 500, 1000];
const BOWL_DEPTH_M = 9;
/** The tab that explains each analysis's colours. Anywhere else they would be read as the result. */
const TAB_OF: Partial<Record<Lens, string>> = {
  change: 'compare',
  chance: 'analyse',
  low: 'analyse',
  high: 'analyse',
};

/** What the map shows, and in which colours. */
export class Symbology {
  readonly display = signal<Display>(DEFAULT_DISPLAY);
  readonly chosenLens = signal<Lens>('result');
  readonly lens = computed(() =>
    TAB_OF[this.chosenLens.value] === this.tab.value ? this.chosenLens.value : 'result',
  );
  readonly readingsBy = signal<ReadingMeasure>('trigger');
  /** What the Analyse tab shows. Until that is chosen, a site with points opens at them. */
  readonly question = computed(
    () =>
      this.analyses.question.value ??
      (this.results.settled.value?.findings.monitoring ? 'monitoring' : 'uncertainty'),
  );
  /** While the monitoring is looked at, buildings are plain and unmarked, so that its points stand out. */
  readonly isOfPoints = computed(
    () =>
      this.tab.value === 'analyse' &&
      this.question.value === 'monitoring' &&
      !!this.results.settled.value?.findings.monitoring,
  );
  readonly chosenDate = signal<string | null>(null);
  /** The earlier survey that the points show. Undefined for the latest. */
  readonly surveyDate = computed(() => {
    const earlier = this.results.settled.value?.findings.monitoring?.surveys.slice(0, -1);
    return earlier?.find(({ date }) => date === this.chosenDate.value)?.date;
  });

  readonly scene = computed(() => {
    const outcome = this.results.latest.value;
    const scene = outcome && sceneOfFindings(outcome.site, outcome.findings);
    return scene && this.isOfPoints.value ? { ...scene, marks: [] } : scene;
  });

  readonly colourings = computed(() => ({
    ...colouringsOf(this.scene.value ?? undefined, this.display.value, this.look.value),
    ...this.throughLens(),
  }));

  readonly readings = computed(() => {
    const [fit, outcome] = [this.analyses.fit.value.value, this.results.settled.value];
    if (!outcome?.findings.monitoring) return null;
    return fit && this.readingsBy.value === 'residual' && this.isOfPoints.value
      ? residualDots(fit, outcome.findings.stage, this.look.value)
      : pointDots(outcome.findings.monitoring, this.look.value, this.surveyDate.value);
  });

  private readonly hasBoreholes = computed(() =>
    this.featureIndex.value.others.some(({ feature }) => kindOf(feature) === 'borehole'),
  );

  /** For the layers that are showing and have something in them. */
  readonly legends = computed((): Partial<Record<MapLayer | 'marks', Legend>> => {
    const findings = this.results.settled.value?.findings;
    if (!findings) return {};
    const { summary } = findings;
    const isolines = (kind: IsolineKind): Legend | false =>
      (findings[kind] ?? []).length > 0 && isolineScale(kind, findings[kind] ?? [], this.look.value);
    const { ground, buildings, pipes } = this.colourings.value;
    const { hidden } = this.display.value;
    const isMarked = this.scene.value?.marks.some(({ layer }) => !hidden.includes(layer));
    const legends = {
      marks: isMarked && actionScale(this.look.value),
      surface: ground,
      drawdown: isolines('drawdown'),
      bedrock: isolines('bedrock'),
      rules: !!findings.rule_lines?.length && ruleLineLegend(findings.rule_lines, this.look.value),
      boreholes: this.hasBoreholes.value && boreholeLegend(this.look.value),
      buildings: summary.buildings.total > 0 && !this.isOfPoints.value && buildings.legend,
      pipes: summary.pipes.total > 0 && pipes.legend !== buildings.legend && pipes.legend,
      readings: this.readings.value?.legend,
    };
    return Object.fromEntries(
      Object.entries(legends).filter(
        ([layer, legend]) => legend && isShown(this.display.value, layer as MapLayer),
      ),
    );
  });

  constructor(
    private readonly results: Results,
    private readonly analyses: Analyses,
    private readonly look: ReadonlySignal<Look>,
    private readonly tab: ReadonlySignal<string>,
    private readonly featureIndex: ReadonlySignal<FeatureIndex>,
  ) {
    effect(() => void (results.cause.value = this.display.value.cause));
  }

  /** Picks a round exaggeration that makes the largest movement about as deep as a basement. */
  showBowl(on: boolean): void {
    const { min_mm = 0, max_mm = 50 } = this.scene.peek()?.surface ?? {};
    const fitting = EXAGGERATIONS.findLast(
      (times) => (Math.max(max_mm, -min_mm) * times) / 1000 <= BOWL_DEPTH_M,
    );
    this.show({ exaggeration: on ? (fitting ?? EXAGGERATIONS[0]) : 0 });
  }

  colourBy(measure: Display['measure']): void {
    this.chosenLens.value = 'result';
    this.show({ measure });
  }

  show(changes: Partial<Display>): void {
    this.display.value = { ...this.display.peek(), ...changes };
  }

  /** Null while the assets show their own results, or the analysis has no answer. */
  private throughLens(): Partial<Pick<Styling, 'buildings' | 'pipes'>> | null {
    if (this.isOfPoints.value) return plainBuildings(this.look.value);
    const [lens, look] = [this.lens.value, this.look.value];
    const [comparison, uncertainty] = [this.analyses.comparison.value.value, this.analyses.uncertainty.value];
    const findings = this.results.latest.value?.findings;
    if (lens === 'change') return comparison && byChange(comparison, look);
    if (lens === 'result' || !uncertainty || !findings) return null;
    return lens === 'chance' ? byChance(uncertainty, look) : byCase(lens, uncertainty, findings, look);
  }
}
