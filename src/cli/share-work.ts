import { realpathSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { movingArea } from '../field/grid.js';
import type { BuildingResult } from '../risk/types.js';
import { kindOf } from '../site/features.js';
import type { Site, SiteFeature } from '../site/types.js';
import type { Drawing, Study } from '../study/study.js';
import { isAddress } from './input-files.js';
import type { Batch, Buildings, Job, Raster, Request } from './second-thread.js';

/** With fewer in reach, a thread takes longer to warm up than it saves. */
const FEWEST_BUILDINGS = 2000;
/** Files this large take longer to read than a thread does to draw the ground. */
const SLOW_TO_READ_BYTES = 5e6;
/** Ground this wide takes as long to draw as to make its raster, so each thread does one. */
const WIDE_GROUND_M2 = 2e6;
const BLANK: SiteFeature = { type: 'Feature', geometry: null, properties: { kind: 'context' } };

/** The works keep their positions, which name them. */
function withoutAssets(site: Site): Site {
  const isAsset = (feature: SiteFeature): boolean => ['building', 'pipe'].includes(kindOf(feature) ?? '');
  const end = site.features.findLastIndex((feature) => !isAsset(feature)) + 1;
  return { ...site, features: site.features.slice(0, end).map((each) => (isAsset(each) ? BLANK : each)) };
}

export function areSlowToRead(paths: readonly string[]): boolean {
  const sizes = paths
    .filter((path) => !isAddress(path))
    .map((path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0);
  return sizes.reduce((sum, size) => sum + size, 0) > SLOW_TO_READ_BYTES;
}

interface Thread {
  worker: Worker;
  draws: boolean;
  ended: Promise<undefined>;
  ports: Record<keyof Job['ports'], MessagePort>;
}

/**
 * A second thread for a large job. It draws the ground, helps with the buildings and makes the raster. The main
 * thread does itself whatever does not come, so the results are the same if the thread is slow or fails.
 */
export class Helper {
  private thread?: Thread;
  private readonly progress = new Int32Array(new SharedArrayBuffer(4));

  constructor(private readonly request: Request) {}

  start(site: Site, draws = true): void {
    if (this.thread || availableParallelism() < 2) return;
    const [drawing, buildings, raster] = [0, 1, 2].map(() => new MessageChannel());
    const ports = { drawing: drawing.port2, buildings: buildings.port2, raster: raster.port2 };
    const job: Job = {
      works: withoutAssets(site),
      request: this.request,
      draws,
      progress: this.progress,
      ports,
    };
    const worker = new Worker(realpathSync(process.argv[1]), {
      workerData: job,
      transferList: Object.values(ports),
    });
    const ended = new Promise<undefined>((resolve) => {
      for (const event of ['error', 'exit']) worker.on(event, () => resolve(undefined));
    });
    // So that an error in the main thread ends the command at once.
    worker.unref();
    this.thread = {
      worker,
      draws,
      ended,
      ports: { drawing: drawing.port1, buildings: buildings.port1, raster: raster.port1 },
    };
  }

  /** Shares out the study's buildings. It never waits for one. */
  share(study: Study): void {
    const list = study.buildingsToAssess();
    if (list.length >= FEWEST_BUILDINGS) this.start(study.site);
    else if (movingArea(study.ground) > WIDE_GROUND_M2) this.start(study.site, false);
    const port = this.thread?.ports.buildings;
    if (!port) return;
    const shared = this.thread?.draws ? list : [];
    port.postMessage({ list: shared, footprints: study.footprints } satisfies Buildings, []);
    const arrived = new Map<number, BuildingResult>();
    study.takeHelp((position) => {
      Atomics.add(this.progress, 0, 1);
      for (let post; (post = receiveMessageOnPort(port));)
        for (const [at, result] of post.message as Batch) arrived.set(at, result);
      const result = arrived.get(position);
      arrived.delete(position);
      return result;
    });
    // While the other thread starts on the buildings.
    study.reviewInputs();
    study.assetResults();
    Atomics.store(this.progress, 0, list.length);
  }

  drawing(): Promise<Drawing | undefined> {
    return this.thread?.draws ? this.receive('drawing') : Promise.resolve(undefined);
  }

  raster(): Promise<Raster | undefined> {
    return this.receive('raster');
  }

  private async receive<Message>(name: 'drawing' | 'raster'): Promise<Message | undefined> {
    if (!this.thread) return undefined;
    const { worker, ended, ports } = this.thread;
    const port = ports[name];
    const waiting = (): Message | undefined => receiveMessageOnPort(port)?.message as Message | undefined;
    worker.ref();
    try {
      return await Promise.race([
        new Promise<Message>((take) => port.once('message', take)),
        ended.then(waiting),
      ]);
    } finally {
      port.close();
      worker.unref();
    }
  }
}
