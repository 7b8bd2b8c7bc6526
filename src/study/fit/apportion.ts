import { FEWEST_READINGS, type Figures } from '../../field/fitting.js';
import { withParts } from '../../field/ground.js';
import { newMovement } from '../../field/movement.js';
import type { Part } from '../../field/part.js';
import { withWalls, type WalledGround } from '../../sources/excavation/walled-ground.js';
import { sourceOf } from '../../sources/kinds.js';
import { TELLING_SHARE } from './curves.js';
import { fitLinear, type LinearFit, type Prior, type Row } from './linear-fit.js';
import type { Placement } from './placement.js';
import type { Reading } from './readings.js';
import { outliersAmong } from './statistics.js';
import {
  factorUnknowns,
  settlementsOf,
  wallUnknowns,
  worksUnknowns,
  type FactorUnknown,
  type WallUnknown,
  type WorksUnknown,
} from './unknowns.js';

/** A reading belongs to a piece when it gets this share of its peak. */
const FELT_SHARE = 0.001;
/** Our assumption of how far an estimate is out, as a share of itself, until the readings say otherwise. */
const ESTIMATE_DOUBT = 0.5;
/** For a figure that the readings alone are to set. */
const FREE = { size: 100, logWidth: 3 };
const HELD = 1e-9;
/** A width is kept when the standard error of its logarithm is under this. */
const WIDEST_WIDTH_ERROR = 0.2;
/** With the other causes unknown too, a piece whose error grows this many times, and is large, is lost among them. */
const CONFUSED = { growth: 3, share: 0.35 };
const LOG_WIDTH_STEP = 1e-4;
const LONGEST_STEP = 0.3;
const MOST_STEPS = 30;

/** One piece's part in the readings. `rows` are positions in `Apportioned.readings`. */
export interface WorksShare extends WorksUnknown, Figures {
  rows: number[];
  /** Why it is not fitted, if it is not. */
  refused: 'too-few' | 'off-peak' | 'confused' | null;
  widthFitted: boolean;
  sizeError: number;
  logWidthError: number;
}

export interface FactorShare extends FactorUnknown {
  factor: number;
  error: number;
}

/** The settlement readings, shared out among the causes. */
export interface Apportioned {
  /** With every cause but the digging as the readings show it. */
  ground: WalledGround;
  readings: Reading[];
  residuals: number[];
  freedom: number;
  /** Positions in the site's features. */
  outliers: Set<number>;
  dropped: Set<number>;
  works: WorksShare[];
  factors: FactorShare[];
  /** By `wallKey`: what the doubt in the other causes adds to the standard error of a wall's peak. */
  wallDoubts_mm: Map<string, number>;
}

function startingShare(unknown: WorksUnknown, ground: WalledGround, readings: Reading[]): WorksShare {
  const { design, alone, peakNear } = unknown;
  const shares = settlementsOf(alone({ ...design, size: 1 }), ground, readings).map((settlement_mm, i) =>
    settlement_mm === 0 ? 0 : settlement_mm / peakNear(readings[i].point),
  );
  const rows = shares.flatMap((share, i) => (share > FELT_SHARE ? i : []));
  const telling = shares.filter((share) => share >= TELLING_SHARE).length;
  const refused = rows.length < FEWEST_READINGS.size ? 'too-few' : telling < 2 ? 'off-peak' : null;
  const widthFitted = !refused && rows.length >= FEWEST_READINGS.width;
  return { ...unknown, ...design, rows, refused, widthFitted, sizeError: 0, logWidthError: 0 };
}

function worksPriors({ design, fitting, refused, widthFitted, size, width }: WorksShare): Prior[] {
  const deviation = refused
    ? ESTIMATE_DOUBT * design.size + HELD
    : Math.max(FREE.size, fitting.inputs.size.max);
  return [
    { change: design.size - size, deviation },
    { change: Math.log(design.width / width), deviation: widthFitted ? FREE.logWidth : HELD },
  ];
}

const clamped = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

/** The unknowns are each piece's size and the logarithm of its width, then the factors, then the walls'. */
class Problem {
  readonly factors: FactorUnknown[];
  readonly walls: WallUnknown[];
  readonly works: WorksShare[];
  /** Each reading less the design of all but the fitted pieces. */
  private readonly misses: number[];

  constructor(
    private readonly ground: WalledGround,
    readonly readings: Reading[],
    placements: Placement[],
  ) {
    const features = new Set(readings.map(({ feature }) => feature));
    const placed = placements.flatMap((each) => each.placed).filter(({ feature }) => features.has(feature));
    this.factors = factorUnknowns(ground, readings);
    this.walls = wallUnknowns(ground, readings, placed);
    this.works = worksUnknowns(ground)
      .map((unknown) => startingShare(unknown, ground, readings))
      .filter(({ rows }) => rows.length > 0);
    const withoutUnknowns = (part: Part): Part =>
      part.scaled((id) => ({
        peak: Number(!this.works.some(({ workings }) => workings.id === id)),
        width: 1,
      }));
    const { stages } = withParts(
      ground,
      ground.parts.map((part) => (sourceOf(part.cause)?.fitting ? withoutUnknowns(part) : part)),
    );
    const movement = newMovement();
    this.misses = readings.map(({ point, stage, measured }) => {
      stages[stage].field.sample(...point, movement);
      return (measured.settlement ?? NaN) - movement.settlement + movement.heave;
    });
  }

  /** Gauss-Newton: only the widths are not linear. It leaves each piece at its answer. */
  solve(): { fit: LinearFit; given: (isFree: (unknown: number) => boolean) => number[] } {
    for (let step = 1; ; step++) {
      const [rows, priors] = this.linearised();
      const fit = fitLinear(rows, priors);
      let largest = 0;
      this.works.forEach((share, t) => {
        const { min, max } = share.fitting.inputs.width;
        const change = clamped(fit.changes[2 * t + 1], -LONGEST_STEP, LONGEST_STEP);
        const width = clamped(share.width * Math.exp(change), min, max);
        const sizeChange = fit.changes[2 * t];
        largest = Math.max(largest, Math.abs(Math.log(width / share.width)), Math.abs(sizeChange));
        share.size += sizeChange;
        share.width = share.widthFitted ? width : share.design.width;
        [share.sizeError, share.logWidthError] = fit.errors.slice(2 * t);
      });
      if (largest > 1e-5 && step < MOST_STEPS) continue;
      const given = (isFree: (unknown: number) => boolean): number[] =>
        fitLinear(
          rows,
          priors.map((prior, i) => (isFree(i) ? prior : { change: 0, deviation: HELD })),
          fit.scatter,
        ).errors;
      return { fit, given };
    }
  }

  private linearised(): [Row[], Prior[]] {
    const { ground, readings, works, factors, walls } = this;
    const misses = [...this.misses];
    const columns = works.flatMap(({ alone, size, width }) => {
      const [unit, wider] = [0, LOG_WIDTH_STEP].map((step) =>
        settlementsOf(alone({ size: 1, width: width * Math.exp(step) }), ground, readings),
      );
      unit.forEach((settlement, i) => (misses[i] -= size * settlement));
      return [unit, wider.map((settlement, i) => (size * (settlement - unit[i])) / LOG_WIDTH_STEP)];
    });
    columns.push(...[...factors, ...walls].map(({ slopes }) => slopes));
    const rows = misses.map((miss, i): Row => {
      const slopes: Row['slopes'] = [];
      columns.forEach((column, unknown) => column[i] !== 0 && slopes.push([unknown, column[i]]));
      return { miss, slopes };
    });
    const deviations = [...factors.map(() => ESTIMATE_DOUBT), ...walls.map(({ deviation }) => deviation)];
    return [
      rows,
      [...works.flatMap(worksPriors), ...deviations.map((deviation) => ({ change: 0, deviation }))],
    ];
  }
}

/** Solves again, each time holding what the readings turn out not to show. */
function settled(problem: Problem): ReturnType<Problem['solve']> {
  for (;;) {
    const solution = problem.solve();
    const loose = problem.works.filter(
      ({ widthFitted, logWidthError, width, fitting: { inputs } }) =>
        widthFitted &&
        !(logWidthError < WIDEST_WIDTH_ERROR && width > inputs.width.min && width < inputs.width.max),
    );
    for (const share of loose) Object.assign(share, { widthFitted: false, width: share.design.width });
    if (loose.length > 0) continue;
    const confused = problem.works.filter(
      ({ refused, sizeError, size, design }, t) =>
        !refused &&
        sizeError > CONFUSED.share * Math.max(size, design.size) &&
        sizeError > CONFUSED.growth * solution.given((unknown) => unknown >> 1 === t)[2 * t],
    );
    if (confused.length === 0) return solution;
    for (const share of confused)
      Object.assign(share, { refused: 'confused', widthFitted: false, width: share.design.width });
  }
}

function correctedGround(ground: WalledGround, works: WorksShare[], factors: FactorShare[]): WalledGround {
  const byId = new Map(factors.flatMap(({ pieces, factor }) => pieces.map(({ id }) => [id, factor])));
  const figures = new Map(
    works.map(({ workings, fitting: { inputs }, size, width }) => [
      workings.id,
      { size: clamped(size, inputs.size.min, inputs.size.max), width },
    ]),
  );
  const parts = ground.parts.map((part) =>
    part.cause === 'excavation'
      ? part
      : (sourceOf(part.cause)?.fitting?.partWith(part, (id) => figures.get(id)) ??
        part.scaled((id) => ({ peak: byId.get(id) ?? 1, width: 1 }))),
  );
  return withWalls(withParts(ground, parts));
}

/**
 * Fits every cause at once, to the settlements of all stages, so that none is blamed for another's movement. The walls
 * are free here only so that they do not sway the rest: each is then fitted on its own. Null with only digging to fit.
 */
export function apportion(
  ground: WalledGround,
  placements: Placement[],
  dropOutliers: boolean,
  dropped = new Set<number>(),
): Apportioned | null {
  if (ground.timeline.every(({ cause }) => cause === 'excavation')) return null;
  const readings = placements
    .flatMap(({ placed, beyond }) => [...placed.filter(({ standing }) => standing !== 'shielded'), ...beyond])
    .filter(
      ({ feature, point, measured, excluded, latest }) =>
        measured.settlement !== null &&
        latest.settlement &&
        !excluded &&
        !dropped.has(feature) &&
        ground.parts.some((part) => part.distanceTo(point) <= part.reach_m),
    );
  const problem = new Problem(ground, readings, placements);
  const { works, walls } = problem;
  if (works.length + problem.factors.length === 0) return null;

  const { fit, given } = settled(problem);
  const flags = outliersAmong(fit.residuals);
  const outliers = new Set(readings.filter((_, i) => flags[i]).map(({ feature }) => feature));
  if (dropOutliers && outliers.size > 0) return apportion(ground, placements, false, outliers);

  const factors = problem.factors.map((unknown, i) => {
    const position = 2 * works.length + i;
    return { ...unknown, factor: Math.max(0, 1 + fit.changes[position]), error: fit.errors[position] };
  });
  const firstWall = 2 * works.length + factors.length;
  const alone = given((unknown) => unknown >= firstWall);
  const doubtOf = (i: number): number => Math.sqrt(Math.max(0, fit.errors[i] ** 2 - alone[i] ** 2));
  return {
    ground: correctedGround(ground, works, factors),
    readings,
    residuals: fit.residuals,
    freedom: Math.max(3, fit.freedom),
    outliers,
    dropped,
    works,
    factors,
    wallDoubts_mm: new Map(walls.flatMap(({ key }, i) => (key ? [[key, doubtOf(firstWall + i)]] : []))),
  };
}
