import type { Ground } from '../../field/ground.js';
import type { DugPit } from '../../field/voids.js';
import { boxOf, overlaps } from '../../geo/shapes.js';
import { insidePits } from '../pits.js';
import { dugPitsOf } from '../rules/jurisdiction.js';
import { unite, type Interval } from '../series.js';
import { CROSSINGS, type Crossing, type PipeResult } from '../types.js';
import { coverUnder, type Pipe } from './attributes.js';
import { MATERIALS } from './materials.js';
import type { Span } from './solve.js';
import type { PipeLine } from './stretches.js';

/** With less ground than this over it, a pipe can be struck or crushed from the floor. */
const CLOSE_M = 0.5;
/** Less than this is rounding where a pipe meets a pit's edge. */
const SHORTEST_M = 0.01;
const [GRAVITY, WATER_KG_M3] = [9.81, 1000];

/** Where one pipe feature lies within one pit's outline. */
export interface PitCrossing {
  pit: DugPit;
  kind: Crossing;
  /** From the floor down to its crown. Negative when the crown is above the floor. */
  cover_m: number;
  /** As chainages of the feature. */
  lengths: Interval[];
}

const isOpen = ({ cover_m }: PitCrossing): boolean => cover_m < 0;

function lengthsIn({ polygon, box }: DugPit, lines: readonly PipeLine[]): Interval[] {
  const lengths = lines.flatMap(({ points, chainages }) =>
    points.slice(1).flatMap((to, i) => {
      if (!overlaps(boxOf([points[i], to]), box)) return [];
      const at = (share: number): number => chainages[i] + share * (chainages[i + 1] - chainages[i]);
      return insidePits(points[i], to, [polygon]).map((shares) => shares.map(at) as Interval);
    }),
  );
  return unite(lengths, SHORTEST_M).filter(([from, to]) => to - from > SHORTEST_M);
}

/** The gravest first. */
export function crossingsOf(lines: readonly PipeLine[], pipe: Pipe, ground: Ground): PitCrossing[] {
  return dugPitsOf(ground)
    .flatMap((pit): PitCrossing[] => {
      const lengths = lengthsIn(pit, lines);
      const cover_m = coverUnder(pit.depth_m, pipe);
      const kind =
        CROSSINGS[[-pipe.diameter_mm / 1000, 0, CLOSE_M].filter((floor) => cover_m >= floor).length];
      return lengths.length > 0 ? [{ pit, kind, cover_m, lengths }] : [];
    })
    .sort((a, b) => a.cover_m - b.cover_m);
}

/** The spans without the lengths that pass under a floor, which stay in the ground. */
export function withoutBuriedLengths(
  spans: readonly Span[],
  crossings: readonly PitCrossing[],
): readonly Span[] {
  if (crossings.every(isOpen)) return spans;
  const open = unite(
    crossings.filter(isOpen).flatMap(({ lengths }) => lengths),
    SHORTEST_M,
  );
  return spans.flatMap((span) =>
    span.response
      ? span
      : open
          .map(([from, to]) => ({
            ...span,
            from_m: Math.max(from, span.from_m),
            to_m: Math.min(to, span.to_m),
            whole_m: to - from,
          }))
          .filter(({ from_m, to_m }) => to_m > from_m),
  );
}

/** A full pipe as a simply supported beam: M = wL²/8, and strain = M r/EI. */
function spanStrain({ material, diameter_mm, wall_mm }: Pipe, span_m: number): number {
  const { modulus_mpa, density_kg_m3 } = MATERIALS[material];
  const [outer, inner] = [diameter_mm / 1000, (diameter_mm - 2 * wall_mm) / 1000];
  const weight =
    ((GRAVITY * Math.PI) / 4) * (density_kg_m3 * (outer ** 2 - inner ** 2) + WATER_KG_M3 * inner ** 2);
  const stiffness = (1e6 * modulus_mpa * Math.PI * (outer ** 4 - inner ** 4)) / 64;
  return (((weight * span_m ** 2) / 8) * outer) / 2 / stiffness;
}

export function crossingFigures(
  crossings: readonly PitCrossing[],
  spans: readonly Span[],
  pipe: Pipe,
): Pick<PipeResult, 'crossing' | 'cover_left_m' | 'span_m' | 'span_microstrain'> {
  const undermined = crossings.filter(({ kind }) => kind === 'undermined');
  // A span runs on into the next feature, wherever the network happens to be cut.
  const lengths =
    undermined.length === crossings.length
      ? spans.flatMap(({ response, whole_m }) => (response ? [] : whole_m))
      : unite(undermined.flatMap((each) => each.lengths)).map(([from, to]) => to - from);
  const span_m = undermined.length > 0 ? Math.max(0, ...lengths) : null;
  return {
    crossing: crossings[0]?.kind ?? null,
    cover_left_m: crossings.find((each) => !isOpen(each))?.cover_m ?? null,
    span_m,
    span_microstrain: span_m && 1e6 * spanStrain(pipe, span_m),
  };
}
