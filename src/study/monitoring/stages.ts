import { startOf, type Ground } from '../../field/ground.js';
import { dugPitsOf } from '../../risk/rules/jurisdiction.js';
import { inputError, InputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import { Inputs, isBlank, quote, readList } from '../../site/inputs.js';
import { cached } from '../../site/memo.js';
import type { Properties, Site } from '../../site/types.js';
import { DEPTH, stagesOf } from '../../sources/excavation/inputs.js';
import type { StageDate } from './types.js';

// Which stage a reading belongs to.

export const DAY_MS = 86_400_000;

/** The day of a date that is written year first, with or without a time. Null for anything else. */
export function dayOf(value: unknown): string | null {
  const day = typeof value === 'string' ? value.trim().slice(0, 10).replaceAll('/', '-') : '';
  return /^\d{4}-\d\d-\d\d$/.test(day) && !Number.isNaN(Date.parse(day)) ? day : null;
}

const timeOf = cached<string, number>(Date.parse);

export const daysBetween = (from: string, to: string): number => (timeOf(to) - timeOf(from)) / DAY_MS;

/** A stage by its name, or by its number counted from 1. */
export function stageNamed(value: unknown, { stages }: Ground): number {
  const word = (typeof value === 'string' ? value : quote(value)).trim().toLowerCase();
  const named = stages.findIndex(({ name }) => name.trim().toLowerCase() === word);
  const stage = named >= 0 ? named : Number(/^(?:stage\s*)?(\d+)(?:\.0*)?$/.exec(word)?.[1]) - 1;
  if (stage >= 0 && stage < stages.length) return stage;
  const known = stages.map(({ name }, i) => `${i + 1} ("${name}")`).join(', ');
  throw inputError(
    'reading-stage',
    `Its stage is ${quote(value)}, but the site's stages are ${known}. Use one of those, or add the stage to the excavation.`,
  );
}

const rowsOf = ({ stages }: Properties): Properties[] =>
  readList(stages, 'stages').map((row) => (isRecord(row) ? row : { depth_m: row }));
const depthOf = (row: Properties): number => new Inputs(row).number(DEPTH);

/** What an excavation gives as the date of each of its stages, from shallow to deep. */
export function datesGiven(properties: Properties): unknown[] {
  const rows = rowsOf(properties).sort((a, b) => depthOf(a) - depthOf(b));
  return stagesOf(properties).map((_, i) => rows[i]?.date);
}

/** An excavation's `stages` with one date set or cleared. The full depth gets a row of its own to hold its date. */
export function withStageDate(properties: Properties, position: number, date?: string): Properties[] {
  const rows = rowsOf(properties).sort((a, b) => depthOf(a) - depthOf(b));
  const { date: _, ...row } = rows[position] ?? { depth_m: depthOf(properties) };
  return rows.toSpliced(position, 1, date ? { ...row, date } : row);
}

/** When the digging reached each stage. */
export class Calendar {
  readonly dates: StageDate[] = [];
  /** Why the dates cannot be used, if they cannot. */
  readonly problem?: string;
  private readonly first: number;
  private readonly last: number;
  private readonly lastDug: number;

  constructor({ features }: Site, ground: Ground) {
    this.first = startOf(ground.timeline, 'excavation');
    this.last = ground.stages.length - 1;
    this.lastDug = ground.stages.findLastIndex(({ cause }) => cause === 'excavation');
    const days: string[] = [];
    try {
      for (const feature of new Set(dugPitsOf(ground).map((pit) => pit.feature))) {
        const { properties } = features[feature];
        if (isBlank(properties.stages)) continue;
        datesGiven(properties).forEach((given, i) => {
          if (isBlank(given)) return;
          const day = dayOf(given);
          if (!day)
            throw inputError('stage-date', `A stage's date is ${quote(given)}. Write it as 2026-03-31.`);
          // Pits are dug in step, so a stage is reached when the last of them reaches it.
          if (day > (days[i] ?? '')) days[i] = day;
        });
      }
      const dates = days.flatMap((date, i) => ({ stage: this.first + i, date }));
      const early = dates.find(({ date }, i) => i > 0 && date < dates[i - 1].date);
      if (early)
        throw inputError(
          'stage-date',
          `A deeper stage is dated ${early.date}, before a shallower one. Correct it.`,
        );
      this.dates = dates;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.problem = error.problem;
    }
  }

  /**
   * The last stage that had been reached by a day, or -1 for none. Once the digging is over it is the finished works.
   * Undefined when no stage has a date.
   */
  stageOn(day: string): number | undefined {
    if (this.dates.length === 0) return undefined;
    const stage = this.dates.findLast(({ date }) => date <= day)?.stage ?? this.first - 1;
    return stage === this.lastDug ? this.last : stage;
  }
}
