import { contains } from '../../../src/geo/shapes.js';
import type { Dig } from '../../../src/sources/excavation/dig.js';
import { BEHIND, IN_FRONT } from '../../../src/sources/excavation/field/standing.js';
import { smoothstep } from '../../../src/field/smoothstep.js';
import { reachOf } from '../../../src/sources/excavation/walls/stage-wall.js';

/**
 * One pit's movement as docs/field.md states it, written the plain way: every edge at every point, with no
 * index and no short cuts. It checks the engine's short cuts, and is the benchmark's baseline.
 */
export function plainField({ polygon, index, stages }: Dig) {
  const { softness } = index;
  const { walls } = stages.at(-1)!;
  const edgesOf = walls.map((_, w) => index.edges.filter((edge) => edge.wall === w));

  function view(w: number, x: number, y: number) {
    const { profile, layout } = walls[w];
    const parts = edgesOf[w].map((edge) => {
      const along = (x - edge.x) * edge.dx + (y - edge.y) * edge.dy;
      const behind = (x - edge.x) * edge.dy - (y - edge.y) * edge.dx;
      const gap = Math.sqrt(behind ** 2 + (along - Math.max(0, Math.min(edge.length, along))) ** 2);
      const [s0, s1] = [
        along / Math.sqrt(along ** 2 + behind ** 2),
        (along - edge.length) / Math.sqrt((along - edge.length) ** 2 + behind ** 2),
      ];
      const integral =
        edge.length === 0
          ? (edge.tip * behind ** 2) / gap ** 4
          : (s0 - s0 ** 3 / 3 - s1 + s1 ** 3 / 3) / behind ** 2;
      const onward = (x - edge.frameX) * edge.frameDx + (y - edge.frameY) * edge.frameDy + edge.chainage;
      const [start, end] = layout.side.corners ?? [
        { stiffening: 0, turn: 0 },
        { stiffening: 0, turn: 0 },
      ];
      const over =
        Math.min(0, onward) * start.stiffening + Math.max(0, onward - layout.side.length) * end.stiffening;
      const out = over === 0 ? 1 : (x - edge.frameX) * edge.frameDy - (y - edge.frameY) * edge.frameDx;
      const past = over === 0 ? 0 : onward - Math.max(0, Math.min(layout.side.length, onward));
      const room = Math.sqrt(
        out ** 2 +
          (2 * smoothstep((past < 0 ? start : end).turn, Math.PI / 2, (Math.PI * 5) / 6) * past) ** 2,
      );
      const size = Math.sqrt(out ** 2 + over ** 2);
      return {
        gap,
        integral: behind > 1e-3 * gap ? integral : 0,
        share: profile(onward - past + (past * room) / (room + 0.45 * Math.abs(past))),
        east: -(out * edge.frameDy + over * edge.frameDx) / size,
        north: (out * edge.frameDx - over * edge.frameDy) / size,
      };
    });
    const distance = Math.min(...parts.map(({ gap }) => gap));
    const sum = { outlook: 0, total: 0, share: 0, east: 0, north: 0 };
    for (const { gap, integral, share, east, north } of parts) {
      const counted = integral * (1 - smoothstep(gap, distance, 1.6 * distance + 2.5 * softness));
      const weight = (counted * gap ** 2) / (gap ** 2 + softness ** 2);
      sum.outlook += counted * distance ** 2;
      sum.total += weight;
      sum.share += weight * share;
      sum.east += weight * east;
      sum.north += weight * north;
    }
    const pull = Math.max(0.8 * sum.total, Math.sqrt(sum.east ** 2 + sum.north ** 2)) || 1;
    return {
      w,
      distance,
      outlook: sum.outlook,
      share: sum.share / (sum.total || 1),
      east: sum.east / pull,
      north: sum.north / pull,
    };
  }

  /** Null in the pit, and within 0.2 m of it, where the engine moves the point to the simplified wall's face. */
  return (x: number, y: number) => {
    const all = walls.map((_, w) => view(w, x, y));
    const nearest = all.reduce((a, b) => (b.distance < a.distance ? b : a));
    if (contains(polygon, x, y) || nearest.distance < 0.2) return null;
    const seen = all.filter(({ w }) => walls[w].layout.ring === walls[nearest.w].layout.ring);
    const blends = seen.map(
      ({ outlook, distance }) =>
        outlook * (1 - smoothstep(distance, nearest.distance, 1.5 * nearest.distance + 0.3)),
    );
    const total = blends.reduce((a, b) => a + b);
    const views = seen.map((each, n) => {
      const { settlement_mm, horizontal_mm, trough, horizontal } = walls[each.w].estimate;
      const [weight, reach] = [blends[n] / total, reachOf(walls[each.w])];
      const inReach = smoothstep(each.distance, reach, 0.75 * reach);
      return {
        w: each.w,
        east: each.east,
        north: each.north,
        size: smoothstep(each.outlook, 0.05, 0.45) * inReach,
        prominence: (each.outlook * inReach + 0.01 * weight) / (each.distance ** 2 + softness ** 2),
        blendDown: weight * each.share * settlement_mm * trough.share(nearest.distance),
        blendPull: weight * each.share * horizontal_mm * horizontal.share(nearest.distance),
        ownDown: each.share * settlement_mm * trough.share(each.distance),
        ownPull: each.share * horizontal_mm * horizontal.share(each.distance),
        presence: 0,
      };
    });
    const cosine = (a, b) => a.east * b.east + a.north * b.north;
    for (const each of views) {
      let [exposed, others] = [0, 0];
      for (const other of views) {
        if (other === each) continue;
        const standing = index.standing(other.w, each.w);
        others += other.prominence;
        exposed +=
          other.prominence *
          (standing === IN_FRONT ? 1 : standing === BEHIND ? 0 : smoothstep(cosine(each, other), 0.9, -0.3));
      }
      each.presence = others > 0 ? (each.size * exposed) / others : 0;
    }
    const blend = views.reduce((sum, each) => sum + each.blendDown, 0);
    const movement = {
      down: blend + Math.max(0, ...views.map((each) => each.presence * (each.ownDown - blend))),
      east: 0,
      north: 0,
    };
    for (const each of views) {
      const alike = views.reduce(
        (sum, other) =>
          sum +
          (other === each ? 1 : other.presence * Math.max(0, cosine(each, other)) ** 2) * other.ownPull ** 2,
        1e-12,
      );
      const pull = (1 - each.presence) * each.blendPull + (each.presence * each.ownPull ** 3) / alike;
      movement.east += pull * each.east;
      movement.north += pull * each.north;
    }
    return movement;
  };
}
