import { sayList, sayPlain } from '../../risk/messages/say.js';
import { checkLimits } from '../../risk/pipes/limits.js';
import { readRuleSets } from '../../risk/rules/read.js';
import { inputError } from '../../site/errors.js';
import { indicesOf } from '../../site/features.js';
import type { Site } from '../../site/types.js';
import { formatNumber } from '../../site/units.js';
import type { Study } from '../study.js';
import { answerFrom, studyNotice, unanswered, type LoneAnswer } from './answer.js';
import { Network } from './network.js';
import { checkDefaults, defaultsOf, readNotice, type Notice } from './notice.js';
import { overlapsAmong } from './overlaps.js';
import type { NoticeAction, NoticeAnswer, NoticeList } from './types.js';

const MAX_NOTICES = 10_000;
/** Gravest first. */
export const NOTICE_ACTIONS = ['engineer', 'monitor', 'survey', 'unknown', 'none'] as const;

export const needsAction = ({ action }: Pick<NoticeAnswer, 'action'>): boolean =>
  action !== 'none' && action !== 'unknown';

/** A site's notices, each of which can be assessed alone against its buildings and pipes. */
export class Notices {
  /** In the site's features. */
  readonly positions: number[];
  /** @internal */
  readonly network: Network;

  /** Throws an InputError for what would stop every notice. */
  constructor(readonly site: Site) {
    this.positions = indicesOf(site, 'notice');
    const { length } = this.positions;
    if (length === 0)
      throw inputError(
        'no-notices',
        'There are no notices. Give a line or a polygon the property "kind": "notice".',
      );
    if (length > MAX_NOTICES)
      throw inputError(
        'too-many-notices',
        `There are ${formatNumber(length)} notices, and the most is ${formatNumber(MAX_NOTICES)}. Split them by date or by district.`,
      );
    checkDefaults(defaultsOf(site));
    readRuleSets(site.settlemap?.rules);
    checkLimits(site.settlemap?.pipe_limits);
    this.network = new Network(site);
    if (this.network.isEmpty)
      throw inputError(
        'no-assets',
        'There are no pipes or buildings to check the notices against. Add them first.',
      );
  }

  /** The notice at a position, with the buildings and pipes around it, as a site of its own. Throws an InputError if it cannot be assessed. */
  study(position: number): Study {
    return studyNotice(this.read(position), this.site, this.network).study;
  }

  /** @internal Whatever stops one notice is its answer, and never stops the rest. */
  answer(position: number): { answer: LoneAnswer; study?: Study } {
    const { site, network } = this;
    const notice = this.read(position);
    if (notice.lacks.length > 0) return { answer: unanswered(notice, site, network) };
    try {
      const studied = studyNotice(notice, site, network);
      return { answer: answerFrom(notice, studied), study: studied.study };
    } catch (error) {
      return { answer: unanswered(notice, site, network, error) };
    }
  }

  private read(position: number): Notice {
    const number = this.positions.indexOf(position) + 1;
    if (number === 0) throw inputError('wrong-kind', `Feature ${position} of the site is not a notice.`);
    return readNotice(this.site.features[position], number, defaultsOf(this.site));
  }
}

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

function headlineOf(counts: NoticeList['by_action'], notices: NoticeAnswer[]): string {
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
  ]
    .filter(Boolean)
    .join(' ');
}

/** The answers, in the order of `positions`, as a list to work down. */
export function listOf({ site, positions }: Notices, answers: LoneAnswer[]): NoticeList {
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
  return { headline: headlineOf(by_action, notices), by_action, notices };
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
