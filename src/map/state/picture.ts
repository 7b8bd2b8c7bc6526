import { computed, signal, type ReadonlySignal } from '@preact/signals';
import { buildingScale, chanceScale } from '../../presentation/scales/buildings.js';
import { changeScale } from '../../presentation/scales/changes.js';
import { residualScale, triggerScale } from '../../presentation/scales/readings.js';
import type { Legend, Look } from '../../presentation/scales/scale.js';
import type { Fit, ReadingResult } from '../../study/fit/types.js';
import { DEFAULT_DISPLAY, type Display, type MapLayer } from '../layers/display.js';
import type { Dot } from '../layers/marks.js';
import { sceneOfFindings, type Scene } from '../layers/scene.js';
import { colouringsOf, type Styling } from '../layers/styling.js';
import type { Analyses } from './analyses.js';
import type { Results } from './results.js';

export const EXAGGERATIONS = [10, 25, 50, 100, 150, 200, 300, 500, 1000];
const BOWL_DEPTH_M = 9;

/** What buildings and pipes show: their own result, or the answer of an analysis. */
export type Lens = 'result' | 'chance' | 'low' | 'high' | 'change';

/** The readings of the stage shown, or else of the latest stage before it that has any. */
function readingsAt(fit: Fit, stage: number): ReadingResult[] {
  const current = fit.readings.filter(({ at, status }) => at && status !== 'superseded');
  const stages = current.map((reading) => reading.stage ?? stage);
  const shown = stages.some((each) => each <= stage)
    ? Math.max(...new Set(stages.filter((each) => each <= stage)))
    : -1;
  return current.filter((_, i) => stages[i] === shown);
}

/** What the map shows, and in which colours. */
export class Picture {
  readonly display = signal<Display>(DEFAULT_DISPLAY);
  readonly lens = signal<Lens>('result');
  readonly readingsBy = signal<'trigger' | 'residual'>('trigger');

  readonly scene: ReadonlySignal<Scene | null>;
  readonly colourings: ReadonlySignal<Pick<Styling, 'ground' | 'buildings' | 'pipes'>>;
  readonly readings: ReadonlySignal<{ legend: Legend; dots: (Dot & { index: number })[] } | null>;
  /** For the layers that are showing and have something in them. */
  readonly legends: ReadonlySignal<Partial<Record<MapLayer, Legend>>>;

  constructor(results: Results, analyses: Analyses, look: ReadonlySignal<Look>) {
    this.scene = computed(
      () => results.latest.value && sceneOfFindings(results.latest.value.site, results.latest.value.findings),
    );

    this.colourings = computed(() => {
      const usual = colouringsOf(this.scene.value?.surface, this.display.value, look.value);
      const [lens, uncertainty, comparison] = [
        this.lens.value,
        analyses.uncertainty.value,
        analyses.comparison.value.value,
      ];
      if (lens === 'change' && comparison) {
        const scale = changeScale(look.value);
        const legend = { ...scale, title: `Against ${comparison.name}` };
        return {
          ...usual,
          buildings: {
            legend,
            of: ({ index }) => scale.of(comparison.buildings.get(index)?.change ?? 'same'),
          },
          pipes: { legend, of: ({ index }) => scale.of(comparison.pipes.get(index)?.change ?? 'same') },
        };
      }
      if (!uncertainty || lens === 'result' || lens === 'change') return usual;
      if (lens === 'chance') {
        const legend = chanceScale(look.value);
        return {
          ...usual,
          buildings: {
            legend,
            of: ({ index, result }) =>
              legend.of(
                uncertainty.buildings.get(index)?.chance ?? (result.damage_category === null ? null : 0),
              ),
          },
          pipes: {
            legend,
            of: ({ index, utilisation }) =>
              legend.of(utilisation === null ? null : (uncertainty.pipes.get(index)?.chance ?? 0)),
          },
        };
      }
      const scale = buildingScale('damage_category', look.value);
      const pipes = results.latest.value?.findings.pipes;
      return {
        ...usual,
        buildings: {
          legend: { ...scale, title: `${scale.title}, ${lens} case` },
          of: ({ index, result }) =>
            scale.of({
              ...result,
              damage_category: (uncertainty.buildings.get(index)?.damage_category[lens] ??
                result.damage_category) as 0,
            }),
        },
        pipes: {
          legend: { ...usual.pipes.legend, title: `${usual.pipes.legend.title}, ${lens} case` },
          of(stretch) {
            const [worst, best] = [
              uncertainty.pipes.get(stretch.index)?.utilisation[lens],
              pipes?.get(stretch.index)?.utilisation,
            ];
            return usual.pipes.of({
              ...stretch,
              utilisation:
                stretch.utilisation && worst && best
                  ? (stretch.utilisation * worst) / best
                  : stretch.utilisation,
            });
          },
        },
      };
    });

    this.readings = computed(() => {
      const [fit, outcome] = [analyses.fit.value.value, results.settled.value];
      if (!fit || !outcome) return null;
      const shown = readingsAt(fit, outcome.findings.stage);
      const byResidual = this.readingsBy.value === 'residual';
      const valueOf = ({
        residual_mm,
        horizontal_residual_mm,
        settlement_mm,
        horizontal_mm,
      }: ReadingResult): number =>
        byResidual
          ? (residual_mm ?? horizontal_residual_mm ?? 0)
          : Math.max(Math.abs(settlement_mm ?? 0), Math.abs(horizontal_mm ?? 0));
      const legend = byResidual
        ? residualScale(
            shown.reduce((largest, reading) => Math.max(largest, Math.abs(valueOf(reading))), 0),
            look.value,
          )
        : triggerScale(outcome.site.settlemap?.triggers, look.value);
      const dots = shown.map((reading) => ({
        index: reading.feature,
        at: reading.at ?? [],
        colour: legend.of(valueOf(reading)).rgb,
        flagged: reading.outlier,
        idle: reading.status === 'excluded',
      }));
      return { legend, dots };
    });

    this.legends = computed(() => {
      const [outcome, { ground, buildings, pipes }] = [results.settled.value, this.colourings.value];
      if (!outcome) return {};
      const has = (kind: 'building' | 'pipe'): boolean => outcome.findings.summary[`${kind}s`].total > 0;
      const legends = {
        surface: ground,
        buildings: has('building') && buildings.legend,
        pipes: has('pipe') && pipes.legend !== buildings.legend && pipes.legend,
        readings: this.readings.value?.legend,
      };
      return Object.fromEntries(
        Object.entries(legends).filter(
          ([layer, legend]) => legend && !this.display.value.hidden.includes(layer as MapLayer),
        ),
      );
    });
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
    this.lens.value = 'result';
    this.show({ measure });
  }

  show(changes: Partial<Display>): void {
    this.display.value = { ...this.display.peek(), ...changes };
  }
}
