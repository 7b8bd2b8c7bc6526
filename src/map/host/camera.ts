import { computed, signal } from '@preact/signals';
import type { Map as MapLibreMap, PaddingOptions } from 'maplibre-gl';
import { diagonalOf, widened } from '../../geo/globe.js';
import { boxOf, grown, type Box, type Point } from '../../geo/shapes.js';
import type { LonLat, View } from '../../site/types.js';
import { freePart, isInSight, MARK_ROOM_PX } from './uncover.js';

const EQUATOR_M = 40_075_016.686;
const MAX_FRAMING_ZOOM = 19;
/** Beyond this a house is a speck. */
const FAR_METRES_PER_PIXEL = 3;
const ROOM_FOR_ALL_PX = 200;

export function metresPerPixelOf(map: MapLibreMap): number {
  return (EQUATOR_M * Math.cos((map.getCenter().lat * Math.PI) / 180)) / (512 * 2 ** map.getZoom());
}

/** The scale in steps, so that labels and arrows are placed again only when it has changed a good deal. */
export function steppedScale(metresPerPixel: number): number {
  return 2 ** (Math.round(2 * Math.log2(metresPerPixel)) / 2);
}

export function boundsOf(map: MapLibreMap): Box {
  return map.getBounds().toArray().flat() as Box;
}

/** The map's view, as signals, and moves that keep clear of the panels. */
export class Camera {
  private readonly moves = signal(0);
  private readonly rests = signal(0);
  readonly bearing = computed(() => this.afterMove(this.map.getBearing()));
  readonly tilted = computed(() => this.afterMove(this.map.getPitch() > 1));
  readonly metresPerPixel = computed(() => this.afterMove(metresPerPixelOf(this.map)));

  /** Counts the moves that the user has made by hand. */
  gestures = 0;

  private clearing: HTMLElement | null = null;
  /** The layout that the view was last arranged for. */
  private settled = { centre: [0, 0] as Point, size: 0 };
  private readonly subscriptions;

  constructor(private readonly map: MapLibreMap) {
    this.subscriptions = [
      map.on('move', () => this.moves.value++),
      map.on('movestart', ({ originalEvent }) => originalEvent && this.gestures++),
      map.on('moveend', () => this.rests.value++),
    ];
  }

  /** Takes the element whose box the panels leave free. When a panel opens or closes, what was in its middle stays there. */
  keepTo(clearing: HTMLElement): () => void {
    this.clearing = clearing;
    this.settled = this.layout();
    const observer = new ResizeObserver(() => {
      const [before, now] = [this.settled, (this.settled = this.layout())];
      const shift: Point = [before.centre[0] - now.centre[0], before.centre[1] - now.centre[1]];
      if (now.size === before.size && Math.hypot(...shift) > 1) this.map.panBy(shift, { duration: 250 });
    });
    observer.observe(clearing);
    return () => observer.disconnect();
  }

  /** Makes the effect or component that calls it run again on every frame of a move. */
  watchMoves(): number {
    return this.moves.value;
  }

  /** Likewise, but only when a move ends. */
  watchRests(): number {
    return this.rests.value;
  }

  toScreen = (position: number[]): Point => {
    const { x, y } = this.map.project([position[0], position[1]]);
    return [x, y];
  };

  toMap = (pixel: Point): LonLat => this.map.unproject(pixel).toArray();

  pixelOf({ clientX, clientY }: { clientX: number; clientY: number }): Point {
    const { left, top } = this.map.getContainer().getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** The part of the map that no panel covers, in pixels. */
  clearBox(): Box {
    const { clientWidth, clientHeight } = this.map.getContainer();
    const box = this.clearing?.getBoundingClientRect();
    if (!box || box.width < 160 || box.height < 100) return [0, 0, clientWidth, clientHeight];
    return this.pixelsOf(box);
  }

  centrePixel(): Point {
    const [left, top, right, bottom] = this.clearBox();
    return [(left + right) / 2, (top + bottom) / 2];
  }

  frame(box: Box, margin_m: number, animate = true): void {
    if (!box.every(Number.isFinite)) return;
    this.settled = this.layout();
    this.map.fitBounds(widened(box, margin_m), {
      padding: this.padding(),
      maxZoom: MAX_FRAMING_ZOOM,
      bearing: this.map.getBearing(),
      animate,
      duration: 500,
    });
  }

  /**
   * If a card or a panel hides one of these places, frames them and `box` in the room that is left. The `others` count
   * too, unless that room is so small that the site would be a speck in it.
   */
  uncover(first: LonLat[], box: Box, others: LonLat[] = []): void {
    const { room, cards } = this.cover();
    const free = freePart(room, cards);
    const least = Math.min(free[2] - free[0], free[3] - free[1]);
    const places = least < ROOM_FOR_ALL_PX ? first : first.concat(others);
    if (least <= 0 || places.every((place) => isInSight(this.toScreen(place), room, cards))) return;
    this.settled = this.layout();
    this.map.fitBounds(boxOf([...places, box.slice(0, 2), box.slice(2)]), {
      padding: this.padding(grown(free, -Math.min(MARK_ROOM_PX, least / 4))),
      maxZoom: MAX_FRAMING_ZOOM,
      bearing: this.map.getBearing(),
      animate: false,
    });
  }

  /** Those that lie off the map or under a panel. */
  outside<Item extends { at: LonLat }>(items: readonly Item[]): Item[] {
    if (items.length === 0) return [];
    const { room } = this.cover();
    return items.filter(({ at }) => !isInSight(this.toScreen(at), room, []));
  }

  /** Pans a place to the middle of the free room, if a card or a panel hides it. */
  slideIntoSight(place: LonLat): void {
    const { room, cards } = this.cover();
    const [x, y] = this.toScreen(place);
    if (isInSight([x, y], room, cards)) return;
    const [left, top, right, bottom] = freePart(room, cards);
    this.settled = this.layout();
    this.map.panBy([x - (left + right) / 2, y - (top + bottom) / 2], { duration: 250 });
  }

  /** Leaves the view alone if the box's middle is in sight. A flat, close view with room for the box only pans. */
  reveal(box: Box): void {
    if (!box.every(Number.isFinite)) return;
    const scale = this.metresPerPixel.peek();
    // The middle of a long pipe's box may be nowhere near the pipe.
    const fits = diagonalOf(box) / scale < Math.min(...this.room());
    if (this.tilted.peek() || scale > FAR_METRES_PER_PIXEL || !fits) this.bringIntoView(box);
    else this.slideIntoSight([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]);
  }

  /** True if it had to move. */
  bringIntoView(box: Box): boolean {
    if (!box.every(Number.isFinite)) return false;
    const [left, top, right, bottom] = this.clearBox();
    const [x, y] = this.toScreen([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]);
    const isLost =
      x < left || x > right || y < top || y > bottom || this.metresPerPixel.peek() > FAR_METRES_PER_PIXEL;
    if (isLost) this.frame(box, 60);
    return isLost;
  }

  /** Turns, tilts or zooms about the middle of the clear part. */
  swing(change: { pitch?: number; bearing?: number; zoom?: number }): void {
    this.map.easeTo({ ...change, around: this.toMap(this.centrePixel()), duration: 500 });
  }

  view(): View {
    const { map } = this;
    return {
      center: this.toMap(this.centrePixel()),
      zoom: map.getZoom(),
      bearing: map.getBearing(),
      pitch: map.getPitch(),
    };
  }

  /** The width and height of the clear part. */
  room(): [number, number] {
    const [left, top, right, bottom] = this.clearBox();
    return [Math.round(right - left), Math.round(bottom - top)];
  }

  /** The zoom at which a room of this size shows the ground that the view's own did. */
  zoomFor({ zoom, room }: View, [width, height] = this.room()): number {
    const closer = room ? Math.log2(Math.min(width / room[0], height / room[1])) : 0;
    return Number.isFinite(closer) ? zoom + closer : zoom;
  }

  goTo(view: View, animate = true): void {
    const { center, bearing, pitch } = view;
    const { clientWidth, clientHeight } = this.map.getContainer();
    this.settled = this.layout();
    const [x, y] = this.settled.centre;
    this.map.easeTo({
      center,
      zoom: this.zoomFor(view),
      bearing,
      pitch,
      offset: [x - clientWidth / 2, y - clientHeight / 2],
      duration: animate ? 800 : 0,
    });
  }

  stop(): void {
    for (const subscription of this.subscriptions) subscription.unsubscribe();
  }

  /** The map beside the panels, and the cards that lie on it. */
  private cover(): { room: Box; cards: Box[] } {
    const over = this.clearing?.parentElement ?? this.map.getContainer();
    return {
      room: this.pixelsOf(over.getBoundingClientRect()),
      cards: [...over.querySelectorAll('.sm-card:not(.sm-task)')]
        .map((card) => this.pixelsOf(card.getBoundingClientRect()))
        .filter(([left, , right]) => right > left),
    };
  }

  private layout(): { centre: Point; size: number } {
    const { clientWidth, clientHeight } = this.map.getContainer();
    return { centre: this.centrePixel(), size: clientWidth * clientHeight };
  }

  private afterMove<Value>(value: Value): Value {
    this.watchMoves();
    return value;
  }

  private pixelsOf({ left, top, width, height }: DOMRect): Box {
    const [x, y] = this.pixelOf({ clientX: left, clientY: top });
    return [x, y, x + width, y + height];
  }

  private padding([left, top, right, bottom] = this.clearBox()): PaddingOptions {
    const { clientWidth, clientHeight } = this.map.getContainer();
    return { left, top, right: clientWidth - right, bottom: clientHeight - bottom };
  }
}
