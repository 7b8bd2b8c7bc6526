import type { UnitSystem } from '../../site/units.js';
import type { Allowable } from '../../study/allowable/types.js';
import type { Fit } from '../../study/fit/types.js';
import type { Study } from '../../study/study.js';
import type { Findings } from '../../study/types.js';
import type { Uncertainty } from '../../study/uncertainty/types.js';
import { fontFace } from '../font.js';
import { el, render, type Content } from '../../presentation/markup.js';
import { rankingOf } from '../../presentation/ranking.js';
import { siteTitle } from '../../presentation/words.js';
import { allowableChapter } from './allowable.js';
import { findingsChapter } from './findings.js';
import { fitChapter } from './fit.js';
import { assumedChapter, inputsChapter } from './inputs.js';
import { methodsChapter } from './methods.js';
import type { Chapter, ReportFacts } from './parts.js';
import { planChapter } from './plans.js';
import { sheetChapters } from './sheets.js';
import { STYLE } from './style.js';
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

/** Holds the browser to what the report promises: no script and no request. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:";

function masthead({ site, findings }: ReportFacts, date?: string): Content {
  const { description, scenario, scenarios = [] } = site.settlemap ?? {};
  const edition = [scenarios.length > 0 && scenario && `Design: ${scenario}`, date]
    .filter(Boolean)
    .join(' · ');
  return el(
    'header',
    {},
    el('p', { class: 'eyebrow' }, el('b', {}, 'Ground movement screening'), el('span', {}, edition)),
    el('h1', {}, siteTitle(findings.summary)),
    description && el('p', { class: 'description' }, description),
  );
}

function section({ id, title, content }: Chapter, index: number): Content {
  return el('section', { id }, el('h2', {}, el('span', {}, index + 1), title), content);
}

/** One self-contained page that prints on A4 and on Letter. */
export function reportHtml(study: Study, findings: Findings, options: ReportOptions = {}): string {
  const { site } = study;
  const units = options.units ?? site.settlemap?.units ?? 'metric';
  const wallIds = new Set(findings.walls.map(({ id }) => id));
  const report: ReportFacts = {
    study,
    site,
    findings,
    pieces: study.ground.stages[findings.stage].workings.filter(({ id }) => !wallIds.has(id)),
    ranking: rankingOf(findings),
    units,
    look: { units, theme: 'light' },
  };
  const opening = [findingsChapter(report), notModelledChapter(report)];
  const chapters = [
    ...opening,
    planChapter(report),
    buildingsChapter(report),
    pipesChapter(report),
    warningsChapter(report),
    options.fit && fitChapter(report, options.fit),
    options.uncertainty && uncertaintyChapter(report, options.uncertainty),
    options.allowable?.walls.length ? allowableChapter(report, options.allowable) : null,
    ...sheetChapters(report),
    inputsChapter(report),
    assumedChapter(report),
    methodsChapter(report),
  ].filter((chapter) => chapter != null);
  const links = chapters.map(({ id, title }, i) => el('a', { href: `#${id}` }, el('span', {}, i + 1), title));
  const contents = el('nav', { 'aria-label': 'Contents' }, links.slice(opening.length));
  const sections = chapters.map(section).toSpliced(opening.length, 0, contents);

  const head = [
    el('meta', { charset: 'utf-8' }),
    el('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    el('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    el('title', {}, `${siteTitle(findings.summary)}: Settlemap report`),
    el('style', {}, fontFace(options.fontUrl), STYLE),
  ];
  const main = el('main', {}, masthead(report, options.date), sections);
  return `<!doctype html>\n${render(el('html', { lang: 'en' }, el('head', {}, head), el('body', {}, main)))}\n`;
}
