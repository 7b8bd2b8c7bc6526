import type { Step } from '../../site/notes.js';
import { phrase, quantity, worded } from '../../site/wording.js';
import { PIPE_CHECK_NAMES } from '../categories.js';
import type { PipeDetail, PipeResult } from '../types.js';
import type { Pipe } from './attributes.js';
import { CHECKS, SMALLEST_LIMITS, type Limit } from './limits.js';
import { SHORTEST_BENDING_M } from './section.js';
import { BACKFILL, grippedDiameter, pipeFriction } from './slip.js';
import type { Span } from './solve.js';
import { Trace } from './trace.js';

export type PipeProfile = NonNullable<PipeDetail['profile']>;
type Limits = readonly (Limit | null)[];

export const UNITS = ['°', 'mm', 'µε', 'µε'] as const;

export function demandsOf(result: PipeResult): (number | null)[] {
  return [
    result.joint_rotation_deg,
    result.pull_out_mm,
    result.tensile_microstrain,
    result.compressive_microstrain,
  ];
}

/** The solved and exposed lengths. A pipe's far reaches, where nothing happens, are left off. */
export function profileOf(spans: readonly Span[], limits: Limits): PipeProfile {
  const chainage_m: number[] = [];
  const settlement_mm: number[] = [];
  const demands = CHECKS.map((): number[] => []);
  for (const span of spans) {
    const { response } = span;
    if (!response) {
      chainage_m.push(span.from_m, span.to_m);
      for (const values of [settlement_mm, ...demands]) values.push(NaN, NaN);
      continue;
    }
    const trace = new Trace(span, response);
    for (let point = 0; point < trace.count; point++) {
      chainage_m.push(trace.chainage(point));
      settlement_mm.push(trace.value(response.settlement_mm, point));
      demands.forEach((values, i) => values.push(trace.value(response.demands[i], point)));
    }
  }
  const checks = limits.flatMap((limit, i) =>
    limit ? [{ check: CHECKS[i], unit: UNITS[i], demand: demands[i], limit: limit.value }] : [],
  );
  return { chainage_m, settlement_mm, checks };
}

const EQUATIONS = [
  'second difference over one segment, vertical and sideways combined',
  'stretch of the ground over one segment',
  'radius × curvature + axial strain, as a beam on springs',
  'radius × curvature − axial strain, as a beam on springs',
];

export function workingOf(result: PipeResult, pipe: Pipe, limits: Limits): Step[] {
  const { section, joint } = pipe;
  const ours = { source: 'Settlemap', mark: 'ours' } as const;
  const demands = demandsOf(result);
  const checks = limits.flatMap((limit, i): Step[] => {
    if (!limit) return [];
    const name = PIPE_CHECK_NAMES[CHECKS[i]];
    const { value, row, edited } = limit;
    const unit = UNITS[i];
    const floor =
      value < SMALLEST_LIMITS[i] ? phrase`; taken as ${quantity('floor', SMALLEST_LIMITS[i], unit)}` : '';
    const source = edited
      ? { source: "The site's own limits", mark: ours.mark }
      : { source: row.reasoning, mark: row.mark };
    return [
      { label: `Largest ${name}`, value: demands[i] ?? 0, unit, equation: EQUATIONS[i], ...ours },
      {
        label: `Limit on ${name}`,
        value,
        unit,
        ...worded({ equation: phrase`${row.label}${floor}` }),
        ...source,
      },
    ];
  });
  return [
    {
      label: 'Length over which it evens out bending',
      value: section.bending_m,
      unit: 'm',
      ...worded({
        equation: phrase`(4EI/k)^¼, at least ${quantity('shortest', SHORTEST_BENDING_M, 'm')}; k = 1.3 (Es D⁴/EI)^(1/12) Es/(1 − ν²)`,
      }),
      source: 'Vesic, doubled for a buried pipe',
      mark: 'unchecked',
    },
    {
      label: 'Length over which it evens out stretching',
      value: section.axial_m,
      unit: 'm',
      equation: `√(EA/kₐ), kₐ = 2πG/4${joint === 'rubber-gasket' ? '; each segment slides in its gaskets' : ''}`,
      ...ours,
    },
    {
      label: 'Friction on its surface at which the soil slips',
      value: pipeFriction(pipe) / (Math.PI * grippedDiameter(pipe)),
      unit: 'kPa',
      ...worded({
        equation: phrase`z γ (1 + K₀)/2 · tan(f φ), γ = ${quantity('weight', BACKFILL.weight_kn_m3, 'kN/m³')}, φ = ${BACKFILL.friction_deg}°`,
      }),
      source: 'American Lifelines Alliance, 2001',
      mark: 'second-hand',
    },
    ...checks,
    ...(result.span_microstrain === null
      ? []
      : [
          {
            label: 'Bending where it is undermined',
            value: result.span_microstrain,
            unit: 'µε' as const,
            equation: 'w L² r/8EI, full of water and simply supported',
            ...ours,
          },
        ]),
    {
      label: 'Utilisation',
      value: 100 * (result.utilisation ?? 0),
      unit: '%',
      equation: 'largest demand / limit',
      ...ours,
    },
  ];
}
