import Flatbush from 'flatbush';
import { NearCells } from '../../field/near-cells.js';
import {
  NOT_BEGUN,
  type Moment,
  type Part,
  type PartField,
  type Scaling,
  type Workings,
} from '../../field/part.js';
import type { BoreLength } from '../../field/voids.js';
import { boxOf, boxOfBoxes, grown, type Box, type Point } from '../../geo/shapes.js';
import { warning, type Warning } from '../../site/notes.js';
import { phrase, quantity } from '../../site/wording.js';
import { PassingFace } from './passing-face.js';
import {
  addPieces,
  nearestOnPiece,
  piecesOf,
  REACH_WIDTHS,
  reachOfPiece,
  widthOf,
  type BoreShape,
  type OpenPit,
  type Piece,
  type Progress,
} from './pieces.js';
import { lostVolume, type Tunnel } from './tunnel.js';

const CELL_M = 16;
const COVER_LENGTH_M = 100;
/** Past this many trough widths from a bore, its face does under 5% of what it does overhead. */
const FACE_MATTERS_WIDTHS = 2.5;
/** The ground arches most one trough width ahead of the face, so the faces tried start this far before an asset. */
const FACE_LEAD_WIDTHS = 1.5;
const FACES_PER_WIDTH = 2;
/** Along a longer asset, such as a main above the line, faces this many widths apart are tried at once. */
const FACES_APART_WIDTHS = 2 * REACH_WIDTHS;
const STEPS_PER_WIDTH = 12;

/** The stages of every drive. A site with no twin bores has the first two. */
const [HALFWAY, FIRST_BORE] = [0, 1];

interface DrivenBore extends BoreShape {
  tunnel: Tunnel;
  isSecond: boolean;
}

/** Where a bore passes an asset. */
interface Passing {
  bore: number;
  widths: number;
  width_m: number;
  from_m: number;
  to_m: number;
}

function facesPast({ width_m, from_m, to_m }: Passing, driven_m: number): Progress[] {
  const first = from_m - FACE_LEAD_WIDTHS * width_m;
  const length_m = FACES_APART_WIDTHS * width_m;
  const isLong = to_m - first > 2 * length_m;
  const span = isLong ? length_m : to_m - first;
  const steps = Math.ceil((FACES_PER_WIDTH * span) / width_m);
  const faces = Array.from({ length: steps + 1 }, (_, i) => first + (span * i) / steps);
  return isLong
    ? faces.slice(1).map((face_m) => ({ to_m: driven_m, alternate: { length_m, face_m } }))
    : faces.filter((face) => face > 0 && face < driven_m).map((face) => ({ to_m: face }));
}

/** The first bore is half driven, then whole, and then its twin is too. */
export function drivenTo({ driven_m }: Tunnel, isSecond: boolean, stage: number): number {
  if (stage <= (isSecond ? FIRST_BORE : NOT_BEGUN)) return 0;
  return stage === HALFWAY ? driven_m / 2 : driven_m;
}

/** Tunnels near enough to move the same ground. */
export class Drive implements Part {
  readonly cause = 'tunnel';
  readonly holes = [];
  readonly proportional = true;
  readonly box: Box;
  readonly cover: Box[];
  readonly reach_m: number;
  readonly step_m: number;
  readonly bores: DrivenBore[];
  private readonly pieces: Piece[];
  /** Of the ground that each piece moves. */
  private readonly index: Flatbush | null;
  private readonly near = new NearCells(CELL_M, (cell) => this.piecesIn(cell));
  private readonly passingFace: PassingFace;
  private found?: Warning[];

  constructor(
    readonly tunnels: readonly Tunnel[],
    readonly openPits: readonly OpenPit[],
  ) {
    const bores = tunnels.flatMap((tunnel) =>
      tunnel.bores.map((lines, i) => ({ tunnel, lines, isSecond: i > 0 })),
    );
    this.bores = bores.map(({ tunnel, isSecond }) => ({
      tunnel,
      isSecond,
      id: tunnel.workings.id,
      radius_m: tunnel.diameter_m / 2,
      volume: lostVolume(tunnel),
      trough_width_k: tunnel.trough_width_k,
    }));
    this.pieces = bores.flatMap(({ lines }, i) =>
      lines.flatMap((line) => piecesOf(line, this.bores[i], i, openPits)),
    );
    const boxes = this.pieces.map((piece) => reachOfPiece(piece, this.bores[piece.bore]));
    this.index = boxes.length > 0 ? new Flatbush(boxes.length) : null;
    for (const box of boxes) this.index?.add(...box);
    this.index?.finish();
    this.reach_m = this.pieces.reduce(
      (most, piece) => Math.max(most, REACH_WIDTHS * widthOf(piece, this.bores[piece.bore])),
      1,
    );
    this.step_m = this.pieces.reduce(
      (least, piece) => Math.min(least, widthOf(piece, this.bores[piece.bore]) / STEPS_PER_WIDTH),
      this.reach_m,
    );
    this.box = boxOfBoxes(boxes.length > 0 ? boxes : [boxOf([bores[0].lines[0][0].point])]);
    this.cover = this.coverBoxes();
    this.passingFace = new PassingFace(this.bores, (x, y) => this.near.at(x, y));
  }

  get warnings(): Warning[] {
    return (this.found ??= this.gapWarnings());
  }

  distanceTo([x, y]: Point): number {
    // The nearest box of moving ground gives a first answer, and only pieces within that can better it.
    const [first] = this.index?.neighbors(x, y, 1) ?? [];
    if (first === undefined) return Infinity;
    const { distance_m } = nearestOnPiece(this.pieces[first], x, y);
    return this.piecesIn(grown([x, y, x, y], distance_m)).reduce(
      (least, piece) => Math.min(least, nearestOnPiece(piece, x, y).distance_m),
      distance_m,
    );
  }

  boresNear(box: Box): BoreLength[] {
    return this.piecesIn(box).map(({ x, y, dx, dy, length_m, depth_m, bore }) => ({
      ends: [
        [x, y],
        [x + dx * length_m, y + dy * length_m],
      ],
      depth_m,
      radius_m: this.bores[bore].radius_m,
    }));
  }

  fieldAt(stage: number): PartField {
    return this.fieldTo(
      this.bores.map(({ tunnel, isSecond }) => ({ to_m: drivenTo(tunnel, isSecond, stage) })),
    );
  }

  workingsAt(): Workings[] {
    return this.tunnels.map(({ workings }) => workings);
  }

  /** Each bore alone, as either may be dug first, and its face at several places as it passes. */
  momentsNear(points: readonly Point[]): Moment[] {
    const passings = this.passings(points);
    const finished = this.bores.map(({ tunnel }): Progress => ({ to_m: tunnel.driven_m }));
    const alone = finished.map(() => ({ to_m: 0 }));
    return passings.flatMap((passing, rank) => {
      const { bore, widths } = passing;
      const moment = (name: string, others: Progress[], own: Progress): Moment => ({
        name,
        stage: FIRST_BORE,
        field: this.fieldTo(others.with(bore, own)),
      });
      const beside = rank === 0 && passings.length > 1 ? [alone, finished] : [alone];
      const faces = widths > FACE_MATTERS_WIDTHS ? [] : facesPast(passing, finished[bore].to_m);
      return [
        ...(passings.length > 1 ? [moment('One bore alone', alone, finished[bore])] : []),
        ...faces.flatMap((face) => beside.map((others) => moment('As the face passes', others, face))),
      ];
    });
  }

  /** The peak's factor is that of the volume loss. A wider trough holds the same volume. */
  scaled(scalingOf: (id: string) => Scaling): Drive {
    const tunnels = this.tunnels.map((tunnel) => {
      const { peak, width } = scalingOf(tunnel.workings.id);
      return {
        ...tunnel,
        volume_loss_percent: peak * tunnel.volume_loss_percent,
        trough_width_k: width * tunnel.trough_width_k,
      };
    });
    return new Drive(tunnels, this.openPits);
  }

  private piecesIn(box: Box): Piece[] {
    return (
      this.index
        ?.search(...box)
        .sort((a, b) => a - b)
        .map((item) => this.pieces[item]) ?? []
    );
  }

  private fieldTo(progress: Progress[]): PartField {
    return {
      hasHeave: false,
      hasOtherHorizontal: false,
      add: (x, y, depth_m, out) => {
        addPieces(this.near.at(x, y), this.bores, progress, x, y, depth_m, out);
        return true;
      },
      addAlong: progress.some(({ alternate }) => alternate)
        ? undefined
        : (transect, out) => this.passingFace.add(transect, progress, out),
    };
  }

  /** The bores that reach some points, the nearest first. */
  private passings(points: readonly Point[]): Passing[] {
    const pieces = this.piecesIn(boxOf(points));
    const passings = this.bores.flatMap((own, bore): Passing[] => {
      const mine = pieces.filter((piece) => piece.bore === bore);
      if (mine.length === 0) return [];
      const feet = points.map(([x, y]) =>
        mine
          .map((piece) => {
            const { distance_m, chainage_m } = nearestOnPiece(piece, x, y);
            return { distance_m, chainage_m, width_m: widthOf(piece, own) };
          })
          .reduce((a, b) => (b.distance_m < a.distance_m ? b : a)),
      );
      const { distance_m, width_m } = feet.reduce((a, b) => (b.distance_m < a.distance_m ? b : a));
      // A bore may run between the points, under the middle of a wide building.
      const [west, south, east, north] = boxOf(points);
      const middle = Math.min(
        ...mine.map((piece) => nearestOnPiece(piece, (west + east) / 2, (south + north) / 2).distance_m),
      );
      const widths =
        Math.min(distance_m, Math.max(0, middle - Math.min(east - west, north - south) / 2)) / width_m;
      const [from_m, , to_m] = boxOf(feet.map(({ chainage_m }) => [chainage_m, 0]));
      return widths < REACH_WIDTHS ? [{ bore, widths, width_m, from_m, to_m }] : [];
    });
    return passings.sort((a, b) => a.widths - b.widths);
  }

  private coverBoxes(): Box[] {
    const byLength = new Map<string, Box[]>();
    for (const piece of this.pieces) {
      const bore = this.bores[piece.bore];
      for (let along = 0; along < piece.length_m; along += COVER_LENGTH_M) {
        const key = `${bore.id} ${Math.floor((piece.from_m + along) / COVER_LENGTH_M)}`;
        const box = reachOfPiece(piece, bore, along, Math.min(piece.length_m, along + COVER_LENGTH_M));
        if (!byLength.get(key)?.push(box)) byLength.set(key, [box]);
      }
    }
    return [...byLength.values()].map(boxOfBoxes);
  }

  /** A second bore close to the first loses more ground, as the first has loosened it. */
  private gapWarnings(): Warning[] {
    let closest = { share: 1, gap_m: 0 };
    for (const piece of this.pieces) {
      const { radius_m } = this.bores[piece.bore];
      const [x, y] = [piece.x + (piece.dx * piece.length_m) / 2, piece.y + (piece.dy * piece.length_m) / 2];
      for (const other of this.piecesIn([x, y, x, y])) {
        const { radius_m: otherRadius, tunnel } = this.bores[other.bore];
        const { distance_m, chainage_m } = nearestOnPiece(other, x, y);
        // Lengths drawn end to end are one bore.
        const isAtEnd = chainage_m < 1e-6 || chainage_m > tunnel.driven_m - 1e-6;
        if (other.bore === piece.bore || isAtEnd) continue;
        const gap_m = Math.hypot(distance_m, other.depth_m - piece.depth_m) - radius_m - otherRadius;
        const share = gap_m / (2 * Math.max(radius_m, otherRadius));
        if (share < closest.share - 1e-6) closest = { share, gap_m };
      }
    }
    if (closest.share === 1) return [];
    const message =
      closest.gap_m > 0
        ? phrase`Two bores pass within ${quantity('gap', closest.gap_m, 'm')} of each other, less than a diameter. The second often loses more ground than the first, which is not counted.`
        : 'Two tunnels run through each other. If one is drawn twice, remove it: the ground that each loses is added.';
    return [warning('caution', 'close-bores', message)];
  }
}
