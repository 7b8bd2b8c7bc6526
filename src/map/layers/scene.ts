import type { Position } from 'geojson';
import { diagonalOf } from '../../geo/globe.js';
import { boxOf, linesOf, overlaps, type Box } from '../../geo/shapes.js';
import { roomiestPoint } from '../../presentation/drawing/anchors.js';
import { marksOf, type Scene } from '../../presentation/drawing/scene.js';
import type { BuildingResult } from '../../risk/types.js';
import { remember } from '../../site/memo.js';
import { eachInTurns, nextTurn } from '../../site/slices.js';
import type { LonLat, Site, SiteFeature } from '../../site/types.js';
import type { Assessment, Findings, Isoline, ResultLayer } from '../../study/types.js';
import { featureBox } from '../feature-box.js';

/** Showing more takes a whole turn. */
export const MANY_RESULTS = 1000;

/** Finds room for a city's marks between frames, so that its scene has little left to do. */
export async function prepareMarks({ features }: Site, { buildings }: Findings): Promise<void> {
  await eachInTurns([...buildings], ([index, { tag }]) => tag && roomiestPoint(features[index]));
  if (buildings.size > MANY_RESULTS) await nextTurn();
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
    source_layers: assessment.source_layers,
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
