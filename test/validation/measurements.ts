import { alongWall, shareAt } from '../../src/sources/excavation/along-wall.js';
import { heaveOf } from '../../src/sources/excavation/heave/heave.js';
import { estimate } from '../support/wall-setting.js';
import { trench } from './equations.js';
import { horizontalRecords, nordicPits, norwegianProfiles, otherPits, trenchTrial } from './pit-records.js';
import { school } from './school.js';
import { miss, table } from './table.js';
import { tunnelRecords } from './tunnel-records.js';

/** Wu, Ou & Tung, Table 2: name, order of building, deflection in cm, length and depth in m. */
const TAIPEI_CASES = [
  ['A', 'bottom-up', 6.67, 62, 21.7],
  ['B', 'bottom-up', 7.96, 91, 16.2],
  ['C', 'top-down', 10.5, 82, 17.35],
  ['D', 'top-down', 5.4, 54, 13.6],
  ['E', 'bottom-up', 5.25, 84, 17.1],
  ['F', 'bottom-up', 4.4, 53.5, 12.5],
  ['G', 'bottom-up', 1.67, 96, 10],
  ['H', 'bottom-up', 4.52, 54, 12.6],
  ['I', 'top-down', 7.4, 80, 13.2],
  ['J', 'bottom-up', 4.47, 53, 11.4],
] as const;

const cornerShare = (length_m: number, depth_m: number): number => shareAt(alongWall(length_m, depth_m), 0);

function corners(): string {
  const sites = [
    ['TNEC, Taipei', 107.2, 19.7, 0.38],
    ['Chicago-State', 47.3, 12.2, 0.45],
    ['Tokyo', 30, 28, 0.6],
  ] as const;
  const rows = sites.map(([name, length, depth, measured]) => [
    name,
    length,
    depth,
    measured.toFixed(2),
    cornerShare(length, depth).toFixed(2),
    miss(cornerShare(length, depth), measured),
  ]);
  const taipei = TAIPEI_CASES.map(([, , , length, depth]) => cornerShare(length, depth));
  return `### Settlement at a corner, over that at mid-wall

Roboski & Finno, Table 4. The curve is low at all three sites, so it understates the settlement at a corner and
overstates the difference along the wall.

${table(['Site', 'Length (m)', 'Depth (m)', 'Measured', 'Ours', 'Difference'], rows)}

Wu, Ou & Tung measured 0.2 to 0.6 in Taipei. For the long walls of their ten cases we get ${Math.min(...taipei).toFixed(2)} to ${Math.max(...taipei).toFixed(2)}.`;
}

function taipei(): string {
  const cases = TAIPEI_CASES.map(([name, construction, measured_cm, length_m, depth_m]) => ({
    name,
    construction,
    depth_m,
    measured: 10 * measured_cm,
    percent: measured_cm / depth_m,
    ours: estimate({ construction }, { length_m, depth_m }).wall_deflection_mm!,
  }));
  const rows = cases.map(({ name, construction, depth_m, measured, percent, ours }) => [
    name,
    construction,
    depth_m,
    measured.toFixed(1),
    percent.toFixed(2),
    ours.toFixed(1),
    miss(ours, measured),
  ]);
  const ratios = cases.map(({ ours, measured }) => ours / measured);
  return `### Wall deflection in ten Taipei excavations

Wu, Ou & Tung, Table 2, against the \`taipei\` method's defaults. The table heads its deflections mm, but only
centimetres agree with the paper's own 0.2-0.5% of the depth, so we read them as such.

${table(['Case', 'Built', 'Depth (m)', 'Measured (mm)', 'Of depth (%)', 'Ours (mm)', 'Difference'], rows)}

${cases.filter(({ percent }) => percent >= 0.2 && percent <= 0.5).length} of the 10 lie in the paper's band. Our defaults were chosen from these cases to be cautious: they give from
${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)} times the measurement, and are too low for ${ratios.filter((ratio) => ratio < 1).length} of the 10.`;
}

function kLine(): string {
  const geometry = { depth_m: 20, length_m: 180, width_m: 18 };
  const stiff = estimate({
    soil: 'sand',
    wall_type: 'soil-mix',
    wall_thickness_m: 0.76,
    support_spacing_m: 4,
  }).system_stiffness!;
  const stations = [
    ['Expo', 575, stiff, -9.1],
    ['MLK', 733, stiff, -10.7],
    ['Vernon', 685, stiff / 5, 11.9],
  ] as const;
  const rows = stations.map(([name, soil_modulus_mpa, system_stiffness, measured]) => {
    const properties = { method: 'beaino', unit_weight_kn_m3: 19.6, soil_modulus_mpa, system_stiffness };
    const { settlement_mm, trough } = estimate(properties, geometry);
    const heave = heaveOf(trench(geometry.length_m), properties, geometry.depth_m)!;
    const net = Array.from(
      { length: 121 },
      (_, i) => settlement_mm * trough.share(i / 2) - heave.at(0, i / 2),
    );
    const largest = measured < 0 ? Math.min(...net) : Math.max(...net);
    return [
      name,
      system_stiffness.toFixed(0),
      ...[measured, settlement_mm, -heave.at(0, 0), largest].map((value) =>
        value.toFixed(1).replace('-', '−'),
      ),
      miss(largest, measured),
    ];
  });
  return `### Heave and settlement at three K Line stations

Beaino et al. give no depths, widths or stiffnesses, so this is a check of sign and order of size only. We assume a box
180 m by 18 m and 20 m deep. The stiffness is that of our 0.76 m soil-mix wall with supports every 4 m, and a fifth of it
at Vernon, as the paper states. Settlement is positive and heave negative, in mm.

${table(['Station', 'S', 'Measured peak', 'Our settlement alone', 'Our heave alone', 'Our net peak', 'Difference'], rows)}

The paper found that Vernon followed the settlement curve with no heave. That is why buildings and pipes take the worse of
with and without it.`;
}

export function agreementWithGround(): string {
  const unchecked = `### Not checked against any measurement

The peaks of \`bowles\`; troughs in sand and stiff clay, and behind a stiff wall in soft clay; the shape of horizontal movement; the
effect of nearby buildings; the field around corners, notches, curves and thin strips, along a wall and at depth; settlement from dewatering and
from wall installation; and a tunnel's trough width, its face and its movement at depth. The stability factors are tested
against closed-form cases only, and the [fit](fitting.md) against generated readings only.`;
  return [
    '## Agreement with measured ground',
    norwegianProfiles(),
    nordicPits(),
    otherPits(),
    horizontalRecords(),
    trenchTrial(),
    corners(),
    taipei(),
    kLine(),
    school(),
    tunnelRecords(),
    unchecked,
  ].join('\n\n');
}
