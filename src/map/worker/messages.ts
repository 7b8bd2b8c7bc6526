import type { Tile } from '../../field/tiles.js';
import type { BuildingResult, PipeResult } from '../../risk/types.js';
import type { Site, SiteFeature } from '../../site/types.js';
import type { Findings } from '../../study/types.js';

// Both sides remember what they last exchanged, so a drag among 100,000 buildings sends one polygon and
// gets back only the tiles and results that changed.

export interface SitePatch {
  /** Left out when the settings are the same object as before. */
  settings?: { settlemap: Site['settlemap'] };
  start: number;
  removed: number;
  added: SiteFeature[];
}

export function patchBetween(before: Site, after: Site): SitePatch {
  const [old, now] = [before.features, after.features];
  const shorter = Math.min(old.length, now.length);
  let [start, tail] = [0, 0];
  while (start < shorter && old[start] === now[start]) start++;
  while (tail < shorter - start && old[old.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  return {
    ...(before.settlemap === after.settlemap ? {} : { settings: { settlemap: after.settlemap } }),
    start,
    removed: old.length - tail - start,
    added: now.slice(start, now.length - tail),
  };
}

export function applyPatch(site: Site, { settings, start, removed, added }: SitePatch): Site {
  const { features } = site;
  return {
    ...site,
    ...settings,
    features: features.slice(0, start).concat(added, features.slice(start + removed)),
  };
}

interface ResultsPatch<Result> {
  positions: Int32Array;
  changed: Map<number, Result>;
}

/** Findings in which a number stands for a tile of the last findings, with only the results that changed. */
export interface FindingsPatch extends Omit<Findings, 'surface' | 'buildings' | 'pipes'> {
  surface: Omit<Findings['surface'], 'tiles'> & { tiles: (Tile | number)[] };
  buildings: ResultsPatch<BuildingResult>;
  pipes: ResultsPatch<PipeResult>;
}

/** A draft's assets are only coloured, so their inputs and warnings, which are most of their bulk, stay behind. */
export function packFindings(findings: Findings, last: Findings | undefined, draft = false): FindingsPatch {
  const known = new Map(last?.surface.tiles.map((tile, position) => [tile, position]));
  const changed = <Result>(now: Map<number, Result>, old?: Map<number, Result>): ResultsPatch<Result> => {
    const patch = { positions: new Int32Array(now.size), changed: new Map<number, Result>() };
    let count = 0;
    now.forEach((result, position) => {
      patch.positions[count++] = position;
      if (old?.get(position) !== result)
        patch.changed.set(position, draft ? { ...result, inputs: [], warnings: [] } : result);
    });
    return patch;
  };
  return {
    ...findings,
    surface: { ...findings.surface, tiles: findings.surface.tiles.map((tile) => known.get(tile) ?? tile) },
    buildings: changed(findings.buildings, last?.buildings),
    pipes: changed(findings.pipes, last?.pipes),
  };
}

export function unpackFindings(patch: FindingsPatch, last?: Findings): Findings {
  const whole = <Result>(
    { positions, changed }: ResultsPatch<Result>,
    old?: Map<number, Result>,
  ): Map<number, Result> => {
    const results = new Map<number, Result>();
    for (const position of positions) results.set(position, (changed.get(position) ?? old?.get(position))!);
    return results;
  };
  const tiles = patch.surface.tiles.map((tile) =>
    typeof tile === 'number' ? (last?.surface.tiles[tile] as Tile) : tile,
  );
  return {
    ...patch,
    surface: { ...patch.surface, tiles },
    buildings: whole(patch.buildings, last?.buildings),
    pipes: whole(patch.pipes, last?.pipes),
  };
}
