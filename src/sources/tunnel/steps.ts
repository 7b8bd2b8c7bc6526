import { distance } from '../../geo/shapes.js';
import { labelOf } from '../../site/features.js';
import { warning, type Warning } from '../../site/notes.js';
import { phrase, quantity } from '../../site/wording.js';
import type { Station } from './route.js';
import type { Tunnel } from './tunnel.js';

/** Ends this close in plan are one joint, and this close in depth are level. */
const MEETS_M = 1;

const endsOf = ({ bores: [lines] }: Tunnel): Station[] => [lines[0][0], lines.at(-1)!.at(-1)!];

/** An alignment in pieces, each given the depths of the whole, jumps where they meet. The first such joint is named. */
export function stepWarnings(tunnels: readonly Tunnel[]): Warning[] {
  const ends = tunnels.flatMap((tunnel) => endsOf(tunnel).map((station) => ({ tunnel, ...station })));
  ends.sort((a, b) => a.point[0] - b.point[0]);
  for (const [n, a] of ends.entries()) {
    for (let next = n + 1; ends[next]?.point[0] - a.point[0] < MEETS_M; next++) {
      const b = ends[next];
      const isStep = distance(a.point, b.point) < MEETS_M && Math.abs(a.depth_m - b.depth_m) > MEETS_M;
      if (!isStep || a.tunnel === b.tunnel) continue;
      const [one, other] = [a, b].map(({ tunnel }) => labelOf(tunnel.feature, tunnel.workings.feature));
      const message = phrase`Two tunnels meet end to end at different depths: ${one} at ${quantity('depth', a.depth_m, 'm')}, and ${other} at ${quantity('other', b.depth_m, 'm')}. If they are pieces of one tunnel, merge them into one line, or give each its own depths.`;
      return [warning('danger', 'tunnel-step', message)];
    }
  }
  return [];
}
