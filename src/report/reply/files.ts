import { textFile, type OutputFile } from '../../formats/write/files.js';
import { writeLayers, type OutputFormat } from '../../formats/write/layers.js';
import type { WriteOptions } from '../../formats/write/types.js';
import { noticeStyles } from '../../presentation/scales/notices.js';
import type { Site } from '../../site/types.js';
import { noticeLayers } from '../../study/triage/layers.js';
import type { NoticeList } from '../../study/triage/types.js';
import type { Reply } from './replies.js';

export const REPLY_FOLDER = 'replies';

/** The summary, and both tables as CSV and in each of `formats`. Each row names its reply. */
export async function listFiles(
  site: Site,
  list: NoticeList,
  replies: Reply[],
  { formats, ...options }: Pick<WriteOptions, 'crs' | 'onNote'> & { formats: OutputFormat[] },
): Promise<OutputFile[]> {
  const { headline, by_action, notices } = list;
  const summary = JSON.stringify({ headline, total: notices.length, by_action }, null, 2);
  const layers = noticeLayers(
    site,
    list,
    new Map(replies.map(({ feature, name }) => [feature, `${REPLY_FOLDER}/${name}`])),
  );
  const files = [textFile('summary.json', 'application/json', `${summary}\n`)];
  for (const format of new Set(['csv' as const, ...formats]))
    files.push(
      ...(await writeLayers(format, layers, { ...options, styles: noticeStyles(), name: 'notices' })),
    );
  return files;
}
