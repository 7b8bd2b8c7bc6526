import { formatNumber } from '../../site/units.js';
import { joined, quantity, roughly, worded, type Wording } from '../../site/wording.js';
import { dutiesOf } from '../messages/reason.js';
import { say, sayPlain } from '../messages/say.js';
import type { Entry } from '../rules/rulebook.js';
import type { PipeCheck, PipeResult, Verdict } from '../types.js';
import { CHECKS } from './limits.js';
import { demandsOf, UNITS, type PipeProfile } from './working.js';

/** A choice in a message cannot hold a hyphen. */
const keyOf = (word: string): string => word.replaceAll('-', '_');

export const checkName = (check: PipeCheck | null): string =>
  sayPlain('pipe.check', { check: keyOf(check ?? 'tension') });

const percent = (share: number): string => `${formatNumber(Math.floor(100 * share), 0)}%`;

/** Horizontal movement can govern where little settles, which surprises a reader unless it is said. */
function causeOf({ governing_check: check, worst_chainage_m }: PipeResult, profile: PipeProfile): string {
  const point = profile.chainage_m.indexOf(worst_chainage_m ?? NaN);
  const lacks = (other: PipeCheck): boolean =>
    profile.checks.find((each) => each.check === other)?.demand[point] === 0;
  if (check === 'pull-out' || (check === 'tension' && lacks('compression'))) return 'stretch';
  return check === 'compression' && lacks('tension') ? 'squeeze' : 'bending';
}

function freeJoints({ utilisation, utilisation_free_joints: free }: PipeResult): Wording[] {
  if (free === null || utilisation === null || utilisation < 1 || free > 0.99 * utilisation) return [];
  return [say('pipe.free-joints', { isWithin: free < 1, share: percent(free) })];
}

function strainOf(
  result: PipeResult,
  profile: PipeProfile,
  check: PipeCheck,
): Record<'expect' | 'why', Wording[]> {
  const i = CHECKS.indexOf(check);
  const utilisation = result.utilisation ?? 0;
  const expect =
    result.risk === 'over-limit'
      ? say('pipe.over', {
          length: roughly('over_limit', result.length_over_limit_m, 'm'),
          check: keyOf(check),
        })
      : say('pipe.within', {
          isNear: result.risk === 'near-limit',
          isFaint: utilisation < 0.01,
          share: percent(utilisation),
        });
  const why = say('pipe.why', {
    check: checkName(check),
    demand: quantity('demand', demandsOf(result)[i] ?? 0, UNITS[i]),
    limit: quantity('limit', profile.checks.find((each) => each.check === check)?.limit ?? 0, UNITS[i]),
    chainage: quantity('chainage', result.worst_chainage_m ?? 0, 'm'),
    cause: causeOf(result, profile),
    settlement: roughly('settlement', result.max_settlement_mm ?? 0, 'mm'),
  });
  return { expect: [expect], why: [why, ...freeJoints(result)] };
}

export const isStruck = ({ warnings }: PipeResult): boolean =>
  warnings.some(({ code }) =>
    ['pipe-at-tunnel-depth', 'pipe-cut-by-wall', 'pipe-side-exposed'].includes(code),
  );

export const isInWedge = ({ warnings }: PipeResult): boolean =>
  warnings.some(({ code }) => code === 'pipe-in-wedge');

function inTheWay(result: PipeResult): Wording[] {
  const { exposed_length_m, span_m, span_microstrain, cover_left_m } = result;
  const sentences = [
    isStruck(result) && say('pipe.struck'),
    isInWedge(result) && say('pipe.wedge'),
    exposed_length_m > 0 && say('pipe.exposed', { length: quantity('exposed', exposed_length_m, 'm') }),
    span_m !== null &&
      say('pipe.span', {
        span: quantity('span', span_m, 'm'),
        strain: roughly('strain', span_microstrain ?? 0, 'µε'),
      }),
    cover_left_m !== null && say('pipe.cover', { cover: quantity('cover', cover_left_m, 'm') }),
  ];
  return sentences.filter((sentence) => sentence !== false);
}

function nextSteps(result: PipeResult): Wording[] {
  const { status, action, risk, exposed_length_m, cover_left_m } = result;
  if (status === 'invalid') return [say('next.no-line')];
  const strained = risk === 'over-limit' && action === 'engineer' ? [say('next.pipe', { action })] : [];
  if (isStruck(result)) return [say('next.struck'), ...strained];
  if (exposed_length_m > 0) return [say('next.support'), ...strained];
  if (isInWedge(result)) return [say('next.shore'), ...strained];
  if (action === 'none') return [say(risk === 'low' ? 'next.tell-owner' : 'next.pipe', { action })];
  return [...(cover_left_m === null ? [] : [say('next.find-depth')]), say('next.pipe', { action })];
}

export function explainPipe(
  result: PipeResult,
  profile: PipeProfile | null,
  added: readonly Entry[],
): Verdict {
  const { governing_check: check, status } = result;
  const { expect, why } =
    profile && check
      ? strainOf(result, profile, check)
      : {
          expect:
            status === 'inside-pit'
              ? []
              : [say(status === 'invalid' ? 'expect.not-assessed' : 'pipe.unmoved')],
          why: [say('pipe.why-still', { status: keyOf(status) })],
        };
  return worded({
    expect: joined([...inTheWay(result), ...expect]),
    why: joined(why),
    next: joined([...nextSteps(result), ...dutiesOf(result, added)]),
  });
}
