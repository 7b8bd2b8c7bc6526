import { effect } from '@preact/signals';
import type { StyleSpecification } from 'maplibre-gl';
import { PALETTES } from '../../presentation/scales/palette.js';
import type { Theme } from '../../presentation/scales/scale.js';
import { inputError } from '../../site/errors.js';
import type { SettlemapOptions } from '../options.js';
import type { MapState } from '../state/map-state.js';
import { withDeadline } from './deadline.js';

const OPEN_FREE_MAP = 'https://tiles.openfreemap.org/styles/';
const TIMEOUT_MS = 10_000;

/** A basemap is one of these names, or the address of a user's own tiles or style. */
export const BASEMAPS = { quiet: 'Quiet', streets: 'Streets', none: 'None' } as const;

function plainStyle(theme: Theme): StyleSpecification {
  return {
    version: 8,
    sources: {},
    layers: [{ id: 'land', type: 'background', paint: { 'background-color': PALETTES[theme].land } }],
  };
}

const isTiles = (address: string): boolean => /\{z\}|\{bbox-epsg-3857\}|\{quadkey\}/.test(address);

export function checkTileAddress(address: string): string {
  const trimmed = address.trim().replace('{s}', 'a');
  if (/^https?:\/\/\S+$/.test(trimmed) && (isTiles(trimmed) || /json|style/i.test(trimmed))) return trimmed;
  throw inputError(
    'bad-basemap-address',
    'Give an address that starts with https:// and holds {z}, {x} and {y}, or the address of a style.json.',
  );
}

/** A host that names any basemap of its own has no request go to OpenFreeMap. */
export function basemapAddress(
  basemap: string,
  theme: Theme,
  urls: SettlemapOptions['basemapUrls'] = {},
): string {
  const own = urls.quiet ?? urls.streets ?? urls.dark;
  if (basemap === 'streets') return urls.streets ?? own ?? `${OPEN_FREE_MAP}bright`;
  if (basemap !== 'quiet') return basemap;
  return theme === 'dark'
    ? (urls.dark ?? own ?? `${OPEN_FREE_MAP}dark`)
    : (own ?? `${OPEN_FREE_MAP}positron`);
}

async function styleOf(
  address: string,
  theme: Theme,
  signal: AbortSignal,
): Promise<StyleSpecification | string> {
  const plain = plainStyle(theme);
  if (address === 'none') return plain;
  if (isTiles(address)) {
    return {
      ...plain,
      sources: { own: { type: 'raster', tiles: [address], tileSize: 256, maxzoom: 19 } },
      layers: [...plain.layers, { id: 'own', type: 'raster', source: 'own' }],
    };
  }
  // Fetched first, because a style that fails to load would leave the map with none, and so with no results.
  const response = await fetch(address, {
    signal: withDeadline(signal, TIMEOUT_MS),
  });
  if (!response.ok || ((await response.json()) as StyleSpecification).version !== 8)
    throw new Error('Not a style');
  return address;
}

/** Keeps the map's style in step with the chosen basemap and theme. Offline, it is plain land. */
export function followBasemap(state: MapState): () => void {
  const { map, notices } = state;
  let chosenBefore: string | undefined;
  return effect(() => {
    const [basemap, { theme }] = [state.basemap.value, state.look.value];
    const asked = chosenBefore !== undefined && chosenBefore !== basemap;
    chosenBefore = basemap;
    const outdated = new AbortController();
    const apply = (style: StyleSpecification | string, offline: boolean): void => {
      if (outdated.signal.aborted) return;
      map.setStyle(style, { diff: false });
      state.offline.value = offline;
      if (offline && asked)
        notices.tell({
          level: 'caution',
          message:
            'The basemap did not load. Check the connection and the address. Everything else works without it.',
        });
    };
    styleOf(basemapAddress(basemap, theme, state.options.basemapUrls), theme, outdated.signal).then(
      (style) => apply(style, false),
      () => apply(plainStyle(theme), true),
    );
    return () => outdated.abort();
  });
}
