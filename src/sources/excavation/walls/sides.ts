import { between, distance, type Point, type Ring } from '../../../geo/shapes.js';

const DEGREE = Math.PI / 180;
// Each threshold sits a little off its round figure, so that round dimensions do not land on it.
const CORNER_TURN = 30.5 * DEGREE;
const FULL_CORNER_TURN = 75 * DEGREE;
const GENTLE_TURN = 25 * DEGREE;

/** The straight line that an edge measures chainage along. Short edges borrow a long neighbour's. */
export interface Frame {
  origin: Point;
  direction: Point;
  /** The side's chainage at `origin`. */
  chainage: number;
}

export interface Edge {
  a: Point;
  b: Point;
  frame: Frame;
}

export interface Corner {
  /** Radians to the left, so a re-entrant corner is negative. */
  turn: number;
  /** How much it holds the wall back: 0 up to 30 degrees and when re-entrant, 1 from 75. */
  stiffening: number;
}

/** An outline from corner to corner, with the pit on its left. It may bend. */
export interface Side {
  edges: Edge[];
  /** To where the corners would be if they were sharp, so a chamfer does not shorten it. */
  length: number;
  /** Null on a ring with no corners. */
  corners: [Corner, Corner] | null;
}

type Segment = [Point, Point];

/** The short segments, possibly none, between two steady ones. */
interface Joint extends Corner {
  after: number;
  segments: Segment[];
  isCorner: boolean;
  isTight: boolean;
}

export function directionOf(a: Point, b: Point): Point {
  const length = distance(a, b);
  return [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
}

export function chainageOf({ origin, direction, chainage }: Frame, point: Point): number {
  return chainage + (point[0] - origin[0]) * direction[0] + (point[1] - origin[1]) * direction[1];
}

function turnBetween(first: Segment, second: Segment): number {
  const [ax, ay] = directionOf(...first);
  const [bx, by] = directionOf(...second);
  return Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
}

const total = (segments: Segment[]): number =>
  segments.reduce((sum, segment) => sum + distance(...segment), 0);

/** Which segments are long, alone or as part of a gentle curve. */
function steadySegments(segments: Segment[], long: number): boolean[] {
  const count = segments.length;
  const gentleAfter = segments.map((segment, i) => {
    const next = segments[(i + 1) % count];
    const shorter = Math.min(distance(...segment), distance(...next));
    return Math.abs(turnBetween(segment, next)) <= Math.min(GENTLE_TURN, (CORNER_TURN * shorter) / long);
  });
  return segments.map((segment, i) => {
    let length = distance(...segment);
    for (let n = 0; n < count && length < long && gentleAfter[(i + n) % count]; n++) {
      length += distance(...segments[(i + n + 1) % count]);
    }
    for (let n = 1; n < count && length < long && gentleAfter[(i - n + count) % count]; n++) {
      length += distance(...segments[(i - n + count) % count]);
    }
    return length >= long;
  });
}

function jointsOf(segments: Segment[], depth_m: number): Joint[] {
  const count = segments.length;
  const steady = steadySegments(segments, 0.95 * Math.min(depth_m / 3, total(segments) / 10));
  return [...segments.keys()]
    .filter((i) => steady[i])
    .map((after) => {
      const short: Segment[] = [];
      let turn = 0;
      for (let i = after; ; i++) {
        turn += turnBetween(segments[i % count], segments[(i + 1) % count]);
        if (steady[(i + 1) % count]) break;
        short.push(segments[(i + 1) % count]);
      }
      const isTight = total(short) < 0.52 * depth_m;
      const stiffening = Math.min(1, Math.max(0, (turn - 30 * DEGREE) / (FULL_CORNER_TURN - 30 * DEGREE)));
      return {
        after,
        segments: short,
        turn,
        stiffening,
        isTight,
        isCorner: isTight && Math.abs(turn) > CORNER_TURN,
      };
    });
}

/** A joint's segments, cut in two at half their length. */
function halves(segments: Segment[]): [Segment[], Segment[]] {
  const parts: [Segment[], Segment[]] = [[], []];
  let left = total(segments) / 2;
  for (const [a, b] of segments) {
    const length = distance(a, b);
    if (left < 1e-3) parts[1].push([a, b]);
    else if (left > length - 1e-3) parts[0].push([a, b]);
    else {
      const middle = between(a, b, left / length);
      parts[0].push([a, middle]);
      parts[1].push([middle, b]);
    }
    left -= length;
  }
  return parts;
}

/** How far a segment would run on past its end, were the corner that leads to `other` sharp. */
function runOn([from, end]: Segment, other: Segment, joint: Joint): number {
  const frame = { origin: end, direction: directionOf(from, end), chainage: 0 };
  const farthest = Math.max(0, ...joint.segments.flat().map((point) => chainageOf(frame, point)));
  const [ox, oy] = directionOf(...other);
  const meeting =
    ((other[0][0] - end[0]) * oy - (other[0][1] - end[1]) * ox) /
    (frame.direction[0] * oy - frame.direction[1] * ox);
  return Math.abs(joint.turn) < 135 * DEGREE ? Math.max(0, Math.min(farthest, meeting)) : farthest;
}

/** Splits a simplified ring at its corners: net turns above 30 degrees, packed into less than half the depth. */
export function sidesOf(ring: Ring, depth_m: number): Side[] {
  const segments = ring.map((a, i): Segment => [a, ring[(i + 1) % ring.length]]);
  const found = jointsOf(segments, depth_m);
  const joints =
    found.length > 0
      ? found
      : [{ after: 0, segments: segments.slice(1), turn: 0, stiffening: 0, isTight: false, isCorner: false }];
  const first = Math.max(
    0,
    joints.findIndex((joint) => joint.isCorner),
  );

  const sides: Side[] = [];
  let edges: Edge[] = [];
  let chainage = 0;
  let opening = joints[first];
  const frameAt = ([a, b]: Segment): Frame => ({ origin: a, direction: directionOf(a, b), chainage });
  const add = (parts: Segment[], frame: Frame): void =>
    void edges.push(...parts.map(([a, b]) => ({ a, b, frame })));

  for (let n = 0; n < joints.length; n++) {
    const before = joints[(first + n) % joints.length];
    const after = joints[(first + n + 1) % joints.length];
    const [previous, segment, next] = [before, after, joints[(first + n + 2) % joints.length]].map(
      (joint) => segments[joint.after],
    );

    if (before.isCorner) chainage = runOn([segment[1], segment[0]], previous, before);
    const frame = frameAt(segment);
    if (before.isTight) add(halves(before.segments)[1], frame);
    add([segment], frame);
    chainage += distance(...segment);

    if (!after.isTight) {
      for (const part of after.segments) {
        add([part], frameAt(part));
        chainage += distance(...part);
      }
      continue;
    }
    add(halves(after.segments)[0], frame);
    if (after.isCorner) {
      sides.push({ edges, length: chainage + runOn(segment, next, after), corners: [opening, after] });
      [edges, opening] = [[], after];
    } else {
      // A jog adds only what it gains along the wall.
      chainage = Math.max(chainage, chainageOf(frame, next[0]));
    }
  }
  return sides.length > 0 ? sides : [{ edges, length: chainage, corners: null }];
}
