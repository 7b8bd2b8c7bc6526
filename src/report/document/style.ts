import { Markup } from '../../presentation/markup.js';
import { PALETTES } from '../../presentation/scales/palette.js';
import { FONT_FAMILY } from '../../presentation/text.js';

const { ink, muted, line, accent } = PALETTES.light;
const MARGIN_TYPE = `font: 7.5pt ${FONT_FAMILY}; color: ${muted};`;

// Only Chromium prints the margin boxes, so the disclaimer is also in the text of the first and last pages.
// No page size is set, so the printer's own applies. Nothing is wider than A4 or taller than Letter.
export const STYLE = new Markup(`
@page { margin: 15mm 16mm 17mm;
  @bottom-left { content: "Settlemap · a screening of ground movement, not a design"; ${MARGIN_TYPE} }
  @bottom-right { content: counter(page) " of " counter(pages); ${MARGIN_TYPE} } }
* { box-sizing: border-box; margin: 0; padding: 0; }
html { color: ${ink}; font: 9.5pt/1.5 ${FONT_FAMILY}; color-scheme: light;
  -webkit-print-color-adjust: exact; print-color-adjust: exact; }
body { overflow-wrap: break-word; }
a { color: inherit; text-decoration: none; }
b, strong, h1, h2, h3, h4, th { font-weight: 600; }
h1 { font-size: 24pt; line-height: 1.15; letter-spacing: -0.02em; margin: 5pt 0 7pt; }
h2 { font-size: 15pt; line-height: 1.2; letter-spacing: -0.01em; margin-bottom: 8pt; padding-top: 7pt; border-top: 1pt solid ${ink}; }
h2 span { color: ${accent}; margin-right: 8pt; }
h3 { font-size: 10.5pt; line-height: 1.3; margin: 14pt 0 4pt; }
h4 { font-size: 8.5pt; margin: 8pt 0 2pt; }
h2, h3, h4, .lead-in { break-after: avoid; }
p { margin-bottom: 6pt; }
section { margin-top: 20pt; }
.aside, figcaption, small { color: ${muted}; font-size: 8pt; line-height: 1.45; }
.aside { margin-top: 4pt; }
.eyebrow { display: flex; justify-content: space-between; color: ${muted}; font-size: 8.5pt; margin: 0; }
.eyebrow b { color: ${accent}; letter-spacing: 0.06em; text-transform: uppercase; }
.description { color: ${muted}; font-size: 9pt; }
#findings { margin: 0; display: flex; flex-direction: column; }
#findings > * { flex: none; }
#findings h1 { font-size: 20pt; }
#findings .warnings { margin-top: 0; }
#findings td { font-size: 8.5pt; }
#findings td:last-child { width: 34%; }
.brief { display: grid; grid-template-columns: auto minmax(0, 1fr); column-gap: 10pt; font-size: 9pt; margin: 2pt 0 0; }
#buildings td:nth-child(2), #pipes td:nth-child(2) { width: 27%; }
.front-plan svg { clip-path: inset(0.6px); }
.disclaimer { color: ${muted}; font-size: 8pt; line-height: 1.45; margin: 6pt 0 0; }
main > .disclaimer { margin-top: 16pt; break-before: avoid; }
.appendix { margin-top: 32pt; }
.appendix h2 { font-size: 20pt; border: 0; padding: 0; }
.headline { font-size: 12.5pt; line-height: 1.35; font-weight: 500; letter-spacing: -0.01em; }
.tiles { display: grid; grid-auto-flow: column; grid-auto-columns: 1fr; gap: 12pt; margin: 10pt 0; padding: 8pt 0; border: solid ${line}; border-width: 0.75pt 0; break-inside: avoid; }
.tiles b { display: block; font-size: 18pt; line-height: 1.25; letter-spacing: -0.02em; white-space: nowrap; }
.tiles span { display: block; color: ${muted}; font-size: 8pt; line-height: 1.35; }
.points { margin: 0 0 8pt 12pt; }
.points li { margin-bottom: 2.5pt; break-inside: avoid; }
.points.fine { font-size: 8.5pt; }
.points li::marker { color: ${muted}; }
.share { break-inside: avoid; margin: 10pt 0; font-size: 8pt; }
.share div { display: flex; gap: 1pt; height: 9pt; margin: 3pt 0 4pt; }
.share div i { min-width: 3pt; border-radius: 1pt; }
.share .chip { margin-right: 10pt; }
.chip { white-space: nowrap; display: inline-block; }
.chip i { display: inline-block; width: 7.5pt; height: 7.5pt; margin-right: 4pt; border-radius: 2pt; vertical-align: -0.8pt; border: 0.5pt solid ${ink}55; }
.chip svg { width: 9pt; height: 9pt; margin-right: 3pt; vertical-align: -1.3pt; }
.hatched { background-image: repeating-linear-gradient(135deg, transparent 0 2.2pt, #fff9 2.2pt 3pt); }
nav { columns: 3; column-gap: 12pt; font-size: 8.5pt; margin-top: 12pt; padding: 7pt 10pt; background: #f4f6f8; border-radius: 4pt; break-inside: avoid; }
nav a { display: block; padding: 0.5pt 0; }
nav span { display: inline-block; width: 20pt; color: ${accent}; font-weight: 600; }
table { width: 100%; border-collapse: collapse; font-size: 8pt; line-height: 1.35; margin: 4pt 0; }
th { color: ${muted}; font-size: 7.5pt; text-align: left; vertical-align: bottom; border-bottom: 0.75pt solid ${muted}; }
td { border-bottom: 0.5pt solid ${line}; vertical-align: baseline; }
th, td { padding: 2.8pt 4pt; max-width: 320pt; }
th:first-child, td:first-child { padding-left: 0; }
th:last-child, td:last-child { padding-right: 0; }
tr, figure, .pair, p { break-inside: avoid; }
tbody tr:first-child, tbody tr:nth-child(2), tbody tr:last-child { break-before: avoid; }
.figure { text-align: right; padding-left: 7pt; }
th.figure { width: 52pt; }
.figure + :not(.figure) { padding-left: 10pt; }
td.figure, dd { font-variant-numeric: tabular-nums; }
td.figure, td.tag, td.word { white-space: nowrap; }
.table + .aside { break-before: avoid; }
td.small { color: ${muted}; font-size: 7.5pt; }
td.tag { font-weight: 600; width: 1%; }
td.tag a { color: ${accent}; }
td small { font-size: 7.5pt; }
.assumed { color: #8a5a00; font-size: 7.5pt; }
.mark { font-size: 7pt; font-weight: 500; white-space: nowrap; padding: 0.8pt 4.5pt; border-radius: 8pt; border: 0.5pt solid ${muted}; color: ${muted}; }
.marks { display: grid; grid-template-columns: 1fr 1fr; gap: 3pt 12pt; font-size: 8pt; break-inside: avoid; }
.mark.paper { color: #fff; background: ${accent}; border-color: ${accent}; }
.mark.second-hand { color: ${accent}; border-color: ${accent}; }
.mark.unchecked { color: #8a5a00; border: 0.5pt dashed #8a5a00; }
.warnings { list-style: none; font-size: 8.5pt; line-height: 1.4; margin: 4pt 0; }
.warnings li { display: grid; grid-template-columns: 44pt minmax(0, 1fr); padding: 3.5pt 0; border-bottom: 0.5pt solid ${line}; break-inside: avoid; }
.warnings small { display: block; }
.warnings .note b { color: ${muted}; }
.warnings .caution b { color: #8a5a00; }
.warnings .danger { background: #fdeeec; border: 0; border-left: 3pt solid #b8122e; padding: 6pt 8pt; margin: 4pt 0; }
.over, .warnings .danger b { color: #b8122e; }
figure { margin: 6pt 0; }
figure svg { display: block; width: 100%; height: auto; }
#plan svg { clip-path: inset(0.6px); }
figcaption { margin-top: 3pt; }
.pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 18pt; align-items: start; }
dl { font-size: 8pt; line-height: 1.35; }
dl div { display: flex; justify-content: space-between; gap: 10pt; padding: 1.6pt 0; border-bottom: 0.5pt solid ${line}; break-inside: avoid; }
dt { color: ${muted}; }
dd { text-align: right; min-width: 0; }
.title-block { display: grid; grid-template-columns: repeat(6, auto); margin: 0 0 7pt; border: 0.5pt solid ${muted}; }
.title-block div { display: block; min-width: 44pt; padding: 2pt 5pt; border: 0; }
.title-block div + div { border-left: 0.5pt solid ${line}; }
.title-block dt { font-size: 6.5pt; }
.title-block dd { text-align: left; min-height: 1.35em; overflow-wrap: anywhere; }
.inputs dl { columns: 2; column-gap: 18pt; }
.inputs { break-inside: avoid; }
.pair + .inputs, .warnings + .inputs { margin-top: 9pt; }
.sheet { break-inside: avoid; padding-top: 6pt; margin-top: 14pt; border-top: 0.75pt solid ${muted}; font-size: 8.5pt; line-height: 1.4; }
.sheet h3 { display: flex; gap: 7pt; align-items: baseline; margin: 0 0 4pt; font-size: 11.5pt; }
.sheet h3 b { color: ${accent}; }
.sheet h3 .name { flex: 1; min-width: 0; }
.sheet h3 .chip { font-size: 8.5pt; }
.sheet th.figure { width: auto; }
.sheet th, .sheet td { padding-block: 1.6pt; }
.sheet p { margin-bottom: 3pt; }
.sheet figure { margin: 5pt 0 2pt; }
.sheet .aside, .sheet .warnings { font-size: 7.5pt; margin: 2pt 0 0; }
.sheet .warnings li:not(.danger) { border: 0; padding: 0; grid-template-columns: 36pt minmax(0, 1fr); }
.sheet .top { display: grid; grid-template-columns: minmax(0, 1fr) 132pt 112pt; gap: 12pt; align-items: start; }
.sheet .beside { display: grid; grid-template-columns: minmax(0, 1fr) 228pt; gap: 16pt; }
.sheet .beside > figure { margin: 0; }
.sheet .top figure { margin: 0; }
@media print {
  #findings { break-after: page; }
  #findings { min-height: 245mm; }
  #findings > .front-plan { flex: 1 1 0; min-height: 55mm; max-height: 135mm; width: 100%; position: relative; }
  #findings > .front-plan svg { position: absolute; inset: 0; height: 100%; width: auto; max-width: 100%; margin: auto; }
  .appendix { break-before: page; margin: 0; }
}
@media screen {
  html { background: #eef0f3; }
  body { max-width: 210mm; margin: 24px auto; padding: 16mm; background: #fff; box-shadow: 0 1px 4px ${ink}22; }
  .table { overflow-x: auto; }
  a[href]:hover { text-decoration: underline; }
}
@media screen and (min-width: 1040px) { body { zoom: 1.2; } }
@media screen and (max-width: 640px) {
  body { margin: 0; padding: 16px; }
  .pair, .sheet .top, .sheet .beside { grid-template-columns: minmax(0, 1fr); }
  .tiles { grid-auto-flow: row; grid-template-columns: 1fr 1fr; }
  nav, .inputs dl { columns: 1; }
  .title-block { grid-template-columns: repeat(3, auto); }
}
`);
