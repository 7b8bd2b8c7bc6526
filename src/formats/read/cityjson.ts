import type { Position } from 'geojson';
import { inputError } from '../../site/errors.js';
import { quote } from '../../site/inputs.js';
import { parseNumber } from '../../site/numbers.js';
import type { Properties } from '../../site/types.js';
import { footprintOf } from './footprint.js';
import { LayerBuilder, stemOf } from './layer.js';
import { checkCount } from './limits.js';
import type { Contents } from './types.js';

type Nested<Item> = Item | Nested<Item>[];

interface CityGeometry {
  type: string;
  lod?: string | number;
  boundaries: Nested<number>;
  semantics?: { surfaces: { type: string }[]; values: Nested<number | null> };
}

interface CityObject {
  type: string;
  attributes?: Properties;
  geometry?: CityGeometry[];
  children?: string[];
}

/** A whole model, or one line of a CityJSON sequence. Only the first line has the last two. */
export interface CityModel {
  CityObjects?: Record<string, CityObject>;
  vertices?: Position[];
  transform?: { scale: Position; translate: Position };
  metadata?: { referenceSystem?: string };
}

interface Face {
  rings: Position[][];
  isGround: boolean;
}

/** How many lists lie around each face. */
const DEPTHS: Record<string, number> = {
  MultiSurface: 1,
  CompositeSurface: 1,
  Solid: 2,
  MultiSolid: 3,
  CompositeSolid: 3,
};

function numberOf(value: unknown): number {
  const number = typeof value === 'string' ? parseNumber(value, '.') : value;
  if (typeof number === 'number' && Number.isFinite(number)) return number;
  throw inputError('bad-geometry', `It holds ${quote(value)} where a coordinate belongs.`);
}

function facesOf({ type, boundaries, semantics }: CityGeometry, place: (index: number) => Position): Face[] {
  const walk = (list: Nested<number>, meaning: Nested<number | null>, depth: number): Face[] =>
    depth > 0
      ? (list as Nested<number>[]).flatMap((part, i) =>
          walk(part, Array.isArray(meaning) ? meaning[i] : null, depth - 1),
        )
      : [
          {
            rings: (list as number[][]).map((ring) => ring.map(place)),
            isGround: typeof meaning === 'number' && semantics?.surfaces[meaning]?.type === 'GroundSurface',
          },
        ];
  return walk(boundaries, semantics?.values ?? null, DEPTHS[type]);
}

/** The faces that an object stands on, and those that give its height, from its finest level of detail. */
function shapeOf(object: CityObject, place: (index: number) => Position): { base: Face[]; body: Face[] } {
  const levels = (object.geometry ?? [])
    .filter(({ type }) => Object.hasOwn(DEPTHS, type))
    .toSorted((a, b) => Number(b.lod ?? 0) - Number(a.lod ?? 0));
  if (levels.length === 0) return { base: [], body: [] };
  const faces = facesOf(levels[0], place);
  const ground = faces.filter(({ isGround }) => isGround);
  const isFlat = Number(levels[0].lod) < 1;
  // Without a marked ground, the coarsest level has the fewest eaves.
  const base = ground.length > 0 ? ground : facesOf(levels[levels.length - 1], place);
  return { base, body: isFlat ? [] : faces };
}

function heightOf(faces: Face[]): number {
  let [low, high] = [Infinity, -Infinity];
  for (const [, , z] of faces.flatMap(({ rings }) => rings[0] ?? []))
    [low, high] = [Math.min(low, z), Math.max(high, z)];
  return high - low;
}

/** Each building with its parts as one footprint. */
export async function readCityJson(name: string, models: CityModel[]): Promise<Contents> {
  const [{ transform: { scale = [1, 1, 1], translate = [0, 0, 0] } = {}, metadata }] = models;
  const builder = new LayerBuilder(stemOf(name));
  const heights: number[] = [];
  for (const { CityObjects: objects = {}, vertices = [] } of models) {
    checkCount('vertices', vertices.length);
    const place = (index: number): Position =>
      vertices[index].map(
        (value, axis) => numberOf(value) * numberOf(scale[axis]) + numberOf(translate[axis]),
      );
    for (const [id, building] of Object.entries(objects)) {
      if (building?.type !== 'Building') continue;
      const parts = new Set([building]);
      for (const { children = [] } of parts)
        for (const child of children) if (objects[child]?.type === 'BuildingPart') parts.add(objects[child]);
      const index = builder.features.length;
      // What only the parts say, such as the storeys, holds for the building when it has one part.
      const inherited = parts.size === 2 ? [...parts][1].attributes : undefined;
      builder.add(
        { ...inherited, ...building.attributes },
        () => {
          const shapes = [...parts].map((part) => shapeOf(part, place));
          heights[index] = heightOf(shapes.flatMap(({ body }) => body));
          return footprintOf(shapes.flatMap(({ base }) => base.map(({ rings }) => rings)));
        },
        id,
      );
    }
  }
  if (builder.features.length === 0) throw inputError('no-layers', 'The CityJSON has no buildings.');

  const layer = await builder.finish(metadata?.referenceSystem);
  const metres = layer.crs && !layer.crs.geographic ? layer.crs.metresPerUnit : 1;
  const measured = layer.features.filter(({ properties }, i) => {
    if (!(heights[i] > 0) || properties.height_m != null) return false;
    properties.height_m = Math.round(100 * heights[i] * metres) / 100;
    return true;
  });
  if (measured.length > 0)
    layer.notes.push(
      `height_m is from each model’s lowest point to its highest${layer.crs ? '' : ', taken to be in metres'}.`,
    );
  return { format: 'CityJSON', layers: [layer] };
}
