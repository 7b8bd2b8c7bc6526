import { effect, untracked } from '@preact/signals';
import type { IControl, Map as MapLibreMap } from 'maplibre-gl';
import { h, render } from 'preact';
import { EMPTY_SITE } from '../site/features.js';
import { checkSite } from '../site/read.js';
import type { Site } from '../site/types.js';
import { toAssessment } from '../study/layers.js';
import type { Assessment } from '../study/types.js';
import { followBasemap } from '../map/host/basemap.js';
import { followKeyboard } from '../map/host/keyboard.js';
import { keepClearOfControls } from '../map/host/margins.js';
import { Overlay } from '../map/host/overlay.js';
import { Pointer } from '../map/host/pointer.js';
import type { SettlemapOptions } from '../map/options.js';
import { MapState } from '../map/state/map-state.js';
import { Root } from './root.js';

/** Below this width the panel would cover the map, so it starts closed. */
const ROOM_FOR_PANEL_PX = 700;

/** The whole tool, as a control for any MapLibre map. */
export class SettlemapControl implements IControl {
  private site: Site;
  private state: MapState | null = null;
  private stops: (() => void)[] = [];
  private started: Promise<void> = Promise.resolve();
  private readonly listeners = new Set<(site: Site) => void>();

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
        untracked(() => this.listeners.forEach((listener) => listener(site)));
      }),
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
  async setSite(site: Site): Promise<void> {
    const checked = checkSite(site);
    await this.started;
    if (this.state) this.state.open(checked);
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
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Shows an error among the control's own messages. */
  showError(error: unknown): void {
    this.state?.notices.fail(error);
  }
}
