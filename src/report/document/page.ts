import { el, Markup, type Content } from '../../presentation/markup.js';
import { rankingOf } from '../../presentation/ranking.js';
import type { UnitSystem } from '../../site/units.js';
import type { Study } from '../../study/study.js';
import type { Findings } from '../../study/types.js';
import { fontFace } from '../font.js';
import { htmlFile } from '../html-file.js';
import { MONITORING_STYLE } from './monitoring.js';
import type { ReportFacts } from './parts.js';
import { STYLE } from './style.js';

// What the report and the weekly report share.

export interface PageOptions {
  /** By default the site's. */
  units?: UnitSystem;
  /** Shown as it is given. */
  date?: string;
  /** A data: URL of Inter as WOFF2, for readers who do not have it. */
  fontUrl?: string;
}

export function factsOf(study: Study, findings: Findings, options: PageOptions): ReportFacts {
  const { site } = study;
  const units = options.units ?? site.settlemap?.units ?? 'metric';
  const wallIds = new Set(findings.walls.map(({ id }) => id));
  return {
    study,
    site,
    findings,
    pieces: study.ground.stages[findings.stage].workings.filter(({ id }) => !wallIds.has(id)),
    ranking: rankingOf(findings),
    units,
    look: { units, theme: 'light' },
  };
}

export function pageHtml(title: string, content: Content, { fontUrl }: PageOptions, style = ''): string {
  const styles = [fontFace(fontUrl), STYLE, new Markup(MONITORING_STYLE + style)];
  return htmlFile(title, styles, el('main', {}, content));
}
