import { bandOf, PIPE_RISK_NAMES, PIPE_RISKS, UTILISATION_BREAKS } from '../../risk/categories.js';
import { capitalised } from '../text.js';
import { PALETTES } from './palette.js';
import { swatch, type Look, type Scale, type Swatch } from './scale.js';

/** For a utilisation. Null is exposed in a pit, and undefined is out of reach. */
export function pipeScale({ theme }: Look): Scale<number | null | undefined> {
  const palette = PALETTES[theme];
  const classes = PIPE_RISKS.map((risk, i) => swatch(capitalised(PIPE_RISK_NAMES[risk]), palette.pipe[i]));
  const exposed: Swatch = { ...swatch('Exposed, not assessed', palette.notAssessed), hatched: true };
  const outOfReach = swatch('Out of reach', palette.pipeOutOfReach);
  return {
    title: 'Pipes',
    symbol: 'line',
    classes,
    extras: [exposed, outOfReach],
    of(utilisation) {
      if (utilisation === undefined) return outOfReach;
      if (utilisation === null || Number.isNaN(utilisation)) return exposed;
      return classes[bandOf(utilisation, UTILISATION_BREAKS)];
    },
  };
}
