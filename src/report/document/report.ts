import type { UnitSystem } from '../../site/units.js';
import type { Allowable } from '../../study/allowable/types.js';
import type { Fit } from '../../study/fit/types.js';
import type { Study } from '../../study/study.js';
import type { Findings } from '../../study/types.js';
import type { Uncertainty } from '../../study/uncertainty/types.js';
import { el, type Content } from '../../presentation/markup.js';
import { siteTitle } from '../../presentation/words.js';
import { buildingActionsChapter, pipeActionsChapter } from './actions.js';
import { allowableChapter } from './allowable.js';
import { findingsChapter } from './findings.js';
import { fitChapter } from './fit.js';
import { DISCLAIMER, frontPage } from './front.js';
import { assumedChapter, inputsChapter } from './inputs.js';
import { methodsChapter } from './methods.js';
import { monitoringChapter } from './monitoring.js';
import { factsOf, pageHtml } from './page.js';
import type { Chapter } from './parts.js';
import { planChapter } from './plans.js';
import { rulesChapter } from './rules.js';
import { scenariosChapter } from './scenarios.js';
import { sheetChapters } from './sheets.js';
import { buildingsChapter, pipesChapter } from './tables.js';
import { uncertaintyChapter } from './uncertainty.js';
import { notModelledChapter, warningsChapter } from './warnings.js';

export interface ReportOptions {
  /** By default the site's. */
  units?: UnitSystem;
  /** Shown as it is given. */
  date?: string;
  /** A data: URL of Inter as WOFF2, for readers who do not have it. */
  fontUrl?: string;
  /** Each of these adds a section. */
  fit?: Fit;
  uncertainty?: Uncertainty;
  allowable?: Allowable;
}

function section({ id, title, content }: Chapter, number: string): Content {
  return el('section', { id }, el('h2', {}, el('span', {}, number), title), content);
}

/** The engineering, after a list of what it holds. */
function appendix(chapters: Chapter[]): Content {
  const links = chapters.map(({ id, title }, i) =>
    el('a', { href: `#${id}` }, el('span', {}, `A${i + 1}`), title),
  );
  return [
    el(
      'div',
      { class: 'appendix' },
      el('h2', {}, 'Appendix: the engineering'),
      el('nav', { 'aria-label': 'Contents of the appendix' }, links),
    ),
    chapters.map((chapter, i) => section(chapter, `A${i + 1}`)),
  ];
}

/** One self-contained page that prints on A4 and on Letter. */
export function reportHtml(study: Study, findings: Findings, options: ReportOptions = {}): string {
  const report = factsOf(study, findings, options);
  const body = [
    monitoringChapter(report),
    scenariosChapter(report),
    rulesChapter(report),
    buildingActionsChapter(report),
    pipeActionsChapter(report),
    notModelledChapter(report),
  ].filter((chapter) => chapter !== null);
  const engineering = [
    findingsChapter(report),
    planChapter(report),
    buildingsChapter(report),
    pipesChapter(report),
    warningsChapter(report),
    options.fit && fitChapter(report, options.fit),
    options.uncertainty && uncertaintyChapter(report, options.uncertainty),
    options.allowable?.walls.length || options.allowable?.limits?.length
      ? allowableChapter(report, options.allowable)
      : null,
    ...sheetChapters(report),
    inputsChapter(report),
    assumedChapter(report),
    methodsChapter(report),
  ].filter((chapter) => chapter != null);

  const content = [
    frontPage(report, options.date),
    body.map((chapter, i) => section(chapter, String(i + 1))),
    appendix(engineering),
    el('p', { class: 'disclaimer' }, DISCLAIMER),
  ];
  return pageHtml(`${siteTitle(findings.summary)}: Settlemap report`, content, options);
}
