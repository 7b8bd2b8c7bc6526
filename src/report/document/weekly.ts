import { el, type Content } from '../../presentation/markup.js';
import { LEVEL_NAMES } from '../../presentation/scales/levels.js';
import { countSpeedingUp, dayText, pointsToWatch } from '../../presentation/tables/monitoring.js';
import { truncated } from '../../presentation/text.js';
import { siteTitle } from '../../presentation/words.js';
import { inputError } from '../../site/errors.js';
import { formatDigits } from '../../site/units.js';
import { formatWording, joined, textOf } from '../../site/wording.js';
import { closingSentences, levelSentence, speedingSentence } from '../../study/monitoring/alarms.js';
import { changesInWeek, type Change } from '../../study/monitoring/changes.js';
import { gravityOf, statusesOf } from '../../study/monitoring/trend.js';
import type { Monitoring, MonitoringSummary, WatchedPoint } from '../../study/monitoring/types.js';
import type { Study } from '../../study/study.js';
import { stageText } from '../../study/summary.js';
import type { Findings } from '../../study/types.js';
import { unreadGaps } from '../../study/unread.js';
import {
  allStatuses,
  fewOf,
  levelChip,
  levelsNote,
  pointColumns,
  seriesFigures,
  statusTable,
} from './monitoring.js';
import { factsOf, pageHtml, type PageOptions } from './page.js';
import { aside, paragraph, part, quantities, table, taggedName, type ReportFacts } from './parts.js';
import { pointsPlan } from './plans.js';
import { titleBlock } from './title-block.js';

// Every list has a limit, so that the report is two pages however many points there are.
const MOST_OVER = 8;
const MOST_CHANGES = 8;
const MOST_CHARTS = 4;
const LINE_CHARACTERS = 110;

const STYLE = `
.weekly { margin: 0; display: flex; flex-direction: column; }
.weekly > * { flex: none; }
.weekly h1 { font-size: 18pt; }
.weekly h3 { margin-top: 9pt; }
.weekly .headline { font-size: 11pt; }
.weekly .tiles { margin: 2pt 0 0; padding: 5pt 0; }
.weekly figure { margin: 2pt 0; }
.weekly td { padding-block: 2pt; }
.weekly .part p { font-size: 8.5pt; margin-bottom: 3pt; }
@media screen { .weekly + .weekly { margin-top: 20pt; } }
@media print {
  .weekly:first-child { break-after: page; min-height: 245mm; }
  .weekly > .front-plan { flex: 1 1 0; width: 100%; aspect-ratio: auto !important; position: relative; container-type: size; }
  .weekly > .front-plan svg { position: absolute; inset: 0; height: 100%; width: auto; max-width: 100%; margin: auto; }
  @container (height < 45mm) { .weekly > .front-plan svg { display: none; } }
}
`;

function tiles(week: MonitoringSummary): Content {
  const { by_level, not_read, points } = week;
  const counts: [number, string][] = [
    [by_level.red, 'at red'],
    [by_level.amber, 'at amber'],
    [by_level.alert, 'at the first alert'],
    [countSpeedingUp(week), 'speeding up'],
    [not_read.length, `of ${formatDigits(points)} not read`],
  ];
  return el(
    'div',
    { class: 'tiles' },
    counts.map(([count, label], i) =>
      el(
        'div',
        {},
        el('b', { class: i === 0 && count > 0 && 'over' }, formatDigits(count)),
        el('span', {}, label),
      ),
    ),
  );
}

function changesPart(report: ReportFacts, changes: Change[]): Content {
  const { units } = report;
  const rest = changes.slice(MOST_CHANGES).filter(({ now, before }) => now.level !== before.level);
  const names = rest.map(({ now }) => `${now.id} to ${LEVEL_NAMES[now.level].toLowerCase()}`);
  const level = ({ now, before }: Change): Content =>
    now.level === before.level
      ? levelChip(now.level, report)
      : [levelChip(before.level, report), ' to ', levelChip(now.level, report)];
  return part(
    'What changed',
    changes.length === 0 && paragraph('No point has both a reading in this week and one from before it.'),
    table(changes.slice(0, MOST_CHANGES), [
      ...pointColumns(report).map((column) => ({ ...column, cell: ({ now }: Change) => column.cell(now) })),
      { head: 'Level', kind: 'word', cell: level },
      {
        head: 'Movement',
        kind: 'word',
        cell: ({ now }) => (now.movement === 'settlement' ? 'Settlement' : 'Sideways'),
      },
      quantities('Before', 'mm', units, ({ before }) => before.value_mm),
      quantities('Now', 'mm', units, ({ now }) => now.value_mm),
      quantities('Change', 'mm', units, ({ now, before }) => now.value_mm - before.value_mm),
    ]),
    aside(
      changes.length > MOST_CHANGES &&
        'Points that changed level come first, and then those that moved most. ',
      names.length > 0 && `Also changed: ${fewOf(names, LINE_CHARACTERS)}.`,
    ),
  );
}

function missedPart(
  report: ReportFacts,
  { points, unwatched }: Monitoring,
  { not_read }: MonitoringSummary,
): Content {
  const ids = new Set(not_read);
  const gravity = (point: WatchedPoint): number => gravityOf(statusesOf(point)[0]?.level ?? 'green');
  const missed = points
    .filter(({ id }) => ids.has(id))
    .sort((a, b) => gravity(b) - gravity(a))
    .map((point) => {
      const [last] = statusesOf(point);
      const note = last?.date
        ? `${LEVEL_NAMES[last.level].toLowerCase()} on ${dayText(last.date, false)}`
        : 'never read';
      return `${point.id} (${note})`;
    });
  const bare = unwatched.map(({ feature }) => truncated(taggedName(report, feature), 8, 150));
  return part(
    'What was not read',
    paragraph(missed.length > 0 ? `${fewOf(missed, 3 * LINE_CHARACTERS)}.` : 'Every point was read.'),
    bare.length > 0 && paragraph(`These need monitoring and have no point: ${fewOf(bare, LINE_CHARACTERS)}.`),
  );
}

/** Two pages on the week up to the latest reading: what is over a level, what changed, and what was not read. */
export function weeklyHtml(study: Study, findings: Findings, options: PageOptions = {}): string {
  const { monitoring, summary } = findings;
  const week = summary.monitoring;
  if (!monitoring || !week)
    throw inputError('no-readings', 'The site has no readings to report. Import a survey first.');
  const report = factsOf(study, findings, options);
  const { units } = report;
  const sentences = [
    ...levelSentence(week.red),
    ...levelSentence(week.amber, { withFigures: week.red.length === 0 }),
    speedingSentence(week),
    ...closingSentences(week),
  ].filter(Boolean);
  const stage = summary.stages.length > 1 && summary.stages[monitoring.surveys.at(-1)?.stage ?? -1];
  const edition = [
    week.date && `Week to ${dayText(week.date)}`,
    stage && `Estimates at: ${stageText(summary, stage, units)}`,
  ];
  const watched = pointsToWatch(week);
  const named = new Set(watched.map(({ id }) => id));
  const over = [...watched, ...week.alert.filter(({ id }) => !named.has(id))];
  const first = el(
    'section',
    { class: 'weekly' },
    el(
      'p',
      { class: 'eyebrow' },
      el('b', {}, 'Weekly monitoring report'),
      el('span', {}, edition.filter(Boolean).join(' · ')),
    ),
    el('h1', {}, truncated(siteTitle(summary), 18, 900)),
    titleBlock(study.site, options.date),
    el('p', { class: 'headline' }, formatWording(joined(sentences), units)),
    [...unreadGaps(study.site), ...monitoring.gaps].map((gap) =>
      el('p', { class: 'over' }, textOf(gap, 'message', units)),
    ),
    tiles(week),
    part(
      'What is over a level, or speeding up',
      over.length > 0 ? statusTable(report, over, MOST_OVER) : paragraph('Nothing.'),
    ),
    pointsPlan(report),
  );
  const second = el(
    'section',
    { class: 'weekly' },
    changesPart(report, changesInWeek(monitoring)),
    missedPart(report, monitoring, week),
    el('h3', {}, 'The points to look at first'),
    seriesFigures(report, allStatuses(report).slice(0, MOST_CHARTS), 92),
    el(
      'p',
      { class: 'disclaimer' },
      'A point stands at the level of its latest reading, and no reading is set aside. Settlement is positive and heave negative. ',
      levelsNote(report, monitoring.points),
    ),
  );
  return pageHtml(`${siteTitle(summary)}: weekly monitoring report`, [first, second], options, STYLE);
}
