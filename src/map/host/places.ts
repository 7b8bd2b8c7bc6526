import type { Box } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import { parseNumber } from '../../site/numbers.js';

const NOMINATIM = 'https://nominatim.openstreetmap.org/search';
const TIMEOUT_MS = 10_000;

export interface Place {
  title: string;
  detail?: string;
  box: Box;
}

const ANGLE = String.raw`([NSEW]?)\s*([-−+]?\d+(?:[.,]\d+)?)\s*(?:°\s*(?:(\d+(?:\.\d+)?)\s*['′’]\s*)?(?:(\d+(?:\.\d+)?)\s*["″”])?)?`;
const PAIRS = [
  new RegExp(
    String.raw`^${ANGLE.replace('([NSEW]?)', '()')}\s*([NSEW]?)\s*(?:[;/\s]|,\s*)\s*${ANGLE.replace('([NSEW]?)', '()')}\s*([NSEW]?)$`,
    'i',
  ),
  new RegExp(String.raw`^${ANGLE}()\s*[;,/\s]\s*${ANGLE}()$`, 'i'),
];

/** The places that typed coordinates could mean: latitude first as maps write them, then longitude first as a GIS does. */
export function placesAt(text: string): Place[] {
  const match = PAIRS.map((pair) => pair.exec(text.trim())).find(Boolean);
  if (!match) return [];
  const [first, second] = [1, 6].map((at) => {
    const [before, degrees, minutes = '0', seconds = '0', after] = match.slice(at, at + 5);
    const letter = (before || after).toUpperCase();
    const size =
      Math.abs(parseNumber(degrees, degrees.includes(',') ? ',' : '.')) +
      Number(minutes) / 60 +
      Number(seconds) / 3600;
    return { value: /^[-−]/.test(degrees) || letter === 'S' || letter === 'W' ? -size : size, letter };
  });
  return [
    [first, second],
    [second, first],
  ]
    .filter(
      ([lat, lon]) =>
        Math.abs(lat.value) <= 85 &&
        Math.abs(lon.value) <= 180 &&
        !/[EW]/.test(lat.letter) &&
        !/[NS]/.test(lon.letter),
    )
    .map(([{ value: lat }, { value: lon }]) => ({
      title: `Latitude ${Number(lat.toFixed(6))}, longitude ${Number(lon.toFixed(6))}`,
      box: [lon, lat, lon, lat],
    }));
}

export async function placesNamed(text: string, endpoint = NOMINATIM): Promise<Place[]> {
  const address = new URL(endpoint, location.href);
  for (const [key, value] of Object.entries({ q: text, format: 'jsonv2', limit: '5' }))
    address.searchParams.set(key, value);
  try {
    // Nominatim knows a page by its Referer, which a host's own policy may otherwise hold back.
    const response = await fetch(address, {
      signal: AbortSignal.timeout(TIMEOUT_MS),
      referrerPolicy: 'strict-origin',
    });
    const found = (await response.json()) as { display_name: string; boundingbox: string[] }[];
    return found.map(({ display_name, boundingbox }) => {
      const [south, north, west, east] = boundingbox.map(Number);
      const [title, ...rest] = display_name.split(', ');
      return { title, detail: rest.join(', '), box: [west, south, east, north] };
    });
  } catch {
    throw inputError(
      'place-search-failed',
      'The place search did not answer. Offline, type coordinates such as 41.8953, -87.6196.',
    );
  }
}
