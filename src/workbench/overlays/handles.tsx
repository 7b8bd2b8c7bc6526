import type { Geometry } from 'geojson';
import { Move, RotateCw } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { LocalPlane } from '../../geo/plane.js';
import { between, boxOf, distance, middleOf, type Point } from '../../geo/shapes.js';
import { nounFor } from '../../presentation/design.js';
import { isSourceFeature, knownKindOf } from '../../sources/kinds.js';
import { reshape } from '../../study/overrides.js';
import { moved, pathsOf, spliced, turned, type Path } from '../../map/draw/reshaping.js';
import { snapAt } from '../../map/draw/snap.js';
import { tidy } from '../../map/draw/tools.js';
import type { MapState } from '../../map/state/map-state.js';
import { useMapState } from '../context.js';
import { Lengths } from './lengths.js';

const MAX_HANDLES = 400;
const DRAG_PX = 3;
const ROOM_FOR_MIDPOINT_PX = 44;
const TURN_STEP_DEG = 15;
const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface HandleProps {
  index: number;
  at: Point;
  name: string;
  /** Names the edit for undo. */
  action: string;
  look: string;
  /** The geometry with the handle taken to a pixel. */
  to: (pixel: Point, keys: { altKey: boolean; shiftKey: boolean }) => Geometry;
  onRemove?: () => void;
  children?: ComponentChildren;
}

/** Follows one drag. It listens on the window, as the handle that began it may be drawn again meanwhile. */
function drag(state: MapState, start: PointerEvent, { index, at, action, to, look }: HandleProps): void {
  const { camera, history } = state;
  const [site, grabbed, ended] = [history.committed.peek(), camera.pixelOf(start), new AbortController()];
  let geometry: Geometry | null = null;
  const move = (event: PointerEvent): void => {
    const pixel = camera.pixelOf(event);
    if (geometry && !history.dragging.peek()) return ended.abort();
    if (!geometry && distance(pixel, grabbed) < DRAG_PX) return;
    geometry = to([at[0] + pixel[0] - grabbed[0], at[1] + pixel[1] - grabbed[1]], event);
    history.preview(reshape(site, index, geometry));
  };
  const end = ({ type }: PointerEvent): void => {
    ended.abort();
    // A midpoint that is only clicked becomes a vertex where it is.
    const result = geometry
      ? history.dragging.peek() && geometry
      : look === 'sm-midpoint' && to(at, { altKey: true, shiftKey: false });
    if (result && type === 'pointerup') state.edit(action, (each) => reshape(each, index, result));
    else history.preview(null);
  };
  addEventListener('pointermove', move, { signal: ended.signal });
  for (const name of ['pointerup', 'pointercancel'] as const)
    addEventListener(name, end, { signal: ended.signal });
}

function Handle(props: HandleProps): JSX.Element {
  const state = useMapState();
  const { index, at, name, action, look, to, onRemove, children } = props;
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = ARROWS[event.key] ?? (event.key === 'Enter' && look === 'sm-midpoint' ? [0, 0] : null);
    const size = event.shiftKey ? 20 : 2;
    if (step)
      state.edit(action, (site) =>
        reshape(
          site,
          index,
          to([at[0] + step[0] * size, at[1] + step[1] * size], { altKey: true, shiftKey: false }),
        ),
      );
    else if (event.key === 'Delete' || event.key === 'Backspace') onRemove?.();
    else return;
    event.preventDefault();
  };
  const remove = (event: Event): void => {
    event.preventDefault();
    onRemove?.();
  };
  return (
    <g
      class="sm-handle"
      transform={`translate(${at[0]} ${at[1]})`}
      role="button"
      tabindex={0}
      aria-label={name}
      onPointerDown={(event) => event.button === 0 && drag(state, event, props)}
      onKeyDown={onKeyDown}
      onDblClick={remove}
      onContextMenu={remove}
    >
      <circle class="sm-grip" r="10" />
      <circle class={look} r={children ? 13 : look === 'sm-midpoint' ? 3.5 : 5.5} />
      {children}
    </g>
  );
}

function PathHandles({
  index,
  geometry,
  path,
}: {
  index: number;
  geometry: Geometry;
  path: Path;
}): JSX.Element {
  const state = useMapState();
  const { camera, history, notices, sketch } = state;
  const { clientWidth, clientHeight } = state.map.getContainer();
  const pixels = path.points.map(camera.toScreen);
  const inView = [...pixels.keys()].filter(
    (i) => pixels[i][0] > 0 && pixels[i][1] > 0 && pixels[i][0] < clientWidth && pixels[i][1] < clientHeight,
  );
  const placing =
    (start: number, removed: number): HandleProps['to'] =>
    (pixel, { altKey }) =>
      spliced(
        geometry,
        path,
        start,
        removed,
        snapAt(state, pixel, {
          free: altKey || !sketch.snapping.peek(),
          ignore: history.committed.peek().features[index],
        }).at,
      );
  const remove = (i: number): void => {
    if (path.points.length > (path.isRing ? 3 : 2))
      state.edit('delete vertex', (site) => reshape(site, index, spliced(geometry, path, i, 1)));
    else
      notices.tell({
        level: 'caution',
        message: `A ${path.isRing ? 'shape needs three corners' : 'line needs two points'}. To remove it whole, use the bin in the panel.`,
      });
  };
  return (
    <>
      {inView.length <= MAX_HANDLES &&
        inView.map((i) => {
          const next = pixels[i + 1] ?? (path.isRing ? pixels[0] : pixels[i]);
          return (
            <g key={i}>
              <Handle
                index={index}
                at={pixels[i]}
                name={`Vertex ${i + 1}`}
                action="move vertex"
                look="sm-vertex"
                to={placing(i, 1)}
                onRemove={() => remove(i)}
              />
              {distance(pixels[i], next) > ROOM_FOR_MIDPOINT_PX && !history.dragging.value && (
                <Handle
                  index={index}
                  at={between(pixels[i], next, 0.5)}
                  name={`Add a vertex after ${i + 1}`}
                  action="add vertex"
                  look="sm-midpoint"
                  to={placing(i + 1, 0)}
                />
              )}
            </g>
          );
        })}
    </>
  );
}

export function Handles({ index, geometry }: { index: number; geometry: Geometry }): JSX.Element | null {
  const { camera, history, selection, editingShape } = useMapState();
  camera.watchMoves();
  const feature = history.site.value.features[index];
  // Buildings and pipes are mostly clicked to be read, so their handles wait to be asked for.
  if (!isSourceFeature(feature) && knownKindOf(feature) !== 'monitor' && !editingShape.value) return null;
  if (geometry.type === 'Point')
    return (
      <Handle
        index={index}
        at={camera.toScreen(geometry.coordinates)}
        name={`Move the ${nounFor(knownKindOf(feature))}`}
        action={`move ${nounFor(knownKindOf(feature))}`}
        look="sm-knob"
        to={(pixel) => ({
          type: 'Point',
          coordinates: [...tidy(camera.toMap(pixel)), ...geometry.coordinates.slice(2)],
        })}
      >
        <Move x={-8} y={-8} size={16} />
      </Handle>
    );
  const paths = pathsOf(geometry).filter(({ points }) => points.length > 1);
  const [left, top, right, bottom] = boxOf(paths.flatMap(({ points }) => points.map(camera.toScreen)));
  if (!(Math.max(right - left, bottom - top) > 16)) return null;

  const middle = middleOf(geometry);
  const centre = camera.toScreen(middle);
  const plane = new LocalPlane(middle);
  const offsetOf = (pixel: Point): Point => plane.project(camera.toMap(pixel));
  const bearingOf = (pixel: Point): number => (Math.atan2(...offsetOf(pixel)) * 180) / Math.PI;
  const knob: Point = [centre[0], top - 30];
  const turn: HandleProps['to'] = (pixel, { shiftKey }) => {
    const degrees = bearingOf(pixel) - bearingOf(knob);
    return turned(geometry, shiftKey ? TURN_STEP_DEG * Math.round(degrees / TURN_STEP_DEG) : degrees);
  };
  const whole = !selection.current.value?.wall;
  const kind = knownKindOf(feature);
  return (
    <>
      <g aria-hidden="true">{paths.length < 10 && paths.map((path, n) => <Lengths key={n} {...path} />)}</g>
      {whole && (
        <Handle
          index={index}
          at={centre}
          name={`Move the ${kind}`}
          action={`move ${kind}`}
          look="sm-knob"
          to={(pixel) => moved(geometry, ...offsetOf(pixel))}
        >
          <Move x={-8} y={-8} size={16} />
        </Handle>
      )}
      {whole && (
        <Handle
          index={index}
          at={knob}
          name={`Turn the ${kind}`}
          action={`turn ${kind}`}
          look="sm-knob"
          to={turn}
        >
          <RotateCw x={-7} y={-7} size={14} />
        </Handle>
      )}
      {paths.map((path, n) => (
        <PathHandles key={n} index={index} geometry={geometry} path={path} />
      ))}
    </>
  );
}
