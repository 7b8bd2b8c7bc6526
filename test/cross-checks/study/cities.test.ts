import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { importFiles } from '../../../src/formats/index.js';
import { toAssessment } from '../../../src/study/layers.js';
import { Study } from '../../../src/study/study.js';
import { largestStep } from '../../sources/excavation/outlines.js';
import { cityFeatures as read } from '../../support/real-outlines.js';
import { hasSharedData, sharedData } from '../../support/shared-data.js';

describe.skipIf(!hasSharedData)('real outlines, 12 m deep with a 50 mm peak', () => {
  test.each([
    ['chicago_loop', 15],
    ['helsinki', 3],
  ])('%s: every building comes out, and the field has no steps', (city, count) => {
    const buildings = read(`${city}_buildings`, { kind: 'building' });
    const pits = read(`${city}_construction_sites`, {
      kind: 'excavation',
      depth_m: 12,
      max_settlement_mm: 50,
    });
    expect(pits).toHaveLength(count);
    for (const pit of pits) {
      const study = new Study({ type: 'FeatureCollection', features: [pit, ...buildings] });
      const result = toAssessment(study.site, study.findings());
      expect(result.buildings.features.map(({ properties }) => properties.osm_id)).toEqual(
        buildings.map(({ properties }) => properties.osm_id),
      );
      expect(result.summary.max_settlement_mm).toBeLessThanOrEqual(1.3 * 50);
      expect(result.summary.max_settlement_mm).toBeGreaterThan(49);
      expect(largestStep(study)).toBeLessThan(0.03 * 50);
    }
  });
});

test.skipIf(!hasSharedData)(
  'footprints that the edge of an extract has cut to scraps ask for no survey',
  async () => {
    const bytes = readFileSync(sharedData('cities', 'helsinki_buildings.geojson'));
    const { features } = await importFiles([{ name: 'buildings.geojson', bytes }], { kind: 'building' });
    const [, pit] = read('helsinki_construction_sites', {
      kind: 'excavation',
      depth_m: 12,
      soil: 'stiff-clay',
    });
    const study = new Study({ type: 'FeatureCollection', features: [pit, ...features] });
    const { buildings } = toAssessment(study.site, study.findings());
    const scraps = buildings.features.flatMap(({ geometry, properties }) =>
      geometry?.type === 'Point' ? properties : [],
    );
    expect(scraps.map(({ action }) => action)).toEqual(Array(12).fill('none'));
  },
);
