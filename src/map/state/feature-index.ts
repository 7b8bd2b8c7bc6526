import { boxOf, overlaps, positionsOf, type Box } from '../../geo/shapes.js';
import { kindOf } from '../../site/features.js';
import { sameItems } from '../../site/lists.js';
import { eachInTurns, filterInTurns, type Pace } from '../../site/slices.js';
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

function growTo(whole: Box, box: Box): void {
  for (let axis = 0; axis < 2; axis++) {
    whole[axis] = Math.min(whole[axis], box[axis]);
    whole[axis + 2] = Math.max(whole[axis + 2], box[axis + 2]);
  }
}

export function boxAround(features: Iterable<SiteFeature>): Box {
  const whole: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const feature of features) growTo(whole, featureBox(feature));
  return whole;
}

const isAsset = (feature: SiteFeature): boolean =>
  kindOf(feature) === 'building' || kindOf(feature) === 'pipe';

/** A site's features sorted for drawing and pointing. What an edit leaves alone stays the same object. */
export class FeatureIndex {
  readonly sheets: Sheet[];
  readonly context: SiteFeature[];
  private readonly assets: SiteFeature[];
  /** Excavations, restraints and readings, with their positions in the site. */
  readonly others: { index: number; feature: SiteFeature }[] = [];

  constructor(
    readonly features: readonly SiteFeature[],
    before?: FeatureIndex,
  ) {
    const context: SiteFeature[] = [];
    const assets: SiteFeature[] = [];
    features.forEach((feature, index) => {
      const kind = knownKindOf(feature);
      if (kind === 'building' || kind === 'pipe') assets.push(feature);
      else if (kind === 'context' || !kind) context.push(feature);
      else this.others.push({ index, feature });
    });
    this.context = before && sameItems(before.context, context) ? before.context : context;
    this.assets = assets;
    this.sheets =
      before && sameItems(before.assets, assets) ? before.sheets : sheetsOf(assets, before?.sheets ?? []);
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

/** The sheets of each square of the map. */
type Squares = Map<number, Sheet[]>;

function place(feature: SiteFeature, squares: Squares): void {
  const own = featureBox(feature);
  if (!Number.isFinite(own[0])) return;
  const square = Math.floor(own[1] / SHEET_DEGREES) * 100_000 + Math.floor(own[0] / SHEET_DEGREES);
  const sheets = squares.get(square) ?? [];
  if (sheets.length === 0 || sheets[sheets.length - 1].features.length === SHEET_FEATURES) {
    sheets.push({ key: `${square}-${sheets.length}`, features: [], box: [...own], crowded: true });
    sheets[0].crowded = sheets.length > 1;
    squares.set(square, sheets);
  }
  const { features, box } = sheets[sheets.length - 1];
  features.push(feature);
  growTo(box, own);
}

/** By their last asset. */
const prepared = new WeakMap<SiteFeature, { assets: SiteFeature[]; squares: Squares }>();

/** Sorts a large site's assets between frames, so that its index has little left to do. */
export async function prepareIndex(features: readonly SiteFeature[], pace: Pace): Promise<void> {
  const assets = await filterInTurns(features, isAsset, pace);
  const squares: Squares = new Map();
  await eachInTurns(assets, (feature) => place(feature, squares), pace);
  if (assets.length > 0) prepared.set(assets[assets.length - 1], { assets, squares });
}

function squaresOf(assets: SiteFeature[]): Squares {
  const last = assets[assets.length - 1];
  const ready = prepared.get(last);
  prepared.delete(last);
  if (ready && sameItems(ready.assets, assets)) return ready.squares;
  const squares: Squares = new Map();
  for (const feature of assets) place(feature, squares);
  return squares;
}

function sheetsOf(assets: SiteFeature[], before: Sheet[]): Sheet[] {
  const known = new Map(before.map((sheet) => [sheet.key, sheet]));
  return [...squaresOf(assets).values()].flat().map((sheet) => {
    const old = known.get(sheet.key);
    return old?.crowded === sheet.crowded && sameItems(old.features, sheet.features) ? old : sheet;
  });
}
