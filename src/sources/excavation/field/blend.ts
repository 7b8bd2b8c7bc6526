import type { Movement } from '../../../field/movement.js';
import { smoothstep } from '../../../field/smoothstep.js';
import type { WallView } from './view.js';

/** Step 3: the walls that face a point, blended by their outlook. Its lists run to `count`. */
export class Blend {
  readonly views: WallView[];
  readonly weights: Float64Array;
  /** Each wall's part in the pull, with the first horizontal shape and with the second. */
  readonly pulls: Float64Array;
  readonly otherPulls: Float64Array;
  count = 0;
  total = 0;
  settlement = 0;
  /** The wall with the most weight. */
  leader: WallView;

  constructor(all: WallView[]) {
    this.views = [...all];
    [this.weights, this.pulls, this.otherPulls] = [0, 1, 2].map(() => new Float64Array(all.length));
    this.leader = all[0];
  }

  clear(): void {
    this.count = this.total = 0;
  }

  /** A wall's weight fades from the distance to the pit out to the horizon. */
  include(view: WallView, distance: number, horizon: number): void {
    const weight = view.outlook * (1 - smoothstep(view.distance, distance, horizon));
    this.views[this.count] = view;
    this.weights[this.count++] = weight;
    this.total += weight;
  }

  /** Adds the blended pull to `out`. The settlement is only kept, since a notch may raise it. */
  addPulls(distance: number, out: Movement): void {
    const { views, weights, pulls, otherPulls } = this;
    let settlement = 0;
    let leader = 0;
    for (let i = 0; i < this.count; i++) {
      const weight = (weights[i] /= this.total);
      if (weight > weights[leader]) leader = i;
      if (weight > 0) {
        settlement += views[i].move(weight, distance, pulls, otherPulls, i);
        views[i].pull(pulls[i], otherPulls[i], out);
      } else pulls[i] = otherPulls[i] = 0;
    }
    this.settlement = settlement;
    this.leader = views[leader];
  }
}
