import { textFile, type OutputFile } from '../../formats/write/files.js';
import { fileName, UniqueNames } from '../../formats/write/names.js';
import type { Site } from '../../site/types.js';
import { namesIn } from '../../study/triage/layers.js';
import type { Notices } from '../../study/triage/notices.js';
import { getsReply, needsAction } from '../../study/triage/triage.js';
import type { NoticeAnswer, NoticeList } from '../../study/triage/types.js';
import { replyPlan, type ReplyPlan } from './plan.js';
import { replyHtml } from './reply.js';

export interface ReplyOptions {
  /** Shown as it is given. */
  date?: string;
  /** The position of the one notice to reply to. */
  only?: number;
}

/** A page, with the position of its notice. */
export type Reply = OutputFile & { feature: number };

/** A file for each of `list`'s notices that gets a reply, named after it. */
export function repliesFrom(
  site: Site,
  list: NoticeList,
  planOf: (answer: NoticeAnswer) => ReplyPlan,
  { date, only }: ReplyOptions,
): Reply[] {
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
export function replies(notices: Notices, list: NoticeList, options: ReplyOptions = {}): Reply[] {
  return repliesFrom(notices.site, list, ({ feature }) => replyPlan(notices.study(feature)), options);
}
