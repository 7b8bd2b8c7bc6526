import type { ShareAlong } from '../along-wall.js';
import type { Face } from '../outline/face.js';
import type { AlongWall } from '../types.js';
import { profileOf } from '../walls/profile.js';
import type { Side } from '../walls/sides.js';
import { spansOf, type Restraint, type Span } from '../walls/spans.js';
import type { AlongFace } from './along-face.js';

const READINGS = 40;

/** One way to read the restraints beside a face's wall. With one span, they leave it free. */
export interface Reading {
  spans: Span[];
  share: number;
}

/**
 * A restraint counts in full within half the depth of a wall, and not beyond the depth. So the wall is cut as it would
 * be for each reach between those, and the readings are averaged. The shortest free length fades in the same way.
 */
export function readingsOf(face: Face, restraints: readonly Restraint[], depth_m: number): Reading[] {
  const { before, after, direction } = face;
  const [a, b] = [face.pointAt(-before.mean_m), face.pointAt(face.length_m + after.mean_m)];
  const side: Side = {
    edges: [{ a, b, frame: { origin: a, direction, chainage: 0 } }],
    length: before.mean_m + face.length_m + after.mean_m,
    corners: [
      { turn: 0, stiffening: before.strength },
      { turn: 0, stiffening: after.strength },
    ],
  };
  const readings = new Map<string, Reading>();
  for (let i = 0; i < READINGS; i++) {
    const { spans } = spansOf(side, restraints, depth_m * (0.5 + (0.5 * (i + 0.5)) / READINGS));
    const key = JSON.stringify(spans);
    readings.set(key, { spans, share: 1 / READINGS + (readings.get(key)?.share ?? 0) });
  }
  return [...readings.values()];
}

/** The share of the peak along a face with restraints beside it. Null where they leave it free. */
export function restrained(
  face: Face,
  readings: readonly Reading[],
  along: AlongFace,
  curveOf: (span: Span) => AlongWall,
): ShareAlong | null {
  if (readings.every(({ spans }) => spans.length === 1)) return null;
  const free: ShareAlong = (chainage) => along.share(chainage);
  const profiles = readings.map(({ spans }): ShareAlong => {
    if (spans.length === 1) return free;
    const profile = profileOf(spans, curveOf);
    return (chainage) => profile(chainage + face.before.mean_m);
  });
  return (chainage) => {
    let share = 0;
    for (let i = 0; i < profiles.length; i++) share += readings[i].share * profiles[i](chainage);
    // A wall with no corners gives a restraint nothing to act as.
    return face.stiffening * share + (1 - face.stiffening) * free(chainage);
  };
}
