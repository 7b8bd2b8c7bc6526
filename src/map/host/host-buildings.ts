import type { Feature } from 'geojson';
import type { GeoJSONSource, Map as MapLibreMap, VectorTileSource } from 'maplibre-gl';
import { boxOf, overlaps, positionsOf, type Box } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import { withKnownHeight, withoutParts } from './building-parts.js';
import type { BuildingSource } from './building-source.js';
import { joinPieces, TilePlane } from './tile-pieces.js';
import { readTiles } from './tile-reader.js';

/** Below this zoom, tiles merge whole blocks and drop small buildings. */
const LEAST_ZOOM = 14;
/** Its coordinates are good to 0.15 m, and no common tiles hold more buildings beyond it. */
const ENOUGH_ZOOM = 16;
const UNSTATED_ZOOM = 22;
const FEW_TILES = 25;
const MOST_TILES = 150;
const EDGE_M = 0.01;

function refuse(code: string, problem: string): never {
  throw inputError(code, `${problem} Get the buildings from OpenStreetMap or from a file instead.`);
}

/** The source's finest zoom, since it may hold no other, unless that takes many more tiles than are needed. */
function zoomFor({ minzoom, maxzoom }: VectorTileSource, box: Box): number {
  // A source that states no limit gets MapLibre's, which no tiles reach.
  let zoom = maxzoom >= UNSTATED_ZOOM ? Math.max(minzoom, ENOUGH_ZOOM) : maxzoom;
  const tilesAt = (plane: TilePlane): number => {
    const [west, south, east, north] = boxOf([box.slice(0, 2), box.slice(2)].map(plane.project));
    return ((east - west) / plane.tile_m + 1) * ((north - south) / plane.tile_m + 1);
  };
  while (zoom > Math.max(minzoom, ENOUGH_ZOOM) && tilesAt(new TilePlane(zoom, box[1])) > FEW_TILES) zoom--;
  return zoom;
}

async function fromTiles(map: MapLibreMap, from: BuildingSource, zoom: number, box: Box): Promise<Feature[]> {
  const plane = new TilePlane(zoom, (box[1] + box[3]) / 2);
  const area = boxOf([box.slice(0, 2), box.slice(2)].map(plane.project));
  const tilesOver = (corners: number[][]): Box =>
    boxOf(corners).map((edge, side) =>
      side < 2 ? Math.floor((edge - EDGE_M) / plane.tile_m) : Math.ceil((edge + EDGE_M) / plane.tile_m),
    ) as Box;
  const corners = [area.slice(0, 2), area.slice(2)];
  // A building may run on into tiles that the box does not touch.
  for (let tiles = tilesOver(corners); ;) {
    if ((tiles[2] - tiles[0]) * (tiles[3] - tiles[1]) > MOST_TILES)
      refuse('host-area-too-large', 'The area is too large to take from the map’s tiles.');
    const pieces = await readTiles(map, from, plane, tiles);
    if (!pieces)
      refuse('host-tiles-failed', 'Some of the map’s tiles did not load, so buildings would be missing.');
    const buildings = withoutParts(joinPieces(pieces, plane)).filter((each) => overlaps(each.box, area));
    for (const each of buildings) corners.push(each.box.slice(0, 2), each.box.slice(2));
    const needed = tilesOver(corners);
    if (needed.join() === tiles.join())
      return buildings.map((each) => ({
        type: 'Feature',
        properties: each.properties,
        geometry: plane.geometryOf(each),
      }));
    tiles = needed;
  }
}

async function fromGeoJson(source: GeoJSONSource, box: Box): Promise<Feature[]> {
  const data = await source.getData();
  const features = data.type === 'FeatureCollection' ? data.features : data.type === 'Feature' ? [data] : [];
  // Copied, since an import tidies features in place.
  return features
    .filter(({ geometry }) => overlaps(boxOf(positionsOf(geometry)), box))
    .map((each) => structuredClone({ ...each, properties: withKnownHeight(each.properties ?? {}) }));
}

/** All of the host map's own buildings that touch a box, each one whole, at any zoom. */
export async function hostBuildings(map: MapLibreMap, from: BuildingSource, box: Box): Promise<Feature[]> {
  const source = map.getSource(from.source);
  if (source?.type === 'geojson') return fromGeoJson(source as GeoJSONSource, box);
  if (source?.type !== 'vector' || !(source as VectorTileSource).tiles)
    refuse('host-tiles-failed', 'The map’s tiles have not loaded.');
  const tiles = source as VectorTileSource;
  const { maxzoom, bounds } = tiles;
  if (maxzoom < LEAST_ZOOM)
    refuse(
      'host-tiles-coarse',
      `The map’s tiles stop at zoom ${maxzoom}, where buildings are merged or left out.`,
    );
  if (bounds && (box[0] < bounds[0] || box[1] < bounds[1] || box[2] > bounds[2] || box[3] > bounds[3]))
    refuse('host-tiles-partial', 'The map’s tiles do not cover all of the area around the works.');
  const buildings = await fromTiles(map, from, zoomFor(tiles, box), box);
  if (buildings.length === 0) refuse('no-host-buildings', 'The map has no buildings there.');
  return buildings;
}
