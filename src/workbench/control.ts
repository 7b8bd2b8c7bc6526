import { computed, effect, untracked } from '@preact/signals';
import type { IControl, Map as MapLibreMap } from 'maplibre-gl';
import { h, render } from 'preact';
import { inputError } from '../site/errors.js';
import { EMPTY_SITE } from '../site/features.js';
import { sameItems } from '../site/lists.js';
import { checkSite } from '../site/read.js';
import type { Site, View } from '../site/types.js';
import { toAssessment } from '../study/layers.js';
import type { Assessment } from '../study/types.js';
import { followBasemap } from '../map/host/basemap.js';
import { followKeyboard } from '../map/host/keyboard.js';
import { keepClearOfControls } from '../map/host/margins.js';
import { Overlay } from '../map/host/overlay.js';
import { Pointer } from '../map/host/pointer.js';
import { DEFAULT_DISPLAY, type Display, type MapLayer } from '../presentation/drawing/display.js';
import type { SettlemapOptions } from '../map/options.js';
import { boxAround } from '../map/feature-box.js';
import { MapState } from '../map/state/map-state.js';
import {
  checkColouring,
  checkSelection,
  checkStage,
  layersOf,
  Listeners,
  withLayers,
  type Colouring,
  type LayerChoices,
} from './host-arguments.js';
import { Root } from './root.js';

/** Below this width the panel would cover the map, so it starts closed. */
const ROOM_FOR_PANEL_PX = 700;

/** The whole tool, as a control for any MapLibre map. */
export class SettlemapControl implements IControl {
  private site: Site;
  private state: MapState | null = null;
  private stops: (() => void)[] = [];
  private started: Promise<void> = Promise.resolve();
  private readonly edits = new Listeners<Site>();
  private readonly selections = new Listeners<number[]>();
  private readonly assessments = new Listeners<Assessment | null>();

  /** Throws an InputError if `options.site` is not a site. */
  constructor(private readonly options: SettlemapOptions = {}) {
    this.site = checkSite(options.site ?? EMPTY_SITE);
  }

  onAdd(map: MapLibreMap): HTMLElement {
    const state = (this.state = new MapState(map, this.options, this.site));
    const overlay = new Overlay(state);
    const pointer = new Pointer(state, overlay);
    // The panels lie over the whole map, which a corner's box cannot hold.
    const element = Object.assign(document.createElement('div'), { className: 'settlemap' });
    map.getContainer().append(element);
    state.panelOpen.value = map.getContainer().clientWidth >= ROOM_FOR_PANEL_PX;
    const corner = document.createElement('div');
    render(h(Root, { state, hover: pointer.hover }), element);

    this.stops = [
      () => {
        render(null, element);
        element.remove();
        corner.remove();
      },
      keepClearOfControls(map, element.firstElementChild as HTMLElement),
      followKeyboard(state),
      ...(this.options.basemaps ? [followBasemap(state)] : []),
      effect(() => {
        const site = state.history.committed.value;
        if (site === this.site) return;
        this.site = site;
        untracked(() => this.edits.tell(() => site));
      }),
      this.followSelection(state),
      this.followResults(state),
      // An import's worker lasts as long as its step.
      () => void (state.importing.value = null),
      ...[pointer, overlay, state].map((part) => () => part.stop()),
    ];
    if (this.options.fit !== false) state.showSite();
    this.started = state.resume();
    return corner;
  }

  onRemove(): void {
    for (const stop of this.stops.splice(0)) stop();
    this.state = null;
  }

  getSite(): Site {
    return this.site;
  }

  /** Opens a site, after any autosave has been restored. The user can undo it. */
  async setSite(site: Site, view?: View): Promise<void> {
    const checked = checkSite(site);
    await this.started;
    if (this.state) this.state.open(checked, 'open site', view);
    else this.site = checked;
  }

  /** The results for the site as it now is. Null while it has an error, or the control is on no map. */
  async getAssessment(): Promise<Assessment | null> {
    await this.started;
    await this.state?.results.idle();
    const results = this.state?.results;
    const outcome = results && !results.problem.peek() ? results.settled.peek() : null;
    return outcome && toAssessment(outcome.site, outcome.findings);
  }

  /** Calls `listener` after each edit. Returns the function that stops it. */
  onChange(listener: (site: Site) => void): () => void {
    return this.edits.add(listener);
  }

  /** Calls `listener` with each new set of results, but not during a drag. Null means that the site has an error. */
  onResults(listener: (assessment: Assessment | null) => void): () => void {
    return this.assessments.add(listener);
  }

  /** Calls `listener` with what `getSelection` returns, each time that changes. */
  onSelect(listener: (indices: number[]) => void): () => void {
    return this.selections.add(listener);
  }

  /** Counts from 0. Null is the full depth. */
  getStage(): number | null {
    return this.state?.stage.peek() ?? null;
  }

  async setStage(stage: number | null): Promise<void> {
    const state = await this.onMap();
    // Only the engine knows the site's stages.
    await state.results.idle();
    checkStage(stage, state.results.settled.peek()?.findings.summary.stages.length ?? 0);
    state.stage.value = stage;
  }

  /** The positions in the site's `features` of what is selected. */
  getSelection(): number[] {
    return [...(this.state?.selection.indices() ?? [])];
  }

  /** Selects one feature, several buildings and pipes, or nothing. Unless `reveal` is false, brings them into view. */
  async setSelection(selection: number | readonly number[] | null, { reveal = true } = {}): Promise<void> {
    const state = await this.onMap();
    const site = state.history.committed.peek();
    const indices = checkSelection(selection, site);
    if (indices.length === 1) state.selection.set({ index: indices[0] });
    else state.selection.setMany(indices);
    if (!reveal || indices.length === 0) return;
    const box = boxAround(indices.map((index) => site.features[index]));
    if (indices.length === 1) state.camera.reveal(box);
    else state.camera.bringIntoView(box);
  }

  getColouring(): Colouring {
    const { surface, measure } = this.display();
    return { surface, measure };
  }

  async setColouring(colouring: Partial<Colouring>): Promise<void> {
    const { surface, measure } = checkColouring(colouring);
    const { symbology } = await this.onMap();
    if (surface) symbology.show({ surface });
    if (measure) symbology.colourBy(measure);
  }

  /** Each layer's opacity, or false where it is hidden. */
  getLayers(): Record<MapLayer, false | number> {
    return layersOf(this.display());
  }

  /** Shows, hides or fades the layers that are named. */
  async setLayers(layers: LayerChoices): Promise<void> {
    const { symbology } = await this.onMap();
    symbology.show(withLayers(this.display(), layers));
  }

  /** Shows an error among the control's own messages. */
  showError(error: unknown): void {
    this.state?.notices.fail(error);
  }

  private display(): Display {
    return this.state?.symbology.display.peek() ?? DEFAULT_DISPLAY;
  }

  private async onMap(): Promise<MapState> {
    await this.started;
    if (this.state) return this.state;
    throw inputError('not-on-a-map', 'The control is on no map. Call map.addControl(control) first.');
  }

  private followSelection({ selection }: MapState): () => void {
    let told: readonly number[] = [];
    return effect(() => {
      const [one, many] = [selection.current.value, selection.many.value];
      const indices = one ? [one.index] : many;
      if (sameItems(indices, told)) return;
      told = indices;
      untracked(() => this.selections.tell(() => [...indices]));
    });
  }

  private followResults({ results }: MapState): () => void {
    const current = computed(() => (results.problem.value ? null : (results.settled.value ?? undefined)));
    return effect(() => {
      const outcome = current.value;
      if (outcome === undefined) return;
      untracked(() => this.assessments.tell(() => outcome && toAssessment(outcome.site, outcome.findings)));
    });
  }
}
