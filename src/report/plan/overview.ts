import { distance, middleOf, type Point } from '../../geo/shapes.js';
import { halfwayAlong } from '../../presentation/drawing/anchors.js';
import type { LabelGroup } from '../../presentation/drawing/placer.js';
import type { Scene } from '../../presentation/drawing/scene.js';
import { dots, type Dots } from '../../presentation/drawing/shapes.js';
import { paintsOf, type Styling } from '../../presentation/drawing/styling.js';
import { plainWorksOf } from '../../presentation/design.js';
import { measureName } from '../../presentation/scales/buildings.js';
import type { Legend } from '../../presentation/scales/scale.js';
import { truncated } from '../../presentation/text.js';
import { nameOf } from '../../site/features.js';
import type { Site } from '../../site/types.js';
import type { Findings, Summary } from '../../study/types.js';
import type { Frame } from './frame.js';

// A site too long to show its buildings: each pit becomes a dot, in the colour of the worst building near it.

const RADIUS = 7.5;
const NAME_SIZE = 11;

interface NamedPlace {
  text: string;
  at: Point;
}

/** Each of the works that is not a pit, by its middle. */
export function plainPlaces(site: Site): NamedPlace[] {
  return plainWorksOf(site).map(([index, feature]) => ({
    text: nameOf(feature, index),
    at: halfwayAlong(feature.geometry) ?? middleOf(feature.geometry),
  }));
}

export function worksPlaces(site: Site, { walls }: Findings): NamedPlace[] {
  const names = new Map(walls.map(({ feature, excavation }) => [feature, excavation]));
  // A trench has walls too.
  for (const [index] of plainWorksOf(site)) names.delete(index);
  const pits = [...names].map(([feature, text]) => ({ text, at: middleOf(site.features[feature].geometry) }));
  return [...pits, ...plainPlaces(site)];
}

export function dotLegend({ buildings, display }: Styling, summary: Summary): Legend {
  if (summary.buildings.total === 0) {
    const classes = [{ ...buildings.legend.extras[1], label: 'Where each lies' }];
    return { title: 'The works', symbol: 'point', classes, extras: [] };
  }
  return {
    ...buildings.legend,
    symbol: 'point',
    title: `Worst building nearby: ${measureName(display.measure)}`,
  };
}

export function worksDots(
  places: NamedPlace[],
  scene: Scene,
  frame: Frame,
  { buildings, look }: Styling,
): Dots {
  const { classes, extras } = buildings.legend;
  const [notAssessed, outOfReach] = extras;
  // One that is not assessed outranks only the mildest class.
  const order = [outOfReach, classes[0], notAssessed, ...classes.slice(1)];
  const spots = places.map(({ at }) => frame.place(at));
  const worst = places.map(() => 0);
  for (const building of scene.buildings) {
    const rank = order.indexOf(buildings.of(building));
    if (building.result.status === 'invalid' || worst.every((known) => known >= rank)) continue;
    const spot = frame.place(middleOf(building.feature.geometry));
    const apart = spots.map((each) => distance(each, spot));
    const nearest = apart.indexOf(Math.min(...apart));
    worst[nearest] = Math.max(worst[nearest], rank);
  }
  const items = places
    .map(({ at }, i) => ({ at, rank: worst[i] }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ at, rank }) => ({ at, colour: order[rank].rgb, radius: RADIUS }));
  return dots('works', 'excavations', items, paintsOf(look)('ink'));
}

export function dotNames(places: NamedPlace[], { look }: Styling): LabelGroup {
  return {
    id: 'works-names',
    layer: 'excavations',
    labels: places.map(({ text, at }) => ({ text: truncated(text, NAME_SIZE, 175), at })),
    size: NAME_SIZE,
    colour: paintsOf(look)('muted'),
    halo: paintsOf(look)('land'),
    isLight: true,
    isAside: true,
    // Enough to clear the next dot too, along a line of stations.
    clearance: 3.6 * RADIUS,
  };
}
