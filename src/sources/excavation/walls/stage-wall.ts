import type { BuildingLoad } from '../../../field/source.js';
import { distanceToSegment, nearestOnLine, signedArea } from '../../../geo/shapes.js';
import { inputError, within } from '../../../site/errors.js';
import { DEPTH, INFLECTION } from '../inputs.js';
import { Inputs, isBlank } from '../../../site/inputs.js';
import { warning, type Warning } from '../../../site/notes.js';
import type { Properties } from '../../../site/types.js';
import { alongWall } from '../along-wall.js';
import { estimateWall } from '../estimate.js';
import type { Cluster } from '../levels/cluster.js';
import type { Piece } from '../outline/claims.js';
import { methodNamed } from '../methods/methods.js';
import { shaftOf } from '../methods/round-shaft.js';
import { readsOf } from '../methods/reads.js';
import { stretchedTroughs } from '../troughs/shapes.js';
import type { Estimate, Neighbour, Wall, WallAdjustment, WallSetting } from '../types.js';
import { geometryWarnings } from './geometry-warnings.js';
import type { PlacedWall } from './identify.js';
import { chainageOf } from './sides.js';
import { governingSpan, lengthOfSpan, type Restraint } from './spans.js';
import { WallOnFaces } from './wall-on-faces.js';
import { actionOf, type WallAction, type WallTuning } from './wall-action.js';

/** The buildings within a distance of a wall. */
export type FindFootprints = (wall: PlacedWall, distance_m: number) => BuildingLoad[];

/** A wall at one stage, with what the field needs of it. */
export interface StagedWall extends Wall, WallAction {
  layout: PlacedWall;
  onFaces: WallOnFaces;
  tuning: WallTuning;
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

/** A wall's inputs: its own over those of its pit. */
export function withOverride(properties: Properties, override: Properties): Properties {
  const own = Object.fromEntries(Object.entries(override).filter(([, value]) => !isBlank(value)));
  return { ...properties, ...('max_settlement_mm' in own ? { method: 'given' } : {}), ...own };
}

function propertiesOf(wall: PlacedWall, siblings: readonly PlacedWall[]): Properties {
  const free = siblings.find(
    (other) => other.span === governingSpan(wall) && other.pit.index === wall.pit.index,
  );
  const positions = wall.span.shielded ? [...(free?.overrides ?? []), ...wall.overrides] : wall.overrides;
  return positions
    .map((position) => wall.pit.overrides[position])
    .reduce(withOverride, wall.pit.feature.properties);
}

function neighboursOf(wall: PlacedWall, footprints: BuildingLoad[]): Neighbour[] {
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

/** A pit that is dug with others shares its walls' length with them, so its own does not limit the curve. */
function inflectionOf(
  inputs: Inputs,
  { length_m, depth_m }: WallSetting,
  isJoined: boolean,
): number | undefined {
  if (!inputs.has(INFLECTION)) return undefined;
  const inflection_m = inputs.number(INFLECTION);
  if (isJoined || alongWall(length_m, depth_m, inflection_m).shape_m > 0) return inflection_m;
  throw inputError(
    'inflection-past-middle',
    `inflection_m is ${inflection_m}, past the middle of the wall. Give less than half the wall's length.`,
    { field: INFLECTION.key },
  );
}

/** The pieces of its own pit's outline that a wall stands on. One too short to have any takes the nearest. */
function piecesOf(layout: PlacedWall, cluster: Cluster): Piece[] {
  const { pieces } = cluster.alone(layout.pit);
  const own = pieces.filter(({ claims }) => claims[0].wall === layout);
  const gapTo = ({ face }: Piece): number => distanceToSegment(layout.line[0], face.a, face.b);
  return own.length > 0 ? own : [pieces.reduce((a, b) => (gapTo(b) < gapTo(a) ? b : a))];
}

/** Estimates a wall at a stage of its own excavation, or at the last if it has fewer. */
export function stageWall(
  layout: PlacedWall,
  stageIndex: number,
  { cluster, restraints, find }: { cluster: Cluster; restraints: Restraint[]; find: FindFootprints },
): StagedWall {
  const { pit } = layout;
  const label =
    layout.overrides.length > 0 ? `${pit.place.label}, ${layout.name.toLowerCase()}` : pit.place.label;
  return within({ ...pit.place, label }, () => {
    const properties = propertiesOf(layout, cluster.walls);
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
      shaft: shaftOf(pit.polygon),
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
    const onFaces = new WallOnFaces(layout, piecesOf(layout, cluster), restraints, setting, estimate);
    const drawn_mm = estimate.settlement_mm;
    estimate = onFaces.estimateFor(hasOwn);
    setting.share = estimate.settlement_mm / drawn_mm || 1;
    const tuning = { inflection_m: inflectionOf(inputs, setting, cluster.pits.length > 1), width_factor: 1 };
    const action = actionOf(onFaces, estimate, tuning);
    return {
      id: layout.id,
      feature: pit.index,
      name: layout.name,
      line: layout.line,
      length_m: lengthOfSpan(layout.span),
      shielded: layout.span.shielded,
      facing_deg: layout.facing_deg,
      override: layout.overrides.at(-1) ?? null,
      setting,
      estimate,
      warnings: [
        ...geometryWarnings(layout, setting, estimate, action),
        ...(hasIdleSoil ? [idleSoil(estimate)] : []),
      ],
      layout,
      onFaces,
      tuning,
      ...action,
    };
  });
}

export function adjustWall(wall: StagedWall, adjustment: WallAdjustment | undefined): StagedWall {
  if (!adjustment) return wall;
  const { settlement_mm = wall.estimate.settlement_mm, width_factor = 1 } = adjustment;
  const horizontal_mm =
    adjustment.horizontal_mm ??
    (settlement_mm === wall.estimate.settlement_mm
      ? wall.estimate.horizontal_mm
      : settlement_mm * horizontalRatio(wall.estimate));
  const estimate = { ...stretchedTroughs(wall.estimate, width_factor), settlement_mm, horizontal_mm };
  const tuning = {
    inflection_m: adjustment.inflection_m ?? wall.tuning.inflection_m,
    width_factor: width_factor * wall.tuning.width_factor,
  };
  return { ...wall, estimate, tuning, ...actionOf(wall.onFaces, estimate, tuning) };
}
