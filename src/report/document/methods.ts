import { SOURCE_MARKS } from '../../presentation/words.js';
import { METHOD_NOTES } from '../../sources/kinds.js';
import { PRINCIPAL_STRAIN_BREAKS, TENSILE_STRAIN_BREAKS } from '../../risk/categories.js';
import type { SourceMark } from '../../site/notes.js';
import { formatNumber, formatStrain } from '../../site/units.js';
import type { WallResult } from '../../study/types.js';
import { methodsChart } from '../../presentation/charts/methods.js';
import { wallAlongChart, wallBehindChart } from '../../presentation/charts/wall.js';
import { el, type Content } from '../../presentation/markup.js';
import { listed } from '../../presentation/text.js';
import { excavationsOf } from './inputs.js';
import {
  aside,
  taggedName,
  figure,
  grouped,
  leadIn,
  markBadge,
  part,
  sideBySide,
  table,
  wallName,
  workingTable,
  type Chapter,
  type ReportFacts,
} from './parts.js';

type Rule = [topic: string, how: string, mark: SourceMark];

const MOST_WORKED_WALLS = 4;
/** One method needs nothing but a depth, so two are no real comparison. */
const FEWEST_COMPARED = 3;

const breaks = (limits: readonly number[]): string => listed(limits.map(formatStrain));

const WALL_RULES: Rule[] = [
  [
    'Along a wall',
    'Roboski & Finno’s (2006) curve, which falls from the middle of a wall towards its corners.',
    'paper',
  ],
  ['Corners and curves', 'The walls are blended into one field with no steps. Separate pits add.', 'ours'],
  [
    'Horizontal movement',
    'It points at the wall. Until a shape is picked, each asset takes the worse of two.',
    'ours',
  ],
];
const CAUSE_RULES: Partial<Record<string, Rule[]>> = {
  tunnel: [
    [
      'The passing face',
      'Each building and pipe takes the worst of the finished tunnel, each bore alone, and the face as it passes. Twin bores add, and a length inside a station loses no ground.',
      'ours',
    ],
    [
      'Pipes over a tunnel',
      'They take the narrower trough at their own depth (Mair, Taylor & Bracegirdle).',
      'second-hand',
    ],
  ],
  dewatering: [
    [
      'Depth to rock',
      'From a raster, then boreholes, then the excavation’s own figure. It is smoothed, and cannot show a valley that the data missed. Level rock tilts buildings and hardly distorts them.',
      'ours',
    ],
  ],
};
const TOGETHER_RULE: Rule = [
  'Several causes',
  'Their movements add, in the order walls, digging, tunnelling, dewatering. Each asset takes its worst moment.',
  'ours',
];
const HEAVE_RULE: Rule = [
  'Heave',
  'Elastic unloading after Beaino et al., summed over the real outline. Each asset takes the worse of with and without it.',
  'ours',
];
const BUILDING_RULES: Rule[] = [
  [
    'Angular distortion',
    'The largest difference between slope and tilt, along each facade and across the footprint.',
    'ours',
  ],
  [
    'Principal strain',
    `Son & Cording. The category changes at ${breaks(PRINCIPAL_STRAIN_BREAKS)}.`,
    'second-hand',
  ],
  [
    'Tensile strain',
    `Burland’s deep beam, where a building arches (hogging) or sags. The category changes at ${breaks(TENSILE_STRAIN_BREAKS)}.`,
    'second-hand',
  ],
  [
    'Who needs nothing',
    'A building that settles and slopes very little needs no action, unless it is sensitive or could suffer moderate damage (Rankin’s first screen).',
    'second-hand',
  ],
  [
    'Action and order',
    'A survey up to very slight damage, monitoring for slight, and an engineer from moderate, for a large tilt, and for whatever is marked for review.',
    'ours',
  ],
];
const PIPE_RULES: Rule[] = [
  [
    'Pipe demands',
    'Joint rotation and pull-out over one segment; strain as a beam on elastic springs.',
    'ours',
  ],
  ['Limits for iron pipes', 'Bracegirdle and others (1996), unless the site sets its own.', 'second-hand'],
  ['Limits for other pipes', 'Cautious defaults, unless the site sets its own.', 'ours'],
];

function rules({ study, findings: { summary, walls }, ranking }: ReportFacts): Content {
  const peaks = METHOD_NOTES.filter(({ name }) => summary.methods.includes(name));
  const rows = [
    ...peaks.map(({ label, description, mark }): Rule => ['Peak movement', `${label}. ${description}`, mark]),
    ...(walls.length > 0 ? WALL_RULES : []),
    ...summary.causes.flatMap(({ cause }) => CAUSE_RULES[cause] ?? []),
    ...(summary.causes.length > 1 ? [TOGETHER_RULE] : []),
    ...(study.ground.stages.some(({ heaves }) => heaves.length > 0) ? [HEAVE_RULE] : []),
    ...(ranking.buildings.length > 0 ? BUILDING_RULES : []),
    ...(ranking.pipes.length > 0 ? PIPE_RULES : []),
  ];
  return table(rows, [
    { head: 'Topic', kind: 'tag', cell: ([topic]) => topic },
    { head: 'How', cell: ([, how]) => how },
    { head: 'Mark', cell: ([, , mark]) => markBadge(mark) },
  ]);
}

function comparison({ study, findings, units }: ReportFacts, { id }: WallResult): Content {
  const compared = study.methods(id, findings.stage);
  if (compared.methods.length < FEWEST_COMPARED) return null;
  const { ratio } = compared.spread;
  return sideBySide(
    figure(methodsChart(compared, units)),
    aside(
      `The inputs are enough for ${compared.methods.length} methods, though not all need suit this ground. `,
      ratio !== null && `The highest peak is ${formatNumber(ratio, 1)} times the lowest. `,
      'The spread shows how far empirical methods disagree here; it is not a bound on the real movement.',
    ),
  );
}

function wallWorking(report: ReportFacts, wall: WallResult): Content {
  const { study, findings, units } = report;
  const detail = study.wall(wall.id, findings.stage);
  return part(
    `Working: ${wallName(report, wall)}`,
    sideBySide(
      figure(wallAlongChart(detail, units), 'This wall alone, before heave, where its trough peaks.'),
      figure(wallBehindChart(detail, units), 'The ground behind its middle, with every wall and pit acting.'),
    ),
    workingTable(detail.steps, units),
    comparison(report, wall),
  );
}

export function methodsChapter(report: ReportFacts): Chapter {
  const { study, findings, ranking, units } = report;
  const largest = excavationsOf(findings.walls).flatMap((walls) =>
    grouped(walls, ({ method }) => method).map(([wall]) => wall),
  );
  const pieces = grouped(report.pieces, ({ method }) => method).map(([first]) => first);
  const assets = [
    ...ranking.buildings
      .slice(0, 1)
      .map((entry) => ({ ...entry, steps: study.building(entry.feature).steps })),
    ...ranking.pipes.slice(0, 1).map((entry) => ({ ...entry, steps: study.pipe(entry.feature).steps })),
  ].filter(({ steps }) => steps.length > 0);
  const marks = Object.entries(SOURCE_MARKS).map(([mark, { meaning }]) =>
    el('span', {}, markBadge(mark as SourceMark), ` ${meaning}`),
  );
  return {
    id: 'methods',
    title: 'Methods and working',
    content: [
      leadIn('Each rule carries a mark that says how far it can be trusted.'),
      el('p', { class: 'marks' }, marks),
      rules(report),
      aside(
        'The working below is for ',
        largest.length > 0 && 'the wall that settles most in each excavation',
        largest.length > MOST_WORKED_WALLS && ` (the first ${MOST_WORKED_WALLS} of ${largest.length})`,
        pieces.length > 0 && `${largest.length > 0 ? ', for ' : ''}${listed(pieces.map(({ name }) => name))}`,
        assets.length > 0 && ', and for the assets that rank first',
        '. The app shows it for any other.',
        units === 'us' && ' Constants in the equations are metric.',
      ),
      largest.slice(0, MOST_WORKED_WALLS).map((wall) => wallWorking(report, wall)),
      pieces.map(({ name, steps }) => part(`Working: ${name}`, workingTable(steps(), units))),
      assets.map(({ feature, steps }) =>
        part(`Working: ${taggedName(report, feature)}`, workingTable(steps, units)),
      ),
    ],
  };
}
