import records from '../fixtures/measured-pits.json' with { type: 'json' };
import type { Properties } from '../../src/site/types.js';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch, type Xy } from '../support/sketch.js';
import { estimate } from '../support/wall-setting.js';
import { table } from './table.js';

/** A point counts as covered up to this far above the curve, in percent of the depth. */
export const SLACK = 0.05;

function recordsOf<Row>(id: string): { credit: string; note: string; rows: Row[] } {
  const { credit, note, rows } = records.find((each) => each.id === id)!;
  return { credit, note, rows: rows as Row[] };
}

const profiles = recordsOf<[string, number, number]>('norwegian-profiles');

export const GROUPS = [
  { label: 'Strutted, no drilling', drilling: 'none', supports: ['strutted'] },
  {
    label: 'Anchors or piles drilled',
    drilling: 'piles',
    supports: ['anchored', 'strutted+drilled piles'],
  },
  { label: 'Both drilled', drilling: 'both', supports: ['anchored+drilled piles'] },
].map(({ label, drilling, supports }) => ({
  label,
  drilling,
  points: profiles.rows
    .filter(([support]) => supports.includes(support))
    .map(([, d, percent]) => [d, percent]),
}));

/** Settlement in percent of the depth, against distance in depths, behind sheet piles in soft clay. */
export function curveOf(method: string, drilling: string): (distance: number) => number {
  const { settlement_mm, trough } = estimate({
    method,
    soil: 'soft-clay',
    wall_type: 'sheet-pile',
    drilling,
  });
  return (distance) => (settlement_mm * trough.share(10 * distance)) / 100;
}

export function norwegianProfiles(): string {
  const covered = (method: string, { drilling, points }: (typeof GROUPS)[number]): number =>
    points.filter(([d, percent]) => percent <= curveOf(method, drilling)(d) + SLACK).length;
  const rows = GROUPS.map((group) => [
    group.points.length,
    covered('case-records', group),
    covered('soil-class', group),
  ]);
  const all = rows.reduce((sum, row) => sum.map((count, i) => count + row[i]));
  return `### Settlement behind Norwegian pits

${profiles.credit}. ${profiles.note}

![Measured settlement against distance in three groups of pits, with the curves of case-records and soil-class. The table gives the counts.](images/measured-ground.svg)

A point is covered when it settled no more than the curve gives, within ${SLACK}% of the depth. The other methods need
inputs that these records lack.

${table(
  ['Pits', 'Points', 'Covered by `case-records`', 'Covered by `soil-class`'],
  [...rows.map((row, i) => [GROUPS[i].label, ...row]), ['All', ...all]],
)}

**These three rows of \`case-records\` were matched to these points**, so its column is no independent check. \`soil-class\`
was not. With both anchors and piles drilled, the ground often settles more than either method gives.`;
}

const ratio = (ours: number, measured: number): string =>
  `${ours.toFixed(0)} (${(ours / measured).toFixed(2)})`;

export function nordicPits(): string {
  type Row = [string, number, number, number, number, number, number, string, number, number];
  const { credit, note, rows } = recordsOf<Row>('measured-nordic-pits');
  const methods = ['case-records', 'soil-class', 'clough', 'boone'];
  const cases = rows.map(([name, strength, depth_m, , support_spacing_m, fs, ei, support, , measured]) => {
    const inputs = {
      soil: strength < 25 ? 'very-soft-clay' : 'soft-clay',
      support_class: 'flexible',
      drilling: support.includes('anchor') ? 'anchors' : 'none',
      wall_ei_knm2_m: ei,
      support_spacing_m,
      fs_basal_heave: fs,
    };
    const ours = methods.map((method) => estimate({ ...inputs, method }, { depth_m }).settlement_mm);
    return { name, depth_m, fs, measured, ours };
  });
  const low = methods.map(
    (method, i) => `\`${method}\` ${cases.filter(({ ours, measured }) => ours[i] < measured).length}`,
  );
  return `### Four Nordic sheet-piled pits

${credit}. ${note}

No rule was matched to these, though Oslo's records may also stand behind NGI's curves. We take a long wall, and clay
under 25 kPa as very soft. Peak settlement is in mm, with ours over the measurement in brackets.

${table(
  ['Pit', 'Depth (m)', 'FS', 'Measured', ...methods.map((method) => `\`${method}\``)],
  cases.map(({ name, depth_m, fs, measured, ours }) => [
    name,
    depth_m,
    fs,
    measured,
    ...ours.map((each) => ratio(each, measured)),
  ]),
)}

The number of pits for which each is too low: ${low.join(', ')}.
No method here is an upper bound for sheet piles in soft clay. Long (2001, from its abstract) found Clough's chart too low
wherever soft ground lies at the floor, whatever the factor of safety, and \`clough\` warns of that.`;
}

const HEATHROW_M = 11;

export function otherPits(): string {
  const pits = recordsOf<[string, number | null, string, number | null, number]>('measured-other-pits');
  const shafts = recordsOf<[string, number, number | null, string, number]>('measured-shafts');
  const cases = [
    ...pits.rows.map(([name, , soil, , percent]) => ({
      name,
      percent,
      soil: soil.includes('soft') ? 'soft-clay' : 'stiff-clay',
    })),
    ...shafts.rows.map(([name, depth_m, , , mm]) => ({
      name: `${name}, shaft`,
      percent: mm / depth_m / 10,
      soil: 'stiff-clay',
    })),
  ];
  const rows = cases.map(({ name, percent, soil }) => {
    const ours = (inputs: Properties): string => {
      const share = estimate({ soil, ...inputs }).settlement_mm / 100;
      return `${share.toFixed(2)} (${(share / percent).toFixed(1)})`;
    };
    return [
      name,
      soil,
      percent.toPrecision(2),
      ours({ support_class: 'stiff' }),
      ours({ support_class: 'flexible' }),
      ours({}),
    ];
  });
  const rings = shafts.rows.map(([name, depth_m, diameter, , mm]) => {
    const shaft = { diameter_m: diameter ?? HEATHROW_M, isRound: true };
    const { settlement_mm } = estimate({ method: 'round-shaft' }, { depth_m, shaft });
    return [name, depth_m, shaft.diameter_m, mm, ratio(settlement_mm, mm)];
  });
  return `### Other pits and shafts

Pits: ${pits.credit}. ${pits.note}

Shafts: ${shafts.credit}. ${shafts.note}

No rule was matched to these. The soil class is our assumption, and both classes of support are shown. Peak settlement is
in percent of the depth, with ours over the measurement in brackets.

${table(['Site', 'Taken as', 'Measured', '`case-records`, stiff', '`case-records`, flexible', '`soil-class`'], rows)}

The stiff row misses Dana Farber by half, as drilling counts only in soft clay. Rokin and Vijzelgracht were only about half
dug when they had settled by the 0.45% that is scored here, so the rows may fit their full depth less well.

These methods overstate a shaft many times, as they do not count ring action. \`round-shaft\` does. Its rule is for
stiff clay in London, and Heathrow may be among its records. It gives the two deep shafts with diaphragm walls as much as the stiff row does. Our records give no diameter for Heathrow, and we assume ${HEATHROW_M} m.

${table(['Shaft', 'Depth (m)', 'Diameter (m)', 'Measured (mm)', '`round-shaft` (mm)'], rings)}`;
}

export function trenchTrial(): string {
  const { site, pit, line } = sketch();
  const main = { material: 'cast-iron', diameter_mm: 100, depth_m: 0.8 };
  const along: Xy[] = [
    [-60, -2.25],
    [80, -2.25],
  ];
  const rows = ['stiff', 'flexible'].map((support_class) => {
    const inputs = { depth_m: 5.2, max_settlement_mm: undefined, soil: 'stiff-clay', support_class };
    const trench = pit(rectangle(0, 0, 20, 1.3), inputs);
    const study = new Study(site(trench));
    const { settlement_mm, north_mm } = study.sample(sketch().at([10, -2.25]), undefined, main.depth_m)!;
    const { profile } = new Study(site(trench, line('pipe', along, main))).pipe(1);
    const [tension, compression] = ['tension', 'compression'].map(
      (name) => profile!.checks.find(({ check }) => check === name)!.demand,
    );
    // Tension and compression are the bending, plus and less the stretch.
    const bending = Math.max(
      ...tension.map((each, i) => (each && compression[i] ? (each + compression[i]) / 2 : 0)),
    );
    return [
      `\`case-records\`, ${support_class}`,
      ...[settlement_mm, north_mm, bending].map((each) => each.toFixed(0)),
    ];
  });
  return `### An iron main beside a trench

Ryley, McCaul & Symons 1985, from two abstracts that we take as one trial. The trench was 5.2 m deep, 20 m long and 1.3 m wide, in
boulder clay. A 100 mm iron main ran 2.25 m from it, under 0.75 m of cover. We take the clay as stiff. No rule was matched to this case.

${table(['', 'Settlement (mm)', 'Sideways (mm)', 'Bending strain (µε)'], [['Measured', 'about 10', 'about 10', 70], ...rows])}`;
}

export function horizontalRecords(): string {
  const ours = (support_class: string): string =>
    (estimate({ soil: 'stiff-clay', support_class }).horizontal_mm / 100).toFixed(2);
  return `### Horizontal movement in stiff clay

Clough & O'Rourke 1990, through UFC 3-220-20. Their records average 0.2% of the depth. Figures are in percent of the depth.

${table(
  ['Wall', 'Their upper bound', '`case-records`'],
  [
    ['Stiff', 0.3, ours('stiff')],
    ['Flexible', 0.8, ours('flexible')],
  ],
)}

Ours are half their bounds, so they are no upper limit.`;
}
