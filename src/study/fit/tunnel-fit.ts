import { startOf } from '../../field/ground.js';
import type { Point } from '../../geo/shapes.js';
import { isBlank } from '../../site/inputs.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Properties } from '../../site/types.js';
import { counted } from '../../site/units.js';
import { phrase, quantity, worded, type Wording } from '../../site/wording.js';
import type { Drive } from '../../sources/tunnel/drive.js';
import { TROUGH_WIDTH, VOLUME_LOSS } from '../../sources/tunnel/inputs.js';
import { FEWEST_FOR_TUNNEL, FEWEST_FOR_WIDTH, type Apportioned, type TunnelShare } from './apportion.js';
import { TELLING_SHARE } from './curves.js';
import { rounded, WIDEST_SPREAD } from './forecast.js';
import { dot, interval } from './statistics.js';
import { placeBeside } from './tunnel-place.js';
import type { Curve, Interval, TunnelCurveFit, TunnelFit } from './types.js';
import { settlementOf, settlementsOf } from './unknowns.js';

const SAMPLES = 80;
/** The chart runs this many trough widths beyond the bores. */
const CHART_WIDTHS = 3;
/** Our assumption: between the sections that were read, the logarithms of loss and width vary by this much. */
const ALONG_DRIVE = { loss: 0.2, width: 0.05 };
/** Scatter past this share of the peak is no bell curve. */
const POOR_SHARE = 0.25;

function refusalOf({ refused, rows }: TunnelShare): Wording | null {
  if (refused === 'too-few')
    return `A fit needs settlement readings at ${FEWEST_FOR_TUNNEL} or more points over the tunnel, at a stage when it has passed them. It has ${rows.length}.`;
  if (refused === 'off-peak')
    return 'The readings lie where the tunnel moves the ground too little to show its volume loss. Add two or more right over it.';
  if (refused === 'confused')
    return "The readings cannot tell the tunnel's movement from that of the other works. Add a row across it away from them, or readings from before it passed.";
  return null;
}

/** The section through the reading that the tunnel moves most, with the other readings of that stage brought onto it. */
function acrossOf(share: TunnelShare, { ground, readings, residuals, outliers }: Apportioned): Curve {
  const { tunnel, driveAt, rows, width_k } = share;
  const fitted = driveAt(Math.max(0, share.loss_percent), width_k);
  const stage = rows.reduce((latest, row) => Math.max(latest, readings[row].stage), 0);
  const shown = rows.filter((row) => readings[row].stage === stage);
  const units = settlementsOf(
    driveAt(1, width_k),
    ground,
    shown.map((row) => readings[row]),
  );
  const most = units.reduce((best, unit, i) => (unit > units[best] ? i : best), 0);
  const { foot, right, depth_m } = placeBeside(tunnel, readings[shown[most]].point);
  const along = (drive: Drive): ((offset_m: number) => number) => {
    const field = drive.fieldAt(stage - startOf(ground.timeline, 'tunnel'));
    const at = (offset_m: number): Point => [foot[0] + offset_m * right[0], foot[1] + offset_m * right[1]];
    return (offset_m) => settlementOf(field, at(offset_m));
  };
  const [ofFit, ofUnit] = [along(fitted), along(driveAt(1, width_k))];
  const spread_m = Math.abs(placeBeside(tunnel, tunnel.bores[0][0][0].point).offset_m);
  const half_m = spread_m + CHART_WIDTHS * Math.max(width_k, tunnel.trough_width_k) * depth_m;
  const distance_m = Array.from({ length: SAMPLES + 1 }, (_, i) => half_m * ((2 * i) / SAMPLES - 1));
  return {
    distance_m,
    fitted_mm: distance_m.map(ofFit),
    design_mm: distance_m.map(along(driveAt(tunnel.volume_loss_percent, tunnel.trough_width_k))),
    points: shown.flatMap((row, i) => {
      const { feature, point } = readings[row];
      const { offset_m } = placeBeside(tunnel, point);
      // One that lies ahead of the face is not on this section.
      if (Math.abs(offset_m) > half_m || units[i] < TELLING_SHARE * ofUnit(offset_m)) return [];
      const value_mm = ofFit(offset_m) + residuals[row];
      return { feature, distance_m: offset_m, value_mm, outlier: outliers.has(feature) };
    }),
  };
}

function curveFitOf(share: TunnelShare, all: Apportioned): TunnelCurveFit {
  const { rows, loss_percent, lossError, width_k, logWidthError, widthFitted } = share;
  const residuals = rows.map((row) => all.residuals[row]);
  const across = acrossOf(share, all);
  const peak_mm = Math.max(...across.fitted_mm);
  const sd_mm = Math.sqrt(dot(residuals, residuals) / (rows.length - 1));
  const widths = interval(Math.log(width_k), logWidthError, all.freedom).map(Math.exp) as Interval;
  return {
    volume_loss_interval_percent: interval(loss_percent, lossError, all.freedom).map((end) =>
      Math.max(0, end),
    ) as Interval,
    trough_width_interval_k: widthFitted ? widths : null,
    peak_mm,
    sd_mm,
    error_percent: peak_mm > 0 ? (100 * sd_mm) / peak_mm : null,
    outliers: rows.map((row) => all.readings[row].feature).filter((feature) => all.outliers.has(feature)),
    across,
  };
}

function warningsOf({ widthFitted, loss_percent }: TunnelShare, fit: TunnelCurveFit): Warning[] {
  const isUnclear = fit.volume_loss_interval_percent[0] <= 0;
  const notes: [applies: boolean, Warning['level'], code: string, Wording][] = [
    [
      !widthFitted,
      'note',
      'width-held',
      `The readings do not show the trough's width, so the design's is kept, and the volume loss is only as right as that. It takes ${FEWEST_FOR_WIDTH} or more, both over the tunnel and out on the slope of its trough.`,
    ],
    [isUnclear, 'caution', 'no-clear-movement', 'The readings cannot be told from no movement at all.'],
    [
      !isUnclear && (fit.error_percent ?? 0) > 100 * POOR_SHARE,
      'caution',
      'poor-fit',
      `The readings scatter by ${Math.round(fit.error_percent ?? 0)}% of the peak. Look for outliers, or split the line where the ground or the way of digging changes.`,
    ],
    [
      loss_percent > VOLUME_LOSS.max,
      'danger',
      'loss-out-of-range',
      phrase`A volume loss over ${quantity('most', VOLUME_LOSS.max, '%')} is a collapse, or a mistake. Check the diameter and the readings' unit.`,
    ],
    [
      fit.outliers.length > 0,
      'caution',
      'outliers',
      `The tunnel's fit includes ${counted(fit.outliers.length, 'outlier')}. Check, and leave out any reading that is wrong.`,
    ],
    [
      true,
      'note',
      'one-loss',
      'One volume loss is fitted for the whole line, and for both of twin bores. It can differ where there are no readings.',
    ],
  ];
  return notes.flatMap(([applies, level, code, message]) =>
    applies ? warning(level, `tunnel-${code}`, message) : [],
  );
}

function changesOf({
  loss_percent,
  lossError,
  width_k,
  logWidthError,
  widthFitted,
}: TunnelShare): Properties {
  const spread = loss_percent > 0 ? Math.hypot(lossError / loss_percent, ALONG_DRIVE.loss) : Infinity;
  return {
    [VOLUME_LOSS.key]: rounded(Math.max(0, Math.min(VOLUME_LOSS.max, loss_percent))),
    peak_spread: rounded(Math.min(WIDEST_SPREAD, spread)),
    ...(widthFitted && {
      [TROUGH_WIDTH.key]: rounded(width_k),
      width_spread: rounded(Math.hypot(logWidthError, ALONG_DRIVE.width)),
    }),
  };
}

export function tunnelFitOf(share: TunnelShare, all: Apportioned): TunnelFit {
  const { workings, volume_loss_percent, trough_width_k } = share.tunnel;
  const isRising = interval(share.loss_percent, share.lossError, all.freedom)[1] < 0;
  const message =
    refusalOf(share) ??
    (isRising
      ? 'The readings show the ground rising. If the survey writes settlement as negative, import it again with that sign.'
      : null);
  const settlement = message ? null : curveFitOf(share, all);
  return {
    id: workings.id,
    feature: workings.feature,
    name: workings.name,
    readings: share.rows.length,
    volume_loss_percent: settlement && Math.max(0, share.loss_percent),
    trough_width_k: settlement && share.width_k,
    design_volume_loss_percent: volume_loss_percent,
    design_trough_width_k: trough_width_k,
    already_fitted: !isBlank(workings.properties.peak_spread),
    ...worded({ message }),
    settlement,
    changes: settlement ? changesOf(share) : {},
    warnings: settlement ? warningsOf(share, settlement) : [],
  };
}
