import { describe, expect, it } from 'vitest';
import { newMovement } from '../../../src/field/movement.js';
import { rectangle, sketch, type Xy } from '../../support/sketch.js';

const { pit, field } = sketch([-1.545, 53.792], 0.4);
const apart = (gap: number, second = {}) =>
  field(pit(rectangle(-60, 0, -gap / 2, 40)), pit(rectangle(gap / 2, 0, 60, 40), second));
const whole = field(pit(rectangle(-60, 0, 60, 40)));
const codes = ({ study }) => study.ground.warnings.map(({ code }) => code);
const outside: Xy[] = [
  [0, -6],
  [0, -4.5],
  [8, -6],
  [-20, 46],
  [0, 60],
  [66, 20],
];

function expectWhole(ground: typeof whole) {
  for (const point of outside) {
    const [ours, one] = [ground(...point)!, whole(...point)!];
    expect(Math.abs(ours.down - one.down) + Math.hypot(ours.x - one.x, ours.y - one.y)).toBeLessThan(0.5);
  }
}

describe('a sliver of ground gives no relief', () => {
  it.each([0.15, 0.5, 1])('between pits %d m apart', (gap) => {
    expectWhole(apart(gap));
    expect(codes(apart(gap))).toEqual(['thin-ground']);
  });

  it('as a slot in one outline', () => {
    // prettier-ignore
    expectWhole(field(pit([[-60, 0], [-0.25, 0], [-0.25, 30], [0.25, 30], [0.25, 0], [60, 0], [60, 40], [-60, 40]])));
  });

  it('along a row of pits with unlike gaps', () => {
    expectWhole(
      field(
        ...[
          [-60, -20.3],
          [-20, -0.4],
          [0.4, 60],
        ].map(([a, b]) => pit(rectangle(a, 0, b, 40))),
      ),
    );
  });

  it('and each pit keeps its own inputs and its walls', () => {
    const ground = apart(0.5, { max_settlement_mm: 50 });
    const touching = apart(0, { max_settlement_mm: 50 });
    expect(ground(15, -6)!.down).toBeCloseTo(touching(15, -6)!.down, 0);
    expect(ground.walls).toHaveLength(8);
  });
});

it('relief comes in with no jump as the gap widens to 6 m', () => {
  const grounds = Array.from({ length: 62 }, (_, i) => apart(i / 10));
  for (const point of outside) {
    const values = grounds.map((ground) => ground(...point)!.down);
    expect(Math.max(...values.slice(1).map((value, i) => Math.abs(value - values[i])))).toBeLessThan(2.5);
  }
  expect(codes(grounds[61])).toEqual([]);
  expect(grounds[61](0, -6)!.down).toBeLessThan(80);
});

it.each([0.5, 2.5])('a strip %d m wide is still ground, with no step at its mouth', (gap) => {
  const ground = apart(gap);
  const values = Array.from({ length: 300 }, (_, i) => ground(0, -10.03 + i / 10)!.down);
  expect(Math.max(...values.slice(1).map((value, i) => Math.abs(value - values[i])))).toBeLessThan(3);
});

it('follows walls that an analysis adjusts', () => {
  const { ground } = apart(0.5).study;
  const [x, y] = ground.plane.project(sketch([-1.545, 53.792], 0.4).at([0, -6]));
  const out = newMovement();
  ground.adjusted(() => ({ settlement_mm: 30 })).stages[0].field.sample(x, y, out);
  expect(out.settlement).toBeCloseTo(30, 0);
});

it.each([
  [0.36, 20.23],
  [0.65, 12.78],
  [0.97, 10.74],
])('nor where a strip %d m wide opens beside a longer wall', (gap, from) => {
  const ground = field(pit(rectangle(-40, 0, 0, 40)), pit(rectangle(gap, from, 30, from + 30)));
  const values = Array.from({ length: 80 }, (_, i) => ground(gap / 2, from + 0.05 + i / 10)!.down);
  expect(Math.max(...values.slice(1).map((value, i) => Math.abs(value - values[i])))).toBeLessThan(5);
});
