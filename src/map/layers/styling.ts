import { COORDINATE_SYSTEM, type Color } from '@deck.gl/core';
import { buildingScale } from '../../presentation/scales/buildings.js';
import {
  horizontalScale,
  settlementScale,
  slopeScale,
  type GroundScale,
} from '../../presentation/scales/ground.js';
import { PALETTES, type Palette } from '../../presentation/scales/palette.js';
import { pipeScale } from '../../presentation/scales/pipes.js';
import { swatch, type Legend, type Look, type Swatch } from '../../presentation/scales/scale.js';
import { isShown, opacityOf, type Display, type MapLayer } from './display.js';
import type { Scene, SceneBuilding, SceneStretch } from './scene.js';
import { withCause } from '../../presentation/causes.js';

export const FONT = '"Inter Variable", Inter, system-ui, sans-serif';

/** For what is painted on the ground, in the order of the layers. */
export const ON_TOP = { depthCompare: 'always', depthWriteEnabled: false } as const;

/** For a mesh that is drawn once, in degrees from its `coordinateOrigin`. */
export const ONE_INSTANCE = {
  data: [0],
  _instanced: false,
  getPosition: [0, 0, 0] as [number, number, number],
  coordinateSystem: COORDINATE_SYSTEM.LNGLAT_OFFSETS,
  parameters: { cullMode: 'none' as const },
};

export function matte(
  ambient: number,
  diffuse: number,
): { ambient: number; diffuse: number; specularColor: [number, number, number] } {
  return { ambient, diffuse, specularColor: [0, 0, 0] };
}

/** Keeps a mesh's colours exactly those of the legend. */
export const UNLIT = matte(1, 0);

/** A legend, and the colour that it gives each thing. */
export interface Colouring<Thing> {
  legend: Legend;
  of: (thing: Thing) => Swatch;
}

/** Everything about how a scene looks. */
export interface Styling {
  /** Starts each layer's id. */
  id: string;
  display: Display;
  look: Look;
  ground: GroundScale;
  buildings: Colouring<SceneBuilding>;
  pipes: Colouring<SceneStretch>;
  /** Spaces the labels and arrows. */
  metresPerPixel: number;
  bearing: number;
  /** Pales results that are out of date. */
  faded?: boolean;
}

export function colouringsOf(
  shown: Pick<Scene, 'surface' | 'cause'> | undefined,
  display: Display,
  look: Look,
): Pick<Styling, 'ground' | 'buildings' | 'pipes'> {
  const surface = shown?.surface;
  const [buildings, pipes] = [buildingScale(display.measure, look), pipeScale(look)];
  const grounds = {
    settlement: () => settlementScale(surface ?? { min_mm: 0, max_mm: 0 }, look),
    horizontal: () => horizontalScale(surface?.max_horizontal_mm ?? 0, look),
    slope: () => slopeScale(look),
  };
  return {
    ground: withCause(grounds[display.surface](), shown),
    buildings: { legend: buildings, of: ({ result }) => buildings.of(result) },
    pipes: { legend: pipes, of: ({ utilisation }) => pipes.of(utilisation) },
  };
}

type PlainColour = { [Name in keyof Palette]: Palette[Name] extends string ? Name : never }[keyof Palette];

export function paint({ theme }: Look, name: PlainColour, alpha = 255): Color {
  return [...swatch('', PALETTES[theme][name]).rgb, alpha];
}

/** The id, visibility and opacity of one part of a layer. */
export function common(
  { id, display, faded }: Pick<Styling, 'id' | 'display' | 'faded'>,
  layer: MapLayer,
  part: string = layer,
): { id: string; visible: boolean; opacity: number } {
  // deck.gl takes opacity through a gamma curve, which would make the slider uneven.
  return {
    id: `${id}-${part}`,
    visible: isShown(display, layer),
    opacity: (opacityOf(display, layer) * (faded ? 0.35 : 1)) ** 2.2,
  };
}
