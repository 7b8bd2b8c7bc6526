import type { JSX } from 'preact';
import type { Legend } from '../../presentation/scales/scale.js';
import { Key } from './marks.js';

/** Past this many labels along a ramp, every other one is left out. */
const MAX_TICKS = 9;

export function LegendView({
  legend: { title, symbol, classes, extras, ticks },
}: {
  legend: Legend;
}): JSX.Element {
  const every = ticks && (ticks.length > MAX_TICKS || ticks.join('').length > 28) ? 2 : 1;
  const keys = ticks ? extras : [...classes.toReversed(), ...extras];
  return (
    <div class="sm-legend">
      <h3>{title}</h3>
      {ticks && (
        <div class="sm-ramp" role="img" aria-label={classes.map(({ label }) => label).join(', ')}>
          {classes.map(({ colour, label }, i) => (
            <span key={label} style={{ background: colour }} title={label}>
              {i < ticks.length && i % every === 0 && <small>{ticks[i]}</small>}
            </span>
          ))}
        </div>
      )}
      {keys.length > 0 && (
        <ul class={classes[0].shape ? 'sm-tally' : undefined}>
          {keys.map((swatch) => (
            <li key={swatch.label}>
              <Key swatch={swatch} symbol={symbol} />
              {swatch.label}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
