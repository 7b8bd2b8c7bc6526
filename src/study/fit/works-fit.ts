import { FEWEST_READINGS, type Figures } from '../../field/fitting.js';
import { startOf } from '../../field/ground.js';
import { isBlank } from '../../site/inputs.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Properties } from '../../site/types.js';
import { counted } from '../../site/units.js';
import { worded, wordingOf } from '../../site/wording.js';
import type { Apportioned, WorksShare } from './apportion.js';
import { TELLING_SHARE } from './curves.js';
import { rounded, WIDEST_SPREAD } from './forecast.js';
import { dot, interval } from './statistics.js';
import type { Curve, Interval, TunnelFit, WorksCurveFit, WorksFit } from './types.js';
import { settlementOf, settlementsOf } from './unknowns.js';

const SAMPLES = 80;
/** Our assumption: between the places that were read, the logarithms of size and width vary by this much. */
const UNREAD_SPREAD = { size: 0.2, width: 0.05 };
/** Scatter past this share of the peak is not the shape that was fitted. */
const POOR_SHARE = 0.25;

function refusalOf({ refused, rows, size, sizeError, fitting }: WorksShare, freedom: number): string | null {
  const { words, advice } = fitting;
  if (refused === 'too-few')
    return `${advice?.['too-few'] ?? `A fit needs settlement readings at ${FEWEST_READINGS.size} or more points that the ${words.piece} has moved.`} It has ${rows.length}.`;
  if (refused === 'off-peak')
    return `The readings lie where the ${words.piece} moves the ground too little to show its ${words.size}. Add two or more right over it.`;
  if (refused === 'confused')
    return `The readings cannot tell the ${words.piece}'s movement from that of the other works. ${advice?.confused ?? 'Add readings over it, away from them.'}`;
  return interval(size, sizeError, freedom)[1] < 0
    ? 'The readings show the ground rising. If the survey writes settlement as negative, import it again with that sign.'
    : null;
}

/** The section through the reading that the piece moves most, with the other readings of that stage brought onto it. */
function acrossOf(share: WorksShare, { ground, readings, residuals, outliers }: Apportioned): Curve {
  const { alone, rows, width } = share;
  const stage = rows.reduce((latest, row) => Math.max(latest, readings[row].stage), 0);
  const shown = rows.filter((row) => readings[row].stage === stage);
  const units = settlementsOf(
    alone({ size: 1, width }),
    ground,
    shown.map((row) => readings[row]),
  );
  const most = units.reduce((best, unit, i) => (unit > units[best] ? i : best), 0);
  const { pointAt, offsetOf, half_m } = share.cutThrough(readings[shown[most]].point, width);
  const along = (figures: Figures): ((offset_m: number) => number) => {
    const field = alone(figures).fieldAt(stage - startOf(ground.timeline, share.cause));
    return (offset_m) => settlementOf(field, pointAt(offset_m));
  };
  const [ofFit, ofUnit] = [Math.max(0, share.size), 1].map((size) => along({ size, width }));
  const distance_m = Array.from({ length: SAMPLES + 1 }, (_, i) => half_m * ((2 * i) / SAMPLES - 1));
  return {
    distance_m,
    fitted_mm: distance_m.map(ofFit),
    design_mm: distance_m.map(along(share.design)),
    points: shown.flatMap((row, i) => {
      const { feature, point } = readings[row];
      const offset_m = offsetOf(point);
      // One that lies ahead of a tunnel's face, say, is not on this section.
      if (Math.abs(offset_m) > half_m || units[i] < TELLING_SHARE * ofUnit(offset_m)) return [];
      const value_mm = ofFit(offset_m) + residuals[row];
      return { feature, distance_m: offset_m, value_mm, outlier: outliers.has(feature) };
    }),
  };
}

function curveFitOf(share: WorksShare, all: Apportioned): WorksCurveFit {
  const { rows, size, sizeError, width, logWidthError, widthFitted } = share;
  const residuals = rows.map((row) => all.residuals[row]);
  const across = acrossOf(share, all);
  const peak_mm = Math.max(...across.fitted_mm);
  const sd_mm = Math.sqrt(dot(residuals, residuals) / (rows.length - 1));
  const widths = interval(Math.log(width), logWidthError, all.freedom).map(Math.exp) as Interval;
  return {
    fitted: { size: Math.max(0, size), width },
    size_interval: interval(size, sizeError, all.freedom).map((end) => Math.max(0, end)) as Interval,
    width_interval: widthFitted ? widths : null,
    peak_mm,
    sd_mm,
    error_percent: peak_mm > 0 ? (100 * sd_mm) / peak_mm : null,
    outliers: rows.map((row) => all.readings[row].feature).filter((feature) => all.outliers.has(feature)),
    across,
  };
}

function warningsOf(share: WorksShare, fit: WorksCurveFit): Warning[] {
  const { words, advice, warningsFor } = share.fitting;
  const isUnclear = fit.size_interval[0] <= 0;
  const notes: [applies: boolean, Warning['level'], code: string, message: string][] = [
    [
      !share.widthFitted,
      'note',
      'width-held',
      `The readings do not show the trough's width, so the design's is kept, and the ${words.size} is only as right as that. It takes ${FEWEST_READINGS.width} or more, both over the ${words.piece} and out on the slope of its trough.`,
    ],
    [isUnclear, 'caution', 'no-clear-movement', 'The readings cannot be told from no movement at all.'],
    [
      !isUnclear && (fit.error_percent ?? 0) > 100 * POOR_SHARE,
      'caution',
      'poor-fit',
      `The readings scatter by ${Math.round(fit.error_percent ?? 0)}% of the peak. ${advice?.['poor-fit'] ?? 'Look for outliers.'}`,
    ],
    [
      fit.outliers.length > 0,
      'caution',
      'outliers',
      `The ${words.piece}'s fit includes ${counted(fit.outliers.length, 'outlier')}. Check, and leave out any reading that is wrong.`,
    ],
  ];
  return [
    ...notes.flatMap(([applies, level, code, message]) =>
      applies ? warning(level, `${share.cause}-${code}`, message) : [],
    ),
    ...(warningsFor?.(share) ?? []),
  ];
}

function changesOf({ fitting, size, sizeError, width, logWidthError, widthFitted }: WorksShare): Properties {
  const { inputs } = fitting;
  const spread = size > 0 ? Math.hypot(sizeError / size, UNREAD_SPREAD.size) : Infinity;
  return {
    [inputs.size.key]: rounded(Math.max(inputs.size.min, Math.min(inputs.size.max, size))),
    peak_spread: rounded(Math.min(WIDEST_SPREAD, spread)),
    ...(widthFitted && {
      [inputs.width.key]: rounded(width),
      width_spread: rounded(Math.hypot(logWidthError, UNREAD_SPREAD.width)),
    }),
  };
}

export function worksFitOf(share: WorksShare, all: Apportioned): WorksFit {
  const { cause, workings, design, fitting } = share;
  const message = refusalOf(share, all.freedom);
  const settlement = message ? null : curveFitOf(share, all);
  return {
    cause,
    id: workings.id,
    feature: workings.feature,
    name: workings.name,
    readings: share.rows.length,
    words: fitting.words,
    units: { size: fitting.inputs.size.unit, width: fitting.inputs.width.unit },
    design,
    already_fitted: !isBlank(workings.properties.peak_spread),
    ...worded({ message }),
    settlement,
    changes: settlement ? changesOf(share) : {},
    warnings: settlement ? warningsOf(share, settlement) : [],
  };
}

function asTunnelCurve({
  fitted: _,
  size_interval,
  width_interval,
  ...curve
}: WorksCurveFit): TunnelFit['settlement'] {
  return { volume_loss_interval_percent: size_interval, trough_width_interval_k: width_interval, ...curve };
}

/** A tunnel's fit is also listed with its figures under their own names. */
export function asTunnelFit(fit: WorksFit): TunnelFit {
  const { id, feature, name, readings, design, already_fitted, settlement, changes, warnings } = fit;
  return {
    id,
    feature,
    name,
    readings,
    volume_loss_percent: settlement && settlement.fitted.size,
    trough_width_k: settlement && settlement.fitted.width,
    design_volume_loss_percent: design.size,
    design_trough_width_k: design.width,
    already_fitted,
    ...worded({ message: settlement ? null : wordingOf(fit, 'message') }),
    settlement: settlement && asTunnelCurve(settlement),
    changes,
    warnings,
  };
}
