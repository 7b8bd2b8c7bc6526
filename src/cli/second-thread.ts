import { workerData, type MessagePort } from 'node:worker_threads';
import type { Footprint } from '../field/source.js';
import type { OutputFile } from '../formats/write/files.js';
import { writeSurface } from '../formats/write/surface.js';
import { resolveCrs } from '../geo/crs/crs.js';
import { assessBuilding } from '../risk/buildings/assess.js';
import type { BuildingResult } from '../risk/types.js';
import type { Site, SiteFeature } from '../site/types.js';
import { buildGround } from '../sources/ground.js';

export interface RasterRequest {
  crs?: string;
  stage?: number;
  cell_m?: number;
}

export interface Raster {
  files: OutputFile[];
  notes: string[];
}

export interface Job {
  /** The site, with a blank in place of each building and pipe. */
  works: Site;
  /** What the ground found of the buildings in each box that it asked about. */
  footprints: Map<string, Footprint[]>;
  /** In the order in which the main thread takes them. */
  buildings: [position: number, feature: SiteFeature, hasParent: boolean][];
  /** How many of them the main thread has begun. */
  progress: Int32Array;
  raster: RasterRequest;
  resultsPort: MessagePort;
  rasterPort: MessagePort;
}

export type Batch = [position: number, result: BuildingResult][];

const BATCH_SIZE = 16;

/** Assesses buildings from the last backwards until it meets the main thread, and then makes the raster. */
export async function work(): Promise<void> {
  const { works, footprints, buildings, progress, raster, resultsPort, rasterPort } = workerData as Job;
  const ground = buildGround(works, {
    footprintsIn(box) {
      const known = footprints.get(box.join());
      if (!known) throw new Error('The main thread did not send these buildings.');
      return known;
    },
  });
  while (buildings.length > Atomics.load(progress, 0)) {
    const batch: Batch = buildings
      .splice(-BATCH_SIZE)
      .map(([position, feature, hasParent]) => [position, assessBuilding(feature, ground, { hasParent })]);
    resultsPort.postMessage(batch, []);
  }

  const notes: string[] = [];
  const crs = raster.crs === undefined ? undefined : await resolveCrs(raster.crs);
  const files = await writeSurface(ground, { ...raster, crs, onNote: (note) => notes.push(note) });
  rasterPort.postMessage({ files, notes } satisfies Raster, []);
}
