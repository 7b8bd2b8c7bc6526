import type { Ground } from '../../field/ground.js';
import type { Part } from '../../field/part.js';
import type { DugPit } from '../../field/voids.js';
import { gapBetween } from '../../geo/outline.js';
import {
  boxOf,
  boxOfBoxes,
  gapBetweenBoxes,
  grown,
  overlaps,
  type Box,
  type Polygon,
} from '../../geo/shapes.js';
import { remember } from '../../site/memo.js';
import type { AssetKind } from '../figures.js';
import { Rulebook } from './rulebook.js';

const pitsOfParts = remember<Part[], void, DugPit[]>((parts) => parts.flatMap(({ pits = [] }) => pits));
export const dugPitsOf = ({ parts }: Pick<Ground, 'parts'>): DugPit[] => pitsOfParts(parts);

/** No two points of the boxes are farther apart than this. */
function spanOfBoxes(a: Box, b: Box): number {
  const across = Math.max(a[2] - b[0], b[2] - a[0]);
  const up = Math.max(a[3] - b[1], b[3] - a[1]);
  return Math.sqrt(across * across + up * up);
}

/** The rules that hold on a site, with the lots that they measure from. */
export class Jurisdiction {
  /** The lots that a pit lies in. */
  readonly lotsOf = remember<DugPit, void, Polygon[]>(({ polygon, box }) =>
    this.lots.filter((lot) => overlaps(boxOf(lot[0]), box) && gapBetween(polygon, lot) === 0),
  );
  private readonly areas = { building: this.areaFor('building'), pipe: this.areaFor('pipe') };

  constructor(
    readonly rulebook = new Rulebook(),
    private readonly lots: readonly Polygon[] = [],
  ) {}

  /** The box round a pit in which the rules look at assets, whether or not the ground moves there. */
  areaOf(pit: DugPit, kind: AssetKind): Box {
    return this.areas[kind](pit);
  }

  /** The pits whose rules may reach an asset in this box, and any that may be its nearest. */
  pitsAround(box: Box, kind: AssetKind, ground: Pick<Ground, 'parts'>): DugPit[] {
    const pits = dugPitsOf(ground);
    if (pits.length < 2) return pits;
    let nearest_m = Infinity;
    for (const pit of pits) nearest_m = Math.min(nearest_m, spanOfBoxes(pit.box, box));
    return pits.filter(
      (pit) => gapBetweenBoxes(pit.box, box) <= nearest_m || overlaps(this.areaOf(pit, kind), box),
    );
  }

  reaches(box: Box, kind: AssetKind, ground: Ground): boolean {
    return dugPitsOf(ground).some((pit) => overlaps(this.areaOf(pit, kind), box));
  }

  private areaFor(kind: AssetKind): (pit: DugPit) => Box {
    // A metre more, so that the box never decides a case on the line.
    return remember<DugPit, void, Box>((pit) =>
      boxOfBoxes([
        grown(pit.box, this.rulebook.rangeFromPit(kind, pit.depth_m) + 1),
        ...this.lotsOf(pit).map(([outer]) => grown(boxOf(outer), this.rulebook.rangeFromLot(kind) + 1)),
      ]),
    );
  }
}

export const DEFAULT_JURISDICTION = new Jurisdiction();
