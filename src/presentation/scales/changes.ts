import { PALETTES } from './palette.js';
import { swatches, type Look, type Scale } from './scale.js';

/** For comparing one design with another. */
export function changeScale({ theme }: Look): Scale<'better' | 'same' | 'worse'> {
  const classes = swatches(['Better', 'The same', 'Worse'], PALETTES[theme].change);
  const [better, same, worse] = classes;
  const byChange = { better, same, worse };
  return {
    title: 'Change between designs',
    symbol: 'area',
    classes,
    extras: [],
    of: (change) => byChange[change],
  };
}
