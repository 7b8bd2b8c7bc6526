import type { Layer } from '@deck.gl/core';
import { FillStyleExtension, PathStyleExtension } from '@deck.gl/extensions';
import { PathLayer, ScatterplotLayer, SolidPolygonLayer } from '@deck.gl/layers';
import type { Position } from 'geojson';
import { asLines, type Block } from '../../presentation/drawing/items.js';
import type { Scene } from '../../presentation/drawing/scene.js';
import type { Area, Areas, Dot, Dots, Line, Lines, Shape } from '../../presentation/drawing/shapes.js';
import { buildingHeight } from '../../risk/buildings/attributes.js';
import { memoByOwner, remember } from '../../site/memo.js';
import type { LonLat } from '../../site/types.js';
import { hollowLayers } from './pit.js';
import { reliefOf } from './relief.js';
import { common, matte, ON_TOP, type MapStyling } from './styling.js';
import { surfaceLayers } from './surface.js';

/** Lines float this far over the bowl, so that it does not swallow them. */
const HOVER_M = 0.25;
const DASHED = [new PathStyleExtension({ dash: true, dashMode: 'path' })];
const HATCHED = [new FillStyleExtension({ pattern: true })];
const SOLID = matte(0.74, 0.3);

const edgesOf = remember((items: Area[], _: void) => asLines(items.flatMap(({ rings }) => rings)));
const hatchedOf = memoByOwner<Area[]>();

function lineLayer(shape: Lines, scene: Scene | null, styling: MapStyling): Layer {
  const { extruded, exaggeration } = styling.display;
  const relief =
    scene && shape.lies === 'draped' && (extruded || exaggeration > 0) && reliefOf(scene.surface);
  const pathOf = ({ line, settlement_mm }: Line): Position[] => {
    if (!relief) return line;
    if (settlement_mm === undefined) return relief.drape(line, exaggeration, 2 * HOVER_M);
    return line.map(([lon, lat]) => [lon, lat, HOVER_M - (settlement_mm * exaggeration) / 1000]);
  };
  return new PathLayer<Line>({
    ...common(styling, shape),
    data: shape.items,
    getPath: (item) => pathOf(item) as LonLat[],
    getColor: shape.colour,
    getWidth: shape.width,
    widthUnits: shape.leastWidth ? 'meters' : 'pixels',
    widthMinPixels: shape.leastWidth ?? 0,
    jointRounded: true,
    capRounded: !!shape.hasRoundEnds,
    antialiasing: true,
    ...(shape.dash && { extensions: DASHED, getDashArray: shape.dash, dashUnits: 'pixels' }),
    parameters: extruded && shape.lies ? { depthWriteEnabled: false } : ON_TOP,
    updateTriggers: {
      getPath: relief ? [relief, exaggeration] : [],
      getColor: [styling.look.theme, shape.styledBy],
    },
  });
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

/** Buildings that stand up, each with its base sunk into the bowl. */
function standingProps({ display, faded }: MapStyling): object {
  const sunk_m = ({ result }: Block): number =>
    ((result?.max_settlement_mm ?? 0) * display.exaggeration) / 1000;
  return {
    // Seen through, a solid's far faces would show.
    ...(!faded && { opacity: (display.opacity.buildings ?? 1) ** 2.2 }),
    getPolygon: (block: Block) =>
      block.result
        ? block.rings.map((ring) => ring.map(([lon, lat]) => [lon, lat, -sunk_m(block)]))
        : block.rings,
    getElevation: (block: Block) => buildingHeight(block.feature.properties) + sunk_m(block),
    extruded: true,
    material: SOLID,
    pickable: true,
    parameters: {},
  };
}

function areaLayers(shape: Areas, scene: Scene | null, styling: MapStyling): Layer[] {
  const { id, items, outline, hatch: hatching, styledBy } = shape;
  const { display, look, metresPerPixel } = styling;
  if (scene && display.extruded && shape.solid === 'pit') return hollowLayers(shape, scene, styling);
  const stands = display.extruded && shape.solid === 'building';
  const sinking = stands && (items[0] as Block).result ? display.exaggeration : 0;
  const flat = { getPolygon: ({ rings }: Area) => rings as LonLat[][], parameters: ON_TOP };
  const fill = new SolidPolygonLayer<Area>({
    ...common(styling, shape),
    ...flat,
    ...(stands && standingProps(styling)),
    data: items,
    getFillColor: shape.colour,
    updateTriggers: {
      getFillColor: [look.theme, styledBy],
      getPolygon: sinking,
      getElevation: [stands, sinking],
    },
  });
  if (stands) return [fill];
  const layers: Layer[] = [fill];
  if (hatching) {
    layers.push(
      new SolidPolygonLayer({
        ...common(styling, { ...shape, id: `${id}-hatching` }),
        ...flat,
        data: hatchedOf(items, [styledBy], () => items.filter(hatching.covers)),
        getFillColor: hatching.colour,
        extensions: HATCHED,
        fillPatternAtlas: hatchImage(),
        fillPatternMapping: { hatch: { x: 0, y: 0, width: 32, height: 32 } },
        getFillPattern: () => 'hatch',
        getFillPatternScale: metresPerPixel * 0.35,
      }),
    );
  }
  if (!outline) return layers;
  const edges = { id: `${id}-outlines`, layer: shape.layer, items: edgesOf(items), colour: outline };
  return [...layers, lineLayer({ type: 'lines', ...edges, width: 0.8 }, scene, styling)];
}

function dotLayer(shape: Dots, styling: MapStyling): Layer {
  return new ScatterplotLayer<Dot>({
    ...common(styling, shape),
    data: shape.items,
    getPosition: ({ at }) => at as LonLat,
    getFillColor: ({ colour }) => colour,
    getLineColor: shape.outline,
    getRadius: ({ radius }) => radius,
    getLineWidth: ({ ring = 1 }) => ring,
    radiusUnits: 'pixels',
    lineWidthUnits: 'pixels',
    stroked: true,
    parameters: ON_TOP,
  });
}

/** A drawing's shapes as deck.gl layers. */
export function shapeLayers(shapes: Shape[], scene: Scene | null, styling: MapStyling): Layer[] {
  return shapes.flatMap((shape) => {
    if (shape.type === 'surface') return scene ? surfaceLayers(scene, styling) : [];
    // A draft has no zone. Its layer stays, so that the end of a drag need not build it again.
    if (shape.items.length === 0 && shape.layer !== 'zone') return [];
    if (shape.type === 'areas') return areaLayers(shape, scene, styling);
    return shape.type === 'lines' ? lineLayer(shape, scene, styling) : dotLayer(shape, styling);
  });
}
