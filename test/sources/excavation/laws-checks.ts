import { expect } from 'vitest';
import { distanceToArea } from '../../../src/geo/outline.js';
import { boxOf, grown } from '../../../src/geo/shapes.js';
import { Study } from '../../../src/study/study.js';
import { rectangle, sketch, type Xy } from '../../support/sketch.js';
import { changeBetween, deepened, type Design } from './laws.js';

// The bounds of "Limits" in docs/field.md.

export function expectNoCliffs(edits: { change: number }[]) {
  expect(edits.filter(({ change }) => change > 0.05).length).toBeLessThan(edits.length / 100);
  expect(Math.max(...edits.map(({ change }) => change))).toBeLessThan(0.1);
}

/** A wall that is longer than the paper's gets wider relief at its corners as the pit deepens. */
export function expectNoRelief(design: Design) {
  const [west, south, east, north] = boxOf(design.ring);
  const isLong = Math.hypot(east - west, north - south) > design.depth_m / 0.085;
  expect(changeBetween([design], [deepened(design, 1.02)]).loss).toBeLessThanOrEqual(isLong ? 0.004 : 0.001);
}

/** The actions for a grid of houses, and for a main along each side, laid out round `first`. */
export function actionsRound(pits: Design | Design[], first: Design, { site, pit, area, line } = sketch()) {
  const all = [pits].flat();
  const [west, south, east, north] = grown(boxOf(first.ring), 2 * first.depth_m);
  const houses = Array.from({ length: 36 }, (_, i): Xy => [
    west + ((east - west) * (i % 6)) / 5,
    south + ((north - south) * Math.floor(i / 6)) / 5,
  ])
    .filter((middle) => all.every(({ ring }) => distanceToArea(middle, [[ring]]) > 7))
    .map(([x, y]) => area('building', rectangle(x - 5, y - 4, x + 5, y + 4)));
  const mains = [0.7, 1.6].flatMap((depths) => {
    const [x, y] = [west + depths * first.depth_m, north - depths * first.depth_m];
    // prettier-ignore
    return [[[x, south - 60], [x, north + 60]], [[west - 60, y], [east + 60, y]]] as Xy[][];
  });
  const assets = [
    ...houses,
    ...mains.map((points) => line('pipe', points, { material: 'cast-iron', diameter_mm: 200 })),
  ];
  const dug = all.map(({ ring, depth_m, inputs }) =>
    pit(ring, { depth_m, max_settlement_mm: undefined, ...inputs }),
  );
  const { buildings, pipes } = new Study(site(...assets, ...dug)).assetResults();
  return assets.map((_, i) => (buildings.get(i) ?? pipes.get(i))?.action ?? 'none');
}
