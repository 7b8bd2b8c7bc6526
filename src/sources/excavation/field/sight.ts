import { alongEdge, behindEdge, HORIZON, type EdgeIndex, type FieldEdge, type Screen } from './edges.js';

/** Less than this is rounding, in metres. */
const ROUNDING_M = 1e-6;

/** Only an edge behind this one, with its back to it, can hide it. So a convex pit and a plain notch have none. */
function screensOf(edge: FieldEdge, { edges, reach_m }: EdgeIndex): Screen[] {
  const sight_m = HORIZON * reach_m;
  const [endX, endY] = [edge.x + edge.length * edge.dx, edge.y + edge.length * edge.dy];
  return edges.flatMap((other) => {
    if (Math.min(behindEdge(other, edge.x, edge.y), behindEdge(other, endX, endY)) > -ROUNDING_M) return [];
    const [toX, toY] = [other.x + other.length * other.dx, other.y + other.length * other.dy];
    let [fromAlong, fromBehind] = [alongEdge(edge, other.x, other.y), behindEdge(edge, other.x, other.y)];
    let [toAlong, toBehind] = [alongEdge(edge, toX, toY), behindEdge(edge, toX, toY)];
    if (Math.max(fromBehind, toBehind) < ROUNDING_M) return [];
    // No point that sees the edge looks past a screen this far off.
    const aside_m = Math.max(-Math.max(fromAlong, toAlong), Math.min(fromAlong, toAlong) - edge.length);
    if (Math.max(aside_m, Math.min(fromBehind, toBehind)) > sight_m) return [];
    const level = fromAlong + ((toAlong - fromAlong) * fromBehind) / (fromBehind - toBehind);
    if (fromBehind < 0) [fromAlong, fromBehind] = [level, 0];
    if (toBehind < 0) [toAlong, toBehind] = [level, 0];
    return { edge: other, fromAlong, fromBehind, toAlong, toBehind };
  });
}

/** The integral of h²/r⁵ along a line at h from the point, from `along` past its foot onwards. Nothing in it cancels. */
function beyond(along: number, behindSquared: number): number {
  const size = Math.abs(along);
  const squared = size * size + behindSquared;
  const gap = Math.sqrt(squared);
  const tail = (behindSquared * (2 * gap + size)) / (3 * squared * gap * (gap + size) * (gap + size));
  return along >= 0 ? tail : 4 / (3 * behindSquared) - tail;
}

function outlookBetween(from: number, to: number, behind: number): number {
  const squared = behind * behind;
  return (
    0.75 *
    (to <= 0 ? beyond(-to, squared) - beyond(-from, squared) : beyond(from, squared) - beyond(to, squared))
  );
}

/** The starts and ends of the shadows on the edge in hand, from the point's foot, in order of their starts. */
const [starts, ends]: number[][] = [[], []];

/**
 * How much of a point's view an edge fills, over the square of its distance: 1/h² for an endless wall at h, and nothing
 * edge-on or where other edges hide it. It adds up over the parts of an edge, so extra vertices change nothing.
 */
export function outlookOf(
  edge: FieldEdge,
  index: EdgeIndex,
  x: number,
  y: number,
  along: number,
  behind: number,
): number {
  const screens = (edge.screens ??= screensOf(edge, index));
  const last = edge.length - along;
  let count = 0;
  for (let i = 0; i < screens.length; i++) {
    const { edge: other, fromAlong, fromBehind, toAlong, toBehind } = screens[i];
    if ((fromBehind >= behind && toBehind >= behind) || behindEdge(other, x, y) <= 0) continue;
    // A screen that faces the point runs the same way as the edge, as seen from it.
    const start = fromBehind < behind ? ((fromAlong - along) * behind) / (behind - fromBehind) : -Infinity;
    const end = toBehind < behind ? ((toAlong - along) * behind) / (behind - toBehind) : Infinity;
    if (end <= -along || start >= last) continue;
    let place = count++;
    for (; place > 0 && starts[place - 1] > start; place--) {
      starts[place] = starts[place - 1];
      ends[place] = ends[place - 1];
    }
    starts[place] = start;
    ends[place] = end;
  }

  let outlook = 0;
  let from = -along;
  for (let i = 0; i < count; i++) {
    if (starts[i] > from) outlook += outlookBetween(from, starts[i], behind);
    from = Math.max(from, ends[i]);
  }
  return from < last ? outlook + outlookBetween(from, last, behind) : outlook;
}
