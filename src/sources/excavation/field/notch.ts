import { settle, type Movement } from '../../../field/movement.js';
import { smoothstep } from '../../../field/smoothstep.js';
import type { Blend } from './blend.js';
import type { EdgeIndex } from './edges.js';
import { BEHIND, IN_FRONT, MAY_HIDE } from './standing.js';
import type { WallView } from './view.js';

/** A wall fades out from this share of its reach, so that leaving it out beyond makes no step. */
const FADES_FROM_REACH = 0.75;
/** A wall seen almost edge-on, or too small to matter, has less outlook than the first; from the second it counts in full. */
const SLIGHT_OUTLOOK = 0.05;
const FULL_OUTLOOK = 0.45;
/** A wall in the blend keeps this much say past its own reach, as it still hides the walls behind it. */
const LEAST_SAY = 0.01;
/** Cosines between two pulls. A wall that pulls the same way stands in between; one that pulls against it cannot. */
const HIDDEN_COSINE = 0.9;
const CLEAR_COSINE = -0.3;
/** A wall that raises the settlement is named as its cause once it acts more on its own account than not. */
const GOVERNING_PRESENCE = 0.5;
/** A result is marked re-entrant where a wall that is not nearly the whole blend gives a fair part of it by itself. */
const WHOLE_BLEND = 0.9;
const FAIR_PART = 0.25;
/** Keeps 0/0 out where no wall pulls, in mm². */
const NO_PULL = 1e-12;

const cosineBetween = (a: WallView, b: WallView): number => a.pullX * b.pullX + a.pullY * b.pullY;
const inReach = ({ distance, reach_m }: WallView): number =>
  smoothstep(distance, reach_m, FADES_FROM_REACH * reach_m);

/** Step 4: walls that face the same ground from different sides. Its lists run beside the blend's. */
export class Notch {
  /** Each wall's say in whether another is hidden. It falls off gently, unlike its weight in the blend. */
  private readonly says: Float64Array;
  /** How far each acts on its own account, from 0 to 1, and its own pull with each horizontal shape. */
  private readonly presences: Float64Array;
  private readonly pulls: Float64Array;
  private readonly otherPulls: Float64Array;

  constructor(
    private readonly index: EdgeIndex,
    private readonly blend: Blend,
  ) {
    [this.says, this.presences, this.pulls, this.otherPulls] = [0, 1, 2, 3].map(
      () => new Float64Array(blend.views.length),
    );
  }

  /** Finds how far each wall acts on its own account. False where none does. */
  isHere(): boolean {
    if (!this.anyInFront()) return false;
    const { says, presences } = this;
    const { views, weights, count } = this.blend;
    for (let i = 0; i < count; i++) {
      const { outlook, distance } = views[i];
      const share = inReach(views[i]);
      says[i] = (outlook * share + LEAST_SAY * weights[i]) / (distance ** 2 + this.index.softness ** 2);
      presences[i] = smoothstep(outlook, SLIGHT_OUTLOOK, FULL_OUTLOOK) * share;
    }
    let any = false;
    for (let i = 0; i < count; i++) {
      if (presences[i] > 0) presences[i] *= this.exposure(views[i]);
      if (presences[i] > 0) any = true;
    }
    return any;
  }

  add(out: Movement): void {
    const { presences, pulls, otherPulls, blend } = this;
    const { views, count } = blend;

    // Settlement is the largest of the blend and the walls' own.
    let { leader } = blend;
    let { region } = leader;
    let lift = 0;
    for (let i = 0; i < count; i++) {
      const presence = presences[i];
      if (presence === 0) continue;
      const own = views[i].move(1, views[i].distance, pulls, otherPulls, i);
      if (presence * (own - blend.settlement) > lift) {
        lift = presence * (own - blend.settlement);
        if (presence > GOVERNING_PRESENCE) leader = views[i];
      }
      if (presence * own > FAIR_PART * blend.settlement && blend.weights[i] < WHOLE_BLEND)
        region = 're-entrant';
    }
    settle(out, blend.settlement + lift, leader.origin, region);

    // The walls' own pulls replace their parts in the blend, and add. Those in one direction share one pull.
    for (let i = 0; i < count; i++) {
      if (presences[i] === 0) continue;
      let alike = pulls[i] ** 2 + NO_PULL;
      let otherAlike = otherPulls[i] ** 2 + NO_PULL;
      for (let j = 0; j < count; j++) {
        if (j === i || presences[j] === 0) continue;
        const overlap = presences[j] * Math.max(0, cosineBetween(views[i], views[j])) ** 2;
        alike += overlap * pulls[j] ** 2;
        otherAlike += overlap * otherPulls[j] ** 2;
      }
      views[i].pull(
        presences[i] * ((pulls[i] * pulls[i] ** 2) / alike - blend.pulls[i]),
        presences[i] * ((otherPulls[i] * otherPulls[i] ** 2) / otherAlike - blend.otherPulls[i]),
        out,
      );
    }
  }

  /** False for most points, as round a convex corner, which saves the arithmetic. */
  private anyInFront(): boolean {
    const { views, count } = this.blend;
    for (let i = 1; i < count; i++) {
      for (let j = 0; j < i; j++) {
        const a = views[i].index;
        const b = views[j].index;
        if (this.index.standing(a, b) !== BEHIND || this.index.standing(b, a) !== BEHIND) return true;
      }
    }
    return false;
  }

  /** The share of the other walls near the point that stand in front of a wall without hiding it. */
  private exposure(view: WallView): number {
    const { views, count } = this.blend;
    let others = 0;
    let exposed = 0;
    for (let i = 0; i < count; i++) {
      if (views[i] === view) continue;
      const say = this.says[i];
      const standing = this.index.standing(views[i].index, view.index);
      others += say;
      if (standing === IN_FRONT) exposed += say;
      else if (standing === MAY_HIDE)
        exposed += say * smoothstep(cosineBetween(view, views[i]), HIDDEN_COSINE, CLEAR_COSINE);
    }
    return exposed > 0 ? exposed / others : 0;
  }
}
