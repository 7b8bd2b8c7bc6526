import { zipFiles } from '../../formats/write/files.js';
import { listFiles, REPLY_FOLDER } from '../../report/reply/files.js';
import { replies } from '../../report/reply/replies.js';
import { inputError } from '../../site/errors.js';
import { EMPTY_SITE, kindOf } from '../../site/features.js';
import type { Site, SiteFeature } from '../../site/types.js';
import type { LoneAnswer } from '../../study/triage/answer.js';
import { Notices } from '../../study/triage/notices.js';
import { listOf } from '../../study/triage/triage.js';
import type { NoticeList } from '../../study/triage/types.js';
import { applyPatch, type SitePatch } from '../worker/site-patch.js';
import type { Written } from './writing.js';

const REPORT_EVERY_MS = 100;

/** True when nothing but notices has changed, and nothing has moved to another position. */
function isSameNetwork(before: Site, after: Site): boolean {
  const isAlike = (feature: SiteFeature, at: number): boolean =>
    feature === before.features[at] ||
    [feature, before.features[at]].every((each) => kindOf(each) === 'notice');
  return (
    before.settlemap === after.settlemap &&
    before.features.length === after.features.length &&
    after.features.every(isAlike)
  );
}

/** The far side of a triage. It keeps its answers, so that an edit to one notice assesses only that one. */
export class Triaging {
  private site = EMPTY_SITE;
  private answers = new WeakMap<SiteFeature, LoneAnswer>();
  private last?: { notices: Notices; list: NoticeList };

  /** When `report` answers false the work stops, with null. */
  async answer(patch: SitePatch, report: (progress: number) => Promise<boolean>): Promise<NoticeList | null> {
    const site = applyPatch(this.site, patch);
    if (!isSameNetwork(this.site, site)) this.answers = new WeakMap();
    [this.site, this.last] = [site, undefined];
    const notices = new Notices(site);
    const answers: LoneAnswer[] = [];
    let reported = performance.now();
    for (const position of notices.positions) {
      const feature = site.features[position];
      if (!this.answers.has(feature)) this.answers.set(feature, notices.answer(position).answer);
      answers.push(this.answers.get(feature)!);
      if (performance.now() - reported < REPORT_EVERY_MS) continue;
      if (!(await report(answers.length / notices.positions.length))) return null;
      reported = performance.now();
    }
    this.last = { notices, list: listOf(notices, answers) };
    return this.last.list;
  }

  siteOf(position: number): Site {
    return this.current().notices.study(position).site;
  }

  reply(position: number, date: string): Written {
    const { notices, list } = this.current();
    const [{ name, type, chunks }] = replies(notices, list, { date, only: position });
    return { name: `reply-${name}`, blob: new Blob(chunks, { type }) };
  }

  /** What the command writes, in one zip. */
  async everything(date: string): Promise<Written> {
    const { notices, list } = this.current();
    const pages = replies(notices, list, { date });
    const files = await listFiles(notices.site, list, pages, { formats: ['gpkg', 'geojson'] });
    const inFolder = pages.map((page) => ({ ...page, name: `${REPLY_FOLDER}/${page.name}` }));
    const { name, type, chunks } = await zipFiles([...files, ...inFolder], 'notices.zip');
    return { name, blob: new Blob(chunks, { type }) };
  }

  private current(): NonNullable<Triaging['last']> {
    if (!this.last)
      throw inputError(
        'no-results',
        'The notices are still being assessed. Try again when the list is ready.',
      );
    return this.last;
  }
}
