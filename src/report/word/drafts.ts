import { headline } from '../../presentation/headline.js';
import { needingAction, rankingOf } from '../../presentation/ranking.js';
import { sayList } from '../../risk/messages/say.js';
import { detailsOf } from '../../site/details.js';
import { mayBeParcel } from '../../site/owners.js';
import type { SiteFeature } from '../../site/types.js';
import type { Allowable } from '../../study/allowable/types.js';
import type { Study } from '../../study/study.js';
import type { Findings } from '../../study/types.js';
import { say } from '../messages/say.js';
import { conditionsOf, type Conditions } from './conditions.js';
import { paperFor, type Paper, type TemplateKind } from './fields.js';
import { isNeighbour, letterTo, type Letter } from './letters.js';
import { OwnerRegister } from './parcels.js';
import { Plans } from './plans.js';
import { basisOf, tagList, type Basis } from './site-values.js';

const MOST_LETTERS = 1000;

export interface DraftOptions {
  /** Polygons in WGS 84 whose columns name their owners, beside any in the site's backdrop. */
  parcels?: readonly SiteFeature[];
  /** Adds its limits to the conditions. */
  allowable?: Allowable;
  /** Writes only this one. */
  only?: TemplateKind;
}

/** The values of the documents' fields, as plain data, and what their writer should know. */
export interface Drafts {
  letter: Letter[];
  conditions: Conditions[];
  /** For the starting templates. */
  paper: Paper;
  notes: string[];
}

function lettersOf(
  basis: Basis,
  plans: Plans,
  parcels: readonly SiteFeature[],
): Pick<Drafts, 'letter' | 'notes'> {
  const { study, findings, units, common } = basis;
  const { summary } = findings;
  const { features } = study.site;
  const column = detailsOf(study.site).owner_column;
  const register = new OwnerRegister(
    [...parcels, ...features.filter(mayBeParcel)],
    study.ground.plane,
    column,
  );
  const buildings = needingAction(rankingOf(findings).buildings);
  const neighbours = buildings.filter(({ result }) => isNeighbour(result));
  const inPit = buildings.filter(({ result }) => !isNeighbour(result)).map(({ tag }) => tag);
  const ofPit = inPit.length > 0 ? [say('note.in-pit', { tags: tagList(inPit), count: inPit.length })] : [];
  const recipients = neighbours.flatMap((neighbour) =>
    register.addresseesOf(features[neighbour.feature]).map((addressee) => ({ ...neighbour, ...addressee })),
  );
  const count = recipients.length;
  if (count === 0)
    return { letter: [], notes: [say('note.no-letters', { headline: headline(summary, units) }), ...ofPit] };
  if (count > MOST_LETTERS)
    return { letter: [], notes: [say('note.too-many', { count, most: MOST_LETTERS })] };

  const letter = recipients.map((recipient) => letterTo(recipient, basis, plans));
  const lacking = (field: 'owner' | 'postal_address'): string =>
    tagList(letter.filter((each) => !each[field]).map(({ tag }) => tag));
  const grave = letter.filter(
    (each) => each.foundation_assumed && (each.damage_moderate || each.damage_severe),
  );
  const reasons = [
    ...new Set(summary.gaps.filter(({ kind }) => kind !== 'pipe').map(({ clause }) => clause)),
  ];
  const notes = [
    say('note.letters', { count, buildings: neighbours.length }),
    summary.monitoring && say('note.begun'),
    common.design_in_doubt && say('note.in-doubt'),
    grave.length > 0 &&
      say('note.grave', { count: grave.length, tags: tagList(grave.map(({ tag }) => tag)) }),
    reasons.length > 0 && say('note.gaps', { reasons: sayList(reasons) }),
    lacking('owner') && say('note.no-owner', { tags: lacking('owner'), column: column ?? 'owner' }),
    lacking('postal_address') && say('note.no-address', { tags: lacking('postal_address') }),
    ...ofPit,
  ];
  return { letter, notes: notes.filter((note): note is string => !!note) };
}

/** `findings` are those of the full depth. */
export function draftsOf(
  study: Study,
  findings: Findings,
  { parcels = [], allowable, only }: DraftOptions = {},
): Drafts {
  const basis = basisOf(study, findings, new Date());
  const plans = new Plans(basis);
  const { letter, notes } =
    only === 'conditions' ? { letter: [], notes: [] } : lettersOf(basis, plans, parcels);
  const conditions = only === 'letter' ? [] : [conditionsOf(basis, plans, allowable)];
  const ofLimits =
    conditions.length > 0 && !allowable && !basis.common.held_to_limits ? [say('note.no-limits')] : [];
  return {
    letter,
    conditions,
    paper: paperFor(basis.units),
    notes: [...notes, ...ofLimits],
  };
}
