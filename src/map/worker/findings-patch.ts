import type { Position } from 'geojson';
import type { Tile } from '../../field/tiles.js';
import type { Triage } from '../../risk/actions.js';
import type { BuildingResult, PipeResult } from '../../risk/types.js';
import type { Contour, Findings, WallResult } from '../../study/types.js';

// Both sides remember the last findings, so an edit in a city sends back only what it changed.

/** A number stands for the item at that position of the earlier list. */
type ListPatch<Item> = (Item | number)[];

interface ResultsPatch<Result> {
  positions: Int32Array;
  changed: Map<number, Result>;
  /** Those that differ only in their place in the order. */
  moved: Map<number, [Triage['priority'], Triage['tag']]>;
}

export interface FindingsPatch extends Omit<
  Findings,
  'surface' | 'contours' | 'walls' | 'zone' | 'buildings' | 'pipes' | 'monitoring'
> {
  /** Long series are not sent again for each frame of a drag. */
  monitoring: Findings['monitoring'] | 'unchanged';
  draft: boolean;
  surface: Omit<Findings['surface'], 'tiles'> & { tiles: ListPatch<Tile> };
  contours: ListPatch<Contour>;
  walls: ListPatch<WallResult>;
  zone: ListPatch<Position[][]>;
  buildings: ResultsPatch<BuildingResult>;
  pipes: ResultsPatch<PipeResult>;
}

const exactBefore = new WeakMap<Findings, Findings | undefined>();

/** A draft arrives cut short, so exact findings build on the last exact ones. */
function baseOf(last: Findings | undefined, draft: boolean): Findings | undefined {
  return !draft && last && exactBefore.has(last) ? exactBefore.get(last) : last;
}

/** For plain data. */
function isEqual(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b);
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => isEqual(item, b[i]));
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, item]) => key in b && isEqual(item, b[key as keyof typeof b]))
  );
}

/** `keyOf` finds the one earlier item that may be equal. */
function packList<Item>(now: Item[], old: Item[] = [], keyOf: (item: Item) => unknown): ListPatch<Item> {
  const known = new Map(old.map((item, position) => [keyOf(item), position]));
  return now.map((item) => {
    const position = known.get(keyOf(item));
    return position !== undefined && isEqual(item, old[position]) ? position : item;
  });
}

function unpackList<Item>(patch: ListPatch<Item>, old: Item[] = []): Item[] {
  return patch.map((item) => (typeof item === 'number' ? old[item] : item));
}

function onlyMoved<Result extends Triage>(now: Result, old: Result): boolean {
  for (const key in now) if (now[key] !== old[key] && key !== 'priority' && key !== 'tag') return false;
  return Object.keys(now).length === Object.keys(old).length;
}

/** A draft's assets are only coloured, so their inputs and warnings, which are most of their bulk, stay behind. */
function packResults<Result extends Triage>(
  now: Map<number, Result>,
  old: Map<number, Result> | undefined,
  draft: boolean,
): ResultsPatch<Result> {
  const patch: ResultsPatch<Result> = {
    positions: new Int32Array(now.size),
    changed: new Map(),
    moved: new Map(),
  };
  let count = 0;
  now.forEach((result, position) => {
    patch.positions[count++] = position;
    const before = old?.get(position);
    if (before === result) return;
    if (before && onlyMoved(result, before)) patch.moved.set(position, [result.priority, result.tag]);
    else patch.changed.set(position, draft ? { ...result, inputs: [], warnings: [] } : result);
  });
  return patch;
}

function unpackResults<Result extends Triage>(
  { positions, changed, moved }: ResultsPatch<Result>,
  old?: Map<number, Result>,
): Map<number, Result> {
  const results = new Map<number, Result>();
  for (const position of positions) {
    const result = (changed.get(position) ?? old?.get(position))!;
    const place = moved.get(position);
    results.set(position, place ? { ...result, priority: place[0], tag: place[1] } : result);
  }
  return results;
}

export function packFindings(findings: Findings, last: Findings | undefined, draft = false): FindingsPatch {
  const { surface, contours, walls, zone, buildings, pipes, monitoring } = findings;
  const base = baseOf(last, draft);
  if (draft) exactBefore.set(findings, baseOf(last, false));
  return {
    ...findings,
    draft,
    monitoring: monitoring && monitoring === last?.monitoring ? 'unchanged' : monitoring,
    surface: { ...surface, tiles: packList(surface.tiles, base?.surface.tiles, (tile) => tile) },
    contours: packList(contours, base?.contours, ({ line }) => line[0].join()),
    walls: packList(walls, base?.walls, ({ id }) => id),
    zone: packList(zone.coordinates, base?.zone.coordinates, ([outer]) => outer[0].join()),
    buildings: packResults(buildings, base?.buildings, draft),
    pipes: packResults(pipes, base?.pipes, draft),
  };
}

export function unpackFindings({ draft, monitoring, ...patch }: FindingsPatch, last?: Findings): Findings {
  const base = baseOf(last, draft);
  const findings: Findings = {
    ...patch,
    ...(monitoring && { monitoring: monitoring === 'unchanged' ? last?.monitoring : monitoring }),
    surface: { ...patch.surface, tiles: unpackList(patch.surface.tiles, base?.surface.tiles) },
    contours: unpackList(patch.contours, base?.contours),
    walls: unpackList(patch.walls, base?.walls),
    zone: { type: 'MultiPolygon', coordinates: unpackList(patch.zone, base?.zone.coordinates) },
    buildings: unpackResults(patch.buildings, base?.buildings),
    pipes: unpackResults(patch.pipes, base?.pipes),
  };
  if (draft) exactBefore.set(findings, baseOf(last, false));
  return findings;
}
