import { formatWording, phrase, type Wording } from './wording.js';

export interface ErrorPlace {
  file?: string;
  /** Position in the site's `features`. */
  feature?: number;
  /** How people know the feature, such as `excavation "North shaft"`. */
  label?: string;
  field?: string;
}

/** A fault in what the user gave. The message names the cause and the fix, and is safe to show as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** The message without its place. */
  readonly problem: string;
  /** Both again with their quantities, for other units. */
  readonly wording: { problem: Wording; message: Wording };

  constructor(
    problem: Wording,
    readonly place: ErrorPlace = {},
    /** The kind of fault, for a program to act on. */
    readonly code = 'bad-input',
  ) {
    const where = [place.file, place.label].filter(Boolean).join(', ');
    const message = where ? phrase`${where}: ${problem}` : problem;
    super(formatWording(message));
    this.problem = formatWording(problem);
    this.wording = { problem, message };
  }

  /** The same fault, with more of its place known. */
  at(place: ErrorPlace): InputError {
    return new InputError(this.wording.problem, { ...place, ...this.place }, this.code);
  }
}

export function inputError(code: string, problem: Wording, place?: ErrorPlace): InputError {
  return new InputError(problem, place, code);
}

/** Runs `work`, and adds `place` to any InputError that it throws. */
export function within<T>(place: ErrorPlace, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? error.at(place) : error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
