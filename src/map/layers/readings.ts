import type { Dot } from '../../presentation/drawing/shapes.js';
import { residualScale, triggerScale } from '../../presentation/scales/readings.js';
import type { Legend, Look } from '../../presentation/scales/scale.js';
import type { Site } from '../../site/types.js';
import type { Fit, ReadingResult } from '../../study/fit/types.js';

export type ReadingMeasure = 'trigger' | 'residual';

export interface ReadingDots {
  legend: Legend;
  dots: (Dot & { index: number })[];
}

const MEASURES: Record<ReadingMeasure, (reading: ReadingResult) => number> = {
  trigger: ({ settlement_mm, horizontal_mm }) =>
    Math.max(Math.abs(settlement_mm ?? 0), Math.abs(horizontal_mm ?? 0)),
  residual: ({ residual_mm, horizontal_residual_mm }) => residual_mm ?? horizontal_residual_mm ?? 0,
};

/** The readings of the stage shown, or else of the latest stage before it that has any. */
function readingsAt(fit: Fit, stage: number): ReadingResult[] {
  const current = fit.readings.filter(({ at, status }) => at && status !== 'superseded');
  const stages = current.map((reading) => reading.stage ?? stage);
  const shown = stages.some((each) => each <= stage)
    ? Math.max(...new Set(stages.filter((each) => each <= stage)))
    : -1;
  return current.filter((_, i) => stages[i] === shown);
}

export function readingDots(
  site: Site,
  fit: Fit,
  stage: number,
  measure: ReadingMeasure,
  look: Look,
): ReadingDots {
  const shown = readingsAt(fit, stage);
  const valueOf = MEASURES[measure];
  const largest = shown.reduce((most, reading) => Math.max(most, Math.abs(valueOf(reading))), 0);
  const legend =
    measure === 'residual' ? residualScale(largest, look) : triggerScale(site.settlemap?.triggers, look);
  const dots = shown.map((reading) => ({
    index: reading.feature,
    at: reading.at ?? [],
    colour: legend.of(valueOf(reading)).rgb,
    // An outlier stands out, and one that takes no part is small.
    radius: reading.outlier ? 7 : reading.status === 'excluded' ? 3 : 5,
    ring: reading.outlier ? 3 : 1,
  }));
  return { legend, dots };
}
