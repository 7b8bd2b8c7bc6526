import { countNeedingAction } from '../../risk/actions.js';
import { DAMAGE_NAMES } from '../../risk/categories.js';
import { formatNumber, formatQuantity } from '../../site/units.js';
import { el, type Content } from '../../presentation/markup.js';
import { buildingScale } from '../../presentation/scales/buildings.js';
import { capitalised } from '../../presentation/text.js';
import { detailsInWords, WORTH_MENTIONING_MM } from '../../presentation/words.js';
import { chip, type Chapter, type ReportFacts } from './parts.js';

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
    buildings.total > 0 && [formatNumber(countNeedingAction(buildings)), 'Buildings that need action'],
    pipes.total > 0 && [
      formatQuantity(pipes.length_over_limit_m, 'm', units),
      'Pipe that could pass its limit',
    ],
  ];
  return el(
    'div',
    { class: 'tiles' },
    entries.map((entry) => entry && el('div', {}, el('b', {}, entry[0]), el('span', {}, entry[1]))),
  );
}

function categoryBar({ findings: { summary }, look }: ReportFacts): Content {
  const { by_category_needing_action: by_category, unrated } = summary.buildings;
  const scale = buildingScale('damage_category', look);
  const shares = [
    ...by_category.map((count, i) => ({
      count,
      swatch: scale.classes[i],
      name: capitalised(DAMAGE_NAMES[i]),
    })),
    { count: unrated, swatch: scale.extras[0], name: scale.extras[0].label },
  ];
  const present = shares.filter(({ count }) => count > 0);
  if (present.length === 0) return null;
  return el(
    'div',
    { class: 'share' },
    el('b', {}, 'Damage to the buildings that need action, and those that could not be assessed'),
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
  const { site, findings, units } = report;
  const description = site.settlemap?.description;
  const details = detailsInWords(findings.summary, units);
  const points = [...details, ...findings.summary.defaults.map(({ message }) => message)];
  return {
    id: 'details',
    title: 'Findings in detail',
    content: [
      description && el('p', { class: 'description' }, description),
      tiles(report),
      el(
        'ul',
        { class: 'points' },
        points.map((sentence) => el('li', {}, sentence)),
      ),
      categoryBar(report),
    ],
  };
}
