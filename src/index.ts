import type { OutputFile } from './formats/write/files.js';
import type { ReportOptions } from './report/document/report.js';
import type { PlanOptions } from './report/plan/plan.js';
import type { Reply, ReplyOptions } from './report/reply/replies.js';
import type { Documents, WritingOptions } from './report/word/documents.js';
import type { DraftOptions } from './report/word/drafts.js';
import type { Paper, TemplateKind } from './report/word/fields.js';
import type { Study } from './study/study.js';
import type { Notices } from './study/triage/notices.js';
import type { NoticeList } from './study/triage/types.js';

export type { Surface } from './field/tiles.js';
export { noticeStyles } from './presentation/scales/notices.js';
export { resultStyles } from './presentation/scales/result-styles.js';
export type { Documents, PlanOptions, Reply, ReplyOptions, ReportOptions };
export interface DocumentOptions extends DraftOptions, WritingOptions {}
export type { Action, Ruling } from './risk/actions.js';
export { checkRuleSet, type Rule, type RuleSet } from './risk/rules/schema.js';
export type {
  BuildingDetail,
  BuildingResult,
  BuildingStatus,
  Crossing,
  DamageCategory,
  Facade,
  GoverningCheck,
  PipeDetail,
  PipeResult,
  PipeRisk,
  PipeStatus,
  PipeStretch,
} from './risk/types.js';
export { InputError, type ErrorPlace } from './site/errors.js';
export type { Step, UsedInput, Warning } from './site/notes.js';
export { parseSite, writeSite } from './site/read.js';
export type { LonLat, Settings, Site, SiteFeature } from './site/types.js';
export type { UnitSystem } from './site/units.js';
export { allowable } from './study/allowable/allowable.js';
export { applyAllowable } from './study/allowable/apply.js';
export type {
  Allowable,
  AllowableDrawdown,
  AllowableLimit,
  AllowableTunnel,
  AllowableWall,
} from './study/allowable/types.js';
export { assess } from './study/assess.js';
export { finish } from './study/finish.js';
export { applyFit } from './study/fit/apply.js';
export { fitReadings } from './study/fit/fit.js';
export type {
  CauseFit,
  Fit,
  FitOptions,
  ReadingResult,
  TunnelFit,
  WallFit,
  WorksFit,
} from './study/fit/types.js';
export { addReadings, type AddedReadings } from './study/monitoring/add-readings.js';
export { addPoints, fixLevels } from './study/monitoring/edits.js';
export type {
  Gauge,
  Level,
  Monitoring,
  MonitoringPoint,
  MonitoringSummary,
  PointAsset,
  PointStatus,
  SeriesEntry,
  TriggerLevels,
  WatchedPoint,
} from './study/monitoring/types.js';
export { noticeLayers } from './study/triage/layers.js';
export { Notices } from './study/triage/notices.js';
export { triage } from './study/triage/triage.js';
export type { AffectedAsset, NoticeAction, NoticeAnswer, NoticeList } from './study/triage/types.js';
export { Study, type FindingsOptions } from './study/study.js';
export type {
  Assessment,
  BuildingProperties,
  Contour,
  ContourProperties,
  Findings,
  LayerName,
  MovementProfile,
  PipeProperties,
  PointMovement,
  ResultLayer,
  RuleLine,
  RuleOutcome,
  Section,
  SiteVerdict,
  StretchProperties,
  Summary,
  WallDetail,
  WallProperties,
  WallResult,
} from './study/types.js';
export type {
  UncertainBuilding,
  UncertainPipe,
  UncertainTunnel,
  UncertainWall,
  Uncertainty,
} from './study/uncertainty/types.js';
export { uncertainty } from './study/uncertainty/uncertainty.js';

/** The report, as one self-contained page. Its code loads on the first call. */
export async function reportHtml(study: Study, options?: ReportOptions): Promise<string> {
  return (await import('./report/document/report.js')).reportHtml(study, study.findings(), options);
}

/** The weekly monitoring report, as one self-contained page. It throws if nothing has been read. Its code loads on the first call. */
export async function weeklyHtml(
  study: Study,
  options?: Pick<ReportOptions, 'units' | 'date' | 'fontUrl'>,
): Promise<string> {
  return (await import('./report/document/weekly.js')).weeklyHtml(study, study.findings(), options);
}

/** A blank sheet for the surveyor, as CSV that the importer reads back. Its code loads on the first call. */
export async function surveySheetCsv(study: Study, units = study.site.settlemap?.units): Promise<string> {
  const points = study.watch().monitoring?.points ?? study.proposePoints();
  return (await import('./report/survey-sheet.js')).surveySheet(points, { units });
}

/** The plan at full depth, as a standalone SVG. Its code loads on the first call. */
export async function planSvg(study: Study, options?: PlanOptions): Promise<string> {
  const findings = study.findings();
  return (await import('./report/plan/plan.js')).planSvg(study.site, findings, options);
}

/** `letters.docx` and `conditions.docx`. It needs Node or a page, not a worker. Its code loads on the first call. */
export async function documents(study: Study, options?: DocumentOptions): Promise<Documents> {
  const findings = study.findings();
  const drafts = (await import('./report/word/drafts.js')).draftsOf(study, findings, options);
  return (await import('./report/word/documents.js')).writeDocuments(drafts, options);
}

/** The Word file that a city's own template starts from. */
export async function startingTemplate(kind: TemplateKind, paper?: Paper): Promise<OutputFile> {
  return (await import('./report/word/documents.js')).startingTemplate(kind, paper);
}

/** A one-page reply for each notice that needs action or lacks an input. Its code loads on the first call. */
export async function noticeReplies(
  notices: Notices,
  list: NoticeList,
  options?: ReplyOptions,
): Promise<Reply[]> {
  return (await import('./report/reply/replies.js')).replies(notices, list, options);
}
