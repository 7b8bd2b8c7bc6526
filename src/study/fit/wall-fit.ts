import { lengthOf } from '../../geo/shapes.js';
import { phrase, quantity as figure, type Wording } from '../../site/wording.js';
import type { Wall } from '../../sources/excavation/types.js';
import type { Warning } from '../../site/notes.js';
import type { WalledStage } from '../../sources/excavation/walled-ground.js';
import { curvesOf, schmidtInflection, TELLING_SHARE } from './curves.js';
import { peakSensitivity, solveBoth, solvePeak, type Model, type Solution } from './least-squares.js';
import { predict, type Placed } from './placement.js';
import { dot, NORMAL_95, outliersAmong, regression } from './statistics.js';
import type { CurveFit, Interval, Quantity } from './types.js';

const FEWEST_READINGS = 4;
const FEWEST_FOR_INFLECTION = 6;
/** The largest error among Roboski & Finno's own fits. */
const WORST_PRINTED_PERCENT = 38;
/** Twice the log of the likelihood ratio at which one horizontal shape is clearly the better. */
const CLEARLY_BETTER = 6;

/** One wall's readings of one quantity, and the means to try a curve on them. */
export interface WallSurvey {
  wall: Wall;
  quantity: Quantity;
  readings: Placed[];
  /** The stage with this wall set to a trial peak and inflection. */
  trial: (peak_mm: number, inflection_m: number) => WalledStage;
  /** The largest inflection distance that every stage of the wall can take. */
  highestInflection_m: number;
  /** What the doubt in the other causes adds to the standard error of its peak. */
  doubt_mm: number;
}

/** Why a wall cannot be fitted. */
export interface Refusal {
  refusal: Wording;
}

function designPeak({ wall, quantity }: WallSurvey): number {
  return quantity === 'settlement' ? wall.estimate.settlement_mm : wall.estimate.horizontal_mm;
}

/** The inflection needs readings both where the corners hold the ground back and where they do not. */
function showsCorners({ wall, readings }: WallSurvey, sensitivity: number[]): boolean {
  const shares = readings
    .filter((_, i) => sensitivity[i] > TELLING_SHARE / 3)
    .map(({ chainage_m }) => wall.shareAlong(chainage_m));
  return (
    readings.length >= FEWEST_FOR_INFLECTION &&
    shares.filter((share) => share < 0.85).length >= 2 &&
    shares.filter((share) => share > 0.9).length >= 2
  );
}

function widened(solution: Solution, doubt_mm: number): Solution {
  if (doubt_mm === 0) return solution;
  const { peak_mm, peak_error_mm, peak_interval_mm } = solution;
  const half = Math.hypot(peak_interval_mm[1] - peak_mm, NORMAL_95 * doubt_mm);
  return {
    ...solution,
    peak_error_mm: Math.hypot(peak_error_mm, doubt_mm),
    peak_interval_mm: [peak_mm - half, peak_mm + half],
  };
}

/** The best curve with one shape behind the wall, or why there is none. */
function solve(survey: WallSurvey, otherShape: boolean): Solution | Refusal {
  const { wall, quantity, readings, trial } = survey;
  const measured = readings.map((reading) => reading.measured[quantity] ?? NaN);
  const model: Model = (peak, inflection) => {
    const { field } = trial(peak, inflection);
    return readings.map((reading) => predict(field, reading, quantity, otherShape));
  };
  // Start high: in a notch, a wall that moves much less than its neighbour has no effect at all.
  const from = measured.reduce((most, value) => Math.max(most, 2 * value), Math.max(1, designPeak(survey)));
  const sensitivity = peakSensitivity(model, from, wall.inflection_m);
  if (sensitivity.filter((share) => share >= TELLING_SHARE).length < 2) {
    return {
      refusal: phrase`The readings lie where the ground moves too little to show the peak. Add two or more near the middle of the wall, within ${figure('distance', wall.setting.depth_m, 'm')} of it.`,
    };
  }

  const held = widened(solvePeak(model, measured, from, wall.inflection_m), survey.doubt_mm);
  if (held.peak_interval_mm[1] < 0) {
    return {
      refusal:
        quantity === 'settlement'
          ? 'The readings show the ground rising. If the survey writes settlement as negative, import it again with that sign. If the ground does heave, turn heave on.'
          : 'The readings show the ground moving away from the pit. Check their sign: towards the pit is positive.',
    };
  }
  if (held.peak_interval_mm[0] <= 0 || !showsCorners(survey, sensitivity)) return held;
  const limits: Interval = [
    Math.max(-190, wall.inflection_m - 2.8 * wall.shape_m),
    survey.highestInflection_m,
  ];
  const free = solveBoth(model, measured, held, limits);
  const [low, high] = free?.inflection_interval_m ?? [-Infinity, Infinity];
  return free && high - low <= 2 * wall.shape_m ? widened(free, survey.doubt_mm) : held;
}

function warningsOf(
  { wall, quantity, readings }: WallSurvey,
  fit: Omit<CurveFit, 'warnings'>,
  residuals: number[],
): Warning[] {
  const warnings: Warning[] = [];
  const add = (level: Warning['level'], code: string, message: string): void =>
    void warnings.push({ level, code: `${quantity}-${code}`, message });
  if (!fit.inflection_interval_m && !wall.setting.closed) {
    add(
      'note',
      'inflection-held',
      `The ${quantity} readings do not place the inflection point, so the design's is kept. That takes ${FEWEST_FOR_INFLECTION} or more, both near a corner and at mid-wall.`,
    );
  }
  if (fit.peak_interval_mm[0] <= 0) {
    add('caution', 'no-clear-movement', `The ${quantity} readings cannot be told from no movement at all.`);
  } else if ((fit.error_percent ?? 0) > WORST_PRINTED_PERCENT) {
    add(
      'caution',
      'poor-fit',
      `The ${quantity} readings scatter by ${Math.round(fit.error_percent ?? 0)}% of the peak, more than in any of the published fits. Look for outliers or another cause of movement.`,
    );
  }
  const distances = readings.map(({ distance_m }) => distance_m);
  const { correlation } = regression(distances, residuals);
  const inRows = distances.some((distance) => Math.abs(distance - distances[0]) > 1);
  if (
    inRows &&
    fit.sd_mm > 0.5 &&
    (correlation ** 2 * (readings.length - 2)) / (1 - correlation ** 2) > 4 ** 2
  ) {
    add(
      'caution',
      'wrong-shape',
      `The ${quantity} readings die away ${correlation > 0 ? 'more slowly' : 'faster'} behind the wall than the chosen shape does, so the peak is less sure than its interval says. Try another shape.`,
    );
  }
  if (fit.outliers.length > 0) {
    add(
      'caution',
      'outliers',
      `The ${quantity} fit includes ${fit.outliers.length === 1 ? 'an outlier' : `${fit.outliers.length} outliers`}. Check, and leave out any reading that is wrong.`,
    );
  }
  return warnings;
}

/** Fits one wall, or says why it cannot be fitted. */
export function fitWall(survey: WallSurvey): CurveFit | Refusal {
  const { wall, quantity, readings } = survey;
  const count = readings.length;
  if (count < FEWEST_READINGS) {
    return {
      refusal: `A fit needs ${quantity} readings at ${FEWEST_READINGS} or more points behind this wall alone, at one stage. It has ${count}.`,
    };
  }
  let solution = solve(survey, false);
  if ('refusal' in solution) return solution;

  const { trough, horizontal, otherHorizontal } = wall.estimate;
  const designed = quantity === 'settlement' ? trough : horizontal;
  let shape: CurveFit['shape'] = null;
  const other = quantity === 'horizontal' && otherHorizontal ? solve(survey, true) : null;
  if (other && !('refusal' in other)) {
    // The floor keeps rounding from deciding between two shapes that both fit.
    const misfit = ({ residuals }: Solution): number => dot(residuals, residuals) + 0.01 * count;
    const evidence = count * Math.log(misfit(solution) / misfit(other));
    if (Math.abs(evidence) > CLEARLY_BETTER) shape = evidence > 0 ? 'linear' : 'trough';
    if (shape === 'linear') solution = other;
  }

  const { residuals, ...figures } = solution;
  const peak_mm = Math.max(0, solution.peak_mm);
  const flags = outliersAmong(residuals);
  const fittedWall =
    survey.trial(peak_mm, solution.inflection_m).walls.find(({ id }) => id === wall.id) ?? wall;
  const curves = curvesOf(
    { peak_mm, wall: fittedWall, behind: (shape === 'linear' && otherHorizontal) || designed },
    { peak_mm: designPeak(survey), wall, behind: designed },
    readings.map((reading, i) => ({ ...reading, residual_mm: residuals[i], outlier: flags[i] })),
  );
  const length = lengthOf(wall.line);
  const betweenCorners =
    wall.shareAlong(0) < 0.85 && Math.abs(wall.shareAlong(0) - wall.shareAlong(length)) < 0.05;
  const sd_mm = Math.sqrt(dot(residuals, residuals) / (count - 1));
  const fit = {
    readings: count,
    ...figures,
    peak_mm,
    peak_interval_mm: [Math.max(0, solution.peak_interval_mm[0]), solution.peak_interval_mm[1]] as Interval,
    design_peak_mm: designPeak(survey),
    schmidt_inflection_m: betweenCorners ? schmidtInflection(curves.along.points, length) : null,
    sd_mm,
    error_percent: peak_mm > 0 ? (100 * sd_mm) / peak_mm : null,
    shape,
    outliers: readings.filter((_, i) => flags[i]).map(({ feature }) => feature),
    ...curves,
  };
  return { ...fit, warnings: warningsOf(survey, fit, residuals) };
}
