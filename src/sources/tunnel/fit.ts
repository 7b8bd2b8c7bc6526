import { FEWEST_READINGS, type Figures, type Fitting, type Unknown } from '../../field/fitting.js';
import { between, distance, nearestOnLine, type Point } from '../../geo/shapes.js';
import { warning } from '../../site/notes.js';
import { phrase, quantity } from '../../site/wording.js';
import { Drive } from './drive.js';
import { TROUGH_WIDTH, VOLUME_LOSS } from './inputs.js';
import { ROOT_TWO_PI } from './pieces.js';
import { stationBetween } from './route.js';
import { lostVolume, type Tunnel } from './tunnel.js';

/** The chart runs this many trough widths beyond the bores. */
const CHART_WIDTHS = 3;

const COLLAPSE = warning(
  'danger',
  'tunnel-loss-out-of-range',
  phrase`A volume loss over ${quantity('most', VOLUME_LOSS.max, '%')} is a collapse, or a mistake. Check the diameter and the readings' unit.`,
);
const ONE_LOSS = warning(
  'note',
  'tunnel-one-loss',
  'One volume loss is fitted for the whole line, and for both of twin bores. It can differ where there are no readings.',
);

/** Where a point lies from a tunnel. */
interface TunnelPlace {
  /** The nearest point of its centre line, and the unit vector to the right there. */
  foot: Point;
  right: Point;
  /** To the right of the line, looking along the drive. */
  offset_m: number;
  depth_m: number;
}

function placeBeside({ bores }: Tunnel, point: Point): TunnelPlace {
  const { nearest, line, stations } = bores[0]
    .map((stations, part) => {
      const line = stations.map((each, i) =>
        between(each.point, bores[bores.length - 1][part][i].point, 0.5),
      );
      return { nearest: nearestOnLine(point, line), line, stations };
    })
    .reduce((a, b) => (b.nearest.distance < a.nearest.distance ? b : a));
  const { point: foot, segment } = nearest;
  const [a, b] = line.slice(segment);
  const length = distance(a, b) || 1;
  const right: Point = [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
  return {
    foot,
    right,
    offset_m: (point[0] - foot[0]) * right[0] + (point[1] - foot[1]) * right[1],
    depth_m: stationBetween(stations[segment], stations[segment + 1], distance(a, foot) / length).depth_m,
  };
}

const withFigures = (tunnel: Tunnel, figures?: Figures): Tunnel =>
  figures ? { ...tunnel, volume_loss_percent: figures.size, trough_width_k: figures.width } : tunnel;

function unknownOf(tunnel: Tunnel, { openPits }: Drive): Unknown {
  const { workings, volume_loss_percent, trough_width_k, bores } = tunnel;
  const volume = lostVolume({ ...tunnel, volume_loss_percent: 1 });
  return {
    workings,
    design: { size: volume_loss_percent, width: trough_width_k },
    alone: (figures) => new Drive([withFigures(tunnel, figures)], openPits),
    peakNear: (point) =>
      (1000 * volume) / (ROOT_TWO_PI * trough_width_k * placeBeside(tunnel, point).depth_m),
    cutThrough(point, width) {
      const { foot, right, depth_m } = placeBeside(tunnel, point);
      const spread_m = Math.abs(placeBeside(tunnel, bores[0][0][0].point).offset_m);
      return {
        pointAt: (offset_m) => [foot[0] + offset_m * right[0], foot[1] + offset_m * right[1]],
        offsetOf: (other) => placeBeside(tunnel, other).offset_m,
        half_m: spread_m + CHART_WIDTHS * Math.max(width, trough_width_k) * depth_m,
      };
    },
  };
}

export const fitting: Fitting<Drive> = {
  inputs: { size: VOLUME_LOSS, width: TROUGH_WIDTH },
  words: {
    piece: 'tunnel',
    size: 'volume loss',
    width: 'Trough width, K',
    widthSymbol: 'K',
    across: 'Distance to the right of the line',
  },
  advice: {
    'too-few': `A fit needs settlement readings at ${FEWEST_READINGS.size} or more points over the tunnel, at a stage when it has passed them.`,
    confused: 'Add a row across it away from them, or readings from before it passed.',
    'poor-fit': 'Look for outliers, or split the line where the ground or the way of digging changes.',
  },
  warningsFor: ({ size }) => (size > VOLUME_LOSS.max ? [COLLAPSE, ONE_LOSS] : [ONE_LOSS]),
  unknownsOf: (drive) => drive.tunnels.map((tunnel) => unknownOf(tunnel, drive)),
  partWith: ({ tunnels, openPits }, figuresOf) =>
    new Drive(
      tunnels.map((tunnel) => withFigures(tunnel, figuresOf(tunnel.workings.id))),
      openPits,
    ),
};
