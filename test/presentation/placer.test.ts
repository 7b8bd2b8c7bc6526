import fc from 'fast-check';
import { expect, it } from 'vitest';
import { METRES_PER_DEGREE } from '../../src/geo/globe.js';
import { contains } from '../../src/geo/shapes.js';
import { placeLabels } from '../../src/presentation/drawing/placer.js';

/** A metre to the pixel, on the equator. */
const onGround = ([x, y]) => [x / METRES_PER_DEGREE, -y / METRES_PER_DEGREE];
const screen = {
  project: ([lon, lat]) => [lon * METRES_PER_DEGREE, -lat * METRES_PER_DEGREE],
  metresPerPixel: 1,
  markScale: 1,
  typeScale: 1,
};
const page = { ...screen, bounds: [-140, -140, 140, 140], leaders: [4, 20, 40] };

const MARK_PX = 14;
const marksAt = (spots) =>
  spots.map((spot, n) => ({
    at: onGround(spot),
    tag: `B${n + 1}`,
    priority: n + 1,
    mark: { size: MARK_PX },
  }));
const group = (labels, more = {}) => ({ labels, size: 11, spacing: 200, ...more });

function cornersOf({ centre: [x, y], width, height = width, angle = 0 }) {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return [-1, 1, 1, -1].map((side, i) => {
    const [along, aside] = [(side * width) / 2, ((i < 2 ? -1 : 1) * height) / 2];
    return [x + along * cos - aside * sin, y + along * sin + aside * cos];
  });
}

/** Two rectangles overlap unless a side of one parts them. */
function overlap(one, other) {
  const both = [one, other].map(cornersOf);
  return both.every((corners) =>
    [0, 1].every((i) => {
      const [dx, dy] = [0, 1].map((axis) => corners[i + 1][axis] - corners[i][axis]);
      const [a, b] = both.map((each) => each.map(([x, y]) => x * dx + y * dy));
      return Math.max(...a) > Math.min(...b) && Math.max(...b) > Math.min(...a);
    }),
  );
}

const pit = (centre, width, height, angle = 0) => {
  const ring = cornersOf({ centre, width, height, angle }).map(onGround);
  return { text: 'Pit\n14 m deep', brief: '14 m', at: onGround(centre), outline: [[...ring, ring[0]]] };
};

const pixel = fc.integer({ min: -150, max: 150 });
const spot = fc.tuple(pixel, pixel);
const some = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
const text = fc.constantFrom('5', '20', '−12.5', 'Water down 2 m');
const side = fc.integer({ min: 10, max: 200 });
const sites = fc.record({
  spots: some(spot, 1, 40),
  pits: some(fc.tuple(spot, side, side, pixel), 0, 3).map((all) => all.map((each) => pit(...each))),
  lines: some(fc.record({ text, line: some(spot.map(onGround), 0, 5) }), 0, 12),
  points: some(fc.record({ text, at: spot.map(onGround) }), 0, 12),
  sheet: fc.constantFrom(screen, page, { ...screen, isTilted: true }),
});

it('sets no words on other words, on a mark or off the page, but for the first two tags on marks', () => {
  const counts = [0, 0, 0];
  fc.assert(
    fc.property(sites, ({ spots, pits, lines, points, sheet }) => {
      const { marks, labels } = placeLabels(
        marksAt(spots),
        [pits, lines, points].map((each) => group(each)),
        sheet,
      );
      const words = [...marks.map(({ tag }) => tag), ...labels.flat()];
      const symbols = marks.map(({ spot: centre }) => ({ centre, width: MARK_PX }));
      const clashes = words.filter(
        (one, n) =>
          one &&
          [...words.slice(0, n), ...(n < Math.min(2, marks.length) ? [] : symbols)].some(
            (other) => other && overlap(one, other),
          ),
      );
      expect(clashes).toEqual([]);
      const reach = Math.max(0, ...words.flatMap((one) => (one ? cornersOf(one).flat().map(Math.abs) : [])));
      if (sheet === page) expect(reach).toBeLessThanOrEqual(140);
      else expect(marks[0].tag?.text).toBe('B1');
      labels.forEach((placed, n) => (counts[n] += placed.length));
    }),
    { seed: 12, numRuns: 120 },
  );
  expect(Math.min(...counts)).toBeGreaterThan(30);
});

it('keeps figures upright, on their line and off a pit', () => {
  fc.assert(
    fc.property(spot, spot, (from, to) => {
      const { outline } = pit([0, 0], 80, 80);
      const figures = group([{ text: '20', line: [from, to].map(onGround) }], { offLimits: [outline] });
      for (const { at, centre, angle } of placeLabels([], [figures], screen).labels[0]) {
        const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
        expect((centre[0] - from[0]) * dy - (centre[1] - from[1]) * dx).toBeCloseTo(0, 3);
        expect(Math.sin(Math.atan2(dy, dx) - (angle * Math.PI) / 180)).toBeCloseTo(0, 6);
        expect(Math.abs(angle)).toBeLessThanOrEqual(95);
        expect(contains(outline, ...at)).toBe(false);
      }
    }),
    { seed: 14, numRuns: 100 },
  );
});

it('sets a street’s name wholly off what it shuns, and on that only when it has no other place', () => {
  const named = (shunned) => {
    const street = { text: 'Station Boulevard', line: [-200, 200].map((x) => onGround([x, 0])) };
    return placeLabels([], [group([street], { spacing: 700, shunned: [shunned.outline] })], screen).labels[0];
  };
  const [aside] = named(pit([0, 0], 80, 80));
  expect(Math.abs(aside.centre[0]) - aside.width / 2).toBeGreaterThan(38);
  expect(named(pit([0, 0], 500, 80))).toHaveLength(1);
});

it('leaves out of a crowd only marks that touch a graver one that is drawn', () => {
  fc.assert(
    fc.property(some(spot, 2, 200), (spots) => {
      const items = marksAt(spots);
      // Half a pixel over, so that rounding cannot decide whether two touch.
      const sheet = { ...screen, thinsMarks: true, markScale: 14.5 / MARK_PX };
      const kept = placeLabels(items, [], sheet).marks.map(({ item }) => item);
      const touchesGraver = (n) =>
        spots
          .slice(0, n)
          .some(
            (other, i) =>
              kept.includes(items[i]) && other.every((x, axis) => Math.abs(x - spots[n][axis]) <= 14),
          );
      expect(kept).toEqual(items.filter((_, n) => n < 2 || !touchesGraver(n)));
    }),
    { seed: 13, numRuns: 30 },
  );
});

it('fits a pit’s name to its room: level, aside of a mark, along the pit, on a leader, or as its depth alone', () => {
  const named = (label, sheet = screen, spots = []) =>
    placeLabels(marksAt(spots), [group([label])], sheet).labels[0];
  const whole = { text: 'Pit\n14 m deep' };
  expect(named(pit([0, 0], 120, 120), screen, [[62, 0]])).toMatchObject([
    { ...whole, centre: [0, 0], angle: 0 },
  ]);
  expect(named(pit([0, 0], 120, 120), screen, [[3, -4]])[0].centre[1]).toBeGreaterThan(17);
  expect(named(pit([0, 0], 200, 22, 30))).toMatchObject([
    { text: 'Pit, 14 m deep', angle: expect.closeTo(30) },
  ]);
  expect(named(pit([0, 0], 45, 25), page)).toMatchObject([{ ...whole, hasLeader: true }]);
  expect(named(pit([0, 0], 45, 25))).toMatchObject([{ text: '14 m' }]);
  expect(named(pit([0, 0], 12, 12))).toEqual([]);
});
