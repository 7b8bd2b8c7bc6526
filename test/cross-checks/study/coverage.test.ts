import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { mapPositions } from '../../../src/geo/shapes.js';
import { AssetIndex } from '../../../src/study/asset-index.js';
import { coverageGaps } from '../../../src/study/coverage.js';
import { Study } from '../../../src/study/study.js';
import { samplePath } from '../../support/cli.js';
import { hasSharedData, sharedData } from '../../support/shared-data.js';
import { rectangle, sketch } from '../../support/sketch.js';

function gapsOf(site, settlemap?) {
  const [buildings, pipes] = [AssetIndex.of('building', site.features), AssetIndex.of('pipe', site.features)];
  return coverageGaps(
    { ...site, ...(settlemap && { settlemap }) },
    { buildings, pipes },
    new Study(site).ground,
  );
}

describe.each([[[-1.5456, 53.7926]], [[179.9999, -16.8]]])('at %j', (origin) => {
  const { site, pit, area, line, at } = sketch(origin);
  const works = pit(rectangle(-20, -20, 20, 20));
  const house = (x, y) => area('building', rectangle(x, y, x + 12, y + 12));
  const town = (keep = (_x, _y) => true, east = 0) =>
    Array.from({ length: 1600 }, (_, i) => [(i % 40) * 20 - 415, Math.floor(i / 40) * 20 - 400])
      .filter(([x, y]) => keep(x, y))
      .map(([x, y]) => house(x + east, y));
  const codes = (features, ...coverage) =>
    gapsOf(site(works, ...features), { coverage }).map(({ code }) => code);
  const asked = (half, more = {}) => ({
    kind: 'building',
    layer: 'A',
    box: [...at([-half, -half]), ...at([half, half])],
    ...more,
  });

  test.each([
    ['a whole town', town()],
    ['a few houses on one side', [house(30, 0), house(30, 20), house(300, 0)]],
    [
      'one pipe some way off',
      [
        line('pipe', [
          [400, 0],
          [400, 90],
        ]),
      ],
    ],
    ['a park', town((x, y) => Math.hypot(x, y) > 300)],
    ['a lake shore', town((x, y) => x < 25 - Math.abs(y) / 2)],
    ['a register of two towns', [...town(), ...town(undefined, 20_000)]],
  ])('%s is no gap', (_, features) => expect(codes(features)).toEqual([]));

  test.each([
    ['cut through the zone', town((x) => x < 10), 'layer-partial'],
    ['that stops short', town(undefined, 800), 'layer-partial'],
    ['of the next town', town(undefined, 5000), 'layer-far'],
    ['of the next town, beside a house drawn by hand', [house(30, 0), ...town(undefined, 5000)], 'layer-far'],
    ['far off, beside a good one', [...town(), ...town(undefined, 200_000)], 'layer-far'],
  ])('a layer %s is named', (_, features, code) => expect(codes(features)).toEqual([code]));

  test('what a service was asked for counts, and a later fetch makes it good', () => {
    expect(codes(town(), asked(25))).toEqual(['layer-partial']);
    expect(codes(town(), asked(25), asked(200))).toEqual([]);
    expect(codes(town(), asked(200, { cut_short: true }))).toEqual(['layer-cut-short']);
    expect(codes(town(), asked(400, { cut_short: true }), asked(200))).toEqual([]);
    expect(
      codes(
        town((x) => x < 10),
        asked(400),
      ),
    ).toEqual([]);
    expect(codes(town(), null, { kind: 'building', box: 'all' })).toEqual([]);
  });
});

test('a far layer comes with its distance and its likely cause', () => {
  const { site, pit, area } = sketch([-1.5456, 53.7926]);
  const house = area('building', rectangle(30, 0, 40, 10));
  const moved = (move) =>
    gapsOf(
      site(pit(rectangle(-20, -20, 20, 20)), { ...house, geometry: mapPositions(house.geometry, move) }),
    )[0];
  // By the spherical law of cosines, 71.7° of arc.
  expect(moved(([x, y]) => [y, x])).toMatchObject({
    clause: 'the building lies 8,000 km from the works',
    message: expect.stringMatching(/swapped/),
  });
  expect(moved(([x, y]) => [-x, y]).message).toMatch(/200 km.*minus sign/);
  expect(moved(([x, y]) => [x, y - 9]).message).toMatch(/1,000 km.*coordinate system/);
});

test.each(['lurie', 'tnec', 'chicago-state', 'k-line', 'awkward'])('the sample %s has no gap', (name) => {
  expect(gapsOf(JSON.parse(readFileSync(samplePath(`${name}.geojson`), 'utf8')))).toEqual([]);
});

test.skipIf(!hasSharedData)(
  'of 18 real outlines, only the one 18 m from the edge of its data has a gap',
  () => {
    const read = (name, properties) =>
      JSON.parse(readFileSync(sharedData('cities', `${name}.geojson`), 'utf8')).features.map((each) => ({
        ...each,
        properties,
      }));
    const gaps = ['chicago_loop', 'helsinki'].flatMap((city) => {
      const buildings = read(`${city}_buildings`, { kind: 'building' });
      return read(`${city}_construction_sites`, {
        kind: 'excavation',
        depth_m: 12,
        max_settlement_mm: 50,
      }).flatMap((pit, i) =>
        gapsOf({ type: 'FeatureCollection', features: [pit, ...buildings] }).map(({ code }) => [
          city,
          i,
          code,
        ]),
      );
    });
    expect(gaps).toEqual([['helsinki', 0, 'layer-partial']]);
  },
);
