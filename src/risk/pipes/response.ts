import type { Ground } from '../../field/ground.js';
import type { Field } from '../../field/movement.js';
import { heaveCases, shapeCases, type Case } from '../cases.js';
import { scratch, valueAt, type Interval } from '../series.js';
import type { Pipe } from './attributes.js';
import type { GroundStrain } from './ground-strain.js';
import type { Run } from './runs.js';
import { pipeFriction } from './slip.js';
import { bendOnSprings } from './springs.js';
import { TailedBar } from './tails.js';

/** A pipe in still ground is out of reach unless its neighbours drag it to this share of its limit. */
export const FAINT = 0.001;
const TAIL_STEP_M = 2;
/** A gasket joint closes by this much before the pipe ends bear on each other [ours]. */
const GASKET_GAP_M = 0.005;
const DEGREES = 180 / Math.PI;
const buffers = Array.from({ length: 15 }, scratch);
const [running, unabsorbed] = [scratch(), scratch()];

/** Each joint's turn, in radians: the second difference, over one segment, of the line that has this curvature. */
function turnAtJoints(
  curvature: Float64Array,
  steps: number,
  step: number,
  segment: number,
  out: Float64Array,
): void {
  const line = running(steps + 1);
  line[0] = 0;
  for (let i = 0, slope = 0; i < steps; i++) {
    slope += curvature[i] * step;
    line[i + 1] = line[i] + slope;
  }
  const arm = Math.min(segment / step, steps / 2);
  for (let i = 0; i <= steps; i++) {
    // The last joint with a whole segment on each side stands for the end of the pipe.
    const at = Math.max(arm, Math.min(steps - arm, i));
    const middle = valueAt(line, at, steps);
    out[i] = (valueAt(line, at - arm, steps) - 2 * middle + valueAt(line, at + arm, steps)) / arm;
  }
}

/** The ground's stretch, in metres, over the segment centred on each point. */
function stretchOfSegments(
  strain: Float64Array,
  steps: number,
  step: number,
  segment: number,
  out: Float64Array,
): void {
  const moved = running(steps + 1);
  moved[0] = 0;
  for (let i = 0; i < steps; i++) moved[i + 1] = moved[i] + strain[i] * step;
  const arm = Math.min(segment / step, steps) / 2;
  for (let i = 0; i <= steps; i++) {
    const at = Math.max(arm, Math.min(steps - arm, i));
    out[i] = valueAt(moved, at + arm, steps) - valueAt(moved, at - arm, steps);
  }
}

/** A joint on a kink turns most, and the kink falls between samples: lifts each crest to the tip of its tent. */
function sharpenCrests(values: Float64Array, first: number, last: number): void {
  for (let i = first + 1, before = values[first]; i < last; i++) {
    const here = values[i];
    if (here >= before && here >= values[i + 1]) values[i] += Math.abs(values[i + 1] - before) / 2;
    before = here;
  }
}

/** The worst that one kind of pipe meets at each point of a run, over every stage and case. */
export class Response {
  readonly step_m: number;
  /** For each check, in degrees, millimetres and microstrain. */
  readonly demands: Float32Array[];
  readonly utilisation: Float32Array;
  /** With lead joints free to pull out. */
  readonly freeUtilisation: Float32Array;
  readonly settlement_mm: Float32Array;
  readonly movement_mm: Float32Array;
  /** The case that gave each utilisation, packed. */
  private readonly cases: Float32Array;
  readonly run: Interval;
  /** The pipe in still ground before and after the run, where the run drags it. */
  readonly tails: (Response | undefined)[] = [];
  /** How far along each tail that drag is felt. */
  readonly dragged_m = [0, 0];
  private bar?: TailedBar;

  /** `limits` are for each check, and above zero. */
  constructor(
    private readonly pipe: Pipe,
    readonly limits: readonly number[],
    private readonly extent: Run,
    readonly steps: number,
    /** With the moments that matter to this run among its stages. */
    readonly ground: Ground,
  ) {
    this.run = extent.chainages;
    this.step_m = (this.run[1] - this.run[0]) / steps;
    const all = new Float32Array(9 * (steps + 1));
    const row = (i: number): Float32Array => all.subarray(i * (steps + 1), (i + 1) * (steps + 1));
    this.demands = [row(0), row(1), row(2), row(3)];
    this.utilisation = row(4);
    this.settlement_mm = row(5);
    this.movement_mm = row(6);
    this.cases = row(7);
    this.freeUtilisation = row(8);
  }

  caseAt(point: number): Case {
    const packed = this.cases[point];
    return { stage: packed >> 2, heave: (packed & 2) > 0, straight: (packed & 1) > 0 };
  }

  add(ground: GroundStrain, field: Field, stage: number): void {
    const { steps, step_m, pipe } = this;
    for (let i = 0; i <= steps; i++) {
      if (ground.settlement_mm[i] > this.settlement_mm[i]) this.settlement_mm[i] = ground.settlement_mm[i];
      if (ground.movement_mm[i] > this.movement_mm[i]) this.movement_mm[i] = ground.movement_mm[i];
    }
    let used = 0;
    const fresh = (): Float64Array => buffers[used++](steps + 1);
    const bending = (curvature: Float64Array): { curvature: Float64Array; turn: Float64Array } => {
      const turn = fresh();
      if (pipe.segment_m === null) turn.fill(0, 0, steps + 1);
      else turnAtJoints(curvature, steps, step_m, pipe.segment_m, turn);
      const copy = fresh();
      copy.set(curvature.subarray(0, steps + 1));
      return { curvature: copy, turn };
    };
    const verticals = heaveCases(field).map((_, k) => bending(ground.vertical[k]));
    const sideways = shapeCases(field).map((_, k) => bending(ground.sideways[k]));
    const curvatures = [...verticals, ...sideways].map(({ curvature }) => curvature);
    bendOnSprings(curvatures, steps, pipe.section.bending_m / step_m);

    const [stretch, axial, freeAxial, rotation] = [fresh(), fresh(), fresh(), fresh()];
    const [rotations, pullOuts, tensions, compressions] = this.demands;
    const [perDegree, perMm, perTension, perCompression] = this.limits.map((limit) => 1 / limit);
    const { utilisation, freeUtilisation, cases } = this;
    const fibre = 1e6 * pipe.section.radius_m;
    const arm = Math.ceil((pipe.segment_m ?? Infinity) / step_m);
    sideways.forEach((side, shape) => {
      const bar = this.stretch(ground.axial[shape], stretch, axial, freeAxial);
      if (bar) for (const side of [0, 1] as const) this.drag(bar, side, 4 * stage + shape);
      verticals.forEach((down, heave) => {
        for (let i = 0; i <= steps; i++) {
          rotation[i] = DEGREES * Math.sqrt(down.turn[i] * down.turn[i] + side.turn[i] * side.turn[i]);
        }
        if (2 * arm < steps) sharpenCrests(rotation, arm, steps - arm);
        for (let i = 0; i <= steps; i++) {
          const bent =
            fibre * Math.sqrt(down.curvature[i] * down.curvature[i] + side.curvature[i] * side.curvature[i]);
          const pullOut = 1000 * stretch[i];
          const tension = bent + 1e6 * axial[i];
          const compression = bent - 1e6 * axial[i];
          if (rotation[i] > rotations[i]) rotations[i] = rotation[i];
          if (pullOut > pullOuts[i]) pullOuts[i] = pullOut;
          if (tension > tensions[i]) tensions[i] = tension;
          if (compression > compressions[i]) compressions[i] = compression;
          const atJoint = Math.max(rotation[i] * perDegree, pullOut * perMm);
          const share = Math.max(atJoint, tension * perTension, compression * perCompression);
          // A joint that opens freely still bears when it is pushed shut.
          const free = Math.max(
            atJoint,
            (bent + 1e6 * Math.min(axial[i], Math.max(0, freeAxial[i]))) * perTension,
            compression * perCompression,
          );
          if (free > freeUtilisation[i]) freeUtilisation[i] = free;
          if (share <= utilisation[i] * (1 + 1e-6)) continue;
          utilisation[i] = share;
          cases[i] = 4 * stage + 2 * heave + shape;
        }
      });
    });
  }

  /**
   * Fills in the stretch that each joint must take, and the barrel's axial strain as built and with free lead joints.
   * Returns the bar, if the pipe is stretched as one.
   */
  private stretch(
    ground: Float64Array,
    stretch: Float64Array,
    axial: Float64Array,
    freeAxial: Float64Array,
  ): TailedBar | null {
    const { steps, step_m } = this;
    const { segment_m, joint, section } = this.pipe;
    const slip_m = pipeFriction(this.pipe) / section.axial_spring_kpa;
    if (segment_m === null) stretch.fill(0, 0, steps + 1);
    else stretchOfSegments(ground, steps, step_m, segment_m, stretch);

    if (segment_m === null || joint === 'mortar') freeAxial.fill(Infinity, 0, steps + 1);
    else {
      // Each segment is a bar with free ends, strained most at its middle, by no more than friction on half of it.
      const length = Math.min(segment_m, steps * step_m);
      const perMetre = (1 - 1 / Math.cosh(length / 2 / section.axial_m)) / length;
      const most = (slip_m * length) / (2 * section.axial_m ** 2);
      for (let i = 0; i <= steps; i++) freeAxial[i] = Math.max(-most, Math.min(most, stretch[i] * perMetre));
      if (joint === 'rubber-gasket') {
        axial.set(freeAxial.subarray(0, steps + 1));
        this.bearOnShutJoints(stretch, axial, length, slip_m);
        return null;
      }
    }
    const bar = (this.bar ??= new TailedBar(this.extent, steps, step_m));
    const strains = bar.stretch(ground, section.axial_m, slip_m);
    for (let i = 0; i <= steps; i++)
      axial[i] = (strains[Math.max(0, i - 1)] + strains[Math.min(steps - 1, i)]) / 2;
    return bar;
  }

  /** Once its gaskets have shut, the rest of the ground's squeeze works on the pipe as one bar. */
  private bearOnShutJoints(
    stretch: Float64Array,
    axial: Float64Array,
    segment_m: number,
    slip_m: number,
  ): void {
    const { steps, step_m, pipe } = this;
    const rest = unabsorbed(steps + 1);
    let isShut = false;
    for (let i = 0; i < steps; i++) {
      rest[i] = Math.min(0, (stretch[i] + stretch[i + 1]) / 2 + GASKET_GAP_M) / segment_m;
      isShut ||= rest[i] < 0;
    }
    if (!isShut) return;
    const strains = (this.bar ??= new TailedBar(this.extent, steps, step_m)).stretch(
      rest,
      pipe.section.axial_m,
      slip_m,
    );
    for (let i = 0; i <= steps; i++)
      axial[i] += Math.min(0, (strains[Math.max(0, i - 1)] + strains[Math.min(steps - 1, i)]) / 2);
  }

  /** Takes the strain along one tail of a bar that has just been stretched. It only falls outwards. */
  private drag(bar: TailedBar, side: 0 | 1, packedCase: number): void {
    const length_m = this.extent.tails_m[side];
    const steps = Math.ceil(length_m / TAIL_STEP_M);
    const [, , tension, compression] = this.limits;
    const isLocked = this.pipe.segment_m === null || this.pipe.joint === 'mortar';
    if (steps === 0) return;
    bar.eachOnTail(side, length_m / steps, (point, strain) => {
      const share = 1e6 * Math.max(strain / tension, -strain / compression);
      if (point > steps || share < FAINT) return false;
      const from = side === 0 ? this.run[0] - length_m : this.run[1];
      const extent: Run = { chainages: [from, from + length_m], tails_m: [0, 0] };
      const tail = (this.tails[side] ??= new Response(this.pipe, this.limits, extent, steps, this.ground));
      const i = side === 0 ? steps - point : point;
      const demands = tail.demands[strain > 0 ? 2 : 3];
      demands[i] = Math.max(demands[i], 1e6 * Math.abs(strain));
      if (isLocked || strain < 0) tail.freeUtilisation[i] = Math.max(tail.freeUtilisation[i], share);
      if (share > tail.utilisation[i]) [tail.utilisation[i], tail.cases[i]] = [share, packedCase];
      this.dragged_m[side] = Math.max(this.dragged_m[side], point * tail.step_m);
      return true;
    });
  }
}
