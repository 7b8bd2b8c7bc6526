import { el, type Content } from '../../presentation/markup.js';
import { MARKED_ACTIONS } from '../../presentation/scales/actions.js';
import { capitalised, listed, shortDamageName } from '../../presentation/text.js';
import { methodLabel } from '../../presentation/words.js';
import { InputError } from '../../site/errors.js';
import { formatNumber, formatQuantity } from '../../site/units.js';
import { compareScenario } from '../../study/compare.js';
import { scenarioName } from '../../study/scenarios.js';
import type { Summary } from '../../study/types.js';
import {
  actionChip,
  aside,
  leadIn,
  NONE,
  paragraph,
  table,
  type Chapter,
  type ReportFacts,
} from './parts.js';

/** The page has room for this many beside the report's own. */
const MOST_OTHERS = 5;

type Row = [name: Content, cell: (summary: Summary) => Content];

function rowsOf({ findings: { summary }, units, look }: ReportFacts): Row[] {
  const counts = (group: 'buildings' | 'pipes'): Row[] =>
    MARKED_ACTIONS.toReversed().map((action) => [
      [`${capitalised(group)}: `, actionChip(action, look)],
      (each) => formatNumber(each[group].by_action[action]),
    ]);
  const buildings: Row[] = [
    ...counts('buildings'),
    [
      'Worst damage that could occur',
      ({ buildings: { by_category } }) => {
        const worst = by_category.findLastIndex((count) => count > 0);
        return worst < 0 ? NONE : capitalised(shortDamageName(worst));
      },
    ],
    ['Buildings not assessed', (each) => formatNumber(each.buildings.not_assessed)],
  ];
  const pipes: Row[] = [
    ...counts('pipes'),
    ['Pipe that could pass its limit', (each) => formatQuantity(each.pipes.length_over_limit_m, 'm', units)],
  ];
  return [
    ...(summary.buildings.total > 0 ? buildings : []),
    ...(summary.pipes.total > 0 ? pipes : []),
    ['Largest settlement', (each) => formatQuantity(each.max_settlement_without_heave_mm, 'mm', units)],
    [
      'Danger warning on the works',
      ({ warnings }) =>
        warnings.some(({ level }) => level === 'danger') ? el('b', { class: 'over' }, 'Yes') : 'No',
    ],
    ['Estimated from', ({ methods }) => methods.map(methodLabel).join('; ')],
  ];
}

export function scenariosChapter(report: ReportFacts): Chapter | null {
  const { study, site, findings } = report;
  const names = (site.settlemap?.scenarios ?? []).map(({ name }) => name);
  if (names.length === 0) return null;
  const columns = [{ name: `${scenarioName(site)} (this report)`, summary: findings.summary }];
  const failures: Content[] = [];
  for (const name of names.slice(0, MOST_OTHERS)) {
    try {
      columns.push({
        name,
        summary: compareScenario(study, name, { cell_m: findings.surface.cell_m }).summary,
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(aside(`“${name}” could not be worked out. ${error.message}`));
    }
  }
  const methodSets = new Set(columns.map(({ summary }) => summary.methods.toSorted().join()));
  const content = [
    leadIn(
      `The same buildings and pipes under each design. The rest of this report is about “${scenarioName(site)}”.`,
    ),
    table(rowsOf(report), [
      { head: 'Result', kind: 'word', cell: ([name]) => name },
      ...columns.map(({ name, summary }) => ({ head: name, cell: ([, cell]: Row) => cell(summary) })),
    ]),
    methodSets.size > 1 &&
      paragraph(
        el('b', {}, 'These scenarios use different methods, '),
        'so part of the difference comes from the method and not from the design.',
      ),
    failures,
    names.length > MOST_OTHERS && aside(`Not compared here: ${listed(names.slice(MOST_OTHERS))}.`),
  ];
  return { id: 'scenarios', title: 'Scenarios compared', content };
}
