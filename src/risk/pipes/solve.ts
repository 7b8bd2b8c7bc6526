import type { Ground } from '../../field/ground.js';
import { groundAround } from '../../field/local-ground.js';
import { distanceToArea } from '../../geo/outline.js';
import { pointAlong, type Point } from '../../geo/shapes.js';
import type { Settings, SiteFeature } from '../../site/types.js';
import { FACE_GAP_M, without } from '../pits.js';
import type { Interval } from '../series.js';
import type { Sampling } from '../types.js';
import { coverUnder, readPipe, type Pipe } from './attributes.js';
import { groundStrain } from './ground-strain.js';
import { checkLimits, limitsFor, SMALLEST_LIMITS } from './limits.js';
import { Response } from './response.js';
import { routesOf, type Piece, type Route } from './routes.js';
import { runsOf, type Margins, type Run } from './runs.js';
import { solvedDepthOf } from './slip.js';

/** Large steel mains slip for a few hundred metres. In a drag they are held where the ground stops. */
const MARGINS: Margins = { bent_m: 20, dragged_m: 400 };
const DRAFT_MARGINS: Margins = { bent_m: 10, dragged_m: 0 };

/** How far past the moving ground a pipe can still be strained through its own stiffness. */
export function pipeMarginOf(draft = false): number {
  const { bent_m, dragged_m } = draft ? DRAFT_MARGINS : MARGINS;
  return bent_m + dragged_m;
}

const LONGEST_STEP_M = 0.15;
/** In smooth ground a pipe follows closely, and only its joints still need short steps. */
const SMOOTH_STEP_M = 0.5;
const DRAFT_STEP_M = 1;
const MOMENT_STEP_M = 10;
const FEWEST_STEPS = 8;
/** A spandrel trough is vertical at the wall, so a run that reaches a pit's face needs finer steps. */
const AT_FACE = 3;

/** A length of a feature that is solved, or else in a pit that lays some of its route bare. Outside its spans a feature is still. */
export interface Span {
  piece: Piece;
  /** Chainage along the feature. */
  from_m: number;
  to_m: number;
  response: Response | null;
  /** The length of the route that it is a part of. */
  whole_m: number;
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
  { draft, refine = 1, moments, only }: Sampling & { only?: ReadonlySet<number> },
): Map<number, Span[]> {
  checkLimits(edits);
  const spans = new Map<number, Span[]>();
  for (const index of features.keys()) if (only?.has(index) ?? true) spans.set(index, []);
  const pipes = new Map<number, Pipe>();
  const pipeOf = ({ feature }: Piece): Pipe =>
    pipes.get(feature) ?? pipes.set(feature, readPipe(features.get(feature)!.properties)).get(feature)!;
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

  const addSpan = (piece: Piece, interval: Interval, response: Response | null): void => {
    const part = spans.has(piece.feature) && overlap(piece, interval);
    if (part)
      spans
        .get(piece.feature)!
        .push({ piece, from_m: part[0], to_m: part[1], response, whole_m: interval[1] - interval[0] });
  };

  const solveRun = (route: Route, extent: Run, exposed: Interval[]): void => {
    const { chainages: run, tails_m } = extent;
    const isWanted = (piece: Piece): boolean => spans.has(piece.feature);
    const within = route.pieces.filter((piece) => overlap(piece, run));
    const beyond = route.pieces.filter(
      (piece) => isWanted(piece) && overlap(piece, [run[0] - tails_m[0], run[1] + tails_m[1]]),
    );
    if (beyond.length === 0) return;
    const finest = within.reduce((least, piece) => Math.min(least, stepFor(pipeOf(piece))), LONGEST_STEP_M);
    const localGround = groundAround(ground, pointsOn(route, run), { draft, moments });
    const smooth_m = Math.min(SMOOTH_STEP_M, ...localGround.steps_m);
    const step = (draft ? DRAFT_STEP_M : Math.max(finest, smooth_m)) / refine;
    const isAtFace =
      !draft && run.some((end) => distanceToArea(pointAlong(route.points, end), ground.pits) < step);
    const wantedSteps = ((run[1] - run[0]) / step) * (isAtFace ? AT_FACE : 1);
    const steps = Math.max(FEWEST_STEPS, Math.ceil(wantedSteps - 1e-6));

    // Where the kind of pipe or its depth changes along a route, each is solved as if it ran the whole way.
    const byDepth = new Map<number, Map<string, Response>>();
    const responseOf = (piece: Piece): Response | undefined =>
      byDepth.get(solvedDepthOf(pipeOf(piece)))?.get(pipeOf(piece).key);
    const respond = (pieces: Piece[]): void => {
      const fresh = new Map<number, Response[]>();
      for (const piece of pieces) {
        if (responseOf(piece)) continue;
        const pipe = pipeOf(piece);
        const [depth_m, response] = [
          solvedDepthOf(pipe),
          new Response(pipe, limitsOf(pipe), extent, steps, localGround),
        ];
        byDepth.set(depth_m, (byDepth.get(depth_m) ?? new Map<string, Response>()).set(pipe.key, response));
        fresh.set(depth_m, [...(fresh.get(depth_m) ?? []), response]);
      }
      for (const [depth_m, responses] of fresh) {
        localGround.stages.forEach((own, stage) => {
          if (localGround.steps_m[stage] === Infinity) return;
          const strain = groundStrain(route, extent, steps, own.field, depth_m);
          for (const response of responses) response.add(strain, own.field, stage);
        });
      }
    };
    // The pipe that leaves the run at each end says how far on it drags the others.
    const leaving = [0, 1].map((side) =>
      tails_m[side] > 0
        ? within.find((piece) => overlap(piece, [run[side] - step, run[side] + step]))
        : undefined,
    );
    respond([...within.filter(isWanted), ...leaving.filter((piece) => piece !== undefined)]);
    for (const inGround of without(run, exposed, FACE_GAP_M))
      for (const piece of within.filter(isWanted)) addSpan(piece, inGround, responseOf(piece)!);
    leaving.forEach((first, side) => {
      const dragged_m = first ? responseOf(first)!.dragged_m[side] : 0;
      const tail: Interval = side === 0 ? [run[0] - dragged_m, run[0]] : [run[1], run[1] + dragged_m];
      const pieces = beyond.filter((piece) => overlap(piece, tail));
      respond(pieces);
      for (const piece of pieces) {
        const response = responseOf(piece)!.tails[side];
        if (response) addSpan(piece, tail, response);
      }
    });
  };

  const solve = (route: Route): void => {
    if (!route.pieces.some(({ feature }) => spans.has(feature))) return;
    const staysBuried = (length: Interval, floor_m: number): boolean =>
      route.pieces.every((piece) => !overlap(piece, length) || coverUnder(floor_m, pipeOf(piece)) >= 0);
    const { runs, exposed } = runsOf(route, ground, draft ? DRAFT_MARGINS : MARGINS, staysBuried);
    for (const interval of exposed) for (const piece of route.pieces) addSpan(piece, interval, null);
    for (const run of runs) solveRun(route, run, exposed);
  };

  routesOf(features, ground.plane).forEach(solve);
  for (const list of spans.values()) list.sort((a, b) => a.from_m - b.from_m);
  return spans;
}
