import Flatbush from 'flatbush';
import { boxDistance, widened } from '../../geo/globe.js';
import { boxOf, boxOfBoxes, overlaps, positionsOf, type Box } from '../../geo/shapes.js';
import { firstGiven } from '../../risk/attributes.js';
import { PIPE_FIELDS } from '../../risk/pipes/attributes.js';
import { asImported } from '../../site/edits.js';
import { headerWords } from '../../site/header-words.js';
import { isBlank, quote } from '../../site/inputs.js';
import { listIn } from '../../site/lists.js';
import type { Kind, Properties, SiteFeature } from '../../site/types.js';
import { isSameFootprint, isSameShape, liesAlong } from './likeness.js';

// Which of a file's features a site already has. Two utilities may share a route, and two registers their numbers,
// so neither a shape nor an id is proof alone. In doubt both features stay.

/** Six decimals of a degree. */
const SAME_M = 0.12;
/** A line that is split, joined or traced again stays this close to what it was. */
const REDRAWN_M = 1;
/** The farthest that a feature is taken to have been moved. */
const MOVED_M = 100;
const ID_WORD = /(id|ref|reference|no|nr|num|number|name|key|tag)$/;

interface Entry {
  /** Its place in its own list. */
  at: number;
  feature: SiteFeature;
  /** As its file gave them. */
  own: Properties;
  box: Box;
  match?: Entry;
}

interface Twin {
  entry: Entry;
  held: Entry;
  /** How many of their attributes differ. */
  changes: number;
}

export interface Matches {
  /** For each incoming feature that the site has, its place among the site's. */
  pairs: Map<number, number>;
  /** The site's lines that the file draws again in other pieces. */
  redrawn: number[];
  /** The site's features that seem to be of the same register, lie within the file's extent, and are not in it. */
  missing: number[];
  /** Incoming pipes that lie along one of the site's, and could not be told to be the same. */
  alongside: number[];
}

const entriesOf = (features: readonly SiteFeature[]): Entry[] =>
  features.map((feature, at) => ({
    at,
    feature,
    own: asImported(feature),
    box: boxOf(positionsOf(feature.geometry)),
  }));
const isPlaced = ({ box }: Entry): boolean => box[0] <= box[2];
const isFree = ({ match }: Entry): boolean => !match;
const areFree = ({ entry, held }: Twin): boolean => isFree(entry) && isFree(held);
const textOf = (cell: unknown): string => (typeof cell === 'string' ? cell.trim() : quote(cell));
const isNumber = (code: string): boolean => /^\d+$/.test(code);

function finderOf(entries: Entry[]): (box: Box, margin_m: number) => Entry[] {
  const placed = entries.filter(isPlaced);
  if (placed.length === 0) return () => [];
  const index = new Flatbush(placed.length);
  for (const { box } of placed) index.add(...box);
  index.finish();
  return (box, margin_m) =>
    index
      .search(...widened(box, margin_m))
      .sort((a, b) => a - b)
      .map((at) => placed[at]);
}

/** What a column holds, with '' for the feature's id. */
function codeOf({ feature, own }: Entry, column: string): string | undefined {
  const cell = column === '' ? feature.id : own[column];
  return isBlank(cell) ? undefined : textOf(cell);
}

function differ(a: unknown, b: unknown): boolean {
  return !isBlank(a) && !isBlank(b) && textOf(a).toLowerCase() !== textOf(b).toLowerCase();
}

const carryOtherThings = (a: Entry, b: Entry): boolean =>
  differ(firstGiven(a.own, PIPE_FIELDS.service), firstGiven(b.own, PIPE_FIELDS.service));

/** Of the attributes that both have: how many agree, and how many do not. */
function agreement(a: Entry, b: Entry, except: string[] = []): [same: number, other: number] {
  const shared = Object.keys(a.own).filter(
    (key) => key !== 'kind' && !except.includes(key) && !isBlank(a.own[key]) && !isBlank(b.own[key]),
  );
  const other = shared.filter((key) => differ(a.own[key], b.own[key])).length;
  return [shared.length - other, other];
}

/** A Shapefile keeps ten letters of a column's name. */
const stemsOf = (keys: Iterable<string>): Set<string> =>
  new Set([...keys].filter((key) => key !== 'kind').map((key) => key.slice(0, 10).toLowerCase()));

function haveLikeColumns(own: Properties, stems: Set<string>): boolean {
  const ours = [...stemsOf(Object.keys(own))];
  return ours.filter((stem) => stems.has(stem)).length >= Math.max(ours.length, stems.size) / 2;
}

/** The entries whose code in a column is theirs alone. */
function byUniqueCode(entries: Entry[], column: string): Map<string, Entry | null> {
  const found = new Map<string, Entry | null>();
  for (const entry of entries) {
    const code = codeOf(entry, column);
    if (code !== undefined) found.set(code, found.has(code) ? null : entry);
  }
  return found;
}

class Matcher {
  private readonly near: ReturnType<typeof finderOf>;
  private readonly stems: Set<string>;
  /** Those that may hold an id, the name first. */
  private readonly idColumns: string[];
  private readonly paired: Entry[] = [];

  constructor(
    private readonly kind: Kind,
    private readonly held: Entry[],
    private readonly incoming: Entry[],
  ) {
    this.near = finderOf(held);
    const columns = new Set<string>();
    for (const { own } of incoming) for (const key in own) columns.add(key);
    this.stems = stemsOf(columns);
    const ids = [...columns].filter((column) => ID_WORD.test(headerWords(column).join('')));
    this.idColumns = [...new Set(['name', ...ids, ''])];
  }

  run(): Matches {
    this.byRow();
    this.byShape();
    for (const column of this.idColumns) this.byCode(column);
    if (this.kind === 'building') this.byFootprint();
    if (this.kind === 'pipe') this.byRoute();
    const added = this.incoming.filter(isFree);
    const absent = this.absent();
    const nearAdded = finderOf(this.kind === 'pipe' ? added : []);
    const redrawn = new Set(absent.filter((entry) => this.isAlong(entry, nearAdded(entry.box, REDRAWN_M))));
    const stays = (entry: Entry): boolean => isFree(entry) && !redrawn.has(entry);
    const alongside = (this.kind === 'pipe' ? added : []).filter((entry) =>
      this.isAlong(entry, this.near(entry.box, REDRAWN_M).filter(stays)),
    );
    const places = (entries: Iterable<Entry>): number[] => Array.from(entries, ({ at }) => at);
    return {
      pairs: new Map(this.paired.map(({ at, match }) => [at, match!.at])),
      redrawn: places(redrawn),
      missing: places(absent.filter(stays)),
      alongside: places(alongside),
    };
  }

  private pair(entry: Entry, held: Entry | undefined): void {
    if (!held) return;
    [entry.match, held.match] = [held, entry];
    this.paired.push(entry);
  }

  /** By their names; failing those, by any id that is not a row's number, and by their columns, material and size. */
  private areCalledAlike(entry: Entry, held: Entry): boolean {
    const codes = this.idColumns.map((column) => [codeOf(entry, column), codeOf(held, column)]);
    const [name, heldName] = codes[0];
    if (name && heldName) return name === heldName;
    const words = codes.filter(([a, b]) => a && b && !isNumber(a));
    if (words.length > 0) return words.every(([a, b]) => a === b);
    const isRebuilt = ['material', 'diameter_mm'].some((key) => differ(entry.own[key], held.own[key]));
    return this.kind !== 'pipe' || (haveLikeColumns(held.own, this.stems) && !isRebuilt);
  }

  /** What has no shape can only be known by its whole row. */
  private byRow(): void {
    const unplaced = new Map<string, Entry[]>();
    const rowOf = ({ own }: Entry): string => JSON.stringify(own);
    for (const entry of this.held.filter((each) => !isPlaced(each)))
      listIn(unplaced, rowOf(entry)).push(entry);
    for (const entry of this.incoming)
      if (!isPlaced(entry)) this.pair(entry, unplaced.get(rowOf(entry))?.shift());
  }

  /** Features of one shape, the most alike first, so that each of two mains on one line finds its own. */
  private twins(within_m: number): Twin[] {
    const twins = this.incoming
      .filter((each) => isFree(each) && isPlaced(each))
      .flatMap((entry) => {
        const around = widened(entry.box, 2 * within_m);
        const fits = ({ box }: Entry): boolean =>
          box[0] >= around[0] && box[1] >= around[1] && box[2] <= around[2] && box[3] <= around[3];
        const same = this.near(entry.box, within_m).filter(
          (held) =>
            isFree(held) &&
            fits(held) &&
            isSameShape(entry.feature.geometry, held.feature.geometry, within_m) &&
            !carryOtherThings(entry, held),
        );
        return same.map((held) => ({ entry, held, changes: agreement(entry, held)[1] }));
      });
    return twins.sort((a, b) => a.changes - b.changes);
  }

  private pairAll(twins: Twin[]): void {
    for (const twin of twins) if (areFree(twin)) this.pair(twin.entry, twin.held);
  }

  private byShape(): void {
    const twins = this.twins(SAME_M);
    this.pairAll(twins.filter(({ entry, held }) => this.areCalledAlike(entry, held)));
    // A few under new names, among many that kept theirs, were renamed. No two buildings share a footprint.
    const renamed = twins.filter(areFree);
    if (this.kind === 'building' || renamed.length < this.paired.length) return this.pairAll(renamed);
    // So were pipes that differ in nothing else.
    const isOnlyRenamed = ({ entry, held }: Twin): boolean => {
      const [same, changed] = agreement(entry, held, this.idColumns);
      return same >= 2 && changed === 0;
    };
    if (this.kind === 'pipe') this.pairAll(renamed.filter(isOnlyRenamed));
  }

  /** For pipes with no id, when a register is moved to another datum or traced again. */
  private byRoute(): void {
    const isSame = ({ entry, held, changes }: Twin): boolean =>
      changes === 0 && this.areCalledAlike(entry, held);
    this.pairAll(this.twins(REDRAWN_M).filter(isSame));
  }

  /** For what has moved. A column is trusted if the features that stayed kept their codes in it. */
  private byCode(column: string): void {
    if (this.paired.length === Math.min(this.held.length, this.incoming.length)) return;
    const coded = this.paired.filter((entry) => codeOf(entry, column) && codeOf(entry.match!, column));
    const kept = coded.filter((entry) => codeOf(entry, column) === codeOf(entry.match!, column));
    if (kept.length < coded.length / 2) return;
    const held = byUniqueCode(this.held, column);
    const own = byUniqueCode(this.incoming, column);
    // A column such as "start node" repeats itself, and names something else.
    if (own.size < 0.9 * this.incoming.filter((entry) => codeOf(entry, column)).length) return;
    for (const [code, entry] of own) {
      const other = held.get(code);
      if (!entry || !other || entry.match || other.match || carryOtherThings(entry, other)) continue;
      if (isPlaced(entry) && isPlaced(other) && boxDistance(entry.box, other.box) > MOVED_M) continue;
      const [same, changed] = agreement(entry, other);
      const isAlike =
        same >= 2 * changed &&
        same >= (isNumber(code) ? 3 : 1) &&
        !differ(entry.own.material, other.own.material);
      // A row's number may pass to a new feature.
      if (isAlike || (kept.length > 0 && !isNumber(code))) this.pair(entry, other);
      else if (kept.length === coded.length && kept.length > 0 && same >= changed) this.pair(entry, other);
    }
  }

  private byFootprint(): void {
    for (const entry of this.incoming.filter((each) => isFree(each) && isPlaced(each))) {
      const isIt = (held: Entry): boolean =>
        isFree(held) && isSameFootprint(entry.feature.geometry, held.feature.geometry);
      this.pair(entry, this.near(entry.box, 0).find(isIt));
    }
  }

  private absent(): Entry[] {
    if (this.paired.length === 0) return [];
    const extent = widened(boxOfBoxes(this.incoming.map(({ box }) => box)), REDRAWN_M);
    const serviceOf = ({ own }: Entry): unknown => firstGiven(own, PIPE_FIELDS.service);
    const services = new Set(this.paired.map(({ match }) => serviceOf(match!)));
    return this.held.filter(
      (held) =>
        isFree(held) &&
        overlaps(held.box, extent) &&
        services.has(serviceOf(held)) &&
        haveLikeColumns(held.own, this.stems),
    );
  }

  private isAlong(entry: Entry, others: Entry[]): boolean {
    const lines = others
      .filter((other) => !carryOtherThings(entry, other))
      .map(({ feature }) => feature.geometry);
    return lines.length > 0 && liesAlong(entry.feature.geometry, lines, REDRAWN_M);
  }
}

/** Both lists are of one kind. */
export function matchFeatures(
  kind: Kind,
  held: readonly SiteFeature[],
  incoming: readonly SiteFeature[],
): Matches {
  return new Matcher(kind, entriesOf(held), entriesOf(incoming)).run();
}
