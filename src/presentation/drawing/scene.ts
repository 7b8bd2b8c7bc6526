import type { MultiPolygon } from 'geojson';
import type { SourceLayer } from '../../field/layer.js';
import type { Surface } from '../../field/tiles.js';
import { lengthOf, pointAlong, positionsOf, type Box } from '../../geo/shapes.js';
import type { BuildingResult, PipeStretch } from '../../risk/types.js';
import type { LonLat, Site, SiteFeature } from '../../site/types.js';
import type { Contour, Findings, RuleLine, Underground, WallResult } from '../../study/types.js';
import { MARKED_ACTIONS, type MarkedAction } from '../scales/actions.js';
import { halfwayAlong, markPoint } from './anchors.js';
import type { PointDots } from './points.js';
import type { Shape } from './shapes.js';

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
  source_layers?: SourceLayer[];
}

/** The features that the sources read, as they are now, whatever the engine has made of them. */
export interface Design {
  /** With their positions in the site. */
  features: { index: number; feature: SiteFeature }[];
  /** The engine has refused it, so the results are of an earlier one. */
  isBroken?: boolean;
}

/** All that there is to draw. Each renderer leaves out of it what is beyond its view. */
export interface Subject {
  scene: Scene | null;
  design: Design;
  /** Batches of the buildings and pipes that do not move. */
  unmoved?: { key: string; features: SiteFeature[] }[];
  context?: SiteFeature[];
  readings?: Pick<PointDots, 'dots' | 'labels'>;
  /** The excavations to name: those of a site that have one of these walls. */
  pits?: { site: Pick<Site, 'features'>; walls: Pick<WallResult, 'feature' | 'depth_m'>[] };
  /** The buildings and pipes that may be named, the first choosing first. */
  assets?: () => SiteFeature[];
  /** Drawn under the buildings and pipes that move. */
  highlights?: Shape[];
}

interface Marked {
  layer: SceneMark['layer'];
  feature: SiteFeature;
  result: Pick<BuildingResult, 'action' | 'priority' | 'tag'>;
  spot?: LonLat | null;
}

/** For what has no worst spot, such as a pipe that only crosses the pit. */
function middleOf(feature: SiteFeature, walls: Scene['walls']): LonLat | undefined {
  return (
    halfwayAlong(feature.geometry) ??
    markPoint(feature, walls) ??
    (positionsOf(feature.geometry)[0] as LonLat | undefined)
  );
}

export function marksOf(walls: Scene['walls'], assets: Marked[]): SceneMark[] {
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
