import { UTILISATION_BREAKS } from '../categories.js';
import type { PipeResult, PipeStretch } from '../types.js';

/** Lengths that are this close are one job, in metres. */
const BRIDGED_M = 10;

export const [, NEAR_LIMIT, OVER_LIMIT] = UTILISATION_BREAKS;

const useOf = ({ utilisation }: PipeStretch): number => utilisation ?? Infinity;

/** False where one line of a pipe ends and the next begins elsewhere. */
const runsOn = (before: PipeStretch, after: PipeStretch): boolean =>
  before.line.at(-1)!.every((degrees, axis) => degrees === after.line[0][axis]);

function joined(run: PipeStretch[]): PipeStretch {
  const { utilisation, governing_check } = run.reduce((a, b) => (useOf(b) > useOf(a) ? b : a));
  const line = run.flatMap((each, i) => each.line.slice(i > 0 ? 1 : 0));
  return { from_m: run[0].from_m, to_m: run[run.length - 1].to_m, line, utilisation, governing_check };
}

/**
 * The lengths of a pipe that are exposed, or strained to `threshold` or more, merged with their close neighbours.
 * An exposed length stays apart, since it needs other work. A pipe that needs action and has no such length gives its worst.
 */
export function stretchesAtRisk({ stretches, priority }: PipeResult, threshold: number): PipeStretch[] {
  const worst = stretches.reduce((most, each) => Math.max(most, useOf(each)), 0);
  const lesser = worst >= NEAR_LIMIT ? NEAR_LIMIT : worst;
  const least = worst >= threshold || !priority ? threshold : lesser;
  const runs: PipeStretch[][] = [];
  let last = -1;
  stretches.forEach((stretch, at) => {
    if (useOf(stretch) < least) return;
    const onward = last < 0 ? [] : stretches.slice(last, at + 1);
    const isJoined =
      last >= 0 &&
      stretch.from_m - onward[0].to_m <= BRIDGED_M &&
      (stretch.utilisation === null) === (onward[0].utilisation === null) &&
      (stretch.utilisation !== null || onward.length === 2) &&
      onward.slice(1).every((each, i) => runsOn(onward[i], each));
    if (isJoined) runs[runs.length - 1].push(...onward.slice(1));
    else runs.push([stretch]);
    last = at;
  });
  return runs.map(joined);
}
