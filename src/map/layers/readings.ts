import type { PointDots } from '../../presentation/drawing/points.js';
import { residualScale } from '../../presentation/scales/readings.js';
import type { Look } from '../../presentation/scales/scale.js';
import type { Fit, ReadingResult } from '../../study/fit/types.js';

export type ReadingMeasure = 'trigger' | 'residual';

const missOf = ({ residual_mm, horizontal_residual_mm }: ReadingResult): number =>
  residual_mm ?? horizontal_residual_mm ?? 0;

/** The readings of the stage shown, or else of the latest stage before it that has any. */
function readingsAt(fit: Fit, stage: number): ReadingResult[] {
  const current = fit.readings.filter(({ at, status }) => at && status !== 'superseded');
  const stages = current.map((reading) => reading.stage ?? stage);
  const shown = stages.some((each) => each <= stage)
    ? Math.max(...new Set(stages.filter((each) => each <= stage)))
    : -1;
  return current.filter((_, i) => stages[i] === shown);
}

export function residualDots(fit: Fit, stage: number, look: Look): PointDots {
  const shown = readingsAt(fit, stage);
  const largest = shown.reduce((most, reading) => Math.max(most, Math.abs(missOf(reading))), 0);
  const legend = residualScale(largest, look);
  const dots = shown.map((reading) => ({
    index: reading.feature,
    at: reading.at ?? [],
    colour: legend.of(missOf(reading)).rgb,
    // An outlier stands out, and one that takes no part is small.
    radius: reading.outlier ? 7 : reading.status === 'excluded' ? 3 : 5,
    ring: reading.outlier ? 3 : 1,
  }));
  return { legend, dots, labels: [] };
}
