import type { Geometry } from 'geojson';
import { LocalPlane } from '../../geo/plane.js';
import { closed, distance, type Point } from '../../geo/shapes.js';
import type { Kind, LonLat, Properties, Site } from '../../site/types.js';
import { SOURCE_KINDS } from '../../sources/kinds.js';
import { nextPointNumber } from '../../study/monitoring/edits.js';

const CIRCLE_SIDES = 48;

export type Shape = 'polygon' | 'rectangle' | 'circle' | 'line' | 'segment' | 'point';

export interface Tool {
  label: string;
  shape: Shape;
  /** What it adds to the site. The section, the ruler and the box add nothing. */
  kind?: Kind;
  properties?: Properties;
  /** The default is the kind and a count. */
  nameIn?: (site: Site) => string;
}

/** The order of a kind's tools. */
const SIMPLEST_FIRST: Shape[] = ['rectangle', 'polygon', 'circle', 'line', 'point'];

export const SECTION_TOOL: Tool = { label: 'Draw a section', shape: 'segment' };
export const MEASURE_TOOL: Tool = { label: 'Measure a distance', shape: 'line' };
export const POINT_TOOL: Tool = {
  label: 'Add a monitoring point',
  shape: 'point',
  kind: 'monitor',
  nameIn: (site) => `M${nextPointNumber(site)}`,
};
export const BOX_TOOL: Tool = { label: 'Select with a box', shape: 'rectangle' };

export const TOOLS: readonly Tool[] = [
  { label: 'Draw a building', shape: 'polygon', kind: 'building' },
  { label: 'Draw a pipe', shape: 'line', kind: 'pipe' },
  ...SOURCE_KINDS.flatMap(({ kind, tools, drawn }) =>
    tools
      .toSorted((a, b) => SIMPLEST_FIRST.indexOf(a.shape) - SIMPLEST_FIRST.indexOf(b.shape))
      .map(({ label, shape }) => ({ label, shape, kind, properties: drawn })),
  ),
];

export function toolFor(kind: Kind, shape: Shape): Tool | null {
  return TOOLS.find((tool) => tool.kind === kind && tool.shape === shape) ?? null;
}

/** Nine decimals of a degree are a tenth of a millimetre. */
export const tidy = ([lon, lat]: number[]): LonLat => [Number(lon.toFixed(9)), Number(lat.toFixed(9))];

/** Unit vectors to the right and to the top of a screen turned to `bearing`. */
export function screenAxes(bearing: number): [Point, Point] {
  const [sin, cos] = [Math.sin((bearing * Math.PI) / 180), Math.cos((bearing * Math.PI) / 180)];
  return [
    [cos, -sin],
    [sin, cos],
  ];
}

/** The vertices that a shape's clicks stand for. A rectangle lies square to the screen. */
export function verticesOf(shape: Shape, clicks: LonLat[], bearing: number): LonLat[] {
  if (clicks.length < 2 || (shape !== 'rectangle' && shape !== 'circle')) return clicks;
  const plane = new LocalPlane(clicks[0]);
  const far = plane.project(clicks[1]);
  if (shape === 'circle') {
    const radius = distance([0, 0], far);
    return Array.from({ length: CIRCLE_SIDES }, (_, i) => {
      const angle = (2 * Math.PI * i) / CIRCLE_SIDES;
      return plane.unproject([radius * Math.cos(angle), radius * Math.sin(angle)]);
    });
  }
  const [right, up] = screenAxes(bearing).map(([x, y]): Point => {
    const length = far[0] * x + far[1] * y;
    return [x * length, y * length];
  });
  const anticlockwise = right[0] * up[1] - right[1] * up[0] > 0;
  return [[0, 0], anticlockwise ? right : up, far, anticlockwise ? up : right].map(plane.unproject);
}

export function isOpen(shape: Shape): boolean {
  return shape === 'line' || shape === 'segment';
}

export function geometryOf(shape: Shape, vertices: LonLat[]): Geometry {
  const points = vertices.map(tidy);
  if (shape === 'point') return { type: 'Point', coordinates: points[0] };
  return isOpen(shape)
    ? { type: 'LineString', coordinates: points }
    : { type: 'Polygon', coordinates: [closed(points)] };
}
