import { positionsOf } from '../../geo/shapes.js';
import type { Site } from '../../site/types.js';
import type { Apportioned } from './apportion.js';
import type { Placed } from './placement.js';
import { triggerOf, type Reading, type Survey } from './readings.js';
import { fitOf, type StageFit } from './stage-fit.js';
import { QUANTITIES, type ReadingResult, type ReadingStatus, type WorksFit } from './types.js';

const BLANK = {
  stage: null,
  date: null,
  problem: null,
  wall: null,
  tunnel: null,
  chainage_m: null,
  distance_m: null,
  settlement_mm: null,
  predicted_mm: null,
  residual_mm: null,
  horizontal_mm: null,
  predicted_horizontal_mm: null,
  horizontal_residual_mm: null,
  outlier: false,
  trigger: null,
};

function measuredResult(
  { feature, name, at, stage, date, measured }: Reading,
  status: ReadingStatus,
): ReadingResult {
  return {
    feature,
    name,
    at,
    status,
    ...BLANK,
    stage,
    date,
    settlement_mm: measured.settlement,
    horizontal_mm: measured.horizontal,
  };
}

function placedResults(fit: StageFit): ReadingResult[] {
  const outcomes = QUANTITIES.flatMap((quantity) => [...fit.outcomes[quantity].values()]);
  const used = new Set(outcomes.filter(fitOf).flatMap(({ readings }) => readings));
  const dropped = new Set(outcomes.flatMap((outcome) => outcome.dropped));
  const outliers = new Set([...dropped, ...outcomes.flatMap((outcome) => fitOf(outcome)?.outliers ?? [])]);
  const statusOf = (reading: Placed): ReadingStatus => {
    if (reading.excluded || dropped.has(reading.feature)) return 'excluded';
    if (used.has(reading)) return 'used';
    if (reading.standing !== 'own') return reading.standing;
    return QUANTITIES.some((quantity) => reading.measured[quantity] !== null && reading.latest[quantity])
      ? 'no-fit'
      : 'superseded';
  };

  return fit.placed.map((reading) => {
    const { settlement, horizontal } = reading.measured;
    const [predicted_mm, predicted_horizontal_mm] = QUANTITIES.map((quantity) =>
      fit.predicted(reading, quantity),
    );
    return {
      ...measuredResult(reading, statusOf(reading)),
      wall: reading.wall.id,
      chainage_m: reading.chainage_m,
      distance_m: reading.distance_m,
      predicted_mm,
      residual_mm: settlement === null ? null : settlement - predicted_mm,
      predicted_horizontal_mm,
      horizontal_residual_mm: horizontal === null ? null : horizontal - predicted_horizontal_mm,
      outlier: outliers.has(reading.feature),
    };
  });
}

/** A reading that no wall moves. Another cause may. */
function beyondResult(reading: Reading, fit: StageFit): ReadingResult {
  const predicted_mm = fit.predicted(reading, 'settlement');
  if (predicted_mm <= 0) return measuredResult(reading, 'out-of-reach');
  const { settlement } = reading.measured;
  const isReplaced = settlement !== null && !reading.latest.settlement;
  return {
    ...measuredResult(reading, reading.excluded ? 'excluded' : isReplaced ? 'superseded' : 'no-fit'),
    predicted_mm,
    residual_mm: settlement === null ? null : settlement - predicted_mm,
  };
}

type Shared = Pick<ReadingResult, 'tunnel'> & Partial<Pick<ReadingResult, 'status' | 'outlier'>>;

/** What the fit of the other causes made of each reading, by position in the site's features. */
export function sharedResults(shares: Apportioned | null, works: WorksFit[]): Map<number, Shared> {
  const results = new Map<number, Shared>();
  if (!shares) return results;
  const used = (feature: number): Partial<Shared> => ({
    status: 'used',
    outlier: shares.outliers.has(feature),
  });
  shares.readings.forEach(({ feature }, row) => {
    if (shares.factors.some(({ slopes }) => slopes[row] > 0))
      results.set(feature, { tunnel: null, ...used(feature) });
  });
  shares.works.forEach(({ rows }, t) => {
    for (const { feature } of rows.map((row) => shares.readings[row])) {
      const { id, settlement } = works[t];
      results.set(feature, { ...results.get(feature), tunnel: id, ...(settlement && used(feature)) });
    }
  });
  for (const feature of shares.dropped)
    results.set(feature, { tunnel: null, status: 'excluded', outlier: true });
  return results;
}

/** Every reading once, in the site's order. */
export function readingResults(
  site: Site,
  survey: Survey,
  fits: (StageFit | null)[],
  shared: Map<number, Shared>,
): ReadingResult[] {
  const trigger = triggerOf(site);
  const read = fits.flatMap((fit) =>
    fit
      ? [
          ...placedResults(fit),
          ...fit.inPit.map((reading) => measuredResult(reading, 'in-pit')),
          ...fit.beyond.map((reading) => beyondResult(reading, fit)),
        ]
      : [],
  );
  const invalid = survey.invalid.map((reading): ReadingResult => {
    const [position] = positionsOf(site.features[reading.feature].geometry);
    return { ...BLANK, ...reading, at: position ? [position[0], position[1]] : null, status: 'invalid' };
  });
  return [
    ...read.map((result) => {
      const other = shared.get(result.feature);
      // A wall's own fit has the last word on the readings that it took.
      const isWalls = result.status === 'used' || result.status === 'excluded';
      return {
        ...result,
        ...(isWalls ? { tunnel: other?.tunnel ?? null } : other),
        trigger: trigger(result.settlement_mm, result.horizontal_mm),
      };
    }),
    ...invalid,
  ].sort((a, b) => a.feature - b.feature);
}
