import type { Triage } from '../../risk/actions.js';
import type { Verdict } from '../../risk/types.js';
import type { Site } from '../../site/types.js';
import { raisedBy, withAlarms } from './alarms.js';
import { gatherMonitoring } from './gather.js';
import { summariseMonitoring } from './summary.js';
import type { Monitoring, MonitoringSummary, Setting } from './types.js';

type Results = Pick<Setting, 'buildings' | 'pipes'>;

/** What a site's points and readings add to its results. Without a setting, nothing. */
export class Watch {
  readonly monitoring?: Monitoring;
  readonly summary?: MonitoringSummary;

  constructor(setting?: Setting) {
    this.monitoring = setting && gatherMonitoring(setting);
    this.summary = (this.monitoring && summariseMonitoring(this.monitoring)) ?? undefined;
  }

  raise(site: Site, designed: Results): Results {
    return this.summary ? raisedBy(this.summary, site, designed) : designed;
  }

  /** One asset's detail, with its place among the others and with what its points have measured. */
  inPlace<Detail extends { result: Triage; verdict: Verdict }>(
    detail: Detail,
    feature: number,
    ranked?: Triage,
  ): Detail {
    if (!ranked) return detail;
    const { action, reason, priority, tag } = ranked;
    const { result, verdict } = detail;
    return {
      ...detail,
      result: { ...result, action, reason, priority, tag },
      verdict: this.summary ? withAlarms(verdict, this.summary, feature, result.action) : verdict,
    };
  }
}

export const UNWATCHED = new Watch();
