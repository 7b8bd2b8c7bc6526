import { COORDINATE_SYSTEM } from '@deck.gl/core';
import { isShown, opacityOf } from '../../presentation/drawing/display.js';
import type { Entry } from '../../presentation/drawing/shapes.js';
import type { Styling } from '../../presentation/drawing/styling.js';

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

export interface MapStyling extends Styling {
  /** Starts each layer's id. */
  id: string;
  /** Pales results that are out of date. */
  faded?: boolean;
}

/** The id, visibility and opacity of an entry of the drawing. */
export function common(
  { id, display, faded }: MapStyling,
  { id: part, layer, isInput }: Entry,
): { id: string; visible: boolean; opacity: number } {
  const opacity = layer ? opacityOf(display, layer) * (faded && !isInput ? 0.35 : 1) : 1;
  // deck.gl takes opacity through a gamma curve, which would make the slider uneven.
  return { id: `${id}-${part}`, visible: !layer || isShown(display, layer), opacity: opacity ** 2.2 };
}
