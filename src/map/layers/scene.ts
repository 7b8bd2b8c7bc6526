import type { MultiPolygon, Position } from 'geojson';
import type { Surface } from '../../field/tiles.js';
import { diagonalOf } from '../../geo/globe.js';
import {
  boxOf,
  lengthOf,
  linesOf,
  overlaps,
  pointAlong,
  positionsOf,
  type Box,
  type Point,
} from '../../geo/shapes.js';
import { MARKED_ACTIONS, type MarkedAction } from '../../presentation/scales/actions.js';
import type { BuildingResult, PipeStretch } from '../../risk/types.js';
import { remember } from '../../site/memo.js';
import { eachInTurns, nextTurn } from '../../site/slices.js';
import type { LonLat, Site, SiteFeature } from '../../site/types.js';
import type {
  Assessment,
  Contour,
  Findings,
  Isoline,
  ResultLayer,
  RuleLine,
  Underground,
} from '../../study/types.js';
import { featureBox } from '../feature-box.js';
import { markPoint, roomiestPoint } from './anchors.js';

export interface SceneBuilding {
  index: number;
  feature: SiteFeature;
  result: BuildingResult;
}

export interface SceneStretch extends PipeStretch {
  index: number;
}

/** A building or pipe that needs action. */
export interface SceneMark {
  layer: 'buildings' | 'pipes';
  feature: SiteFeature;
  action: MarkedAction;
  priority: number;
  tag: string;
  /** Well inside a building, or at a pipe's worst spot. */
  at: LonLat;
}

/** What the result layers draw: only what moves. */
export interface Scene extends Underground {
  /** Set when the surface shows one cause alone. */
  cause?: string;
  surface: Surface;
  /** The part that is close enough to edit, when not all of it is. */
  closeUp?: Box;
  contours: Contour[];
  pits: MultiPolygon;
  zone: MultiPolygon;
  walls: { line: LonLat[]; depth_m: number }[];
  buildings: SceneBuilding[];
  stretches: SceneStretch[];
  /** The first building and the first pipe, then the rest by action and priority. */
  marks: SceneMark[];
  rule_lines?: RuleLine[];
}

interface Marked {
  layer: SceneMark['layer'];
  feature: SiteFeature;
  result: Pick<BuildingResult, 'action' | 'priority' | 'tag'>;
  spot?: LonLat | null;
}

/** For what has no worst spot, such as a pipe that only crosses the pit. */
function middleOf(feature: SiteFeature, walls: Scene['walls']): LonLat | undefined {
  const [line] = linesOf(feature.geometry).filter((each) => each.length > 1) as Point[][];
  if (line) return pointAlong(line, lengthOf(line) / 2);
  return markPoint(feature, walls) ?? (positionsOf(feature.geometry)[0] as LonLat | undefined);
}

function marksOf(walls: Scene['walls'], assets: Marked[]): SceneMark[] {
  const gravity = ({ action, priority }: SceneMark): number =>
    priority === 1 ? MARKED_ACTIONS.length : MARKED_ACTIONS.indexOf(action);
  return assets
    .flatMap(({ layer, feature, result: { action, priority, tag }, spot }): SceneMark[] => {
      if (action === 'none' || !priority || !tag) return [];
      const at = spot ?? middleOf(feature, walls);
      return at ? [{ layer, feature, action, priority, tag, at: [at[0], at[1]] }] : [];
    })
    .sort((a, b) => gravity(b) - gravity(a) || a.priority - b.priority);
}

function exposedSpot(stretches: PipeStretch[]): LonLat | undefined {
  const line = stretches.find(({ utilisation }) => utilisation === null)?.line;
  return line && pointAlong(line, lengthOf(line) / 2);
}

/** Showing more takes a whole turn. */
export const MANY_RESULTS = 1000;

/** Finds room for a city's marks between frames, so that its scene has little left to do. */
export async function prepareMarks({ features }: Site, { buildings }: Findings): Promise<void> {
  await eachInTurns([...buildings], ([index, { tag }]) => tag && roomiestPoint(features[index]));
  if (buildings.size > MANY_RESULTS) await nextTurn();
}

export function sceneOfFindings(site: Site, findings: Findings): Scene {
  const pipes = [...findings.pipes];
  const buildings: SceneBuilding[] = [];
  findings.buildings.forEach((result, index) =>
    buildings.push({ index, feature: site.features[index], result }),
  );
  return {
    bores: [],
    drawdown: [],
    bedrock: [],
    ...findings,
    buildings,
    stretches: pipes.flatMap(([index, { stretches }]) => stretches.map((stretch) => ({ ...stretch, index }))),
    marks: marksOf(findings.walls, [
      ...buildings
        .filter(({ result }) => result.tag)
        .map(({ feature, result }) => ({ layer: 'buildings' as const, feature, result })),
      ...pipes.map(([index, result]) => ({
        layer: 'pipes' as const,
        feature: site.features[index],
        result,
        spot: result.worst_point ?? exposedSpot(result.stretches),
      })),
    ]),
  };
}

const boxOfLine = remember<Position[], void, Box>(boxOf);

/** The part of a scene that meets a box of longitude and latitude, without the rings that are under `least_m` across. */
export function sceneWithin(scene: Scene, box: Box, least_m: number): Scene {
  const meets = (positions: Position[]): boolean => overlaps(boxOf(positions), box);
  const shows = (line: Position[]): boolean => {
    const own = boxOfLine(line);
    return overlaps(own, box) && diagonalOf(own) >= least_m;
  };
  return {
    ...scene,
    contours: scene.contours.filter(({ line }) => shows(line)),
    zone: { ...scene.zone, coordinates: scene.zone.coordinates.filter(([outer]) => shows(outer)) },
    buildings: scene.buildings.filter(({ feature }) => overlaps(featureBox(feature), box)),
    marks: scene.marks.filter(({ at }) => meets([at])),
    stretches: scene.stretches.filter(({ line }) => meets(line)),
  };
}

export function sceneOfAssessment(assessment: Assessment): Scene {
  const lineOf = ({ geometry }: SiteFeature): LonLat[] => linesOf(geometry)[0] as LonLat[];
  const walls = assessment.walls.features.map((feature) => ({
    line: lineOf(feature),
    depth_m: Number(feature.properties.depth_m),
  }));
  const isolines = ({ features }: ResultLayer, column: string): Isoline[] =>
    features.map((feature) => ({ line: lineOf(feature), level_m: Number(feature.properties[column]) }));
  // An assessment that an earlier version stored has none of these.
  const { bore_lines = [], drawdown, bedrock, cause } = assessment as Partial<Assessment>;
  return {
    cause,
    bores: bore_lines,
    drawdown: drawdown ? isolines(drawdown, 'drawdown_m') : [],
    bedrock: bedrock ? isolines(bedrock, 'bedrock_depth_m') : [],
    surface: assessment.surface,
    pits: assessment.pits,
    zone: {
      type: 'MultiPolygon',
      coordinates: assessment.zone.features.flatMap(({ geometry }) =>
        geometry?.type === 'Polygon' ? [geometry.coordinates] : [],
      ),
    },
    contours: assessment.contours.features.map((feature) => ({
      line: lineOf(feature),
      settlement_mm: Number(feature.properties.settlement_mm),
    })),
    walls,
    // A layer's columns are the result's own members, so they colour alike.
    buildings: assessment.buildings.features
      .map((feature, index) => ({ index, feature, result: feature.properties as unknown as BuildingResult }))
      .filter(({ result }) => result.status !== 'out-of-reach' || result.action !== 'none'),
    stretches: assessment.pipe_lengths.map((stretch) => ({ ...stretch, index: -1 })),
    marks: marksOf(walls, [
      ...assessment.buildings.features.map((feature) => ({
        layer: 'buildings' as const,
        feature,
        result: feature.properties,
      })),
      ...assessment.pipes.features.map((feature) => {
        const { worst_lon: lon, worst_lat: lat } = feature.properties;
        const spot: LonLat | null = lon === null || lat === null ? null : [lon, lat];
        return { layer: 'pipes' as const, feature, result: feature.properties, spot };
      }),
    ]),
  };
}
