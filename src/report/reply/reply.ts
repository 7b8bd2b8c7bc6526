import { middleOf, positionsOf } from '../../geo/shapes.js';
import { sizeAndMaterial } from '../../presentation/asset-text.js';
import { el, Markup, type Content } from '../../presentation/markup.js';
import { noticeDatesText, requestsOf } from '../../presentation/notices.js';
import { noticeScale } from '../../presentation/scales/notices.js';
import { PALETTES } from '../../presentation/scales/palette.js';
import { tableMarkup } from '../../presentation/tables/table.js';
import { FONT_FAMILY } from '../../presentation/text.js';
import { say, sayList, sayPlain } from '../../risk/messages/say.js';
import type { Site } from '../../site/types.js';
import { formatQuantity, type UnitSystem } from '../../site/units.js';
import { formatWording, textOf } from '../../site/wording.js';
import type { AffectedAsset, NoticeAnswer } from '../../study/triage/types.js';
import { actionChip, inputValue } from '../document/parts.js';
import { htmlFile } from '../html-file.js';
import type { ReplyPlan } from './plan.js';

export interface ReplyFacts {
  site: Site;
  answer: NoticeAnswer;
  /** The names of the notices that it overlaps. */
  overlapping: string[];
  /** None for a notice that could not be assessed. */
  plan?: ReplyPlan;
  /** Shown as it is given. */
  date?: string;
}

const MOST_ROWS = 6;
const { ink, muted, line, accent } = PALETTES.light;

// The plan gives way to the words, so that the reply stays on one page of A4 or Letter.
const STYLE = new Markup(`
@page { margin: 14mm 16mm; }
* { box-sizing: border-box; margin: 0; padding: 0; }
html { color: ${ink}; font: 9.5pt/1.4 ${FONT_FAMILY}; color-scheme: light; print-color-adjust: exact; }
main { display: flex; flex-direction: column; gap: 7pt; overflow-wrap: anywhere; }
main > * { flex: none; }
header { display: flex; justify-content: space-between; color: ${muted}; font-size: 8.5pt; }
header b { color: ${accent}; }
h1 { font-size: 18pt; line-height: 1.15; font-weight: 600; letter-spacing: -0.02em; }
h2 { font-size: 10.5pt; font-weight: 600; margin-bottom: 2pt; }
.lead { font-size: 11.5pt; font-weight: 500; padding: 7pt 10pt; border-left: 4pt solid; background: #f4f6f8; }
dl { display: flex; flex-wrap: wrap; gap: 3pt 16pt; font-size: 8.5pt; }
dt, th, small, footer { color: ${muted}; }
dt, th, footer, .assumed { font-size: 7.5pt; }
.assumed { color: #8a5a00; }
ol { margin-left: 14pt; }
table { width: 100%; border-collapse: collapse; font-size: 8.5pt; overflow-wrap: break-word; }
th { text-align: left; font-weight: 600; border-bottom: 0.75pt solid ${muted}; }
td { border-bottom: 0.5pt solid ${line}; vertical-align: baseline; }
th, td { padding: 2pt 8pt 2pt 0; }
td small { display: block; white-space: nowrap; font-size: 7.5pt; }
.figure { text-align: right; white-space: nowrap; }
.chip { white-space: nowrap; }
.chip svg { width: 9pt; height: 9pt; margin-right: 3pt; vertical-align: -1.3pt; }
figure svg { display: block; width: 100%; height: auto; clip-path: inset(0.6px); }
@media print {
  main { max-height: 248mm; }
  main > figure { flex: 0 1 auto; min-height: 50mm; aspect-ratio: 720/430; }
  figure svg { height: 100%; width: auto; max-width: 100%; margin: auto; }
}
@media screen {
  html { background: #eef0f3; }
  body { max-width: 210mm; margin: 24px auto; padding: min(16mm, 5vw); background: #fff; }
}
`);

function lead({ action, assets }: NoticeAnswer): string {
  const gravest = assets.filter(({ result }) => result.action === action);
  const counts = (['pipe', 'building'] as const).flatMap((noun) => {
    const count = gravest.filter(({ kind }) => kind === noun).length;
    return count > 0 ? sayPlain('site.assets', { noun, count }) : [];
  });
  return formatWording(say('reply.lead', { action, assets: sayList(counts), count: gravest.length }));
}

function theDig({ site, answer }: ReplyFacts, units: UnitSystem): Content {
  const feature = site.features[answer.feature];
  const place = positionsOf(feature.geometry).length > 0 && middleOf(feature.geometry).toReversed();
  const facts: [string, Content][] = [
    ...answer.inputs.map((input): [string, Content] => [input.label, inputValue(input, units)]),
    ['Dates', noticeDatesText(feature)],
    ['Latitude, longitude', place && place.map((degrees) => degrees.toFixed(5)).join(', ')],
  ];
  return el(
    'dl',
    {},
    facts.map(([label, value]) => value && el('div', {}, el('dt', {}, label), el('dd', {}, value))),
  );
}

function assetTable(assets: AffectedAsset[], units: UnitSystem): Content {
  const length = (length_m: number | null): string =>
    length_m ? formatQuantity(Number(length_m.toFixed(1)), 'm', units) : '–';
  const rest = assets.length - MOST_ROWS;
  return [
    tableMarkup<AffectedAsset>({
      rows: assets.slice(0, MOST_ROWS),
      columns: [
        { head: 'Tag', cell: ({ result }) => el('b', {}, result.tag) },
        {
          head: 'Pipe or building',
          cell: (asset) => [
            asset.name,
            asset.kind === 'pipe' && el('small', {}, sizeAndMaterial(asset.result, units, ' (assumed)')),
          ],
        },
        { head: 'Finding', cell: ({ result }) => result.reason },
        {
          head: 'From the dig',
          kind: 'figure',
          cell: ({ result }) => (result.clearance_m === 0 ? 'Meets it' : length(result.clearance_m)),
        },
        assets.some(({ kind }) => kind === 'pipe') && {
          head: 'At risk',
          kind: 'figure',
          cell: (asset) => length(asset.length_at_risk_m),
        },
        { head: 'Needs', cell: ({ result }) => actionChip(result.action, { units, theme: 'light' }) },
      ],
    }),
    rest > 0 &&
      el(
        'small',
        {},
        `The plan also shows ${rest} more, which ${rest === 1 ? 'is' : 'are'} no graver than these.`,
      ),
  ];
}

/** One self-contained page, to send to whoever is digging. */
export function replyHtml(facts: ReplyFacts): string {
  const { site, answer, overlapping, plan, date } = facts;
  const units = site.settlemap?.units ?? 'metric';
  const title = formatWording(say('reply.title', { name: answer.notice }));
  // The table has said what the dig would expose.
  const dangers = answer.dangers.filter(({ code }) => !/^(exposed|pipe)-/.test(code));
  const reasons = sayList(answer.gaps.map(({ clause }) => clause));
  const cautions = [
    ...dangers.map((danger) => textOf(danger, 'message', units)),
    ...(reasons ? [formatWording(say('site.doubt', { isQuiet: false, reasons }))] : []),
  ];
  const main = el(
    'main',
    {},
    el('header', {}, el('b', {}, site.settlemap?.name), el('span', {}, date)),
    el('h1', {}, title),
    el(
      'p',
      { class: 'lead', style: `border-color:${noticeScale({ theme: 'light' }).of(answer.action).colour}` },
      lead(answer),
    ),
    theDig(facts, units),
    el(
      'section',
      {},
      el('h2', {}, 'What we ask of you'),
      el(
        'ol',
        {},
        requestsOf(answer, overlapping, units).map((each) => el('li', {}, each)),
      ),
    ),
    answer.assets.length > 0 &&
      el('section', {}, el('h2', {}, 'What we found'), assetTable(answer.assets, units)),
    cautions.map((caution) => el('p', {}, el('b', {}, 'Caution. '), caution)),
    plan && el('figure', {}, new Markup(plan.svg)),
    el('footer', {}, sayPlain('reply.limits'), plan && ` ${plan.method}`),
  );
  return htmlFile(title, STYLE, main);
}
