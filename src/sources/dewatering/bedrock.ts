import type { BuildContext } from '../../field/source.js';
import type { DugPit, Rock } from '../../field/voids.js';
import type { Point } from '../../geo/shapes.js';
import { Inputs } from '../../site/inputs.js';
import { sameItems } from '../../site/lists.js';
import type { SiteFeature } from '../../site/types.js';
import { orElse } from '../excavation/or-else.js';
import { readBoreholes, type Boreholes } from './boreholes.js';
import { BEDROCK_DEPTH } from './inputs.js';
import { rasterLayer } from './raster.js';
import type { RockLayer } from './rock-layer.js';
import { storedRasterOf, type StoredRaster } from './stored-raster.js';

/** What a site knows of its rock. The raster comes first, then the boreholes, and then an excavation's own figure. */
export class Bedrock implements Rock {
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

  mappedAt([x, y]: Point): number | null {
    return this.covers(x, y) ? Math.max(0, this.depthAt(x, y, this.layers[0].mean_m)) : null;
  }

  under({ polygon, properties }: DugPit): number | null {
    const own_m = orElse<number | null>(() => new Inputs(properties).number(BEDROCK_DEPTH), null);
    const depths = polygon[0].map((corner) => this.mappedAt(corner) ?? own_m);
    return depths.every((depth_m) => depth_m !== null) ? Math.min(...depths) : null;
  }

  covers(x: number, y: number): boolean {
    return this.layers.some((layer) => layer.covers(x, y));
  }
}
