import { meanThickness, oriented, selfCrossing, touch, withoutSpikes } from '../../../geo/outline.js';
import type { LocalPlane } from '../../../geo/plane.js';
import { boxOf, contains, type Box, type Polygon } from '../../../geo/shapes.js';
import { InputError, within, type ErrorPlace } from '../../../site/errors.js';
import { overridesOf, stagesOf } from '../inputs.js';
import { labelOf } from '../../../site/features.js';
import type { SiteFeature, StageInput, WallOverride } from '../../../site/types.js';

const MAX_VERTICES = 5000;
const MAX_SIZE_M = 30_000;
const MIN_THICKNESS_M = 0.1;

/** One polygon of an excavation, checked and in the local plane. */
export interface Pit {
  feature: SiteFeature;
  /** The feature's position in the site. */
  index: number;
  place: ErrorPlace;
  polygon: Polygon;
  box: Box;
  depth_m: number;
  stages: StageInput[];
  overrides: WallOverride[];
}

function checkOutline(polygon: Polygon, plane: LocalPlane): void {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { field: 'geometry' });
  };
  const vertices = polygon.flat().length;
  if (vertices > MAX_VERTICES)
    refuse(`The outline has ${vertices} vertices. Simplify it to ${MAX_VERTICES} or fewer.`);
  const [west, south, east, north] = boxOf(polygon[0]);
  if (!(Math.max(east - west, north - south) <= MAX_SIZE_M)) {
    refuse(
      `The outline is more than ${MAX_SIZE_M / 1000} km across. If its coordinates are not longitude and latitude, import it with its CRS.`,
    );
  }
  const crossing = selfCrossing(polygon);
  if (crossing) {
    const [longitude, latitude] = plane.unproject(crossing).map((degrees) => degrees.toFixed(6));
    refuse(
      `The outline crosses itself near longitude ${longitude}, latitude ${latitude}. Move or delete a vertex there.`,
    );
  }
  if (meanThickness(polygon[0]) < MIN_THICKNESS_M)
    refuse('The outline encloses almost no area. Draw it around the whole pit.');
  if (polygon.slice(1).some((hole) => !contains([polygon[0]], ...hole[0]))) {
    refuse('One of its holes lies outside the outline. Make that ring a polygon of its own.');
  }
}

export function readPits(feature: SiteFeature, index: number, plane: LocalPlane): Pit[] {
  const place = { feature: index, label: labelOf(feature, index) };
  return within(place, () => {
    const polygons = plane.polygons(feature.geometry).map((rings) => oriented(rings.map(withoutSpikes)));
    if (polygons.length === 0) {
      const found = feature.geometry
        ? `Its geometry is a ${feature.geometry.type} that encloses no area`
        : 'It has no geometry';
      throw new InputError(`${found}. An excavation must be a polygon with three or more corners.`, {
        field: 'geometry',
      });
    }
    polygons.forEach((polygon) => checkOutline(polygon, plane));
    const stages = stagesOf(feature.properties);
    const shared = {
      feature,
      index,
      place,
      stages,
      depth_m: stages[stages.length - 1].depth_m,
      overrides: overridesOf(feature.properties),
    };
    return polygons.map((polygon) => ({ ...shared, polygon, box: boxOf(polygon[0]) }));
  });
}

/** Pits that touch or overlap, directly or through others, in groups. */
export function touchingGroups(pits: Pit[]): Pit[][] {
  let groups: Pit[][] = [];
  for (const pit of pits) {
    const joined = groups.filter((group) => group.some((other) => touch(pit.polygon, other.polygon)));
    groups = [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), pit]];
  }
  return groups;
}
