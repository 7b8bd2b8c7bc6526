import { withParts, type Ground } from '../../field/ground.js';
import type { Part } from '../../field/part.js';
import { between, overlaps, type Box } from '../../geo/shapes.js';
import type { Building } from './attributes.js';

/**
 * The ground as a building on rock feels it: only works that cut into the rock can move it. Where nothing says how
 * deep the rock is, every pit and tunnel may.
 */
export function groundOnRock(
  building: Building,
  box: Box,
  ground: Ground,
): { felt: Ground; isGuess: boolean } {
  const own_m = building.given.foundationDepth ? building.foundation_depth_m : null;
  let isGuess = false;
  const cuts = (bottom_m: number, known_m: number | null | undefined): boolean => {
    const rock_m = known_m ?? own_m;
    isGuess ||= rock_m === null;
    return bottom_m > (rock_m ?? 0);
  };
  const isFelt = (part: Part): boolean =>
    overlaps(part.box, box) &&
    (!!part.pits?.some((pit) => cuts(pit.depth_m, ground.rock?.under(pit))) ||
      !!part
        .boresNear?.(box)
        .some(({ ends, depth_m, radius_m }) =>
          [0, 0.5, 1].some((share) =>
            cuts(depth_m + radius_m, ground.rock?.mappedAt(between(...ends, share))),
          ),
        ));
  const felt = withParts(ground, ground.parts.filter(isFelt));
  return { felt, isGuess };
}
