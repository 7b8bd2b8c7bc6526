import type { Ground } from '../../field/ground.js';
import { remember } from '../../site/memo.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Settings, SiteFeature } from '../../site/types.js';
import { quantity } from '../../site/wording.js';
import { unranked } from '../actions.js';
import { reasonOf } from '../messages/reason.js';
import { say, sayPlain } from '../messages/say.js';
import { Plan, standingOf } from '../nearness.js';
import { DEFAULT_JURISDICTION, dugPitsOf, type Jurisdiction } from '../rules/jurisdiction.js';
import type { PipeDetail, PipeResult, Sampling } from '../types.js';
import { readPipe, type Pipe } from './attributes.js';
import { checkPipe } from './checks.js';
import { checkName, explainPipe } from './explain.js';
import { limitsFor } from './limits.js';
import { measurePipe, UNMOVED_PIPE, type MeasuredPipe } from './measure.js';
import { solvePipes } from './solve.js';
import type { PipeLine } from './stretches.js';
import { decidingPits, spotBeside } from './wedge.js';
import { profileOf, workingOf } from './working.js';

export { UNMOVED_PIPE };
export { pipeMarginOf } from './solve.js';

const planOf = remember<PipeLine[], void, Plan>(
  (lines) => new Plan(lines.flatMap(({ points }) => points.slice(1).map((to, i) => [[points[i], to]]))),
);

/** What the default rules that hold say of the pipe's depth. */
function depthWarnings(held: readonly string[], { depth_m }: Pipe): Warning[] {
  const depth = quantity('depth', depth_m, 'm');
  const byWall = held.includes('wall-clash')
    ? [warning('danger', 'pipe-cut-by-wall', say('warning.wall-clash', { depth }))]
    : [];
  if (held.includes('pipe-clash'))
    return [warning('danger', 'pipe-at-tunnel-depth', say('warning.pipe-clash', { depth })), ...byWall];
  return held.includes('below-crown')
    ? [...byWall, warning('caution', 'pipe-beside-tunnel', say('warning.below-crown', { depth }))]
    : byWall;
}

/** The default rules that turn on where the pipe lies beside a dig, and not on its strains. */
const BESIDE_DIG = ['side-exposed', 'in-wedge-brittle', 'in-wedge', 'wedge-depth-unknown'];

/** A pipe that lies open in the dig is told of that, which says more. */
function besideWarnings(held: readonly string[], { exposed_length_m }: PipeResult): Warning[] {
  if (exposed_length_m > 0) return [];
  return [
    held.includes('side-exposed') && warning('danger', 'pipe-side-exposed', say('warning.side-exposed')),
    held.includes('in-wedge') && warning('caution', 'pipe-in-wedge', say('warning.in-wedge')),
  ].filter((each) => each !== false);
}

/** Checks give findings, the rules turn those into an action, and the words come last. */
function judged(
  feature: SiteFeature,
  measured: MeasuredPipe,
  ground: Ground,
  jurisdiction: Jurisdiction,
): PipeResult {
  const { result, lines } = measured;
  const { rulebook } = jurisdiction;
  const isUnmoved = result.status === 'out-of-reach';
  const mayBeRuled = (): boolean =>
    (rulebook.added.some(({ kind }) => kind === 'pipe') ||
      dugPitsOf(ground).some(({ repose_deg }) => repose_deg)) &&
    jurisdiction.reaches(planOf(lines).box, 'pipe', ground);
  if (isUnmoved && !mayBeRuled()) return result;

  const [pipe, plan] = [readPipe(feature.properties), planOf(lines)];
  const bores = plan.bores(ground);
  const findings = checkPipe({ ...measured, pipe, plan, bores, ground, jurisdiction });
  const judgement = rulebook.judge('pipe', findings);
  const { action, decider, held } = judgement;
  if (isUnmoved && !decider) return result;
  const dig = measured.crossings[0]?.pit.properties.kind === 'trench' ? 'trench' : 'pit';
  const reason = decider
    ? reasonOf(decider, { check: checkName(result.governing_check), dig })
    : sayPlain(result.crossing ? 'reason.below-floor' : 'reason.within-limits', { dig });
  return {
    ...result,
    ...unranked(action, reason),
    ...standingOf(findings, bores, judgement),
    // Its mark goes where the reason for it is.
    ...(decider &&
      BESIDE_DIG.includes(decider.rule.id) && {
        worst_point: spotBeside(lines, decidingPits(decider, findings, ground), ground.plane),
      }),
    warnings: [...depthWarnings(held, pipe), ...besideWarnings(held, result), ...result.warnings],
  };
}

/**
 * A result for each feature, or for those in `only`: the worst over every stage and case. `features` should hold
 * every pipe within `pipeMarginOf` of the ground's reach, since neighbours load one another.
 */
export function assessPipes(
  features: ReadonlyMap<number, SiteFeature>,
  ground: Ground,
  limits: Settings['pipe_limits'],
  options: Sampling & { only?: ReadonlySet<number>; jurisdiction?: Jurisdiction } = {},
): Map<number, PipeResult> {
  const results = new Map<number, PipeResult>();
  for (const [index, spans] of solvePipes(features, ground, limits, options)) {
    const feature = features.get(index)!;
    const measured = measurePipe(feature, spans, ground);
    results.set(index, judged(feature, measured, ground, options.jurisdiction ?? DEFAULT_JURISDICTION));
  }
  return results;
}

/** A pipe that is not among `features` is out of reach. */
export function describePipe(
  index: number,
  features: ReadonlyMap<number, SiteFeature>,
  ground: Ground,
  limits: Settings['pipe_limits'],
  jurisdiction = DEFAULT_JURISDICTION,
): PipeDetail {
  const feature = features.get(index);
  const { added } = jurisdiction.rulebook;
  if (!feature)
    return {
      result: UNMOVED_PIPE,
      verdict: explainPipe(UNMOVED_PIPE, null, added),
      profile: null,
      steps: [],
    };
  const spans = solvePipes(features, ground, limits, { only: new Set([index]) }).get(index) ?? [];
  const measured = measurePipe(feature, spans, ground);
  const result = judged(feature, measured, ground, jurisdiction);
  if (result.governing_check === null)
    return { result, verdict: explainPipe(result, null, added), profile: null, steps: [] };
  const pipe = readPipe(feature.properties);
  const own = limitsFor(pipe.material, pipe.joint, limits);
  const profile = profileOf(spans, own);
  return {
    result,
    verdict: explainPipe(result, profile, added),
    profile,
    steps: workingOf(result, pipe, own),
  };
}
