import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { setSettings } from '../../../src/site/features.js';
import { tryStifferWall } from '../../../src/study/stiffer-wall.js';
import { Study } from '../../../src/study/study.js';
import { scratchFile, settlemap } from '../../support/cli.js';
import { rectangle, sketch, type Xy } from '../../support/sketch.js';

const { site, area, line, field, at } = sketch();
const along = (y: number, half = 20): Xy[] => [
  [-half, y],
  [half, y],
];
const trench = (properties = {}, points = along(0)) =>
  line('trench', points, { depth_m: 3, width_m: 1, soil: 'stiff-clay', ...properties });
/** A pipe whose centre is this far from the side of that trench. */
const beside = (gap_m: number, properties = {}) =>
  line('pipe', along(0.5 + gap_m, 60), { material: 'PE', diameter_mm: 150, depth_m: 1, ...properties });
const pipeOf = (...features) => new Study(site(...features)).pipe(features.length - 1).result;
const isInWedge = (...features) => pipeOf(...features).warnings.some(({ code }) => code === 'pipe-in-wedge');
const between = (min: number, max: number) => fc.integer({ min: min * 10, max: max * 10 }).map((n) => n / 10);

describe('a trench', () => {
  test('moves the ground as its outline does when drawn as a pit, straight or bent', () => {
    const kinds = fc.record({
      depth_m: between(1, 8),
      soil: fc.constantFrom('stiff-clay', 'soft-clay', 'sand'),
      shoring: fc.constantFrom('stiff', 'flexible', 'none'),
    });
    fc.assert(
      fc.property(
        kinds,
        between(0.3, 2),
        between(10, 40),
        fc.boolean(),
        ({ shoring, ...own }, w, l, isBent) => {
          const route: Xy[] = isBent
            ? [
                [0, 0],
                [l, 0],
                [l, l],
              ]
            : [
                [0, 0],
                [l, 0],
              ];
          const outline: Xy[] = isBent
            ? [
                [0, -w],
                [l + w, -w],
                [l + w, l],
                [l - w, l],
                [l - w, w],
                [0, w],
              ]
            : rectangle(0, -w, l, w);
          const dug = field(line('trench', route, { ...own, shoring, width_m: 2 * w }));
          const drawn = field(
            area('excavation', outline, {
              ...own,
              support_class: shoring === 'stiff' ? 'stiff' : 'flexible',
            }),
          );
          expect(drawn(l / 2, w + 0.4)!.down).toBeGreaterThan(0);
          expect(dug(l / 2, w - 0.05)).toBeNull();
          for (const [x, y] of [
            [l / 2, w + 0.4],
            [-0.5, 0],
            [l + w + 0.5, -w - 0.5],
            [l - w - 1, w + 1],
          ])
            for (const part of ['down', 'x', 'y'])
              expect(dug(x, y)![part]).toBeCloseTo(drawn(x, y)![part], 1);
        },
      ),
      { seed: 24, numRuns: 25 },
    );
  });

  test('on any route is open all along its line, whichever way it is drawn', () => {
    const point = fc.tuple(between(-30, 30), between(-30, 30));
    fc.assert(
      fc.property(fc.uniqueArray(point, { minLength: 2, maxLength: 5, selector: String }), (route) => {
        for (const points of [route, route.toReversed()]) {
          const dug = field(trench({}, points));
          route
            .slice(1)
            .forEach(([x, y], i) => expect(dug((x + route[i][0]) / 2, (y + route[i][1]) / 2)).toBeNull());
        }
      }),
      { seed: 24, numRuns: 25 },
    );
  });

  test('names what it lacks', () => {
    expect(() => field(trench({ width_m: undefined }))).toThrow(/width/i);
    expect(() => field(trench({ shoring: 'maybe' }))).toThrow(/none, flexible, stiff/);
    expect(() => field({ ...trench(), geometry: { type: 'Point', coordinates: [-87.62, 41.89] } })).toThrow(
      /line/,
    );
  });

  test('says once that there are no records for a dig with no shoring', () => {
    const codes = (...features) =>
      new Study(site(...features)).findings({ cell_m: 2 }).summary.warnings.map(({ code }) => code);
    const two = codes(trench(), trench({ depth_m: 2 }, along(60)));
    expect(two).toContain('unshored');
    expect(two).toEqual([...new Set(two)]);
    expect(codes(trench({ shoring: 'flexible' }))).not.toContain('unshored');
  });

  test('is known by its columns in a plain file of lines, which is asked about if it has none', () => {
    const run = (feature) => settlemap('working', scratchFile('works.geojson', site(feature)));
    expect(run(trench({ kind: undefined })).stdout).toContain('"unshored"');
    expect(run(line('', along(0), { kind: undefined })).stderr).toMatch(/kind=tunnel.*kind=trench/);
  });

  test('is made stiffer by its shoring', () => {
    expect(tryStifferWall(site(trench())).tried!.site.features[0].properties.shoring).toBe('stiff');
  });
});

describe('the wedge', () => {
  // A circle reaches across a 45° line when its centre is within its radius times √2 of it, measured upright.
  test('holds a pipe exactly when its outside reaches across the 45° line', () => {
    const sizes = fc.constantFrom(100, 300, 900);
    fc.assert(
      fc.property(
        between(1.5, 5),
        between(0.5, 5),
        between(0.7, 4),
        sizes,
        (depth_m, gap_m, pipe_m, size) => {
          const inside_m = depth_m - gap_m - pipe_m + (size / 2000) * Math.SQRT2;
          fc.pre(Math.abs(inside_m) > 0.02);
          const pipe = beside(gap_m, { depth_m: pipe_m, diameter_mm: size });
          expect(isInWedge(trench({ depth_m }), pipe)).toBe(inside_m > 0);
          expect(isInWedge(trench({ depth_m, shoring: 'flexible' }), pipe)).toBe(false);
        },
      ),
      { seed: 24, numRuns: 30 },
    );
  });

  test('holds a large main whose centre is below the line', () => {
    const main = beside(1, { material: 'concrete', diameter_mm: 1800, depth_m: 2.2 });
    expect(pipeOf(trench(), main).action).toBe('engineer');
  });

  test('is beside the point for a main whose side stands in the dig, shored or not', () => {
    const shored = trench({ shoring: 'stiff' });
    const main = (gap_m, depth_m) => beside(gap_m, { material: 'steel', diameter_mm: 1800, depth_m });
    expect(pipeOf(shored, main(0.8, 2.2))).toMatchObject({
      action: 'engineer',
      reason: expect.stringMatching(/side reaches/),
    });
    // The toe is hypot(0.8, 0.3) = 0.85 m from the first centre, and hypot(0.8, 0.5) = 0.94 m from the second.
    expect(
      [3.3, 3.5].map((depth_m) => /side reaches/.test(pipeOf(shored, main(0.8, depth_m)).reason)),
    ).toEqual([true, false]);
  });

  const still = trench({ max_settlement_mm: 0.1 });
  test.each([
    [{ material: 'PE' }, 'monitor'],
    [{ material: 'cast iron' }, 'engineer'],
    [{ material: 'ductile iron' }, 'engineer'],
    [{ material: 'cast iron', depth_m: 2.5 }, 'none'],
  ])('gives %o the action %s', (pipe, action) => {
    expect(pipeOf(still, beside(1, pipe)).action).toBe(action);
  });

  test('follows either way of saying that there is no shoring, on a pit or a trench', () => {
    const pit = (shoring) =>
      area('excavation', rectangle(-20, -9, 20, 0.5), { depth_m: 3, soil: 'sand', shoring });
    expect(isInWedge(pit('None'), beside(1))).toBe(true);
    expect(isInWedge(pit('sheet piles'), beside(1))).toBe(false);
    expect(isInWedge(trench({ shoring: 'flexible', unshored: true }), beside(1))).toBe(true);
  });

  test('is where the pipe is marked', () => {
    const [lon, lat] = pipeOf(trench(), beside(1, { material: 'cast iron' })).worst_point!;
    const [west, east] = [at([-20, 1.5]), at([20, 1.5])];
    expect(lon).toBeGreaterThan(west[0]);
    expect(lon).toBeLessThan(east[0]);
    expect(lat).toBeCloseTo(west[1], 6);
  });

  test('is not cleared by an assumed depth', () => {
    expect(pipeOf(still, beside(2.5)).action).toBe('none');
    expect(pipeOf(still, beside(2.5, { depth_m: undefined })).action).toBe('survey');
  });

  test('lies beside a pit that is marked as unshored', () => {
    const pit = (unshored) =>
      area('excavation', rectangle(-20, -9, 20, 0.5), { depth_m: 3, soil: 'sand', unshored });
    expect([true, false].map((unshored) => isInWedge(pit(unshored), beside(1)))).toEqual([true, false]);
  });
});

// In sand the line reaches a centre 1 m down at 2 / tan 34° = 2.97 m.
test.each([
  [2.9, {}, {}, true],
  [3.05, {}, {}, false],
  [2.9, { soil: 'stiff-clay' }, {}, false],
  [1, { shoring: 'flexible' }, {}, false],
  [1, {}, { diameter_mm: 300 }, false],
  [1, {}, { service: 'water' }, false],
  [1, {}, { material: 'steel' }, false],
])('New York’s gas rule at %d m, with %o and %o, holds: %s', (gap_m, dig, own, holds) => {
  const main = beside(gap_m, { material: 'cast iron', service: 'gas', ...own });
  const ruled = setSettings(site(trench({ soil: 'sand', ...dig }), main), { rules: ['new-york-gas'] });
  expect(new Study(ruled).pipe(1).result.rules.includes('ny-255.757')).toBe(holds);
});

test('an assumed depth does not take a main out of New York’s gas rule', () => {
  const main = beside(3.5, { material: 'cast iron', service: 'gas', depth_m: undefined });
  const ruled = setSettings(site(trench({ soil: 'sand' }), main), { rules: ['new-york-gas'] });
  expect(new Study(ruled).findings().summary.rules[0].outcome).toBe('unknown');
});

test('a pit with a trench’s inputs moves the ground as the trench does', () => {
  for (const shoring of ['stiff', 'flexible', 'none']) {
    const own = { depth_m: 3, soil: 'soft-clay', shoring };
    const [dug, drawn] = [trench(own), area('excavation', rectangle(-20, -0.5, 20, 0.5), own)].map(
      (each) => field(each)(0, 2)!.down,
    );
    expect(drawn / dug).toBeCloseTo(1, 3);
  }
});

test('a trench whose support is given is shored', () => {
  expect(isInWedge(trench({ support_class: 'stiff' }), beside(1))).toBe(false);
});

test('a main slung across a trench is dragged by no more than the friction of the ground that moves', () => {
  const main = line(
    'pipe',
    [
      [0, -200],
      [0, 200],
    ],
    { material: 'steel', diameter_mm: 300, wall_thickness_mm: 8, depth_m: 1 },
  );
  const study = new Study(site(trench(), main));
  const { result, profile } = study.pipe(1);
  // ALA 2001: π D z γ (1 + K0)/2 tan(0.8 φ) = 6.3 kN/m, over the trench's reach. EA = 200 GPa × 7,340 mm².
  const most = (1e6 * 6.3 * study.ground.parts[0].reach_m) / (200e6 * 7.34e-3);
  const tension = profile!.checks.find(({ check }) => check === 'tension')!.demand;
  const afar = tension.filter((_, i) => Math.abs(profile!.chainage_m[i] - 200) > 20);
  expect(Math.max(...afar)).toBeLessThan(most);
  expect(result).toMatchObject({ action: 'engineer', crossing: 'undermined' });
  expect(result.exposed_length_m).toBeCloseTo(1, 2);
});

describe('cover', () => {
  const crossing = (properties) =>
    line(
      'pipe',
      [
        [0, -30],
        [0, 30],
      ],
      { material: 'PE', diameter_mm: 400, ...properties },
    );

  test('is to the top of the pipe, and gives way to a depth', () => {
    expect(pipeOf(trench(), crossing({ cover_m: 3.1 }))).toMatchObject({
      crossing: 'close',
      cover_left_m: 0.1,
    });
    expect(pipeOf(trench(), crossing({ cover_m: 3.1, depth_m: 3.1 })).crossing).toBe('exposed');
  });

  test('that cannot be read is named, and clears nothing', () => {
    const { action, warnings } = pipeOf(trench({ depth_m: 0.5 }), crossing({ cover_m: 'deep' }));
    expect(action).not.toBe('none');
    expect(warnings.map(({ message }) => message).join()).toMatch(/cover/i);
  });

  test('is read from the column that the user names', () => {
    const works = scratchFile('works.geojson', site(trench()));
    const pipes = scratchFile('mains.geojson', site(crossing({ kind: undefined, DEPTH: '3.1 m' })));
    const run = (...flags) => {
      const out = `${works}-${flags.length}`;
      const { stderr } = settlemap('assess', works, '--pipes', pipes, '--out', out, ...flags);
      return [
        JSON.parse(readFileSync(`${out}/pipes.geojson`, 'utf8')).features[0].properties.crossing,
        stderr,
      ];
    };
    expect(run()).toEqual(['exposed', expect.stringContaining('depth to the pipe’s centre')]);
    expect(run('--columns', 'cover_m=DEPTH')[0]).toBe('close');
  });
});
