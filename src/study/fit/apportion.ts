import { withParts } from '../../field/ground.js';
import { newMovement } from '../../field/movement.js';
import { withWalls, type WalledGround } from '../../sources/excavation/walled-ground.js';
import { Drive } from '../../sources/tunnel/drive.js';
import { TROUGH_WIDTH, VOLUME_LOSS } from '../../sources/tunnel/inputs.js';
import { lostVolume } from '../../sources/tunnel/tunnel.js';
import { TELLING_SHARE } from './curves.js';
import { fitLinear, type LinearFit, type Prior, type Row } from './linear-fit.js';
import type { Placement } from './placement.js';
import type { Reading } from './readings.js';
import { outliersAmong } from './statistics.js';
import { placeBeside } from './tunnel-place.js';
import {
  factorUnknowns,
  settlementsOf,
  tunnelUnknowns,
  wallUnknowns,
  type FactorUnknown,
  type TunnelUnknown,
  type WallUnknown,
} from './unknowns.js';

export const FEWEST_FOR_TUNNEL = 4;
export const FEWEST_FOR_WIDTH = 6;
/** A reading belongs to a tunnel when it gets this share of the peak over one bore. */
const FELT_SHARE = 0.001;
/** Our assumption of how far an estimate is out, as a share of itself, until the readings say otherwise. */
const ESTIMATE_DOUBT = 0.5;
/** For a figure that the readings alone are to set. */
const FREE = { loss_percent: 100, logWidth: 3 };
const HELD = 1e-9;
/** A width is kept when the standard error of its logarithm is under this. */
const WIDEST_WIDTH_ERROR = 0.2;
/** With the other causes unknown too, a tunnel whose error grows this many times, and is large, is lost among them. */
const CONFUSED = { growth: 3, share: 0.35 };
const LOG_WIDTH_STEP = 1e-4;
const LONGEST_STEP = 0.3;
const MOST_STEPS = 30;

/** A tunnel's part in the readings. `rows` are positions in `Apportioned.readings`. */
export interface TunnelShare extends TunnelUnknown {
  rows: number[];
  /** Why it is not fitted, if it is not. */
  refused: 'too-few' | 'off-peak' | 'confused' | null;
  widthFitted: boolean;
  loss_percent: number;
  lossError: number;
  width_k: number;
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
  tunnels: TunnelShare[];
  factors: FactorShare[];
  /** By `wallKey`: what the doubt in the other causes adds to the standard error of a wall's peak. */
  wallDoubts_mm: Map<string, number>;
}

function startingShare(unknown: TunnelUnknown, ground: WalledGround, readings: Reading[]): TunnelShare {
  const { tunnel, driveAt } = unknown;
  const { trough_width_k: width_k, volume_loss_percent: loss_percent } = tunnel;
  const volume = lostVolume({ ...tunnel, volume_loss_percent: 1 });
  const shares = settlementsOf(driveAt(1, width_k), ground, readings).map((settlement_mm, i) => {
    if (settlement_mm === 0) return 0;
    const width_m = width_k * placeBeside(tunnel, readings[i].point).depth_m;
    return (settlement_mm * Math.sqrt(2 * Math.PI) * width_m) / (1000 * volume);
  });
  const rows = shares.flatMap((share, i) => (share > FELT_SHARE ? i : []));
  const telling = shares.filter((share) => share >= TELLING_SHARE).length;
  const refused = rows.length < FEWEST_FOR_TUNNEL ? 'too-few' : telling < 2 ? 'off-peak' : null;
  const widthFitted = !refused && rows.length >= FEWEST_FOR_WIDTH;
  return { ...unknown, rows, refused, widthFitted, loss_percent, lossError: 0, width_k, logWidthError: 0 };
}

function tunnelPriors({ tunnel, refused, widthFitted, loss_percent, width_k }: TunnelShare): Prior[] {
  const doubt = ESTIMATE_DOUBT * tunnel.volume_loss_percent + HELD;
  return [
    { change: tunnel.volume_loss_percent - loss_percent, deviation: refused ? doubt : FREE.loss_percent },
    { change: Math.log(tunnel.trough_width_k / width_k), deviation: widthFitted ? FREE.logWidth : HELD },
  ];
}

const clamped = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

/** The unknowns are each tunnel's loss and the logarithm of its width, then the factors, then the walls'. */
class Problem {
  readonly factors: FactorUnknown[];
  readonly walls: WallUnknown[];
  readonly tunnels: TunnelShare[];
  /** Each reading less the design of all but the tunnels. */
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
    this.tunnels = tunnelUnknowns(ground)
      .map((unknown) => startingShare(unknown, ground, readings))
      .filter(({ rows }) => rows.length > 0);
    const withoutUnknowns = (part: Drive): Drive =>
      part.scaled((id) => ({
        peak: Number(!this.tunnels.some(({ tunnel }) => tunnel.workings.id === id)),
        width: 1,
      }));
    const { stages } = withParts(
      ground,
      ground.parts.map((part) => (part instanceof Drive ? withoutUnknowns(part) : part)),
    );
    const movement = newMovement();
    this.misses = readings.map(({ point, stage, measured }) => {
      stages[stage].field.sample(...point, movement);
      return (measured.settlement ?? NaN) - movement.settlement + movement.heave;
    });
  }

  /** Gauss-Newton: only the widths are not linear. It leaves each tunnel at its answer. */
  solve(): { fit: LinearFit; given: (isFree: (unknown: number) => boolean) => number[] } {
    for (let step = 1; ; step++) {
      const [rows, priors] = this.linearised();
      const fit = fitLinear(rows, priors);
      let largest = 0;
      this.tunnels.forEach((share, t) => {
        const change = clamped(fit.changes[2 * t + 1], -LONGEST_STEP, LONGEST_STEP);
        const width_k = clamped(share.width_k * Math.exp(change), TROUGH_WIDTH.min, TROUGH_WIDTH.max);
        const lossChange = fit.changes[2 * t];
        largest = Math.max(largest, Math.abs(Math.log(width_k / share.width_k)), Math.abs(lossChange));
        share.loss_percent += lossChange;
        share.width_k = share.widthFitted ? width_k : share.tunnel.trough_width_k;
        [share.lossError, share.logWidthError] = fit.errors.slice(2 * t);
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
    const { ground, readings, tunnels, factors, walls } = this;
    const misses = [...this.misses];
    const columns = tunnels.flatMap(({ driveAt, loss_percent, width_k }) => {
      const [unit, wider] = [0, LOG_WIDTH_STEP].map((step) =>
        settlementsOf(driveAt(1, width_k * Math.exp(step)), ground, readings),
      );
      unit.forEach((settlement, i) => (misses[i] -= loss_percent * settlement));
      return [unit, wider.map((settlement, i) => (loss_percent * (settlement - unit[i])) / LOG_WIDTH_STEP)];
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
      [...tunnels.flatMap(tunnelPriors), ...deviations.map((deviation) => ({ change: 0, deviation }))],
    ];
  }
}

/** Solves again, each time holding what the readings turn out not to show. */
function settled(problem: Problem): ReturnType<Problem['solve']> {
  for (;;) {
    const solution = problem.solve();
    const loose = problem.tunnels.filter(
      ({ widthFitted, logWidthError, width_k }) =>
        widthFitted &&
        !(logWidthError < WIDEST_WIDTH_ERROR && width_k > TROUGH_WIDTH.min && width_k < TROUGH_WIDTH.max),
    );
    for (const share of loose)
      Object.assign(share, { widthFitted: false, width_k: share.tunnel.trough_width_k });
    if (loose.length > 0) continue;
    const confused = problem.tunnels.filter(
      ({ refused, lossError, loss_percent, tunnel }, t) =>
        !refused &&
        lossError > CONFUSED.share * Math.max(loss_percent, tunnel.volume_loss_percent) &&
        lossError > CONFUSED.growth * solution.given((unknown) => unknown >> 1 === t)[2 * t],
    );
    if (confused.length === 0) return solution;
    for (const share of confused)
      Object.assign(share, { refused: 'confused', widthFitted: false, width_k: share.tunnel.trough_width_k });
  }
}

function correctedGround(ground: WalledGround, tunnels: TunnelShare[], factors: FactorShare[]): WalledGround {
  const byId = new Map(factors.flatMap(({ pieces, factor }) => pieces.map(({ id }) => [id, factor])));
  const parts = ground.parts.map((part) => {
    if (part.cause === 'excavation') return part;
    if (!(part instanceof Drive)) return part.scaled((id) => ({ peak: byId.get(id) ?? 1, width: 1 }));
    const corrected = part.tunnels.map((tunnel) => {
      const share = tunnels.find((each) => each.tunnel === tunnel);
      if (!share) return tunnel;
      const volume_loss_percent = clamped(share.loss_percent, VOLUME_LOSS.min, VOLUME_LOSS.max);
      return { ...tunnel, volume_loss_percent, trough_width_k: share.width_k };
    });
    return new Drive(corrected, part.openPits);
  });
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
  const { tunnels, walls } = problem;
  if (tunnels.length + problem.factors.length === 0) return null;

  const { fit, given } = settled(problem);
  const flags = outliersAmong(fit.residuals);
  const outliers = new Set(readings.filter((_, i) => flags[i]).map(({ feature }) => feature));
  if (dropOutliers && outliers.size > 0) return apportion(ground, placements, false, outliers);

  const factors = problem.factors.map((unknown, i) => {
    const position = 2 * tunnels.length + i;
    return { ...unknown, factor: Math.max(0, 1 + fit.changes[position]), error: fit.errors[position] };
  });
  const firstWall = 2 * tunnels.length + factors.length;
  const alone = given((unknown) => unknown >= firstWall);
  const doubtOf = (i: number): number => Math.sqrt(Math.max(0, fit.errors[i] ** 2 - alone[i] ** 2));
  return {
    ground: correctedGround(ground, tunnels, factors),
    readings,
    residuals: fit.residuals,
    freedom: Math.max(3, fit.freedom),
    outliers,
    dropped,
    tunnels,
    factors,
    wallDoubts_mm: new Map(walls.flatMap(({ key }, i) => (key ? [[key, doubtOf(firstWall + i)]] : []))),
  };
}
