import type { Layer } from '@deck.gl/core';
import { SimpleMeshLayer } from '@deck.gl/mesh-layers';
import { tileKey, type Tile } from '../../field/tiles.js';
import { lonLatBox } from '../../geo/plane.js';
import { boxOf, overlaps, type Box } from '../../geo/shapes.js';
import type { Scene } from '../../presentation/drawing/scene.js';
import type { GroundScale } from '../../presentation/scales/ground.js';
import { memoByOwner } from '../../site/memo.js';
import { reliefOf } from './relief.js';
import { common, matte, ONE_INSTANCE, UNLIT, type MapStyling } from './styling.js';
import { buildMesh, type MeshRecipe, type SurfaceMesh } from './surface-mesh.js';

/** Tiles along the side of one mesh. An edit rebuilds only the meshes whose tiles it changed. */
const CHUNK_TILES = 12;
const RAMP_WIDTH = 4096;
const MAX_RAMPS = 16;
const SHADED = matte(0.7, 0.42);

interface Ramp {
  range: [number, number];
  /** None outside a browser, where layers are only read. */
  image?: ImageData;
}

const ramps = new Map<string, Ramp>();
const meshes = memoByOwner<SurfaceMesh>();

/** The scale as a strip of pixels. Looked up per screen pixel, it keeps band edges sharp at any zoom. */
function rampOf(scale: GroundScale): Ramp {
  const key = JSON.stringify([scale.breaks, scale.classes.map(({ colour }) => colour)]);
  const known = ramps.get(key);
  if (known) return known;
  const [low, high] = [Math.min(0, ...scale.breaks), Math.max(...scale.breaks)];
  const range: Ramp['range'] = [low - (high - low) / 50, high + (high - low) / 50];
  if (typeof ImageData === 'undefined') return { range };
  const image = new ImageData(RAMP_WIDTH, 1);
  for (let i = 0; i < RAMP_WIDTH; i++) {
    const swatch = scale.of(range[0] + ((range[1] - range[0]) * (i + 0.5)) / RAMP_WIDTH);
    if (swatch) image.data.set([...swatch.rgb, 255], i * 4);
  }
  if (ramps.size >= MAX_RAMPS) ramps.clear();
  ramps.set(key, { range, image });
  return rampOf(scale);
}

function chunked(tiles: Tile[], side: number): [number, Tile[]][] {
  const along = (n: number): number => Math.floor((n + CHUNK_TILES / 2) / side);
  const chunks = new Map<number, Tile[]>();
  for (const tile of tiles) {
    const key = tileKey(along(tile.column), along(tile.row));
    if (!chunks.get(key)?.push(tile)) chunks.set(key, [tile]);
  }
  return [...chunks];
}

/** Each mesh costs a draw in every frame, so four chunks share one where nothing is close enough to edit. */
export function chunksOf({ surface, closeUp }: Pick<Scene, 'surface' | 'closeUp'>): [string, Tile[]][] {
  const { plane } = reliefOf(surface);
  const tile_m = surface.size * surface.cell_m;
  const boxAround = (tiles: Tile[]): Box =>
    lonLatBox(boxOf(tiles.map(({ column, row }) => [(column + 0.5) * tile_m, (row + 0.5) * tile_m])), plane);
  return chunked(surface.tiles, 2 * CHUNK_TILES).flatMap(([key, tiles]): [string, Tile[]][] =>
    !closeUp || overlaps(closeUp, boxAround(tiles))
      ? chunked(tiles, CHUNK_TILES).map(([part, own]) => [`${part}`, own])
      : [[`wide-${key}`, tiles]],
  );
}

export function surfaceLayers(scene: Scene, styling: MapStyling): Layer[] {
  const { surface, pits } = scene;
  const { display } = styling;
  const { range, image } = rampOf(styling.ground);
  const recipe: MeshRecipe = { kind: display.surface, range, exaggeration: display.exaggeration };
  const { plane, tiles: map } = reliefOf(surface);

  return chunksOf(scene).map(([key, tiles]) => {
    const seams = tiles.flatMap(({ column, row }) => [map.get(column + 1, row), map.get(column, row + 1)]);
    const { origin, mesh } = meshes(tiles[0], [...Object.values(recipe), ...tiles, ...seams], () =>
      buildMesh(tiles, map, plane, plane.polygons(pits).flat(), recipe),
    );
    return new SimpleMeshLayer({
      ...common(styling, { id: `surface-${key}`, layer: 'surface' }),
      ...ONE_INSTANCE,
      mesh,
      texture: image,
      textureParameters: { minFilter: 'nearest', magFilter: 'nearest', mipmapFilter: 'none' },
      coordinateOrigin: [...origin, 0],
      material: display.exaggeration > 0 ? SHADED : UNLIT,
    });
  });
}
