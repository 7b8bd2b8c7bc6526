import type { Properties } from '../../site/types.js';

/** The inputs that a limit on a wall's or a tunnel's movement is written to. */
const LIMITED = ['max_settlement_mm', 'volume_loss_percent'];

/** Marks inputs as limits. The mark holds the figure, so it lapses when someone types or fits another. */
export function asLimit(inputs: Properties): Properties {
  const key = [...LIMITED, 'drawdown_m'].find((each) => each in inputs);
  // A limit is no measurement, so it does not keep the spread of a fit.
  return { ...inputs, peak_spread: undefined, ...(key && { at_limit: inputs[key] }) };
}

export function isAtLimit(properties: Properties): boolean {
  const { at_limit, method = 'given' } = properties;
  return (
    typeof at_limit === 'number' && method === 'given' && LIMITED.some((key) => properties[key] === at_limit)
  );
}
