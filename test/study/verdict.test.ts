import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { unranked } from '../../src/risk/actions.js';
import { prioritised } from '../../src/risk/priority.js';
import { assess } from '../../src/study/assess.js';
import { compareScenario } from '../../src/study/compare.js';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch } from '../support/sketch.js';

const { at, site, line, pit, area } = sketch();
/** The north wall lies along y = 0. */
const dig = (properties = {}) =>
  area('excavation', rectangle(-100, -60, 100, 0), {
    depth_m: 12,
    soil: 'stiff-clay',
    support_class: 'flexible',
    ...properties,
  });
const house = (y, properties = {}, x = 0, [width, length] = [8, 8]) =>
  area('building', rectangle(x, y, x + width, y + length), { name: `${x} ${y}`, ...properties });
const resultOf = (works, asset) => new Study(site(works, asset)).building(1).result;
const ranks = (...features) =>
  Object.fromEntries(
    assess(site(...features), { cell_m: 8 }).buildings.features.map(({ properties }) => [
      properties.name,
      properties.priority,
    ]),
  );
const BORE = { diameter_m: 6, axis_depth_m: 20, volume_loss_percent: 1, trough_width_k: 0.5 };
const tunnel = (y = 0) =>
  line(
    'tunnel',
    [
      [-200, y],
      [200, y],
    ],
    BORE,
  );

describe('the order', () => {
  test.each([
    ['sand', 'stiff', 1],
    ['sand', 'flexible', 1],
    ['stiff-clay', 'stiff', 1],
    ['stiff-clay', 'flexible', 1],
    // These troughs are deepest 6 m behind the wall.
    ['soft-clay', 'stiff', 4],
    ['soft-clay', 'flexible', 4],
  ])('like houses rank by distance in %s behind a %s wall', (soil, support_class, first) => {
    const distances = Array.from({ length: 14 }, (_, i) => first + 3 * i);
    const found = Object.values(ranks(dig({ soil, support_class }), ...distances.map((y) => house(y))));
    const flagged = found.filter((priority) => priority !== null).length;
    expect(flagged).toBeGreaterThan(1);
    expect(flagged).toBeLessThan(distances.length);
    expect(found).toEqual(distances.map((_, i) => (i < flagged ? i + 1 : null)));
  });

  test('is the same in any file order, though ties of 2% chain', () => {
    const check = (figures: number[][], shift: number) => {
      const order = (items) => {
        const features = items.map(({ id }) => ({ id, geometry: null, properties: {} }));
        const ranked = prioritised<any>(new Map(items.entries()), features, 'B', [
          ({ a }) => a,
          ({ b }) => b,
        ]);
        return [...ranked.values()].sort((p, q) => p.priority - q.priority);
      };
      const items = figures.map(([a, b], id) => ({ ...unranked('survey', ''), id, a, b }));
      const listed = order(items);
      expect(order([...items.slice(shift), ...items.slice(0, shift)].reverse())).toEqual(listed);
      listed.forEach(({ a, tag }, i) => {
        expect(tag).toBe(`B${i + 1}`);
        for (const earlier of listed.slice(0, i)) expect(earlier.a).toBeGreaterThanOrEqual(0.98 * a);
      });
    };
    const pairs = fc.array(fc.tuple(fc.integer({ min: 100, max: 110 }), fc.nat(2)), { maxLength: 12 });
    fc.assert(fc.property(pairs, fc.nat(11), check), { seed: 1 });
  });

  test('is the same in the layers, the findings, a detail, a section and a comparison', () => {
    const features = [
      dig(),
      house(20),
      house(2),
      house(11),
      line(
        'pipe',
        [
          [4, 1],
          [4, 90],
        ],
        { material: 'CI' },
      ),
    ];
    const scenarios = [{ name: 'Stiff', features: [dig({ support_class: 'stiff' })] }];
    const study = new Study({ ...site(...features), settlemap: { version: 1, scenarios } });
    const { buildings, pipes, summary } = study.findings();
    const tags = ['B3', 'B1', 'B2'];
    expect([1, 2, 3].map((i) => buildings.get(i).tag)).toEqual(tags);
    expect(assess(study.site).buildings.features.map(({ properties }) => properties.tag)).toEqual(tags);
    expect(study.section([at([3, -5]), at([3, 60])]).buildings.map(({ result }) => result.tag)).toEqual(tags);
    for (const i of [1, 2, 3]) expect(study.building(i).result).toEqual(buildings.get(i));
    expect(study.pipe(4).result).toEqual({ ...pipes.get(4), tag: 'P1' });
    expect(summary.buildings).toMatchObject({
      worst: { feature: 2 },
      by_action: { monitor: 3, engineer: 0 },
    });
    expect(compareScenario(study, 'Stiff').buildings.get(1)).toMatchObject({
      change: 'worse',
      before: { action: 'none' },
      after: { tag: 'B3' },
    });
  });

  test('a main that is over its limit either way comes before one that needs locked joints', () => {
    const away = (x, joint) =>
      line(
        'pipe',
        [
          [x, 1],
          [x, 150],
        ],
        { material: 'CI', diameter_mm: x, joint },
      );
    const { pipes } = new Study(site(dig(), away(50, 'lead-water'), away(90, 'mortar'))).assetResults();
    expect(pipes.get(1).utilisation).toBeGreaterThan(pipes.get(2).utilisation);
    expect([pipes.get(2).tag, pipes.get(1).tag]).toEqual(['P1', 'P2']);
  });
});

describe('the action', () => {
  test('under 10 mm and 1/500 is none, unless the building is sensitive', () => {
    expect(resultOf(dig(), house(30))).toMatchObject({
      damage_category: 2,
      action: 'none',
      priority: null,
      tag: null,
    });
    expect(resultOf(dig(), house(30, { sensitive: true })).action).toBe('monitor');
    expect(resultOf(dig(), house(2, { sensitive: true })).action).toBe('engineer');
  });

  test('a raft passes on a tenth of the stretch, and all of the bending', () => {
    const [plain, raft, tied] = [{}, { foundation: 'raft' }, { stiff_floors: true }].map((each) =>
      resultOf(dig(), house(2, each, 0, [8, 30])),
    );
    // 0.4% of the depth, falling evenly over four depths.
    expect(plain.horizontal_strain).toBeCloseTo(0.001, 4);
    expect(raft.horizontal_strain).toBeCloseTo(plain.horizontal_strain / 10, 9);
    expect(raft.angular_distortion).toBe(plain.angular_distortion);
    expect(plain).toMatchObject({ governed_by: 'stretch', category_without_stretch: tied.damage_category });
  });

  test('a tilt past 1/250 needs an engineer, with no cracks', () => {
    const tilted = resultOf(dig({ soil: 'soft-clay' }), house(10, { stiff_floors: true }));
    expect(tilted).toMatchObject({ action: 'engineer', governed_by: 'tilt', damage_category: 0 });
  });

  test('what is not assessed is never cleared, and does not top the list for nothing', () => {
    const point = (y) => ({ ...house(y), geometry: { type: 'Point', coordinates: at([0, y]) } });
    const features = [dig(), house(40, { foundation: 'piles' }), house(-30), point(5), house(20), point(900)];
    expect(Object.values(ranks(...features))).toEqual([2, expect.any(Number), expect.any(Number), 1, null]);
    expect(resultOf(dig(), house(2, { foundation: 'piles' })).action).toBe('engineer');
    // Half a metre inside the trough's end, where the ground moves by a fraction of a millimetre.
    expect(resultOf(dig(), house(47.5, { foundation: 'piles' }))).toMatchObject({
      status: 'on-piles',
      action: 'none',
    });
  });

  test('open roofs, and parts inside their parent, are listed and have no category', () => {
    const part = (y) => house(y, { 'building:part': 'yes' }, 0, [4, 4]);
    const { buildings, summary } = new Study(
      site(dig(), house(2), part(2), part(15), house(2, { building: 'roof' }, 20)),
    ).findings();
    expect([...buildings.values()].map(({ status, action }) => [status, action])).toEqual([
      ['assessed', 'monitor'],
      ['part', 'none'],
      ['assessed', 'monitor'],
      ['open-roof', 'survey'],
    ]);
    expect(summary.buildings.by_category).toEqual([0, 0, 2, 0, 0]);
  });
});

test.each([
  [{ structure: 'masonry', foundation: 'strip', condition: 'good' }, 40],
  [{ structure: 'masonry' }, 52],
])("NGI's index of a 20 by 10 m building, end on, with %o", (properties, index) => {
  expect(resultOf(dig(), house(2, properties, 0, [10, 20])).vulnerability).toBeCloseTo(index, 9);
});

test("the governing point lies in its category's band, and the text gives its figures", () => {
  const isPast = (band, { distortion, stretch }) => {
    const i = band.findIndex(([, e]) => e <= stretch);
    return i === 0 || distortion >= band[i][0];
  };
  const checks = new Set();
  for (const works of [
    dig(),
    dig({ soil: 'soft-clay' }),
    pit(rectangle(-100, -60, 100, 0), { max_settlement_mm: 60 }),
    tunnel(12),
  ]) {
    const houses = [1, 5, 14, 22].flatMap((y) =>
      [6, 14, 35].map((length) => house(y, { height_m: 4 + y }, 0, [8, length])),
    );
    const study = new Study(site(works, ...houses));
    for (let i = 1; i <= houses.length; i++) {
      const { governing, result, verdict } = study.building(i);
      checks.add(governing.check);
      expect(governing.category).toBe(result.damage_category);
      expect(governing.bands.filter((band) => isPast(band, governing))).toHaveLength(result.damage_category);
      expect(`${verdict.expect} ${verdict.why} ${verdict.next}`).not.toMatch(
        /expect|hogging|excavation|Rankin/i,
      );
    }
  }
  expect(checks.size).toBe(2);
});

describe('several causes', () => {
  test("a building's shares add up to its settlement, and its text names the main one", () => {
    const { result, verdict } = new Study(site(dig(), tunnel(34), house(30))).building(2);
    expect(result.settlement_excavation_mm + result.settlement_tunnel_mm).toBeCloseTo(
      result.max_settlement_mm,
      9,
    );
    expect(result.settlement_dewatering_mm).toBe(0);
    expect(verdict.why).toContain('The main cause is tunnelling');
  });

  test('one cause can be shown alone', () => {
    const study = new Study(site(dig(), tunnel(34)));
    const { surface, summary } = study.findings({ cause: 'tunnel' });
    // Volume loss × area / (√2π i), and 0.35% of the depth.
    expect(surface.max_mm).toBeCloseTo(11.28, 1);
    const peaks = Object.fromEntries(
      summary.causes.map(({ cause, max_settlement_mm }) => [cause, max_settlement_mm]),
    );
    expect(peaks).toEqual({ tunnel: expect.closeTo(11.28, 1), excavation: expect.closeTo(42, 0) });
    expect(summary.max_settlement_mm).toBeGreaterThan(41);
    expect(() => study.findings({ cause: 'rain' })).toThrow(/no cause called/);
  });

  test("heave does not hide a cause's settlement", () => {
    const heaving = dig({ heave: true, soil_modulus_mpa: 100 });
    for (const works of [[heaving], [heaving, tunnel(34)]]) {
      const { causes } = new Study(site(...works)).findings().summary;
      // 0.35% of the depth.
      expect(causes.find(({ cause }) => cause === 'excavation').max_settlement_mm).toBeCloseTo(42, 0);
    }
  });

  test('each pipe of a route settles as the ground at its own depth, and bends as the face passes', () => {
    const main = (from, to, depth_m) =>
      line(
        'pipe',
        [
          [from, 0],
          [to, 0],
        ],
        { material: 'CI', diameter_mm: 300, depth_m },
      );
    const { pipes } = new Study(site(tunnel(), main(-60, 0, 2), main(0, 60, 10))).assetResults();
    expect(pipes.get(1).max_settlement_mm).toBeCloseTo(12.064, 1);
    expect(pipes.get(2).max_settlement_mm).toBeCloseTo(16.711, 1);
    expect(pipes.get(1).worst_stage).toBe('As the face passes');
  });
});

test('the headline leads with whichever of buildings and pipes needs the graver action', () => {
  const crossing = line(
    'pipe',
    [
      [50, -80],
      [50, 80],
    ],
    { material: 'cast iron', diameter_mm: 300, depth_m: 1.5 },
  );
  const leadWith = (y) => {
    const { summary, buildings } = new Study(site(dig(), house(y), crossing)).findings({ cell_m: 8 });
    return [buildings.get(1)!.action, summary.verdict.lead];
  };
  expect(leadWith(8)).toEqual([
    expect.stringMatching(/survey|monitor/),
    expect.stringMatching(/^1 pipe needs an engineer/),
  ]);
  // Over the pit's edge.
  expect(leadWith(-2)).toEqual(['engineer', '1 building needs an engineer.']);
});
