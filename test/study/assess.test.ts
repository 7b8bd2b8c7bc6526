import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/site/errors.js';
import {
  addFeatures,
  removeFeatures,
  replaceFeature,
  setProperties,
  setSettings,
} from '../../src/site/features.js';
import { parseSite, writeSite } from '../../src/site/read.js';
import { assess } from '../../src/study/assess.js';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch } from '../support/sketch.js';

const { at, area, line, pit, site } = sketch();
const box = pit(rectangle(0, 0, 80, 60), { name: 'Box' });

describe('the layers', () => {
  const result = assess(
    site(
      box,
      {
        ...area('building', rectangle(30, -20, 45, -2), { owner: { name: 'A' }, status: 'listed' }),
        id: 'b-1',
      },
      area('building', rectangle(900, 0, 910, 10)),
      area('building', rectangle(10, 10, 20, 20)),
      { type: 'Feature', geometry: null, properties: { kind: 'building' } },
      {
        type: 'Feature',
        geometry: { type: 'Point', coordinates: at([999, 0]) },
        properties: { kind: 'building' },
      },
      line('pipe', [
        [900, 0],
        [950, 0],
      ]),
    ),
  );
  const [near, far] = result.buildings.features;

  test('hold every asset once, with a status that says what became of it', () => {
    expect(result.buildings.features.map(({ properties }) => properties.status)).toEqual([
      'assessed',
      'out-of-reach',
      'inside-pit',
      'invalid',
      'out-of-reach',
    ]);
    expect(far.properties).toMatchObject({ max_settlement_mm: 0, angular_distortion: 0, damage_category: 0 });
    expect(Object.keys(far.properties)).toEqual(
      expect.arrayContaining(Object.keys(near.properties).filter((key) => !/owner|input_/.test(key))),
    );
    expect(result.pipes.features).toHaveLength(1);
  });

  test("keep the user's id and attributes, also one named like a result", () => {
    expect(near).toMatchObject({ id: 'b-1', properties: { owner: { name: 'A' }, input_status: 'listed' } });
  });

  test('report the true peak, which falls between cells', () => {
    expect(result.summary.max_settlement_mm).toBeCloseTo(100, 1);
  });
});

test('a peak of zero is valid and moves nothing', () => {
  const { summary, contours } = assess(site(pit(rectangle(0, 0, 40, 40), { max_settlement_mm: 0 })));
  expect([summary.max_settlement_mm, contours.features]).toEqual([0, []]);
});

test.each([
  [
    'a self-crossing outline',
    site(
      pit(
        [
          [0, 0],
          [50, 40],
          [50, 0],
          [0, 30],
        ],
        { name: 'Bow' },
      ),
    ),
    /excavation "Bow": The outline crosses itself near/,
  ],
  ['a missing depth', site(pit(rectangle(0, 0, 9, 9), { depth_m: null })), /depth_m\) is missing/],
  [
    'a negative depth',
    site(pit(rectangle(0, 0, 9, 9), { depth_m: -12 })),
    /depth_m\) is -12\. Give a number from/,
  ],
  [
    'an unknown trough',
    site(pit(rectangle(0, 0, 9, 9), { trough: 'bathtub' })),
    /"bathtub"\. Give one of concave/,
  ],
  [
    'a line for an outline',
    site(
      line(
        'excavation',
        [
          [0, 0],
          [9, 9],
        ],
        { depth_m: 5 },
      ),
    ),
    /must be a polygon/,
  ],
  ['no excavation', site(area('building', rectangle(0, 0, 9, 9))), /no excavation/],
  [
    'projected coordinates',
    site({ ...box, geometry: { type: 'Polygon', coordinates: [rectangle(5e5, 4e6, 500_050, 4_000_050)] } }),
    /look projected.*--crs/,
  ],
  ['a stage below the pit', site(pit(rectangle(0, 0, 9, 9), { stages: [20] })), /stage is 20 m deep/],
  ['pits on two continents', site(box, sketch([24.9, 60.2]).pit(rectangle(0, 0, 9, 9))), /km apart/],
  ['a newer version', { ...site(box), settlemap: { version: 3 } }, /newer Settlemap/],
  [
    'a broken setting',
    { ...site(box), settlemap: { version: 1, units: 'furlongs' } },
    /settlemap\.units is "furlongs"/,
  ],
])('%s gets a message that names the cause', (_, bad, message) => {
  expect(() => assess(bad as never)).toThrow(InputError);
  expect(() => assess(bad as never)).toThrow(message);
});

test('a site file survives a save, with members that Settlemap does not know', () => {
  const original = { ...site(box), name: 'layer', settlemap: { version: 1 as const, future: [1] } };
  expect(parseSite(writeSite(original))).toEqual(original);
  expect(() => parseSite('{"type":', 'a.geojson')).toThrow(/a\.geojson: The text is not valid JSON/);
});

describe('after an edit', () => {
  const street = (x: number, max_settlement_mm = 40) => [
    pit(rectangle(x, 0, x + 60, 40), { max_settlement_mm }),
    area('building', rectangle(x + 10, -25, x + 30, -4)),
    line(
      'pipe',
      [
        [x - 30, -8],
        [x + 90, -8],
      ],
      { material: 'CI', diameter_mm: 300 },
    ),
  ];
  const start = site(...street(0), ...street(1000, 20));

  test('what the edit does not reach is kept', () => {
    const first = new Study(start);
    const before = first.findings();
    const after = new Study(setProperties(start, 0, { depth_m: 15 }), first).findings();
    expect(after.buildings.get(4)).toBe(before.buildings.get(4));
    expect(after.pipes.get(5)).toBe(before.pipes.get(5));
    expect(after.surface.tiles.at(-1)).toBe(before.surface.tiles.at(-1));
    expect(after.buildings.get(1)).not.toEqual(before.buildings.get(1));
  });

  test('the findings are those of a fresh study', () => {
    const edits = [
      (each) => setProperties(each, 0, { max_settlement_mm: 70 }),
      (each) => replaceFeature(each, 1, area('building', rectangle(1020, 44, 1050, 60))),
      (each) =>
        addFeatures(each, [
          area('restraint', rectangle(0, -5, 20, -2)),
          area('building', rectangle(20, 42, 40, 60), { storeys: 9 }),
        ]),
      (each) => setProperties(each, 3, { stages: [4, 8] }),
      (each) =>
        setProperties(each, 0, { method: 'taipei', max_settlement_mm: undefined, neighbour_surcharge: true }),
      (each) => setProperties(each, 7, { storeys: 20 }),
      (each) => setSettings(each, { pipe_limits: { 'cast-iron': { tension_microstrain: 10 } } }),
      (each) => removeFeatures(each, [2]),
    ];
    let study = new Study(start);
    for (const edit of edits) {
      study.findings();
      study = new Study(edit(study.site), study);
      study.findings({ draft: true });
      expect(study.findings()).toEqual(new Study(study.site).findings());
    }
  });
});

test('a section lists the pit, buildings and pipes along it', () => {
  const study = new Study(
    site(
      box,
      area('building', rectangle(30, -20, 45, -2), { height_m: 9 }),
      line(
        'pipe',
        [
          [0, -25],
          [80, -25],
        ],
        { depth_m: 2 },
      ),
    ),
  );
  expect(study.section([at([40, -30]), at([40, 70])])).toMatchObject({
    pits: [{ from_m: expect.closeTo(30), to_m: expect.closeTo(90), depth_m: 12 }],
    buildings: [{ feature: 1, from_m: expect.closeTo(10), to_m: expect.closeTo(28), height_m: 9 }],
    pipes: [{ feature: 2, at_m: expect.closeTo(5), depth_m: 2 }],
  });
});
