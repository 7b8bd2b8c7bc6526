import { describe, expect, it } from 'vitest';
import { Random } from '../../sample-sites/generate/random.js';
import { setProperties } from '../../src/site/features.js';
import { allowable } from '../../src/study/allowable/allowable.js';
import { applyAllowable } from '../../src/study/allowable/apply.js';
import { limitText } from '../../src/study/allowable/limit-text.js';
import { finish } from '../../src/study/finish.js';
import { applyFit } from '../../src/study/fit/apply.js';
import { fitReadings } from '../../src/study/fit/fit.js';
import { Study } from '../../src/study/study.js';
import { uncertainty } from '../../src/study/uncertainty/uncertainty.js';
import { rectangle, sketch, type Xy } from '../support/sketch.js';
import { along, concave, noise } from './fit/survey.js';

const { at, site, line, pit, area, field } = sketch([10, 50], 0.3);
const Z = 1.6449;
const withSettings = (settings, ...features) => ({
  ...site(...features),
  settlemap: { version: 1, ...settings },
});
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const bore = (from: Xy, to: Xy, more = {}) =>
  line('tunnel', [from, to], { diameter_m: 6, axis_depth_m: 20, volume_loss_percent: 1, ...more });
const beside = (y: number, more = {}) => bore([-300, y], [400, y], more);
/** 80 × 68 m, with its south wall along y = 0. */
const box = (more = {}) => pit(rectangle(0, 0, 80, 68), { depth_m: 12.8, max_settlement_mm: 30, ...more });
const house = (x: number, y: number) => area('building', rectangle(x, y, x + 10, y + 10), { height_m: 8 });
const reading = (point: Xy, settlement_mm: number, more = {}) => ({
  type: 'Feature' as const,
  geometry: { type: 'Point' as const, coordinates: at(point) },
  properties: { kind: 'reading', settlement_mm, ...more },
});
/** Peck's trough over a long 6 m bore, 20 m deep, written out apart from the engine. */
const trough = (offset: number, loss: number, k: number) =>
  ((10 * loss * Math.PI * 9) / (Math.sqrt(2 * Math.PI) * k * 20)) *
  Math.exp(-(offset ** 2) / (2 * (k * 20) ** 2));
const OFFSETS = [-30, -24, -18, -12, -8, -4, 0, 4, 8, 12, 18, 24, 30];
const holds = ([low, high]: number[], value: number) => low <= value && value <= high;
const fitOf = (...features) => fitReadings(new Study(site(...features)));

describe('fitting a tunnel', () => {
  const rows = (measure: (y: number) => number, more = {}) =>
    [0, 60].flatMap((x) => OFFSETS.map((y) => reading([x, y], measure(y), more)));

  it.each([
    [0.3, 0.3],
    [1.6, 0.4],
    [4, 0.9],
  ])('finds a loss of %d and a width of %d, and applying it matches the readings', (loss, k) => {
    const surveyed = site(beside(0), ...rows((y) => trough(y, loss, k)));
    const fit = fitReadings(new Study(surveyed));
    expect(fit.message).toBeNull();
    expect(fit.tunnels[0].volume_loss_percent).toBeCloseTo(loss, 2);
    expect(fit.tunnels[0].trough_width_k).toBeCloseTo(k, 2);
    expect(new Set(fit.readings.map(({ status }) => status))).toEqual(new Set(['used']));
    const applied = new Study(applyFit(surveyed, fit));
    expect(applied.sample(at([30, 7]))!.settlement_mm).toBeCloseTo(trough(7, loss, k), 1);
    expect(fitReadings(applied).tunnels[0].already_fitted).toBe(true);
    expect(finish(uncertainty(applied)).tunnels[0].fitted).toBe(true);
  });

  it('gives intervals that hold the truth 95 times in 100', () => {
    const fits = Array.from({ length: 300 }, (_, seed) => {
      const error = noise(7919 * (seed + 1), 1);
      return fitOf(beside(0), ...rows((y) => trough(y, 1.6, 0.4) + error())).tunnels[0].settlement!;
    });
    for (const count of [
      fits.filter((fit) => holds(fit.volume_loss_interval_percent, 1.6)).length,
      fits.filter((fit) => holds(fit.trough_width_interval_k!, 0.4)).length,
    ]) {
      // Three standard deviations of a binomial count.
      expect(Math.abs(count - 285)).toBeLessThanOrEqual(11);
    }
  });

  it('takes each of twin bores at its own stage', () => {
    const [first, both] = [(y) => trough(y - 8, 0.6, 0.45), (y) => trough(y + 8, 0.6, 0.45)];
    const { tunnels } = fitOf(
      beside(0, { twin_spacing_m: 16 }),
      ...rows(first, { stage: 'First bore driven' }),
      ...rows((y) => first(y) + both(y), { stage: 'Both bores driven' }),
    );
    expect(tunnels[0].changes).toMatchObject({ volume_loss_percent: 0.6, trough_width_k: 0.45 });
  });

  it('keeps the width when every reading is on the centre line', () => {
    const [tunnel] = fitOf(beside(0), ...OFFSETS.map((x) => reading([x, 0], trough(0, 2, 0.5)))).tunnels;
    expect(tunnel).toMatchObject({ trough_width_k: 0.5, settlement: { trough_width_interval_k: null } });
    expect(tunnel.volume_loss_percent).toBeCloseTo(2, 3);
    expect(codes(tunnel)).toContain('tunnel-width-held');
  });

  it('finds a knocked marker, and can leave it out', () => {
    const error = noise(5, 0.3);
    const study = new Study(
      site(beside(0), ...rows((y) => trough(y, 1.6, 0.4) + error()), reading([30, 4], 45)),
    );
    expect(fitReadings(study).readings.at(-1)).toMatchObject({ outlier: true, status: 'used' });
    const fit = fitReadings(study, { dropOutliers: true });
    expect(fit.readings.at(-1)).toMatchObject({ outlier: true, status: 'excluded' });
    expect(fit.tunnels[0].volume_loss_percent).toBeCloseTo(1.6, 1);
  });

  it.each([
    ['4 or more', [reading([0, 0], 9), reading([0, 5], 8)]],
    ['too little', OFFSETS.map((x) => reading([x, 25], 1))],
    ['rising', rows((y) => -trough(y, 1, 0.5))],
    ['coordinate system', OFFSETS.map((x) => reading([x, 900], 1))],
  ])('says why it cannot: %s', (words, readings) => {
    const fit = fitOf(beside(0), ...readings);
    expect(fit.message).toContain(words);
    expect(fit.tunnels.flatMap(({ changes }) => Object.keys(changes))).toEqual([]);
  });
});

describe('a fit with several causes', () => {
  const behind = (measure: (x: number, d: number) => number, distances = [3, 7, 13, 20, 30, 40]) =>
    distances.flatMap((d) => [6, 14, 25, 40, 55, 66, 74].map((x) => reading([x, -d], measure(x, d))));
  /** Hsieh & Ou's tail runs from a tenth at two depths to nothing at four. */
  const wall = (x: number, d: number, peak: number) =>
    peak * along(x) * (d < 25.6 ? concave(d) : Math.max(0, 0.2 - d / 256));
  const DISTANCES = [3, 8, 13, 18, 32, 40];

  it.each([
    ['the tunnel', 30, 2.5],
    ['the wall', 60, 1],
    ['both', 15, 2],
  ])('blames what is out: %s', (_, peak, loss) => {
    const error = noise(11, 0.5);
    const readings = behind((x, d) => wall(x, d, peak) + trough(d - 16, loss, 0.5) + error(), DISTANCES);
    const { walls, tunnels } = fitOf(box(), beside(-16), ...readings);
    expect(Math.abs(walls[0].max_settlement_mm! - peak)).toBeLessThan(1.5);
    expect(Math.abs(tunnels[0].volume_loss_percent! - loss)).toBeLessThan(0.12);
  });

  it("widens a wall's interval by the doubt in the tunnel", () => {
    const held = Array.from({ length: 100 }, (_, seed) => {
      const error = noise(104_729 * (seed + 1), 1.5);
      const readings = behind((x, d) => wall(x, d, 45) + trough(d - 10, 2, 0.5) + error(), DISTANCES);
      return holds(fitOf(box(), beside(-10), ...readings).walls[0].settlement!.peak_interval_mm, 45);
    });
    expect(held.filter(Boolean).length).toBeGreaterThanOrEqual(88);
  });

  it('fits no tunnel to readings that a wall would explain as well', () => {
    const error = noise(3, 1);
    const readings = [36, 38, 40, 42, 44].map((x) =>
      reading([x, -7], wall(x, 7, 60) + trough(0, 1, 0.5) + error()),
    );
    const { walls, tunnels } = fitOf(box(), beside(-7), ...readings);
    expect(tunnels[0].message).toContain('cannot tell');
    const [low, high] = walls[0].settlement!.peak_interval_mm;
    expect(high - low).toBeGreaterThan(trough(0, 1, 0.5));
  });

  it('does not blame a wall for dewatering that was underestimated, and says so', () => {
    const drained = { drawdown_m: 3, bedrock_depth_m: 20 };
    const water = field(box({ ...drained, max_settlement_mm: 0 }));
    const readings = behind((x, d) => wall(x, d, 30) + 1.8 * water(x, -d)!.down, [3, 8, 13, 40, 70]);
    const fit = fitOf(box(drained), ...readings);
    expect(fit.walls[0].max_settlement_mm).toBeCloseTo(30, 0);
    expect(fit.other_causes[0].factor).toBeCloseTo(1.8, 1);
    expect(codes(fit)).toContain('cause-differs');
  });
});

describe('uncertainty', () => {
  const run = (settings, ...features) => finish(uncertainty(new Study(withSettings(settings, ...features))));
  const FIXED = { width_factor: 1, tunnel_width_factor: 1, dewatering_width_factor: 1 };

  it('gives a tunnel its own spread', () => {
    const result = run(
      { uncertainty: { ...FIXED, peak_factor: 5, tunnel_peak_factor: 1.5 } },
      house(0, -5),
      beside(0),
    );
    const { low, best, high } = result.buildings.get(0)!.max_settlement_mm;
    expect([best / low, high / best]).toEqual([expect.closeTo(1.5, 1), expect.closeTo(1.5, 1)]);
    expect(result.tunnels[0].volume_loss_percent.high).toBeCloseTo(1.5, 6);
    expect(result.inputs.map(({ key }) => key)).not.toContain('peak_factor');
  });

  it('draws causes apart, so that two chances of a half make three quarters', () => {
    const features = [
      house(35, -12),
      house(0, -305),
      box({ max_settlement_mm: trough(0, 1, 0.5) }),
      beside(-300),
    ];
    const target = { building_damage: 'any', building_settlement_mm: trough(0, 1, 0.5) };
    const { buildings, chance } = run({ target, uncertainty: FIXED }, ...features);
    const [a, b] = [0, 1].map((i) => buildings.get(i)!.chance);
    expect(Math.min(a, b)).toBeGreaterThan(0.4);
    expect(Math.abs(chance - (1 - (1 - a) * (1 - b)))).toBeLessThan(0.03);
  });

  it("leaves a wall's fitted spread off its dewatering", () => {
    const drained = box({ drawdown_m: 3, bedrock_depth_m: 20, peak_spread: 0 });
    const { best, high } = run({ uncertainty: FIXED }, house(35, -70), drained).buildings.get(
      0,
    )!.max_settlement_mm;
    expect(high / best).toBeCloseTo(2.5, 1);
  });

  it('agrees with assessing each drawn site in full', () => {
    const houses = [house(35, -13), house(35, -27), house(-14, -20)];
    const works = (peak: number, loss: number) => [
      box({ max_settlement_mm: 12 * peak }),
      beside(-16, { volume_loss_percent: loss }),
    ];
    const result = run({ uncertainty: FIXED }, ...houses, ...works(1, 1));
    const random = new Random(271_828);
    const cases = Array.from({ length: 200 }, () => {
      const [peak, loss] = [2, 1.75].map((factor) => factor ** (random.normal() / Z));
      return new Study(site(...houses, ...works(peak, loss))).assetResults().buildings;
    });
    houses.forEach((_, i) => {
      const chance = cases.filter((each) => each.get(i)!.damage_category! > 1).length / cases.length;
      const settlements = cases.map((each) => each.get(i)!.max_settlement_mm!).sort((a, b) => a - b);
      expect(Math.abs(result.buildings.get(i)!.chance - chance)).toBeLessThan(0.1);
      expect(Math.abs(result.buildings.get(i)!.max_settlement_mm.high / settlements[189] - 1)).toBeLessThan(
        0.12,
      );
    });
  });
});

describe('allowable movement', () => {
  const target = { building_damage: 'any', building_settlement_mm: 20 };
  const worst = (edited) =>
    Math.max(
      ...[...new Study(edited).assetResults().buildings.values()].map((each) => each.max_settlement_mm!),
    );

  it("gives a lone tunnel the loss that Peck's trough allows", () => {
    const atSurface = { ...house(0, -5), properties: { kind: 'building', foundation_depth_m: 0 } };
    const result = finish(allowable(new Study(withSettings({ target }, beside(0), atSurface))));
    expect(result.tunnels[0].allowable_percent).toBe(Math.floor((100 * 20) / trough(0, 1, 0.5)) / 100);
    expect(result.tunnels[0].governing).toMatchObject({ feature: 1 });
    expect(codes(result)).toEqual(['allowable-together']);
  });

  it.each([{}, { drawdown_reach_m: 300 }, { drawdown_profile: 'log', aquifer_permeability_m_s: 1e-4 }])(
    'meets the target with every limit reached, and misses it with any one raised: %j',
    (profile) => {
      const drained = box({ drawdown_m: 4, bedrock_depth_m: 20, ...profile });
      const limited = withSettings({ target }, drained, beside(-16), house(35, -18), house(35, 150));
      const result = finish(allowable(new Study(limited)));
      const applied = applyAllowable(limited, result);
      const [{ allowable_m }, { allowable_percent }] = [result.drawdowns[0], result.tunnels[0]];
      expect(worst(applied)).toBeLessThanOrEqual(20);
      expect(worst(setProperties(applied, 0, { drawdown_m: 1.05 * allowable_m! }))).toBeGreaterThan(20);
      expect(
        worst(setProperties(applied, 1, { volume_loss_percent: 1.05 * allowable_percent! })),
      ).toBeGreaterThan(20);
      // They share the building in proportion to their estimates.
      expect(allowable_m! / 4 / allowable_percent!).toBeCloseTo(1, 0);
    },
  );

  it('never shows a limit larger than it is', () => {
    expect([
      limitText(2.39, 'm', 'us'),
      limitText(6.78, 'mm', 'metric'),
      limitText(26.9, 'mm', 'us'),
      limitText(0.879, '%', 'us'),
    ]).toEqual(['7.8 ft', '6.7 mm', '1.05 in', '0.87%']);
  });

  it('finds a building that only a larger drawdown would reach', () => {
    const limited = withSettings({ target }, box({ drawdown_m: 1, bedrock_depth_m: 20 }), house(35, -130));
    const result = finish(allowable(new Study(limited)));
    expect(result.drawdowns[0].governing).toMatchObject({ feature: 1 });
    expect(worst(applyAllowable(limited, result))).toBeCloseTo(19.9, 0);
  });

  it('holds for pits that touch, and for pits whose drawdowns meet', () => {
    const drained = (x: number, drawdown_m: number) =>
      pit(rectangle(x, 0, x + 40, 30), { max_settlement_mm: 5, drawdown_m, bedrock_depth_m: 20 });
    const limited = withSettings(
      { target },
      drained(0, 6),
      drained(40, 5),
      drained(300, 1),
      house(170, 10),
      house(0, -50),
    );
    const result = finish(allowable(new Study(limited)));
    expect(result.drawdowns.map(({ feature }) => feature)).toEqual([0, 2]);
    expect(worst(applyAllowable(limited, result))).toBeLessThanOrEqual(20);
    expect(worst(applyAllowable(limited, result))).toBeGreaterThan(19.7);
  });
});
