import type { SiteFeature } from '../../site/types.js';
import { checkCount } from '../read/limits.js';
import type { InputLayer } from '../read/types.js';
import type { Connection } from './request.js';

/** The features of one query, gathered from its pages. */
export class Download {
  readonly features: SiteFeature[] = [];
  /** Those that brought something new. */
  readonly pages: InputLayer[] = [];
  /** The largest count that the server has given. */
  total?: number;
  /** True when there are signs of more than came, other than the count. */
  endsEarly = false;
  private readonly seen = new Set<string>();

  /** Pages can overlap, and ids can start again on each, so `keyOf` must tell features apart by what they hold. */
  constructor(
    private readonly connection: Connection,
    private readonly keyOf: (feature: SiteFeature) => unknown,
  ) {}

  get isShort(): boolean {
    return this.features.length < (this.total ?? 0);
  }

  get cutShort(): boolean {
    return this.isShort || this.endsEarly;
  }

  /** Gives the number of features that are new. */
  take(layers: InputLayer[], matched?: number): number {
    const before = this.features.length;
    for (const layer of layers) {
      const fresh = layer.features
        .map((feature) => ({ feature, key: JSON.stringify(this.keyOf(feature)) }))
        .filter(({ key }) => !this.seen.has(key));
      for (const { feature, key } of fresh) {
        this.seen.add(key);
        this.features.push(feature);
      }
      if (fresh.length > 0) this.pages.push(layer);
    }
    if (matched !== undefined) this.total = Math.max(matched, this.total ?? 0);
    const loaded = this.features.length;
    checkCount('features', Math.max(loaded, this.total ?? 0));
    this.connection.options.onProgress?.({ loaded, total: this.total && Math.max(this.total, loaded) });
    return loaded - before;
  }
}
