import type { Step } from '../../site/notes.js';
import { formatNumber } from '../../site/units.js';
import { phrase, quantity, worded, type Quantity } from '../../site/wording.js';
import type { Action } from '../actions.js';
import { PIPE_CHECK_NAMES } from '../categories.js';
import type { PipeCheck, PipeDetail, PipeResult, Verdict } from '../types.js';
import type { Pipe } from './attributes.js';
import { CHECKS, SMALLEST_LIMITS, type Limit } from './limits.js';
import { SHORTEST_BENDING_M } from './section.js';
import { BACKFILL, grippedDiameter, pipeFriction } from './slip.js';
import type { Span } from './solve.js';
import { Trace } from './trace.js';

type PipeProfile = NonNullable<PipeDetail['profile']>;
type Limits = readonly (Limit | null)[];

const UNITS = ['°', 'mm', 'µε', 'µε'] as const;
const HARM: Record<PipeCheck, string> = {
  rotation: 'joints could leak',
  'pull-out': 'joints could open and leak',
  tension: 'the pipe could crack',
  compression: 'the pipe could crush or buckle',
};
const NEXT_STEPS: Record<Action, string> = {
  none: 'This screening calls for no further study.',
  survey: 'Confirm its material, joints and condition with its owner, and check these limits against theirs.',
  monitor: 'Confirm its material and joints with its owner, and monitor it during the work.',
  engineer:
    'Confirm its material and joints with its owner. Then reduce the movement, or protect or replace the stretch over the limit.',
};
const TELL_OWNER = 'It needs no action on these limits. Its owner may have stricter ones.';
const SUPPORT = 'Agree with its owner how to support or divert the length in the pit.';

function demandsOf(result: PipeResult): (number | null)[] {
  return [
    result.joint_rotation_deg,
    result.pull_out_mm,
    result.tensile_microstrain,
    result.compressive_microstrain,
  ];
}

function withoutFigures({ status }: PipeResult): Verdict {
  if (status === 'invalid') {
    return {
      expect: 'Not assessed.',
      why: 'The pipe has no line of any length.',
      next: 'Draw or import it as a line.',
    };
  }
  if (status === 'inside-pit') {
    return {
      expect: 'The pipe will be exposed.',
      why: 'All of it lies within the excavation.',
      next: SUPPORT,
    };
  }
  return {
    expect: 'The works should not harm it.',
    why: 'The pipe lies beyond the ground that moves.',
    next: NEXT_STEPS.none,
  };
}

/** Horizontal movement can govern where little settles, which surprises a reader unless it is said. */
function causeOf({ governing_check: check, worst_chainage_m }: PipeResult, profile: PipeProfile): string {
  const point = profile.chainage_m.indexOf(worst_chainage_m ?? NaN);
  const lacks = (other: PipeCheck): boolean =>
    profile.checks.find((each) => each.check === other)?.demand[point] === 0;
  if (check === 'pull-out' || (check === 'tension' && lacks('compression'))) {
    return ', where the ground stretches as it slides towards the works';
  }
  return check === 'compression' && lacks('tension') ? ', where the ground is squeezed along it' : '';
}

function freeJoints({ utilisation, utilisation_free_joints: free }: PipeResult): string {
  if (free === null || utilisation === null || utilisation < 1 || free > 0.99 * utilisation) return '';
  const outcome =
    free < 1
      ? `stays within its limits, at ${formatNumber(Math.floor(100 * free), 0)}%`
      : 'is still over its limit';
  return ` That takes its lead joints as locked. If they are free to pull out, it ${outcome}.`;
}

export function explainPipe(result: PipeResult, profile: PipeProfile | null): Verdict {
  const { governing_check: check, risk, utilisation, exposed_length_m } = result;
  if (!profile || check === null || risk === null || utilisation === null) return withoutFigures(result);
  const i = CHECKS.indexOf(check);
  const metres = (name: string, length: number | null): Quantity => quantity(name, length ?? 0, 'm');
  const demand = quantity('demand', demandsOf(result)[i] ?? 0, UNITS[i]);
  const limit = quantity('limit', profile.checks.find((each) => each.check === check)?.limit ?? 0, UNITS[i]);
  const share = utilisation < 0.01 ? 'under 1%' : `${formatNumber(Math.floor(100 * utilisation), 0)}%`;
  const expect =
    risk === 'over-limit'
      ? phrase`${metres('over_limit', result.length_over_limit_m)} of the pipe is over its limit, so ${HARM[check]}.`
      : `The pipe in the ground stays ${risk === 'near-limit' ? 'just ' : ''}within its limits, using ${share} of the tightest.`;
  const why = phrase`The ${PIPE_CHECK_NAMES[check]} reaches ${demand} against a limit of ${limit}, ${metres('chainage', result.worst_chainage_m)} from its start${causeOf(result, profile)}. It settles by up to ${quantity('settlement', result.max_settlement_mm ?? 0, 'mm')}.${freeJoints(result)}`;
  if (exposed_length_m === 0)
    return worded({
      expect,
      why,
      next: risk === 'low' && result.action === 'none' ? TELL_OWNER : NEXT_STEPS[result.action],
    });
  return worded({
    expect: phrase`${metres('exposed', exposed_length_m)} of the pipe will be exposed in the pit. ${expect}`,
    why,
    next: risk === 'over-limit' ? `${SUPPORT} ${NEXT_STEPS.engineer}` : SUPPORT,
  });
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
    {
      label: 'Utilisation',
      value: 100 * (result.utilisation ?? 0),
      unit: '%',
      equation: 'largest demand / limit',
      ...ours,
    },
  ];
}
