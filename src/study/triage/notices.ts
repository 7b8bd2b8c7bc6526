import { checkLimits } from '../../risk/pipes/limits.js';
import { readRuleSets } from '../../risk/rules/read.js';
import { inputError } from '../../site/errors.js';
import { indicesOf } from '../../site/features.js';
import type { Site } from '../../site/types.js';
import { formatNumber } from '../../site/units.js';
import type { Study } from '../study.js';
import { answerFrom, studyNotice, unanswered, type LoneAnswer } from './answer.js';
import { Network } from './network.js';
import { checkDefaults, defaultsOf, readNotice, type Notice } from './notice.js';

const MAX_NOTICES = 10_000;

/** A site's notices, each of which can be assessed alone against its buildings and pipes. */
export class Notices {
  /** In the site's features. */
  readonly positions: number[];
  /** @internal */
  readonly network: Network;

  /** Throws an InputError for what would stop every notice. */
  constructor(readonly site: Site) {
    this.positions = indicesOf(site, 'notice');
    const { length } = this.positions;
    if (length === 0)
      throw inputError(
        'no-notices',
        'There are no notices. Give a line or a polygon the property "kind": "notice".',
      );
    if (length > MAX_NOTICES)
      throw inputError(
        'too-many-notices',
        `There are ${formatNumber(length)} notices, and the most is ${formatNumber(MAX_NOTICES)}. Split them by date or by district.`,
      );
    checkDefaults(defaultsOf(site));
    readRuleSets(site.settlemap?.rules);
    checkLimits(site.settlemap?.pipe_limits);
    this.network = new Network(site);
    if (this.network.isEmpty)
      throw inputError(
        'no-assets',
        'There are no pipes or buildings to check the notices against. Add them first.',
      );
  }

  /** The notice at a position, with the buildings and pipes around it, as a site of its own. Throws an InputError if it cannot be assessed. */
  study(position: number): Study {
    return studyNotice(this.read(position), this.site, this.network).study;
  }

  /** @internal Whatever stops one notice is its answer, and never stops the rest. */
  answer(position: number): { answer: LoneAnswer; study?: Study } {
    const { site, network } = this;
    const notice = this.read(position);
    if (notice.lacks.length > 0) return { answer: unanswered(notice, site, network) };
    try {
      const studied = studyNotice(notice, site, network);
      return { answer: answerFrom(notice, studied), study: studied.study };
    } catch (error) {
      return { answer: unanswered(notice, site, network, error) };
    }
  }

  private read(position: number): Notice {
    const number = this.positions.indexOf(position) + 1;
    if (number === 0) throw inputError('wrong-kind', `Feature ${position} of the site is not a notice.`);
    return readNotice(this.site.features[position], number, defaultsOf(this.site));
  }
}
