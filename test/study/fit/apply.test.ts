import { describe, expect, it } from 'vitest';
import { buildGround } from '../../../src/sources/ground.js';
import { heaveOf } from '../../../src/sources/excavation/heave/heave.js';
import { applyFit } from '../../../src/study/fit/apply.js';
import { warningCodes } from '../../support/wall-setting.js';
import { along, concave, fitSite, noise, plane, reading, siteWith, survey } from './survey.js';

const stages = [{ name: 'First struts', depth_m: 8 }];
const early = (peak: number, more = {}) =>
  survey((x, d) => ({
    settlement_mm: peak * along(x, 8) * concave(d, 8),
    horizontal_mm: 0.5 * peak * along(x, 8) * concave(d, 8),
    stage: 'first struts',
    ...more,
  }));
const wallsOf = (site, name) =>
  buildGround(site).stages.map(({ walls }) => walls.find((wall) => wall.name === name)!);

describe('applying a fit', () => {
  it.each([
    { max_settlement_mm: 30 },
    { max_settlement_mm: 30, max_horizontal_mm: 5 },
    { max_settlement_mm: 0 },
    { method: 'clough', system_stiffness: 100, undrained_strength_kpa: 50 },
  ])('to %j matches the readings, and forecasts the last stage', (properties) => {
    const site = siteWith(early(20), { ...properties, stages });
    const fit = fitSite(site);
    const applied = applyFit(site, fit);
    const [designed, after] = [site, applied].map((each) =>
      wallsOf(each, 'South wall').map(({ estimate }) => estimate),
    );
    const growth = designed[1].settlement_mm / designed[0].settlement_mm || 12.8 / 8;

    expect(after[0].settlement_mm).toBeCloseTo(20, 1);
    expect(after[0].horizontal_mm).toBeCloseTo(10, 1);
    expect(after[1].settlement_mm).toBeCloseTo(20 * growth, 1);
    expect(fit.walls[0].forecast.map(({ basis }) => basis)).toEqual(['fitted', 'forecast']);
    expect(fit.walls[0].forecast[1].max_settlement_mm).toBeCloseTo(20 * growth, 1);
    expect(wallsOf(applied, 'North wall')[1].estimate.settlement_mm).toBe(
      wallsOf(site, 'North wall')[1].estimate.settlement_mm,
    );

    const again = applyFit(applied, fitSite(applied));
    expect(wallsOf(again, 'South wall')[1].estimate.settlement_mm).toBeCloseTo(20 * growth, 1);
    expect(again.features[0].properties.walls).toHaveLength(1);
  });

  it('stores the spread of ln peak, wider for a forecast', () => {
    const error = noise(9);
    const site = siteWith(survey((x, d) => ({ settlement_mm: 60 * along(x) * concave(d) + error() })));
    const fit = fitSite(site);
    const { peak_error_mm, peak_mm } = fit.walls[0].settlement!;
    expect(wallsOf(applyFit(site, fit), 'South wall')[0].setting.properties.peak_spread).toBeCloseTo(
      peak_error_mm / peak_mm,
      5,
    );
    expect(
      fitSite(siteWith(early(20), { max_settlement_mm: 30, stages })).walls[0].changes.peak_spread,
    ).toBeCloseTo(0.35 * Math.log(1.6), 3);
  });

  it('changes nothing when nothing was fitted', () => {
    const site = siteWith([reading(40, 5, { settlement_mm: 3 })]);
    expect(applyFit(site, fitSite(site))).toBe(site);
  });
});

describe('readings', () => {
  const design = { max_settlement_mm: 30, stages };

  it('count at their latest date, in any order', () => {
    const fit = fitSite(
      siteWith([...early(20, { date: '2026-05-01' }), ...early(12, { date: '2026-04-01' })], design),
    );
    expect(fit.walls[0].readings).toBe(45);
    expect(fit.walls[0].max_settlement_mm).toBeCloseTo(20, 2);
    expect(fit.readings.filter(({ status }) => status === 'superseded').map(({ date }) => date)).toEqual(
      Array(45).fill('2026-04-01'),
    );
  });

  it('are fitted stage by stage, and the latest stage leads', () => {
    const last = survey((x, d) => ({ settlement_mm: 70 * along(x) * concave(d), stage: 2 }));
    const [wall] = fitSite(siteWith([...last, ...early(20)], design)).walls;
    expect(
      wall.forecast.map(({ basis, max_settlement_mm }) => [basis, Math.round(max_settlement_mm)]),
    ).toEqual([
      ['fitted', 20],
      ['fitted', 70],
    ]);
    expect(warningCodes(fitSite(siteWith([last[7], ...early(20)], design)).walls[0])).toContain(
      'later-readings-unused',
    );
  });

  it('with no stage are taken at full depth with a warning, or at the stage asked for', () => {
    const site = siteWith(early(20, { stage: null }), design);
    expect(warningCodes(fitSite(site))).toEqual(['stage-assumed']);
    expect(fitSite(site, { stage: 0 }).walls[0].max_settlement_mm).toBeCloseTo(20, 2);
    expect(() => fitSite(site, { stage: 5 })).toThrow(/no stage 6/);
  });

  it('that cannot be read are named, and do not stop the rest', () => {
    const bad = [
      { settlement_mm: 'lost' },
      {},
      { settlement_mm: 1, stage: 9 },
      { settlement_mm: 1, date: '03/04/2026' },
    ].map((properties) => reading(40, 5, properties));
    const fit = fitSite(siteWith([...bad, ...early(20)], design));
    expect(fit.readings.slice(0, 4).map(({ problem }) => problem)).toEqual(
      [/"lost"/, /no settlement_mm/, /1 \("First struts"\)/, /year-month-day/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
    expect(fit.walls[0].readings).toBe(45);
    expect(JSON.parse(JSON.stringify(fit.readings))).toEqual(fit.readings);
  });

  it('take their trigger level from the larger movement, either way', () => {
    const readings = [
      { settlement_mm: 9 },
      { settlement_mm: 10 },
      { settlement_mm: -25 },
      { settlement_mm: 1, horizontal_mm: 20 },
    ].map((properties, i) => reading(10 * i, 5, properties));
    const site = { ...siteWith(readings), settlemap: { version: 1, triggers: { amber_mm: 10, red_mm: 20 } } };
    expect(fitSite(site).readings.map(({ trigger }) => trigger)).toEqual(['green', 'amber', 'red', 'red']);
    expect(fitSite(siteWith(readings)).readings[2].trigger).toBeNull();
  });

  it('have the heave added back', () => {
    const properties = { max_settlement_mm: 30, heave: true, soil_modulus_mpa: 575 };
    const heave = heaveOf(
      [
        [
          [
            [0, 0],
            [80, 0],
            [80, 68],
            [0, 68],
          ],
        ],
      ],
      properties,
      12.8,
    )!;
    const readings = survey((x, d) => ({ settlement_mm: 8 * along(x) * concave(d) - heave.at(x, -d) }));
    expect(readings.every(({ properties }) => properties.settlement_mm < 0)).toBe(true);
    expect(fitSite(siteWith(readings, properties)).walls[0].max_settlement_mm).toBeCloseTo(8, 1);
  });

  it('behind a restraint are left out', () => {
    const geometry = {
      type: 'LineString',
      coordinates: [
        [-1, -2],
        [20, -2],
      ].map(plane.unproject),
    };
    const fit = fitSite(
      siteWith([
        { type: 'Feature', geometry, properties: { kind: 'restraint' } },
        ...survey(() => ({ settlement_mm: 20 })),
      ]),
    );
    expect(fit.readings.slice(0, 5).map(({ status }) => status)).toEqual([
      'shielded',
      'shielded',
      'shielded',
      'shielded',
      'used',
    ]);
    expect(fit.walls.map(({ length_m }) => Math.round(length_m))).toEqual([60]);
  });
});
