import type { Geometry } from 'geojson';
import type { LocalPlane } from '../../geo/plane.js';
import { between, distance, type Point } from '../../geo/shapes.js';
import { remember } from '../../site/memo.js';
import type { LonLat } from '../../site/types.js';
import { bandOf, UTILISATION_BREAKS } from '../categories.js';
import type { PipeStretch } from '../types.js';
import { CHECKS } from './limits.js';
import { linesOfPipe } from './routes.js';
import type { Span } from './solve.js';
import { Trace } from './trace.js';

/** One of a feature's lines. Chainage carries on from one to the next. */
export interface PipeLine {
  points: Point[];
  places: LonLat[];
  chainages: number[];
}

export const partsOf = remember((geometry: Geometry, plane: LocalPlane): PipeLine[] => {
  let chainage = 0;
  return linesOfPipe(geometry, plane).map((points) => ({
    points,
    places: points.map(plane.unproject),
    chainages: points.map((point, i) => (chainage += i > 0 ? distance(points[i - 1], point) : 0)),
  }));
});

export function pointOn({ points, chainages }: PipeLine, chainage: number): Point {
  let i = 1;
  while (i < points.length - 1 && chainages[i] < chainage) i++;
  return between(points[i - 1], points[i], (chainage - chainages[i - 1]) / (chainages[i] - chainages[i - 1]));
}

const EXPOSED = -1;
/** A gap shorter than this, in metres, is the clearance at a pit's face rather than a length of still pipe. */
const GAP_M = 0.025;

interface Cut {
  /** The band of utilisation, or EXPOSED. */
  band: number;
  from_m: number;
  utilisation: number;
  /** Where the utilisation is largest. */
  trace: Trace | null;
  point: number;
}

/** Where the risk changes along one part. */
function cutsOf(spans: readonly Span[], from: number, to: number): Cut[] {
  const cuts: Cut[] = [];
  const enter = (band: number, at: number): Cut => {
    const last = cuts.at(-1);
    if (last?.band === band) return last;
    cuts.push({
      band,
      from_m: last ? at : from,
      utilisation: UTILISATION_BREAKS[band - 1] ?? 0,
      trace: null,
      point: 0,
    });
    return cuts[cuts.length - 1];
  };

  let reached = from;
  for (const span of spans) {
    if (span.from_m > reached + GAP_M) enter(0, reached);
    reached = span.to_m;
    if (!span.response) {
      enter(EXPOSED, span.from_m);
      continue;
    }
    const trace = new Trace(span, span.response);
    const { utilisation } = span.response;
    let before = trace.value(utilisation, 0);
    let cut = enter(bandOf(before, UTILISATION_BREAKS), span.from_m);
    for (let point = 0; point < trace.count; point++) {
      const value = trace.value(utilisation, point);
      const band = bandOf(value, UTILISATION_BREAKS);
      while (cut.band !== band) {
        const next = cut.band + Math.sign(band - cut.band);
        const share = (UTILISATION_BREAKS[Math.min(next, cut.band)] - before) / (value - before);
        const start = trace.chainage(point - 1);
        cut = enter(next, start + share * (trace.chainage(point) - start));
        cut.trace = trace;
        cut.point = point;
      }
      if (value > cut.utilisation) {
        cut.utilisation = value;
        cut.trace = trace;
        cut.point = point;
      }
      before = value;
    }
  }
  if (cuts.length === 0 || to > reached + GAP_M) enter(0, reached);
  return cuts;
}

/** The whole of a feature, cut wherever its risk changes. */
export function stretchesOf(
  parts: readonly PipeLine[],
  spans: readonly Span[],
  plane: LocalPlane,
): PipeStretch[] {
  return parts.flatMap((part, index) => {
    const { places, chainages } = part;
    const end = chainages[chainages.length - 1];
    const own = spans.filter(({ piece }) => piece.part === index);
    const cuts = cutsOf(own, chainages[0], end);
    let start = places[0];
    let vertex = 1;
    return cuts.map(({ band, from_m, utilisation, trace, point }, i): PipeStretch => {
      const to_m = cuts[i + 1]?.from_m ?? end;
      const line = [start];
      while (vertex < places.length - 1 && chainages[vertex] < to_m) line.push(places[vertex++]);
      start = to_m === end ? places[places.length - 1] : plane.unproject(pointOn(part, to_m));
      line.push(start);
      return {
        from_m,
        to_m,
        line,
        utilisation: band === EXPOSED ? null : utilisation,
        governing_check: trace && CHECKS[trace.check(point)],
      };
    });
  });
}
