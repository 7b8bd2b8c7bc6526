import { isRecord, setSettings } from '../site/features.js';
import { quote } from '../site/inputs.js';
import type { Coverage, Site } from '../site/types.js';
import { gap, type Gap } from './gaps.js';

/** A site file may have been edited by hand. */
function recordsOf({ settlemap }: Site): Coverage[] {
  return Array.isArray(settlemap?.coverage) ? settlemap.coverage : [];
}

const isUnread = (record: Coverage): boolean => isRecord(record) && typeof record.unread === 'string';

export const unreadRecords = (site: Site): Coverage[] => recordsOf(site).filter(isUnread);

/** One gap for each file that a reader could not read in full. What is missing may be of any kind, so it bears on all. */
export function unreadGaps(site: Site): Gap[] {
  const records = unreadRecords(site);
  return [...new Map(records.map((record) => [record.layer, record])).values()].map((record) => {
    const clause = record.unsure_place ? 'some data may be out of place' : 'a file could not be read in full';
    return gap('works', 'file-unread', clause, `In ${quote(record.layer)}: ${record.unread}`);
  });
}

/** The site once its user has found that nothing they need was left unread. */
export function withUnreadChecked(site: Site): Site {
  return setSettings(site, { coverage: recordsOf(site).filter((record) => !isUnread(record)) });
}
