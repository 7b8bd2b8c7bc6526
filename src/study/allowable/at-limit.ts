import type { Properties } from '../../site/types.js';
import { MAX_SETTLEMENT } from '../../sources/excavation/methods/given.js';
import { SOURCES } from '../../sources/table.js';

/** The inputs that limits are written to. One that a source adds to another's feature does not bound the movement. */
const limitedKeys = (movementOnly: boolean): string[] => [
  MAX_SETTLEMENT.key,
  ...SOURCES.flatMap(({ limiting, worksKind }) =>
    limiting && (worksKind || !movementOnly) ? limiting.input.key : [],
  ),
];

/** Marks inputs as limits. The mark holds the figure, so it lapses when someone types or fits another. */
export function asLimit(inputs: Properties): Properties {
  const key = limitedKeys(false).find((each) => each in inputs);
  // A limit is no measurement, so it does not keep the spread of a fit.
  return { ...inputs, peak_spread: undefined, ...(key && { at_limit: inputs[key] }) };
}

export function isAtLimit(properties: Properties): boolean {
  const { at_limit, method = 'given' } = properties;
  return (
    typeof at_limit === 'number' &&
    method === 'given' &&
    limitedKeys(true).some((key) => properties[key] === at_limit)
  );
}
