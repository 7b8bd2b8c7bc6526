import { groundOf, type Ground } from '../../field/ground.js';
import { NOT_BEGUN, type Part, type Scaling } from '../../field/part.js';
import { boxOf } from '../../geo/shapes.js';
import type { Asset } from '../allowable/assets.js';
import { centreOf, isCeiling } from './centre.js';
import { pieceSpread, type Spread } from './spreads.js';
import { axisOf, drawnValues, type Axis } from './table.js';

// The assets are assessed at these standard deviations only, and each drawn case is read from between them.
const WIDTH_NODES = [-2.7, -1.8, -0.9, 0, 0.9, 1.8, 2.7];
const PEAK_NODES = [-1.6, 0, 1.6];

/** An asset's measures at each of a cause's `nodes`. Null where it was not assessed. */
type Runs = (number[] | null)[];

/** A part that moves nothing, and only leaves its holes. */
function holesOf(part: Part): Part[] {
  const { cause, holes, pits } = part;
  const still: Part = {
    cause,
    holes,
    pits,
    box: boxOf(holes.flat(2)),
    reach_m: 0,
    proportional: true,
    warnings: [],
    distanceTo: (point) => part.distanceTo(point),
    fieldAt: () => part.fieldAt(NOT_BEGUN),
    workingsAt: () => [],
    scaled: () => still,
  };
  return holes.length > 0 ? [still] : [];
}

/** One cause of movement, with its own spreads and its own draws. */
export class VariedCause {
  /** Where the assets must be assessed, in standard deviations. */
  readonly nodes: [peakZ: number, widthZ: number][];
  /** The position in `nodes` of the median case. */
  readonly middle: number;
  /** True when the median case is not the estimate. */
  readonly isCentred: boolean;
  /** True when that is because of allowable limits. */
  readonly hasCeilings: boolean;
  private readonly parts: Part[];
  private readonly pieces: Map<string, Spread & { centre: number }>;
  private readonly widest: Spread;
  private readonly isProportional: boolean;
  private readonly axes: Record<'width' | 'peak' | 'proportional', Axis>;

  constructor(
    readonly cause: string,
    private readonly ground: Ground,
    assumed: Spread,
    [peakDraws, widthDraws]: Float64Array[],
  ) {
    this.parts = ground.parts.filter((part) => part.cause === cause);
    const workings = this.parts.flatMap((part) => part.workingsAt(ground.stages.length - 1));
    this.hasCeilings = workings.some((piece) => isCeiling(piece, cause));
    this.pieces = new Map(
      workings.map((piece) => {
        const spread = pieceSpread(piece, cause, assumed);
        return [piece.id, { ...spread, centre: centreOf(piece, cause, spread) }];
      }),
    );
    const pieces = [...this.pieces.values()];
    const widest = (of: keyof Spread): number => Math.max(0, ...pieces.map((piece) => piece[of]));
    const { peak, width } = (this.widest = { peak: widest('peak'), width: widest('width') });
    this.isCentred = pieces.some(({ centre }) => centre !== 1);
    this.isProportional =
      pieces.every((piece) => piece.peak === peak) && this.parts.every((part) => part.proportional);

    const [peakNodes, widthNodes] = [peak > 0 ? PEAK_NODES : [0], width > 0 ? WIDTH_NODES : [0]];
    this.nodes = widthNodes.flatMap((widthZ) => peakNodes.map((peakZ): [number, number] => [peakZ, widthZ]));
    this.middle = (this.nodes.length - 1) / 2;
    const factorAt = (z: number): number => Math.exp(z * peak);
    const factors = peakDraws.map(factorAt);
    this.axes = {
      width: axisOf(widthNodes, widthDraws),
      peak: axisOf(PEAK_NODES.map(factorAt), factors),
      proportional: axisOf([0, 1], factors),
    };
  }

  /**
   * When every piece scales alike, a building's measures are in proportion to the peak, and one peak gives them all.
   * A pipe's never are, as the soil slips along it.
   */
  isLinearFor(asset: Asset): boolean {
    return this.widest.peak === 0 || (this.isProportional && asset.class !== 'pipe');
  }

  partsAt(peakZ: number, widthZ: number): Part[] {
    const scalingOf = (id: string): Scaling => {
      const { peak, width, centre } = this.pieces.get(id) ?? { ...this.widest, centre: 1 };
      return { peak: centre * Math.exp(peakZ * peak), width: Math.exp(widthZ * width) };
    };
    return this.parts.map((part) => part.scaled(scalingOf));
  }

  /** Its parts at the farthest that they are tried. */
  widestParts(): Part[] {
    return this.partsAt(0, this.nodes[this.nodes.length - 1][1]);
  }

  /** The ground through its own stages, with no other cause at work. */
  aloneAt(peakZ: number, widthZ: number): Ground {
    const { plane, parts, timeline, rock } = this.ground;
    const others = parts.filter(({ cause }) => cause !== this.cause);
    return groundOf(
      plane,
      [...this.partsAt(peakZ, widthZ), ...others.flatMap(holesOf)],
      timeline.filter(({ cause }) => cause === this.cause),
      rock,
    );
  }

  /** One measure of one asset in every drawn case. */
  drawn(asset: Asset, runs: Runs, measure: number): Float64Array {
    const { axes, nodes } = this;
    const at = (peakZ: number): number[] =>
      runs.filter((_, n) => nodes[n][0] === peakZ).map((run) => run?.[measure] ?? 0);
    if (this.isLinearFor(asset))
      return drawnValues(
        at(0).map((value) => [0, value]),
        axes.width,
        axes.proportional,
      );
    const columns = PEAK_NODES.map(at);
    return drawnValues(
      at(0).map((_, row) => columns.map((column) => column[row])),
      axes.width,
      axes.peak,
    );
  }
}
