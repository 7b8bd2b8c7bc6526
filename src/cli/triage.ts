import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { resolveCrs } from '../geo/crs/crs.js';
import { someNames } from '../presentation/notices.js';
import { noticeScale } from '../presentation/scales/notices.js';
import { listFiles, REPLY_FOLDER } from '../report/reply/files.js';
import { replyPlan, type ReplyPlan } from '../report/reply/plan.js';
import { repliesFrom } from '../report/reply/replies.js';
import { defaultsUsed } from '../risk/defaults.js';
import { counted, dateInWords } from '../site/units.js';
import type { LoneAnswer } from '../study/triage/answer.js';
import { namesIn } from '../study/triage/layers.js';
import { inputName, NOTICE_INPUTS } from '../study/triage/notice.js';
import { Notices } from '../study/triage/notices.js';
import { listOf, needsAction } from '../study/triage/triage.js';
import type { NoticeList } from '../study/triage/types.js';
import type { Arguments } from './arguments.js';
import { formatsOf } from './formats.js';
import { inputPaths } from './input-files.js';
import { DEFAULT_FLAGS, loadNotices } from './load-notices.js';
import { leftovers, writeOutputs } from './output-folder.js';
import { withProgress } from './progress.js';
import { tell, tellAll } from './terminal.js';

const FIRST_TOLD = 10;

/** Each plan is drawn while its notice's study is at hand. */
function* answersOf(notices: Notices, plans: Map<number, ReplyPlan>): Generator<number, LoneAnswer[]> {
  const answers: LoneAnswer[] = [];
  for (const position of notices.positions) {
    yield answers.length / notices.positions.length;
    const { answer, study } = notices.answer(position);
    if (study && needsAction(answer)) plans.set(position, replyPlan(study));
    answers.push(answer);
  }
  return answers;
}

function inputNotes({ notices }: NoticeList): string[] {
  return NOTICE_INPUTS.flatMap(({ key }) => {
    const lacking = notices.filter(({ lacks }) => lacks.includes(key)).length;
    const assumed = notices.filter(({ inputs }) =>
      inputs.some((input) => input.key === key && input.assumed),
    ).length;
    return [
      lacking > 0 &&
        `${counted(lacking, 'notice gives', 'notices give')} no ${inputName(key)}. To assume one, pass --${DEFAULT_FLAGS[key]}.`,
      assumed > 0 &&
        `The ${inputName(key)} is assumed for ${assumed} of ${counted(notices.length, 'notice')}.`,
    ].filter((note) => note !== false);
  });
}

function tellList(list: NoticeList, { site }: Notices): void {
  const names = namesIn(list);
  tellAll('Note', [...defaultsUsed(site.features).map(({ message }) => message), ...inputNotes(list)]);
  tellAll(
    'Overlap',
    list.notices.flatMap(({ feature, notice, overlaps }) => {
      const later = overlaps.filter((other) => other > feature).map((other) => names.get(other)!);
      return later.length > 0 ? `${notice} with ${someNames(later)}.` : [];
    }),
  );
  tell(list.headline);
  const { of } = noticeScale({ theme: 'light' });
  for (const { priority, notice, action, reason } of list.notices.slice(0, FIRST_TOLD))
    if (action !== 'none')
      tell(`${String(priority).padStart(4)}. ${notice} (${of(action).label.toLowerCase()}). ${reason}`);
}

export async function run(args: Arguments): Promise<void> {
  const [folder, formats] = [args.required('out'), formatsOf(args, ['gpkg', 'geojson'])];
  const crs = args.has('out-crs') ? await resolveCrs(args.required('out-crs')) : undefined;
  const notices = new Notices(await loadNotices(args));
  const plans = new Map<number, ReplyPlan>();
  const list = listOf(notices, withProgress('Assessing the notices', answersOf(notices, plans)));
  const replies = repliesFrom(notices.site, list, ({ feature }) => plans.get(feature)!, {
    date: dateInWords(new Date()),
  });

  const notes = new Set<string>();
  const files = await listFiles(notices.site, list, replies, {
    formats,
    crs,
    onNote: (note) => void notes.add(note),
  });
  const replyFolder = join(folder, REPLY_FOLDER);
  const written = new Set(replies.map(({ name }) => name));
  tellAll('Warning', await writeOutputs(folder, files, inputPaths));
  if (replies.length > 0) await writeOutputs(replyFolder, replies, inputPaths);
  const others = existsSync(replyFolder) ? readdirSync(replyFolder).filter((name) => !written.has(name)) : [];
  tellAll('Warning', leftovers(replyFolder, others, inputPaths));
  tellAll('Note', [...notes]);
  tellList(list, notices);
  tell(
    `Wrote ${counted(files.length, 'file')} and ${counted(replies.length, 'reply', 'replies')} to ${folder}. Start with notices.csv.`,
  );
}
