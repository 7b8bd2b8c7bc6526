import { pointAlong } from '../../../geo/shapes.js';
import { remember } from '../../../site/memo.js';
import { estimateWall } from '../estimate.js';
import { AlongFace, curveOf, scaleOf, shortnessOf } from '../field/along-face.js';
import { readingsOf, restrained, type Reading } from '../field/restrained.js';
import type { FaceCorners } from '../levels/load.js';
import { methodNamed } from '../methods/methods.js';
import { OURS } from '../methods/working.js';
import type { Piece } from '../outline/claims.js';
import type { Face } from '../outline/face.js';
import type { AlongWall, Estimate, Troughs, WallSetting } from '../types.js';
import type { PlacedWall } from './identify.js';
import { governingSpan, lengthOfSpan, lineOf, type Restraint, type Span } from './spans.js';

// A drawn wall is named, edited and listed as a whole, and a small edit can split it or join it to the next. The field
// must not notice, so it takes only the wall's inputs, and reads each length and corner from the face of the outline.

/** A wall's restraints as a face meets them, and the free length that the wall is in. */
interface Beside {
  readings: Reading[];
  isOwn: (span: Span) => boolean;
  length_m: number;
}

/** A drawn wall at one stage, as each face meets it. None of this changes when the wall is adjusted. */
export class WallOnFaces {
  /** The wall's longest face, which its listed figures are for. */
  readonly main: Face;
  readonly beside = remember<Face, void, Beside>((face) => this.newBeside(face));
  private readonly shortnessOn = remember<Face, void, number>((face) =>
    shortnessOf(face, this.setting.depth_m),
  );
  /** Its troughs on a face, with peaks as shares of the method's estimate for the wall as it is drawn. */
  readonly sharesOn = remember<Face, void, Troughs>((face) => {
    const { isEvenAllRound, readsWidth } = methodNamed(this.design.method);
    const scale = isEvenAllRound ? 1 : scaleOf(face, this.shortnessOn(face));
    const own = readsWidth || this.design.psr !== null ? this.ratiosOn(face) : null;
    const { settlement_mm = 1, horizontal_mm = 1 } = own ?? {};
    return {
      ...(own ?? this.design),
      settlement_mm: scale * settlement_mm,
      horizontal_mm: scale * horizontal_mm,
    };
  });
  private readonly usualCorners = remember<Face, void, FaceCorners>((face) => this.newCorners(face));
  private plain?: Estimate;

  /** `pieces` are the wall's own, in its pit's outline. */
  constructor(
    readonly layout: PlacedWall,
    readonly pieces: readonly Piece[],
    private readonly restraints: readonly Restraint[],
    readonly setting: WallSetting,
    private readonly design: Estimate,
  ) {
    this.main = pieces.reduce((a, b) => (b.to_m - b.from_m > a.to_m - a.from_m + 1e-6 ? b : a)).face;
  }

  cornersOn(face: Face, inflection_m?: number): FaceCorners {
    return inflection_m === undefined ? this.usualCorners(face) : this.newCorners(face, inflection_m);
  }

  /** The estimate for the main face. A peak that was given for this very wall stands. */
  estimateFor(isOwn: (key: string) => boolean): Estimate {
    const { design } = this;
    const { trough, horizontal, otherHorizontal, ...shares } = this.sharesOn(this.main);
    const isGiven = isOwn('max_settlement_mm');
    const settlement_mm = design.settlement_mm * (isGiven ? 1 : shares.settlement_mm);
    const horizontal_mm =
      design.horizontal_mm * (isGiven || isOwn('max_horizontal_mm') ? 1 : shares.horizontal_mm);
    const step = {
      label: 'Peak settlement for its length',
      value: settlement_mm,
      unit: 'mm' as const,
      equation: `δv × ${shares.settlement_mm.toFixed(2)}: L/H for a short end, and L runs on past slight jogs and bends`,
      ...OURS,
    };
    const steps =
      isGiven || Math.abs(shares.settlement_mm - 1) < 0.005 ? design.steps : [...design.steps, step];
    return { ...design, trough, horizontal, otherHorizontal, settlement_mm, horizontal_mm, steps };
  }

  private newCorners(face: Face, inflection_m?: number): FaceCorners {
    const { depth_m } = this.setting;
    const along = new AlongFace(face, curveOf(face.wall_m, depth_m, inflection_m), depth_m);
    const { readings, isOwn } = this.beside(face);
    const curveOfSpan = (span: Span): AlongWall =>
      curveOf(lengthOfSpan(span), depth_m, isOwn(span) ? inflection_m : undefined);
    return {
      along,
      restrained: restrained(face, readings, along, curveOfSpan),
      shortness: this.shortnessOn(face),
    };
  }

  private newBeside(face: Face): Beside {
    if (this.restraints.length === 0) return { readings: [], isOwn: () => false, length_m: face.wall_m };
    const readings = readingsOf(face, this.restraints, this.layout.pit.depth_m);
    const { from, to } = governingSpan(this.layout);
    const [middle] = face.placeOf(pointAlong(lineOf(this.layout.side.edges), (from + to) / 2));
    const chainage = middle + face.before.mean_m;
    const isOwn = (span: Span): boolean => !span.shielded && span.from <= chainage && chainage <= span.to;
    const length_m = readings.reduce((sum, { spans, share }) => {
      const own = spans.length > 1 ? spans.find(isOwn) : undefined;
      return sum + share * (own ? lengthOfSpan(own) : face.wall_m);
    }, 0);
    return { readings, isOwn, length_m };
  }

  /** For a method that goes by the size of the pit. Null where the face's wall is the drawn one. */
  private ratiosOn(face: Face): Troughs | null {
    const { stiffening, width_m } = face;
    const between_m = this.beside(face).length_m;
    // With no corners, a wall is as long as the pit is wide, like a round shaft's.
    const length_m = between_m + (1 - stiffening) * Math.max(0, width_m - between_m);
    const { setting } = this;
    const isAsDrawn =
      !setting.closed &&
      Math.abs(length_m / setting.length_m - 1) + Math.abs(width_m / setting.width_m - 1) + 1 - stiffening <
        1e-4;
    if (isAsDrawn) return null;
    // The neighbours' weight is the same on every face, so it is left out of both.
    const unloaded: WallSetting = { ...setting, neighbours: () => [] };
    const plain = (this.plain ??= estimateWall(unloaded));
    const own = estimateWall({ ...unloaded, length_m, width_m, stiffening, closed: false });
    return {
      ...own,
      settlement_mm: own.settlement_mm / plain.settlement_mm || 1,
      horizontal_mm: own.horizontal_mm / plain.horizontal_mm || 1,
    };
  }
}
