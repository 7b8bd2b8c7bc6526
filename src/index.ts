import type { ReportOptions } from './report/document/report.js';
import type { PlanOptions } from './report/plan/plan.js';
import type { Study } from './study/study.js';

export { resultStyles } from './presentation/scales/result-styles.js';
export { InputError } from './site/errors.js';
export type { Warning } from './site/notes.js';
export { parseSite, writeSite } from './site/read.js';
export type { LonLat, Site, SiteFeature } from './site/types.js';
export { allowable } from './study/allowable/allowable.js';
export type { Allowable } from './study/allowable/types.js';
export { assess } from './study/assess.js';
export { finish } from './study/finish.js';
export { applyFit } from './study/fit/apply.js';
export { fitReadings } from './study/fit/fit.js';
export type { Fit } from './study/fit/types.js';
export { Study, type FindingsOptions } from './study/study.js';
export type { Assessment, Findings, Summary } from './study/types.js';
export type { Uncertainty } from './study/uncertainty/types.js';
export { uncertainty } from './study/uncertainty/uncertainty.js';

/** The report, as one self-contained page. Its code loads on the first call. */
export async function reportHtml(study: Study, options?: ReportOptions): Promise<string> {
  return (await import('./report/document/report.js')).reportHtml(study, study.findings(), options);
}

/** The plan at full depth, as a standalone SVG. Its code loads on the first call. */
export async function planSvg(study: Study, options?: PlanOptions): Promise<string> {
  return (await import('./report/plan/plan.js')).planSvg(study.site, study.findings(), options);
}
