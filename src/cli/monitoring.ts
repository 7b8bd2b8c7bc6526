import { textFile, type OutputFile } from '../formats/write/files.js';
import type { Crs } from '../geo/crs/crs.js';
import { pointsToWatch, statusInWords } from '../presentation/tables/monitoring.js';
import { weeklyHtml } from '../report/document/weekly.js';
import { surveySheet } from '../report/survey-sheet.js';
import { dateInWords, type UnitSystem } from '../site/units.js';
import type { MonitoringPoint } from '../study/monitoring/types.js';
import type { Study } from '../study/study.js';
import type { Findings, Summary } from '../study/types.js';
import { tellAll } from './terminal.js';

/** The surveyor's sheet where there are points, and the weekly report where they have been read. */
export function monitoringFiles(
  study: Study,
  findings: Findings,
  points: MonitoringPoint[],
  options: { units: UnitSystem; crs?: Crs },
): OutputFile[] {
  return [
    ...(points.length > 0
      ? [textFile('monitoring-sheet.csv', 'text/csv', surveySheet(points, options))]
      : []),
    ...(findings.summary.monitoring
      ? [textFile('weekly.html', 'text/html', weeklyHtml(study, findings, { date: dateInWords(new Date()) }))]
      : []),
  ];
}

export function tellAlarms({ monitoring }: Pick<Summary, 'monitoring'>, units: UnitSystem): void {
  if (!monitoring) return;
  const { red, amber } = monitoring;
  const groups = {
    RED: red,
    AMBER: amber,
    Watch: pointsToWatch(monitoring).slice(red.length + amber.length),
  };
  for (const [label, statuses] of Object.entries(groups))
    tellAll(
      label,
      statuses.map((status) => statusInWords(status, units)),
    );
}
