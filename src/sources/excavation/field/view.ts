import { smoothstep } from '../../../field/smoothstep.js';
import { Sight, type EdgeLoad, type Tally } from './edge-load.js';

/** Walls in a notch fill more than one wall's outlook. Their weights are cut by up to this, so that the change has no kink. */
const NOTCH_EASING = 0.1;
/** From this much outlook the point is in a notch, and not round a curve. */
const NOTCH_OUTLOOK = 1.3;
/** In a notch, a wall pulls in full once it fills this much of the view, as it does from the face of the other wall. */
const FULL_PULL_OUTLOOK = 0.5;
/** Averaging round a curve shortens the pull. Up to this share is given back. */
const MOST_RESTORED = 0.4;

/** Rises as `excess` does at first, and levels off at `most`. */
export const eased = (excess: number, most: number): number => (most * excess) / (most + excess);

/** The walls in sight from one point, and their weights. Round a convex pit the weights make an average. In a notch, walls add. */
export class View {
  /** Only the first `count` are this point's. */
  readonly sights: Sight[] = [];
  count = 0;
  /** The point's, from the pit. */
  distance = 0;
  private near = 0;
  private square = 0;

  /** A wall that is `apart_m` farther than another no longer takes weight from it. */
  constructor(private readonly apart_m: number) {}

  clear(): void {
    this.count = this.near = this.square = 0;
  }

  include(load: EdgeLoad, along: number, behind: number, outlook: number): Sight {
    const sight = (this.sights[this.count++] ??= new Sight(load));
    sight.load = load;
    sight.along = along;
    sight.behind = behind;
    sight.distance = Math.max(behind, this.distance);
    sight.outlook = outlook * load.claim * load.presence;
    sight.weight = sight.pullWeight = 1;
    sight.squareness = smoothstep(behind, Math.SQRT1_2 * this.distance, this.distance);
    sight.nearness = smoothstep(behind, this.distance + this.apart_m, this.distance);
    if (sight.squareness > 0) this.square++;
    this.near += sight.outlook * sight.nearness;
    return sight;
  }

  /** False where nothing is in sight. */
  weigh(): boolean {
    const { sights, count, near } = this;
    if (!(near > 0)) return false;
    const perOutlook = 1 / (near < 1 ? near : 1 + eased(near - 1, NOTCH_EASING));
    for (let i = 0; i < count; i++) {
      const sight = sights[i];
      sight.weight = sight.outlook * (sight.nearness * perOutlook + 1 - sight.nearness);
      const hasOwnRivals = sight.nearness < 1 || (sight.squareness > 0 && this.square > 1);
      sight.pullWeight = sight.outlook / (hasOwnRivals ? this.rivalsOf(sight) : near);
    }
    return true;
  }

  /** What to multiply the pull by, so that a curve with no corners takes nothing from it. */
  pullGain({ weight, cornered }: Tally): number {
    const isCurve = (1 - cornered / weight) * smoothstep(weight, NOTCH_OUTLOOK, 1);
    if (isCurve < 1e-6) return 1;
    let x = 0;
    let y = 0;
    for (let i = 0; i < this.count; i++) {
      const { pullWeight, load } = this.sights[i];
      x += pullWeight * load.face.direction[0];
      y += pullWeight * load.face.direction[1];
    }
    const lost = 1 / Math.sqrt(x * x + y * y + 1e-12) - 1;
    return 1 + (isCurve * lost * MOST_RESTORED) / Math.sqrt(lost * lost + MOST_RESTORED * MOST_RESTORED);
  }

  /**
   * The outlook that a wall shares its pull with. Walls share as far as they pull one way, so that the ground in a
   * notch slides towards both as one block, and is not strained by how much of each it happens to see.
   */
  private rivalsOf({ load: { face }, distance: own, squareness }: Sight): number {
    const { sights, count, apart_m } = this;
    let shared = 0;
    let apart = 0;
    for (let j = 0; j < count; j++) {
      const other = sights[j];
      const { direction, thinness } = other.load.face;
      const alike = Math.max(0, direction[0] * face.direction[0] + direction[1] * face.direction[1]);
      const isApart =
        squareness * other.squareness * (1 - alike) * (1 - Math.max(thinness.mean, face.thinness.mean));
      const outlook = other.outlook * smoothstep(other.behind, own + apart_m, own);
      shared += outlook * (1 - isApart);
      apart += outlook * isApart;
    }
    if (apart === 0) return shared;
    const least = (FULL_PULL_OUTLOOK * apart) / Math.min(1, shared + apart);
    return Math.sqrt(Math.sqrt(shared * shared * shared * shared + least * least * least * least));
  }
}
