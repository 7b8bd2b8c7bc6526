import type { Ground } from '../../field/ground.js';
import { lonNear, METRES_PER_DEGREE } from '../../geo/globe.js';
import { convexHull } from '../../geo/hull.js';
import { distanceToOutline } from '../../geo/outline.js';
import { lonLatBox, type LocalPlane } from '../../geo/plane.js';
import {
  boxOf,
  boxOfBoxes,
  contains,
  grown,
  overlaps,
  positionsOf,
  type Box,
  type Point,
  type Ring,
} from '../../geo/shapes.js';
import { sayPlain } from '../../risk/messages/say.js';
import { pipeMarginOf } from '../../risk/pipes/assess.js';
import { dugPitsOf } from '../../risk/rules/jurisdiction.js';
import { kindOf } from '../../site/features.js';
import type { LonLat, Site, SiteFeature } from '../../site/types.js';
import { AssetIndex, type AssetKind } from '../asset-index.js';
import { EMPTY_M, LAYER_COUNT } from '../coverage-survey.js';
import { importGaps, STREET_M } from '../coverage.js';
import type { Excerpt } from '../excerpt.js';
import { gap, type Gap } from '../gaps.js';
import { scenarioName } from '../scenarios.js';
import type { Study } from '../study.js';

/** Buildings this far beyond the moving ground give a plan its surroundings. */
const BACKDROP_M = 60;

/** The area that a layer covers: the hull of its assets, on a rough plane that keeps straight lines straight. */
class Extent {
  private readonly origin: LonLat;
  private readonly hull: Ring;

  constructor(index: AssetIndex) {
    const positions: number[][] = [];
    index.eachBox((_, position) => {
      for (const each of positionsOf(index.features[position].geometry)) positions.push(each);
    });
    this.origin = positions[0] as LonLat;
    this.hull = convexHull(positions.map(this.project));
  }

  /** How far inside the least of these places lies. Negative outside. */
  depthOf(places: number[][]): number {
    return places
      .map(this.project)
      .map((point) => (contains([this.hull], ...point) ? 1 : -1) * distanceToOutline(point, [this.hull]))
      .reduce((least, each) => Math.min(least, each));
  }

  private readonly project = ([lon, lat]: number[]): Point => [
    (lonNear(lon, this.origin[0]) - this.origin[0]) *
      METRES_PER_DEGREE *
      Math.cos((this.origin[1] * Math.PI) / 180),
    (lat - this.origin[1]) * METRES_PER_DEGREE,
  ];
}

/** What lies around one notice. */
export interface Surroundings {
  /** In the site's features. */
  positions: number[];
  /** Streets and the like, for a plan. */
  backdrop: SiteFeature[];
  /** What a site of those alone must know of the rest. */
  excerpt: Excerpt;
}

/** A site's buildings and pipes, indexed once for any number of notices. */
export class Network {
  /** Facts of the ground, which every notice shares. */
  readonly boreholes: SiteFeature[];
  private readonly backdrop: { feature: SiteFeature; box: Box }[];
  private readonly layers: { index: AssetIndex; extent?: Extent; misshapen: Box[] }[];

  constructor(private readonly site: Site) {
    this.boreholes = site.features.filter((feature) => kindOf(feature) === 'borehole');
    this.backdrop = site.features.flatMap((feature) =>
      kindOf(feature) === 'context' ? { feature, box: boxOf(positionsOf(feature.geometry)) } : [],
    );
    this.layers = (['building', 'pipe'] as const)
      .map((kind) => AssetIndex.of(kind, site.features))
      .filter(({ count }) => count > 0)
      .map((index) => ({
        index,
        extent: index.count - index.unplaced.length >= LAYER_COUNT ? new Extent(index) : undefined,
        misshapen: index.unplaced.map((at) => boxOf(positionsOf(site.features[at].geometry))),
      }));
  }

  get isEmpty(): boolean {
    return this.layers.every(({ index }) => index.count === index.unplaced.length);
  }

  /** How many have no line or outline, and so are not assessed. */
  get unplaced(): number {
    return this.layers.reduce((sum, { index }) => sum + index.unplaced.length, 0);
  }

  /** The buildings and pipes whose boxes meet a box of the plane. */
  within(box: Box, plane: LocalPlane): number[] {
    return this.layers.flatMap(({ index }) => index.search(box, plane));
  }

  /** All that can bear on the results of works that were studied with nothing around them. */
  around({ site: bare, ground, jurisdiction }: Study): Surroundings {
    const { plane } = ground;
    const areaFor = (kind: AssetKind): Box =>
      grown(
        boxOfBoxes([
          ...ground.parts.map(({ box }) => box),
          ...dugPitsOf(ground).map((pit) => jurisdiction.areaOf(pit, kind)),
        ]),
        kind === 'pipe' ? pipeMarginOf() : BACKDROP_M,
      );
    const [kept, left_out] = [0, 1].map(() => ({ building: 0, pipe: 0 }));
    const positions = this.layers.flatMap(({ index }) => {
      const found = index.search(areaFor(index.kind), plane);
      kept[index.kind] = found.length;
      left_out[index.kind] = index.count - found.length;
      return found;
    });
    const gaps = this.layers.flatMap(({ index, extent, misshapen }) => [
      ...misshapenGaps(index.kind, misshapen, ground),
      ...outsideGaps(index, extent, bare.features[0], ground),
      ...importGaps(this.site, index.kind, ground),
    ]);
    const area = lonLatBox(areaFor(this.layers[0].index.kind), plane);
    const designs = [{ name: scenarioName(bare), area, gaps: gaps as Excerpt['designs'][number]['gaps'] }];
    const inView = lonLatBox(areaFor('building'), plane);
    const backdrop = this.backdrop.flatMap(({ feature, box }) => (overlaps(box, inView) ? feature : []));
    return { positions, backdrop, excerpt: { kept, left_out, designs } };
  }
}

/** A main that is given as a point or an outline cannot be assessed, but it is known where it lies. */
function misshapenGaps(kind: AssetKind, boxes: Box[], { parts, plane }: Ground): Gap[] {
  const moving = parts.map(({ box }) => lonLatBox(grown(box, STREET_M), plane));
  return boxes.some((box) => moving.some((area) => overlaps(box, area)))
    ? [
        gap(
          kind,
          'unusable-shape',
          sayPlain('notice.misshapen', { kind }),
          sayPlain('notice.misshapen-advice'),
        ),
      ]
    : [];
}

function outsideGaps(
  index: AssetIndex,
  extent: Extent | undefined,
  { geometry }: SiteFeature,
  { parts, plane }: Ground,
): Gap[] {
  const { kind } = index;
  const isInEmptyLand = parts.some(({ box }) => index.search(grown(box, EMPTY_M), plane).length === 0);
  const inside_m = (extent?.depthOf(positionsOf(geometry)) ?? Infinity) + STREET_M;
  if (!isInEmptyLand && parts.every(({ reach_m }) => reach_m <= inside_m)) return [];
  const clause = sayPlain(isInEmptyLand || inside_m < 0 ? 'notice.outside' : 'notice.at-edge', { kind });
  return [gap(kind, 'outside-data', clause, sayPlain('notice.outside-advice', { kind }))];
}
