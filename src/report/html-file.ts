import { el, render, type Content } from '../presentation/markup.js';

/** Holds the browser to what a report or a reply promises: no script and no request. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:";

/** A page that stands alone, to be saved, sent and printed. */
export function htmlFile(title: string, style: Content, body: Content): string {
  const head = [
    el('meta', { charset: 'utf-8' }),
    el('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    el('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    el('title', {}, title),
    el('style', {}, style),
  ];
  return `<!doctype html>\n${render(el('html', { lang: 'en' }, el('head', {}, head), el('body', {}, body)))}\n`;
}
