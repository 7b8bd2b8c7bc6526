import { curveFacts, forecastTable, otherCausesTable, worksFacts } from '../../presentation/tables/fit.js';
import { counted, formatDigits, type UnitSystem } from '../../site/units.js';
import {
  QUANTITIES,
  READING_STATUSES,
  type Fit,
  type Quantity,
  type ReadingResult,
  type WallFit,
  type WorksFit,
} from '../../study/fit/types.js';
import {
  designLabel,
  QUANTITY_NAMES,
  readingsAcrossChart,
  readingsAlongChart,
  readingsBehindChart,
} from '../../presentation/charts/readings.js';
import { el, type Content } from '../../presentation/markup.js';
import {
  aside,
  facts,
  figure,
  grouped,
  leadIn,
  NONE,
  paragraph,
  part,
  quantities,
  sharedTable,
  sideBySide,
  table,
  wallName,
  warningList,
  type Chapter,
  type ReportFacts,
} from './parts.js';
import { textOf } from '../../site/wording.js';
import { stageText } from '../../study/summary.js';

const MOST_WALLS = 8;

function curve(wall: WallFit, quantity: Quantity, units: UnitSystem): Content {
  const fit = wall[quantity];
  const message = textOf(wall, quantity === 'settlement' ? 'message' : 'horizontal_message', units);
  if (!fit) return message && paragraph(`${QUANTITY_NAMES[quantity]}: ${message}`);
  return [
    el('div', { class: 'inputs lead-in' }, facts(curveFacts(fit, quantity, designLabel(wall), units))),
    sideBySide(
      figure(readingsAlongChart(wall, units, quantity)),
      figure(readingsBehindChart(wall, units, quantity)),
    ),
  ];
}

function wallPart(wall: WallFit, report: ReportFacts): Content {
  const { findings, units } = report;
  const staged = findings.summary.stages.length > 1;
  const warnings = [...wall.warnings, ...QUANTITIES.flatMap((quantity) => wall[quantity]?.warnings ?? [])];
  return part(
    `${wallName(report, wall)}${staged ? ` (${stageText(findings.summary, wall.stage_name, units)})` : ''}`,
    QUANTITIES.map((quantity) => curve(wall, quantity, units)),
    wall.forecast.length > 1 && sharedTable(forecastTable(wall, units)),
    warningList(
      grouped(warnings, ({ message }) => message).map(([first]) => first),
      units,
    ),
  );
}

function worksPart(piece: WorksFit, units: UnitSystem): Content {
  if (!piece.settlement) return part(piece.name, paragraph(textOf(piece, 'message', units)));
  return part(
    piece.name,
    sideBySide(figure(readingsAcrossChart(piece, units)), el('div', {}, facts(worksFacts(piece, units)))),
    warningList(piece.warnings, units),
  );
}

function outliersPart(readings: ReadingResult[], { units }: ReportFacts): Content {
  const outliers = readings.filter(({ outlier, status }) => outlier && status !== 'superseded');
  const rows = table(
    outliers,
    [
      { head: 'Reading', cell: ({ name }) => name },
      outliers.some(({ date }) => date) && { head: 'Date', kind: 'word', cell: ({ date }) => date ?? NONE },
      quantities('Settlement', 'mm', units, (reading) => reading.settlement_mm),
      quantities('Predicted', 'mm', units, (reading) => reading.predicted_mm),
      outliers.some(({ horizontal_mm }) => horizontal_mm !== null) &&
        quantities('Horizontal', 'mm', units, (reading) => reading.horizontal_mm),
    ],
    'The app lists them all.',
  );
  const caution =
    'Each may be a blunder, or real movement in one place. It counts against its trigger levels either way.';
  return rows && part('Readings far from the fit', rows, aside(caution));
}

export function fitChapter(report: ReportFacts, fit: Fit): Chapter {
  const { units } = report;
  const { works = [] } = fit;
  const latest = fit.readings.filter(({ status }) => status !== 'superseded');
  const unused = grouped(
    latest.filter(({ status }) => status !== 'used'),
    ({ status }) => status,
  );
  const used = latest.length - unused.flat().length;
  const earlier =
    latest.length < fit.readings.length
      ? 'Of each point, only the latest reading at each stage can be fitted. '
      : '';
  const content = [
    leadIn(
      earlier,
      `The fit uses ${formatDigits(used)} of ${counted(latest.length, 'reading')}, by least squares${fit.walls.length > 0 ? ', with each wall after Roboski & Finno (2006)' : ''}. Brackets hold 95% confidence intervals. In the charts, each reading is brought onto the line of its curve. `,
      'The rest of this report follows the site’s inputs, which hold a fit only once it has been applied.',
    ),
    fit.message && paragraph(el('b', {}, textOf(fit, 'message', units))),
    warningList(fit.warnings, units),
    works.slice(0, MOST_WALLS).map((piece) => worksPart(piece, units)),
    works.length > MOST_WALLS &&
      aside(
        `These are the first ${MOST_WALLS} of ${counted(works.length, works[0].words.piece)} with readings.`,
      ),
    fit.walls.slice(0, MOST_WALLS).map((wall) => wallPart(wall, report)),
    fit.walls.length > MOST_WALLS &&
      aside(`These are the first ${MOST_WALLS} of ${fit.walls.length} walls with readings.`),
    sharedTable(otherCausesTable(fit.other_causes)),
    outliersPart(fit.readings, report),
    unused.length > 0 &&
      part(
        'Readings not in the fit',
        table(unused, [
          { head: 'Why', cell: ([{ status }]) => READING_STATUSES[status] },
          { head: 'Readings', kind: 'figure', cell: (same) => formatDigits(same.length) },
        ]),
      ),
  ];
  return { id: 'fit', title: 'Fit to survey readings', content };
}
