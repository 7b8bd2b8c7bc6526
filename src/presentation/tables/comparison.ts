import type { Action } from '../../risk/actions.js';
import { formatNumber, formatQuantity, type UnitSystem } from '../../site/units.js';
import type { Summary } from '../../study/types.js';
import { el, type Content } from '../markup.js';
import { MARKED_ACTIONS } from '../scales/actions.js';
import { capitalised, shortDamageName } from '../text.js';
import { methodLabel } from '../words.js';
import { NONE, type Table } from './table.js';

interface View {
  units: UnitSystem;
  actionName: (action: Action) => Content;
  /** At an earlier stage, the settlement shown is not the one that the others have. */
  atFullDepth?: boolean;
}

type Row = [name: Content, cell: (summary: Summary) => Content];

function rowsOf(summary: Summary, { units, actionName, atFullDepth = true }: View): Row[] {
  const counts = (group: 'buildings' | 'pipes'): Row[] =>
    MARKED_ACTIONS.toReversed().map((action) => [
      [`${capitalised(group)}: `, actionName(action)],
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
  const settlement: Row = [
    'Largest settlement',
    (each) => formatQuantity(each.max_settlement_without_heave_mm, 'mm', units),
  ];
  return [
    ...(summary.buildings.total > 0 ? buildings : []),
    ...(summary.pipes.total > 0 ? pipes : []),
    ...(atFullDepth ? [settlement] : []),
    [
      'Danger warning on the works',
      ({ warnings }) =>
        warnings.some(({ level }) => level === 'danger') ? el('b', { class: 'over' }, 'Yes') : 'No',
    ],
    ['Estimated from', ({ methods }) => methods.map(methodLabel).join('; ')],
  ];
}

/** Designs side by side. They share their buildings and pipes. */
export function comparisonTable(designs: { name: string; summary: Summary }[], view: View): Table<Row> {
  return {
    rows: rowsOf(designs[0].summary, view),
    columns: [
      { head: 'Result', kind: 'word', cell: ([name]) => name },
      ...designs.map(({ name, summary }) => ({ head: name, cell: ([, cell]: Row) => cell(summary) })),
    ],
  };
}
