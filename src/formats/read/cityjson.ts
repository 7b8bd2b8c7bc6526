import type { Position } from 'geojson';
import { covers } from '../../geo/crs/area.js';
import { resolveCrs } from '../../geo/crs/crs.js';
import { signedArea, type Ring } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import { quote } from '../../site/inputs.js';
import { listIn } from '../../site/lists.js';
import { parseNumber } from '../../site/numbers.js';
import type { Properties } from '../../site/types.js';
import { footprintOf, hasArea } from './footprint.js';
import { LayerBuilder, stemOf } from './layer.js';
import { checkCount } from './limits.js';
import type { Contents, InputLayer } from './types.js';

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

/** A whole model, or one line of a CityJSON sequence. Only a header has the last two. */
export interface CityModel {
  type?: string;
  CityObjects?: Record<string, CityObject>;
  vertices?: Position[];
  transform?: { scale: Position; translate: Position };
  metadata?: { referenceSystem?: string };
}

interface Face {
  rings: Position[][];
  /** Such as GroundSurface. */
  meaning?: string;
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
            meaning: typeof meaning === 'number' ? semantics?.surfaces[meaning]?.type : undefined,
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
  const ground = faces.filter(({ meaning }) => meaning === 'GroundSurface');
  const isFlat = Number(levels[0].lod) < 1;
  // Without a marked ground, the coarsest level has the fewest eaves.
  const base = ground.length > 0 ? ground : facesOf(levels[levels.length - 1], place);
  return { base, body: isFlat ? [] : faces };
}

const lowestOf = ({ rings: [outer = []] }: Face): number =>
  outer.reduce((low, [, , z]) => Math.min(low, z), Infinity);

/** Seen from above. Its sign tells a face that looks up from one that looks down. */
const planAreaOf = ({ rings: [outer] }: Face): number =>
  signedArea(outer.map(([x, y]) => [x - outer[0][0], y - outer[0][1]]) as Ring);

/** The level that the lower edges of half the roof reach, so that neither a porch nor a turret decides it. */
function eavesOf(body: Face[]): number {
  const faces = body.filter(({ rings }) => hasArea(rings)).toSorted((a, b) => lowestOf(b) - lowestOf(a));
  const marked = faces.filter(({ meaning }) => meaning === 'RoofSurface');
  const roofs =
    marked.length > 0
      ? marked
      : faces.filter(
          (face) =>
            planAreaOf(face) * planAreaOf(faces[0]) > 0 && lowestOf(face) > lowestOf(faces[faces.length - 1]),
        );
  let rest = roofs.reduce((sum, face) => sum + Math.abs(planAreaOf(face)), 0) / 2;
  const middle = roofs.find((face) => (rest -= Math.abs(planAreaOf(face))) <= 0);
  return middle ? lowestOf(middle) : -Infinity;
}

/** From the lowest point of its parts to the eaves of the tallest. */
function heightOf(bodies: Face[][]): number {
  const low = bodies.flat().reduce((least, face) => Math.min(least, lowestOf(face)), Infinity);
  return bodies.reduce((most, body) => Math.max(most, eavesOf(body)), -Infinity) - low;
}

function placeIn({ transform }: CityModel, vertex: Position): Position {
  const { scale = [1, 1, 1], translate = [0, 0, 0] } = transform ?? {};
  return vertex.map((value, axis) => numberOf(value) * numberOf(scale[axis]) + numberOf(translate[axis]));
}

/** A model, and the header that places it. */
type Placed = [model: CityModel, header: CityModel];

/** Writers differ, so the order that puts the model where its grid is used wins. Of two that do, latitude is first. */
async function isNorthFirst(models: Placed[], system: string): Promise<boolean> {
  const [model, header] = models.find(([{ vertices }]) => vertices?.length) ?? [];
  try {
    const crs = await resolveCrs(system);
    const [a, b] = placeIn(header ?? {}, model?.vertices?.[0] ?? []);
    const fits = (position: Position): boolean => !!crs.area && covers(crs.area, crs.toLonLat(position), 1);
    if (!crs.geographic) return fits([b, a]) && !fits([a, b]);
    return Math.abs(a) <= 90 && fits([b, a]) && !/CRS:?84/i.test(system);
  } catch {
    // The layer reports a grid or a vertex that cannot be read.
    return false;
  }
}

async function layerOf(name: string, models: Placed[], system: string): Promise<InputLayer> {
  const isSwapped = await isNorthFirst(models, system);
  const builder = new LayerBuilder(name);
  const heights: number[] = [];
  for (const [{ CityObjects: objects = {}, vertices = [] }, header] of models) {
    checkCount('vertices', vertices.length);
    const place = (index: number): Position => {
      const [a, b, z] = placeIn(header, vertices[index]);
      return isSwapped ? [b, a, z] : [a, b, z];
    };
    const children = new Set(
      Object.values(objects).flatMap((each) =>
        each?.type?.startsWith('Building') ? (each.children ?? []) : [],
      ),
    );
    for (const [id, building] of Object.entries(objects)) {
      // A tile may hold a part without its building.
      if (building?.type !== 'Building' && (building?.type !== 'BuildingPart' || children.has(id))) continue;
      const parts = new Set([building]);
      for (const part of parts)
        for (const child of part.children ?? [])
          if (objects[child]?.type === 'BuildingPart') parts.add(objects[child]);
      const index = builder.features.length;
      // What only the parts say, such as the storeys, holds for the building when it has one part.
      const inherited = parts.size === 2 ? [...parts][1].attributes : undefined;
      builder.add(
        { ...inherited, ...building.attributes },
        () => {
          const shapes = [...parts].map((part) => shapeOf(part, place));
          heights[index] = heightOf(shapes.map(({ body }) => body));
          return footprintOf(shapes.flatMap(({ base }) => base.map(({ rings }) => rings)));
        },
        id,
      );
    }
  }

  const layer = await builder.finish(system);
  if (isSwapped) layer.notes.push('Its coordinates were read with the latitude or the northing first.');
  const metres = layer.crs && !layer.crs.geographic ? layer.crs.metresPerUnit : 1;
  const measured = layer.features.filter(({ properties }, i) => {
    if (!(heights[i] > 0) || properties.height_m != null) return false;
    properties.height_m = Math.round(100 * heights[i] * metres) / 100;
    return true;
  });
  if (measured.length > 0)
    layer.notes.push(
      `height_m is from each model’s lowest point to its eaves${layer.crs ? '' : ', taken to be in metres'}.`,
    );
  return layer;
}

/** Each building with its parts as one footprint, in a layer for each grid. */
export async function readCityJson(name: string, models: CityModel[]): Promise<Contents> {
  const bySystem = new Map<string, Placed[]>();
  let [header] = models;
  for (const model of models) {
    // Sequences that were joined end to end keep their own headers.
    if (model.type === 'CityJSON') header = model;
    const system = header.metadata?.referenceSystem ?? '';
    listIn(bySystem, system).push([model, header]);
  }
  const read = [...bySystem].map(([system, placed], i) =>
    layerOf(stemOf(name) + (i > 0 ? ` ${i + 1}` : ''), placed, system),
  );
  const layers = (await Promise.all(read)).filter(({ features }) => features.length > 0);
  if (layers.length === 0) throw inputError('no-layers', 'The CityJSON has no buildings.');
  return { format: 'CityJSON', layers };
}
