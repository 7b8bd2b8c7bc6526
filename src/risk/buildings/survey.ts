import type { LocalGround } from '../../field/local-ground.js';
import { newMovement, type Field } from '../../field/movement.js';
import { Movements, sampleAlong, type Transect } from '../../field/transect.js';
import { distance, type Point } from '../../geo/shapes.js';
import { heaveCases, shapeCases, STILL_MM, type Case } from '../cases.js';
import { FACE_GAP_M } from '../pits.js';
import { scratch, valueAt } from '../series.js';
import type { BeamZone, Sampling } from '../types.js';
import type { Building } from './attributes.js';
import type { Line } from './footprint.js';
import { deepBeam, principalStrain } from './strain.js';
import { bendsOf, type Bend } from './zones.js';

export const BAY_M = 5;
/** The share of the ground's stretch that reaches a building on a raft (Potts & Addenbrooke). */
const RAFT_SHARE = 0.1;
const STEP_M = 0.125;
const FEWEST_STEPS = 120;
/** A tunnel's passing face is tried in dozens of places, over a pit's ground that has been sampled finely already. */
const MOMENTS_COARSER = 4;
const FEWEST_SMOOTH_STEPS = 8;
const DRAFT_STEP_M = BAY_M / 3;
const FEWEST_DRAFT_STEPS = 6;

/** The largest of one measure, with the case and the stretch of line that gave it. */
export interface Peak extends Case {
  value: number;
  line: Line;
  from_m: number;
  to_m: number;
}

/** The movement along a line, in millimetres, at `steps + 1` even points. */
interface Samples {
  steps: number;
  step_m: number;
  /** The ground has no kinks here. */
  isSmooth: boolean;
  settlement: Float64Array;
  /** Net of heave. */
  net: Float64Array;
  /** Along the line, for each horizontal shape. */
  along: Float64Array;
  alongStraight: Float64Array;
}

const buffers = { net: scratch(), along: scratch(), alongStraight: scratch() };
const slopeBuffer = scratch();
const movement = newMovement();
const movements = new Movements();

/** Tests a building's lines, and keeps the worst of each measure. */
export class Survey {
  settlement_mm = 0;
  heave_mm = 0;
  horizontal_mm = 0;
  slope = 0;
  tilt = 0;
  tension = 0;
  /** The beam's tensile strain from bending alone. */
  unstretchedBeam = 0;
  /** Where and when it settles most. */
  deepest: { point: Point; stage: number } | null = null;
  distortion: Peak | null = null;
  principal: (Peak & { distortion: number; tension: number }) | null = null;
  beam: (Peak & { zone: BeamZone }) | null = null;
  private last?: { line: Line; transect: Transect };

  constructor(
    private readonly building: Building,
    /** Where the ground's movement is read. */
    readonly depth_m: number,
    private readonly sampling: Sampling = {},
  ) {}

  test(line: Line, ground: LocalGround): void {
    ground.stages.forEach((own, stage) => {
      const samples = this.sample(line, ground, stage);
      if (!samples) return;
      const { field } = own;
      for (const heave of heaveCases(field)) {
        const bends = this.testSettlement(line, samples, stage, heave);
        for (const straight of shapeCases(field))
          this.testStrain(line, samples, bends, stage, heave, straight);
      }
    });
  }

  /** One line in one case, for a chart. */
  profile(
    { line, stage, heave, straight }: Peak,
    ground: LocalGround,
  ): { chainage_m: number[]; settlement_mm: number[]; horizontal_mm: number[]; zones: BeamZone[] } | null {
    const samples = this.sample(line, ground, stage);
    if (!samples) return null;
    const along = straight ? samples.alongStraight : samples.along;
    const list = (values: Float64Array): number[] => Array.from(values.subarray(0, samples.steps + 1));
    return {
      chainage_m: list(along).map((_, i) => i * samples.step_m),
      settlement_mm: list(heave ? samples.net : samples.settlement),
      horizontal_mm: list(along),
      zones: this.testSettlement(line, samples, stage, heave).map((bend) => this.zone(bend, samples, along)),
    };
  }

  /** Null when nothing on the line moves, or when it grazes a pit and so has no value all along. */
  private sample(line: Line, ground: LocalGround, stage: number): Samples | null {
    const a = line[0];
    const b = line[1];
    const smooth_m = ground.steps_m[stage];
    if (smooth_m === Infinity) return null;
    const { field } = ground.stages[stage];
    const length = distance(a, b);
    const { draft, refine = 1 } = this.sampling;
    const wanted = draft
      ? Math.max(FEWEST_DRAFT_STEPS, length / DRAFT_STEP_M)
      : smooth_m > STEP_M
        ? Math.max(FEWEST_SMOOTH_STEPS, length / smooth_m)
        : Math.max(FEWEST_STEPS, length / STEP_M) / (stage < ground.firstMoment ? 1 : MOMENTS_COARSER);
    const steps = 2 * Math.ceil((wanted * refine) / 2 - 1e-6);
    const step_m = length / steps;
    const dx = (b[0] - a[0]) / length;
    const dy = (b[1] - a[1]) / length;
    // The same object while the points are the same, so that stages can share their work.
    if (this.last?.line !== line || this.last.transect.count !== steps + 1)
      this.last = {
        line,
        transect: {
          x: a[0],
          y: a[1],
          stepX: dx * step_m,
          stepY: dy * step_m,
          count: steps + 1,
          depth_m: this.depth_m,
        },
      };
    const { transect } = this.last;
    if (
      !ground.sampleAlong(stage, transect, movements) &&
      !sampleAlong(nudged(field, dx, dy), transect, movements)
    )
      return null;
    const { settlement, heave } = movements;
    const net = buffers.net(steps + 1);
    const along = buffers.along(steps + 1);
    const alongStraight = buffers.alongStraight(steps + 1);
    let lowest = 0;
    let lowestAt = 0;
    let highest = 0;
    let squared = 0;
    for (let i = 0; i <= steps; i++) {
      const east = movements.east[i];
      const north = movements.north[i];
      const otherEast = movements.otherEast[i];
      const otherNorth = movements.otherNorth[i];
      net[i] = settlement[i] - heave[i];
      along[i] = east * dx + north * dy;
      alongStraight[i] = otherEast * dx + otherNorth * dy;
      if (settlement[i] > lowest) {
        lowest = settlement[i];
        lowestAt = i;
      }
      if (-net[i] > highest) highest = -net[i];
      const own = east * east + north * north;
      const other = otherEast * otherEast + otherNorth * otherNorth;
      if (own > squared) squared = own;
      if (other > squared) squared = other;
    }
    if (Math.max(lowest, highest, Math.sqrt(squared)) < STILL_MM) return null;
    if (lowest > this.settlement_mm) {
      this.settlement_mm = lowest;
      this.deepest = {
        point: onGround(field, a[0] + dx * step_m * lowestAt, a[1] + dy * step_m * lowestAt, dx, dy)!,
        stage,
      };
    }
    this.heave_mm = Math.max(this.heave_mm, highest);
    this.horizontal_mm = Math.max(this.horizontal_mm, Math.sqrt(squared));
    return { steps, step_m, isSmooth: smooth_m > 0, settlement, net, along, alongStraight };
  }

  /** Leaves each bay's slope less the tilt in `slopeBuffer`, for `testStrain`. */
  private testSettlement(line: Line, samples: Samples, stage: number, heave: boolean): Bend[] {
    const { steps, step_m } = samples;
    const settlement = heave ? samples.net : samples.settlement;
    const bay = bayOf(samples);
    const count = Math.ceil(steps - bay) + 1;
    const slopes = slopeBuffer(count);
    const tilt = (settlement[steps] - settlement[0]) / (1000 * steps * step_m);
    let steepest = 0;
    let worst = 0;
    for (let i = 0; i < count; i++) {
      slopes[i] = change(settlement, i, bay, steps) / (1000 * bay * step_m);
      steepest = Math.max(steepest, Math.abs(slopes[i]));
      if (Math.abs(slopes[i] - tilt) > Math.abs(slopes[worst] - tilt)) worst = i;
    }
    this.slope = Math.max(this.slope, steepest);
    this.tilt = Math.max(this.tilt, Math.abs(tilt));
    const value = Math.abs(slopes[worst] - tilt);
    if (beats(value, this.distortion)) {
      const from_m = Math.min(worst, steps - bay) * step_m;
      this.distortion = { value, line, from_m, to_m: from_m + bay * step_m, stage, heave, straight: false };
    }
    const bends = bendsOf(settlement, steps, slopes, count, bay, samples.isSmooth);
    for (let i = 0; i < count; i++) slopes[i] = Math.abs(slopes[i] - tilt);
    return bends;
  }

  private testStrain(
    line: Line,
    samples: Samples,
    bends: Bend[],
    stage: number,
    heave: boolean,
    straight: boolean,
  ): void {
    const { steps, step_m } = samples;
    const along = straight ? samples.alongStraight : samples.along;
    const bay = bayOf(samples);
    const count = Math.ceil(steps - bay) + 1;
    const distortions = slopeBuffer(count);
    const perMm = stretchShare(this.building) / (1000 * bay * step_m);
    let value = -1;
    let worst = 0;
    let tension = 0;
    for (let i = 0; i < count; i++) {
      const stretch = Math.max(0, change(along, i, bay, steps) * perMm);
      if (stretch > this.tension) this.tension = stretch;
      const strain = principalStrain(distortions[i], stretch);
      if (strain <= value) continue;
      value = strain;
      worst = i;
      tension = stretch;
    }
    if (beats(value, this.principal)) {
      const from_m = Math.min(worst, steps - bay) * step_m;
      const to_m = from_m + bay * step_m;
      const distortion = distortions[worst];
      this.principal = { value, line, from_m, to_m, stage, heave, straight, distortion, tension };
    }
    for (const bend of bends) {
      const zone = this.zone(bend, samples, along);
      const { tensile_strain, from_m, to_m } = zone;
      if (beats(tensile_strain, this.beam)) {
        this.beam = { value: tensile_strain, line, from_m, to_m, stage, heave, straight, zone };
      }
    }
  }

  private zone(
    { kind, from, to, deflection }: Bend,
    { steps, step_m }: Samples,
    along: Float64Array,
  ): BeamZone {
    const { height_m, structure } = this.building;
    const length_mm = 1000 * (to - from) * step_m;
    const stretch =
      stretchShare(this.building) * (valueAt(along, to, steps) - valueAt(along, from, steps)) || 0;
    const zone: BeamZone = {
      kind,
      from_m: from * step_m,
      to_m: to * step_m,
      deflection_ratio: deflection / length_mm,
      horizontal_strain: stretch / length_mm,
      tensile_strain: 0,
    };
    const { bending, diagonal, totalBending, totalDiagonal } = deepBeam(zone, height_m, structure);
    this.unstretchedBeam = Math.max(this.unstretchedBeam, bending, diagonal);
    zone.tensile_strain = Math.max(totalBending, totalDiagonal);
    return zone;
  }
}

function stretchShare({ stiffFloors, foundation }: Building): number {
  if (stiffFloors) return 0;
  return foundation === 'raft' ? RAFT_SHARE : 1;
}

/** A tie goes to the earlier case, so rounding never names a later one. */
function beats(value: number, peak: Peak | null): boolean {
  return !peak || value > peak.value * (1 + 1e-9);
}

/** The bay's length in steps. */
function bayOf({ steps, step_m }: Samples): number {
  return Math.min(steps / 2, BAY_M / step_m);
}

/** The change over the bay that starts at sample i. The last bay ends with the line. */
function change(values: Float64Array, i: number, bay: number, steps: number): number {
  return i + bay <= steps
    ? valueAt(values, i + bay, steps) - values[i]
    : values[steps] - valueAt(values, steps - bay, steps);
}

const NUDGES = [
  [0, 0],
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
];

/** Samples a point, or the ground just beside it: a facade drawn on a pit's edge falls on either side by rounding. */
function onGround(
  field: Field,
  x: number,
  y: number,
  dx: number,
  dy: number,
  out = movement,
  depth_m = 0,
): Point | undefined {
  for (const [ahead, aside] of NUDGES) {
    const point: Point = [
      x + FACE_GAP_M * (ahead * dx - aside * dy),
      y + FACE_GAP_M * (ahead * dy + aside * dx),
    ];
    if (field.sample(point[0], point[1], out, depth_m)) return point;
  }
  return undefined;
}

function nudged(field: Field, dx: number, dy: number): Pick<Field, 'sample'> {
  return { sample: (x, y, out, depth_m) => onGround(field, x, y, dx, dy, out, depth_m) !== undefined };
}
