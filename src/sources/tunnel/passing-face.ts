import { erfcStep } from '../../field/erfc.js';
import type { Movements, Transect } from '../../field/transect.js';
import {
  bell,
  feltDepth,
  REACH_WIDTHS,
  ROOT_TWO_PI,
  widthAt,
  type BoreShape,
  type Piece,
  type Progress,
} from './pieces.js';

/** What one piece does at one point, as far as that does not depend on where the face is. */
class Term {
  point = 0;
  along_m = 0;
  perChainage = 0;
  width_m = 0;
  /** The settlement over an endless bore. */
  full = 0;
  stepAtStart = 0;
  bellAtStart = 0;
  /** Sideways and lengthways movement, for each millimetre of settlement and for each unit of the ends' bells. */
  left = 0;
  onward = 0;
  /** How much of the piece was last dug, and the movement then. */
  dug_m = 0;
  down = 0;
  east = 0;
  north = 0;

  constructor(public piece: Piece) {}

  digTo(dug_m: number): void {
    const { piece, width_m } = this;
    const fromEnd = (this.along_m - dug_m) / width_m;
    this.dug_m = dug_m;
    if (fromEnd > REACH_WIDTHS) {
      this.down = this.east = this.north = 0;
      return;
    }
    this.down = this.full * (this.stepAtStart - erfcStep(fromEnd * Math.SQRT1_2));
    const left = this.left * this.down;
    const onward = this.onward * (this.bellAtStart - bell(fromEnd));
    this.east = onward * piece.dx - left * piece.dy;
    this.north = onward * piece.dy + left * piece.dx;
  }
}

/**
 * `addPieces` to the last digit, for a line that meets the face in many places. Only the piece that
 * holds the face is worked out again for each.
 */
export class PassingFace {
  private transect?: Transect;
  /** Reused, and in the order of the points. Those past `count` are stale. */
  private readonly terms: Term[] = [];
  private count = 0;

  constructor(
    private readonly bores: readonly BoreShape[],
    private readonly piecesAt: (x: number, y: number) => readonly Piece[],
  ) {}

  add(transect: Transect, progress: readonly Progress[], out: Movements): void {
    if (transect !== this.transect) this.follow(transect);
    const { terms, count } = this;
    for (let n = 0; n < count;) {
      const { point } = terms[n];
      let down = 0;
      let east = 0;
      let north = 0;
      let settles = false;
      for (; n < count && terms[n].point === point; n++) {
        const term = terms[n];
        const { piece } = term;
        const dug_m = Math.min(piece.length_m, (progress[piece.bore].to_m - piece.from_m) * term.perChainage);
        if (!(dug_m > 0)) continue;
        if (dug_m !== term.dug_m) term.digTo(dug_m);
        down += term.down;
        east += term.east;
        north += term.north;
        if (term.down > 0) settles = true;
      }
      if (!settles) continue;
      out.settlement[point] += down;
      out.east[point] += east;
      out.north[point] += north;
      out.otherEast[point] += east;
      out.otherNorth[point] += north;
    }
  }

  private follow(transect: Transect): void {
    this.transect = transect;
    this.count = 0;
    const { depth_m = 0 } = transect;
    for (let point = 0; point < transect.count; point++) {
      const x = transect.x + transect.stepX * point;
      const y = transect.y + transect.stepY * point;
      for (const piece of this.piecesAt(x, y)) {
        const bore = this.bores[piece.bore];
        const i = widthAt(piece, bore, depth_m);
        const across = ((y - piece.y) * piece.dx - (x - piece.x) * piece.dy) / i;
        const along_m = (x - piece.x) * piece.dx + (y - piece.y) * piece.dy;
        const fromStart = along_m / i;
        if (Math.abs(across) > REACH_WIDTHS || fromStart < -REACH_WIDTHS) continue;
        if ((along_m - piece.length_m) / i > REACH_WIDTHS) continue;
        const term = (this.terms[this.count++] ??= new Term(piece));
        const slant = i / (piece.depth_m - feltDepth(piece, bore, depth_m));
        term.piece = piece;
        term.point = point;
        term.width_m = i;
        term.along_m = along_m;
        term.perChainage = piece.length_m / (piece.to_m - piece.from_m);
        term.full = ((1000 * bore.volume) / (ROOT_TWO_PI * i)) * Math.exp((-across * across) / 2);
        term.stepAtStart = erfcStep(fromStart * Math.SQRT1_2);
        term.bellAtStart = bell(fromStart);
        term.left = -across * slant;
        term.onward = (term.full * slant) / ROOT_TWO_PI;
        term.dug_m = 0;
      }
    }
  }
}
