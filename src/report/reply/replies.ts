import { textFile, type OutputFile } from '../../formats/write/files.js';
import { fileName, UniqueNames } from '../../formats/write/names.js';
import type { Site } from '../../site/types.js';
import { namesIn } from '../../study/triage/layers.js';
import { needsAction, type Notices } from '../../study/triage/triage.js';
import type { NoticeAnswer, NoticeList } from '../../study/triage/types.js';
import { replyPlan, type ReplyPlan } from './plan.js';
import { replyHtml } from './reply.js';

export interface ReplyOptions {
  /** Shown as it is given. */
  date?: string;
}

/** One that needs action, or that its sender can put right. Where our own data falls short, there is nothing to ask of them. */
export const getsReply = (answer: NoticeAnswer): boolean =>
  needsAction(answer) || answer.lacks.length > 0 || answer.problem !== null;

/** A file for each of `list`'s notices that gets a reply, named after it. */
export function repliesFrom(
  site: Site,
  list: NoticeList,
  planOf: (answer: NoticeAnswer) => ReplyPlan,
  { date, only }: ReplyOptions & { only?: number },
): (OutputFile & { feature: number })[] {
  const [names, taken] = [namesIn(list), new UniqueNames()];
  // In the order of the file, so that two notices of one name keep their files from run to run.
  const wanted = list.notices.filter(getsReply).sort((a, b) => a.feature - b.feature);
  return wanted.flatMap((answer) => {
    const name = `${taken.take(fileName(answer.notice, 'notice'))}.html`;
    if (only !== undefined && answer.feature !== only) return [];
    const overlapping = answer.overlaps.map((position) => names.get(position)!);
    const html = replyHtml({
      site,
      answer,
      overlapping,
      date,
      plan: needsAction(answer) ? planOf(answer) : undefined,
    });
    return { ...textFile(name, 'text/html', html), feature: answer.feature };
  });
}

/** The same, with each plan drawn afresh. */
export function replies(
  notices: Notices,
  list: NoticeList,
  options: ReplyOptions & { only?: number } = {},
): OutputFile[] {
  return repliesFrom(notices.site, list, ({ feature }) => replyPlan(notices.study(feature)), options);
}
