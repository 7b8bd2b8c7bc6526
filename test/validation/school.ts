import { readFileSync } from 'node:fs';
import { assessBuilding } from '../../src/risk/buildings/assess.js';
import { setProperties } from '../../src/site/features.js';
import type { Properties, Site } from '../../src/site/types.js';
import { Study } from '../../src/study/study.js';
import { table } from './table.js';

const CATEGORIES = ['negligible', 'very slight', 'slight', 'moderate', 'severe', 'very severe'];

/** The distortion that was measured at each of the sample site's stages. */
const SEEN = [
  { depth_m: 5.5, one_in: 940 },
  { depth_m: 12.2, one_in: 300 },
];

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
  const results = runs.map(([, inputs]) => {
    const { ground } = new Study(setProperties(site, pit, inputs));
    return ground.stages.map((stage) =>
      assessBuilding(site.features[building], { ...ground, stages: [stage] }),
    );
  });
  const rows = SEEN.flatMap(({ depth_m, one_in }, stage) =>
    runs.map(([method], i) => {
      const { max_settlement_mm, angular_distortion, damage_category } = results[i][stage];
      return [
        depth_m,
        `1/${one_in}`,
        method,
        max_settlement_mm!.toFixed(0),
        `1/${Math.round(0.1 / angular_distortion!) * 10}`,
        (angular_distortion! * one_in).toFixed(1),
        CATEGORIES[damage_category!],
      ];
    }),
  );
  return `### Damage to the Chicago-State school

Finno & Bryson 2002, at second hand. The school is a reinforced concrete frame. It first cracked when the pit was 5.5 m deep,
at a distortion of 1/940. At 12.2 m the distortion was 1/300, and the cracks were mostly hairline, with a few over 6 mm.
By width, that is very slight damage with some that is moderate. Its distance, storeys and footings are from Roboski & Finno, and
its outline is illustrative. The wall was of secant piles, with struts and two levels of tiebacks. No rule was matched to this case.

${table(['Dug to (m)', 'Measured distortion', 'Method', 'Our settlement (mm)', 'Our distortion', 'Ours over measured', 'Our category'], rows)}

Every method overstates the early stage by more than the last. The screen lets a building follow the ground, with no stiffness of its own.`;
}
