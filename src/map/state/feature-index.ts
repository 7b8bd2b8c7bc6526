import { boxOf, overlaps, positionsOf, type Box } from '../../geo/shapes.js';
import { kindOf } from '../../site/features.js';
import { sameItems } from '../../site/lists.js';
import type { SiteFeature } from '../../site/types.js';
import { knownKindOf } from '../../sources/kinds.js';

const SHEET_DEGREES = 0.02;
/** As many as deck.gl can take up in one frame. A square with more has several sheets. */
export const SHEET_FEATURES = 1500;

/** The buildings and pipes that start in one square of the map. */
export interface Sheet {
  key: string;
  box: Box;
  features: SiteFeature[];
  /** True when its square has other sheets. */
  crowded: boolean;
}

const boxes = new WeakMap<SiteFeature, Box>();

export function featureBox(feature: SiteFeature): Box {
  let box = boxes.get(feature);
  if (!box) boxes.set(feature, (box = boxOf(positionsOf(feature.geometry))));
  return box;
}

export function boxAround(features: Iterable<SiteFeature>): Box {
  const whole: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const feature of features) {
    const box = featureBox(feature);
    for (let axis = 0; axis < 2; axis++) {
      whole[axis] = Math.min(whole[axis], box[axis]);
      whole[axis + 2] = Math.max(whole[axis + 2], box[axis + 2]);
    }
  }
  return whole;
}

const isAsset = (feature?: SiteFeature): boolean =>
  !!feature && (kindOf(feature) === 'building' || kindOf(feature) === 'pipe');

/** A site's features sorted for drawing and pointing. What an edit leaves alone stays the same object. */
export class FeatureIndex {
  readonly sheets: Sheet[];
  readonly context: SiteFeature[];
  /** Excavations, restraints and readings, with their positions in the site. */
  readonly others: { index: number; feature: SiteFeature }[] = [];

  constructor(
    readonly features: readonly SiteFeature[],
    before?: FeatureIndex,
  ) {
    const context: SiteFeature[] = [];
    let assetsChanged = before?.features.length !== features.length;
    features.forEach((feature, index) => {
      const kind = knownKindOf(feature);
      if (kind === 'context' || !kind) context.push(feature);
      else if (kind !== 'building' && kind !== 'pipe') this.others.push({ index, feature });
      const old = before?.features[index];
      assetsChanged ||= old !== feature && (isAsset(old) || isAsset(feature));
    });
    this.context = before && sameItems(before.context, context) ? before.context : context;
    this.sheets =
      before && !assetsChanged ? before.sheets : sheetsOf(features.filter(isAsset), before?.sheets ?? []);
  }

  /** Everything but context whose box meets a box of longitude and latitude. */
  near(box: Box): SiteFeature[] {
    const meets = (feature: SiteFeature): boolean => overlaps(featureBox(feature), box);
    return [
      ...this.others.map(({ feature }) => feature).filter(meets),
      ...this.sheets
        .filter((sheet) => overlaps(sheet.box, box))
        .flatMap((sheet) => sheet.features.filter(meets)),
    ];
  }
}

function sheetsOf(assets: SiteFeature[], before: Sheet[]): Sheet[] {
  const groups = new Map<number, SiteFeature[]>();
  for (const feature of assets) {
    const [west, south] = featureBox(feature);
    if (!Number.isFinite(west)) continue;
    const key = Math.floor(south / SHEET_DEGREES) * 100_000 + Math.floor(west / SHEET_DEGREES);
    const group = groups.get(key);
    if (group) group.push(feature);
    else groups.set(key, [feature]);
  }
  const known = new Map(before.map((sheet) => [sheet.key, sheet]));
  return [...groups].flatMap(([square, all]) =>
    Array.from({ length: Math.ceil(all.length / SHEET_FEATURES) }, (_, n): Sheet => {
      const [key, crowded] = [`${square}-${n}`, all.length > SHEET_FEATURES];
      const features = all.slice(n * SHEET_FEATURES, (n + 1) * SHEET_FEATURES);
      const old = known.get(key);
      return old?.crowded === crowded && sameItems(old.features, features)
        ? old
        : { key, features, crowded, box: boxAround(features) };
    }),
  );
}
