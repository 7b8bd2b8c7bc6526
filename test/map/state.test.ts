import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LocalPlane } from '../../src/geo/plane.js';
import { signedArea } from '../../src/geo/shapes.js';
import { dimensionsOf, moved, pathsOf, spliced, turned } from '../../src/map/draw/reshaping.js';
import { placesAt } from '../../src/map/host/places.js';
import { siteFromLink, siteToLink } from '../../src/map/output/link.js';
import { SiteHistory } from '../../src/map/state/history.js';
import { unpackFindings } from '../../src/map/worker/findings-patch.js';
import { applyPatch, patchBetween } from '../../src/map/worker/site-patch.js';
import { Calculator } from '../../src/map/worker/calculator.js';
import {
  EMPTY_SITE,
  followFeature,
  removeFeatures,
  setProperties,
  setSettings,
} from '../../src/site/features.js';
import { copyScenario, renameScenario, switchScenario } from '../../src/study/scenarios.js';
import { compareScenario } from '../../src/study/compare.js';
import { Study } from '../../src/study/study.js';
import { circle, rectangle, sketch } from '../support/sketch.js';

const { area, pit, polygon, site } = sketch();
const town = site(
  pit(rectangle(0, 0, 60, 40)),
  area('building', rectangle(20, -22, 40, -2)),
  pit(rectangle(900, 0, 960, 40)),
  area('building', rectangle(920, -22, 940, -2)),
);

test('a patch turns any list of features into any other', () => {
  const pool = Array.from({ length: 6 }, (_, id) => ({ ...town.features[0], id }));
  const sites = fc.array(fc.constantFrom(...pool), { maxLength: 8 }).map((features) => site(...features));
  fc.assert(
    fc.property(sites, sites, (before, after) => {
      expect(applyPatch(before, patchBetween(before, after))).toEqual(after);
    }),
    { seed: 5 },
  );
});

test('findings sent as changes arrive whole, also after an error', () => {
  const calculator = new Calculator();
  let [sent, findings]: any[] = [EMPTY_SITE, undefined];
  for (const next of [
    town,
    setProperties(town, 0, { depth_m: -1 }),
    setProperties(town, 0, { depth_m: 9 }),
  ]) {
    const reply = structuredClone(calculator.update(structuredClone(patchBetween(sent, next)), {}));
    sent = next;
    if ('findings' in reply) findings = unpackFindings(reply.findings, findings);
  }
  const study = new Study(sent);
  expect(findings).toEqual(study.findings());
});

/** Both ends of the worker's channel. */
function channel() {
  const calculator = new Calculator();
  let [sent, findings]: any[] = [EMPTY_SITE, undefined];
  return (next, draft = false) => {
    const reply: any = structuredClone(
      calculator.update(structuredClone(patchBetween(sent, next)), { draft, cell_m: 5 }),
    );
    [sent, findings] = [next, unpackFindings(reply.findings, findings)];
    return { findings, patch: reply.findings };
  };
}

test('after any drags the findings are whole, also where a building only changed its place in the order', () => {
  const edit = fc.tuple(fc.constantFrom(0, 2), fc.constantFrom(20, 60, 150), fc.boolean());
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
      const send = channel();
      let now: any = town;
      send(now);
      for (const [index, max_settlement_mm, draft] of edits)
        send((now = setProperties(now, index, { max_settlement_mm })), draft);
      const study = new Study(now);
      expect(send(now).findings).toEqual(study.findings({ cell_m: 5 }));
    }),
    { seed: 6, numRuns: 8, examples: [[[[0, 20, true]]], [[[2, 20, true]]]] },
  );
});

test('an edit sends back nothing of a far pit but its buildings’ new places', () => {
  const send = channel();
  const start = setProperties(town, 0, { max_settlement_mm: 104 });
  const before = send(start).findings;
  const { findings, patch } = send(setProperties(start, 0, { max_settlement_mm: 90 }));
  expect([...patch.buildings.changed.keys()]).toEqual([1]);
  expect([before.buildings.get(3).tag, findings.buildings.get(3).tag]).toEqual(['B2', 'B1']);
  const isFar = ({ line }) => line[0][0] > town.features[1].geometry.coordinates[0][0][0] + 0.005;
  for (const list of ['contours', 'walls']) {
    const far = findings[list].filter(isFar);
    expect(far.length).toBeGreaterThan(3);
    for (const item of far) expect(before[list]).toContain(item);
  }
});

test('undo and redo walk the edits, and a drag is no step of its own', () => {
  const history = new SiteHistory(town);
  history.preview(EMPTY_SITE);
  history.edit('name', (each) => setSettings(each, { name: 'A' }));
  const named = history.site.value;
  expect(named.features).toBe(town.features);
  history.undo();
  expect([history.site.value, history.undoLabel.value, history.redoLabel.value]).toEqual([
    town,
    null,
    'name',
  ]);
  history.redo();
  expect(history.site.value).toBe(named);
});

test('scenarios swap the design, keep the neighbours, and compare asset by asset', () => {
  const copy = setProperties(copyScenario(town), 0, { max_settlement_mm: 20 });
  const { buildings } = compareScenario(new Study(copy), 'Base design');
  expect([buildings.get(1)!.change, buildings.get(3)!.change]).toEqual(['better', 'same']);
  expect(new Set(switchScenario(copy, 'Base design').features)).toEqual(new Set(town.features));
  expect(() => renameScenario(copy, 'Base design')).toThrow(/Another scenario/);
});

test('a link holds a site, and one that swells past the limit is refused', async () => {
  const named = setSettings(town, { name: '台北 <b>' });
  expect(await siteFromLink(await siteToLink(named))).toEqual(named);
  await expect(siteFromLink(await siteToLink(setSettings(town, { name: 'x'.repeat(21e6) })))).rejects.toThrow(
    /more than 20 MB/,
  );
});

test.each([
  ['41.8953, -87.6196', [[-87.6196, 41.8953]]],
  ['-87.6196 41.8953', [[-87.6196, 41.8953]]],
  [
    '60,17; 24,94',
    [
      [24.94, 60.17],
      [60.17, 24.94],
    ],
  ],
  [
    '60.17,24.94',
    [
      [24.94, 60.17],
      [60.17, 24.94],
    ],
  ],
  ['33°52′30″S 151°12′E', [[151.2, -33.875]]],
  ['W 0.12 N 51.5', [[-0.12, 51.5]]],
  ['10 Downing Street', []],
])('"%s" is read as a place', (text, expected) => {
  expect(placesAt(text).map(({ box }) => box.slice(0, 2))).toEqual(expected);
});

test('moving and turning keep a shape, and typed sizes are met', () => {
  const areaOf = (geometry) =>
    signedArea(new LocalPlane(geometry.coordinates[0][0]).polygons(geometry)[0][0]);
  fc.assert(
    fc.property(
      fc.integer({ min: -360, max: 360 }),
      fc.integer({ min: -500, max: 500 }),
      fc.integer({ min: 1, max: 300 }),
      (degrees, metres, size) => {
        const shape = moved(turned(polygon([rectangle(0, 0, 60, 40)]), degrees), metres, -metres);
        expect(areaOf(shape)).toBeCloseTo(2400, 0);
        const [first, second] = dimensionsOf(shape);
        expect(areaOf(first.resized(size)) / (size * second.metres)).toBeCloseTo(1, 3);
      },
    ),
    { seed: 6, numRuns: 40 },
  );
  expect(dimensionsOf(polygon([circle(10, 48)]))).toMatchObject([
    { label: 'Diameter', metres: expect.closeTo(20, 2) },
  ]);
});

test("editing a hole's first vertex keeps its ring closed and the outer ring as it was", () => {
  const shape = polygon([rectangle(0, 0, 60, 40), rectangle(10, 10, 20, 20)]);
  const [outer, hole] = (spliced(shape, pathsOf(shape)[1], 0, 1, [1, 2]) as typeof shape).coordinates;
  expect([outer, hole[0], hole[4]]).toEqual([shape.coordinates[0], [1, 2], [1, 2]]);
});

test('a feature is followed when an edit shifts it, changes it or removes it', () => {
  const shifted = removeFeatures(town, [0]);
  expect([0, 1, 3].map((index) => followFeature(town, index, shifted))).toEqual([-1, 0, 2]);
  expect(followFeature(town, 1, setProperties(town, 1, { height_m: 5 }))).toBe(1);
});
