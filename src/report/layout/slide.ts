import { dangersOf } from '../../presentation/dangers.js';
import { headline } from '../../presentation/headline.js';
import {
  dataCredit,
  methodNote,
  movementSentence,
  scenarioNote,
  stageNote,
} from '../../presentation/words.js';
import type { Site } from '../../site/types.js';
import type { UnitSystem } from '../../site/units.js';
import type { Findings } from '../../study/types.js';
import type { Furniture } from './furniture.js';

type SlideWords = Required<Pick<Furniture, 'headline' | 'subtitle' | 'dangers' | 'note' | 'credit'>>;

/** What every slide and plan says under its title, so that none can be shown without its warnings. */
export function slideWords(site: Site, findings: Findings, units: UnitSystem): SlideWords {
  const { summary } = findings;
  return {
    headline: headline(summary, units),
    subtitle: [scenarioNote(site), movementSentence(summary, units), stageNote(findings, units)]
      .filter(Boolean)
      .join(' '),
    dangers: dangersOf(findings, units),
    note: methodNote({ ...summary, warnings: [] }),
    credit: dataCredit(site),
  };
}
