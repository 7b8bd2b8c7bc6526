import { el, type Content } from '../../presentation/markup.js';
import { comparisonTable } from '../../presentation/tables/comparison.js';
import { listed } from '../../presentation/text.js';
import { InputError } from '../../site/errors.js';
import { compareScenario } from '../../study/compare.js';
import { scenarioName } from '../../study/scenarios.js';
import {
  actionChip,
  aside,
  leadIn,
  paragraph,
  sharedTable,
  type Chapter,
  type ReportFacts,
} from './parts.js';

/** The page has room for this many beside the report's own. */
const MOST_OTHERS = 5;

export function scenariosChapter(report: ReportFacts): Chapter | null {
  const { study, site, findings, units, look } = report;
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
    sharedTable(comparisonTable(columns, { units, actionName: (action) => actionChip(action, look) })),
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
