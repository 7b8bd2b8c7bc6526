import { distance } from 'fastest-levenshtein';
import type { ImportField, SourceKind } from '../field/source.js';
import { METRES_IN, unitOfWord } from '../risk/words/units.js';
import { labelOf } from '../site/features.js';
import { headerWords } from '../site/header-words.js';
import { isBlank, quote } from '../site/inputs.js';
import { remember } from '../site/memo.js';
import { warning, type Warning } from '../site/notes.js';
import { numberOrNaN } from '../site/numbers.js';
import type { Roster } from '../site/roster.js';
import type { Site, SiteFeature } from '../site/types.js';
import { phrase, quantity } from '../site/wording.js';
import { KINDS, WORKS_KINDS } from '../sources/kinds.js';
import { gap, type Gap } from './gaps.js';

// An input that is spelt nearly right would be passed over as the user's own attribute, and leave a false all-clear.

/** A Shapefile cuts names to this many letters. */
const CUT_AT = 10;
const SETTINGS = ['rules', 'target', 'pipe_limits'];

const bareName = (key: string): string =>
  headerWords(key)
    .filter((word) => !unitOfWord(word))
    .join('');

function isNearMiss(given: string, known: string): boolean {
  const [a, b] = [bareName(given), bareName(known)];
  const slips = b.length >= 8 ? 2 : b.length >= 5 ? 1 : 0;
  return distance(a, b) <= slips || (given.length === CUT_AT && known.startsWith(given.toLowerCase()));
}

/** The value that the importer would take from a column. Undefined where it would have to ask. */
function valueFrom(column: string, cell: unknown, { unit }: ImportField, isUs: boolean): number | undefined {
  const size = numberOrNaN(cell);
  const written = headerWords(column).map(unitOfWord).findLast(Boolean);
  if (!Number.isFinite(size) || (unit && !written && isUs)) return undefined;
  return unit && written ? Number(((size * METRES_IN[written]) / METRES_IN[unit]).toPrecision(12)) : size;
}

interface Reading {
  feature: SiteFeature;
  taken: { column: string; field: ImportField; value: number }[];
  missed: { column: string; key: string }[];
}

function readingOf(feature: SiteFeature, { fields, form }: SourceKind, isUs: boolean): Reading {
  const own = feature.properties;
  const inputs = [...form(own).flatMap((group) => group.inputs), ...fields];
  const known = new Set(['kind', 'name', ...inputs.map(({ key }) => key)]);
  const properties = { ...own };
  const reading: Reading = { feature, taken: [], missed: [] };
  for (const column of Object.keys(own).filter((key) => !known.has(key) && !isBlank(own[key]))) {
    const isOpen = ({ key }: { key: string }): boolean => key !== 'name' && isBlank(properties[key]);
    const field = fields.find(
      (each) => isOpen(each) && each.names.some((name) => name.test(bareName(column))),
    );
    const value = field && valueFrom(column, own[column], field, isUs);
    if (field && value !== undefined) {
      properties[field.key] = value;
      reading.taken.push({ column, field, value });
      continue;
    }
    const meant = field ?? inputs.find((input) => isOpen(input) && isNearMiss(column, input.key));
    if (meant) reading.missed.push({ column, key: meant.key });
  }
  return reading.taken.length > 0 ? { ...reading, feature: { ...feature, properties } } : reading;
}

const readers = WORKS_KINDS.map((kind) => ({
  kind: kind.kind,
  read: remember((feature: SiteFeature, isUs: boolean) => readingOf(feature, kind, isUs)),
}));

function unread(given: string, where: string, advice: string): Gap {
  return gap(
    'works',
    'input-not-read',
    `the input ${quote(given)} was not read`,
    `It is ${where}. ${advice}`,
  );
}

function misspeltKinds({ byKind }: Roster): Gap[] {
  return [...byKind].flatMap(([kind, { length }]) => {
    const meant =
      kind && !KINDS.includes(kind) && KINDS.find((each) => isNearMiss(kind, each) || kind === `${each}s`);
    const where = `the kind of ${length === 1 ? 'a feature' : `${length} features`}, which took no part`;
    return meant ? unread(kind, where, `If it is meant as ${meant}, write that.`) : [];
  });
}

function misspeltSettings({ settlemap = { version: 1 } }: Site): Gap[] {
  return Object.keys(settlemap).flatMap((given) => {
    const meant = SETTINGS.find((key) => !(key in settlemap) && isNearMiss(given, key));
    return meant ? unread(given, 'in the site’s settings', `If it is meant as ${meant}, rename it.`) : [];
  });
}

export interface SiteAsRead {
  site: Site;
  warnings: Warning[];
  gaps: Gap[];
}

/** The site with what the importer would read of its works, and a gap for any other near miss of an input. */
export function withNearMisses(site: Site, roster: Roster): SiteAsRead {
  const found: SiteAsRead = {
    site,
    warnings: [],
    gaps: [...misspeltKinds(roster), ...misspeltSettings(site)],
  };
  let features: SiteFeature[] | undefined;
  for (const { kind, read } of readers) {
    for (const index of roster.byKind.get(kind) ?? []) {
      const { feature, taken, missed } = read(site.features[index], site.settlemap?.units === 'us');
      if (taken.length > 0) (features ??= [...site.features])[index] = feature;
      for (const { column, field, value } of taken) {
        const message = phrase`On ${labelOf(feature, index)}, ${quote(column)} is read as ${field.key}: ${quantity('value', value, field.unit)}. Set ${field.key} if that is wrong.`;
        found.warnings.push(warning('caution', 'input-read-loosely', message));
      }
      for (const { column, key } of missed)
        found.gaps.push(
          unread(
            column,
            `on ${labelOf(feature, index)}`,
            `If it is meant as ${key}, give it under that name. If not, rename or remove it.`,
          ),
        );
    }
  }
  return features ? { ...found, site: { ...site, features } } : found;
}
