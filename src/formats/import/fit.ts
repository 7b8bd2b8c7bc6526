import type { Geometry, Position } from 'geojson';
import type { GeometryName } from '../../field/source.js';
import { linesOf, polygonsOf, positionsOf } from '../../geo/shapes.js';
import type { Kind, SiteFeature } from '../../site/types.js';
import { samePlace } from '../read/curves.js';
import { joinLines, lineOrMulti, polygonOrMulti, type Chain } from '../read/rings.js';
import { shapeOf } from './shape.js';
import { IMPORT_KINDS } from './fields.js';

const shapesOf = (kind: Kind): readonly GeometryName[] =>
  IMPORT_KINDS.find((each) => each.kind === kind)?.geometries ?? [];

/** Undefined for a kind that may have one of several. */
function onlyShapeOf(kind: Kind): GeometryName | undefined {
  const shapes = shapesOf(kind);
  return shapes.length === 1 ? shapes[0] : undefined;
}

export function shapeNeeded(kind: Kind): string {
  if (kind === 'context') return 'a geometry';
  const words = onlyShapeOf(kind)
    ? { polygon: 'a closed outline', line: 'a line', point: 'a single point' }
    : { polygon: 'an outline', line: 'a line', point: 'a point' };
  return shapesOf(kind)
    .map((shape) => words[shape])
    .join(' or ');
}

/** In a drawing's own units: a millimetre, if it is in metres. */
const JOIN_TOLERANCE = 1e-3;

const isRing = (line: Position[]): boolean => line.length >= 4 && samePlace(line[0], line[line.length - 1]);

/** A geometry as the shape that its kind needs, or null when it has no such part. */
export function fitted(geometry: Geometry, kind: Kind): Geometry | null {
  const { type } = geometry;
  if (kind === 'context') return geometry;
  const shape = onlyShapeOf(kind);
  if (!shape) return shapesOf(kind).some((each) => each === shapeOf(geometry)) ? geometry : null;
  if (shape === 'point') {
    const positions = positionsOf(geometry);
    return positions.length === 1 ? { type: 'Point', coordinates: positions[0] } : null;
  }
  if (shape === 'line') {
    if (type === 'LineString' || type === 'MultiLineString') return geometry;
    return lineOrMulti(linesOf(geometry));
  }
  if (type === 'Polygon' || type === 'MultiPolygon') return geometry;
  const polygons = polygonsOf(geometry);
  return polygonOrMulti(
    polygons.length > 0
      ? polygons
      : linesOf(geometry)
          .filter(isRing)
          .map((ring) => [ring]),
  );
}

/** Each chain of loose lines and arcs takes the place of its first piece, if `shaped` gives it a shape. */
function withChains(
  features: readonly SiteFeature[],
  shaped: (chain: Chain) => Geometry | undefined,
): (SiteFeature | null)[] {
  const result: (SiteFeature | null)[] = [...features];
  const loose = features.flatMap(({ geometry }, index) =>
    geometry?.type === 'LineString' ? [{ index, line: geometry.coordinates }] : [],
  );
  for (const chain of joinLines(
    loose.map(({ line }) => line),
    JOIN_TOLERANCE,
  )) {
    const geometry = shaped(chain);
    if (!geometry) continue;
    const { index } = loose[chain.pieces[0]];
    for (const piece of chain.pieces) result[loose[piece].index] = null;
    result[index] = { ...features[index], geometry };
  }
  return result;
}

/**
 * A drawing's entities as features of a kind, in the same places in the list, with null for those left out.
 * Loose lines and arcs that meet become one outline or one tunnel, and a hatch counts only where no outline was drawn.
 */
export function fromDrawing(features: readonly SiteFeature[], kind: Kind): (SiteFeature | null)[] {
  const shape = onlyShapeOf(kind);
  if (shape === 'line') {
    // A closed polyline is a ring main, but a circle or a symbol is a manhole.
    const lines = features.map((feature) => {
      const { geometry, properties } = feature;
      if (geometry?.type !== 'Polygon' || !/POLYLINE/.test(String(properties.entity)) || properties.block)
        return feature;
      return { ...feature, geometry: lineOrMulti(geometry.coordinates) };
    });
    // A tunnel's depths run from one end to the other, and would start again in each piece.
    return kind === 'tunnel'
      ? withChains(lines, ({ path }) => ({ type: 'LineString', coordinates: path }))
      : lines;
  }
  if (shape !== 'polygon') return [...features];

  const result = withChains(features, ({ path, closed }) =>
    closed ? { type: 'Polygon', coordinates: [path] } : undefined,
  );
  const isFill = (feature: SiteFeature | null): boolean =>
    /HATCH|SOLID/.test(String(feature?.properties.entity));
  const outlined = result.some((feature) => feature?.geometry?.type === 'Polygon' && !isFill(feature));
  return outlined ? result.map((feature) => (isFill(feature) ? null : feature)) : result;
}
