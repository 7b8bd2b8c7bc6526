import * as v from 'valibot';
import { inputError } from '../../site/errors.js';
import { setSettings } from '../../site/features.js';
import type { LonLat, Settings, Site } from '../../site/types.js';

export const MAX_RASTER_CELLS = 250_000;
export const DEEPEST_ROCK_M = 300;

/** A window of a raster of depths to rock, as `settlemap.bedrock` holds it. */
export interface StoredRaster {
  name: string;
  columns: number;
  rows: number;
  /** The outer corners where the first row starts, where it ends, and where the last row starts. */
  corners: [LonLat, LonLat, LonLat];
  /** Row by row: each cell's change in centimetres from the last that had a depth, or x where it has none. */
  depths: string;
}

const count = v.pipe(v.number(), v.integer(), v.minValue(1));
const within = (limit: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(-limit), v.maxValue(limit));
const corner = v.tuple([within(360), within(90)]);
const schema = v.object({
  name: v.string(),
  columns: count,
  rows: count,
  corners: v.tuple([corner, corner, corner]),
  depths: v.string(),
});

export function refuseDamaged(): never {
  throw inputError(
    'bad-bedrock',
    'The map of depth to rock in this site (settlemap.bedrock) is damaged. Import its GeoTIFF again, or remove it.',
    { field: 'settlemap.bedrock' },
  );
}

export function storedRasterOf({ settlemap }: Site): StoredRaster | undefined {
  const stored = (settlemap as { bedrock?: unknown } | undefined)?.bedrock;
  if (stored == null) return undefined;
  return v.is(schema, stored) && stored.columns * stored.rows <= MAX_RASTER_CELLS ? stored : refuseDamaged();
}

/** Undefined takes the raster out of the site. */
export function withBedrock(site: Site, bedrock: StoredRaster | undefined): Site {
  return setSettings(site, { bedrock } as Partial<Settings>);
}

/** Differences are short and repeat, so a link compresses them well. */
export function packDepths(depths_m: Iterable<number>): string {
  let last = 0;
  return Array.from(depths_m, (depth_m) => {
    if (Number.isNaN(depth_m)) return 'x';
    const change = Math.round(100 * depth_m) - last;
    last += change;
    return change;
  }).join(' ');
}

/** NaN where there is no depth. */
export function unpackDepths({ depths, columns, rows }: StoredRaster): Float64Array {
  const words = depths.split(' ');
  if (words.length !== columns * rows || words.every((word) => word === 'x')) refuseDamaged();
  let last = 0;
  return Float64Array.from(words, (word) => {
    if (word === 'x') return NaN;
    last += Number(word);
    return last >= 0 && last <= 100 * DEEPEST_ROCK_M ? last / 100 : refuseDamaged();
  });
}
