import type { Geometry, MultiPolygon, Position } from 'geojson';
import type { SourceLayer } from '../../field/layer.js';
import { boxOf, linesOf, polygonsOf, positionsOf } from '../../geo/shapes.js';
import { UTILISATION_BREAKS } from '../../risk/categories.js';
import { kindOf } from '../../site/features.js';
import { memoByOwner, remember } from '../../site/memo.js';
import type { SiteFeature } from '../../site/types.js';
import type { Bore, Contour } from '../../study/types.js';
import { isPlainDesign, pointsOf } from '../design.js';
import type { Design, Scene, SceneBuilding, SceneStretch } from './scene.js';
import type { Area, Dot, Line, Paint } from './shapes.js';

// The items of the drawing's shapes. The long lists are made once, and kept for as long as what they come from.

type Located = readonly { geometry: Geometry | null }[];

/** One polygon of a building. With no result it is out of reach. */
export type Block = Area & Pick<SceneBuilding, 'feature'> & Partial<SceneBuilding>;

const FILLS = ['block', 'park', 'water'] as const;
const STREET_WIDTH_M = { usual: 8, most: 60 };

export function outlinesOf(geometry: Geometry | null): Position[][] {
  return [...polygonsOf(geometry).flat(), ...linesOf(geometry)];
}

export const asLines = (lines: Position[][]): Line[] => lines.map((line) => ({ line }));
export const outlineItems = (features: Located): Line[] =>
  asLines(features.flatMap(({ geometry }) => outlinesOf(geometry)));
export const areaItems = (features: Located): Area[] =>
  features.flatMap(({ geometry }) => polygonsOf(geometry).map((rings) => ({ rings })));
export const dotItems = (features: Located, colour: Paint, radius: number): Dot[] =>
  features.flatMap(({ geometry }) => pointsOf(geometry).map((at) => ({ at, colour, radius })));

export function ofKind({ features }: Design, kind: string): SiteFeature[] {
  return features.flatMap(({ feature }) => (kindOf(feature) === kind ? feature : []));
}

/** What has no look of its own. A tunnel that has results is drawn as its bores. */
export function plainOf({ features, isBroken }: Design, scene: Scene | null): Design['features'] {
  const drawnOtherwise: unknown[] = scene?.bores.length && !isBroken ? ['borehole', 'tunnel'] : ['borehole'];
  return features.filter(
    ({ feature }) => isPlainDesign(feature) && !drawnOtherwise.includes(kindOf(feature)),
  );
}

export const backdropOf = remember((features: SiteFeature[], _: void) => {
  const fills: (Area & { fill: (typeof FILLS)[number] | 'land' })[] = [];
  const streets: (Line & { width_m: number; name: unknown })[] = [];
  // Lines that are not streets, and the outlines of areas that are nothing known.
  const others: Line[] = [];
  for (const { geometry, properties } of features) {
    const fill = FILLS.find((each) => each === properties.context);
    if (fill) fills.push(...polygonsOf(geometry).map((rings) => ({ rings, fill })));
    else others.push(...asLines(polygonsOf(geometry).flat()));
    const given_m = Number(properties.width_m);
    const width_m = given_m > 0 ? Math.min(given_m, STREET_WIDTH_M.most) : STREET_WIDTH_M.usual;
    if (properties.context === 'street' || properties.highway)
      streets.push(...linesOf(geometry).map((line) => ({ line, width_m, name: properties.name })));
    else others.push(...asLines(linesOf(geometry)));
  }
  // A site with blocks of its own is a whole town plan, which a basemap's streets would contradict.
  if (fills.some(({ fill }) => fill === 'block')) {
    const [west, south, east, north] = boxOf(features.flatMap(({ geometry }) => positionsOf(geometry)));
    const ring = [west, east, east, west].map((lon, corner) => [lon, corner < 2 ? south : north]);
    fills.unshift({ rings: [ring], fill: 'land' });
  }
  return { fills, streets, others };
});

export const unmovedOf = remember((features: SiteFeature[], _: void) => ({
  blocks: features
    .filter((feature) => kindOf(feature) === 'building')
    .flatMap((feature) => polygonsOf(feature.geometry).map((rings): Block => ({ feature, rings }))),
  pipes: outlineItems(features.filter((feature) => kindOf(feature) === 'pipe')),
}));

export const blocksOf = remember((buildings: SceneBuilding[], isExtruded: boolean) =>
  buildings
    .filter(({ result }) => !(isExtruded && result.status === 'inside-pit'))
    // A part lies under the whole building, which carries the result.
    .sort((a, b) => Number(b.result.status === 'part') - Number(a.result.status === 'part'))
    .flatMap((building) => polygonsOf(building.feature.geometry).map((rings) => ({ ...building, rings }))),
);

/** The worst come last, to lie on top. */
export const stretchesByRisk = remember((stretches: SceneStretch[], _: void) => {
  const sorted = stretches.toSorted((a, b) => (a.utilisation ?? 0) - (b.utilisation ?? 0));
  return {
    calm: sorted.filter(({ utilisation }) => utilisation !== null && utilisation < UTILISATION_BREAKS[1]),
    strained: sorted.filter(
      ({ utilisation }) => utilisation !== null && utilisation >= UTILISATION_BREAKS[1],
    ),
    exposed: sorted.filter(({ utilisation }) => utilisation === null),
  };
});

export const floorsOf = remember((geometry: MultiPolygon, _: void) => areaItems([{ geometry }]));

export const broughtBy = remember((layers: SourceLayer[], _: void) => {
  const features = layers.flatMap((layer) => layer.features);
  const points = features.filter(({ geometry }) => pointsOf(geometry).length > 0);
  return { areas: areaItems(features), lines: outlineItems(features), points };
});

export const linesOfBores = remember((bores: Bore[], _: void) => ({
  driven: bores.map(({ driven, diameter_m }) => ({ line: driven, diameter_m })),
  edges: asLines(bores.map(({ outline }) => outline)),
}));

// An edit gives new lists of contours and of the zone's rings, even when it has changed none that is in view.
const bySign = memoByOwner<Record<'down' | 'up', Contour[]>>();
const edges = memoByOwner<Line[]>();

export function contoursBySign(contours: Contour[]): Record<'down' | 'up', Contour[]> {
  return bySign(contours[0] ?? contours, contours, () => ({
    down: contours.filter(({ settlement_mm }) => settlement_mm >= 0),
    up: contours.filter(({ settlement_mm }) => settlement_mm < 0),
  }));
}

export function edgesOf({ coordinates }: MultiPolygon): Line[] {
  return edges(coordinates[0] ?? coordinates, coordinates, () => asLines(coordinates.flat()));
}
