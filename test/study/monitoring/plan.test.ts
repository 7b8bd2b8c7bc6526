import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { defaultLevels, replaced } from '../../../src/study/monitoring/triggers.js';
import { rectangle } from '../../support/sketch.js';
import { area, at, mark, studyOf } from './works.js';

const levelsOf = ({ alert_mm, amber_mm, red_mm }) => [alert_mm, amber_mm, red_mm];

describe('a proposed plan', () => {
  const study = studyOf({});
  const points = study.monitoringPlan();

  it('has points at the corners and along a facade of what needs them, and none elsewhere', () => {
    const onHouse = points.filter(({ asset }) => asset?.name === 'House');
    expect(onHouse.slice(0, 4).map(({ place }) => place)).toEqual(
      ['North-east', 'South-east', 'South-west', 'North-west'].map((side) => `${side} corner`),
    );
    onHouse[1].at.forEach((degrees, axis) => expect(degrees).toBeCloseTo(at([56, 3])[axis], 7));
    // The trough falls away from the pit, so the walls that run away from it distort most.
    expect(
      onHouse
        .slice(4)
        .map(({ place }) => place)
        .join(),
    ).toMatch(/^((East|West) facade,?){2}$/);
    expect(new Set(points.map(({ asset }) => asset?.name))).toEqual(new Set(['House', 'Main']));
    expect(points.map(({ id }) => id)).toEqual(points.map((_, i) => `M${i + 1}`));
  });

  it('gives each house of a terrace its own mark at the party wall', () => {
    const next = area('building', rectangle(56, 3, 68, 23), { name: 'Next door' });
    const places = studyOf({}, next)
      .proposePoints()
      .map((point) => point.at.map((degrees) => degrees.toFixed(6)).join());
    expect(new Set(places).size).toBe(places.length);
  });

  it('estimates each at the depth of its asset', () => {
    for (const { at: place, asset, settlement } of points) {
      const depth_m = asset?.kind === 'pipe' ? 1.5 : 0;
      expect(settlement.estimate_mm).toBeCloseTo(study.sample(place, undefined, depth_m)!.settlement_mm, 6);
    }
  });
});

describe('trigger levels', () => {
  it('are the least of missing the target and 1.25 times the estimate, and never under 5 mm', () => {
    expect(defaultLevels(16, 0.5)).toEqual({ alert_mm: 10, amber_mm: 14, red_mm: 20, basis: 'estimate' });
    expect(defaultLevels(40, 4)).toEqual({ alert_mm: 5, amber_mm: 7, red_mm: 10, basis: 'target' });
    expect(defaultLevels(2, 0)).toEqual({ alert_mm: 2.5, amber_mm: 3.5, red_mm: 5, basis: 'least' });
  });

  it('reach a target for settlement at the point that settles most', () => {
    const target = { building_damage: 'any', building_settlement_mm: 12 };
    const reds = studyOf({ target })
      .monitoringPlan()
      .flatMap(({ asset, settlement }) => (asset?.kind === 'building' ? settlement.red_mm : []));
    expect(Math.max(...reds)).toBeGreaterThan(11);
    expect(Math.max(...reds)).toBeLessThanOrEqual(12);
  });

  it('are replaced by a set of rules, then by the site, then by the point', () => {
    const rule = { id: 'near', when: { clearance_m: { at_most: 1 } }, action: 'survey' };
    const rules = [{ name: 'city', triggers: { red_mm: 20, horizontal_red_mm: 10 }, rules: [rule] }];
    const marks = [mark([44, 3], { name: 'A' }), mark([56, 3], { name: 'B', red_mm: 8 })];
    const [byRules] = studyOf({ rules }, ...marks).monitoringPlan();
    expect([byRules.settlement, byRules.horizontal].map(levelsOf)).toEqual([
      [10, 14, 20],
      [5, 7, 10],
    ]);
    const [a, b] = studyOf({ rules, triggers: { amber_mm: 30, red_mm: 50 } }, ...marks).monitoringPlan();
    expect([a.settlement, a.horizontal, b.settlement].map(levelsOf)).toEqual([
      [25, 30, 50],
      [25, 30, 50],
      [4, 5.6, 8],
    ]);
    expect([a.asset?.name, a.settlement.basis, b.settlement.basis]).toEqual(['House', 'site', 'point']);
  });

  it('stay in order, and keep a red level that was given', () => {
    const size = fc.integer({ min: 1, max: 200 });
    const given = fc.record({ alert_mm: size, amber_mm: size, red_mm: size }, { requiredKeys: [] });
    fc.assert(
      fc.property(size, fc.integer({ min: 0, max: 9 }), given, (estimate, demand, own) => {
        const { alert_mm, amber_mm, red_mm } = replaced(defaultLevels(estimate, demand), own, 'point');
        expect(alert_mm > 0 && alert_mm <= amber_mm && amber_mm <= red_mm).toBe(true);
        expect(red_mm).toBe(own.red_mm ?? red_mm);
        expect(amber_mm).toBeLessThanOrEqual(own.amber_mm ?? Infinity);
      }),
      { seed: 1 },
    );
  });
});
