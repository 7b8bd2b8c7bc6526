import { seriesChart } from '../../presentation/charts/series.js';
import { el, type Content } from '../../presentation/markup.js';
import { LEVEL_NAMES, levelScale } from '../../presentation/scales/levels.js';
import {
  dayText,
  pointsToWatch,
  rateText,
  remarksOn,
  statusesInOrder,
} from '../../presentation/tables/monitoring.js';
import { capitalised, truncated } from '../../presentation/text.js';
import { counted, formatQuantity, unitLabel } from '../../site/units.js';
import { ALERT_SHARE, AMBER_SHARE, LEAST_RED_MM, OVER_ESTIMATE } from '../../study/monitoring/triggers.js';
import type { Level, Monitoring, MonitoringPoint, PointStatus } from '../../study/monitoring/types.js';
import {
  aside,
  chip,
  figure,
  leadIn,
  NONE,
  part,
  quantities,
  sideBySide,
  someOf,
  table,
  taggedName,
  type Chapter,
  type Column,
  type ReportFacts,
} from './parts.js';
import { pointsPlan } from './plans.js';

const MOST_ON_FRONT = 5;
const MOST_ALSO_CHARACTERS = 140;
const MOST_CHARTS = 6;
const MOST_POINTS = 120;

type Placed = Pick<MonitoringPoint, 'id' | 'asset' | 'place'>;

export const levelChip = (level: Level, { look }: ReportFacts): Content =>
  chip(levelScale(look).of(level), LEVEL_NAMES[level]);

/** A name is cut short where a page has a fixed number of lines. */
const short = (text: string, width = 150): string => truncated(text, 8, width);

/** As many names as fit in some characters, and a count of the rest. */
export function fewOf(names: readonly string[], characters: number): string {
  let room = characters;
  const most = names.findIndex(({ length }) => (room -= length + 2) < 0);
  return someOf(names, most < 0 ? names.length : Math.max(1, most));
}

export function pointColumns(report: ReportFacts, withPlace = false): Column<Placed>[] {
  const where = ({ asset, place }: Placed): Content => [
    asset ? short(taggedName(report, asset.feature)) : 'Open ground',
    withPlace && place && el('small', {}, ` ${short(place.toLowerCase(), 90)}`),
  ];
  return [
    { head: 'Point', kind: 'tag', cell: ({ id }) => short(id) },
    { head: 'On', cell: where },
  ];
}

function statusColumns(report: ReportFacts): Column<PointStatus>[] {
  const { units, findings } = report;
  const latest = findings.summary.monitoring?.date;
  const remarks = (status: PointStatus): string =>
    capitalised(
      [
        ...(status.movement === 'horizontal' ? ['sideways'] : status.value_mm < 0 ? ['heave'] : []),
        ...(status.date && status.date !== latest ? [`read ${dayText(status.date, false)}`] : []),
        ...remarksOn(status),
      ].join('; '),
    );
  return [
    ...pointColumns(report),
    { head: 'Level', kind: 'word', cell: ({ level }) => levelChip(level, report) },
    quantities('Moved', 'mm', units, ({ value_mm }) => value_mm),
    quantities('Red at', 'mm', units, ({ red_mm }) => red_mm),
    quantities('Estimate', 'mm', units, ({ estimate_mm }) => estimate_mm),
    {
      ...quantities('', 'mm', units, ({ rate_mm_week }: PointStatus) => rate_mm_week),
      head: `Rate (${unitLabel('mm', units)}/wk)`,
    },
    { head: 'Note', kind: 'small', cell: remarks },
  ];
}

/** A table of the worst few, with the rest by name. */
export function statusTable(report: ReportFacts, statuses: PointStatus[], most: number): Content {
  const rest = statuses.slice(most);
  const others = (['red', 'amber', 'alert', 'green'] as const).flatMap((level) => {
    const ids = rest.filter((each) => each.level === level).map(({ id }) => short(id));
    const lead = level === 'green' ? 'Also to watch' : `Also at ${LEVEL_NAMES[level].toLowerCase()}`;
    return ids.length > 0 ? `${lead}: ${fewOf(ids, MOST_ALSO_CHARACTERS)}. ` : [];
  });
  return [table(statuses.slice(0, most), statusColumns(report)), aside(...others)];
}

/** For the first page: the points that are or have been at red or amber, and those that are speeding up. */
export function frontAlarms(report: ReportFacts): Content {
  const { monitoring } = report.findings.summary;
  const statuses = monitoring ? pointsToWatch(monitoring) : [];
  return statuses.length > 0 && el('div', { class: 'alarms' }, statusTable(report, statuses, MOST_ON_FRONT));
}

/** In pairs, the worst first. */
export function seriesFigures(report: ReportFacts, statuses: PointStatus[], height: number): Content {
  const { findings, units } = report;
  const monitoring = findings.monitoring as Monitoring;
  const figures = statuses.map((status) => {
    const point = monitoring.points.find(({ id }) => id === status.id)!;
    const caption = [status.asset && short(status.asset.name, 120), rateText(status, units)].filter(Boolean);
    return el(
      'div',
      {},
      el('h4', {}, short(status.id), caption.length > 0 && el('small', {}, ` ${caption.join(' · ')}`)),
      figure(seriesChart(point, status.movement, monitoring, units, { height })),
    );
  });
  return figures.map((first, i) => i % 2 === 0 && sideBySide(first, figures[i + 1]));
}

export function allStatuses({ findings: { monitoring, summary } }: ReportFacts): PointStatus[] {
  return monitoring && summary.monitoring ? statusesInOrder(monitoring, summary.monitoring) : [];
}

export function levelsNote({ units }: ReportFacts, points: MonitoringPoint[]): string {
  const bases = new Set(points.flatMap(({ settlement, horizontal }) => [settlement.basis, horizontal.basis]));
  const isGiven = bases.has('rules') || bases.has('site') || bases.has('point');
  const isDefault = bases.has('estimate') || bases.has('target') || bases.has('least');
  const rule = `red is the lesser of ${OVER_ESTIMATE} times the final estimate and the movement at which the asset would miss its target, and at least ${formatQuantity(LEAST_RED_MM, 'mm', units)}. Amber is ${100 * AMBER_SHARE}% of red, and the first alert ${100 * ALERT_SHARE}%. That rule is Settlemap’s own, and an engineer should agree the levels.`;
  if (!isDefault) return 'The trigger levels are those that were set for this site.';
  return isGiven ? `Where no level was set for this site, ${rule}` : capitalised(rule);
}

function planTable(report: ReportFacts, points: MonitoringPoint[]): Content {
  const { units } = report;
  const sizes = (movement: 'settlement' | 'horizontal', name: string): Column<MonitoringPoint>[] => [
    quantities(name, 'mm', units, (point) => point[movement].estimate_mm),
    quantities('Alert', 'mm', units, (point) => point[movement].alert_mm),
    quantities('Amber', 'mm', units, (point) => point[movement].amber_mm),
    quantities('Red', 'mm', units, (point) => point[movement].red_mm),
  ];
  const columns = [
    ...pointColumns(report, true),
    ...sizes('settlement', 'Settles'),
    ...sizes('horizontal', 'Sideways'),
  ];
  return el(
    'div',
    { class: 'levels' },
    table(points, columns, 'The layer monitoring_points has them all.', MOST_POINTS),
  );
}

/** The site's own plan and its readings. A plan that is only proposed is in its layer and the conditions. */
export function monitoringChapter(report: ReportFacts): Chapter | null {
  const { monitoring, summary } = report.findings;
  if (!monitoring) return null;
  const { points, surveys, unwatched } = monitoring;
  const statuses = allStatuses(report);
  const [first, last] = [surveys[0], surveys.at(-1)].map((survey) => (survey ? dayText(survey.date) : NONE));
  const when = surveys.length > 1 ? ` in ${counted(surveys.length, 'survey')}, from ${first} to ${last}` : '';
  const missed = summary.monitoring?.not_read ?? [];
  const content = [
    leadIn(
      `The site has ${counted(points.length, 'monitoring point')}. `,
      statuses.length > 0 &&
        `${counted(statuses.length, 'point has', 'points have')} been read${when}. Each stands at the level of its latest reading, whether or not the fit uses that reading. `,
      missed.length > 0 && `Not read in the latest week: ${someOf(missed, 30)}. `,
      unwatched.length > 0 &&
        `These need monitoring and have no point: ${someOf(unwatched.map(({ feature }) => taggedName(report, feature)))}.`,
    ),
    table(statuses, statusColumns(report), 'The layer monitoring_points has them all.', 20),
    pointsPlan(report),
    seriesFigures(report, statuses.slice(0, MOST_CHARTS), 110),
    part('Estimates and trigger levels', aside(levelsNote(report, points)), planTable(report, points)),
  ];
  return { id: 'monitoring', title: 'Monitoring', content };
}

export const MONITORING_STYLE = `
.alarms { margin: 2pt 0 4pt; }
#findings .alarms td { font-size: 8pt; }
#findings .alarms td:last-child { width: auto; }
.alarms th.figure, .weekly th.figure, #monitoring th.figure { width: 40pt; }
@media print { main > section#findings:has(.alarms):has(.front-plan) { display: block; max-height: none; break-after: auto; } }
h4 small { font-weight: 400; }
`;
