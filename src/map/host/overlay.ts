import type { Layer } from '@deck.gl/core';
import { MapLibreOverlay } from '@deck.gl/maplibre';
import { effect, signal, untracked } from '@preact/signals';
import type { Map as MapLibreMap } from 'maplibre-gl';
import type { Point } from '../../geo/shapes.js';
import { afterFrame } from '../../site/slices.js';
import type { SiteFeature } from '../../site/types.js';
import type { Block } from '../../presentation/drawing/items.js';
import { taggedAt } from '../layers/lettering.js';
import { MANY_RESULTS } from '../layers/scene.js';
import type { MapState } from '../state/map-state.js';
import type { Results } from '../state/results.js';
import { mapLayers } from './layers.js';

let overlays = 0;

/** Keeps the site's layers on its map. */
export class Overlay {
  private readonly id = `settlemap-${++overlays}`;
  private readonly stops: (() => void)[] = [];
  /** deck.gl keeps the lost context's shaders for good, so from then on it needs a canvas of its own. */
  private wasLost = false;
  private layers: Layer[] = [];
  private deck: MapLibreOverlay | null = null;

  constructor(private readonly state: MapState) {
    const { map, camera, symbology, graphicsLost } = state;
    const subscriptions = [
      map.on('webglcontextlost', () => (graphicsLost.value = this.wasLost = true)),
      map.on('webglcontextrestored', () => (graphicsLost.value = false)),
    ];
    this.stops.push(
      () => subscriptions.forEach((subscription) => subscription.unsubscribe()),
      effect(() => symbology.show({ extruded: camera.tilted.value })),
      // What was on the lost context is gone, so the overlay starts again on the new one.
      effect(() => (graphicsLost.value ? undefined : untracked(() => this.attach()))),
    );
  }

  /** The asset whose tag lies under a pixel. */
  taggedAt(pixel: Point): SiteFeature | undefined {
    return taggedAt(this.layers, pixel);
  }

  /** The building that stands under a pixel of a tilted view. */
  buildingAt([x, y]: Point): SiteFeature | undefined {
    if (!this.state.symbology.display.peek().extruded) return undefined;
    return (this.deck?.pickObject({ x, y })?.object as Block | undefined)?.feature;
  }

  stop(): void {
    for (const stop of this.stops) stop();
  }

  private attach(): () => void {
    const { state } = this;
    const { map } = state;
    const deck = (this.deck = addOverlay(map, !this.wasLost));
    const draw = (): void => whileStyleLoads(map, () => deck.setProps({ layers: this.layers }));
    const restyled = map.on('style.load', draw);
    const waitsForPanels = afterPanels(state.results);
    const stop = effect(() => {
      if (waitsForPanels()) return;
      state.camera.watchRests();
      this.layers = mapLayers(state, map, { id: this.id });
      draw();
    });
    return () => {
      stop();
      restyled.unsubscribe();
      this.deck = null;
      this.layers = [];
      // The canvas keeps hold of a removed overlay, so that must let go of the site.
      whileStyleLoads(map, () => deck.setProps({ layers: [] }));
      whileStyleLoads(map, () => map.removeControl(deck));
    };
  }
}

/** For an effect: true until the frame after a city's results arrive, so that the panels and the map do not share one. */
function afterPanels({ settled }: Results): () => boolean {
  const laidOut = signal(settled.peek());
  return () => {
    const outcome = settled.value;
    if (!outcome || outcome.findings.buildings.size <= MANY_RESULTS || outcome === laidOut.value)
      return false;
    void afterFrame().then(() => (laidOut.value = outcome));
    return true;
  };
}

/**
 * deck.gl adds and removes its layers only when every tile is in, which on a slow connection may be never.
 * MapLibre takes them as soon as the style itself has arrived, so for this one call that is the answer.
 */
function whileStyleLoads(map: MapLibreMap, change: () => void): void {
  if (map.getLayersOrder().length === 0 || map.isStyleLoaded()) return change();
  map.isStyleLoaded = () => true;
  try {
    change();
  } finally {
    Reflect.deleteProperty(map, 'isStyleLoaded');
  }
}

/** deck.gl leaves its element in the map's corner when it is removed. */
class TidyOverlay extends MapLibreOverlay {
  private element?: HTMLDivElement;

  override onAdd(map: MapLibreMap): HTMLDivElement {
    return (this.element = super.onAdd(map));
  }

  override onRemove(map: MapLibreMap): void {
    super.onRemove(map);
    this.element?.remove();
  }
}

/** Shares the map's canvas, unless another overlay already does: then it draws on one of its own. */
export function addOverlay(map: MapLibreMap, interleaved = true): MapLibreOverlay {
  // The map's own handlers set the cursor.
  const overlay = new TidyOverlay({ interleaved, getCursor: () => map.getCanvas().style.cursor });
  try {
    map.addControl(overlay);
    return overlay;
  } catch (error) {
    if (!interleaved) throw error;
    return addOverlay(map, false);
  }
}
