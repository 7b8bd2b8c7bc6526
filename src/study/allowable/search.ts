// A drawdown and a volume loss are searched as a wall's peak is, each in its own unit.

/** The least peak that is tried. */
export const FLOOR = 0.01;
/** A search ends when it has the limit between peaks this close. */
const CLOSE = 1.002;
/** A wall that reaches a limit steps back this far, so that walls with a small part in it can still rise. */
const STEP_BACK = 0.98;
const NUDGE = 1.03;
/** A wall shares the blame for a limit when it adds this much of what the chief wall adds. */
const BLAME = 0.25;
const MOST_SWEEPS = 8;

export interface SearchSpace<Asset> {
  /** The walls' present peaks, above zero. They rise in these proportions. */
  estimates: number[];
  /** A wall that reaches this peak is limited by nothing. */
  ceilings: number[];
  /** Above 1, an asset misses the target. None does with every wall at FLOOR. */
  demands: (peaks: readonly number[], assets: readonly Asset[]) => number[];
}

export interface Solution<Asset> {
  peaks: number[];
  /** What stops each wall from rising; null when it could rise to its ceiling. */
  governing: (Asset | null)[];
}

/** Down to three figures. Only rounded peaks are tried, so those that are reported have been checked. */
function rounded(peak: number): number {
  const digit = 10 ** (Math.floor(Math.log10(peak)) - 2);
  return Number((Math.floor(peak / digit + 1e-9) * digit).toPrecision(3));
}

/** The largest peaks that keep some assets within a target. */
export class Search<Asset> {
  constructor(
    private readonly problem: SearchSpace<Asset>,
    private readonly assets: readonly Asset[],
  ) {}

  /** A wall that nothing limits is left at its estimate, and the others' limits are found with it there. */
  solve(): Solution<Asset> {
    const { estimates, ceilings } = this.problem;
    for (let tops = ceilings; ;) {
      const peaks = this.fill(tops);
      const lower = tops.map((top, wall) =>
        peaks[wall] === this.bounded(wall, Infinity) ? estimates[wall] : top,
      );
      if (lower.every((top, wall) => top === tops[wall])) return this.tighten(peaks);
      tops = lower;
    }
  }

  /** Walls share assets, so no one answer is largest. They rise together, and each stops at its first limit. */
  private fill(tops: readonly number[]): number[] {
    const { estimates } = this.problem;
    let peaks = estimates.map(() => FLOOR);
    let rising = estimates.map((_, wall) => wall);
    let scale = FLOOR / Math.max(...estimates);
    while (rising.length > 0) {
      const [held, walls] = [peaks, new Set(rising)];
      const at = (factor: number): number[] =>
        held.map((peak, wall) =>
          walls.has(wall) ? this.bounded(wall, Math.min(tops[wall], factor * estimates[wall])) : peak,
        );
      const stop = this.raise(at, scale, Math.max(...rising.map((wall) => tops[wall] / estimates[wall])));
      scale = stop.value;
      peaks = at(scale);
      if (!stop.by) break;
      const blamed = this.blame(stop.by, peaks, rising);
      const eased = peaks.map((peak, wall) =>
        blamed.includes(wall) ? this.bounded(wall, STEP_BACK * peak) : peak,
      );
      if (this.missing(eased, this.assets).length === 0) peaks = eased;
      rising = rising.filter((wall) => !blamed.includes(wall));
    }
    return peaks;
  }

  /** Raises one wall at a time, until none that is limited can rise alone. */
  private tighten(start: number[]): Solution<Asset> {
    let peaks = start;
    const governing: (Asset | null)[] = peaks.map(() => null);
    for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
      moved = false;
      this.problem.ceilings.forEach((ceiling, wall) => {
        const held = peaks;
        const at = (peak: number): number[] => held.with(wall, this.bounded(wall, peak));
        const near = this.raise(at, held[wall], Math.min(ceiling, NUDGE * held[wall]));
        const stop = near.by ? near : this.raise(at, near.value, ceiling);
        governing[wall] = stop.by;
        if (!stop.by) return;
        peaks = at(stop.value);
        moved ||= stop !== near;
      });
    }
    return { peaks, governing };
  }

  private bounded(wall: number, peak: number): number {
    return rounded(Math.max(FLOOR, Math.min(this.problem.ceilings[wall], peak)));
  }

  /** The assets that miss the target, the worst first. */
  private missing(peaks: readonly number[], assets: readonly Asset[]): Asset[] {
    return this.problem
      .demands(peaks, assets)
      .map((demand, i) => ({ demand, asset: assets[i] }))
      .filter(({ demand }) => demand > 1)
      .sort((a, b) => b.demand - a.demand)
      .map(({ asset }) => asset);
  }

  /** The largest value, from a safe one up to `most`, whose peaks meet the target; and the asset that stops it. */
  private raise(
    at: (value: number) => number[],
    safe: number,
    most: number,
  ): { value: number; by: Asset | null } {
    let value = most;
    let by: Asset | null = null;
    // The worst asset alone is chased to its limit. All are then checked there, and the next is chased.
    while (value > safe) {
      const [worst] = this.missing(at(value), this.assets);
      if (!worst) break;
      by = worst;
      let tooMuch = value;
      for (value = safe; tooMuch / value > CLOSE;) {
        const middle = Math.sqrt(value * tooMuch);
        if (this.missing(at(middle), [worst]).length > 0) tooMuch = middle;
        else value = middle;
      }
    }
    return { value, by };
  }

  /** Those of the rising walls that bring an asset to its limit. At least one. */
  private blame(asset: Asset, peaks: number[], rising: number[]): number[] {
    const [now] = this.problem.demands(peaks, [asset]);
    const gains = rising.map(
      (wall) => this.problem.demands(peaks.with(wall, NUDGE * peaks[wall]), [asset])[0] - now,
    );
    const most = Math.max(...gains);
    return rising.filter((_, i) => gains[i] >= Math.min(most, BLAME * most));
  }
}
