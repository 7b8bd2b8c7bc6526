import { Magnet, MousePointer2 } from 'lucide-preact';
import { Fragment, type JSX } from 'preact';
import { inputError } from '../../site/errors.js';
import { unitLabel } from '../../site/units.js';
import { TOOLS, type Shape, SECTION_TOOL, type Tool } from '../../map/draw/tools.js';
import { useMapState } from '../context.js';
import { Button, IconButton } from '../kit/buttons.js';
import { typedNumber } from '../kit/fields.js';
import { phrase, quantity } from '../../site/wording.js';
import { WORKS_KINDS } from '../../sources/kinds.js';
import { capitalised } from '../../presentation/text.js';
import { toolIcon } from '../kit/icons.js';

const MAX_LENGTH_M = 20_000;

/** What to do first, and then. */
const HINTS: Record<Shape, [string, string]> = {
  polygon: ['Click the first corner.', 'Click each corner, and the first one to finish.'],
  rectangle: ['Drag from corner to corner, or type the size.', 'Click the opposite corner.'],
  circle: ['Drag out from the centre, or type the size.', 'Click a point on the wall.'],
  line: ['Click where it starts.', 'Click each bend, and the last point twice.'],
  segment: ['Drag a line across the ground.', 'Click where it ends.'],
  point: ['Click where it stands, or place it in the middle of the view.', ''],
};
const TYPED: Record<Shape, string[]> = {
  polygon: ['Length', 'Bearing'],
  line: ['Length', 'Bearing'],
  segment: ['Length', 'Bearing'],
  rectangle: ['Width', 'Height'],
  circle: ['Diameter'],
  point: [],
};

function DrawBar({ shape }: { shape: Shape }): JSX.Element {
  const { sketch, units, notices } = useMapState();
  const isPlaced = sketch.isDragged.value || shape === 'point';
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    if (shape === 'point') return sketch.addMiddle();
    const inputs = [...(event.currentTarget as HTMLFormElement).querySelectorAll('input')];
    try {
      const [first, second] = inputs.map(({ value, name }) =>
        typedNumber(value, name === 'Bearing' ? '°' : 'm', units.value),
      );
      if (first === undefined && sketch.canFinish.peek()) return sketch.finish();
      const length = (metres?: number): number => {
        if (metres !== undefined && metres > 0 && metres <= MAX_LENGTH_M) return metres;
        throw inputError(
          'out-of-range',
          phrase`Type ${shape === 'rectangle' ? 'both sides, each' : 'a length'} above zero and up to ${quantity('most', MAX_LENGTH_M, 'm', `${MAX_LENGTH_M / 1000} km`)}.`,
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
        <Button submit>{isPlaced ? 'Place' : 'Add'}</Button>
        {!isPlaced && (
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
  const { sketch } = useMapState();
  const chosen = sketch.tool.value;
  const buttons = (tools: Tool[]): JSX.Element[] =>
    tools.map((tool) => (
      <IconButton
        key={tool.label}
        icon={toolIcon(tool)}
        label={tool.label}
        pressed={chosen === tool}
        onClick={() => sketch.start(chosen === tool ? null : tool)}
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
        {WORKS_KINDS.map(({ kind }) => (
          <Fragment key={kind}>
            <hr />
            <small aria-hidden="true">{capitalised(kind)}</small>
            {buttons(TOOLS.filter((tool) => tool.kind === kind))}
          </Fragment>
        ))}
        <hr />
        {buttons(TOOLS.filter((tool) => !WORKS_KINDS.some(({ kind }) => kind === tool.kind)))}
        <hr />
        {buttons([SECTION_TOOL])}
      </div>
      {chosen && <DrawBar key={chosen.label} shape={chosen.shape} />}
    </>
  );
}
