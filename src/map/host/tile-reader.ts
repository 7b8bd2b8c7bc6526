import type { Map as MapLibreMap, VectorSourceSpecification } from 'maplibre-gl';
import type { Box } from '../../geo/shapes.js';
import type { BuildingSource } from './building-source.js';
import type { TilePiece, TilePlane } from './tile-pieces.js';

const TILE_PX = 512;
const TIMEOUT_MS = 30_000;

/**
 * What a range of tiles holds, whatever the host's camera shows; null if any fails to load. A second, unseen map
 * reads them, so that the host's protocols, keys and encodings all apply. `tiles` ends past its last column and row.
 */
export async function readTiles(
  host: MapLibreMap,
  { source, sourceLayer }: BuildingSource,
  plane: TilePlane,
  tiles: Box,
): Promise<TilePiece[] | null> {
  const [west, north, east, south] = tiles;
  const container = document.body.appendChild(document.createElement('div'));
  // A little smaller than the tiles, so that their neighbours are not fetched.
  const [width, height] = [east - west, south - north].map((count) => count * TILE_PX - 16);
  container.style.cssText = `position:fixed;top:0;left:0;visibility:hidden;width:${width}px;height:${height}px`;
  let [reader, timer]: [MapLibreMap?, ReturnType<typeof setTimeout>?] = [];
  try {
    const unseen = new (host.constructor as typeof MapLibreMap)({
      container,
      center: plane.unproject([((west + east) / 2) * plane.tile_m, ((north + south) / 2) * plane.tile_m]),
      zoom: plane.zoom,
      interactive: false,
      attributionControl: false,
      trackResize: false,
      pixelRatio: 1 / 32,
      transformRequest: (url, type) => host._requestManager.transformRequest(url, type!),
      style: {
        version: 8,
        sources: { buildings: host.getSource(source)!.serialize() as VectorSourceSpecification },
        // The filter spares it the drawing.
        layers: [
          { id: 'buildings', type: 'fill', source: 'buildings', 'source-layer': sourceLayer, filter: false },
        ],
      },
    });
    reader = unseen;
    const loaded = await new Promise<boolean>((resolve) => {
      timer = setTimeout(() => resolve(false), TIMEOUT_MS);
      unseen.on('error', () => resolve(false));
      unseen.on('idle', () => resolve(true));
    });
    if (!loaded) return null;
    const found = unseen.querySourceFeatures('buildings', { sourceLayer });
    // Where a tile is missing, the map falls back on a coarser one.
    if (found.some(({ _z }) => _z !== plane.zoom)) return null;
    return found.map(({ geometry, properties, _x, _y }) => ({
      geometry,
      properties,
      tile: { x: _x, y: _y },
    }));
  } finally {
    clearTimeout(timer);
    reader?.remove();
    container.remove();
  }
}
