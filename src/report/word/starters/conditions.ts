import { PALETTES } from '../../../presentation/scales/palette.js';
import {
  bold,
  heading,
  INDENT,
  keyEntry,
  paragraph,
  passage,
  rowFor,
  sentence,
  small,
  table,
  unless,
  when,
  words,
  type Block,
  type Cell,
  type Inline,
  type WordsId,
} from './blocks.js';

type Condition =
  | 'design'
  | 'gaps'
  | 'decide'
  | 'confirm'
  | 'assess'
  | 'survey'
  | 'pipes'
  | 'monitor'
  | 'triggers'
  | 'limits'
  | 'repair'
  | 'change';

const palette = PALETTES.light;
const BLOCK = ['reference', 'revision', 'author', 'checker', 'date', 'version'] as const;
const TIERS = ['alert', 'amber', 'red'] as const;

const text = (...content: Inline[]): Cell => ({ content });
const figure = (...content: Inline[]): Cell => ({ content, isFigure: true });
const heads = (...ids: WordsId[]): Cell[] => ids.map((id) => text(words(id)));
const figureHeads = (...ids: WordsId[]): Cell[] => ids.map((id) => figure(words(id)));

const clause = (id: Condition | 'rules', ...more: Inline[]): Block =>
  paragraph([bold(`${id}.lead`), ' ', words(id), ' ', more], { style: 'Condition' });
const reason = (id: Condition, ...more: Inline[]): Block =>
  paragraph([words('conditions.reason'), ' ', words(`${id}.reason`), ' ', more], { style: 'Reason' });
const condition = (id: Condition): Block[] => [clause(id), reason(id)];

const front = (): (Block | Block[])[] => [
  paragraph('{sender}', { style: 'Letterhead' }),
  paragraph(words('conditions.title'), { style: 'Title' }),
  paragraph([
    when('site_name', '{site_name}. '),
    words('conditions.site'),
    when('scenario', '. ', words('conditions.scenario')),
  ]),
  table(
    [3, 2, 4, 4, 4, 2],
    [BLOCK.map((name) => text(words(`block.${name}`))), BLOCK.map((name) => text(`{${name}}`))],
    1,
  ),
  small(words('conditions.draft')),
  heading('conditions.basis'),
  paragraph(['{headline} ', when('held_to_limits', words('conditions.held'))]),
  passage('dangers', paragraph([bold('conditions.danger'), ' {text}'])),
  passage('gaps', paragraph([bold('conditions.gap'), ' {text}'])),
  paragraph('{assumptions}'),
  small('{method} ', words('conditions.screening')),
];

const clauses = (): (Block | Block[])[] => [
  heading('conditions.heading'),
  passage('design_in_doubt', condition('design')),
  passage('has_gaps', condition('gaps')),
  passage('to_decide', condition('decide')),
  passage('to_confirm', condition('confirm')),
  passage('to_assess', condition('assess')),
  passage('to_survey', condition('survey')),
  passage('has_pipes', condition('pipes')),
  passage(
    'has_limits',
    clause('limits', sentence('over_limits', 'limits.over'), sentence('beyond_limits', 'limits.beyond')),
    reason('limits', sentence('target', 'limits.target'), sentence('outside_limits', 'limits.outside')),
  ),
  passage(
    'has_monitoring',
    clause(
      'monitor',
      sentence('to_monitor', 'monitor.assets'),
      sentence('without_points', 'monitor.unwatched'),
    ),
    reason('monitor'),
    clause('triggers'),
    TIERS.map((tier) =>
      paragraph([bold(`level.${tier}`), ': ', words(`level.${tier}.action`)], { style: 'Subclause' }),
    ),
    passage('over_red', paragraph(words('triggers.over'), { style: 'Subclause', indent: { left: INDENT } })),
    reason('triggers'),
  ),
  passage(
    'has_rules',
    clause('rules'),
    passage(
      'rules',
      paragraph(
        ['{title} ({tags}). ', sentence('not_met', 'rules.not-met'), '{duty}', when('source', ' ({source})')],
        { style: 'Subclause', keepNext: false },
      ),
    ),
  ),
  condition('repair'),
  condition('change'),
  paragraph(
    [words('conditions.signed'), ': ', '_'.repeat(34), '   ', words('block.date'), ': ', '_'.repeat(16)],
    { spacing: { before: 520 } },
  ),
];

const needs = (): Cell =>
  text(
    when('needs_engineer', words('needs.engineer')),
    unless(
      'needs_engineer',
      when('needs_monitoring', words('needs.monitoring')),
      unless('needs_monitoring', words('needs.survey')),
    ),
  );
const tag = (): Cell => text('{tag}', when('assumed', '*'));
const levels = (prefix: string): Cell[] => ['estimate', ...TIERS].map((name) => figure(`{${prefix}${name}}`));
const levelHeads = (): Cell[] =>
  figureHeads('head.estimate', ...TIERS.map((tier) => `level.${tier}` as const));

const schedule = (
  name: 'buildings' | 'pipes' | 'points' | 'limits',
  shares: number[],
  headRows: Cell[][],
  row: Cell[],
): Block[] =>
  passage(
    `has_${name}`,
    heading(`schedule.${name}`),
    paragraph(words(`schedule.${name}-note`), { style: 'Note', keepNext: true }),
    table(shares, [...headRows, rowFor(name, row)], headRows.length),
    // Word wants a paragraph after a table, and a full one could start a page of its own.
    paragraph([], { spacing: { after: 0, line: 20, lineRule: 'exact' } }),
  );

const schedules = (): (Block | Block[])[] => [
  heading('schedule.plan', { pageBreakBefore: true }),
  paragraph('{plan}', { style: 'Line' }),
  small(
    when('depth', keyEntry('■', palette.pit, 'key.pit')),
    when('has_tunnel', keyEntry('¦ ¦', palette.ink, 'key.tunnel')),
    keyEntry('▲', palette.action[2], 'key.engineer'),
    keyEntry('♦', palette.action[1], 'key.monitor'),
    keyEntry('●', palette.action[0], 'key.survey'),
    when('has_points', keyEntry('•', palette.accent, 'key.point')),
  ),
  passage('credits', small(words('key.credits'))),
  schedule(
    'buildings',
    [7, 26, 11, 35, 12, 9],
    [
      [
        ...heads('head.tag', 'head.building', 'head.needs', 'head.why'),
        ...figureHeads('head.settlement', 'head.damage'),
      ],
    ],
    [tag(), text('{name}'), needs(), text('{reason}'), figure('{settlement}'), figure('{damage_category}')],
  ),
  schedule(
    'pipes',
    [7, 33, 12, 36, 12],
    [[...heads('head.tag', 'head.pipe', 'head.needs', 'head.why'), ...figureHeads('head.settlement')]],
    [
      tag(),
      text('{name}', when('size_and_material', ' ({size_and_material})')),
      needs(),
      text('{reason}'),
      figure('{settlement}'),
    ],
  ),
  schedule(
    'points',
    [7, 29, 10, 7, 8, 7, 11, 7, 8, 7],
    [
      [
        text(),
        text(),
        { content: [words('head.settlement'), ' ({unit})'], span: 4 },
        { content: [words('head.horizontal'), ' ({unit})'], span: 4 },
      ],
      [...heads('head.point', 'head.on'), ...levelHeads(), ...levelHeads()],
    ],
    [text('{id}'), text('{tag}', when('place', ', {place}')), ...levels(''), ...levels('horizontal_')],
  ),
  schedule(
    'limits',
    [28, 12, 17, 19, 24],
    [
      [
        ...heads('head.works'),
        ...figureHeads('head.limit', 'head.horizontal-limit', 'head.estimate', 'head.governed'),
      ],
    ],
    [
      text('{name}'),
      figure('{limit}'),
      figure('{horizontal_limit}'),
      figure('{estimate}', when('is_over', ' ', bold('limit.over'))),
      figure('{governed_by}'),
    ],
  ),
];

export const conditionsBody = (): Block[] => [...front(), ...clauses(), ...schedules()].flat();
