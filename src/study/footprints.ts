import type { Footprint } from '../field/source.js';
import type { LocalPlane } from '../geo/plane.js';
import type { Box } from '../geo/shapes.js';
import { buildingStoreys, readBuilding } from '../risk/buildings/attributes.js';
import type { AssetIndex } from './asset-index.js';

/** The buildings whose weight bears on the ground behind a wall. */
export function footprintsIn(index: AssetIndex, box: Box, plane: LocalPlane): Footprint[] {
  return index
    .search(box, plane)
    .map((position) => index.features[position])
    .filter(({ properties }) => !readBuilding(properties).onPiles)
    .map(({ geometry, properties }) => ({
      polygons: plane.polygons(geometry),
      storeys: buildingStoreys(properties),
    }));
}
