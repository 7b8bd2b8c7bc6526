import { readFileSync } from 'node:fs';
import { newMovement } from '../../src/field/movement.js';
import { rectangle, sketch } from '../support/sketch.js';

/** The ground round 12 rectangular pits, computed by a finite-element model and not measured. */
export const MODEL = JSON.parse(
  readFileSync(new URL('../fixtures/reference/corners.json', import.meta.url), 'utf8'),
).cases;

const { at, pit, field } = sketch();
const largest = (values: number[]) => Math.max(...values);

export function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/** Our field with the case's own profiles behind mid-wall, so that only the pattern in plan is compared. */
export function oursFor({ length_m, width_m, depth_m, mid_wall }) {
  const pointsOf = (values: number[]) => mid_wall.distance_m.map((d, i) => [d, Math.max(0, values[i])]);
  const towards = mid_wall.north_mm.map((north) => -north);
  const { ground } = field(
    pit(rectangle(-length_m / 2, -width_m / 2, length_m / 2, width_m / 2), {
      depth_m,
      max_settlement_mm: largest(mid_wall.settlement_mm),
      max_horizontal_mm: largest(towards),
      trough_points: pointsOf(mid_wall.settlement_mm),
      horizontal_points: pointsOf(towards),
    }),
  ).study;
  return (x: number, y: number, below_m = 0) => {
    const movement = newMovement();
    ground.stages[0].field.sample(...ground.plane.project(at([x, y])), movement, below_m);
    return movement;
  };
}

/** The changes over 5 m, which is two of a line's steps. */
const changesOf = (east: number[]) => east.slice(2).map((value, i) => value - east[i]);
const bendsOf = (down: number[]) =>
  down.slice(2).map((value, i) => Math.abs(value - 2 * down[i + 1] + down[i]));

/** Ours over the model's, for every line, point and depth of the given cases. */
export function ratiosFor(cases = MODEL) {
  const ratios = { stretch: [], squeeze: [], bend: [], bisector: [], end: [] } as Record<string, number[]>;
  for (const each of cases) {
    const ours = oursFor(each);
    const [east, north] = [each.length_m / 2, each.width_m / 2];
    for (const line of each.lines) {
      const found = line.x_m.map((x) => ours(x, north + line.offset_m));
      const [own, theirs] = [changesOf(found.map((movement) => movement.east)), changesOf(line.east_mm)];
      ratios.stretch.push(largest(own) / largest(theirs));
      ratios.squeeze.push(Math.min(...own) / Math.min(...theirs));
      ratios.bend.push(
        largest(bendsOf(found.map(({ settlement }) => settlement))) / largest(bendsOf(line.settlement_mm)),
      );
    }
    for (const i of [1, 2]) {
      const aside = each.bisector.distance_m[i] * Math.SQRT1_2;
      ratios.bisector.push(ours(east + aside, north + aside).settlement / each.bisector.settlement_mm[i]);
      if (each.width_m < each.depth_m)
        ratios.end.push(
          ours(east + each.off_the_end.distance_m[i], 0).settlement / each.off_the_end.settlement_mm[i],
        );
    }
  }
  return ratios;
}

/** For the nine wider pits, at each depth: our largest movement behind mid-wall over the model's. */
export function ratiosBelow() {
  const cases = MODEL.filter(({ width_m, depth_m }) => width_m > depth_m);
  const fields = cases.map(oursFor);
  return cases[0].mid_wall_below.map(({ depth_m }, level) => {
    const both = cases.map((each, i) => {
      const { distance_m, settlement_mm, north_mm } = each.mid_wall_below[level];
      const found = distance_m.map((behind) => fields[i](0, each.width_m / 2 + behind, depth_m));
      return [
        largest(found.map(({ settlement }) => settlement)) / largest(settlement_mm),
        Math.min(...found.map(({ north }) => north)) / Math.min(...north_mm),
      ];
    });
    return { depth_m, settlement: both.map(([down]) => down), horizontal: both.map(([, across]) => across) };
  });
}

export const withinTwo = (ratios: number[]) => ratios.filter((ratio) => ratio >= 0.5 && ratio <= 2).length;
