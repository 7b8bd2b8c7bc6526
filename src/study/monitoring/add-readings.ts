import { LocalPlane } from '../../geo/plane.js';
import { saySome } from '../../risk/messages/say.js';
import { inputError } from '../../site/errors.js';
import { addFeatures, kindOf, nameOf, removeFeatures } from '../../site/features.js';
import { quote } from '../../site/inputs.js';
import { listIn } from '../../site/lists.js';
import { cached } from '../../site/memo.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Site, SiteFeature } from '../../site/types.js';
import { counted } from '../../site/units.js';
import { baselineOf, fallBetween, levelIn } from './levels.js';
import { textIn } from './plan.js';
import { Register, type Mark } from './register.js';
import { placeOf } from './series.js';
import { dayOf } from './stages.js';

export interface AddedReadings {
  site: Site;
  /** How many were new, how many the site had already, and how many replaced another value for their date. */
  added: number;
  repeated: number;
  corrected: number;
  warnings: Warning[];
}

interface Entry {
  date: string | null;
  feature: SiteFeature;
  /** Its position in the site, if it was there already. */
  index?: number;
  /** A repeat, or one that has been corrected. */
  isDropped?: boolean;
}

const KEYS = ['settlement_mm', 'horizontal_mm'] as const;

function isRepeat({ properties: now }: SiteFeature, { properties: was }: SiteFeature): boolean {
  const settlement = now.surveyed_level_m == null ? 'settlement_mm' : 'surveyed_level_m';
  return [settlement, 'horizontal_mm', 'baseline_date'].every(
    (key) => now[key] == null || now[key] === was[key],
  );
}

/** Drops what one survey of one mark repeats, and what it corrects. */
function settle(survey: Entry[], counts: Pick<AddedReadings, 'repeated' | 'corrected'>, keep: boolean): void {
  const old = survey.filter(({ index }) => index !== undefined);
  const incoming = survey.filter(({ index }) => index === undefined);
  for (const entry of incoming) {
    entry.isDropped = old.some(({ feature }) => isRepeat(entry.feature, feature));
    if (entry.isDropped) counts.repeated++;
  }
  const fresh = incoming.find(({ isDropped }) => !isDropped);
  // With no date and no stage, nothing says that a new value is of the same survey.
  if (!fresh || (fresh.date ?? fresh.feature.properties.stage) == null) return;
  const { properties } = fresh.feature;
  const differing = old.filter(
    ({ feature: was }) =>
      !incoming.some(({ feature }) => isRepeat(feature, was)) &&
      KEYS.some((key) => was.properties[key] != null && properties[key] != null),
  );
  if (differing.length > 0) counts.corrected++;
  fresh.isDropped = keep && differing.length > 0;
  for (const entry of keep ? [] : differing) {
    const was = entry.feature.properties;
    entry.isDropped = true;
    // Settlement and horizontal movement may come in separate files.
    const kept = KEYS.filter((key) => was[key] != null && properties[key] == null).map((key) => [
      key,
      was[key],
    ]);
    fresh.feature = { ...fresh.feature, properties: { ...properties, ...Object.fromEntries(kept) } };
  }
}

/** Sets every level of a mark against the baseline of its whole series. */
function rebase({ name, entries }: Mark<Entry>): void {
  const live = entries.filter(({ isDropped }) => !isDropped);
  const levels = live.filter(({ feature }) => levelIn(feature) !== null);
  if (levels.length === 0) return;
  const baseline = baselineOf(levels.map(({ feature }) => feature));
  const start = dayOf(baseline.properties.date) ?? '';
  const moved = live.find(
    ({ date, feature }) =>
      levelIn(feature) === null && (date ?? '') < start && feature.properties.settlement_mm,
  );
  if (moved)
    throw inputError(
      'no-baseline',
      `Point ${quote(name ?? '')} had moved before ${start}, when its levels begin, so they cannot be set against its baseline. Add the baseline's levels to the file.`,
    );
  for (const entry of levels) {
    const { feature } = entry;
    const settlement_mm = fallBetween(levelIn(baseline)!, levelIn(feature)!);
    if (settlement_mm !== feature.properties.settlement_mm)
      entry.feature = { ...feature, properties: { ...feature.properties, settlement_mm } };
  }
}

function checkBaseline(entries: Entry[], marks: Mark<Entry>[]): void {
  const wanted = entries[0]?.feature.properties.baseline_date;
  if (wanted == null || marks.some((mark) => mark.entries.some(({ date }) => date === wanted))) return;
  throw inputError(
    'no-baseline',
    `No level was read on ${quote(wanted)}, the date of the baseline. Add that survey first, or give another date.`,
  );
}

function unplacedWarnings(names: Set<string>, placed: number): Warning[] {
  if (names.size === 0) return [];
  const some = saySome([...names].map(quote), 10);
  const problem = `The readings give no coordinates, and the site has no monitoring point called ${some}.`;
  const fix = 'Add those points to its plan, or give their coordinates.';
  if (placed === 0) throw inputError('unknown-points', `${problem} ${fix}`);
  return [warning('caution', 'unknown-points', `${problem} ${fix}`)];
}

/**
 * Extends each point's series. A reading that the site has already is not added again, and a new value for the same
 * point and date replaces the old one, unless `keep` is set. A reading with a name and no place takes that of the point with its name.
 */
export function addReadings(
  site: Site,
  readings: readonly SiteFeature[],
  { keep = false } = {},
): AddedReadings {
  const isPlain = (feature: SiteFeature): boolean => !!feature.geometry && levelIn(feature) === null;
  // A first file has nothing to be set against.
  if (readings.every(isPlain) && !site.features.some((feature) => kindOf(feature) === 'reading'))
    return {
      site: addFeatures(site, readings),
      added: readings.length,
      repeated: 0,
      corrected: 0,
      warnings: [],
    };
  const [anchor = [0, 0]] = [...readings.slice(0, 1), ...site.features].flatMap(({ geometry }) =>
    geometry?.type === 'Point' ? [geometry.coordinates] : [],
  );
  const register = new Register<Entry>(new LocalPlane([anchor[0], anchor[1]]));
  const day = cached(dayOf);
  const enter = (feature: SiteFeature, index?: number): Entry => {
    const entry = { date: day(feature.properties.date), feature, index };
    const position = placeOf(feature.geometry);
    if (position) register.markFor(textIn(feature.properties.name), position, entry.date).entries.push(entry);
    return entry;
  };
  site.features.forEach((feature, index) => {
    const position = kindOf(feature) === 'monitor' && placeOf(feature.geometry);
    if (position) register.add(nameOf(feature, index).trim(), position, true);
  });
  const old = site.features.flatMap((feature, index) =>
    kindOf(feature) === 'reading' ? enter(feature, index) : [],
  );

  const unknown = new Set<string>();
  const incoming = readings.map((feature) => {
    if (feature.geometry) return enter(feature);
    const name = textIn(feature.properties.name) ?? '';
    const coordinates = register.named(name)?.position;
    // It stays with no place, so that the verdict goes on saying that it could not be read.
    if (!coordinates) unknown.add(name);
    return enter(coordinates ? { ...feature, geometry: { type: 'Point', coordinates } } : feature);
  });
  const warnings = unplacedWarnings(unknown, incoming.filter(({ feature }) => feature.geometry).length);
  checkBaseline(incoming, register.marks);

  const counts = { repeated: 0, corrected: 0 };
  const unplaced = old.filter(({ feature }) => !feature.geometry);
  const groups = [...register.marks.map(({ entries }) => entries), ...unplacedByName(unplaced, incoming)];
  for (const entries of old.length > 0 ? groups : []) {
    const surveys = new Map<unknown, Entry[]>();
    for (const entry of entries)
      listIn(surveys, entry.date ?? textIn(entry.feature.properties.stage)).push(entry);
    for (const survey of surveys.values()) if (survey.length > 1) settle(survey, counts, keep);
  }
  register.marks.forEach(rebase);

  const features = [...site.features];
  for (const { index, feature } of old) features[index!] = feature;
  const dropped = old.flatMap(({ index, isDropped }) => (isDropped ? index! : []));
  const fresh = incoming.filter(({ isDropped }) => !isDropped).map(({ feature }) => feature);
  if (counts.corrected > 0 && !keep) {
    const message = `The file gives other values for ${counted(counts.corrected, 'reading')} that the site had. The new ones replace them.`;
    warnings.push(warning('caution', 'corrected-readings', message));
  }
  return {
    site: fresh.length > 0 ? addFeatures(removeFeatures({ ...site, features }, dropped), fresh) : site,
    added: fresh.length - (keep ? 0 : counts.corrected),
    ...counts,
    warnings,
  };
}

/** Readings with no place, by name. One that the site kept gives way to the same reading once it has a place. */
function unplacedByName(old: Entry[], incoming: Entry[]): Entry[][] {
  if (old.length === 0) return [];
  const groups = new Map<string | null, Entry[]>();
  for (const entry of old) listIn(groups, textIn(entry.feature.properties.name)).push(entry);
  for (const entry of incoming) {
    const group = groups.get(textIn(entry.feature.properties.name)) ?? [];
    if (!entry.feature.geometry) group.push(entry);
    else for (const kept of group) kept.isDropped ||= kept.index !== undefined && kept.date === entry.date;
  }
  return [...groups.values()];
}
