import * as v from 'valibot';
import type { Site } from '../site/types.js';
import type { AssetIndex } from './asset-index.js';
import { LAYER_COUNT } from './coverage-survey.js';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const counts = v.object({ building: count, pipe: count });
const degrees = v.pipe(v.number(), v.finite());

const excerptSchema = v.object({
  kept: counts,
  left_out: counts,
  /** For each scenario: the box in which everything was kept, and the gaps that its sender saw. */
  designs: v.array(
    v.object({
      name: v.string(),
      area: v.tuple([degrees, degrees, degrees, degrees]),
      gaps: v.array(
        v.object({
          kind: v.picklist(['building', 'pipe']),
          code: v.string(),
          clause: v.string(),
          message: v.string(),
        }),
      ),
    }),
  ),
});

/** What a site that was cut down for a link knows of the whole. */
export type Excerpt = v.InferOutput<typeof excerptSchema>;

/** One that is damaged counts as none, and the layers are then judged as they stand. */
export function excerptOf({ settlemap }: Site): Excerpt | undefined {
  const read = settlemap?.excerpt ? v.safeParse(excerptSchema, settlemap.excerpt) : undefined;
  return read?.success ? read.output : undefined;
}

/** False once the receiver has added a layer of their own. */
export function speaksFor({ kept }: Excerpt, { kind, count: now }: AssetIndex): boolean {
  return now < kept[kind] + LAYER_COUNT;
}

/** How many buildings or pipes the whole site has. */
export function totalOf(site: Site, index: AssetIndex): number {
  const excerpt = excerptOf(site);
  return index.count + (excerpt && speaksFor(excerpt, index) ? excerpt.left_out[index.kind] : 0);
}
