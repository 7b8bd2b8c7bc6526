import { saySome } from '../../risk/messages/say.js';
import { PIPE_FIELDS } from '../../risk/pipes/attributes.js';
import { asImported, withEdits, type EditedFeature } from '../../site/edits.js';
import { addFeatures, kindOf, nameOf, removeFeatures } from '../../site/features.js';
import { isBlank } from '../../site/inputs.js';
import { listIn } from '../../site/lists.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Kind, Properties, Site, SiteFeature } from '../../site/types.js';
import { counted } from '../../site/units.js';
import { sourceKindOf } from '../../sources/kinds.js';
import { addReadings } from '../../study/monitoring/add-readings.js';
import { namesRead } from './columns.js';
import { FIELDS } from './fields.js';
import { isSameShape } from './likeness.js';
import { matchFeatures } from './match.js';

/** Less than this is the rounding of a format or a grid. */
const UNMOVED_M = 0.005;

/**
 * What to do with features that the site already has. `update` takes the file's values and shapes. `replace` also removes
 * those that the file no longer has. `keep` leaves the site's as they are.
 */
export type Repeats = 'update' | 'replace' | 'keep';

/** What became of one kind of feature. */
export interface MergeTally {
  kind: Kind;
  added: number;
  /** The site has them, and the file differs. */
  changed: number;
  unchanged: number;
  /** The names of the site's pipes that the file has split, joined or traced again. */
  redrawn: string[];
  /** The names of the site's features that seem to have been dropped from the register. */
  missing: string[];
}

export interface Merged {
  site: Site;
  /** The features that are new to the site. They are its last. */
  added: SiteFeature[];
  tallies: MergeTally[];
  /** What the user must be told: anything that was updated, removed or may be doubled. */
  warnings: Warning[];
}

export function countOf(count: number, kind: Kind): string {
  return counted(
    count,
    kind === 'context' ? 'backdrop feature' : kind === 'monitor' ? 'monitoring point' : kind,
    sourceKindOf(kind)?.plural,
  );
}

const textOf = (cell: unknown): string =>
  isBlank(cell) ? '' : typeof cell === 'string' ? cell : JSON.stringify(cell);
/** Formats differ in how they hold a blank, a number and a switch. */
const isSameCell = (a: unknown, b: unknown): boolean =>
  a === b ||
  textOf(a) === textOf(b) ||
  (typeof a !== typeof b && !isBlank(a) && !isBlank(b) && Number(a) === Number(b));

/** The attributes that a file speaks for, even where it leaves them blank. What was read from them goes with them. */
function columnsSpokenFor(kind: Kind, features: readonly SiteFeature[]): Set<string> {
  const columns = new Set<string>();
  for (const { properties } of features) for (const key in properties) columns.add(key);
  for (const field of FIELDS[kind] ?? []) {
    const names = namesRead(field);
    if (!names.some((name) => columns.has(name) || columns.has(`source_${name}`))) continue;
    for (const name of names) if (columns.has(`source_${name}`)) columns.add(name);
    columns.add(field.key).add(`source_${field.key}`);
  }
  if (kind === 'pipe' && columns.has(PIPE_FIELDS.cover.key)) columns.add(PIPE_FIELDS.depth.key);
  return columns;
}

/** The same object if the file changes nothing. An edit stays unless the file has since changed the value under it. */
function updated(held: EditedFeature, given: SiteFeature, spokenFor: Set<string>): SiteFeature {
  const before = asImported(held);
  const edits: Properties = {};
  const properties = { ...given.properties };
  for (const key in before) if (!spokenFor.has(key) && !isBlank(before[key])) properties[key] = before[key];
  for (const key in held.replaced) {
    if (isSameCell(properties[key], before[key])) edits[key] = held.properties[key];
  }
  const hasMoved = !isSameShape(held.geometry, given.geometry, UNMOVED_M);
  const { replaced: _, ...rest } = held;
  const next = withEdits({ ...rest, geometry: hasMoved ? given.geometry : held.geometry, properties }, edits);
  // An export writes a feature's id as a column, or the other way about.
  const id = (feature: SiteFeature): unknown => feature.properties.id ?? feature.id;
  const isSame = Object.keys({ ...held.properties, ...next.properties }).every((key) =>
    key === 'id' ? isSameCell(id(held), id(next)) : isSameCell(held.properties[key], next.properties[key]),
  );
  return isSame && !hasMoved ? held : next;
}

function warningsOf({ kind, changed, unchanged, redrawn, missing }: MergeTally, repeats: Repeats): Warning[] {
  const found: Warning[] = [];
  const fate = repeats === 'keep' ? 'left as before' : 'updated';
  if (changed + unchanged > 0) {
    const differences =
      changed > 0
        ? `${countOf(changed, kind)} differed, and ${changed === 1 ? 'was' : 'were'} ${fate}.`
        : 'None differed.';
    found.push(
      warning(
        'note',
        'already-held',
        `${countOf(changed + unchanged, kind)} had been read before. ${differences}`,
      ),
    );
  }
  if (repeats === 'keep') return found;
  if (redrawn.length > 0) {
    const message = `The file draws the route of ${countOf(redrawn.length, kind)} again, so the earlier lines were removed: ${saySome(redrawn)}.`;
    found.push(warning('note', 'redrawn', message));
  }
  if (missing.length > 0) {
    const lacks = `The file lacks ${countOf(missing.length, kind)} that the site had in the same area`;
    found.push(
      repeats === 'replace'
        ? warning('note', 'removed', `${lacks}. Removed: ${saySome(missing)}.`)
        : warning(
            'caution',
            'not-in-file',
            `${lacks}. Kept: ${saySome(missing)}. Delete any that no longer exist.`,
          ),
    );
  }
  return found;
}

function placesByKind(features: readonly SiteFeature[]): Map<Kind, number[]> {
  const places = new Map<Kind, number[]>();
  features.forEach((feature, at) => listIn(places, kindOf(feature) ?? 'context').push(at));
  return places;
}

/** Of a backdrop, only an exact copy is a repeat. */
function copiesAmong(held: SiteFeature[], incoming: SiteFeature[]): ReturnType<typeof matchFeatures> {
  const rowOf = ({ geometry, properties }: SiteFeature): string => JSON.stringify([geometry, properties]);
  const known = new Map(held.map((feature, at) => [rowOf(feature), at]));
  const pairs = incoming.flatMap((feature, at): [number, number][] => {
    const found = known.get(rowOf(feature));
    return found === undefined ? [] : [[at, found]];
  });
  return { pairs: new Map(pairs), redrawn: [], missing: [], alongside: [] };
}

/** Adds imported features to a site, and doubles none that it already has. docs/importing.md says how they are matched. */
export function mergeFeatures(
  site: Site,
  incoming: readonly SiteFeature[],
  repeats: Repeats = 'update',
): Merged {
  const readings = incoming.filter((feature) => kindOf(feature) === 'reading');
  if (readings.length === 0) return mergeOthers(site, incoming, repeats);
  // After the points that they may belong to.
  const others = mergeOthers(
    site,
    incoming.filter((feature) => kindOf(feature) !== 'reading'),
    repeats,
  );
  const {
    site: next,
    added,
    repeated,
    corrected,
    warnings,
  } = addReadings(others.site, readings, { keep: repeats === 'keep' });
  const count = others.added.length + added + (repeats === 'keep' ? 0 : corrected);
  const tally = { kind: 'reading', added, changed: corrected, unchanged: repeated, redrawn: [], missing: [] };
  return {
    site: next,
    added: next.features.slice(next.features.length - count),
    tallies: [...others.tallies, tally],
    warnings: [...others.warnings, ...warningsOf(tally, repeats), ...warnings],
  };
}

function mergeOthers(site: Site, incoming: readonly SiteFeature[], repeats: Repeats): Merged {
  const heldPlaces = placesByKind(site.features);
  const features = [...site.features];
  const [repeated, removed] = [new Set<number>(), new Set<number>()];
  const warnings: Warning[] = [];
  const tallies = [...placesByKind(incoming)].map(([kind, places]): MergeTally => {
    const tally: MergeTally = {
      kind,
      added: places.length,
      changed: 0,
      unchanged: 0,
      redrawn: [],
      missing: [],
    };
    const homes = heldPlaces.get(kind);
    if (!homes) return tally;
    const [held, given] = [homes.map((at) => site.features[at]), places.map((at) => incoming[at])];
    const { pairs, redrawn, missing, alongside } =
      kind === 'context' ? copiesAmong(held, given) : matchFeatures(kind, held, given);
    const spokenFor = columnsSpokenFor(kind, pairs.size > 0 ? given : []);
    for (const [from, to] of pairs) {
      const next = updated(held[to], given[from], spokenFor);
      tally[next === held[to] ? 'unchanged' : 'changed']++;
      if (repeats !== 'keep') features[homes[to]] = next;
      repeated.add(places[from]);
    }
    for (const at of { update: redrawn, replace: [...redrawn, ...missing], keep: [] }[repeats])
      removed.add(homes[at]);
    const heldName = (at: number): string => nameOf(held[at], homes[at]);
    Object.assign(tally, {
      added: places.length - pairs.size,
      redrawn: redrawn.map(heldName),
      missing: missing.map(heldName),
    });
    warnings.push(...warningsOf(tally, repeats));
    const doubled = repeats === 'keep' && redrawn.length > 0 ? redrawn.map(heldName) : [];
    const names = [...alongside.map((at) => nameOf(given[at], at)), ...doubled];
    if (names.length > 0) {
      const message = `${countOf(names.length, kind)} may be doubled, since the site has another along the same line: ${saySome(names)}. Both were kept, as they could be different pipes.`;
      warnings.push(warning('caution', 'maybe-doubled', message));
    }
    return tally;
  });
  const added = incoming.filter((_, at) => !repeated.has(at));
  const isChanged = features.some((feature, at) => feature !== site.features[at]);
  let next = isChanged ? { ...site, features } : site;
  if (removed.size > 0) next = removeFeatures(next, removed);
  return { site: added.length > 0 ? addFeatures(next, added) : next, added, tallies, warnings };
}
