import { InputError, inputError, messageOf, type ErrorPlace } from '../../site/errors.js';
import type { Wording } from '../../site/wording.js';

/** An error as plain data. Thrown across a worker's edge, it would keep only its metric message. */
export interface Fault extends ErrorPlace {
  code: string;
  message: Wording;
  /** The message without its place. */
  problem: Wording;
}

export function faultOf(error: unknown): Fault {
  const { place, code, wording } =
    error instanceof InputError ? error : inputError('failed', messageOf(error));
  return { ...place, code, ...wording };
}

export type Attempt<Answer> = { answer: Answer } | { fault: Fault };

export async function attempt<Answer>(work: () => Answer | Promise<Answer>): Promise<Attempt<Answer>> {
  try {
    return { answer: await work() };
  } catch (error) {
    return { fault: faultOf(error) };
  }
}

export function answerOf<Answer>(reply: Attempt<Answer>): Answer {
  if ('answer' in reply) return reply.answer;
  const { code, problem, message: _message, ...place } = reply.fault;
  throw inputError(code, problem, place);
}
