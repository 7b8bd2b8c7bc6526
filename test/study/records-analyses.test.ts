import { describe, expect, it } from 'vitest';
import { groundOf } from '../../src/field/ground.js';
import { withWalls } from '../../src/sources/excavation/walled-ground.js';
import { buildGround } from '../../src/sources/ground.js';
import { allowable } from '../../src/study/allowable/allowable.js';
import { applyAllowable } from '../../src/study/allowable/apply.js';
import { applyFit } from '../../src/study/fit/apply.js';
import { fitReadings } from '../../src/study/fit/fit.js';
import { Study } from '../../src/study/study.js';
import { uncertainty } from '../../src/study/uncertainty/uncertainty.js';
import { box, building, codesOf, feature, finish, pit, plane, siteOf } from '../risk/fixtures.js';

const records = (soil, more = {}) =>
  pit({ max_settlement_mm: undefined, method: 'case-records', soil, ...more });
const house = building(box(35, 14, 45, 24));
const tunnel = feature(
  {
    type: 'LineString',
    coordinates: [
      [-100, 10],
      [200, 10],
    ].map(plane.unproject),
  },
  { kind: 'tunnel', diameter_m: 6, axis_depth_m: 25, volume_loss_percent: 0.5, soil: 'stiff-clay' },
);
const north = ({ name }) => name === 'North wall';
const estimateOf = (site) => buildGround(site).stages.at(-1)!.walls.find(north)!.estimate;
const shapesOf = ({ trough, horizontal, otherHorizontal }) => [
  otherHorizontal,
  ...[0, 7, 20, 38].flatMap((d) => [trough.share(d), horizontal.share(d)]),
];

/** What a survey would read behind the north wall of a site. */
function surveyed(features, more = {}) {
  const study = new Study(siteOf(features));
  return [3, 7, 13].flatMap((y) =>
    [25, 35, 45, 55].map((x) => {
      const coordinates = plane.unproject([x, y]);
      const { settlement_mm } = study.sample(coordinates)!;
      return feature({ type: 'Point', coordinates }, { kind: 'reading', settlement_mm, ...more });
    }),
  );
}
const fitted = (site) => fitReadings(new Study(site));

describe('case records keep their shapes', () => {
  it.each([{}, { stages: [{ depth_m: 5, max_settlement_mm: 10 }] }])('through a fit, with %j', (more) => {
    const site = siteOf([
      records('soft-clay', more),
      ...surveyed([records('soft-clay', { fit_factor: 0.5 })]),
    ]);
    const after = estimateOf(applyFit(site, fitted(site)));
    expect(after.settlement_mm).toBeCloseTo(64, 1);
    expect(after.horizontal_mm).toBeCloseTo(0.6 * 64, 1);
    expect(shapesOf(after)).toEqual(shapesOf(estimateOf(site)));
  });

  it.each([
    ['stiff-clay', 'A stiff wall would do', 0.4 / 0.35],
    ['soft-clay', 'Even a stiff wall', 0.6],
  ])('at the allowable peak in %s', (soil, advice, ratio) => {
    const site = siteOf([records(soil), house]);
    const result = finish(allowable(new Study(site)));
    const after = estimateOf(applyAllowable(site, result));
    expect(result.walls.find(north).stiffness).toContain(advice);
    expect(after.horizontal_mm / after.settlement_mm).toBeCloseTo(ratio, 3);
    expect(shapesOf(after)).toEqual(shapesOf(estimateOf(site)));
  });
});

describe('uncertainty', () => {
  it.each([
    [{ soil: 'sand' }, 0.5],
    [{ soil: 'stiff-clay', method: 'soil-class' }, 0.5],
    [{ soil: 'sand', support_class: 'stiff' }, 1],
    [{ soil: 'sand', fit_factor: 0.9 }, 1],
    [{ soil: 'sand', method: 'soil-class', settlement_percent: 0.2 }, 1],
    [{ soil: 'soft-clay' }, 1],
  ])('centres %j on %d of its peak', (inputs, centre) => {
    const site = siteOf([records(inputs.soil, inputs), house], { uncertainty: { width_factor: 1 } });
    const result = finish(uncertainty(new Study(site)));
    for (const { low, best, high } of [result.buildings.get(1), result.walls[0]].map(
      (each) => each.max_settlement_mm,
    )) {
      expect(low / best).toBeCloseTo(centre / 2, 2);
      expect(high / best).toBeCloseTo(centre * 2, 1);
    }
    expect(codesOf(result).includes('centred-on-mean')).toBe(centre < 1);
  });
});

describe('with other causes', () => {
  it('a fit finds the wall beneath a tunnel', () => {
    const site = siteOf([
      records('sand'),
      tunnel,
      ...surveyed([records('sand', { fit_factor: 0.5 }), tunnel]),
    ]);
    const [wall] = fitted(site).walls;
    expect(wall.max_settlement_mm).toBeCloseTo(19.2, 1);
    expect(codesOf(wall)).toContain('fit-with-other-causes');
  });

  it('a fit keeps the method when digging is not the first stage', () => {
    const readings = surveyed([records('sand', { fit_factor: 0.5 })]);
    const site = siteOf([
      records('sand'),
      ...readings,
      ...surveyed([records('sand')], { stage: 1 }).slice(0, 2),
    ]);
    const built = buildGround(site);
    const timeline = [{ cause: 'before', stages: ['Before'] }, ...built.timeline];
    const fit = fitReadings({ site, ground: withWalls(groundOf(built.plane, built.parts, timeline)) });
    expect(fit.walls[0]).toMatchObject({ stage: 1, changes: { fit_factor: 0.5 } });
    expect(codesOf(fit)).toContain('readings-before-digging');
  });

  it('fit and limits hold with the wall installed first and the water drawn down', () => {
    const causes = {
      wall_installation: true,
      wall_type: 'secant',
      wall_depth_m: 18,
      drawdown_m: 0.5,
      bedrock_depth_m: 15,
      stages: [6],
    };
    const target = { building_damage: 'any', building_settlement_mm: 25 };
    const readings = surveyed([records('stiff-clay', { ...causes, fit_factor: 0.5 })]);
    const site = siteOf([records('stiff-clay', causes), house, ...readings], { target });
    expect(buildGround(site).stages[0].cause).toBe('installation');
    expect(fitted(site).walls[0].changes.fit_factor).toBeCloseTo(0.5, 3);

    const limited = applyAllowable(site, finish(allowable(new Study(site))));
    const { max_settlement_mm } = new Study(limited).assetResults().buildings.get(1)!;
    expect(max_settlement_mm).toBeLessThanOrEqual(25);
    expect(max_settlement_mm).toBeGreaterThan(24.8);
  });

  it("the walls and the tunnel share a building's allowance", () => {
    const target = { building_damage: 'any', building_settlement_mm: 20 };
    const site = siteOf([records('stiff-clay'), house, tunnel], { target });
    const result = finish(allowable(new Study(site)));
    const { max_settlement_mm } = new Study(applyAllowable(site, result)).assetResults().buildings.get(1)!;
    expect(max_settlement_mm).toBeLessThanOrEqual(20);
    expect(max_settlement_mm).toBeGreaterThan(19.8);
    expect(result.tunnels[0].governing).toMatchObject({ feature: 1 });
  });

  it('and no walls, each analysis says what it can', () => {
    const site = siteOf([tunnel, house, ...surveyed([tunnel])], { target: { building_settlement_mm: 1 } });
    const limits = finish(allowable(new Study(site)));
    expect(codesOf(limits)).toEqual(['allowable-together']);
    expect(fitted(site).tunnels[0].volume_loss_percent).toBeCloseTo(0.5, 3);
    expect(finish(uncertainty(new Study(site))).buildings.get(1).chance).toBeGreaterThan(0.99);
  });
});
