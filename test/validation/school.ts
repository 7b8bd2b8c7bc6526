import { readFileSync } from 'node:fs';
import { setProperties } from '../../src/site/features.js';
import type { Properties, Site } from '../../src/site/types.js';
import { Study } from '../../src/study/study.js';
import { table } from './table.js';

const CATEGORIES = ['negligible', 'very slight', 'slight', 'moderate', 'severe', 'very severe'];

export function school(): string {
  const site: Site = JSON.parse(
    readFileSync(new URL('../../sample-sites/chicago-state.geojson', import.meta.url), 'utf8'),
  );
  const [pit, building] = ['Station box', 'School'].map((name) =>
    site.features.findIndex(({ properties }) => properties.name === name),
  );
  const runs: [string, Properties][] = [
    ['`clough`, as in the sample site', {}],
    ['`case-records`, stiff', { method: 'case-records', support_class: 'stiff' }],
    [
      '`case-records`, stiff, anchors drilled',
      { method: 'case-records', support_class: 'stiff', drilling: 'anchors' },
    ],
    ['`soil-class`', { method: 'soil-class' }],
  ];
  const results = runs.map(([, inputs]) =>
    new Study(setProperties(site, pit, inputs)).assetResults().buildings.get(building)!,
  );
  const rows = results.map((result, i) => [
    runs[i][0],
    result.max_settlement_mm!.toFixed(0),
    `1/${Math.round(0.1 / result.angular_distortion!) * 10}`,
    CATEGORIES[result.damage_category!],
    CATEGORIES[result.category_without_stretch!],
  ]);
  return `### Damage to the Chicago-State school

Roboski & Finno report hairline cracks in its foundation wall and outer masonry, seen once the distortion along the
excavation reached 1/1,500. By width, those are negligible to very slight. They do not describe the inside. The school's
distance, storeys and footings are theirs, and its outline is illustrative. The wall was of secant piles, with struts and
two levels of tiebacks. No rule was matched to this case.

${table(['Method', 'Settlement (mm)', 'Distortion', 'Category', 'Without stretch'], rows)}

${results.filter(({ damage_category }) => damage_category! > 1).length} of the ${runs.length} overstate the reported damage. The screen lets a building follow the ground, with no stiffness of its own.`;
}
