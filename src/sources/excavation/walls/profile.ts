import { CornerCurve, shareAt, type ShareAlong } from '../along-wall.js';
import { smoothstep } from '../../../field/smoothstep.js';
import type { AlongWall } from '../types.js';
import { MIN_SHIELD_M, type Span } from './spans.js';

function freeProfile({ from, to, stiffening: [atStart, atEnd] }: Span, curve: AlongWall): ShareAlong {
  if (atStart === 0 && atEnd === 0) return () => 1;
  const middle = (from + to) / 2;
  const corner = new CornerCurve(curve);
  return (chainage) =>
    chainage < middle
      ? 1 - atStart * (1 - corner.share(chainage - from))
      : 1 - atEnd * (1 - corner.share(to - chainage));
}

/** Behind a restraint the share runs on as past a corner, but levels off at half the corner's share. */
function pastRestraint(curve: AlongWall, past_m: number): number {
  const corner = shareAt(curve, 0);
  const share = shareAt(curve, -past_m);
  return corner > 0 ? share + (corner / 2) * (1 - share / corner) ** 2 : 0;
}

function shieldedProfile({ from, to }: Span, before?: AlongWall, after?: AlongWall): ShareAlong {
  return (chainage) => {
    const blend = before && after ? smoothstep(chainage, from, to) : after ? 1 : 0;
    const fromBefore = before ? pastRestraint(before, chainage - from) : 0;
    return fromBefore * (1 - blend) + (after ? pastRestraint(after, to - chainage) * blend : 0);
  };
}

/**
 * Free spans of unlike length end at unlike shares, which would leave a step across a thin restraint.
 * This is what to add so that the change is spread into the shorter span; null where the restraint is wide enough.
 */
function easingBetween(before: Span, after: Span, curveOf: (span: Span) => AlongWall): ShareAlong | null {
  const forwards = before.to - before.from > after.to - after.from;
  const [longer, shorter] = forwards ? [before, after] : [after, before];
  const gap = after.from - before.to;
  const width = Math.min(2 * curveOf(shorter).shape_m, (shorter.to - shorter.from) / 2);
  if (gap >= width) return null;
  const step = shareAt(curveOf(shorter), 0) - shareAt(curveOf(longer), 0);
  return (chainage) => {
    const past = forwards ? chainage - before.to : after.from - chainage;
    const taken = gap > MIN_SHIELD_M ? smoothstep(past, 0, gap) : Number(chainage > before.to === forwards);
    return step * (smoothstep(past, 0, width) - taken);
  };
}

/** One profile for a whole side, so that the walls that share it agree where they meet. */
export function profileOf(spans: Span[], curveOf: (span: Span) => AlongWall): ShareAlong {
  const curves = spans.map(curveOf);
  const profiles = spans.map((span, i) =>
    span.shielded ? shieldedProfile(span, curves[i - 1], curves[i + 1]) : freeProfile(span, curves[i]),
  );
  if (profiles.length === 1) return profiles[0];
  const free = spans.filter((span) => !span.shielded);
  const easings = free.slice(1).flatMap((span, i) => easingBetween(free[i], span, curveOf) ?? []);
  return (chainage) => {
    let i = 0;
    while (i < spans.length - 1 && chainage > spans[i].to) i++;
    let share = profiles[i](chainage);
    for (const easing of easings) share += easing(chainage);
    return share;
  };
}
