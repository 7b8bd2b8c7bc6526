import { DAMAGE_NAMES } from '../../risk/categories.js';
import { counted, formatNumber, formatQuantity } from '../../site/units.js';
import { el, type Content } from '../../presentation/markup.js';
import { buildingScale } from '../../presentation/scales/buildings.js';
import { capitalised } from '../../presentation/text.js';
import { countAtRisk, findingsInWords, WORTH_MENTIONING_MM } from '../../presentation/words.js';
import { chip, warningList, type Chapter, type ReportFacts } from './parts.js';
import { warningGroups } from './warnings.js';

/** The first page has room for this many. All are under "Warnings". */
const MOST_DANGERS = 3;

function tiles({ study, findings: { summary, stage }, units }: ReportFacts): Content {
  const { buildings, pipes, max_settlement_mm, max_heave_mm, max_horizontal_mm } = summary;
  const entries = [
    study.ground.stages[stage].field.hasHeave
      ? [
          formatQuantity(summary.max_settlement_without_heave_mm, 'mm', units),
          'Peak settlement, without heave',
        ]
      : [formatQuantity(max_settlement_mm, 'mm', units), 'Largest settlement'],
    max_heave_mm >= WORTH_MENTIONING_MM
      ? [formatQuantity(max_heave_mm, 'mm', units), 'Largest heave']
      : [formatQuantity(max_horizontal_mm, 'mm', units), 'Largest sideways movement'],
    buildings.total > 0 && [formatNumber(countAtRisk(summary)), 'Buildings with slight damage or worse'],
    pipes.total > 0 && [formatQuantity(pipes.length_over_limit_m, 'm', units), 'Pipe over its limit'],
  ];
  return el(
    'div',
    { class: 'tiles' },
    entries.map((entry) => entry && el('div', {}, el('b', {}, entry[0]), el('span', {}, entry[1]))),
  );
}

function categoryBar({ findings: { summary }, look }: ReportFacts): Content {
  const { by_category, not_assessed } = summary.buildings;
  const scale = buildingScale('damage_category', look);
  const shares = [
    ...by_category.map((count, i) => ({
      count,
      swatch: scale.classes[i],
      name: capitalised(DAMAGE_NAMES[i]),
    })),
    { count: not_assessed, swatch: scale.extras[0], name: scale.extras[0].label },
  ];
  const present = shares.filter(({ count }) => count > 0);
  if (present.length === 0) return null;
  return el(
    'div',
    { class: 'share' },
    el('b', {}, 'Buildings by damage category, without those out of reach'),
    el(
      'div',
      {},
      present.map(({ count, swatch }) =>
        el('i', {
          class: swatch.hatched && 'hatched',
          style: `flex:${count};background-color:${swatch.colour}`,
        }),
      ),
    ),
    shares.map(({ count, swatch, name }) => [chip(swatch, `${name}: ${formatNumber(count)}`), ' ']),
  );
}

export function findingsChapter(report: ReportFacts): Chapter {
  const { findings, units } = report;
  // The dangers stand here in full, so they need no sentence that points to them.
  const [headline, ...rest] = findingsInWords({ ...findings.summary, warnings: [] }, units);
  const dangers = Object.values(warningGroups(report))
    .flat()
    .filter(({ level }) => level === 'danger');
  const more = dangers.length - MOST_DANGERS;
  return {
    id: 'findings',
    title: 'Findings',
    content: [
      el('p', { class: 'headline' }, headline),
      warningList(dangers.slice(0, MOST_DANGERS), units),
      more > 0 && el('p', {}, el('b', {}, `See “Warnings” for ${counted(more, 'more danger')}.`)),
      tiles(report),
      el(
        'ul',
        { class: 'points' },
        rest.map((sentence) => el('li', {}, sentence)),
      ),
      categoryBar(report),
    ],
  };
}
