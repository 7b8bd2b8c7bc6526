import type { Troughs } from '../types.js';
import type { Pit } from '../walls/pits.js';
import { roundedLinks, sizingWalls } from './crowd.js';
import type { Link } from './links.js';

// Pits that meet are dug in levels. At each distance, all of them move the ground as one by as much as the least of
// them would. The rest do so by as much more as the next would, and so on up to the one that moves most.

/** Knots are spaced by the root of the distance, so that a shallow trench beside a deep pit still has plenty. */
const KNOTS = 256;
/** A level with less than this share of the largest movement is rounding. */
const SLIGHT = 1e-7;

/** Millimetres at each knot: of settlement, and of horizontal movement in each shape. */
type Profiles = [Float64Array, Float64Array, Float64Array];

const newProfiles = (): Profiles => [0, 1, 2].map(() => new Float64Array(KNOTS + 2)) as Profiles;

/** The share of one pit's movement that it makes as part of one level. */
export class LevelShare {
  settlement = 0;
  horizontal = 0;
  otherHorizontal = 0;

  constructor(
    private readonly level: Profiles,
    private readonly whole: Profiles,
    private readonly reach_m: number,
  ) {}

  goTo(distance_m: number): void {
    const place = KNOTS * Math.sqrt(Math.min(1, distance_m / this.reach_m));
    this.settlement = this.shareAt(0, place);
    this.horizontal = this.shareAt(1, place);
    this.otherHorizontal = this.shareAt(2, place);
  }

  private shareAt(measure: number, place: number): number {
    const knot = place | 0;
    const past = place - knot;
    const level = this.level[measure];
    const whole = this.whole[measure];
    const size = whole[knot] + past * (whole[knot + 1] - whole[knot]);
    return size > 0 ? (level[knot] + past * (level[knot + 1] - level[knot])) / size : 0;
  }
}

/** Some pits, and the movement that they make as one. */
export interface Level {
  /** One bit for each pit, by its position. */
  members: bigint;
  reach_m: number;
  shareOf: (pit: Pit) => LevelShare;
}

/** The most that any of a pit's walls moves the ground, at each knot. */
function profilesOf(walls: readonly Troughs[], reach_m: number): Profiles {
  const profiles = newProfiles();
  const [down, pull, otherPull] = profiles;
  for (const { settlement_mm, horizontal_mm, trough, horizontal, otherHorizontal } of walls) {
    for (let knot = 0; knot <= KNOTS; knot++) {
      const distance_m = reach_m * (knot / KNOTS) ** 2;
      down[knot] = Math.max(down[knot], settlement_mm * trough.share(distance_m));
      pull[knot] = Math.max(pull[knot], horizontal_mm * horizontal.share(distance_m));
      otherPull[knot] = Math.max(
        otherPull[knot],
        horizontal_mm * (otherHorizontal ?? horizontal).share(distance_m),
      );
    }
  }
  return profiles;
}

/** Lowers a plane through the pits' sizes. Each group of linked pits above it is a level, for as long as it lasts. */
function forEachLevel(
  sizes: readonly number[],
  neighbours: readonly number[][],
  found: (members: bigint, thickness: number) => void,
): void {
  const parents: number[] = [];
  const groups: { members: bigint; top: number }[] = [];
  const rootOf = (i: number): number => (parents[i] === i ? i : (parents[i] = rootOf(parents[i])));
  for (const i of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    parents[i] = i;
    groups[i] = { members: 1n << BigInt(i), top: sizes[i] };
    for (const neighbour of neighbours[i]) {
      const root = parents[neighbour] === undefined ? i : rootOf(neighbour);
      if (root === i) continue;
      found(groups[root].members, groups[root].top - sizes[i]);
      groups[i].members |= groups[root].members;
      parents[root] = i;
    }
  }
  parents.forEach((parent, i) => parent === i && found(groups[i].members, groups[i].top));
}

/** A link of part strength is there for that share of the movement. Each band is a set of links, and its share. */
function bandsOf(pits: readonly Pit[], links: readonly Link[]): { neighbours: number[][]; share: number }[] {
  const strengths = [...new Set([1, ...links.map(({ strength }) => strength)])]
    .filter((each) => each > 0)
    .sort((a, b) => b - a);
  return strengths.map((least, band) => {
    const neighbours = pits.map((): number[] => []);
    for (const link of links.filter(({ strength }) => strength >= least)) {
      const [first, second] = link.pits.map((pit) => pits.indexOf(pit));
      neighbours[first].push(second);
      neighbours[second].push(first);
    }
    return { neighbours, share: least - (strengths[band + 1] ?? 0) };
  });
}

/** `walls` are each pit's, and `reach_m` the farthest that any of them moves the ground. */
export function levelsOf(
  pits: readonly Pit[],
  links: readonly Link[],
  walls: readonly Troughs[][],
  reach_m: number,
): Level[] {
  const sizing = sizingWalls(walls);
  const profiles = new Map([...new Set(sizing)].map((own) => [own, profilesOf(own, reach_m)]));
  const wholes = sizing.map((own) => profiles.get(own)!);
  const largest = Math.max(...walls.flat().map((wall) => Math.max(wall.settlement_mm, wall.horizontal_mm)));
  const levels = new Map<bigint, { profiles: Profiles; lastKnot: number }>();
  const bands = bandsOf(pits, roundedLinks(links, pits.length));
  for (let knot = 0; knot <= KNOTS; knot++) {
    for (const measure of [0, 1, 2]) {
      const sizes = wholes.map((whole) => whole[measure][knot]);
      for (const { neighbours, share } of bands) {
        forEachLevel(sizes, neighbours, (members, thickness) => {
          if (thickness <= SLIGHT * largest) return;
          const level = levels.get(members) ?? { profiles: newProfiles(), lastKnot: 0 };
          level.profiles[measure][knot] += share * thickness;
          level.lastKnot = knot;
          levels.set(members, level);
        });
      }
    }
  }
  return [...levels].map(([members, { profiles: own, lastKnot }]) => ({
    members,
    reach_m: reach_m * Math.min(1, (lastKnot + 1) / KNOTS) ** 2,
    shareOf: (pit) => new LevelShare(own, wholes[pits.indexOf(pit)], reach_m),
  }));
}
