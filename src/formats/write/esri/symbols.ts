import type { ShapeKind } from '../shapes.js';
import { channelsOf, outlineOf, type MarkClass } from '../styles.js';

// Symbols in Esri's Cartographic Information Model, version 3: https://github.com/Esri/cim-spec

export type Cim = { type: string } & Record<string, unknown>;

const POINTS_PER_MM = 72 / 25.4;
const POINTS_PER_PIXEL = 0.75;
const WHITE = '#ffffff';

const CIRCLE = Array.from({ length: 24 }, (_, i) =>
  [Math.sin, Math.cos].map((of) => Number(of((i * Math.PI) / 12).toFixed(4))),
);
/** Clockwise, as Esri's outer rings run, in a frame from −1 to 1. */
const OUTLINES: Record<MarkClass['shape'], number[][]> = {
  circle: CIRCLE,
  diamond: [
    [0, 1],
    [1, 0],
    [0, -1],
    [-1, 0],
  ],
  triangle: [
    [0, 1],
    [1, -0.76],
    [-1, -0.76],
  ],
};

/** Its alpha runs to 100. */
export function colourOf(colour: string): Cim {
  const [red, green, blue, alpha] = channelsOf(colour);
  return { type: 'CIMRGBColor', values: [red, green, blue, Math.round((100 * alpha) / 255)] };
}

function stroke(colour: string, width_mm: number): Cim {
  const width = Number((width_mm * POINTS_PER_MM).toFixed(2));
  return {
    type: 'CIMSolidStroke',
    enable: true,
    capStyle: 'Round',
    joinStyle: 'Round',
    width,
    color: colourOf(colour),
  };
}

function area(colour: string, outline?: string): Cim {
  const fill = { type: 'CIMSolidFill', enable: true, color: colourOf(colour) };
  return { type: 'CIMPolygonSymbol', symbolLayers: outline ? [stroke(outline, 0.2), fill] : [fill] };
}

function marker(shape: MarkClass['shape'], size: number, colour: string, outline: string): Cim {
  const ring = OUTLINES[shape];
  const graphic = {
    type: 'CIMMarkerGraphic',
    geometry: { rings: [[...ring, ring[0]]] },
    symbol: area(colour, outline),
  };
  const frame = { xmin: -1, ymin: -1, xmax: 1, ymax: 1 };
  const layer = {
    type: 'CIMVectorMarker',
    enable: true,
    size,
    frame,
    markerGraphics: [graphic],
    respectFrame: true,
  };
  return { type: 'CIMPointSymbol', symbolLayers: [layer] };
}

const reference = (symbol: Cim): Cim => ({ type: 'CIMSymbolReference', symbol });

export function symbolOf(kind: ShapeKind, colour: string, width_mm: number): Cim {
  if (kind === 'line') return reference({ type: 'CIMLineSymbol', symbolLayers: [stroke(colour, width_mm)] });
  return reference(
    kind === 'polygon' ? area(colour, outlineOf(colour)) : marker('circle', 7, colour, outlineOf(colour)),
  );
}

export const markSymbol = ({ shape, size, colour }: MarkClass): Cim =>
  reference(marker(shape, size * POINTS_PER_PIXEL, colour, WHITE));

/** On a plate of its own, or else with a white halo. */
export function textSymbol(ink: string, plate?: string): Cim {
  const margin = { type: 'CIMTextMargin', left: 1.5, right: 1.5, top: 0.5, bottom: 0.5 };
  const backing = plate
    ? {
        callout: {
          type: 'CIMBalloonCallout',
          balloonStyle: 'RoundedRectangle',
          backgroundSymbol: area(plate, WHITE),
          margin,
          leaderTolerance: 15,
        },
      }
    : { haloSize: 1, haloSymbol: area(WHITE) };
  return reference({
    type: 'CIMTextSymbol',
    fontFamilyName: 'Arial',
    fontStyleName: plate ? 'Bold' : 'Regular',
    height: 8,
    symbol: area(ink),
    ...backing,
  });
}
