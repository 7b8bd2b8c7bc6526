import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { setProperties, setSettings } from '../../src/site/features.js';
import { parseSite } from '../../src/site/read.js';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch } from '../support/sketch.js';

// Sites that could be given a false all-clear, or a false alarm.

const open = (name) =>
  parseSite(readFileSync(new URL(`../fixtures/verdicts/${name}.geojson`, import.meta.url), 'utf8'));
const found = (site) => new Study(site).findings({ cell_m: 4 });
const { site, area, line, at } = sketch();
const dig = (properties = {}) =>
  area('excavation', rectangle(-40, -30, 40, 0), {
    depth_m: 10,
    soil: 'stiff-clay',
    support_class: 'stiff',
    ...properties,
  });
const house = (y, properties = {}) => area('building', rectangle(-4, y, 4, y + 8), properties);
const buildingOf = (...features) => new Study(site(...features)).building(features.length - 1);
const pipeOf = (...features) => new Study(site(...features)).pipe(features.length - 1);
const across = (properties) =>
  line(
    'pipe',
    [
      [0, -90],
      [0, 90],
    ],
    { material: 'PE', diameter_mm: 200, ...properties },
  );
const bore = (properties = {}) =>
  line(
    'tunnel',
    [
      [-200, 4],
      [200, 4],
    ],
    { diameter_m: 6, axis_depth_m: 25, volume_loss_percent: 0.1, ...properties },
  );

describe('nearness', () => {
  test('a house on the edge of a 6 m dig is monitored, and one 3 m off is surveyed', () => {
    expect(found(open('party-wall')).buildings.get(1)).toMatchObject({ action: 'monitor', clearance_m: 0 });
    const { buildings } = found(open('lot-line'));
    expect([1, 2, 3].map((i) => buildings.get(i)?.action)).toEqual(['monitor', undefined, 'survey']);
    expect(buildings.get(3).clearance_m).toBeCloseTo(3, 2);
  });

  test('the depth is measured from the founding level, whether or not the ground moves', () => {
    const still = dig({ method: 'given', max_settlement_mm: 0 });
    const actions = [{}, { foundation_depth_m: 3 }, { basement_levels: 1 }].map(
      (own) => buildingOf(still, house(8, own)).result.action,
    );
    expect(actions).toEqual(['survey', 'none', 'none']);
    expect(found(site(still, house(8))).summary.buildings).toMatchObject({
      in_reach: 0,
      by_action: { survey: 1 },
    });
  });

  test('an overlap needs an engineer, whatever the building', () => {
    expect(found(open('canopy-over-pit')).buildings.get(1).action).toBe('engineer');
  });

  test('a point far from a drained pit is out of reach, unless the ground there still moves', () => {
    const point = { ...house(0), geometry: { type: 'Point', coordinates: at([0, 300]) } };
    const drained = (drawdown_m) => dig({ soil: 'soft-clay', drawdown_m, bedrock_depth_m: 25 });
    expect(found(site(drained(5), point)).buildings.size).toBe(0);
    expect(found(site(drained(10), point)).buildings.get(1).action).toBe('survey');
  });
});

describe('a house over its basement', () => {
  const answered = (retained) => found(setProperties(open('basement-under-house'), 1, { retained }));

  test('is asked about, and is the host once it stays', () => {
    expect(answered(undefined).summary.verdict.headline).toContain('say whether it stays');
    expect(answered(true).buildings.get(1)).toMatchObject({ host: true, action: 'engineer' });
    expect(answered('yes').summary.verdict.lead).toBe('The building over the pit needs an engineer.');
    expect(answered(false).buildings.get(1)).toMatchObject({ host: false, action: 'none' });
    expect(answered('perhaps').buildings.get(1).action).toBe('survey');
  });

  test.each([
    // The stiff row is 0.15% of the depth, both ways.
    [{}, 5.25, 5.25],
    [{ depth_m: 3 }, 5, 5],
    [{ underpin_lifts: 2 }, 10, 10],
    [{ underpin_settlement_mm: 8 }, 8, 5.25],
  ])('underpinned with %j, moves the ground by %d and %d mm', (own, down, sideways) => {
    const inputs = {
      wall_type: 'underpinning',
      support_class: undefined,
      wall_depth_m: 3,
      undrained_strength_kpa: 80,
      ...own,
    };
    const { walls, summary, buildings } = found(setProperties(open('terrace'), 0, inputs));
    const wall = walls.find(({ length_m }) => length_m > 10);
    expect(wall).toMatchObject({ method: 'case-records', trough: 'records-stiff-clay', fs_push_in: null });
    expect([wall.max_settlement_mm, wall.max_horizontal_mm]).toEqual([
      expect.closeTo(down, 6),
      expect.closeTo(sideways, 6),
    ]);
    expect(summary.causes.map(({ cause }) => cause)).toEqual(['excavation']);
    expect(summary.verdict.dangers).toEqual([]);
    expect(buildings.get(4).host).toBe(true);
  });

  test('has neighbours whose sheets name their party walls', () => {
    const { facades, result } = new Study(open('terrace')).building(5);
    expect(facades.map(({ name, party_wall, length_m }) => [name, party_wall, Math.round(length_m)])).toEqual(
      [
        ['North', false, 6],
        ['East', true, 12],
        ['South', false, 6],
        ['West', true, 12],
        ...facades.slice(4).map(() => ['Across the building', false, expect.any(Number)]),
      ],
    );
    expect(Math.max(...facades.map(({ category }) => category))).toBe(result.damage_category);
  });
});

describe('a target', () => {
  test('that the user set needs an engineer when it is missed', () => {
    const { buildings, summary } = found(open('terrace'));
    for (const index of [3, 5])
      expect(buildings.get(index)).toMatchObject({ action: 'engineer', rules: 'target' });
    expect(summary.rules).toMatchObject([{ id: 'target', count: 2, outcome: 'not-met' }]);
  });

  test('holds only as far as it was set, and one that cannot be read is a gap', () => {
    const withTarget = (target) => found(setSettings(open('terrace'), { target })).summary;
    expect(withTarget({ building_settlement_mm: 50 }).rules).toMatchObject([{ outcome: 'met' }]);
    expect(withTarget({}).rules).toEqual([]);
    expect(withTarget({ building_settlement_mm: -5 }).verdict.headline).toContain(
      'the target could not be read',
    );
  });
});

describe('foundations', () => {
  test('75 mm needs an engineer, and a house on rock feels no consolidation', () => {
    const { buildings } = found(open('house-on-rock'));
    expect(buildings.get(1).action).toBe('engineer');
    expect(buildings.get(2)).toMatchObject({ max_settlement_mm: 0, action: 'none' });
  });

  test('on rock, a building feels a pit only if that cuts the rock, or may do', () => {
    const settles = (bedrock_depth_m, own = {}) =>
      buildingOf(dig({ bedrock_depth_m }), house(2, { foundation: 'rock', ...own })).result
        .max_settlement_mm > 0;
    expect([
      settles(20),
      settles(6),
      settles(undefined),
      settles(undefined, { foundation_depth_m: 11 }),
    ]).toEqual([false, true, true, false]);
  });

  test('movement is read at the foundation, which is 1 m down unless it is given', () => {
    // Mair, Taylor & Bracegirdle: i = 0.175 z0 + 0.325 (z0 − z), and the peak is Vs/(√(2π) i).
    const peak = (z) =>
      (1000 * 0.01 * Math.PI * 9) / (Math.sqrt(2 * Math.PI) * (0.175 * 25 + 0.325 * (25 - z)));
    const over = (own) => buildingOf(bore({ volume_loss_percent: 1 }), house(0, own)).result;
    expect(over({}).max_settlement_mm).toBeCloseTo(peak(1), 2);
    expect(over({}).inputs).toContainEqual(
      expect.objectContaining({ key: 'foundation_depth_m', value: 1, assumed: true }),
    );
    expect(over({ 'building:levels:underground': '2' }).max_settlement_mm).toBeCloseTo(peak(6), 2);
    const piled = over({ foundation: 'piles', foundation_depth_m: 12 });
    expect([piled.settlement_surface_mm, piled.settlement_toe_mm]).toEqual(
      [peak(0), peak(12)].map((mm) => expect.closeTo(mm, 2)),
    );
    expect(piled.damage_category).toBe(Math.max(piled.category_surface, piled.category_toe));
  });

  test('piles that are pushed sideways, or come near a bore, need an engineer', () => {
    expect(found(open('piles-pushed-sideways')).buildings.get(1).action).toBe('engineer');
    const action = (foundation_depth_m) =>
      buildingOf(bore(), house(0, { foundation: 'piles', foundation_depth_m })).result.action;
    // The crown is 22 m down, so a diameter above it is 16 m.
    expect([undefined, 16.1, 15.9].map(action)).toEqual(['engineer', 'engineer', 'none']);
  });
});

describe('inputs that are nearly right', () => {
  const withInput = (changes) =>
    found(setProperties(open('drawdown-misspelt'), 0, { drawdown: undefined, ...changes }));
  const right = withInput({ drawdown_m: 5 }).buildings.get(1).max_settlement_mm;

  test.each([{ drawdown: 5 }, { Drawdown_m: '5' }, { drawdown_ft: 5 / 0.3048 }])(
    '%j is read, and says so',
    (input) => {
      const { buildings, summary } = withInput(input);
      expect(buildings.get(1).max_settlement_mm).toBeCloseTo(right, 6);
      expect(summary.warnings.map(({ code }) => code)).toContain('input-read-loosely');
    },
  );

  test.each([
    { drawdwon_m: 5 },
    { drawdown: 'about five' },
    { wall_instalation: true },
    { Drilling: 'both' },
  ])('%j is a gap in the headline', (input) => {
    expect(withInput(input).summary.verdict.lead).toBe(
      `No all-clear can be given: the input "${Object.keys(input)[0]}" was not read.`,
    );
  });

  test('a user’s own attributes are no gap', () => {
    const own = {
      borough: 'Camden',
      width_m: 9,
      stage: 'design',
      owner: 'City',
      status: 'new',
      length_m: 40,
      soil_report: 'R1',
      depth_ft: 39,
    };
    expect(withInput(own).summary.gaps).toEqual([]);
  });

  test('a drawdown on a tunnel is said to be unused, and a tunnel in rock to be overstated', () => {
    expect(found(site(bore({ drawdown_m: 5 }), house(300))).summary.verdict).toMatchObject({
      lead: expect.stringContaining('No all-clear'),
      dangers: [{ code: 'drawdown-on-tunnel' }],
    });
    const holes = (bedrock_depth_m) =>
      rectangle(-300, -50, 300, 50).map((point) => ({
        type: 'Feature',
        geometry: { type: 'Point', coordinates: at(point) },
        properties: { kind: 'borehole', bedrock_depth_m },
      }));
    const warns = (depth) =>
      found(site(bore(), ...holes(depth))).summary.warnings.some(({ code }) => code === 'tunnel-in-rock');
    expect([warns(10), warns(40)]).toEqual([true, false]);
  });
});

describe('a pipe', () => {
  test('through a bore needs an engineer, wherever its worst strain lies', () => {
    expect(found(open('pipe-through-bore')).pipes.get(1).action).toBe('engineer');
    const { result } = pipeOf(
      dig({ soil: 'soft-clay' }),
      bore({ axis_depth_m: 14 }),
      line(
        'pipe',
        [
          [-30, 9],
          [150, 9],
          [150, -40],
        ],
        { material: 'PE', depth_m: 14 },
      ),
    );
    expect(result).toMatchObject({ action: 'engineer', reason: 'In the path of a tunnel: divert it' });
  });

  test('under a shallow trench is left alone, unless its depth is a guess', () => {
    const site = open('trench-above-main');
    expect(found(site).pipes.get(1)).toMatchObject({
      action: 'none',
      crossing: 'below-floor',
      cover_left_m: 0.525,
      exposed_length_m: 0,
    });
    expect(found(setProperties(site, 1, { depth_m: undefined })).pipes.get(1).action).toBe('survey');
  });

  test.each([
    [9.8, 'undermined', 'engineer', 30],
    [10, 'exposed', 'engineer', 30],
    [10.5, 'close', 'monitor', 0],
    [10.6, 'below-floor', 'none', 0],
    [30, 'below-floor', 'none', 0],
  ])('%d m down across a 10 m pit is %s', (depth_m, crossing, action, exposed) => {
    const { result } = pipeOf(dig({ method: 'given', max_settlement_mm: 2 }), across({ depth_m }));
    expect(result).toMatchObject({ crossing, action, exposed_length_m: expect.closeTo(exposed, 1) });
    expect(result.stretches.some(({ utilisation }) => utilisation === null)).toBe(exposed > 0);
  });

  test('under the floor is still cut by a wall that reaches it, or bared by a deeper pit within', () => {
    expect(pipeOf(dig({ wall_depth_m: 16 }), across({ depth_m: 14 })).result.action).toBe('engineer');
    const sump = area('excavation', rectangle(-5, -20, 5, -12), { ...dig().properties, depth_m: 15 });
    expect(pipeOf(dig(), sump, across({ depth_m: 14 })).result).toMatchObject({
      exposed_length_m: expect.closeTo(8, 1),
      span_m: expect.closeTo(8, 1),
      cover_left_m: 3.9,
    });
  });

  test('that is undermined bends as a simply supported beam, however the network is cut', () => {
    const trench = area('excavation', rectangle(-20, 0, 20, 4), { ...dig().properties, depth_m: 3 });
    const steel = { material: 'steel', diameter_mm: 300, wall_thickness_mm: 10, depth_m: 1 };
    const halves = [
      line(
        'pipe',
        [
          [0, -50],
          [0, 1],
        ],
        steel,
      ),
      line(
        'pipe',
        [
          [0, 1],
          [0, 50],
        ],
        steel,
      ),
    ];
    // w = 701.6 N/m of steel and 604.1 of water; I = 9.589e-5 m⁴; wL²/8 × 0.15/(210e9 I).
    const strain = (1e6 * ((1305.7 * 16) / 8) * 0.15) / (210e9 * 9.589e-5);
    for (const { span_m, span_microstrain } of found(site(trench, ...halves)).pipes.values())
      expect([span_m, span_microstrain]).toEqual([expect.closeTo(4, 2), expect.closeTo(strain, 1)]);
  });

  test('that is only dragged, in still ground, is monitored and ranks last', () => {
    const iron = { material: 'CI', diameter_mm: 300, joint: 'lead-water' };
    const pit = dig({
      soil: 'soft-clay',
      support_class: 'flexible',
      trough: 'parabolic',
      trough_reach_m: 20,
    });
    const { pipes } = found(
      site(
        pit,
        line(
          'pipe',
          [
            [0, 1],
            [0, 20],
          ],
          iron,
        ),
        line(
          'pipe',
          [
            [0, 20],
            [0, 200],
          ],
          iron,
        ),
      ),
    );
    expect(pipes.get(2).utilisation).toBeGreaterThan(1);
    expect([1, 2].map((i) => [pipes.get(i).action, pipes.get(i).tag])).toEqual([
      ['engineer', 'P1'],
      ['monitor', 'P2'],
    ]);
  });
});

test('a wall that may fail leads the headline and the dangers, ahead of any gap', () => {
  const failing = dig({ soil: 'very-soft-clay', depth_m: 25, undrained_strength_kpa: 20, drawdwon_m: 1 });
  const { lead, dangers, gaps } = found(site(failing, across({ depth_m: 1 }))).summary.verdict;
  expect(lead).toBe('The excavation may collapse.');
  expect([...dangers, ...gaps].map(({ code }) => code)).toEqual([
    'low-fs-basal-heave',
    'exposed-in-pit',
    'input-not-read',
  ]);
});
