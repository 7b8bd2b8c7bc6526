import type { Ground } from '../../field/ground.js';
import { groundAround } from '../../field/local-ground.js';
import { pointAlong, type Point } from '../../geo/shapes.js';
import type { Settings, SiteFeature } from '../../site/types.js';
import type { Interval } from '../series.js';
import type { Sampling } from '../types.js';
import { readPipe, type Pipe } from './attributes.js';
import { groundStrain } from './ground-strain.js';
import { checkLimits, limitsFor, SMALLEST_LIMITS } from './limits.js';
import { Response } from './response.js';
import { routesOf, type Piece, type Route } from './routes.js';
import { runsOf } from './runs.js';
import { solvedDepthOf } from './slip.js';

/** How far past the moving ground a pipe can still be strained through its own stiffness. */
export const PIPE_MARGIN_M = 50;

const LONGEST_STEP_M = 0.15;
/** In smooth ground a pipe follows closely, and only its joints still need short steps. */
const SMOOTH_STEP_M = 0.5;
const DRAFT_STEP_M = 1;
const DRAFT_MARGIN_M = 10;
const MOMENT_STEP_M = 10;
const FEWEST_STEPS = 8;
/** A spandrel trough is vertical at the wall, so a run that reaches a pit's face needs finer steps. */
const AT_FACE = 3;

/** A length of a feature that is solved, or else exposed in a pit. Outside its spans a feature is still. */
export interface Span {
  piece: Piece;
  /** Chainage along the feature. */
  from_m: number;
  to_m: number;
  response: Response | null;
}

function stepFor({ section, segment_m }: Pipe): number {
  return Math.min(section.bending_m / 7, (segment_m ?? Infinity) / 24);
}

function pointsOn({ points }: Route, [from, to]: Interval): Point[] {
  const count = Math.ceil((to - from) / MOMENT_STEP_M);
  return Array.from({ length: count + 1 }, (_, i) => pointAlong(points, from + ((to - from) * i) / count));
}

/** The part of a piece within an interval of its route, as chainages of the feature. */
function overlap({ from_m, to_m, start_m, direction }: Piece, interval: Interval): Interval | null {
  const a = from_m + (interval[0] - start_m) * direction;
  const b = from_m + (interval[1] - start_m) * direction;
  const from = Math.max(from_m, Math.min(a, b));
  const to = Math.min(to_m, Math.max(a, b));
  return to - from > 1e-6 ? [from, to] : null;
}

/** Solves each route near the moving ground, and gives each wanted feature its spans in order. */
export function solvePipes(
  features: ReadonlyMap<number, SiteFeature>,
  ground: Ground,
  edits: Settings['pipe_limits'],
  { draft, refine = 1, only }: Sampling & { only?: ReadonlySet<number> },
): Map<number, Span[]> {
  checkLimits(edits);
  const spans = new Map<number, Span[]>();
  const pipes = new Map<number, Pipe>();
  for (const [index, { properties }] of features) {
    pipes.set(index, readPipe(properties));
    if (only?.has(index) ?? true) spans.set(index, []);
  }
  const limitsByKey = new Map<string, number[]>();
  const limitsOf = ({ key, material, joint }: Pipe): number[] => {
    const limits =
      limitsByKey.get(key) ??
      limitsFor(material, joint, edits).map((limit, i) =>
        Math.max(SMALLEST_LIMITS[i], limit?.value ?? Infinity),
      );
    limitsByKey.set(key, limits);
    return limits;
  };

  const solve = (route: Route): void => {
    const wanted = route.pieces.filter(({ feature }) => spans.has(feature));
    if (wanted.length === 0) return;
    const { runs, exposed } = runsOf(route, ground, draft ? DRAFT_MARGIN_M : PIPE_MARGIN_M);
    const addSpans = (interval: Interval, respond: (pipe: Pipe) => Response | null): void => {
      for (const piece of wanted) {
        const part = overlap(piece, interval);
        if (!part) continue;
        const response = respond(pipes.get(piece.feature)!);
        spans.get(piece.feature)!.push({ piece, from_m: part[0], to_m: part[1], response });
      }
    };

    for (const interval of exposed) addSpans(interval, () => null);
    for (const run of runs) {
      const finest = route.pieces.reduce(
        (least, piece) => (overlap(piece, run) ? Math.min(least, stepFor(pipes.get(piece.feature)!)) : least),
        LONGEST_STEP_M,
      );
      const met = groundAround(ground, pointsOn(route, run), draft);
      const smooth_m = Math.min(SMOOTH_STEP_M, ...met.steps_m);
      const step = (draft ? DRAFT_STEP_M : Math.max(finest, smooth_m)) / refine;
      const isAtFace = !draft && exposed.some(([from, to]) => from < run[1] + step && to > run[0] - step);
      const wantedSteps = ((run[1] - run[0]) / step) * (isAtFace ? AT_FACE : 1);
      const steps = Math.max(FEWEST_STEPS, Math.ceil(wantedSteps - 1e-6));
      // Where the kind of pipe or its depth changes along a route, each is solved as if it ran the whole way.
      const byDepth = new Map<number, Map<string, Response>>();
      addSpans(run, (pipe) => {
        const responses = byDepth.get(solvedDepthOf(pipe)) ?? new Map<string, Response>();
        const response = responses.get(pipe.key) ?? new Response(pipe, limitsOf(pipe), run, steps, met);
        byDepth.set(solvedDepthOf(pipe), responses.set(pipe.key, response));
        return response;
      });
      for (const [depth_m, responses] of byDepth) {
        met.stages.forEach((own, stage) => {
          if (met.steps_m[stage] === Infinity) return;
          const { field } = own;
          const strain = groundStrain(route, run, steps, field, depth_m);
          for (const response of responses.values()) response.add(strain, field, stage);
        });
      }
    }
  };

  routesOf(features, ground.plane).forEach(solve);
  for (const list of spans.values()) list.sort((a, b) => a.from_m - b.from_m);
  return spans;
}
