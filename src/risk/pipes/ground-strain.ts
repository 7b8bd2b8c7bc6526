import { newMovement, type Field, type Movement } from '../../field/movement.js';
import { ON_WALL_M } from '../../geo/outline.js';
import { pointAlong } from '../../geo/shapes.js';
import { FACE_GAP_M } from '../pits.js';
import { scratch, type Interval } from '../series.js';
import type { Route } from './routes.js';
import type { Run } from './runs.js';

/** How the ground deforms along a run, at `steps + 1` even points. Valid until the next call. */
export interface GroundStrain {
  settlement_mm: Float64Array;
  /** Above zero wherever the ground moves at all. */
  movement_mm: Float64Array;
  /** Curvature per metre: without heave, then with it. */
  vertical: Float64Array[];
  /** Curvature per metre: for the trough's horizontal shape, then the straight one. */
  sideways: Float64Array[];
  /** Strain over each step, for the same two shapes. */
  axial: Float64Array[];
}

/** Changes in movement: two vertical, two across the pipe and two along it, in the order of GroundStrain. */
type Changes = Float64Array;
const BENDING = 4;
const MEASURES = 6;
/** Slopes at a bend are taken this far to each side of it, in metres. */
const PROBE_M = FACE_GAP_M / 2;
/** A smaller turn, in radians, is rounding. */
const STRAIGHT = 1e-6;

const SIZES = ['settlement', 'heave', 'east', 'north', 'otherEast', 'otherNorth'] as const;

const buffers = Array.from({ length: MEASURES + 2 }, scratch);
const [behind, ahead] = [newMovement(), newMovement()];

/** Adds the change from one sample to another, on a pipe that heads along (dx, dy). */
function addChange(sum: Changes, from: Movement, to: Movement, dx: number, dy: number): void {
  const east = to.east - from.east;
  const north = to.north - from.north;
  const otherEast = to.otherEast - from.otherEast;
  const otherNorth = to.otherNorth - from.otherNorth;
  sum[0] += to.settlement - from.settlement;
  sum[1] += to.settlement - to.heave - (from.settlement - from.heave);
  sum[2] += north * dx - east * dy;
  sum[3] += otherNorth * dx - otherEast * dy;
  sum[4] += east * dx + north * dy;
  sum[5] += otherEast * dx + otherNorth * dy;
}

/** Walks along a route and sums the ground's changes, as if the route were straightened out. */
class Walk {
  /** Since the caller last cleared them. NaN after a sample in a pit. */
  readonly changes: Changes = new Float64Array(MEASURES);
  here = newMovement();
  private last = newMovement();
  /** The slopes, in millimetres a metre, that come only from the route having changed direction. */
  private readonly turned: Changes = new Float64Array(MEASURES);
  /** The movement at each end of a length within a pit. */
  private readonly walls = new Map<Interval, [Movement, Movement]>();
  private hasTurned = false;
  private leg = 0;
  private dx = 0;
  private dy = 0;

  constructor(
    private readonly route: Route,
    private readonly field: Field,
    private readonly depth_m: number,
    private readonly bridged: readonly Interval[],
    private chainage: number,
  ) {
    while (this.hasVertexBefore(chainage)) this.leg++;
    this.head();
    this.sample(0, this.here);
  }

  goTo(chainage: number): void {
    while (this.hasVertexBefore(chainage)) {
      this.advance(this.route.chainages[this.leg + 1]);
      this.turn();
    }
    this.advance(chainage);
  }

  private hasVertexBefore(chainage: number): boolean {
    return this.leg + 2 < this.route.points.length && this.route.chainages[this.leg + 1] < chainage;
  }

  private head(): void {
    const { points, chainages } = this.route;
    const length = chainages[this.leg + 1] - chainages[this.leg];
    this.dx = (points[this.leg + 1][0] - points[this.leg][0]) / length;
    this.dy = (points[this.leg + 1][1] - points[this.leg][1]) / length;
  }

  private sample(offset: number, out: Movement): void {
    const start = this.route.points[this.leg];
    const along = this.chainage + offset - this.route.chainages[this.leg];
    if (this.field.sample(start[0] + along * this.dx, start[1] + along * this.dy, out, this.depth_m)) return;
    const at = this.chainage + offset;
    const under = this.bridged.find(([from, to]) => at >= from - ON_WALL_M && at <= to + ON_WALL_M);
    if (under) this.bridge(under, at, out);
    else out.settlement = out.east = out.otherEast = NaN;
  }

  /** The field has no value within a pit, so the ground there goes evenly from its movement at one wall to that at the other. */
  private bridge(under: Interval, at: number, out: Movement): void {
    if (!this.walls.has(under)) {
      const found = [under[0] - ON_WALL_M, under[1] + ON_WALL_M].flatMap((chainage) => {
        const movement = newMovement();
        return this.field.sample(...pointAlong(this.route.points, chainage), movement, this.depth_m)
          ? movement
          : [];
      });
      this.walls.set(under, [found[0] ?? newMovement(), found.at(-1) ?? newMovement()]);
    }
    const [first, second] = this.walls.get(under)!;
    const share = (at - under[0]) / (under[1] - under[0]);
    for (const key of SIZES) out[key] = first[key] + share * (second[key] - first[key]);
  }

  private advance(chainage: number): void {
    const length = chainage - this.chainage;
    const spare = this.last;
    this.last = this.here;
    this.here = spare;
    this.chainage = chainage;
    this.sample(0, this.here);
    addChange(this.changes, this.last, this.here, this.dx, this.dy);
    if (this.hasTurned) for (let k = 0; k < BENDING; k++) this.changes[k] -= this.turned[k] * length;
  }

  /** At a bend, even ground that only tilts changes the pipe's slope. That change is no deformation. */
  private turn(): void {
    const { dx, dy } = this;
    this.leg++;
    this.head();
    if (Math.abs(this.dx - dx) + Math.abs(this.dy - dy) < STRAIGHT) return;
    const [x, y] = this.route.points[this.leg];
    const jump: Changes = new Float64Array(MEASURES);
    const probe = (east: number, north: number, sign: number): boolean => {
      const reach = sign * PROBE_M;
      const isGround =
        this.field.sample(x - reach * east, y - reach * north, behind, this.depth_m) &&
        this.field.sample(x + reach * east, y + reach * north, ahead, this.depth_m);
      addChange(jump, behind, ahead, east, north);
      return isGround;
    };
    if (!probe(this.dx, this.dy, 1) || !probe(dx, dy, -1)) {
      this.changes.fill(NaN);
      return;
    }
    for (let k = 0; k < BENDING; k++) this.turned[k] += jump[k] / (2 * PROBE_M);
    this.hasTurned = true;
  }
}

/** A pipe drawn on a pit's edge strays into it by rounding. It is given no strain there. */
export function groundStrain(
  route: Route,
  { chainages: [from, to], bridged = [] }: Run,
  steps: number,
  field: Field,
  depth_m: number,
): GroundStrain {
  const step = (to - from) / steps;
  const [settlement_mm, movement_mm, ...measures] = buffers.map((buffer) => buffer(steps + 1));
  const walk = new Walk(route, field, depth_m, bridged, from);
  const { changes } = walk;
  for (let i = 0; i <= steps; i++) {
    if (i > 0) walk.goTo(from + i * step);
    const { settlement, heave, otherEast, otherNorth } = walk.here;
    settlement_mm[i] = settlement || 0;
    movement_mm[i] = settlement + heave + Math.abs(otherEast) + Math.abs(otherNorth) || 0;
    for (let k = 0; i > 0 && k < MEASURES; k++) {
      measures[k][i - 1] = changes[k] / (1000 * step);
      changes[k] = 0;
    }
  }

  measures.forEach((values, k) => {
    if (k >= BENDING) {
      for (let i = 0; i < steps; i++) values[i] ||= 0;
      return;
    }
    for (let i = steps - 1; i > 0; i--) values[i] = (values[i] - values[i - 1]) / step || 0;
    values[0] = values[steps] = 0;
  });
  return {
    settlement_mm,
    movement_mm,
    vertical: measures.slice(0, 2),
    sideways: measures.slice(2, 4),
    axial: measures.slice(4),
  };
}
