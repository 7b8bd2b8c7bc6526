import type { Geometry, Position } from 'geojson';
import { mapPositions } from '../../../geo/shapes.js';
import { inputError } from '../../../site/errors.js';
import { bulgedArc, ellipseArc, extend, spline, sweepBetween, TURN } from '../curves.js';
import { nestRings } from '../rings.js';
import type { DxfRecord } from './records.js';
import { cross, normalOf, planeOf } from './transform.js';

const RADIAN = Math.PI / 180;
const MAX_DEGREE = 11;
const [CLOSED, POLYLINE_3D, MESH, SPLINE_FRAME] = [1, 8, 16 | 64, 16];

/** A path that ends where it began is an outline, whether or not it is flagged as closed. */
function shapeOf(path: Position[]): Geometry {
  const [first, last] = [path[0], path[path.length - 1]];
  if (path.length < 4 || Math.hypot(first[0] - last[0], first[1] - last[1]) > 1e-7) {
    return { type: 'LineString', coordinates: path };
  }
  return { type: 'Polygon', coordinates: [path.with(-1, first)] };
}

function inPlane(
  entity: DxfRecord,
  geometry: Geometry | null,
  elevation = entity.number(30),
): Geometry | null {
  return geometry && mapPositions(geometry, planeOf(entity, elevation));
}

function bulgedPath(vertices: DxfRecord[], closed: boolean): Position[] {
  const points = vertices.map((vertex) => vertex.point(10).slice(0, 2));
  const path = points.slice(0, 1);
  for (let i = 0; i < points.length - (closed ? 0 : 1); i++) {
    extend(path, bulgedArc(points[i], points[(i + 1) % points.length], vertices[i].number(42)).slice(1));
  }
  return path;
}

function circleArc(entity: DxfRecord, start: number, sweep: number): Position[] {
  const radius = entity.number(40);
  return ellipseArc(entity.point(10), [radius, 0], [0, radius], start, sweep);
}

function anglesOf(entity: DxfRecord, startCode: number, scale: number): [start: number, sweep: number] {
  const [start, end] = [startCode, startCode + 1].map((code) => entity.number(code) * scale);
  return [start, sweepBetween(start, end)];
}

/** With no control points, the fit points are all that there is to follow. */
function splinePath(entity: DxfRecord, degreeCode: number, weightCode: number): Position[] {
  const [controls, knots, degree] = [
    entity.points(10),
    entity.texts(40).map(Number),
    entity.number(degreeCode),
  ];
  if (controls.length === 0) return entity.points(11);
  if (degree < 1 || degree > MAX_DEGREE || knots.length !== controls.length + degree + 1) {
    throw inputError('bad-geometry', 'Its spline has the wrong number of knots.');
  }
  return spline(controls, knots, degree, entity.texts(weightCode).map(Number));
}

function hatchEdge(edge: DxfRecord): Position[] {
  const kind = edge.number(72);
  if (kind === 1) return [edge.point(10), edge.point(11)].map(([x, y]) => [x, y]);
  if (kind === 4) return splinePath(edge, 94, 42);
  // A clockwise edge gives its angles clockwise too.
  const side = edge.number(73, 1) ? 1 : -1;
  const [x, y] = kind === 2 ? [edge.number(40), 0] : edge.point(11);
  const ratio = kind === 2 ? 1 : edge.number(40);
  const [start, end] = [50, 51]
    .map((code) => edge.number(code) * RADIAN)
    .map((angle) => Math.atan2(Math.sin(angle) / ratio, Math.cos(angle)));
  return ellipseArc(
    edge.point(10),
    [x, y],
    [-y * ratio * side, x * ratio * side],
    start,
    sweepBetween(start, end),
  );
}

function hatch(entity: DxfRecord): Geometry | null {
  // The boundaries end at code 75. The pattern and seed points that follow use the same codes.
  const loops = entity.split(92).map((loop) => {
    const end = loop.codes.indexOf(75);
    if (end >= 0) loop.codes.length = loop.values.length = end;
    return loop.number(92) & 2
      ? bulgedPath(loop.split(10), true)
      : loop.split(72).map(hatchEdge).reduce(extend, []);
  });
  return inPlane(entity, nestRings(loops));
}

function polyline(entity: DxfRecord): Geometry | null {
  const flags = entity.number(70);
  if (flags & MESH) return null;
  const vertices = entity.children.filter((vertex) => !(vertex.number(70) & SPLINE_FRAME));
  const shape = shapeOf(bulgedPath(vertices, Boolean(flags & CLOSED)));
  return flags & POLYLINE_3D ? shape : inPlane(entity, shape);
}

function ellipse(entity: DxfRecord): Geometry {
  const major = entity.point(11);
  const minor = cross(normalOf(entity), major).map((value) => value * entity.number(40));
  return shapeOf(ellipseArc(entity.point(10), major, minor, ...anglesOf(entity, 41, 1)));
}

function face(entity: DxfRecord, codes: number[]): Geometry {
  const corners = codes.filter((code) => entity.text(code) !== undefined).map((code) => entity.point(code));
  return shapeOf([...corners, corners[0]]);
}

const point = (entity: DxfRecord): Geometry => ({ type: 'Point', coordinates: entity.point(10) });

/** Each entity's geometry, in the coordinates of the block or drawing that holds it. Null for one with no plan shape. */
export const ENTITIES = new Map<string, (entity: DxfRecord) => Geometry | null>([
  ['LINE', (entity) => shapeOf([entity.point(10), entity.point(11)])],
  [
    'LWPOLYLINE',
    (entity) =>
      inPlane(
        entity,
        shapeOf(bulgedPath(entity.split(10), Boolean(entity.number(70) & CLOSED))),
        entity.number(38),
      ),
  ],
  ['POLYLINE', polyline],
  ['ARC', (entity) => inPlane(entity, shapeOf(circleArc(entity, ...anglesOf(entity, 50, RADIAN))))],
  ['CIRCLE', (entity) => inPlane(entity, shapeOf(circleArc(entity, 0, TURN)))],
  ['ELLIPSE', ellipse],
  ['SPLINE', (entity) => shapeOf(splinePath(entity, 71, 41))],
  ['HATCH', hatch],
  ['SOLID', (entity) => inPlane(entity, face(entity, [10, 11, 13, 12]))],
  ['3DFACE', (entity) => face(entity, [10, 11, 12, 13])],
  ['POINT', point],
  ['MTEXT', point],
  ['TEXT', (entity) => inPlane(entity, point(entity))],
  ['INSERT', (entity) => inPlane(entity, point(entity))],
]);
