import { effect, signal } from '@preact/signals';
import type { MapMouseEvent } from 'maplibre-gl';
import { distance, type Point } from '../../geo/shapes.js';
import type { LonLat } from '../../site/types.js';
import type { PointMovement } from '../../study/types.js';
import type { Selected } from '../state/selection.js';
import type { MapState } from '../state/map-state.js';
import { featuresInBox } from '../draw/box.js';
import { BOX_TOOL } from '../draw/tools.js';
import { hitAt } from './hit.js';
import type { Overlay } from './overlay.js';

const REACH_PX = { mouse: 6, touch: 14 };
const DRAG_PX = 8;

export interface Hover {
  pixel: Point;
  at: LonLat;
  /** Null inside a pit; undefined with no results. */
  movement?: PointMovement | null;
  hit: Selected | null;
}

/** The one owner of the pointer on the map: it draws, selects, and reads the movement under the cursor. */
export class Pointer {
  readonly hover = signal<Hover | null>(null);
  private readonly stopped = new AbortController();
  private reach = REACH_PX.mouse;
  private pressedAt: Point | null = null;
  /** Where a drawing last took a click, which must not also select or zoom. */
  private drewAt: Point | null = null;
  /** True if the last press began a box, whose click must not select again. */
  private boxed = false;
  private wanted: Point | null = null;
  private reading = false;

  constructor(
    private readonly state: MapState,
    private readonly overlay: Overlay,
  ) {
    const { map, sketch } = state;
    const surface = map.getCanvasContainer();
    const { signal: until } = this.stopped;
    surface.addEventListener('pointerdown', (event) => this.press(event), { signal: until });
    surface.addEventListener('pointermove', (event) => this.move(event), { signal: until });
    surface.addEventListener('pointerleave', () => (this.hover.value = this.wanted = null), {
      signal: until,
    });
    addEventListener('pointerup', (event) => this.release(event), { signal: until });
    addEventListener('pointercancel', () => (sketch.box.value = null), { signal: until });

    const subscriptions = [
      map.on('click', (event) => this.click(event)),
      map.on(
        'dblclick',
        (event) => (sketch.tool.peek() || this.drewAt || this.boxed) && event.preventDefault(),
      ),
      map.on('movestart', () => (this.hover.value = this.wanted = null)),
    ];
    const stops = [
      effect(() => {
        const drawing = sketch.tool.value !== null || state.onPlace.value !== null;
        map.getCanvas().style.cursor = drawing
          ? 'crosshair'
          : this.hover.value?.hit && !state.viewOnly.value
            ? 'pointer'
            : '';
      }),
      effect(() => {
        // A two-point shape is dragged out, so the drag cannot also pan.
        if (!sketch.isDragged.value || !map.dragPan.isEnabled()) return undefined;
        map.dragPan.disable();
        surface.style.touchAction = 'none';
        return () => {
          map.dragPan.enable();
          surface.style.touchAction = '';
        };
      }),
    ];
    until.addEventListener('abort', () => {
      for (const subscription of subscriptions) subscription.unsubscribe();
      for (const stop of stops) stop();
      map.getCanvas().style.cursor = '';
    });
  }

  stop(): void {
    this.stopped.abort();
  }

  private draw(pixel: Point, free: boolean): void {
    this.drewAt = pixel;
    this.state.sketch.addAt(pixel, free);
  }

  private startsBox({ shiftKey }: PointerEvent): boolean {
    const { sketch, viewOnly, importing, onPlace } = this.state;
    const tool = sketch.tool.peek();
    return tool ? tool === BOX_TOOL : shiftKey && !viewOnly.peek() && !importing.peek() && !onPlace.peek();
  }

  /** A box adds what it touches to the selection. One with no size is a click, which adds or takes out. */
  private endBox(corners: [Point, Point]): void {
    const { state } = this;
    const { selection } = state;
    state.sketch.start(null);
    if (distance(...corners) > DRAG_PX)
      selection.setMany([...selection.indices(), ...featuresInBox(state, corners)]);
    else selection.toggle(this.hitAt(corners[0])?.index ?? -1);
    if (selection.indices().length > 0) state.panelOpen.value = true;
  }

  private press(event: PointerEvent): void {
    const { sketch, camera } = this.state;
    this.reach = event.pointerType === 'touch' ? REACH_PX.touch : REACH_PX.mouse;
    if (!sketch.tool.peek() && distance(camera.pixelOf(event), this.drewAt ?? [0, 0]) > DRAG_PX)
      this.drewAt = null;
    this.boxed = false;
    if (event.button !== 0 || !event.isPrimary) return;
    if (this.startsBox(event)) {
      // With no mouse events to follow, the map neither pans nor zooms to the box.
      event.preventDefault();
      this.boxed = true;
      this.hover.value = this.wanted = null;
      sketch.box.value = [camera.pixelOf(event), camera.pixelOf(event)];
      return;
    }
    if (!sketch.isDragged.peek()) return;
    this.pressedAt = camera.pixelOf(event);
    if (sketch.points.peek().length === 0) this.draw(this.pressedAt, event.altKey);
  }

  private release(event: PointerEvent): void {
    const { sketch, camera } = this.state;
    const [first] = sketch.points.peek();
    const pixel = camera.pixelOf(event);
    const box = sketch.box.peek();
    if (box) return this.endBox([box[0], pixel]);
    if (this.pressedAt && first && distance(pixel, camera.toScreen(first)) > 2 * DRAG_PX)
      this.draw(pixel, event.altKey);
    this.pressedAt = null;
  }

  private move(event: PointerEvent): void {
    const { sketch, camera } = this.state;
    const pixel = camera.pixelOf(event);
    const box = sketch.box.peek();
    if (box) sketch.box.value = [box[0], pixel];
    else if (sketch.tool.peek() === BOX_TOOL) return;
    else if (sketch.tool.peek()) sketch.aim(pixel, event.altKey);
    else if (event.buttons === 0) void this.read(pixel);
  }

  private click({ point, originalEvent }: MapMouseEvent): void {
    const { state } = this;
    const { sketch, camera } = state;
    const pixel: Point = [point.x, point.y];
    if (this.boxed) return;
    const place = state.onPlace.peek();
    if (place) return place(camera.toMap(pixel));
    if (sketch.tool.peek())
      return sketch.isDragged.peek() ? undefined : this.draw(pixel, originalEvent.altKey);
    if (this.drewAt) return;
    // A finger cannot hover, so its tap reads the movement too.
    void this.read(pixel);
    if (state.viewOnly.peek() || state.importing.peek()) return;
    state.select(this.hitAt(pixel), camera.toMap(pixel));
  }

  /** A tag, or a building in a tilted view, stands in front of the ground that the pixel would otherwise mean. */
  private hitAt(pixel: Point): Selected | null {
    const inFront = this.overlay.taggedAt(pixel) ?? this.overlay.buildingAt(pixel);
    const index = inFront ? this.state.history.committed.peek().features.indexOf(inFront) : -1;
    return index >= 0 ? { index } : hitAt(this.state, pixel, this.reach);
  }

  /** Asks the engine about the latest place only. */
  private async read(pixel: Point): Promise<void> {
    const { state } = this;
    this.wanted = pixel;
    if (this.reading) return;
    this.reading = true;
    for (let asked: Point | null = null; this.wanted && this.wanted !== asked;) {
      asked = this.wanted;
      const at = state.camera.toMap(asked);
      const findings = state.results.latest.peek()?.findings;
      const movement =
        findings && (await state.results.engine.ask('sample', at, findings.stage).catch(() => undefined));
      if (this.wanted) this.hover.value = { pixel: asked, at, movement, hit: this.hitAt(asked) };
    }
    this.reading = false;
  }
}
