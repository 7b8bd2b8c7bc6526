import type { BuildContext } from '../../field/source.js';
import { sameItems } from '../../site/lists.js';
import type { SiteFeature } from '../../site/types.js';
import { readBoreholes, type Boreholes } from './boreholes.js';
import { rasterLayer } from './raster.js';
import type { RockLayer } from './rock-layer.js';
import { storedRasterOf, type StoredRaster } from './stored-raster.js';

/** What a site knows of its rock. The raster comes first, then the boreholes, and then an excavation's own figure. */
export class Bedrock {
  readonly layers: RockLayer[];

  private constructor(
    private readonly features: SiteFeature[],
    readonly boreholes: Boreholes,
    private readonly stored?: StoredRaster,
    readonly raster?: RockLayer,
  ) {
    this.layers = [raster, boreholes.layer].filter((layer) => layer !== undefined);
  }

  /** The same object as before, unless an edit has changed the boreholes or the raster. */
  static of({ site, plane, indicesOf }: BuildContext, before?: Bedrock): Bedrock {
    const indices = indicesOf('borehole');
    const features = indices.map((index) => site.features[index]);
    const stored = storedRasterOf(site);
    const sameHoles = before && sameItems(before.features, features);
    // By contents, as settings are copied on their way to the worker.
    const contents = (each?: StoredRaster): unknown[] =>
      each ? [each.depths, each.columns, ...each.corners.flat()] : [];
    const sameRaster = before && sameItems(contents(before.stored), contents(stored));
    if (sameHoles && sameRaster) return before;
    return new Bedrock(
      features,
      sameHoles ? before.boreholes : readBoreholes(site.features, indices, plane),
      stored,
      sameRaster ? before.raster : stored && rasterLayer(stored, plane),
    );
  }

  depthAt(x: number, y: number, own_m: number): number {
    let depth_m = own_m;
    for (let i = this.layers.length - 1; i >= 0; i--) depth_m = this.layers[i].depthAt(x, y, depth_m);
    return depth_m;
  }

  covers(x: number, y: number): boolean {
    return this.layers.some((layer) => layer.covers(x, y));
  }
}
