import { alongWall, steepestSlope } from '../../src/sources/excavation/along-wall.js';
import { heaveOf } from '../../src/sources/excavation/heave/heave.js';
import type { Polygon } from '../../src/geo/shapes.js';
import reference from '../fixtures/reference-values.json' with { type: 'json' };
import { estimate, stepValue, troughArea } from '../support/wall-setting.js';
import { otherCauses } from './other-causes.js';
import { miss, table } from './table.js';

/** An 18 m wide trench whose north side runs along y = 0. */
export function trench(length_m: number): Polygon[] {
  const half = length_m / 2;
  return [
    [
      [
        [-half, -18],
        [half, -18],
        [half, 0],
        [-half, 0],
      ],
    ],
  ];
}

function inflection(): string {
  const rows = [
    [10.1, 4.4],
    [12.8, 3.8],
  ].map(([depth, printed]) => [depth, printed, alongWall(79, depth).inflection_m.toFixed(2)]);
  const log = Math.log(12.8 / 80);
  const slope = (halfSpan: number): number => 2.8 / (80 * halfSpan * Math.sqrt(Math.PI));
  const ours = steepestSlope(alongWall(80, 12.8));
  return `### Inflection distance along a wall

Roboski & Finno, Table 2: Lurie's south wall. The paper does not give that wall's length. We inferred 79 m from these
same two figures, so only one of them is a check.

${table(['Depth (m)', 'Printed A (m)', 'Ours (m)'], rows)}

We follow their Eqs. 7 and 9, and not the misprinted Eqs. 10 and 11. On an 80 m wall, 12.8 m deep, the steepest slope
of Eq. 10 as printed differs from ours by ${miss(slope(0.5 - (0.015 + 0.035 * log)), ours)}, and Eq. 11 as printed by ${miss(slope(0.5 * (0.97 + 0.069 * log)), ours)}.`;
}

function planeStrain(): string {
  const psr = (
    slenderness: number,
    aspect: number,
    system_stiffness: number,
    fs_basal_heave: number,
  ): number =>
    estimate(
      { wall_deflection_mm: 1, system_stiffness, fs_basal_heave },
      { length_m: 10 * slenderness, width_m: (10 * slenderness) / aspect },
    ).psr!;
  const rows = [0.5, 1, 2, 4, 6, 8].map((ratio) => [
    ratio,
    ...[
      1 - Math.exp(-0.5 * ratio) - 0.0375,
      psr(ratio, 0.25, 5000, 1.8),
      psr(ratio, 0.25, 30, 0.8),
      1 - Math.exp(-ratio) + 0.15,
      psr(ratio, 4, 32, 1.8),
    ].map((value) => value.toFixed(3)),
  ]);
  const worst = Math.max(
    ...reference.plane_strain_ratio.cases.map(
      ({ psr: expected, system_stiffness, fs_basal_heave, ...geometry }) =>
        Math.abs(
          estimate({ wall_deflection_mm: 1, system_stiffness, fs_basal_heave }, geometry).psr! - expected,
        ),
    ),
  );
  return `### Plane strain ratio

Finno, Blackburn & Roboski define the bounds of their Fig. 10 in words. The lower has kC = 0.5 and L/B = 0.25, which
they say suits both a very stiff wall (S = 5000, FS = 1.8) and unstable ground (S = 30, FS = 0.8). The upper has kC = 1
and L/B = 4. We depart from the curves on purpose in two ways: our ratio never passes 1, and it eases to 1 between L/H = 5 and 6.

${table(['L/H', 'Lower bound', 'Ours, stiff wall', 'Ours, unstable ground', 'Upper bound', 'Ours, S = 32'], rows)}

Over the ${reference.plane_strain_ratio.cases.length} cases in test/fixtures/reference-values.json, the largest difference is ${worst.toFixed(6)}.`;
}

function stiffness(): string {
  const walls: [string, number, object][] = [
    [
      'TNEC: 0.9 m diaphragm, 5 levels in 19.7 m',
      1343,
      { wall_type: 'diaphragm', wall_thickness_m: 0.9, support_spacing_m: 19.7 / 6 },
    ],
    [
      'Chicago-State: 0.9 m secant piles, 3 levels in 12.2 m',
      2125,
      { wall_type: 'secant', wall_thickness_m: 0.9, support_spacing_m: 12.2 / 4 },
    ],
  ];
  const rows = walls.map(([name, printed, wall]) => {
    const ours = estimate({ soil: 'sand', ...wall }).system_stiffness!;
    return [name, printed, ours.toFixed(0), miss(ours, printed)];
  });
  const deflection = (system_stiffness: number): number =>
    estimate({ system_stiffness, fs_basal_heave: 1.4 }).settlement_mm;
  return `### System stiffness from the wall's type and size

Roboski & Finno, Table 4. We take the supports as evenly spaced. The secant wall is a clear miss: we count only the
reinforced piles, and the paper does not say how it found its figure. The miss is on the safe side, and changes the
\`clough\` settlement by ${miss(deflection(Number(rows[1][2])), deflection(2125))}.

${table(['Wall', 'Printed S', 'Ours', 'Difference'], rows)}`;
}

function heave(): string {
  const ground = { heave: true, unit_weight_kn_m3: 19.6 };
  const moduli = (
    [
      ['Expo', 332, 575],
      ['MLK', 375, 733],
      ['Vernon', 363, 685],
    ] as const
  ).map(([name, velocity, printed]) => {
    const ours = stepValue(
      heaveOf(trench(100), { ...ground, shear_wave_velocity_m_s: velocity }, 20)!,
      'Small-strain soil stiffness',
    );
    return [name, velocity, printed, ours.toFixed(0), miss(ours, printed, 1)];
  });
  const [long, short] = [2000, 180].map((length) =>
    heaveOf(trench(length), { ...ground, soil_modulus_mpa: 575 }, 20)!,
  );
  const strip = reference.strip_heave.cases.map(({ d, heave_mm }) => [
    d,
    heave_mm.toFixed(2),
    long.at(0, d).toFixed(2),
    short.at(0, d).toFixed(2),
  ]);
  return `### Soil modulus and heave

Beaino et al. give each K Line station's modulus from its shear wave velocity.

${table(['Station', 'Vs (m/s)', 'Printed E (MPa)', 'Ours', 'Difference'], moduli)}

Their Eqs. 1-5 are for an endless strip, and we integrate over the real outline. The strip's figures below were computed
apart from the engine, for a cut 18 m wide and 20 m deep with E = 575 MPa. A box of real length heaves a little less.

${table(['Distance (m)', 'Strip (mm)', 'Ours, 2 km trench', 'Ours, 180 m box'], strip)}

They also note that their parabola has fallen to about 11% at two depths from the wall. Ours is at
${(100 * estimate({ max_settlement_mm: 1, trough: 'parabolic' }).trough.share(20)).toFixed(1)}%.`;
}

function boone(): string {
  const rows = [32, 320, 3200].map((system_stiffness) => {
    const wall = { system_stiffness, fs_basal_heave: 1.6 };
    const [clough, removed, struts] = [
      { method: 'clough' },
      { method: 'boone' },
      { method: 'boone', supports: 'struts' },
    ].map((more) => estimate({ ...wall, ...more }));
    return [
      system_stiffness,
      stepValue(clough, 'Deflection as a share of depth').toFixed(2),
      stepValue(removed, 'Base deflection as a share of depth').toFixed(2),
      (troughArea(removed) / stepValue(removed, 'Settlement area')).toFixed(4),
      ...[removed, struts].map(({ settlement_mm, wall_deflection_mm }) =>
        (settlement_mm / wall_deflection_mm!).toFixed(2),
      ),
    ];
  });
  return `### Boone & Westland, reconstructed

The paper has no worked example, so nothing here checks the reconstruction against it. The table shows how our base
curve sits beside Clough's (FS = 1.6, default soil), and that the trough keeps the area that went in. The last column is
a weakness: with supports left in place, the printed area ratios give far more settlement than the usual 0.5 to 1 of
the deflection, and the engine warns of it.

${table(['S', 'Clough δ/H (%)', 'Boone δ*/H (%)', 'Area out over area in', 'Settlement over deflection, supports removed', 'The same, struts in place'], rows)}`;
}

export function agreementWithEquations(): string {
  return [
    '## Agreement with the equations',
    inflection(),
    planeStrain(),
    stiffness(),
    heave(),
    boone(),
    otherCauses(),
  ].join('\n\n');
}
