import type { Ground } from '../../field/ground.js';
import type { Finding } from '../figures.js';
import { clashOf, nearnessOf, type NearBore, type Plan } from '../nearness.js';
import type { Jurisdiction } from '../rules/jurisdiction.js';
import { unite } from '../series.js';
import type { Pipe } from './attributes.js';
import type { MeasuredPipe } from './measure.js';

/** Farther from a tunnel than this many of its depths, a pipe hardly feels it, however deep the pipe lies. */
const BESIDE_BORE_DEPTHS = 1;

/** What the checks look at. */
export interface PipeSubject extends MeasuredPipe {
  pipe: Pipe;
  plan: Plan;
  bores: NearBore[];
  ground: Ground;
  jurisdiction: Jurisdiction;
}

function itself({
  pipe: { material, joint, carriesGas, diameter_mm, depth_m, given },
  lines,
}: PipeSubject): Finding[] {
  return [
    {
      code: 'pipe',
      figures: {
        material,
        joint,
        carries_gas: carriesGas,
        diameter_mm,
        depth_m,
        depth_known: given.depth,
        has_line: lines.length > 0,
      },
      assumed: {
        material: !given.material && 'material',
        diameter_mm: !given.diameter && 'diameter_mm',
        depth_m: !given.depth && 'depth_m',
      },
    },
  ];
}

function joints({ result, pipe: { joint }, isOverInStillGround }: PipeSubject): Finding[] {
  const { utilisation, utilisation_free_joints, governing_check, worst_point } = result;
  const isLocked = joint === 'mortar' || (joint.startsWith('lead') && (utilisation_free_joints ?? 0) < 1);
  const only_dragged = isOverInStillGround && isLocked && governing_check === 'tension';
  return [
    { code: 'strain', figures: { utilisation, utilisation_free_joints, only_dragged }, place: worst_point },
  ];
}

function span({ crossings, result, pipe, lines }: PipeSubject): Finding[] {
  const within_m = unite(crossings.flatMap(({ lengths }) => lengths)).reduce(
    (sum, [from, to]) => sum + to - from,
    0,
  );
  const wholly_in_pit = within_m > 0.99 * (lines.at(-1)?.chainages.at(-1) ?? 0);
  if (crossings.length === 0)
    return result.crossing ? [{ code: 'crossing', figures: { crossing: result.crossing } }] : [];
  const guess = !pipe.given.depth && 'depth_m';
  return crossings.map(({ pit: { feature, depth_m, wall_foot_m }, kind, cover_m }) => ({
    code: 'crossing',
    place: feature,
    figures: {
      crossing: kind,
      cover_left_m: cover_m,
      cover_in_depths: cover_m / depth_m,
      cut_by_wall: cover_m >= 0 && depth_m + cover_m < (wall_foot_m ?? 0),
      wholly_in_pit,
    },
    assumed: { crossing: guess, cover_left_m: guess, cover_in_depths: guess },
  }));
}

/** So that rounding decides nothing. */
const toMillimetre = (length_m: number): number => Math.round(1000 * length_m) / 1000;

function nearness({ plan, lines, ground, jurisdiction, pipe }: PipeSubject): Finding[] {
  if (lines.length === 0) return [{ code: 'nearness', figures: {} }];
  const guess = !pipe.given.depth && 'depth_m';
  const radius_m = pipe.diameter_mm / 2000;
  return nearnessOf(plan, 'pipe', ground, jurisdiction, ({ depth_m, repose_deg }, clearance_m) => {
    /** From a line that rises from the near toe, up to the ground's surface at the pipe. */
    const surfaceAbove = (slope_deg: number): number =>
      depth_m - clearance_m * Math.tan((slope_deg * Math.PI) / 180);
    const aboveRepose = repose_deg && toMillimetre(surfaceAbove(repose_deg) - pipe.depth_m);
    const mayLieHigher = guess && repose_deg && aboveRepose! <= 0 && surfaceAbove(repose_deg) > 0;
    return {
      figures: {
        unshored: repose_deg !== null,
        side_gap_m: toMillimetre(Math.hypot(clearance_m, Math.max(0, pipe.depth_m - depth_m)) - radius_m),
        above_45_line_m: toMillimetre(surfaceAbove(45) - pipe.depth_m + Math.SQRT2 * radius_m),
        above_repose_line_m: mayLieHigher ? null : aboveRepose,
      },
      assumed: { side_gap_m: guess, above_45_line_m: guess, above_repose_line_m: guess },
    };
  });
}

function clash({ bores, pipe: { depth_m, diameter_mm } }: PipeSubject): Finding[] {
  const below_crown = bores.some(
    ({ bore, aside_m }) =>
      depth_m >= bore.depth_m - bore.radius_m && aside_m <= BESIDE_BORE_DEPTHS * bore.depth_m,
  );
  return clashOf(bores, depth_m, depth_m, diameter_mm / 2000).map((finding) => ({
    ...finding,
    figures: { ...finding.figures, below_crown },
  }));
}

const CHECKS = [itself, joints, span, nearness, clash];

export const checkPipe = (subject: PipeSubject): Finding[] => CHECKS.flatMap((check) => check(subject));
