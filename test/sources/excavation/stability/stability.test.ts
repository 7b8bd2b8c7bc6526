import { describe, expect, it } from 'vitest';
import { earthPressure } from '../../../../src/sources/excavation/stability/earth-pressure.js';
import { estimate, warningCodes } from '../../../support/wall-setting.js';

const stability = (properties, geometry?) =>
  estimate({ max_settlement_mm: 10, unit_weight_kn_m3: 20, ...properties }, geometry).stability;
const clay = (thickness_m, undrained_strength_kpa) => ({ thickness_m, soil: 'clay', undrained_strength_kpa });
const radians = (degrees: number) => (degrees * Math.PI) / 180;

describe('basal heave', () => {
  it('is Terzaghi’s in deep uniform clay', () => {
    expect(stability({ undrained_strength_kpa: 40, surcharge_kpa: 10 }).fs_basal_heave).toBeCloseTo(
      (5.7 * 40) / (210 - 400 / (40 / Math.SQRT2)),
      9,
    );
  });

  it('stops at hard ground, with the strengths above and below kept apart', () => {
    const soil_layers = [clay(10, 25), clay(5, 40), { thickness_m: 1, soil: 'hard' }];
    expect(stability({ soil_layers }).fs_basal_heave).toBeCloseTo((5.7 * 40) / (200 - 250 / 5), 9);
  });

  it('finds a weak layer that a deep average would hide', () => {
    expect(stability({ soil_layers: [clay(16, 25), clay(50, 200)] }).fs_basal_heave).toBeCloseTo(
      (5.7 * 25) / (200 - 250 / 6),
      9,
    );
  });

  it('is not stopped by a hard crust above the clay', () => {
    const soil_layers = [{ thickness_m: 1, soil: 'hard', undrained_strength_kpa: 40 }, clay(9, 40)];
    expect(stability({ soil_layers }).fs_basal_heave).toBeCloseTo(
      stability({ undrained_strength_kpa: 40 }).fs_basal_heave!,
      9,
    );
  });

  it('is Bjerrum & Eide’s in a narrow pit, from either wall', () => {
    expect(
      stability({ undrained_strength_kpa: 40 }, { width_m: 5, length_m: 50 }).fs_basal_heave,
    ).toBeCloseTo((5 * 1.02 * 1.4 * 40) / 200, 9);
    expect(
      stability({ undrained_strength_kpa: 40 }, { width_m: 2, length_m: 6.3, closed: true }).fs_basal_heave,
    ).toBeCloseTo((9 * 40) / 200, 9);
  });

  it('stays finite where Terzaghi’s divisor passes zero', () => {
    expect(stability({ undrained_strength_kpa: 400 }, { width_m: 11 }).fs_basal_heave).toBe(10);
  });

  it('does not apply in sand', () => {
    const properties = {
      method: 'clough',
      system_stiffness: 100,
      soil_layers: [{ thickness_m: 30, soil: 'sand' }],
    };
    expect(estimate(properties).stability.fs_basal_heave).toBeNull();
    expect(warningCodes(estimate(properties))).toContain('no-clay-below');
  });
});

describe('slip circle and push-in', () => {
  const wall = { wall_depth_m: 20, lowest_support_m: 7, wall_type: 'diaphragm' };

  it('Fb is 2 su (π/2 + α) / (γH + q) in uniform clay', () => {
    expect(stability({ ...wall, undrained_strength_kpa: 40, surcharge_kpa: 10 }).fs_slip_circle).toBeCloseTo(
      (80 * (Math.PI / 2 + Math.acos(3 / 13))) / 210,
      9,
    );
  });

  it('Fb follows a strength that grows with depth', () => {
    // su = 3z on z = 7 + 13 cos θ, from θ = −π/2 to α.
    const alpha = Math.acos(3 / 13);
    const integral = 3 * (7 * (Math.PI / 2 + alpha) + 13 * (1 + Math.sin(alpha)));
    expect(
      stability({ ...wall, strength_ratio: 0.3, unit_weight_kn_m3: 19.81, water_table_m: 0 }).fs_slip_circle,
    ).toBeCloseTo((2 * integral) / 198.1, 6);
  });

  it.each([
    ['diaphragm', 0.67],
    ['sheet-pile', 0.5],
  ])('Fp in clay behind a %s has an adhesion of %d', (wall_type, adhesion) => {
    const grip = 2 * 30 * Math.sqrt(1 + adhesion);
    const active = ((140 - grip) * 13 ** 2) / 2 + (20 * 13 ** 3) / 3;
    const passive = grip * 10 * 8 + ((20 * 10 ** 2) / 2) * (3 + 20 / 3);
    expect(
      stability({ ...wall, wall_type, undrained_strength_kpa: 30, wall_moment_knm_m: 500 }).fs_push_in,
    ).toBeCloseTo(passive / (active - 500), 9);
  });

  it('Fp in wet sand counts the water on both sides', () => {
    const active = earthPressure('active', radians(30), radians(20)) * 10.19 + 9.81;
    const passive = earthPressure('passive', radians(30), radians(10)) * 10.19 + 9.81;
    const result = stability({
      ...wall,
      water_table_m: 0,
      soil_layers: [{ thickness_m: 5, soil: 'sand', friction_angle_deg: 30 }],
    });
    expect(result.fs_push_in).toBeCloseTo(
      (passive * 50 * (3 + 20 / 3)) / (active * ((7 * 13 ** 2) / 2 + 13 ** 3 / 3)),
      9,
    );
    expect(result.fs_slip_circle).toBeNull();
  });

  it.each([20, 30, 45])(
    'earth pressure at %d° is Rankine’s on a smooth wall, and lies between his and Coulomb’s on a rough one',
    (degrees) => {
      const [phi, delta] = [radians(degrees), radians(degrees) / 2];
      const rankine = Math.tan(Math.PI / 4 + phi / 2) ** 2;
      expect(earthPressure('passive', phi, 0)).toBeCloseTo(rankine, 12);
      expect(earthPressure('active', phi, 0)).toBeCloseTo(1 / rankine, 12);
      const coulomb = (sign: number) =>
        (Math.cos(phi) / (1 + sign * Math.sqrt((Math.sin(phi + delta) * Math.sin(phi)) / Math.cos(delta)))) **
        2;
      expect(earthPressure('passive', phi, delta)).toBeGreaterThan(rankine);
      expect(earthPressure('passive', phi, delta)).toBeLessThan(coulomb(-1));
      expect(earthPressure('active', phi, delta)).toBeLessThan(1 / rankine);
      expect(earthPressure('active', phi, delta)).toBeGreaterThan(coulomb(1));
    },
  );
});

describe('warnings', () => {
  const dangers = (properties) =>
    estimate({ max_settlement_mm: 10, ...properties }).warnings.filter(({ level }) => level === 'danger');

  it('raise each factor below 1.2, whatever the method', () => {
    expect(dangers({ fs_basal_heave: 1.2 })).toEqual([]);
    expect(dangers({ fs_basal_heave: 1.199 })[0].message).toContain('is 1.19, below 1.2');
    expect(dangers({ undrained_strength_kpa: 20, wall_depth_m: 14 }).map(({ code }) => code)).toEqual([
      'low-fs-basal-heave',
      'low-fs-slip-circle',
      'low-fs-push-in',
    ]);
  });

  it('raise a pit dug below the foot of its wall, with or without soil data', () => {
    for (const soil of [{}, { undrained_strength_kpa: 200 }])
      expect(dangers({ ...soil, wall_depth_m: 9 }).map(({ code }) => code)).toEqual(['wall-too-short']);
  });

  it('name the layer at fault', () => {
    expect(() => stability({ soil_layers: [clay(4, 30), { thickness_m: 5, soil: 'clay' }] })).toThrow(
      /soil_layers, row 2: Clay needs a strength/,
    );
  });
});
