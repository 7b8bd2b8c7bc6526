import { realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { BuildingResult } from '../risk/types.js';
import type { Site, SiteFeature } from '../site/types.js';
import type { Study } from '../study/study.js';
import type { Batch, Job, Raster, RasterRequest } from './second-thread.js';

/** With fewer in reach, a thread takes longer to warm up than it saves. */
const FEWEST_BUILDINGS = 2000;
const BLANK: SiteFeature = { type: 'Feature', geometry: null, properties: { kind: 'context' } };

/** The works keep their positions, which name them. */
function withoutAssets({ site, ground }: Study): Site {
  const features: SiteFeature[] = [];
  for (const [kind, positions] of ground.roster.byKind) {
    if (kind === 'building' || kind === 'pipe') continue;
    for (const position of positions) features[position] = site.features[position];
  }
  return { ...site, features: Array.from(features, (feature) => feature ?? BLANK) };
}

/**
 * Has a second thread help with a large study's buildings and make its raster. The main thread never waits for a
 * building, and does itself whatever has not come, so the results are the same if the thread is slow or fails.
 * Returns a way to collect the raster.
 */
export function shareWork(study: Study, raster: RasterRequest): () => Promise<Raster | undefined> {
  const buildings = availableParallelism() > 1 ? study.buildingsToAssess() : [];
  if (buildings.length < FEWEST_BUILDINGS) return async () => undefined;

  const [results, rasters] = [new MessageChannel(), new MessageChannel()];
  const progress = new Int32Array(new SharedArrayBuffer(4));
  const job: Job = {
    works: withoutAssets(study),
    footprints: study.footprints,
    buildings,
    progress,
    raster,
    resultsPort: results.port2,
    rasterPort: rasters.port2,
  };
  const thread = new Worker(realpathSync(process.argv[1]), {
    workerData: job,
    transferList: [results.port2, rasters.port2],
  });
  const ended = new Promise((resolve) => thread.on('error', resolve).on('exit', resolve));
  // So that an error in the main thread ends the command at once.
  thread.unref();

  const arrived = new Map<number, BuildingResult>();
  study.takeHelp((position) => {
    Atomics.add(progress, 0, 1);
    for (let post; (post = receiveMessageOnPort(results.port1));)
      for (const [at, result] of post.message as Batch) arrived.set(at, result);
    const result = arrived.get(position);
    arrived.delete(position);
    return result;
  });
  return async () => {
    Atomics.store(progress, 0, buildings.length);
    thread.ref();
    await ended;
    return receiveMessageOnPort(rasters.port1)?.message as Raster | undefined;
  };
}
