import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { replies } from '../../src/report/reply/replies.js';
import { ACTIONS } from '../../src/risk/actions.js';
import { setSettings } from '../../src/site/features.js';
import { finish } from '../../src/study/finish.js';
import { Study } from '../../src/study/study.js';
import { withNoticeDug } from '../../src/study/triage/in-place.js';
import { Notices } from '../../src/study/triage/notices.js';
import { triage } from '../../src/study/triage/triage.js';
import { rectangle, sketch, type Xy } from '../support/sketch.js';

const { site, area, line } = sketch([-1.55, 53.8], 0.3);
const along = (y: number, from = -20, to = 20): Xy[] => [
  [from, y],
  [to, y],
];
const across = (x: number, half = 10): Xy[] => [
  [x, -half],
  [x, half],
];
const DIG = { depth_m: 2, width_m: 1, soil: 'stiff-clay', shoring: 'flexible' };
const notice = (name: string, points: Xy[], properties = {}) =>
  line('notice', points, { name, ...DIG, ...properties });
const main = (properties = {}) =>
  line('pipe', along(0, -300, 300), {
    name: 'Main',
    material: 'PE',
    diameter_mm: 200,
    depth_m: 1,
    ...properties,
  });
const listOf = (given) => finish(triage(new Notices(given)));
const answerOf = (...features) => listOf(site(...features)).notices[0];
/** Streets 100 m apart over 1.2 km, more than any one notice takes in. */
const STEPS = [-6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5];
const grid = STEPS.flatMap((i) =>
  STEPS.flatMap((j) =>
    [
      [1, 0],
      [0, 1],
    ].map(([dx, dy]) =>
      line(
        'pipe',
        [
          [100 * i, 100 * j],
          [100 * (i + dx), 100 * (j + dy)],
        ],
        {
          material: ['cast iron', 'steel', 'PE'][(i + j + 12) % 3],
          diameter_mm: 200,
          depth_m: 1 + ((i + 6) % 3) / 2,
        },
      ),
    ),
  ),
);
const houses = STEPS.map((i) => area('building', rectangle(12 * i, 6, 12 * i + 10, 16), { storeys: 2 }));

test('a notice gets the same verdict in a batch, in any order, as its works do alone against the whole network', () => {
  const tenths = (min: number, max: number) =>
    fc.integer({ min: 10 * min, max: 10 * max }).map((n) => n / 10);
  const dig = fc.record({
    x: tenths(-60, 60),
    y: tenths(-8, 4),
    rise: tenths(-6, 6),
    isPit: fc.boolean(),
    own: fc.record({
      depth_m: tenths(1, 6),
      soil: fc.constantFrom('sand', 'stiff-clay', 'soft-clay'),
      shoring: fc.constantFrom('none', 'flexible', 'stiff'),
    }),
  });
  const seen = new Set<string>();
  fc.assert(
    fc.property(fc.array(dig, { minLength: 3, maxLength: 3 }), (digs) => {
      const drawn = digs.map(
        ({ x, y, rise, isPit, own }, n) =>
          (isNotice: boolean) =>
            isPit
              ? area(isNotice ? 'notice' : 'excavation', rectangle(x, y - 9, x + 12, y), {
                  name: `N${n}`,
                  ...own,
                })
              : line(
                  isNotice ? 'notice' : 'trench',
                  [
                    [x, y],
                    [x + 20, y + rise],
                  ],
                  { name: `N${n}`, width_m: 0.8, ...own },
                ),
      );
      const network = [...grid, ...houses];
      const batch = drawn.map((draw) => draw(true));
      const { notices } = listOf(site(...network, ...batch));
      drawn.forEach((draw, n) => {
        const { pipes, buildings } = new Study(site(...network, draw(false))).assetResults();
        const alone = [...pipes, ...buildings].filter(([, { action }]) => action !== 'none');
        const answer = notices.find((each) => each.notice === `N${n}`)!;
        const told = (results) =>
          results
            .map(([at, { action, reason, tag, max_settlement_mm }]) =>
              [at, action, reason, tag, max_settlement_mm].join(),
            )
            .sort();
        expect(
          told(
            answer.assets
              .filter(({ result }) => result.action !== 'none')
              .map(({ feature, result }) => [feature, result]),
          ),
        ).toEqual(told(alone));
        expect(answer.action).toBe(
          ACTIONS[Math.max(0, ...alone.map(([, { action }]) => ACTIONS.indexOf(action)))],
        );
        seen.add(answer.action);
      });
      const reversed = listOf(site(...network, ...batch.toReversed())).notices;
      expect(reversed.map(({ notice: name, reason }) => name + reason)).toEqual(
        notices.map(({ notice: name, reason }) => name + reason),
      );
    }),
    { seed: 24, numRuns: 5 },
  );
  expect(seen.size).toBeGreaterThan(1);
});

test('the list is gravest first, and a main that lies well below a trench raises no alarm', () => {
  const { notices, headline } = listOf(
    site(
      main({ depth_m: 2 }),
      notice('Shallow', across(-200), { depth_m: 0.8 }),
      notice('Blank', across(-100), { depth_m: undefined }),
      notice('Close', across(0), { depth_m: 1.7 }),
      notice('Deep', across(100), { depth_m: 3 }),
    ),
  );
  expect(notices.map(({ notice: name, action }) => `${name} ${action}`)).toEqual([
    'Deep engineer',
    'Close monitor',
    'Blank unknown',
    'Shallow none',
  ]);
  expect(notices[3].reason).toBe('Passes over Main, which lies well below its floor');
  expect(headline).toBe(
    '2 of 4 notices need action: an engineer for 1 and monitoring for 1. 1 notice has no answer yet. 1 needs no action.',
  );
});

test('the clearance is from the side of the trench, and the length at risk is that in the wedge', () => {
  const answer = answerOf(
    main(),
    notice('N', along(1.5), { depth_m: 3, shoring: 'none', max_settlement_mm: 0.1 }),
  );
  // The wedge reaches the pipe within 3 − 1 + 0.1√2 of the outline, so that far round each end too.
  const beyond_m = Math.sqrt((2 + 0.1 * Math.SQRT2) ** 2 - 1);
  expect(answer.clearance_m).toBe(1);
  expect(Math.abs(answer.length_at_risk_m! - (40 + 2 * beyond_m))).toBeLessThan(0.15);
  expect(answerOf(main(), notice('N', along(120.5))).clearance_m).toBe(120);
});

describe('a notice that cannot be assessed', () => {
  const bowTie = area(
    'notice',
    [
      [0, 5],
      [9, 14],
      [9, 5],
      [0, 14],
    ],
    DIG,
  );
  const point = { ...bowTie, geometry: { type: 'Point', coordinates: bowTie.geometry.coordinates[0][0] } };
  test.each([
    [notice('N', across(0), { depth_m: 'TBC', soil: null }), /gives no depth or soil/],
    [notice('N', across(0), { width_m: '' }), /gives no width/],
    [notice('N', across(0), { depth_m: 'deep' }), /Depth \(depth_m\) is "deep"/],
    [notice('N', across(0), { soil: 'clay' }), /Soil \(soil\) is "clay". Give one of/],
    [bowTie, /crosses itself/],
    [point, /needs a line/],
    [{ ...bowTie, geometry: null }, /needs a line/],
  ])('is unknown, says why, and stops no other: %#', (bad, reason) => {
    const given = site(main(), bad, notice('Sound', across(200)));
    const list = listOf(given);
    expect(list.notices.map(({ action }) => action)).toEqual(['engineer', 'unknown']);
    expect(list.notices[1].reason).toMatch(reason);
    expect(replies(new Notices(given), list)).toHaveLength(2);
  });

  test('still says how near it comes', () => {
    expect(answerOf(main(), point).clearance_m).toBe(5);
  });
});

test('a default fills only a blank, and is shown as assumed', () => {
  const given = site(
    main(),
    notice('Blank', across(0), { depth_m: undefined }),
    notice('Own', across(99), { depth_m: 0.5 }),
  );
  const { notices } = listOf(setSettings(given, { notice_defaults: { depth_m: 2 } }));
  expect(notices.map(({ inputs }) => inputs.find(({ key }) => key === 'depth_m'))).toMatchObject([
    { value: 2, assumed: true },
    { value: 0.5, assumed: false },
  ]);
  expect(() => new Notices(setSettings(given, { notice_defaults: { soil: 'peat' } }))).toThrow(
    /defaults for notices: Soil/,
  );
});

test.each([
  ['Trench box', 'none'],
  ['SHEET PILES', 'none'],
  ['No', 'monitor'],
  ['open-cut', 'monitor'],
  ['unknown', 'monitor'],
  ['a shovel', 'unknown'],
])('shoring of "%s" beside a plastic main gives %s', (shoring, action) => {
  expect(answerOf(main(), notice('N', along(1.5), { depth_m: 3, shoring, Method: 'open cut' })).action).toBe(
    action,
  );
});

describe('outside the data', () => {
  const corner = grid.filter((_, n) => Math.floor(n / 24) < 2 || n % 24 < 4);
  test.each([
    ['among the mains', grid, 30, 50, 'none'],
    ['200 m past the last main', grid, 30, 800, 'unknown'],
    ['in the empty corner of an L-shaped network', corner, 400, 400, 'unknown'],
    ['5 km from the only main', [main()], 0, 5000, 'unknown'],
    ['50 m from the only main', [main()], 0, 50, 'none'],
  ])('a notice %s', (_, network, x, y, action) => {
    const given = site(notice('N', along(y, x, x + 20)), ...network);
    const [answer] = listOf(given).notices;
    expect(answer.action).toBe(action);
    // Opened as a site, or shown on the map, it must not then read as an all-clear.
    for (const study of [new Notices(given).study(0), new Study(withNoticeDug(given, answer)!)])
      expect(study.findings().summary.verdict.headline.includes('No pipe needs action')).toBe(
        action === 'none',
      );
  });

  test('a layer that was cut short clears nothing', () => {
    const coverage = [{ kind: 'pipe', layer: 'mains', cut_short: true }];
    expect(
      listOf(setSettings(site(notice('N', along(50, 30, 50)), ...grid), { coverage })).notices[0].reason,
    ).toMatch(/cut short/);
  });
});

test.each([
  ['at once', 3, ['2027-03-01', '2027-03-05'], true],
  ['from the day that the first ends', 3, ['2027-03-10', '2027-03-20'], true],
  ['later', 3, ['2027-03-11', '2027-03-20'], false],
  ['at a time that is not given', 3, [], true],
  ['at once, 60 m away', 60, ['2027-03-01', '2027-03-05'], false],
])('a second dig %s overlaps the first: %#', (_, aside_m, [start_date, end_date], overlaps) => {
  const first = notice('A', along(50), { start_date: '2027-03-01', end_date: '2027-03-10' });
  const { notices } = listOf(site(first, notice('B', along(50 + aside_m), { start_date, end_date }), main()));
  expect(notices.map((each) => each.overlaps)).toEqual(overlaps ? [[1], [0]] : [[], []]);
});

test('a reply names the pipe, the rule and what is assumed, and keeps users’ text as text', () => {
  const name = '../<script>{x}</script>';
  const gas = main({ name: '<b>Gas</b>', material: 'cast iron', service: 'gas' });
  const own = { depth_m: 3, shoring: undefined };
  const given = setSettings(
    site(gas, notice(name, along(1.5), own), notice(name, along(-1.5, 200, 240), own)),
    { rules: ['new-york-gas'] },
  );
  const files = replies(new Notices(given), listOf(given));
  expect(files.map((file) => file.name)).toEqual(['script-x-script.html', 'script-x-script_2.html']);
  const html = Buffer.concat(files[0].chunks).toString();
  expect(html).not.toMatch(/<script>|<b>Gas/);
  for (const words of [
    '&lt;script&gt;{x}',
    '&lt;b&gt;Gas',
    'Shore the sides beside P1',
    'NY 255.757 applies',
    'Confirm the shoring',
    '<svg',
  ])
    expect(html).toContain(words);
});

// The main's crown is 0.9 m down, and that of the service 0.27 m.
test.each([
  [0.3, 'none', {}],
  [0.45, 'monitor', {}],
  [0.1, 'monitor', { depth_m: 0.3, diameter_mm: 60 }],
  [0.3, 'engineer', { depth_m: 0.3, diameter_mm: 60 }],
])('a dig only %s m deep is answered (%s), by the cover that it leaves', (depth_m, action, pipe) => {
  expect(answerOf(main(pipe), notice('Duct', across(0), { depth_m })).action).toBe(action);
});

test('a main that is given as a point or an outline clears no dig near it, and one with no shape is counted', () => {
  const strip = area('pipe', rectangle(-20, 99.8, 20, 100.2));
  const point = { ...strip, geometry: { type: 'Point', coordinates: strip.geometry.coordinates[0][0] } };
  const digs = [notice('Near', along(101)), notice('Far', along(200))];
  for (const [misshapen, near] of [
    [strip, 'unknown'],
    [point, 'unknown'],
    [{ ...strip, geometry: null }, 'none'],
  ] as const) {
    const { notices, headline } = listOf(site(main(), misshapen, ...digs));
    expect(Object.fromEntries(notices.map((each) => [each.notice, each.action]))).toEqual({
      Near: near,
      Far: 'none',
    });
    expect(headline).toContain('1 pipe or building has no usable shape');
  }
});
