import { meanThickness, oriented, selfCrossing, simplified, withoutSpikes } from '../../../geo/outline.js';
import type { LocalPlane } from '../../../geo/plane.js';
import { boxOf, contains, type Box, type Point, type Polygon, type Ring } from '../../../geo/shapes.js';
import { inputError, within, type ErrorPlace } from '../../../site/errors.js';
import { phrase, quantity, type Wording } from '../../../site/wording.js';
import { overridesOf, stagesOf } from '../inputs.js';
import { isTrench } from '../trench/inputs.js';
import { trenchOutlines } from '../trench/outline.js';
import { labelOf } from '../../../site/features.js';
import type { SiteFeature, StageInput, WallOverride } from '../../../site/types.js';

const MAX_VERTICES = 5000;
/** Every point near a pit asks which walls hide which, so its cost grows with the square of these. */
const MAX_INWARD_CORNERS = 500;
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

function inwardCorners(polygon: Polygon): number {
  const turnsRight = (a: Point, i: number, ring: Ring): boolean => {
    const [b, c] = [ring[(i + 1) % ring.length], ring[(i + 2) % ring.length]];
    return (b[0] - a[0]) * (c[1] - b[1]) < (b[1] - a[1]) * (c[0] - b[0]);
  };
  return polygon.flatMap((ring) => simplified(ring).filter(turnsRight)).length;
}

function checkOutline(polygon: Polygon, plane: LocalPlane): void {
  const refuse = (code: string, problem: Wording): never => {
    throw inputError(code, problem, { field: 'geometry' });
  };
  const vertices = polygon.flat().length;
  if (vertices > MAX_VERTICES)
    refuse(
      'too-many-vertices',
      `The outline has ${vertices} vertices. Simplify it to ${MAX_VERTICES} or fewer.`,
    );
  const [west, south, east, north] = boxOf(polygon[0]);
  if (!(Math.max(east - west, north - south) <= MAX_SIZE_M)) {
    refuse(
      'outline-too-large',
      phrase`The outline is more than ${quantity('limit', MAX_SIZE_M, 'm', `${MAX_SIZE_M / 1000} km`)} across. If its coordinates are not longitude and latitude, import it with its CRS.`,
    );
  }
  const crossing = selfCrossing(polygon);
  if (crossing) {
    const [longitude, latitude] = plane.unproject(crossing).map((degrees) => degrees.toFixed(6));
    refuse(
      'outline-crosses-itself',
      `The outline crosses itself near longitude ${longitude}, latitude ${latitude}. Move or delete a vertex there.`,
    );
  }
  const inward = vertices > MAX_INWARD_CORNERS ? inwardCorners(polygon) : 0;
  if (inward > MAX_INWARD_CORNERS)
    refuse(
      'too-many-corners',
      `The outline has ${inward} inward corners, and the most is ${MAX_INWARD_CORNERS}. Draw the line of the wall without its small steps, such as the ribs of sheet piles.`,
    );
  if (meanThickness(polygon[0]) < MIN_THICKNESS_M)
    refuse('outline-too-thin', 'The outline encloses almost no area. Draw it around the whole pit.');
  if (polygon.slice(1).some((hole) => !contains([polygon[0]], ...hole[0]))) {
    refuse(
      'hole-outside-outline',
      'One of its holes lies outside the outline. Make that ring a polygon of its own.',
    );
  }
}

export function readPits(feature: SiteFeature, index: number, plane: LocalPlane): Pit[] {
  const place = { feature: index, label: labelOf(feature, index) };
  return within(place, () => {
    const outlines = isTrench(feature.properties)
      ? trenchOutlines(feature, plane)
      : plane.polygons(feature.geometry);
    const polygons = outlines.map((rings) => oriented(rings.map(withoutSpikes)));
    if (polygons.length === 0) {
      const found = feature.geometry
        ? `Its geometry is a ${feature.geometry.type} that encloses no area`
        : 'It has no geometry';
      throw inputError(
        'not-a-polygon',
        `${found}. An excavation must be a polygon with three or more corners.`,
        {
          field: 'geometry',
        },
      );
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

/** Joins the sets of pits that meet, directly or through others. */
export function groupsOf(sets: Pit[][], meet: (pit: Pit, other: Pit) => boolean): Pit[][] {
  let groups: Pit[][] = [];
  for (const pits of sets) {
    const touched = groups.filter((group) => group.some((other) => pits.some((pit) => meet(pit, other))));
    groups = [...groups.filter((group) => !touched.includes(group)), [...touched.flat(), ...pits]];
  }
  return groups;
}
