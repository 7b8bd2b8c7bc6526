import { batch, computed, signal } from '@preact/signals';
import { LocalPlane } from '../../geo/plane.js';
import { distance, type Point } from '../../geo/shapes.js';
import { capitalised } from '../../presentation/text.js';
import { addFeatures, indicesOf } from '../../site/features.js';
import type { LonLat } from '../../site/types.js';
import type { Workbench } from '../state/workbench.js';
import { snapAt, type Snap } from './snap.js';
import { geometryOf, screenAxes, TOOLS, verticesOf, type Tool, type ToolName } from './tools.js';

const SAME_POINT_PX = 9;

/** The shape being drawn. */
export class Sketch {
  readonly name = signal<ToolName | null>(null);
  readonly tool = computed((): Tool | null => this.name.value && TOOLS[this.name.value]);
  readonly points = signal<LonLat[]>([]);
  readonly cursor = signal<Snap | null>(null);
  readonly snapping = signal(true);
  /** True for the shapes that two points make. */
  readonly isDragged = computed(() =>
    ['rectangle', 'circle', 'segment'].includes(this.tool.value?.shape ?? ''),
  );
  readonly canFinish = computed(
    () =>
      this.tool.value !== null && this.points.value.length >= (this.tool.value.shape === 'polygon' ? 3 : 2),
  );
  /** The shape as it would be with one more point at the cursor. */
  readonly outline = computed(() => {
    const [tool, cursor] = [this.tool.value, this.cursor.value];
    return tool
      ? verticesOf(
          tool.shape,
          [...this.points.value, ...(cursor ? [cursor.at] : [])],
          this.workbench.map.getBearing(),
        )
      : [];
  });
  /** The position of the feature last drawn, whose form takes the focus. */
  lastDrawn = -1;

  constructor(private readonly workbench: Workbench) {}

  start(name: ToolName | null): void {
    batch(() => {
      this.name.value = name;
      this.points.value = [];
      this.cursor.value = null;
      if (name) this.workbench.selection.set(null);
    });
  }

  aim(pixel: Point, free: boolean): Snap {
    const unsnapped = free || !this.snapping.peek() || this.name.peek() === 'section';
    return (this.cursor.value = snapAt(this.workbench, pixel, { free: unsnapped, path: this.points.peek() }));
  }

  /** A click. On the first or last point it ends the shape. */
  addAt(pixel: Point, free: boolean): void {
    const points = this.points.peek();
    const isOn = (point?: LonLat): boolean =>
      !!point && distance(this.workbench.camera.toScreen(point), pixel) <= SAME_POINT_PX;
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
    const axes = screenAxes(this.workbench.map.getBearing());
    const [right, up] = axes.map(
      ([dx, dy], i) => (i === 0 ? across_m : up_m) * (x * dx + y * dy < -0.01 ? -1 : 1),
    );
    const corner = (share: number): LonLat =>
      plane.unproject([0, 1].map((axis) => share * (right * axes[0][axis] + up * axes[1][axis])));
    this.points.value = [corner(started ? 0 : -0.5)];
    this.add(corner(started ? 1 : 0.5));
  }

  stepBack(): void {
    this.points.value = this.points.peek().slice(0, -1);
  }

  finish(): void {
    const { workbench } = this;
    const tool = this.tool.peek();
    if (!tool || !this.canFinish.peek()) return;
    const vertices = verticesOf(tool.shape, this.points.peek(), workbench.map.getBearing());
    const { kind } = tool;
    batch(() => {
      this.start(null);
      if (!kind) {
        workbench.analyses.sectionLine.value = vertices;
        workbench.dock.value = 'section';
        return;
      }
      workbench.edit(`draw ${kind}`, (site) => {
        const name = `${capitalised(kind)} ${indicesOf(site, kind).length + 1}`;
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
    if (kind) workbench.select({ index: this.lastDrawn });
  }

  private add(at: LonLat): void {
    this.points.value = [...this.points.peek(), at];
    if (this.isDragged.peek()) this.finish();
  }

  /** A plane at the last point. With none yet, the middle of the view becomes the first. */
  private anchor(): LocalPlane {
    const { camera } = this.workbench;
    if (this.points.peek().length === 0) {
      this.points.value = [camera.toMap(camera.centrePixel())];
      this.cursor.value = null;
    }
    return new LocalPlane(this.points.peek().at(-1) as LonLat);
  }
}
