import type { Layer } from '@deck.gl/core';
import { SolidPolygonLayer } from '@deck.gl/layers';
import { SimpleMeshLayer } from '@deck.gl/mesh-layers';
import type { Position } from 'geojson';
import type { Scene } from '../../presentation/drawing/scene.js';
import type { Areas } from '../../presentation/drawing/shapes.js';
import type { LonLat } from '../../site/types.js';
import { memoByOwner } from '../../site/memo.js';
import { reliefOf } from './relief.js';
import { common, ONE_INSTANCE, UNLIT, type MapStyling } from './styling.js';

interface Hollow {
  /** Of its floor. */
  rings: Position[][];
  origin: LonLat;
  mesh: { attributes: Record<'positions' | 'colors', { value: Float32Array; size: 3 }> };
}

const hollows = memoByOwner<Hollow[]>();

function depthOf(rings: Position[][], { walls }: Scene): number {
  const gap = ({ line: [[lon, lat]] }: Scene['walls'][number]): number =>
    Math.min(...rings[0].map((point) => Math.hypot(point[0] - lon, point[1] - lat)));
  return walls.reduce((nearest, wall) => (gap(wall) < gap(nearest) ? wall : nearest)).depth_m;
}

/** A pit's floor, and its walls from the rim of the bowl down to it. */
function hollowOf(rings: Position[][], scene: Scene, exaggeration: number): Hollow {
  const origin = rings[0][0] as LonLat;
  const rims = rings.map((ring) => reliefOf(scene.surface).drape(ring, exaggeration));
  const floor = rims.flat().reduce((lowest, [, , rim]) => Math.min(lowest, rim - 1), -depthOf(rings, scene));
  const [positions, colors]: number[][] = [[], []];
  for (const rim of rims) {
    rim.slice(1).forEach((to, i) => {
      const from = rim[i];
      const shade = 0.8 + 0.2 * Math.cos(Math.atan2(to[1] - from[1], to[0] - from[0]) - 2.4);
      for (const [[lon, lat], z] of [
        [from, from[2]],
        [to, to[2]],
        [to, floor],
        [from, from[2]],
        [to, floor],
        [from, floor],
      ] as const) {
        positions.push(lon - origin[0], lat - origin[1], z);
        colors.push(...[0, 1, 2].map(() => shade * (z === floor ? 0.8 : 1)));
      }
    });
  }
  return {
    origin,
    rings: rings.map((ring) => ring.map(([lon, lat]) => [lon, lat, floor])),
    mesh: {
      attributes: {
        positions: { value: new Float32Array(positions), size: 3 },
        colors: { value: new Float32Array(colors), size: 3 },
      },
    },
  };
}

/** The pits in 3D, dug out to their depths. */
export function hollowLayers(pits: Areas, scene: Scene, styling: MapStyling): Layer[] {
  const { display, look } = styling;
  const dug = hollows(pits.items, [display.exaggeration], () =>
    pits.items.map(({ rings }) => hollowOf(rings, scene, display.exaggeration)),
  );
  return [
    new SolidPolygonLayer<Hollow>({
      ...common(styling, pits),
      data: dug,
      getPolygon: ({ rings }) => rings as LonLat[][],
      getFillColor: pits.colour,
    }),
    ...dug.map(
      ({ origin, mesh }, n) =>
        new SimpleMeshLayer({
          ...common(styling, { ...pits, id: `pit-walls-${n}` }),
          ...ONE_INSTANCE,
          mesh,
          coordinateOrigin: [origin[0], origin[1], 0],
          getColor: look.theme === 'dark' ? [78, 90, 108] : [150, 161, 178],
          material: UNLIT,
        }),
    ),
  ];
}
