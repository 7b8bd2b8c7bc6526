import { el, Markup, render, type Content } from '../../presentation/markup.js';
import { rankingOf } from '../../presentation/ranking.js';
import type { UnitSystem } from '../../site/units.js';
import type { Study } from '../../study/study.js';
import type { Findings } from '../../study/types.js';
import { fontFace } from '../font.js';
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

/** Holds the browser to what a report promises: no script and no request. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:";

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
  const head = [
    el('meta', { charset: 'utf-8' }),
    el('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    el('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    el('title', {}, title),
    el('style', {}, fontFace(fontUrl), STYLE, new Markup(MONITORING_STYLE + style)),
  ];
  const body = el('body', {}, el('main', {}, content));
  return `<!doctype html>\n${render(el('html', { lang: 'en' }, el('head', {}, head), body))}\n`;
}
