import { TOUCHING_M, united } from '../../geo/outline.js';
import type { LocalPlane } from '../../geo/plane.js';
import { between, contains, type Polygon } from '../../geo/shapes.js';
import { within } from '../../site/errors.js';
import { warning, type Warning } from '../../site/notes.js';
import { phrase, quantity } from '../../site/wording.js';
import { Dig } from './dig.js';
import { heaveIsOn, heaveOf } from './heave/heave.js';
import { Cluster } from './levels/cluster.js';
import { linksAmong, type Link } from './levels/links.js';
import type { Hole } from './outline/outline.js';
import type { DigStage, Heave } from './types.js';
import { identifyWalls, type PlacedWall } from './walls/identify.js';
import { layOutWalls } from './walls/layout.js';
import { groupsOf, type Pit } from './walls/pits.js';
import { directionOf } from './walls/sides.js';
import type { Restraint } from './walls/spans.js';
import { stageWall, type FindFootprints, type StagedWall } from './walls/stage-wall.js';

/** Overlapping pits unload the ground once: each slice of depth acts over the pits that reach it. */
function slicesOf(pits: Pit[], stage: number, whole: Polygon[]): DigStage['heaves'] {
  const heave = (pit: Pit, polygons: Polygon[], depth_m: number): Heave | null =>
    within(pit.place, () => heaveOf(polygons, pit.feature.properties, depth_m));
  const levels = pits
    .filter((pit) => within(pit.place, () => heaveIsOn(pit.feature.properties)))
    .map((pit) => ({ pit, depth_m: pit.stages[Math.min(stage, pit.stages.length - 1)].depth_m }))
    .sort((a, b) => b.depth_m - a.depth_m);
  return levels.flatMap(({ pit, depth_m }, i) => {
    const slice_m = depth_m - (levels[i + 1]?.depth_m ?? 0);
    if (slice_m === 0) return [];
    const dug =
      i === pits.length - 1 ? whole : united(levels.slice(0, i + 1).map((level) => level.pit.polygon));
    const found = heave(pit, dug, slice_m);
    return found ? [{ feature: pit.index, heave: found }] : [];
  });
}

/** Pits that almost touch may stay separate holes, which then heave together. */
function heavesOf(holes: readonly Hole[], stage: number): DigStage['heaves'] {
  return [...new Set(holes.map(({ pits }) => pits))].flatMap((pits) =>
    slicesOf(
      pits,
      stage,
      holes.filter((hole) => hole.pits === pits).map(({ polygon }) => polygon),
    ),
  );
}

/** The narrowest strip of ground between pits that do not touch. */
function thinGround(links: readonly Link[]): Warning[] {
  const [link] = links.filter(({ gap_m }) => gap_m > TOUCHING_M).sort((a, b) => a.gap_m - b.gap_m);
  if (!link) return [];
  const [first, second] = link.pits.map(({ place }) => place.label ?? 'excavation');
  const where =
    link.pits[0].index === link.pits[1].index ? `two parts of ${first}` : `${first} and ${second}`;
  const outcome =
    link.strength === 1
      ? 'That is too thin to part them, so the ground around moves as if they were one pit.'
      : 'That is too thin to part them fully, so the ground around moves partly as if they were one pit.';
  return [
    warning(
      'caution',
      'thin-ground',
      phrase`Only ${quantity('width', link.gap_m, 'm')} of ground stands between ${where}. ${outcome} If it is not meant to stay, close the gap.`,
    ),
  ];
}

/** A pit takes its place among the levels by the wall that moves most, so a wall that moves far less can hide the pit behind it. */
function unlikeWalls(walls: readonly StagedWall[]): Warning[] {
  const peakOf = ({ estimate, setting }: StagedWall): number => estimate.settlement_mm / (setting.share ?? 1);
  const isOutdoneIn = (weak: StagedWall, isOwnPit: boolean): boolean =>
    walls.some(
      (wall) => (wall.layout.pit === weak.layout.pit) === isOwnPit && peakOf(wall) > 2 * peakOf(weak),
    );
  const weak = walls.find(
    (wall) => wall.layout.pit.overrides.length > 0 && isOutdoneIn(wall, false) && isOutdoneIn(wall, true),
  );
  if (!weak) return [];
  const { label = 'an excavation' } = weak.layout.pit.place;
  const message = `The walls of ${label} move by very different amounts, and it meets a pit that moves more than some of them. Behind those walls the movement may be far too low. Assess each pit on its own as well.`;
  return [warning('danger', 'unlike-walls', message)];
}

/** A wall that lies against or within a pit at least as deep holds back no ground. */
function buriedWall({ line, pit }: PlacedWall, others: readonly Pit[]): Warning[] {
  const deeper = others.filter((other) => other !== pit && other.depth_m >= pit.depth_m);
  const isDug = line.slice(1).every((b, i) => {
    const [dx, dy] = directionOf(line[i], b);
    return [0.1, 0.5, 0.9].every((share) => {
      const [x, y] = between(line[i], b, share);
      return deeper.some(({ polygon }) =>
        contains(polygon, x + 2 * TOUCHING_M * dy, y - 2 * TOUCHING_M * dx),
      );
    });
  });
  const message =
    'The ground behind this wall is dug too, at least as deep. The wall counts only as far as its pit moves more than that one.';
  return isDug ? [warning('note', 'buried-wall', message)] : [];
}

/** The digs of some pits. Each excavation must come with all of its polygons, as its overrides are shared out here. */
export function buildDigs(
  pits: Pit[],
  restraints: Restraint[],
  plane: LocalPlane,
  find: FindFootprints,
): Dig[] {
  const placed = [...new Set(pits.map((pit) => pit.index))].flatMap((index) =>
    identifyWalls(
      pits.filter((pit) => pit.index === index).flatMap((pit) => layOutWalls(pit, restraints)),
      plane,
    ),
  );
  const links = linksAmong(pits);
  const linked = new Map(pits.map((pit) => [pit, new Set<Pit>()]));
  for (const link of links)
    for (const pit of link.pits) link.pits.forEach((other) => linked.get(pit)!.add(other));
  const groups = groupsOf(
    pits.map((pit) => [pit]),
    (pit, other) => linked.get(pit)!.has(other),
  );
  return groups.map((group) => {
    const own = links.filter((link) => group.includes(link.pits[0]));
    const walls = placed.filter(({ pit }) => group.includes(pit));
    const cluster = new Cluster(group, own, walls);
    for (const wall of walls) wall.warnings.push(...buriedWall(wall, group));
    const stages = Array.from({ length: Math.max(...group.map((pit) => pit.stages.length)) }, (_, stage) => ({
      walls: walls.map((wall) => stageWall(wall, stage, { cluster, restraints, find })),
      heaves: heavesOf(cluster.whole.holes, stage),
    }));
    return new Dig(cluster, stages, [...thinGround(own), ...unlikeWalls(stages[stages.length - 1].walls)]);
  });
}
