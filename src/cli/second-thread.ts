import { once } from 'node:events';
import { workerData, type MessagePort } from 'node:worker_threads';
import type { BuildingLoad } from '../field/source.js';
import type { OutputFile } from '../formats/write/files.js';
import { writeSurface } from '../formats/write/surface.js';
import { resolveCrs } from '../geo/crs/crs.js';
import { assessBuilding } from '../risk/buildings/assess.js';
import type { BuildingResult } from '../risk/types.js';
import type { Site, SiteFeature } from '../site/types.js';
import { buildGround } from '../sources/ground.js';
import { Study, type Drawing } from '../study/study.js';
import { stageOf } from './stage.js';

/** The flags that bear on the ground's outputs. */
export interface Request {
  crs?: string;
  stage?: string;
  cell_m?: number;
}

export interface Raster {
  files: OutputFile[];
  notes: string[];
}

export interface Job {
  /** The site, with a blank in place of each building and pipe. */
  works: Site;
  request: Request;
  /** False when it is to make only the raster. */
  draws: boolean;
  /** How many buildings the main thread has begun. */
  progress: Int32Array;
  ports: Record<'drawing' | 'buildings' | 'raster', MessagePort>;
}

export interface Buildings {
  /** In the order in which the main thread takes them. */
  list: [position: number, feature: SiteFeature, hasParent: boolean][];
  /** What the ground found of the buildings in each box that it asked about. */
  footprints: Map<string, BuildingLoad[]>;
}

export type Batch = [position: number, result: BuildingResult][];

const BATCH_SIZE = 16;

function drawingOf(study: Study, stage?: number): Drawing {
  const { surface, contours, zone } = study.findings({ stage });
  return { surface, contours, zone };
}

/** Draws the ground, assesses buildings from the last backwards until it meets the main thread, and makes the raster. */
export async function work(): Promise<void> {
  const { works, request, draws, progress, ports } = workerData as Job;
  const study = new Study(works);
  const stage = stageOf(request.stage, study);
  // Some methods read the buildings beside a wall, which are not here yet.
  const needsBuildings = study.footprints.size > 0;
  ports.drawing.postMessage(needsBuildings || !draws ? undefined : drawingOf(study, stage), []);

  const [{ list, footprints }] = (await once(ports.buildings, 'message')) as [Buildings];
  const footprintsIn = (box: number[]): BuildingLoad[] => {
    const known = footprints.get(box.join());
    if (!known) throw new Error('The main thread did not send these buildings.');
    return known;
  };
  const ground = needsBuildings ? buildGround(study.site, { footprintsIn }) : study.ground;
  while (list.length > Atomics.load(progress, 0)) {
    const batch: Batch = list
      .splice(-BATCH_SIZE)
      .map(([position, feature, hasParent]) => [
        position,
        assessBuilding(feature, ground, { hasParent, jurisdiction: study.jurisdiction }),
      ]);
    ports.buildings.postMessage(batch, []);
  }

  const notes: string[] = [];
  const crs = request.crs === undefined ? undefined : await resolveCrs(request.crs);
  const options = { crs, stage, cell_m: request.cell_m, onNote: (note: string) => notes.push(note) };
  ports.raster.postMessage({ files: await writeSurface(ground, options), notes } satisfies Raster, []);
}
