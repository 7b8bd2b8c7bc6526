import type { Footprint } from '../../../field/source.js';
import { nearestOnLine, signedArea } from '../../../geo/shapes.js';
import { inputError, within } from '../../../site/errors.js';
import { phrase, quantity, type Wording } from '../../../site/wording.js';
import { DEPTH, INFLECTION } from '../inputs.js';
import { Inputs, isBlank } from '../../../site/inputs.js';
import { warning, type Warning } from '../../../site/notes.js';
import type { Properties } from '../../../site/types.js';
import { alongWall, MAX_DEPTH_RATIO, MIN_DEPTH_RATIO } from '../along-wall.js';
import { estimateWall } from '../estimate.js';
import { methodNamed } from '../methods/methods.js';
import { readsOf } from '../methods/reads.js';
import type { AlongWall, Estimate, Neighbour, Trough, Wall, WallAdjustment, WallSetting } from '../types.js';
import type { PlacedWall } from './identify.js';
import { profileOf, type ShareAlong } from './profile.js';
import { chainageOf } from './sides.js';
import type { Span } from './spans.js';

/** The buildings within a distance of a wall. */
export type FindFootprints = (wall: PlacedWall, distance_m: number) => Footprint[];

/** A wall at one stage, with what the field needs of it. */
export interface StagedWall extends Wall {
  layout: PlacedWall;
  profile: ShareAlong;
}

function idleSoil({ method }: Estimate): Warning {
  const { peakIsGiven, label } = methodNamed(method);
  const why = peakIsGiven ? "the excavation's peak is given" : `the method “${label}” does not use it here`;
  return warning(
    'caution',
    'soil-not-used',
    `This wall's own soil does not set its movement, as ${why}. Set the wall's method to case-records too.`,
  );
}

const horizontalRatio = ({ settlement_mm, horizontal_mm }: Estimate): number =>
  settlement_mm > 0 ? horizontal_mm / settlement_mm : 1;
const lengthOfSpan = (span: Span): number => span.to - span.from;

/** The span whose length sets a wall's curve: behind a restraint, the free one beside it. */
function governingSpan({ span, spans }: PlacedWall): Span {
  const i = spans.indexOf(span);
  if (!span.shielded) return span;
  return [spans[i - 1], spans[i + 1]]
    .filter(Boolean)
    .reduce((a, b) => (lengthOfSpan(b) > lengthOfSpan(a) ? b : a));
}

/** A wall's inputs: its own over those of its pit. */
export function withOverride(properties: Properties, override: Properties): Properties {
  const own = Object.fromEntries(Object.entries(override).filter(([, value]) => !isBlank(value)));
  return { ...properties, ...('max_settlement_mm' in own ? { method: 'given' } : {}), ...own };
}

function propertiesOf(wall: PlacedWall, siblings: PlacedWall[]): Properties {
  const free = siblings.find(
    (other) => other.span === governingSpan(wall) && other.pit.index === wall.pit.index,
  );
  const positions = wall.span.shielded ? [...(free?.overrides ?? []), ...wall.overrides] : wall.overrides;
  return positions
    .map((position) => wall.pit.overrides[position])
    .reduce(withOverride, wall.pit.feature.properties);
}

function neighboursOf(wall: PlacedWall, footprints: Footprint[]): Neighbour[] {
  return footprints.flatMap(({ polygons, storeys }) =>
    polygons.flatMap((polygon): Neighbour[] => {
      const places = polygon[0].map((point) => {
        const { frame } = wall.edges[nearestOnLine(point, wall.line).segment];
        const [[x, y], [dx, dy]] = [frame.origin, frame.direction];
        return {
          along: chainageOf(frame, point) - wall.span.from,
          behind: (point[0] - x) * dy - (point[1] - y) * dx,
        };
      });
      const [along, behind] = [places.map((place) => place.along), places.map((place) => place.behind)];
      if (Math.max(...behind) <= 0) return [];
      const area_m2 = polygon.reduce(
        (sum, ring, i) => sum + Math.abs(signedArea(ring)) * (i === 0 ? 1 : -1),
        0,
      );
      return [
        {
          storeys,
          area_m2,
          along_m: [Math.min(...along), Math.max(...along)],
          behind_m: [Math.max(0, Math.min(...behind)), Math.max(...behind)],
        },
      ];
    }),
  );
}

function geometryWarnings(wall: PlacedWall, { depth_m, length_m }: WallSetting): Warning[] {
  const warnings = [...wall.warnings];
  const add = (code: string, level: Warning['level'], message: Wording): void =>
    void warnings.push(warning(level, code, message));
  const range = `Roboski & Finno's data (${MIN_DEPTH_RATIO} to ${MAX_DEPTH_RATIO.toFixed(2)})`;
  const ratio = quantity('depth_ratio', depth_m / length_m);
  if (!wall.side.corners) {
    add(
      'no-corners',
      'note',
      'The wall has no corners, so it moves by its peak all round. Ring action, which stiffens a round shaft, is not counted.',
    );
  } else if (wall.span.shielded) {
    add(
      'behind-restraint',
      'caution',
      "Movement behind a piled structure is outside the method. It is taken to fall from the corner's share of the peak to half of that.",
    );
  } else if (depth_m / length_m < MIN_DEPTH_RATIO) {
    add(
      'long-wall',
      'caution',
      phrase`Depth over length is ${ratio}, below ${range}. The corners' relief is that of the longest wall in their range.`,
    );
  } else if (depth_m / length_m > MAX_DEPTH_RATIO) {
    add(
      'short-wall',
      'caution',
      phrase`Depth over length is ${ratio}, above ${range}. The wall takes the middle of the curve of the shortest wall in their range.`,
    );
  }
  if (wall.spans.length > 1 && !wall.span.shielded) {
    add(
      'restrained',
      'note',
      phrase`A piled structure acts as a corner, and shortens the wall from ${quantity('side', wall.side.length, 'm')} to ${quantity('length', length_m, 'm')}.`,
    );
  }
  if (wall.restraintIgnored) {
    add(
      'restraint-ignored',
      'caution',
      'The piled structure beside this wall is ignored: it leaves no free length between two corners. The movement is that of free ground.',
    );
  }
  if (wall.side.corners?.some((corner) => corner.turn < 0)) {
    add('re-entrant', 'note', 'The wall ends at a re-entrant corner, which is taken to give no relief.');
  }
  return warnings;
}

function withCurve(
  layout: PlacedWall,
  setting: WallSetting,
  inflection_m?: number,
): AlongWall & Pick<StagedWall, 'profile' | 'shareAlong'> {
  const curve = alongWall(setting.length_m, setting.depth_m, inflection_m);
  if (!(curve.shape_m > 0)) {
    throw inputError(
      'inflection-past-middle',
      `inflection_m is ${inflection_m}, past the middle of the wall. Give less than half the wall's length.`,
      { field: INFLECTION.key },
    );
  }
  const own = governingSpan(layout);
  const profile = profileOf(layout.spans, (span) =>
    span === own ? curve : alongWall(lengthOfSpan(span), setting.depth_m),
  );
  return { ...curve, profile, shareAlong: (chainage_m) => profile(layout.from + chainage_m) };
}

/** Estimates a wall at a stage of its own excavation, or at the last if it has fewer. */
export function stageWall(
  layout: PlacedWall,
  siblings: PlacedWall[],
  stageIndex: number,
  find: FindFootprints,
): StagedWall {
  const { pit } = layout;
  const label =
    layout.overrides.length > 0 ? `${pit.place.label}, ${layout.name.toLowerCase()}` : pit.place.label;
  return within({ ...pit.place, label }, () => {
    const properties = propertiesOf(layout, siblings);
    const inputs = new Inputs(properties);
    const final_depth_m = inputs.number(DEPTH);
    const stage = pit.stages[Math.min(stageIndex, pit.stages.length - 1)];
    const depth_m =
      stageIndex >= pit.stages.length - 1 ? final_depth_m : Math.min(stage.depth_m, final_depth_m);
    const hasOwn = (key: string): boolean =>
      layout.overrides.some((position) => !isBlank(pit.overrides[position][key]));

    const setting: WallSetting = {
      properties,
      depth_m,
      final_depth_m,
      length_m: lengthOfSpan(governingSpan(layout)),
      width_m: layout.width_m,
      closed: !layout.side.corners,
      neighbours: () => neighboursOf(layout, find(layout, depth_m)),
    };
    let estimate = estimateWall(setting);
    if (stage.max_settlement_mm !== undefined && !hasOwn('max_settlement_mm')) {
      const given = {
        method: 'given',
        max_settlement_mm: stage.max_settlement_mm,
        max_horizontal_mm: undefined,
      };
      const measured = estimateWall({
        ...setting,
        final_depth_m: depth_m,
        properties: { ...properties, ...given, trough: 'concave' },
      });
      const { trough, horizontal, otherHorizontal, stability } = estimate;
      const warnings = estimate.warnings.filter(({ level }) => level === 'danger');
      estimate = {
        ...measured,
        trough,
        horizontal,
        otherHorizontal,
        stability,
        warnings,
        horizontal_mm: measured.settlement_mm * horizontalRatio(estimate),
      };
    }
    const hasIdleSoil =
      hasOwn('soil') &&
      !hasOwn('max_settlement_mm') &&
      (methodNamed(estimate.method).peakIsGiven || !readsOf(setting).movement.has('soil'));
    return {
      id: layout.id,
      feature: pit.index,
      name: layout.name,
      line: layout.line,
      length_m: layout.to - layout.from,
      stiffening: Math.max(...layout.span.stiffening),
      shielded: layout.span.shielded,
      facing_deg: layout.facing_deg,
      override: layout.overrides.at(-1) ?? null,
      setting,
      estimate,
      warnings: [...geometryWarnings(layout, setting), ...(hasIdleSoil ? [idleSoil(estimate)] : [])],
      layout,
      ...withCurve(layout, setting, inputs.has(INFLECTION) ? inputs.number(INFLECTION) : undefined),
    };
  });
}

function stretched(trough: Trough, factor: number): Trough {
  return factor === 1
    ? trough
    : { name: trough.name, reach_m: trough.reach_m * factor, share: (d) => trough.share(d / factor) };
}

export function adjustWall(wall: StagedWall, adjustment: WallAdjustment | undefined): StagedWall {
  if (!adjustment) return wall;
  const { estimate } = wall;
  const { settlement_mm = estimate.settlement_mm, width_factor = 1, inflection_m } = adjustment;
  const horizontal_mm =
    adjustment.horizontal_mm ??
    (settlement_mm === estimate.settlement_mm
      ? estimate.horizontal_mm
      : settlement_mm * horizontalRatio(estimate));
  const trough = stretched(estimate.trough, width_factor);
  return {
    ...wall,
    ...(inflection_m === undefined ? {} : withCurve(wall.layout, wall.setting, inflection_m)),
    estimate: {
      ...estimate,
      settlement_mm,
      horizontal_mm,
      trough,
      horizontal:
        estimate.horizontal === estimate.trough ? trough : stretched(estimate.horizontal, width_factor),
      otherHorizontal: estimate.otherHorizontal && stretched(estimate.otherHorizontal, width_factor),
    },
  };
}

export function reachOf({ estimate }: Wall): number {
  return Math.max(
    estimate.trough.reach_m,
    estimate.horizontal.reach_m,
    estimate.otherHorizontal?.reach_m ?? 0,
  );
}
