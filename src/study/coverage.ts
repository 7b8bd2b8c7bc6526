import { ZONE_MM } from '../field/contours.js';
import type { Ground } from '../field/ground.js';
import { newMovement } from '../field/movement.js';
import { boxDistance, lonNear, outside, widened } from '../geo/globe.js';
import { lonLatBox, type LocalPlane } from '../geo/plane.js';
import { boxOfBoxes, overlaps, type Box, type Point } from '../geo/shapes.js';
import { isRecord, kindOf, nameOf } from '../site/features.js';
import { leftOutOf, type LeftOut, type NearCoverage } from '../site/left-out.js';
import { warning, type Warning } from '../site/notes.js';
import type { Coverage, Site, SiteFeature } from '../site/types.js';
import { formatNumber } from '../site/units.js';
import type { AssetIndex, AssetKind } from './asset-index.js';
import { surveyOf, type Survey } from './coverage-survey.js';
import { excerptOf, speaksFor, type Excerpt } from './excerpt.js';
import { gap, type Gap } from './gaps.js';
import { scenarioName } from './scenarios.js';

const SAMPLES_ACROSS = 12;
/** A layer may stop a street's width short of the zone's edge and lack nothing. */
export const STREET_M = 15;
const RESURVEY_M = 250;
const SIDES = ['west', 'south', 'east', 'north'];

const partial = (kind: AssetKind): string => `the ${kind} data covers only part of the zone of influence`;

/** The zone of influence, in longitude and latitude. */
class Zone {
  readonly box: Box;
  private readonly reach: Box[];

  constructor(private readonly ground: Ground) {
    this.reach = ground.reach.map((box) => lonLatBox(box, ground.plane));
    this.box = boxOfBoxes(this.reach);
  }

  /** Whether any of it lies outside these boxes. */
  leaves(boxes: Box[]): boolean {
    return this.reach.some((box) => outside(box, boxes).some((piece) => this.movesIn(piece)));
  }

  private movesIn([west, south, east, north]: Box): boolean {
    const { plane, stages } = this.ground;
    const { field } = stages[stages.length - 1];
    const movement = newMovement();
    const [from, to]: Point[] = [plane.project([west, south]), plane.project([east, north])];
    for (let i = 0; i <= SAMPLES_ACROSS; i++) {
      for (let j = 0; j <= SAMPLES_ACROSS; j++) {
        const x = from[0] + ((to[0] - from[0]) * i) / SAMPLES_ACROSS;
        const y = from[1] + ((to[1] - from[1]) * j) / SAMPLES_ACROSS;
        if (!field.sample(x, y, movement)) return true;
        const net = Math.abs(movement.settlement - movement.heave);
        if (Math.max(net, Math.hypot(movement.east, movement.north)) >= ZONE_MM) return true;
      }
    }
    return false;
  }
}

function likelyCause([west, south, east, north]: Box, works: Box, distance_m: number): string {
  const landsNear = (box: Box): boolean => boxDistance(works, box) < Math.min(50_000, distance_m / 10);
  const [from, to] = [lonNear(west, 0), lonNear(east, 0)];
  if (landsNear([south, from, north, to]))
    return 'Latitude and longitude seem to be swapped: put longitude first, and import the layer again.';
  if (landsNear([-to, south, -from, north]) || landsNear([west, -north, east, -south]))
    return 'A minus sign seems to be missing or spare in the longitude or latitude: mend it, and import the layer again.';
  if (boxDistance([0, 0, 0, 0], [from, south, to, north]) < 50_000)
    return 'That is by 0° N, 0° E, where missing or local coordinates land: give the coordinate system, and import the layer again.';
  return 'The layer may be of another place, or it or the works may be in the wrong coordinate system.';
}

function farGap({ kind, features }: AssetIndex, { far, count }: Survey, zone: Zone, site: Site): Gap[] {
  if (!far) return [];
  const { box, position } = far.nearest;
  const distance_m = boxDistance(zone.box, box);
  const [size, unit] = site.settlemap?.units === 'us' ? [1609.344, 'miles'] : [1000, 'km'];
  const distance = `${formatNumber(Number((distance_m / size).toPrecision(2)))} ${unit}`;
  const which =
    far.count === count
      ? `the ${kind}${count === 1 ? '' : 's'}`
      : `${formatNumber(far.count)} of the ${formatNumber(count)} ${kind}s`;
  const nearest = features[position] ? `The nearest is ${nameOf(features[position], position)}. ` : '';
  return [
    gap(
      kind,
      'layer-far',
      `${which} ${far.count === 1 ? 'lies' : 'lie'} ${distance} from the works`,
      (far.count < count ? nearest : '') + likelyCause(box, zone.box, distance_m),
    ),
  ];
}

/** Where the services' layers end, if each says so. A site file may have been edited by hand. */
function statedExtentOf(records: Coverage[]): Box | undefined {
  const isBox = (sides: unknown): sides is Box =>
    Array.isArray(sides) && sides.length === 4 && sides.every(Number.isFinite);
  const extents = records.map(({ extent }) => extent);
  return extents.length > 0 && extents.every(isBox) ? boxOfBoxes(extents) : undefined;
}

function extentGap(kind: AssetKind, layer: Survey['layer'], zone: Zone, stated?: Box): Gap[] {
  if (!layer) return [];
  const advice = `If there are ${kind}s beyond, they were not checked: import a wider area.`;
  const extent = widened(layer.extent, STREET_M);
  if (!overlaps(extent, zone.box))
    return [gap(kind, 'layer-partial', `the ${kind} data stops short of the zone of influence`, advice)];
  const passes = (box: Box, side: number): boolean =>
    zone.leaves([([-720, -90, 720, 90] as Box).with(side, box[side]) as Box]);
  const passed = [0, 1, 2, 3].filter((side) => passes(extent, side));
  // A fetch holds too little of a layer to show a straight edge, but its service says where it ends.
  const isEnd = (side: number): boolean =>
    layer.cut[side] || (!!stated && passes(widened(stated, STREET_M), side));
  // A shore or a park can empty one side or two, but hardly three.
  const sides = (passed.length >= 3 ? passed : passed.filter(isEnd)).map((i) => SIDES[i]);
  if (sides.length === 0) return [];
  const where = `It ends inside the zone to the ${new Intl.ListFormat('en-GB').format(sides)}.`;
  const clause = partial(kind);
  return [gap(kind, 'layer-partial', clause, `${where} ${advice}`)];
}

/** What the importer recorded of each layer. A site file may have been edited by hand. */
function recordsOf(site: Site, kind: AssetKind, near: number): NearCoverage[] {
  const records = site.settlemap?.coverage;
  return (Array.isArray(records) ? records : [])
    .filter((record) => isRecord(record) && record.kind === kind && !record.unread)
    .map(({ box, ...record }) => {
      if (!Array.isArray(box) || box.length !== 4 || !box.every(Number.isFinite)) return record;
      const west = lonNear(box[0], near);
      return { ...record, box: [west, box[1], west + ((box[2] - box[0] + 360) % 360 || 360), box[3]] };
    });
}

function recordedGaps(kind: AssetKind, records: Coverage[], zone: Zone): Gap[] {
  return [...new Set(records.map(({ layer }) => layer))].flatMap((layer) => {
    const own = records.filter((record) => record.layer === layer);
    // Any source of buildings can stand in for another, but water mains say nothing of gas mains.
    const whole = (kind === 'building' ? records : own).flatMap(({ box, cut_short }) =>
      box && !cut_short ? [box] : [],
    );
    if (whole.length > 0 && !zone.leaves(whole)) return [];
    if (own.some(({ cut_short }) => cut_short)) {
      const advice = `"${layer}" holds fewer than its source has. Fetch or export it again, for a smaller area or in parts.`;
      return [gap(kind, 'layer-cut-short', `the ${kind} data was cut short`, advice)];
    }
    if (!own.every(({ box }) => box)) return [];
    const advice = `"${layer}" was fetched for an area that the zone now goes beyond. Fetch it again.`;
    return [gap(kind, 'layer-partial', partial(kind), advice)];
  });
}

/** Works that have moved or grown since only their surroundings were imported. */
function outgrownGaps(kind: AssetKind, records: NearCoverage[], zone: Zone): Gap[] {
  const near = (box: Box): Box => {
    const turn = lonNear(box[0], zone.box[0]) - box[0];
    return [box[0] + turn, box[1], box[2] + turn, box[3]];
  };
  return records
    .filter((record) => zone.leaves(leftOutOf(record)?.areas.map(near) ?? []))
    .map(({ layer }) =>
      gap(
        kind,
        'layer-partial',
        partial(kind),
        `Only a part of "${layer}" was imported, and the zone now goes beyond it. Import it again.`,
      ),
    );
}

/** The gaps that an import put on record. They need no look at the layer. */
export function importGaps(site: Site, kind: AssetKind, ground: Ground): Gap[] {
  const all = recordsOf(site, kind, ground.plane.origin[0]);
  const [records, sifted] = [false, true].map((is) => all.filter((record) => 'left_out' in record === is));
  const [zone, excerpt] = [new Zone(ground), excerptOf(site)];
  return [
    ...recordedGaps(kind, records, zone),
    ...outgrownGaps(kind, sifted, zone),
    ...(excerpt ? excerptGaps(kind, excerpt, site, zone) : []),
  ];
}

/** What is left of a layer in a link cannot show where the layer ended, so the sender's gaps come with it. */
function excerptGaps(kind: AssetKind, { designs, left_out }: Excerpt, site: Site, zone: Zone): Gap[] {
  const own = designs.filter(({ name }) => name === scenarioName(site));
  const sent = (own.length > 0 ? own : designs)
    .flatMap(({ gaps }) => gaps)
    .filter((each) => each.kind === kind)
    .map((each): Gap => ({ ...each, level: 'danger' }));
  const advice = `This copy of the site holds only the ${kind}s near the works as they were, and the zone now goes beyond those. Ask for the site file, or import them again.`;
  const isOutgrown = left_out[kind] > 0 && zone.leaves(designs.map(({ area }) => area));
  return isOutgrown ? [...sent, gap(kind, 'layer-partial', partial(kind), advice)] : sent;
}

/** Says that the site's counts are not those of the whole layers. */
export function leftOutNotes(site: Site): Warning[] {
  return (['building', 'pipe'] as const).flatMap((kind) =>
    recordsOf(site, kind, 0).flatMap((record) => {
      const own = leftOutOf(record);
      if (!own) return [];
      const message = `Of the ${formatNumber(own.of)} ${kind}s in "${record.layer}", ${formatNumber(own.count)} lay beyond the site's surroundings and were left out.`;
      return warning('note', `${kind}s-left-out`, message);
    }),
  );
}

const surveys = new WeakMap<LocalPlane, Partial<Record<AssetKind, [AssetIndex, Box, Survey]>>>();

/** True after an edit that changed only attributes. */
function liesAlike(before: AssetIndex, after: AssetIndex): boolean {
  const isAlike = (feature: SiteFeature, i: number): boolean => {
    const old: SiteFeature | undefined = before.features[i];
    if (old === feature) return true;
    const [was, is] = [old, feature].map((each) => each !== undefined && kindOf(each) === after.kind);
    return was === is && (!is || old?.geometry === feature.geometry);
  };
  return before === after || (before.count === after.count && after.features.every(isAlike));
}

/** A survey reads every asset, so a drag keeps the last one. */
function survey(
  index: AssetIndex,
  { plane }: Ground,
  { box }: Zone,
  marks: LeftOut['marks'],
  draft: boolean,
): Survey {
  const known = surveys.get(plane) ?? {};
  const [knownIndex, knownBox, last] = known[index.kind] ?? [];
  const isFresh =
    knownIndex &&
    knownBox &&
    outside(box, [widened(knownBox, RESURVEY_M)]).length === 0 &&
    !draft &&
    liesAlike(knownIndex, index);
  if (last && (isFresh || (draft && knownIndex?.count === index.count))) return last;
  const made = surveyOf(index, box, marks);
  surveys.set(plane, { ...known, [index.kind]: [index, box, made] });
  return made;
}

/** Why the buildings or pipes may be incomplete. With any gap, no result is an all-clear. */
export function coverageGaps(
  site: Site,
  assets: { buildings: AssetIndex; pipes: AssetIndex },
  ground: Ground,
  draft = false,
): Gap[] {
  const excerpt = excerptOf(site);
  const indexes = [assets.buildings, assets.pipes].filter(
    ({ kind, count }) => count > 0 || excerpt?.left_out[kind],
  );
  if (indexes.length === 0 || ground.reach.length === 0) return [];
  const zone = new Zone(ground);
  return indexes.flatMap((index) => {
    if (excerpt && speaksFor(excerpt, index)) return excerptGaps(index.kind, excerpt, site, zone);
    const all = recordsOf(site, index.kind, ground.plane.origin[0]);
    const [records, sifted] = [false, true].map((is) => all.filter((record) => 'left_out' in record === is));
    const recorded = recordedGaps(index.kind, records, zone);
    // What was left out still counts, so that the layer is judged as the whole file would be.
    const marks = sifted.flatMap((record) => leftOutOf(record)?.marks ?? []);
    const found = survey(index, ground, zone, marks, draft);
    // Where a service was asked for the whole zone, land with nothing on it is known to be empty, unless its data ends there.
    const isKnown =
      recorded.length > 0 || (records.length > 0 && records.every(({ box, extent }) => box && !extent));
    return [
      ...farGap(index, found, zone, site),
      ...recorded,
      ...outgrownGaps(index.kind, sifted, zone),
      ...(isKnown ? [] : extentGap(index.kind, found.layer, zone, statedExtentOf(records))),
    ];
  });
}
