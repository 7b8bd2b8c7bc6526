import { el, type Content } from '../../presentation/markup.js';
import { LEGAL_NOTE, OUTCOME_WORDS, ruleCaveats } from '../../presentation/rules.js';
import { capitalised } from '../../presentation/text.js';
import type { RuleOutcome } from '../../study/types.js';
import { tagsInRuns } from '../../study/verdict/verdict.js';
import {
  aside,
  assetName,
  leadIn,
  markBadge,
  paragraph,
  part,
  someOf,
  table,
  taggedName,
  type Chapter,
  type ReportFacts,
} from './parts.js';

const [NAMED_ON_FRONT, MOST_NAMED] = [2, 200];

const outcomeOf = ({ outcome }: RuleOutcome): Content =>
  el('b', { class: outcome === 'not-met' && 'over' }, OUTCOME_WORDS[outcome]);

/** For the first page: what is met, what is not, and to whom each rule applies. */
export function rulesTable(report: ReportFacts): Content {
  const who = (rule: RuleOutcome): Content => [
    rule.count > 0 && [
      el('b', {}, tagsInRuns(rule, 8)),
      `: ${someOf(
        rule.features.map((feature) => assetName(report, feature)),
        NAMED_ON_FRONT,
      )}. `,
    ],
    el('small', {}, ruleCaveats(rule)),
  ];
  return table(report.findings.summary.rules, [
    { head: 'Rule', kind: 'word', cell: ({ title }) => capitalised(title) },
    { head: 'Outcome', kind: 'tag', cell: outcomeOf },
    { head: 'For', cell: who },
    { head: 'What it asks', cell: ({ count, duty }) => count > 0 && duty },
  ]);
}

export function rulesChapter(report: ReportFacts): Chapter | null {
  const { rules } = report.findings.summary;
  if (rules.length === 0) return null;
  const parts = rules.map((rule) =>
    part(
      capitalised(rule.title),
      paragraph(rule.says, ' ', rule.count > 0 && rule.duty),
      paragraph(
        outcomeOf(rule),
        rule.count > 0 &&
          `: ${someOf(
            rule.features.map((feature) => taggedName(report, feature)),
            MOST_NAMED,
          )}`,
        `. ${ruleCaveats(rule)}`,
      ),
      aside(rule.source && `Source: ${rule.source}. `, rule.mark && markBadge(rule.mark)),
    ),
  );
  return { id: 'local-rules', title: 'Local rules', content: [leadIn(LEGAL_NOTE), parts] };
}
