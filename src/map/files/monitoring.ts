import type { Site } from '../../site/types.js';
import { dateInWords } from '../../site/units.js';
import { Study } from '../../study/study.js';
import { FONT_URL } from '../output/font.js';
import type { Written } from './writing.js';

export async function sheet(site: Site): Promise<Written> {
  const { surveySheet } = await import('../../report/survey-sheet.js');
  const points = new Study(site).watch().monitoring?.points ?? [];
  const text = surveySheet(points, { units: site.settlemap?.units });
  return { name: 'monitoring-sheet.csv', blob: new Blob([text], { type: 'text/csv' }) };
}

export async function weekly(site: Site, cell_m: number): Promise<Written> {
  const { weeklyHtml } = await import('../../report/document/weekly.js');
  const study = new Study(site);
  const html = weeklyHtml(study, study.findings({ cell_m }), {
    date: dateInWords(new Date()),
    fontUrl: FONT_URL,
  });
  return { name: 'weekly.html', blob: new Blob([html], { type: 'text/html' }) };
}
