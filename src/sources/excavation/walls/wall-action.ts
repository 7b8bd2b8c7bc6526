import { distanceToSegment, pointAlong } from '../../../geo/shapes.js';
import { remember } from '../../../site/memo.js';
import { curveOf } from '../field/along-face.js';
import type { FaceAction } from '../levels/load.js';
import { methodNamed } from '../methods/methods.js';
import type { Piece } from '../outline/claims.js';
import type { Face } from '../outline/face.js';
import { stretchedTroughs } from '../troughs/shapes.js';
import type { Estimate, Wall } from '../types.js';
import type { WallOnFaces } from './wall-on-faces.js';

/** What an adjustment may change, besides the estimate. */
export interface WallTuning {
  inflection_m: number | undefined;
  width_factor: number;
}

export type WallAction = Pick<
  Wall,
  'inflection_m' | 'shape_m' | 'between_m' | 'stiffening' | 'shareAlong'
> & {
  actionOn: (face: Face) => FaceAction;
};

function newAction(on: WallOnFaces, estimate: Estimate, tuning: WallTuning, face: Face): FaceAction {
  if (methodNamed(estimate.method).isEvenAllRound) return { troughs: estimate, corners: null };
  const { inflection_m, width_factor } = tuning;
  const [own, main] = [on.sharesOn(face), on.sharesOn(on.main)];
  const troughs =
    own === main
      ? estimate
      : {
          ...stretchedTroughs(own, width_factor),
          settlement_mm: (estimate.settlement_mm * own.settlement_mm) / main.settlement_mm,
          horizontal_mm: (estimate.horizontal_mm * own.horizontal_mm) / main.horizontal_mm,
        };
  return { troughs, corners: on.cornersOn(face, inflection_m) };
}

/** How a wall moves the ground behind any face, and the figures that are listed for it, which are its main face's. */
export function actionOf(on: WallOnFaces, estimate: Estimate, tuning: WallTuning): WallAction {
  const actionOn = remember<Face, void, FaceAction>((face) => newAction(on, estimate, tuning, face));
  const { layout, pieces, main } = on;
  const between_m = on.beside(main).length_m;
  return {
    ...curveOf(between_m, on.setting.depth_m, tuning.inflection_m),
    between_m,
    stiffening: actionOn(main).corners ? main.stiffening : 0,
    actionOn,
    shareAlong(chainage_m) {
      const point = pointAlong(layout.line, chainage_m);
      const gapTo = ({ face, from_m, to_m }: Piece): number =>
        distanceToSegment(point, face.pointAt(from_m), face.pointAt(to_m));
      const { face } = pieces.reduce((a, b) => (gapTo(b) < gapTo(a) ? b : a));
      const peak = on.sharesOn(face).settlement_mm / on.sharesOn(main).settlement_mm;
      const [{ corners }, [chainage]] = [actionOn(face), face.placeOf(point)];
      return peak * (corners?.restrained?.(chainage) ?? corners?.along.share(chainage) ?? 1);
    },
  };
}
