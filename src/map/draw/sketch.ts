import { batch, computed, signal } from '@preact/signals';
import { LocalPlane } from '../../geo/plane.js';
import { distance, type Point } from '../../geo/shapes.js';
import { nounFor } from '../../presentation/design.js';
import { capitalised } from '../../presentation/text.js';
import { addFeatures, indicesOf } from '../../site/features.js';
import type { LonLat, Site } from '../../site/types.js';
import { snapAt, type Snap } from './snap.js';
import {
  geometryOf,
  MEASURE_TOOL,
  screenAxes,
  SECTION_TOOL,
  verticesOf,
  type Tool,
  type Shape,
} from './tools.js';
import type { Pickable } from '../host/hit.js';
import type { Selected } from '../state/selection.js';

const SAME_POINT_PX = 9;
const FEWEST_POINTS: Partial<Record<Shape, number>> = { polygon: 3, point: 1 };

/** What a sketch is drawn on, and where it goes when it is finished. */
interface SketchHost extends Pickable {
  map: { getBearing: () => number };
  edit: (label: string, change: (site: Site) => Site) => void;
  select: (selected: Selected | null) => void;
  showSection: (line: LonLat[]) => void;
}

/** The shape being drawn. */
export class Sketch {
  readonly tool = signal<Tool | null>(null);
  readonly points = signal<LonLat[]>([]);
  readonly cursor = signal<Snap | null>(null);
  readonly snapping = signal(true);
  /** The corners on screen of the box that is selecting. */
  readonly box = signal<[Point, Point] | null>(null);
  /** True once a measured line has ended. It stays in view until the next begins. */
  readonly measured = signal(false);
  /** True for the shapes that two points make. */
  readonly isDragged = computed(() =>
    ['rectangle', 'circle', 'segment'].includes(this.tool.value?.shape ?? ''),
  );
  readonly canFinish = computed(
    () => this.tool.value !== null && this.points.value.length >= (FEWEST_POINTS[this.tool.value.shape] ?? 2),
  );
  /** The shape as it would be with one more point at the cursor. */
  readonly outline = computed(() => {
    const [tool, cursor] = [this.tool.value, this.measured.value ? null : this.cursor.value];
    return tool
      ? verticesOf(
          tool.shape,
          [...this.points.value, ...(cursor ? [cursor.at] : [])],
          this.host.map.getBearing(),
        )
      : [];
  });
  /** The position of the feature last drawn, whose form takes the focus. */
  lastDrawn = -1;

  constructor(private readonly host: SketchHost) {}

  start(tool: Tool | null): void {
    batch(() => {
      this.tool.value = tool;
      this.points.value = [];
      this.cursor.value = null;
      this.box.value = null;
      this.measured.value = false;
      if (tool) this.host.select(null);
    });
  }

  aim(pixel: Point, free: boolean): Snap {
    const unsnapped = free || !this.snapping.peek() || this.tool.peek() === SECTION_TOOL;
    return (this.cursor.value = snapAt(this.host, pixel, { free: unsnapped, path: this.points.peek() }));
  }

  /** A click. On the first or last point it ends the shape. */
  addAt(pixel: Point, free: boolean): void {
    if (this.measured.peek()) this.start(MEASURE_TOOL);
    const points = this.points.peek();
    const isOn = (point?: LonLat): boolean =>
      !!point && distance(this.host.camera.toScreen(point), pixel) <= SAME_POINT_PX;
    if (isOn(points.at(-1)) || (this.tool.peek()?.shape === 'polygon' && isOn(points[0]))) this.finish();
    else this.add(this.aim(pixel, free).at);
  }

  /** Adds a point at a typed length from the last, on a bearing or else towards the cursor. */
  addLength(length_m: number, bearing?: number): void {
    const plane = this.anchor();
    const [x, y] = plane.project(this.cursor.peek()?.at ?? plane.origin);
    const angle =
      bearing === undefined
        ? Math.hypot(x, y) > 0.01
          ? Math.atan2(x, y)
          : Math.PI / 2
        : (bearing * Math.PI) / 180;
    this.add(plane.unproject([length_m * Math.sin(angle), length_m * Math.cos(angle)]));
  }

  /** Ends a rectangle at a typed size: from its first corner towards the cursor, or in the middle of the view. */
  addRectangle(across_m: number, up_m: number): void {
    const started = this.points.peek().length > 0;
    const plane = this.anchor();
    const [x, y] = plane.project((started && this.cursor.peek()?.at) || plane.origin);
    const axes = screenAxes(this.host.map.getBearing());
    const [right, up] = axes.map(
      ([dx, dy], i) => (i === 0 ? across_m : up_m) * (x * dx + y * dy < -0.01 ? -1 : 1),
    );
    const corner = (share: number): LonLat =>
      plane.unproject([0, 1].map((axis) => share * (right * axes[0][axis] + up * axes[1][axis])));
    this.points.value = [corner(started ? 0 : -0.5)];
    this.add(corner(started ? 1 : 0.5));
  }

  /** Puts a point in the middle of the view, for those without a mouse. */
  addMiddle(): void {
    const { camera } = this.host;
    this.add(camera.toMap(camera.centrePixel()));
  }

  stepBack(): void {
    this.measured.value = false;
    this.points.value = this.points.peek().slice(0, -1);
  }

  finish(): void {
    const { host } = this;
    const tool = this.tool.peek();
    if (!tool || !this.canFinish.peek()) return;
    if (tool === MEASURE_TOOL) return void (this.measured.value = true);
    const vertices = verticesOf(tool.shape, this.points.peek(), host.map.getBearing());
    const { kind } = tool;
    batch(() => {
      this.start(null);
      if (!kind) return host.showSection(vertices);
      host.edit(`draw ${nounFor(kind)}`, (site) => {
        const name = tool.nameIn?.(site) ?? `${capitalised(kind)} ${indicesOf(site, kind).length + 1}`;
        this.lastDrawn = site.features.length;
        return addFeatures(site, [
          {
            type: 'Feature',
            properties: { kind, name, ...tool.properties },
            geometry: geometryOf(tool.shape, vertices),
          },
        ]);
      });
    });
    if (kind) host.select({ index: this.lastDrawn });
  }

  private add(at: LonLat): void {
    this.points.value = [...this.points.peek(), at];
    if (this.isDragged.peek() || this.tool.peek()?.shape === 'point') this.finish();
  }

  /** A plane at the last point. With none yet, the middle of the view becomes the first. */
  private anchor(): LocalPlane {
    const { camera } = this.host;
    if (this.points.peek().length === 0) {
      this.points.value = [camera.toMap(camera.centrePixel())];
      this.cursor.value = null;
    }
    return new LocalPlane(this.points.peek().at(-1) as LonLat);
  }
}
