import { batch, computed, signal, type ReadonlySignal } from '@preact/signals';
import type { Site } from '../../site/types.js';

const MAX_UNDO_STEPS = 200;

/** Stands for one site through all its edits, from when it was opened. */
export type Opening = object;

interface Edit {
  label: string;
  site: Site;
  opening: Opening;
}

/** The site and its undo history. Every change to a site goes through `edit`. */
export class SiteHistory {
  private readonly saved;
  private readonly draft = signal<Site | null>(null);
  private readonly past = signal<Edit[]>([]);
  private readonly future = signal<Edit[]>([]);

  /** The site as last edited, without any drag in progress. */
  readonly committed: ReadonlySignal<Site>;
  /** The site on screen, with any drag in progress. */
  readonly site: ReadonlySignal<Site> = computed(() => this.draft.value ?? this.saved.value);
  readonly opening = signal<Opening>({});
  readonly dragging = computed(() => this.draft.value !== null);
  readonly undoLabel = computed(() => this.past.value.at(-1)?.label ?? null);
  readonly redoLabel = computed(() => this.future.value.at(-1)?.label ?? null);

  constructor(site: Site) {
    this.saved = signal(site);
    this.committed = this.saved;
  }

  /** Starts from a site, with nothing to undo. */
  begin(site: Site, opening: Opening = {}): void {
    batch(() => {
      this.saved.value = site;
      this.opening.value = opening;
    });
  }

  /** One undo step, named as "Undo …" will show it. Ends any drag. With an `opening`, it is another site. */
  edit(label: string, change: (site: Site) => Site, opening = this.opening.peek()): void {
    const before = this.saved.peek();
    const after = change(before);
    batch(() => {
      this.draft.value = null;
      if (after === before) return;
      this.past.value = [
        ...this.past.peek().slice(1 - MAX_UNDO_STEPS),
        { label, site: before, opening: this.opening.peek() },
      ];
      this.future.value = [];
      this.saved.value = after;
      this.opening.value = opening;
    });
  }

  /** Shows a site during a drag, without an undo step. Null abandons the drag. */
  preview(site: Site | null): void {
    this.draft.value = site;
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: typeof this.past, to: typeof this.past): void {
    const step = from.peek().at(-1);
    if (!step) return;
    batch(() => {
      this.draft.value = null;
      from.value = from.peek().slice(0, -1);
      to.value = [...to.peek(), { label: step.label, site: this.saved.peek(), opening: this.opening.peek() }];
      this.saved.value = step.site;
      this.opening.value = step.opening;
    });
  }
}
