import type { Color, Layer } from '@deck.gl/core';
import { FillStyleExtension } from '@deck.gl/extensions';
import { PathLayer, SolidPolygonLayer } from '@deck.gl/layers';
import type { Position } from 'geojson';
import { polygonsOf } from '../../geo/shapes.js';
import { buildingHeight } from '../../risk/buildings/attributes.js';
import { bandOf, UTILISATION_BREAKS } from '../../risk/categories.js';
import type { SiteFeature } from '../../site/types.js';
import { DASHED, depthOf, HOVER_M, LINES } from './ground.js';
import { memoByOwner } from '../../site/memo.js';
import { reliefOf } from './relief.js';
import type { Scene, SceneBuilding, SceneStretch } from './scene.js';
import { common, matte, ON_TOP, paint, type Styling } from './styling.js';

/** The more a pipe is strained, the bolder its line. */
const PIPE_WIDTHS_PX = [1, 1.1, 3.2, 4.5];
const SOLID = matte(0.74, 0.3);

/** One polygon of a building. */
export interface Block {
  feature: SiteFeature;
  rings: Position[][];
  /** How far its base is sunk into the bowl. */
  sunk_m?: number;
}

type ResultBlock = Block & SceneBuilding;

const blocks = memoByOwner<ResultBlock[]>();
const outlines = memoByOwner<Position[][]>();
const pipeLines = memoByOwner<(SceneStretch & { path: Position[] })[]>();

/** Buildings as footprints with outlines, or standing up in 3D. */
export function blockLayers<Item extends Block>(
  data: Item[],
  styling: Pick<Styling, 'id' | 'display' | 'look' | 'faded'>,
  part: string,
  fill: { colour: Color | ((item: Item) => Color); causes?: unknown; outline: Color },
): Layer[] {
  const { extruded } = styling.display;
  const shared = common(styling, 'buildings', part);
  const solid = new SolidPolygonLayer<Item>({
    ...shared,
    // Seen through, a solid's far faces would show.
    opacity: extruded && !styling.faded ? (styling.display.opacity.buildings ?? 1) ** 2.2 : shared.opacity,
    data,
    getPolygon: ({ rings }) => rings as [number, number][][],
    getFillColor: fill.colour,
    getElevation: ({ feature, sunk_m = 0 }) => buildingHeight(feature.properties) + sunk_m,
    extruded,
    material: SOLID,
    pickable: extruded,
    parameters: extruded ? {} : ON_TOP,
    updateTriggers: { getFillColor: fill.causes },
  });
  if (extruded) return [solid];
  const rings = outlines(data, [], () => data.flatMap((item) => item.rings));
  return [
    solid,
    new PathLayer({
      ...shared,
      ...LINES,
      id: `${shared.id}-outlines`,
      data: rings,
      getWidth: 0.8,
      getColor: fill.outline,
      parameters: ON_TOP,
    }),
  ];
}

let hatch: HTMLCanvasElement | undefined;

/** None outside a browser, where layers are only read. */
function hatchImage(): HTMLCanvasElement | undefined {
  if (hatch || typeof document === 'undefined') return hatch;
  hatch = Object.assign(document.createElement('canvas'), { width: 32, height: 32 });
  const pen = hatch.getContext('2d') as CanvasRenderingContext2D;
  pen.lineWidth = 6;
  pen.stroke(new Path2D('M-16 16L16-16M-8 40L40-8M16 48L48 16'));
  return hatch;
}

export function buildingLayers({ buildings }: Scene, styling: Styling): Layer[] {
  const { display, look, metresPerPixel } = styling;
  const data = blocks(buildings, [display.exaggeration, display.extruded], () =>
    buildings
      .filter(({ result }) => !(display.extruded && result.status === 'inside-pit'))
      // A part lies under the whole building, which carries the result.
      .sort((a, b) => Number(b.result.status === 'part') - Number(a.result.status === 'part'))
      .flatMap((building) => {
        const sunk_m = ((building.result.max_settlement_mm ?? 0) * display.exaggeration) / 1000;
        return polygonsOf(building.feature.geometry).map((rings) => ({
          ...building,
          sunk_m,
          rings: rings.map((ring) => ring.map(([lon, lat]) => [lon, lat, -sunk_m])),
        }));
      }),
  );
  const layers = blockLayers(data, styling, 'buildings', {
    colour: (block) => styling.buildings.of(block).rgb,
    causes: [styling.buildings],
    outline: paint(look, 'pit', 170),
  });
  if (display.extruded) return layers;
  const hatched = new SolidPolygonLayer({
    ...common(styling, 'buildings', 'not-assessed'),
    data: data.filter((block) => block.result.status !== 'part' && styling.buildings.of(block).hatched),
    getPolygon: ({ rings }: Block) => rings as [number, number][][],
    getFillColor: paint(look, 'surface', 170),
    extensions: [new FillStyleExtension({ pattern: true })],
    fillPatternAtlas: hatchImage(),
    fillPatternMapping: { hatch: { x: 0, y: 0, width: 32, height: 32 } },
    getFillPattern: () => 'hatch',
    getFillPatternScale: metresPerPixel * 0.35,
    parameters: ON_TOP,
  });
  return layers.toSpliced(1, 0, hatched);
}

export function pipeLayers({ stretches, surface }: Scene, styling: Styling): Layer[] {
  const { display, look, pipes } = styling;
  const relief = reliefOf(surface);
  const data = pipeLines(stretches, [display.exaggeration], () =>
    stretches
      .map((stretch) => ({ ...stretch, path: relief.drape(stretch.line, display.exaggeration, 2 * HOVER_M) }))
      .sort((a, b) => (a.utilisation ?? 0) - (b.utilisation ?? 0)),
  );
  type Datum = (typeof data)[number];
  const widthOf = ({ utilisation }: Datum): number =>
    PIPE_WIDTHS_PX[bandOf(utilisation ?? UTILISATION_BREAKS[0], UTILISATION_BREAKS)];
  const shared = {
    ...LINES,
    data,
    getPath: ({ path }: Datum) => path as [number, number][],
    parameters: depthOf(styling),
  };
  return [
    new PathLayer<Datum>({
      ...common(styling, 'pipes', 'pipe-casings'),
      ...shared,
      getWidth: (stretch) => (widthOf(stretch) > PIPE_WIDTHS_PX[1] ? widthOf(stretch) + 1.8 : 0),
      getColor: paint(look, 'surface', 235),
    }),
    new PathLayer({
      ...common(styling, 'pipes'),
      ...shared,
      getWidth: widthOf,
      getColor: (stretch: Datum) => pipes.of(stretch).rgb,
      extensions: DASHED,
      getDashArray: ({ utilisation }: Datum) => (utilisation === null ? [4, 3] : [0, 0]),
      updateTriggers: { getColor: [pipes] },
    }),
  ];
}
