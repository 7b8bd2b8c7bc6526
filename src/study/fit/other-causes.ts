import { nameOf } from '../../site/features.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Site } from '../../site/types.js';
import { formatNumber } from '../../site/units.js';
import { sourceOf } from '../../sources/kinds.js';
import type { Apportioned } from './apportion.js';
import { interval } from './statistics.js';
import type { CauseFit, Interval } from './types.js';

export function causeFitsOf({ factors, freedom }: Apportioned, site: Site): CauseFit[] {
  return factors.map(({ cause, pieces: [{ feature }], factor, error }) => ({
    cause,
    label: sourceOf(cause)?.label ?? cause,
    feature,
    name: nameOf(site.features[feature], feature),
    factor,
    interval: interval(factor, error, freedom).map((end) => Math.max(0, end)) as Interval,
  }));
}

/** Such as "1.8 times (1.7 to 1.9)". */
export function factorText({ factor, interval: ends }: CauseFit): string {
  return `${formatNumber(factor, 2)} times (${ends.map((end) => formatNumber(end, 2)).join(' to ')})`;
}

/** No one input stands for such a factor, so a fit can only say that the estimate is out. */
export function causeWarnings(fits: CauseFit[]): Warning[] {
  return fits
    .filter(({ interval: [low, high], factor }) => (low > 1 || high < 1) && Math.abs(factor - 1) > 0.05)
    .map(({ label, name, factor }) =>
      warning(
        'caution',
        'cause-differs',
        `At "${name}", the readings show ${formatNumber(factor, 2)} times the settlement that was estimated for ${label.toLowerCase()}. No wall or tunnel is blamed for it, and applying the fit does not change it: correct that cause's inputs${factor > 1 ? ', or the results stay too low' : ''}.`,
      ),
    );
}
