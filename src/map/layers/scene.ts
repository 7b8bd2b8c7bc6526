import type { MultiPolygon, Position } from 'geojson';
import type { Surface } from '../../field/tiles.js';
import { boxOf, linesOf, overlaps, positionsOf, type Box } from '../../geo/shapes.js';
import type { BuildingResult, PipeStretch } from '../../risk/types.js';
import type { LonLat, Site, SiteFeature } from '../../site/types.js';
import type { Assessment, Contour, Findings } from '../../study/types.js';

export interface SceneBuilding {
  index: number;
  feature: SiteFeature;
  result: BuildingResult;
}

export interface SceneStretch extends PipeStretch {
  index: number;
}

/** What the result layers draw: only what moves. */
export interface Scene {
  surface: Surface;
  contours: Contour[];
  pits: MultiPolygon;
  zone: MultiPolygon;
  walls: { line: LonLat[]; depth_m: number }[];
  buildings: SceneBuilding[];
  stretches: SceneStretch[];
  /** The worst spot of each pipe that is over its limit. */
  spots: { at: LonLat; utilisation: number }[];
}

export function sceneOfFindings(site: Site, findings: Findings): Scene {
  const pipes = [...findings.pipes];
  return {
    ...findings,
    buildings: [...findings.buildings].map(([index, result]) => ({
      index,
      feature: site.features[index],
      result,
    })),
    stretches: pipes.flatMap(([index, { stretches }]) => stretches.map((stretch) => ({ ...stretch, index }))),
    spots: pipes.flatMap(([, { risk, worst_point, utilisation }]) =>
      risk === 'over-limit' && worst_point ? [{ at: worst_point, utilisation: utilisation ?? 0 }] : [],
    ),
  };
}

/** The part of a scene that meets a box of longitude and latitude. */
export function sceneWithin(scene: Scene, box: Box): Scene {
  const meets = (positions: Position[]): boolean => overlaps(boxOf(positions), box);
  return {
    ...scene,
    contours: scene.contours.filter(({ line }) => meets(line)),
    zone: { ...scene.zone, coordinates: scene.zone.coordinates.filter(([outer]) => meets(outer)) },
    buildings: scene.buildings.filter(({ feature }) => meets(positionsOf(feature.geometry))),
    stretches: scene.stretches.filter(({ line }) => meets(line)),
  };
}

export function sceneOfAssessment(assessment: Assessment): Scene {
  const lineOf = ({ geometry }: SiteFeature): LonLat[] => linesOf(geometry)[0] as LonLat[];
  return {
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
    walls: assessment.walls.features.map((feature) => ({
      line: lineOf(feature),
      depth_m: Number(feature.properties.depth_m),
    })),
    // A layer's columns are the result's own members, so they colour alike.
    buildings: assessment.buildings.features
      .map((feature, index) => ({ index, feature, result: feature.properties as unknown as BuildingResult }))
      .filter(({ result }) => result.status !== 'out-of-reach'),
    stretches: assessment.pipe_lengths.map((stretch) => ({ ...stretch, index: -1 })),
    spots: assessment.pipes.features
      .filter(({ properties }) => properties.risk === 'over-limit')
      .map(({ properties }) => ({
        at: [Number(properties.worst_lon), Number(properties.worst_lat)],
        utilisation: Number(properties.utilisation),
      })),
  };
}
