import { formatNumber, toShown, unitLabel } from '../../site/units.js';
import type { Isoline } from '../../study/types.js';
import { PALETTES } from './palette.js';
import { spread, swatch, type Legend, type Look, type Scale } from './scale.js';

export const ISOLINE_TITLES = { drawdown: 'Fall of the groundwater', bedrock: 'Depth to rock' } as const;
export type IsolineKind = keyof typeof ISOLINE_TITLES;
export const ISOLINE_KINDS = Object.keys(ISOLINE_TITLES) as IsolineKind[];

export function isolineText(level_m: number, { units }: Look): string {
  return `${formatNumber(toShown(level_m, 'm', units), level_m < 4 ? 2 : 1).replace(/\.0+$|(\.\d)0$/, '$1')} ${unitLabel('m', units)}`;
}

/** A colour for each level. The lines carry their own figures, so the key gives the two ends alone. */
export function isolineScale(kind: IsolineKind, lines: readonly Isoline[], look: Look): Scale<number> {
  const levels = [...new Set(lines.map(({ level_m }) => level_m))].sort((a, b) => a - b);
  const hexes = spread(PALETTES[look.theme][kind], Math.max(1, levels.length));
  const all = levels.map((level, i) => ({
    ...swatch(isolineText(level, look), hexes[i]),
    hatched: kind === 'drawdown',
  }));
  return {
    title: ISOLINE_TITLES[kind],
    symbol: 'line',
    classes: all.filter((_, i) => i === 0 || i === all.length - 1),
    extras: [],
    of: (level) => all[levels.indexOf(level)],
  };
}

export function boreLegend({ theme }: Look): Legend {
  const classes = [{ ...swatch('Bore, to its true width', PALETTES[theme].ink), hatched: true }];
  return { title: 'Tunnels', symbol: 'line', classes, extras: [] };
}

export function boreholeLegend({ theme }: Look): Legend {
  const classes = [swatch('A known depth to rock', PALETTES[theme].surface)];
  return { title: 'Boreholes', symbol: 'point', classes, extras: [] };
}
