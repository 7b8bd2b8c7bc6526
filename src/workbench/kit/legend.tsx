import type { JSX } from 'preact';
import type { Legend } from '../../presentation/scales/scale.js';

/** Past this many labels along a ramp, every other one is left out. */
const MAX_TICKS = 9;

export function LegendView({
  legend: { title, symbol, classes, extras, ticks },
}: {
  legend: Legend;
}): JSX.Element {
  const every = ticks && (ticks.length > MAX_TICKS || ticks.join('').length > 28) ? 2 : 1;
  return (
    <div class="sm-legend">
      <h3>{title}</h3>
      {ticks ? (
        <div class="sm-ramp" role="img" aria-label={classes.map(({ label }) => label).join(', ')}>
          {classes.map(({ colour, label }, i) => (
            <span key={label} style={{ background: colour }} title={label}>
              {i < ticks.length && i % every === 0 && <small>{ticks[i]}</small>}
            </span>
          ))}
        </div>
      ) : (
        <ul>
          {[...classes.toReversed(), ...extras].map(({ colour, label, hatched }) => (
            <li key={label}>
              <i
                class={`sm-chip sm-${symbol} ${hatched ? 'sm-hatched' : ''}`}
                style={{ backgroundColor: colour }}
              />
              {label}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
