import type { Color, Layer } from '@deck.gl/core';
import { PathLayer, ScatterplotLayer, SolidPolygonLayer } from '@deck.gl/layers';
import type { Geometry, Position } from 'geojson';
import { linesOf, polygonsOf } from '../../geo/shapes.js';
import type { Look, Rgb } from '../../presentation/scales/scale.js';
import type { LonLat } from '../../site/types.js';
import { DASHED, LINES } from './ground.js';
import { ON_TOP, paint } from './styling.js';

export interface Shared {
  id: string;
  visible?: boolean;
  opacity?: number;
}

export function outlinesOf(geometry: Geometry | null): Position[][] {
  return [...polygonsOf(geometry).flat(), ...linesOf(geometry)];
}

/** Lines with a casing, so that they read over any colour. */
export function strokeLayers(
  shared: Shared,
  data: Position[][],
  look: Look,
  stroke: { colour: Color; width: number; dashed?: boolean },
): Layer[] {
  const base = { ...shared, ...LINES, data, capRounded: !stroke.dashed, parameters: ON_TOP };
  return data.length === 0
    ? []
    : [
        new PathLayer({
          ...base,
          id: `${shared.id}-casing`,
          getWidth: stroke.width + 2.5,
          getColor: paint(look, 'surface', 230),
        }),
        new PathLayer({
          ...base,
          getWidth: stroke.width,
          getColor: stroke.colour,
          extensions: DASHED,
          getDashArray: stroke.dashed ? [5, 4] : [0, 0],
        }),
      ];
}

export function fillLayer(shared: Shared, geometries: (Geometry | null)[], colour: Color): Layer {
  const data = geometries.flatMap(polygonsOf);
  return new SolidPolygonLayer<Position[][]>({
    ...shared,
    data,
    getPolygon: (rings) => rings as LonLat[][],
    getFillColor: colour,
    parameters: ON_TOP,
  });
}

export interface Dot {
  at: Position;
  colour: Rgb;
  /** Ringed, to stand out. */
  flagged?: boolean;
  /** Drawn small, as it takes no part. */
  idle?: boolean;
}

export function dotLayer(shared: Shared, data: Dot[], look: Look): Layer {
  return new ScatterplotLayer<Dot>({
    ...shared,
    data,
    getPosition: ({ at }) => at as LonLat,
    getFillColor: ({ colour }) => colour,
    getLineColor: paint(look, 'ink'),
    getRadius: ({ flagged, idle }) => (flagged ? 7 : idle ? 3 : 5),
    getLineWidth: ({ flagged }) => (flagged ? 3 : 1),
    radiusUnits: 'pixels',
    lineWidthUnits: 'pixels',
    stroked: true,
    parameters: ON_TOP,
  });
}
