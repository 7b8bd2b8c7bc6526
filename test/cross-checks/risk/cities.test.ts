import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { importFiles } from '../../../src/formats/import/files.js';
import { LocalPlane } from '../../../src/geo/plane.js';
import { lengthOf, pointAlong } from '../../../src/geo/shapes.js';
import { Study } from '../../../src/study/study.js';
import { hasSharedData, sharedData } from '../../support/shared-data.js';
import { box, codesOf, feature, siteOf } from '../../risk/fixtures.js';

const bytesOf = (name) => readFileSync(sharedData('cities', name));
const marked = (name, added) =>
  JSON.parse(bytesOf(name).toString()).features.map((each) =>
    feature(each.geometry, { ...each.properties, ...added }),
  );
const EXCAVATION = { kind: 'excavation', depth_m: 12, max_settlement_mm: 50 };

/** A 60 by 30 m pit with its south wall 8 m north of a place. */
function pitBeside(place) {
  const corners = box(-30, 8, 30, 38).map(new LocalPlane(place).unproject);
  return feature({ type: 'Polygon', coordinates: [[...corners, corners[0]]] }, EXCAVATION);
}

describe.skipIf(!hasSharedData)('real cities', () => {
  test.each(['chicago_loop', 'helsinki'])('no line in %s finds distortion that the trough lacks', (city) => {
    // The concave trough rises at 50/12 mm a metre and falls at 45/18. No bay can differ from a chord by more than both.
    const most = (50 / 12 + 45 / 18) / 1000;
    const buildings = marked(`${city}_buildings.geojson`, { kind: 'building' });
    const results = marked(`${city}_construction_sites.geojson`, EXCAVATION).flatMap((pit) => [
      ...new Study(siteOf([pit, ...buildings])).assetResults().buildings.values(),
    ]);
    const assessed = results.filter(({ damage_category }) => damage_category !== null);
    expect(assessed.length).toBeGreaterThan(30);
    for (const { angular_distortion } of assessed) expect(angular_distortion).toBeLessThan(most);
  });

  test.each([
    ['ky4_pipes_epsg3547.geojson', 1156, 'Cast iron'],
    ['la_county_sewers.zip', 65, 'Clay'],
  ])('%s runs with a pit beside it', async (name, count, material) => {
    const { features } = await importFiles([{ name, bytes: bytesOf(name) }], { kind: 'pipe' });
    expect(features).toHaveLength(count);
    const plane = new LocalPlane(features[10].geometry.coordinates[0]);
    const [line] = plane.lines(features[10].geometry);
    const place = plane.unproject(pointAlong(line, lengthOf(line) / 2));
    const { pipes } = new Study(siteOf([...features, pitBeside(place)])).assetResults();

    const beside = pipes.get(10);
    expect(beside.max_settlement_mm).toBeGreaterThan(40);
    expect(beside.stretches.at(-1).to_m).toBeCloseTo(lengthOf(line), 1);
    for (const result of pipes.values()) {
      const used = Object.fromEntries(result.inputs.map((input) => [input.key, input]));
      expect(Number.isFinite(result.utilisation)).toBe(true);
      expect(used.material.value).toBe(material);
      expect(codesOf(result).includes('unknown-material')).toBe(material === 'Cast iron');
      expect(used.diameter_mm.value).toBeGreaterThan(75);
      expect(used.diameter_mm.value).toBeLessThan(410);
    }
  });
});
