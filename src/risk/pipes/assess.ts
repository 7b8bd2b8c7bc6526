import type { Ground } from '../../field/ground.js';
import type { Movement } from '../../field/movement.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Settings, SiteFeature } from '../../site/types.js';
import { phrase, quantity } from '../../site/wording.js';
import { unranked } from '../actions.js';
import { movementAt, nameCase, regionWarnings, STILL_MM } from '../cases.js';
import { bandOf, PIPE_RISKS, UTILISATION_BREAKS } from '../categories.js';
import type { PipeDetail, PipeResult, PipeStretch, Sampling } from '../types.js';
import { decidePipe } from './action.js';
import { readPipe, type Pipe } from './attributes.js';
import { explainPipe, profileOf, workingOf } from './explain.js';
import { CHECKS, limitsFor } from './limits.js';
import { FAINT, type Response } from './response.js';
import { solvePipes, type Span } from './solve.js';
import { partsOf, pointOn, stretchesOf } from './stretches.js';
import { tracesOf } from './trace.js';

export { pipeMarginOf } from './solve.js';

export const UNMOVED_PIPE: PipeResult = {
  status: 'out-of-reach',
  ...unranked('none', 'Beyond the ground that moves'),
  max_settlement_mm: 0,
  joint_rotation_deg: 0,
  pull_out_mm: 0,
  tensile_microstrain: 0,
  compressive_microstrain: 0,
  utilisation: 0,
  utilisation_free_joints: 0,
  risk: 'negligible',
  governing_check: null,
  length_over_limit_m: 0,
  exposed_length_m: 0,
  worst_chainage_m: null,
  worst_stage: null,
  governing_case: null,
  worst_point: null,
  material_used: null,
  joint_used: null,
  diameter_used_mm: null,
  stretches: [],
  inputs: [],
  warnings: [],
};

const NOT_ASSESSED: PipeResult = {
  ...UNMOVED_PIPE,
  max_settlement_mm: null,
  joint_rotation_deg: null,
  pull_out_mm: null,
  tensile_microstrain: null,
  compressive_microstrain: null,
  utilisation: null,
  utilisation_free_joints: null,
  risk: null,
};

const NO_LINE: Warning = {
  code: 'no-line',
  level: 'caution',
  message: 'The pipe has no line of any length. Give it one with two points or more.',
};

function exposure(length_m: number): Warning {
  const message = phrase`${quantity('exposed', length_m, 'm')} of the pipe lies within the excavation, and must be supported or diverted. Only what stays in the ground is assessed.`;
  return warning('danger', 'exposed-in-pit', message);
}

function depthWarnings({ depth_m }: Pipe, { origin }: Movement): Warning[] {
  if (depth_m >= (origin?.top_m ?? Infinity)) {
    const message = phrase`At ${quantity('depth', depth_m, 'm')} the pipe lies as deep as the tunnel, where the method does not hold. Check that the two do not meet.`;
    return [warning('danger', 'pipe-at-tunnel-depth', message)];
  }
  const pit_m = origin?.depth_m ?? Infinity;
  if (depth_m <= pit_m / 3) return [];
  const message = phrase`At ${quantity('depth', depth_m, 'm')} the pipe lies deeper than a third of the ${quantity('pit_depth', pit_m, 'm')} excavation. Movement at that depth follows our own rule, which rests on a computer model and not on measurements.`;
  return [warning('caution', 'deep-pipe', message)];
}

function lengthOf(stretches: PipeStretch[], counts: (utilisation: number | null) => boolean): number {
  return stretches.reduce(
    (sum, { from_m, to_m, utilisation }) => sum + (counts(utilisation) ? to_m - from_m : 0),
    0,
  );
}

const decided = (result: PipeResult): PipeResult => ({ ...result, ...decidePipe(result) });

function summarise(
  { geometry, properties }: SiteFeature,
  spans: readonly Span[],
  ground: Ground,
): PipeResult {
  const parts = geometry ? partsOf(geometry, ground.plane) : [];
  if (parts.length === 0)
    return {
      ...NOT_ASSESSED,
      status: 'invalid',
      ...unranked('survey', 'No usable line: not assessed'),
      warnings: [NO_LINE],
    };
  if (spans.length === 0) return UNMOVED_PIPE;
  const traces = tracesOf(spans);
  const largest = (pick: (response: Response) => Float32Array): number =>
    traces.reduce((most, trace) => Math.max(most, trace.largest(pick(trace.response))), 0);
  const utilisation = largest((response) => response.utilisation);
  const isStill = utilisation < FAINT && largest((response) => response.movement_mm) < STILL_MM;
  if (isStill && traces.length === spans.length) return UNMOVED_PIPE;

  const stretches = stretchesOf(parts, spans, ground.plane);
  const exposed_length_m = lengthOf(stretches, (share) => share === null);
  const exposed = exposed_length_m > 0 ? [exposure(exposed_length_m)] : [];
  const trace = traces.find((each) => each.largest(each.response.utilisation) === utilisation);
  if (!trace)
    return decided({ ...NOT_ASSESSED, status: 'inside-pit', exposed_length_m, stretches, warnings: exposed });

  const pipe = readPipe(properties);
  const point = trace.worst();
  const place = pointOn(parts[trace.span.piece.part], trace.chainage(point));
  const governing = trace.response.caseAt(Math.round(trace.position(point)));
  const met = trace.response.ground;
  const movement = movementAt(met.stages[governing.stage].field, place);
  const [rotation, pullOut, tension, compression] = CHECKS.map((_, i) =>
    largest(({ demands }) => demands[i]),
  );
  return decided({
    ...UNMOVED_PIPE,
    ...pipe.used,
    status: exposed_length_m > 0 ? 'exposed' : 'assessed',
    max_settlement_mm: largest((response) => response.settlement_mm),
    joint_rotation_deg: pipe.segment_m === null ? null : rotation,
    pull_out_mm: pipe.segment_m === null ? null : pullOut,
    tensile_microstrain: tension,
    compressive_microstrain: compression,
    utilisation,
    utilisation_free_joints: pipe.joint.startsWith('lead')
      ? Math.min(
          utilisation,
          largest((response) => response.freeUtilisation),
        )
      : utilisation,
    risk: PIPE_RISKS[bandOf(utilisation, UTILISATION_BREAKS)],
    governing_check: CHECKS[trace.check(point)],
    length_over_limit_m: lengthOf(stretches, (share) => share !== null && share >= 1),
    exposed_length_m,
    worst_chainage_m: trace.chainage(point),
    worst_stage: met.stages[governing.stage].name,
    governing_case: nameCase(met, governing),
    worst_point: ground.plane.unproject(place),
    stretches,
    inputs: pipe.inputs,
    warnings: [...exposed, ...pipe.warnings, ...depthWarnings(pipe, movement), ...regionWarnings([movement])],
  });
}

/**
 * A result for each feature, or for those in `only`: the worst over every stage and case. `features` should hold
 * every pipe within `pipeMarginOf` of the ground's reach, since neighbours load one another.
 */
export function assessPipes(
  features: ReadonlyMap<number, SiteFeature>,
  ground: Ground,
  limits: Settings['pipe_limits'],
  options: Sampling & { only?: ReadonlySet<number> } = {},
): Map<number, PipeResult> {
  const results = new Map<number, PipeResult>();
  for (const [index, spans] of solvePipes(features, ground, limits, options)) {
    results.set(index, summarise(features.get(index)!, spans, ground));
  }
  return results;
}

/** A pipe that is not among `features` is out of reach. */
export function describePipe(
  index: number,
  features: ReadonlyMap<number, SiteFeature>,
  ground: Ground,
  limits: Settings['pipe_limits'],
): PipeDetail {
  const feature = features.get(index);
  const spans = solvePipes(features, ground, limits, { only: new Set([index]) }).get(index) ?? [];
  const result = feature ? summarise(feature, spans, ground) : UNMOVED_PIPE;
  if (!feature || result.governing_check === null) {
    return { result, verdict: explainPipe(result, null), profile: null, steps: [] };
  }
  const pipe = readPipe(feature.properties);
  const own = limitsFor(pipe.material, pipe.joint, limits);
  const profile = profileOf(spans, own);
  return { result, verdict: explainPipe(result, profile), profile, steps: workingOf(result, pipe, own) };
}
