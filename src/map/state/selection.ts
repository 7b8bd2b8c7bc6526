import { batch, effect, signal, type ReadonlySignal } from '@preact/signals';
import { followFeature, kindOf } from '../../site/features.js';
import type { Site, SiteFeature } from '../../site/types.js';

export interface Selected {
  /** Position in the site's features. */
  index: number;
  /** With an excavation, one of its walls. */
  wall?: string;
}

const isAsset = (feature?: SiteFeature): boolean =>
  !!feature && (kindOf(feature) === 'building' || kindOf(feature) === 'pipe');

/** `followFeature` for many, in one pass over the site. The same list comes back if none has moved. */
function followAll(from: Site, indices: readonly number[], to: Site): readonly number[] {
  const [was, is] = [from.features, to.features];
  if (indices.every((index) => was[index] === is[index])) return indices;
  // By attributes, as one that moves may be copied to keep its number.
  const places = new Map(is.map((feature, index) => [feature.properties, index]));
  const isEdited = (index: number): boolean =>
    was.length === is.length && kindOf(was[index]) === kindOf(is[index]);
  const followed = indices.map(
    (index) => places.get(was[index].properties) ?? (isEdited(index) ? index : -1),
  );
  return followed.every((index, n) => index === indices[n]) ? indices : followed;
}

/** What is selected. It follows its features through edits, and lets go of those that are gone. */
export class Selection {
  private readonly one = signal<Selected | null>(null);
  private readonly several = signal<readonly number[]>([]);
  /** The one thing selected. Null with none, and with many. */
  readonly current: ReadonlySignal<Selected | null> = this.one;
  /** The positions of two or more buildings and pipes, in order. Otherwise empty. */
  readonly many: ReadonlySignal<readonly number[]> = this.several;
  readonly stop: () => void;

  constructor(private readonly site: ReadonlySignal<Site>) {
    let before = site.peek();
    this.stop = effect(() => {
      const [from, now] = [before, site.value];
      before = now;
      const [selected, many] = [this.one.peek(), this.several.peek()];
      const index = selected ? followFeature(from, selected.index, now) : -1;
      if (selected && index !== selected.index) this.one.value = index < 0 ? null : { index };
      const followed = followAll(from, many, now);
      if (followed !== many) this.setMany(followed);
    });
  }

  set(selected: Selected | null): void {
    batch(() => {
      if (this.several.peek().length > 0) this.several.value = [];
      this.one.value = selected && this.site.peek().features[selected.index] ? selected : null;
    });
  }

  /** Selects the buildings and pipes among these positions. */
  setMany(indices: Iterable<number>): void {
    const { features } = this.site.peek();
    const assets = [...new Set(indices)].filter((index) => isAsset(features[index])).sort((a, b) => a - b);
    if (assets.length < 2) return this.set(assets.length > 0 ? { index: assets[0] } : null);
    batch(() => {
      this.one.value = null;
      this.several.value = assets;
    });
  }

  /** The positions of everything selected, be it one or many. */
  indices(): readonly number[] {
    const selected = this.one.peek();
    return selected ? [selected.index] : this.several.peek();
  }

  /** Adds a building or pipe, or takes it out again. */
  toggle(index: number): void {
    const indices = this.indices();
    if (isAsset(this.site.peek().features[index]))
      this.setMany(indices.includes(index) ? indices.filter((each) => each !== index) : [...indices, index]);
  }
}
