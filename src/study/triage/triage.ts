import { sayList, sayPlain } from '../../risk/messages/say.js';
import type { LoneAnswer } from './answer.js';
import type { Notices } from './notices.js';
import { overlapsAmong } from './overlaps.js';
import type { NoticeAction, NoticeAnswer, NoticeList } from './types.js';

/** Gravest first. */
const NOTICE_ACTIONS = ['engineer', 'monitor', 'survey', 'unknown', 'none'] as const;

export const needsAction = ({ action }: Pick<NoticeAnswer, 'action'>): boolean =>
  action !== 'none' && action !== 'unknown';

/** One that needs action, or that its sender can put right. Where our own data falls short, there is nothing to ask of them. */
export const getsReply = (answer: NoticeAnswer): boolean =>
  needsAction(answer) || answer.lacks.length > 0 || answer.problem !== null;

/** What orders the notices that share an action. The larger comes first. */
const ORDER: ((answer: LoneAnswer) => number)[] = [
  ({ action }) => -NOTICE_ACTIONS.indexOf(action),
  ({ dangers }) => Number(dangers.length > 0),
  ({ length_at_risk_m }) => length_at_risk_m ?? 0,
  ({ assets, action }) => assets.filter(({ result }) => result.action === action).length,
  ({ clearance_m }) => -(clearance_m ?? Number.MAX_VALUE),
];

function byGravity(a: LoneAnswer, b: LoneAnswer): number {
  const figure = ORDER.find((each) => each(a) !== each(b));
  return figure ? figure(b) - figure(a) : a.notice.localeCompare(b.notice, 'en', { numeric: true });
}

function sentencesOf(counts: NoticeList['by_action'], notices: NoticeAnswer[]): string[] {
  const count = notices.filter(needsAction).length;
  const shares = NOTICE_ACTIONS.filter((action) => needsAction({ action }) && counts[action] > 0).map(
    (action) => sayPlain('site.share', { action, count: counts[action] }),
  );
  const total = sayPlain('triage.total', { count: notices.length });
  const overlapping = notices.filter(({ overlaps }) => overlaps.length > 0).length;
  return [
    count > 0 && sayPlain('triage.need', { count, total, shares: sayList(shares) }),
    counts.unknown > 0 && sayPlain('triage.unknown', { count: counts.unknown }),
    counts.none > 0 &&
      sayPlain('triage.clear', { count: counts.none, isAll: counts.none === notices.length }),
    overlapping > 0 && sayPlain('triage.overlaps', { count: overlapping }),
  ].filter((sentence) => sentence !== false);
}

/** The answers, in the order of `positions`, as a list to work down. */
export function listOf({ site, positions, network }: Notices, answers: LoneAnswer[]): NoticeList {
  const overlaps = overlapsAmong(
    answers.map(({ reach_m }, n) => ({ feature: site.features[positions[n]], reach_m })),
  );
  const notices = answers
    .map((answer, n) => ({
      feature: positions[n],
      ...answer,
      overlaps: overlaps[n].map((other) => positions[other]),
    }))
    .sort(byGravity)
    .map((answer, n): NoticeAnswer => ({ ...answer, priority: n + 1 }));
  const counts = NOTICE_ACTIONS.map((action) => [
    action,
    notices.filter((each) => each.action === action).length,
  ]);
  const by_action = Object.fromEntries(counts) as Record<NoticeAction, number>;
  const sentences = sentencesOf(by_action, notices);
  const unchecked = network.unplaced;
  if (unchecked > 0) sentences.push(sayPlain('triage.unchecked', { count: unchecked }));
  return { headline: sentences.join(' '), lead: sentences[0], by_action, unchecked, notices };
}

/** Assesses each of a site's notices alone, and lists them gravest first. It yields its progress, from 0 to 1. */
export function* triage(notices: Notices): Generator<number, NoticeList> {
  const answers: LoneAnswer[] = [];
  for (const position of notices.positions) {
    yield answers.length / notices.positions.length;
    answers.push(notices.answer(position).answer);
  }
  return listOf(notices, answers);
}
