import { InputError } from '../../site/errors.js';

/** For what must go on while an input is wrong or missing, such as a form. */
export function orElse<Value>(read: () => Value, fallback: Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return fallback;
    throw error;
  }
}
