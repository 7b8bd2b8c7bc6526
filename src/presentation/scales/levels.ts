import { LEVELS, type Level } from '../../study/monitoring/types.js';
import { PALETTES } from './palette.js';
import { swatch, swatches, type Look, type Scale } from './scale.js';

export const LEVEL_NAMES: Record<Level, string> = {
  green: 'Green',
  alert: 'First alert',
  amber: 'Amber',
  red: 'Red',
};

/** For a monitoring point, by its own trigger levels. Null is one that has not been read. */
export function levelScale({ theme }: Pick<Look, 'theme'>): Scale<Level | null> {
  const { trigger, surface } = PALETTES[theme];
  const classes = swatches(
    LEVELS.map((level) => LEVEL_NAMES[level]),
    trigger,
  );
  const unread = swatch('Not read', surface);
  return {
    title: 'Monitoring points',
    symbol: 'point',
    classes,
    extras: [unread],
    of: (level) => (level ? classes[LEVELS.indexOf(level)] : unread),
  };
}
