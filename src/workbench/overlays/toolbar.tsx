import {
  Building2,
  ChartSpline,
  Circle,
  Fence,
  Magnet,
  MousePointer2,
  Pentagon,
  Square,
  Waypoints,
  type LucideIcon,
} from 'lucide-preact';
import type { JSX } from 'preact';
import { InputError } from '../../site/errors.js';
import { unitLabel } from '../../site/units.js';
import { TOOLS, type Shape, type ToolName } from '../../map/draw/tools.js';
import { useWorkbench } from '../context.js';
import { Button, IconButton } from '../kit/buttons.js';
import { typedNumber } from '../kit/fields.js';

const MAX_LENGTH_M = 20_000;
const ICONS: Record<ToolName, LucideIcon> = {
  rectangle: Square,
  polygon: Pentagon,
  circle: Circle,
  building: Building2,
  pipe: Waypoints,
  restraint: Fence,
  section: ChartSpline,
};

/** What to do first, and then. */
const HINTS: Record<Shape, [string, string]> = {
  polygon: ['Click the first corner.', 'Click each corner, and the first one to finish.'],
  rectangle: ['Drag from corner to corner, or type the size.', 'Click the opposite corner.'],
  circle: ['Drag out from the centre, or type the size.', 'Click a point on the wall.'],
  line: ['Click where it starts.', 'Click each bend, and the last point twice.'],
  segment: ['Drag a line across the ground.', 'Click where it ends.'],
};
const TYPED: Record<Shape, string[]> = {
  polygon: ['Length', 'Bearing'],
  line: ['Length', 'Bearing'],
  segment: ['Length', 'Bearing'],
  rectangle: ['Width', 'Height'],
  circle: ['Diameter'],
};

function DrawBar({ shape }: { shape: Shape }): JSX.Element {
  const { sketch, units, notices } = useWorkbench();
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    const inputs = [...(event.currentTarget as HTMLFormElement).querySelectorAll('input')];
    try {
      const [first, second] = inputs.map(({ value, name }) =>
        typedNumber(value, name === 'Bearing' ? '°' : 'm', units.value),
      );
      if (first === undefined && sketch.canFinish.peek()) return sketch.finish();
      const length = (metres?: number): number => {
        if (metres !== undefined && metres > 0 && metres <= MAX_LENGTH_M) return metres;
        throw new InputError(
          `Type ${shape === 'rectangle' ? 'both sides, each' : 'a length'} above zero and up to ${MAX_LENGTH_M / 1000} km.`,
        );
      };
      if (shape === 'rectangle') sketch.addRectangle(length(first), length(second));
      else sketch.addLength(length(first) / (shape === 'circle' ? 2 : 1), second);
      for (const input of inputs) input.value = '';
      inputs[0].focus();
    } catch (error) {
      notices.fail(error);
    }
  };
  return (
    <form class="sm-card sm-draw-bar" aria-label="Typed dimensions" onSubmit={onSubmit}>
      <p role="status">{HINTS[shape][sketch.points.value.length > 0 ? 1 : 0]}</p>
      <div>
        {TYPED[shape].map((name) => (
          <span key={name} class="sm-input">
            <input name={name} aria-label={name} placeholder={name} inputMode="decimal" autocomplete="off" />
            <span aria-hidden="true">{name === 'Bearing' ? '°' : unitLabel('m', units.value)}</span>
          </span>
        ))}
        <Button submit>{sketch.isDragged.value ? 'Place' : 'Add'}</Button>
        {!sketch.isDragged.value && (
          <Button look="primary" disabled={!sketch.canFinish.value} onClick={() => sketch.finish()}>
            Finish
          </Button>
        )}
        <IconButton
          icon={Magnet}
          label="Snap to corners, edges and right angles"
          pressed={sketch.snapping.value}
          onClick={() => (sketch.snapping.value = !sketch.snapping.value)}
        />
      </div>
    </form>
  );
}

export function Toolbar(): JSX.Element {
  const { sketch } = useWorkbench();
  const [chosen, tool] = [sketch.name.value, sketch.tool.value];
  const buttons = (...names: ToolName[]): JSX.Element[] =>
    names.map((name) => (
      <IconButton
        key={name}
        icon={ICONS[name]}
        label={TOOLS[name].label}
        pressed={chosen === name}
        onClick={() => sketch.start(chosen === name ? null : name)}
      />
    ));
  return (
    <>
      <div class="sm-card sm-toolbar" role="group" aria-label="Drawing tools">
        <IconButton
          icon={MousePointer2}
          label="Select"
          pressed={!chosen}
          onClick={() => sketch.start(null)}
        />
        <hr />
        <small aria-hidden="true">Excavation</small>
        {buttons('rectangle', 'polygon', 'circle')}
        <hr />
        {buttons('building', 'pipe', 'restraint')}
        <hr />
        {buttons('section')}
      </div>
      {tool && <DrawBar key={chosen} shape={tool.shape} />}
    </>
  );
}
