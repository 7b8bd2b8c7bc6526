import type { Part } from '../../field/part.js';
import { nearestOnLine, type Point } from '../../geo/shapes.js';
import { indicesOf, nameOf } from '../../site/features.js';
import type { Site } from '../../site/types.js';
import { Drawdown } from '../../sources/dewatering/drawdown.js';
import { DRAWDOWN } from '../../sources/dewatering/inputs.js';
import { readProfile } from '../../sources/dewatering/read-profile.js';
import { stagesOf } from '../../sources/excavation/inputs.js';
import { MAX_SETTLEMENT } from '../../sources/excavation/methods/given.js';
import { isDewatered } from '../../sources/excavation/methods/other-causes.js';
import { Working } from '../../sources/excavation/methods/working.js';
import type { Wall } from '../../sources/excavation/types.js';
import type { WalledGround } from '../../sources/excavation/walled-ground.js';
import { Drive } from '../../sources/tunnel/drive.js';
import { VOLUME_LOSS } from '../../sources/tunnel/inputs.js';
import { leaderOf } from '../leaders.js';
import { editFor, horizontalRatio } from './apply.js';
import type { Allowable } from './types.js';

/** A wall that could move this many times its estimate, and this share of its depth, is limited by no asset. */
const [FREE_TIMES, FREE_SHARE] = [3, 0.01];
/** This share of the depth stands in for an estimate of zero, which could not be raised in proportion. */
const SLIGHT = 0.0001;
const SLIGHT_LOSS_PERCENT = 0.05;
/** A face that loses this much ground has collapsed. */
const CEILING_LOSS_PERCENT = 10;
/** The peak of the site that the search scales. Any would do. */
const BASE_MM = 10;

/** One figure that the search may raise: a wall's peak, a pit's drawdown or a tunnel's volume loss. */
export interface Lever {
  cause: 'excavation' | 'dewatering' | 'tunnel';
  /** Position in the site's features. */
  feature: number;
  name: string;
  /** Of the workings that it sets. */
  ids: string[];
  /** Its value in the site, and one above zero to rise from. */
  estimate: number;
  start: number;
  /** No higher value is tried. */
  ceiling: number;
  /** Its value in the site that the search scales. */
  base: number;
  distanceTo: (point: Point) => number;
  /** Its own wall, then those that follow it. */
  walls: Wall[];
}

function wallLevers(all: Wall[]): Lever[] {
  return all
    .filter((wall) => leaderOf(wall, all) === wall)
    .map((wall) => {
      const { feature, name, line, setting, estimate } = wall;
      const walls = [wall, ...all.filter((other) => other !== wall && leaderOf(other, all) === wall)];
      return {
        cause: 'excavation',
        feature,
        name,
        ids: walls.map(({ id }) => id),
        estimate: estimate.settlement_mm,
        start: estimate.settlement_mm || 1000 * SLIGHT * setting.depth_m,
        ceiling: Math.min(
          MAX_SETTLEMENT.max / Math.max(1, horizontalRatio(estimate)),
          Math.max(1000 * FREE_SHARE * setting.depth_m, FREE_TIMES * estimate.settlement_mm),
        ),
        base: BASE_MM,
        distanceTo: (point) => nearestOnLine(point, line).distance,
        walls,
      };
    });
}

function drawdownLevers({ cones }: Drawdown): Lever[] {
  return cones.map(({ feature, index, drawdown_m, origin }) => {
    // The water outside a pit is not drawn below its floor.
    const ceiling = Math.min(
      DRAWDOWN.max,
      Math.max(drawdown_m, stagesOf(feature.properties).at(-1)!.depth_m),
    );
    return {
      cause: 'dewatering',
      feature: index,
      name: nameOf(feature, index),
      ids: [origin.id],
      estimate: drawdown_m,
      start: drawdown_m,
      ceiling,
      // Built at its largest, so that its parts hold every asset and every other pit that it could reach.
      base: ceiling,
      distanceTo: () => Infinity,
      walls: [],
    };
  });
}

function tunnelLevers({ tunnels }: Drive): Lever[] {
  return tunnels.map(({ workings: { id, feature, name }, volume_loss_percent, bores }) => {
    const lines = bores.flat().map((line) => line.map(({ point }) => point));
    return {
      cause: 'tunnel',
      feature,
      name,
      ids: [id],
      estimate: volume_loss_percent,
      start: volume_loss_percent || SLIGHT_LOSS_PERCENT,
      ceiling: Math.max(CEILING_LOSS_PERCENT, volume_loss_percent),
      base: 1,
      distanceTo: (point) => Math.min(...lines.map((line) => nearestOnLine(point, line).distance)),
      walls: [],
    };
  });
}

export function leversOf({ stages, parts }: WalledGround): Lever[] {
  // An excavation in several pieces has one drawdown.
  const drawdowns = new Map<number, Lever>();
  for (const lever of parts.filter((part) => part instanceof Drawdown).flatMap(drawdownLevers)) {
    const ids = [...(drawdowns.get(lever.feature)?.ids ?? []), ...lever.ids];
    drawdowns.set(lever.feature, { ...lever, ids });
  }
  return [
    ...wallLevers(stages[stages.length - 1].walls),
    ...drawdowns.values(),
    ...parts.filter((part) => part instanceof Drive).flatMap(tunnelLevers),
  ];
}

/** What puts each lever at a value. */
export function editsFor(
  values: ReadonlyMap<Lever, number>,
  site: Site,
  ground: WalledGround,
): Pick<Allowable, 'edits' | 'feature_edits'> {
  const finalWalls = ground.stages[ground.stages.length - 1].walls;
  const peaks = new Map([...values].flatMap(([{ walls }, value]) => walls.map((wall) => [wall, value])));
  const falls = new Map(
    [...values].flatMap(([{ cause, feature }, value]) => (cause === 'dewatering' ? [[feature, value]] : [])),
  );
  const drained = indicesOf(site, 'excavation').filter((feature) =>
    isDewatered(site.features[feature].properties),
  );
  return {
    edits: finalWalls.flatMap((wall) => (peaks.has(wall) ? editFor(wall, peaks.get(wall)!, ground) : [])),
    feature_edits: [
      // A pit that is drained with its neighbour loses its own fall, which could otherwise pass the limit.
      ...drained.map((feature) => ({ feature, inputs: { [DRAWDOWN.key]: falls.get(feature) ?? 0 } })),
      ...[...values].flatMap(([{ cause, feature }, value]) =>
        cause === 'tunnel' ? { feature, inputs: { [VOLUME_LOSS.key]: value } } : [],
      ),
    ],
  };
}

/** A drawdown or a drive of the base ground, with its levers at other values. Any other part stays. */
export function partAt(part: Part, valueOf: (id: string) => number | undefined): Part {
  if (part instanceof Drive) return part.scaled((id) => ({ peak: valueOf(id) ?? 1, width: 1 }));
  if (!(part instanceof Drawdown)) return part;
  const cones = part.cones.map((cone) => {
    const drawdown_m = valueOf(cone.origin.id) ?? cone.drawdown_m;
    // A reach that is not given follows the fall.
    const profileOf = readProfile(new Working(cone.feature.properties), drawdown_m, cone.polygon);
    return { ...cone, drawdown_m, profileOf };
  });
  return new Drawdown(cones, part.bedrock, part.times);
}
