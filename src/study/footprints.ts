import type { BuildingLoad } from '../field/source.js';
import type { LocalPlane } from '../geo/plane.js';
import { boxOf, grown, type Box, type Polygon } from '../geo/shapes.js';
import { buildingStoreys, readBuilding } from '../risk/buildings/attributes.js';
import type { SiteFeature } from '../site/types.js';
import type { AssetIndex } from './asset-index.js';

/** The buildings whose weight bears on the ground behind a wall. */
export function footprintsIn(index: AssetIndex, box: Box, plane: LocalPlane): BuildingLoad[] {
  return index
    .search(box, plane)
    .map((position) => index.features[position])
    .filter(({ properties }) => !readBuilding(properties).onPiles)
    .map(({ geometry, properties }) => ({
      polygons: plane.polygons(geometry),
      storeys: buildingStoreys(properties),
    }));
}

/** The outlines of the other whole buildings that a building may share a wall with. */
export function outlinesBeside(feature: SiteFeature, index: AssetIndex, plane: LocalPlane): Polygon[] {
  const corners = plane.polygons(feature.geometry).flat(2);
  return (corners.length > 0 ? index.search(grown(boxOf(corners), 1), plane) : [])
    .map((position) => index.features[position])
    .filter(
      (other) =>
        other !== feature && !readBuilding(other.properties).isPart && !readBuilding(other.properties).isOpen,
    )
    .flatMap(({ geometry }) => plane.polygons(geometry));
}
