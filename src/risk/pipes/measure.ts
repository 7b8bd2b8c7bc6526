import { ZONE_MM } from '../../field/contours.js';
import type { Ground } from '../../field/ground.js';
import type { Movement } from '../../field/movement.js';
import { warning, type Warning } from '../../site/notes.js';
import type { SiteFeature } from '../../site/types.js';
import { phrase, quantity } from '../../site/wording.js';
import { unranked, UNRULED } from '../actions.js';
import { movementAt, nameCase, regionWarnings, STILL_MM } from '../cases.js';
import { bandOf, PIPE_RISKS, UTILISATION_BREAKS } from '../categories.js';
import { MESSAGES } from '../messages/en.js';
import type { PipeResult, PipeStretch } from '../types.js';
import { readPipe, type Pipe } from './attributes.js';
import { crossingFigures, crossingsOf, withoutBuriedLengths, type PitCrossing } from './crossings.js';
import { CHECKS } from './limits.js';
import { FAINT, type Response } from './response.js';
import type { Span } from './solve.js';
import { partsOf, pointOn, stretchesOf, type PipeLine } from './stretches.js';
import { tracesOf, type Trace } from './trace.js';

/** What the ground does to a pipe, before any rule has run. */
export interface MeasuredPipe {
  result: PipeResult;
  lines: PipeLine[];
  crossings: PitCrossing[];
  /** Wherever it is over its limit, the ground is still. */
  isOverInStillGround: boolean;
  /** The positions of the stages and moments that govern at its worst point, and on either side. */
  worstStages?: number[];
}

export const UNMOVED_PIPE: PipeResult = {
  status: 'out-of-reach',
  ...unranked('none', MESSAGES['reason.out-of-reach']),
  ...UNRULED,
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
  crossing: null,
  cover_left_m: null,
  span_m: null,
  span_microstrain: null,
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

function underFloor(cover_m: number): Warning {
  const message = phrase`The pipe passes ${quantity('cover', cover_m, 'm')} under the pit's floor. The ground there rises as it is unloaded, which is not assessed. Check too that the walls stop above the pipe.`;
  return warning('caution', 'under-floor', message);
}

function depthWarnings({ depth_m }: Pipe, { origin }: Movement): Warning[] {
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

function isOverOnlyInStillGround(trace: Trace): boolean {
  const { utilisation, movement_mm } = trace.response;
  for (let point = 0; point < trace.count; point++)
    if (trace.value(utilisation, point) >= 1 && trace.value(movement_mm, point) >= ZONE_MM) return false;
  return true;
}

export function measurePipe(
  { geometry, properties }: SiteFeature,
  solved: readonly Span[],
  ground: Ground,
): MeasuredPipe {
  const lines = geometry ? partsOf(geometry, ground.plane) : [];
  const unmoved = { result: UNMOVED_PIPE, lines, crossings: [], isOverInStillGround: false };
  if (lines.length === 0)
    return { ...unmoved, result: { ...NOT_ASSESSED, status: 'invalid', warnings: [NO_LINE] } };
  if (solved.length === 0) return unmoved;
  const traces = tracesOf(solved);
  const largest = (pick: (response: Response) => Float32Array): number =>
    traces.reduce((most, trace) => Math.max(most, trace.largest(pick(trace.response))), 0);
  const utilisation = largest((response) => response.utilisation);
  const isStill = utilisation < FAINT && largest((response) => response.movement_mm) < STILL_MM;
  const pipe = readPipe(properties);
  const crossings = crossingsOf(lines, pipe, ground);
  if (isStill && traces.length === solved.length && crossings.length === 0) return unmoved;

  const spans = withoutBuriedLengths(solved, crossings);
  const stretches = stretchesOf(lines, spans, ground.plane);
  const exposed_length_m = lengthOf(stretches, (share) => share === null);
  const crossed = crossingFigures(crossings, spans, pipe);
  // A sliver between two pits that touch lies in neither outline, and is open all the same.
  if (exposed_length_m > 0) crossed.crossing ??= 'exposed';
  const common = { ...pipe.used, ...crossed, exposed_length_m, stretches, inputs: pipe.inputs };
  const inPit = [
    ...(exposed_length_m > 0 ? [exposure(exposed_length_m)] : []),
    ...(crossed.cover_left_m === null ? [] : [underFloor(crossed.cover_left_m)]),
  ];
  const trace = traces.find((each) => each.largest(each.response.utilisation) === utilisation);
  if (!trace)
    return {
      ...unmoved,
      crossings,
      result: { ...NOT_ASSESSED, ...common, status: 'inside-pit', warnings: inPit },
    };

  const point = trace.worst();
  const place = pointOn(lines[trace.span.piece.part], trace.chainage(point));
  const governing = trace.response.caseAt(Math.round(trace.position(point)));
  const localGround = trace.response.ground;
  const movement = movementAt(localGround.stages[governing.stage].field, place);
  const [rotation, pullOut, tension, compression] = CHECKS.map((_, i) =>
    largest(({ demands }) => demands[i]),
  );
  const result: PipeResult = {
    ...UNMOVED_PIPE,
    ...common,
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
    worst_chainage_m: trace.chainage(point),
    worst_stage: localGround.stages[governing.stage].name,
    governing_case: nameCase(localGround, governing),
    worst_point: ground.plane.unproject(place),
    warnings: [...inPit, ...pipe.warnings, ...depthWarnings(pipe, movement), ...regionWarnings([movement])],
  };
  const isOverInStillGround = utilisation >= 1 && traces.every(isOverOnlyInStillGround);
  const worstStages = [-1, 0, 1].map(
    (side) => trace.response.caseAt(Math.round(trace.position(point)) + side).stage,
  );
  return { result, lines, crossings, isOverInStillGround, worstStages };
}
