import { tell } from './terminal.js';

/** Only a terminal is told, or a program that asks, so that a log holds the same lines whatever the machine's speed. */
const IS_WATCHED = process.stderr.isTTY || !!process.env.SETTLEMAP_PROGRESS;

/** Work that ends sooner than this says nothing of its progress. */
const QUIET_MS = 3000;
const EVERY_MS = 3000;

/** Says what a long job turns to next. */
export function tellStep(step: string): void {
  if (IS_WATCHED && performance.now() > QUIET_MS) tell(`${step}…`);
}

/** Runs work to its end, and says now and then how far it has come. */
export function withProgress<Result>(label: string, work: Generator<number, Result>): Result {
  for (let step = work.next(), told = performance.now(); ; step = work.next()) {
    if (step.done) return step.value;
    if (!IS_WATCHED || performance.now() - told < EVERY_MS) continue;
    told = performance.now();
    tell(`${label}: ${Math.floor(100 * step.value)}%`);
  }
}
