import {
  Ellipsis,
  Magnet,
  MousePointer2,
  Ruler,
  SquareDashedMousePointer,
  type LucideIcon,
} from 'lucide-preact';
import type { JSX } from 'preact';
import { inputError } from '../../site/errors.js';
import { unitLabel } from '../../site/units.js';
import { LocalPlane } from '../../geo/plane.js';
import { lengthOf } from '../../geo/shapes.js';
import { BOX_TOOL, MEASURE_TOOL, TOOLS, type Shape, SECTION_TOOL, type Tool } from '../../map/draw/tools.js';
import { useMapState, useQuantity } from '../context.js';
import { Button, IconButton, Row } from '../kit/buttons.js';
import { Menu } from '../kit/containers.js';
import { typedNumber } from '../kit/fields.js';
import { phrase, quantity } from '../../site/wording.js';
import { WORKS_KINDS } from '../../sources/kinds.js';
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
const LENGTH_AND_BEARING = [{ label: 'Length' }, { label: 'Bearing', isAngle: true }];
const TYPED: Record<Shape, { label: string; isAngle?: boolean }[]> = {
  polygon: LENGTH_AND_BEARING,
  line: LENGTH_AND_BEARING,
  segment: LENGTH_AND_BEARING,
  rectangle: [{ label: 'Width' }, { label: 'Height' }],
  circle: [{ label: 'Diameter' }],
  point: [],
};

const ofKinds = (...kinds: string[]): Tool[] => TOOLS.filter(({ kind = '' }) => kinds.includes(kind));
const PIT_TOOLS = ofKinds('excavation');
const OTHER_TOOLS = [
  ...ofKinds(...WORKS_KINDS.map(({ kind }) => kind).filter((kind) => kind !== 'excavation')),
  ...ofKinds('building', 'pipe'),
];
const READING_TOOLS = [MEASURE_TOOL, SECTION_TOOL];
/** These are always in the menu. On a narrow map, all but the pit's tools join them. */
const RARE_TOOLS = TOOLS.filter((tool) => !PIT_TOOLS.includes(tool) && !OTHER_TOOLS.includes(tool));

const iconOf = (tool: Tool): LucideIcon =>
  tool === BOX_TOOL ? SquareDashedMousePointer : tool === MEASURE_TOOL ? Ruler : toolIcon(tool);

function Snapping(): JSX.Element {
  const { snapping } = useMapState().sketch;
  return (
    <IconButton
      icon={Magnet}
      label="Snap to corners, edges and right angles"
      pressed={snapping.value}
      onClick={() => (snapping.value = !snapping.value)}
    />
  );
}

function MeasureBar(): JSX.Element {
  const { sketch } = useMapState();
  const shown = useQuantity();
  const line = sketch.outline.value;
  const isStarted = sketch.points.value.length > 0;
  return (
    <div class="sm-card sm-draw-bar">
      <p role="status">
        {isStarted && <b>{shown(lengthOf(line.map(new LocalPlane(line[0]).project)), 'm')} in all. </b>}
        {sketch.measured.value ? 'Click to measure again.' : HINTS.line[isStarted ? 1 : 0]}
      </p>
      <div>
        <Button onClick={() => sketch.start(null)}>Done</Button>
        <Snapping />
      </div>
    </div>
  );
}

function DrawBar({ shape }: { shape: Shape }): JSX.Element {
  const { sketch, units, notices } = useMapState();
  const isPlaced = sketch.isDragged.value || shape === 'point';
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    if (shape === 'point') return sketch.addMiddle();
    const inputs = [...(event.currentTarget as HTMLFormElement).querySelectorAll('input')];
    try {
      const [first, second] = inputs.map(({ value }, i) =>
        typedNumber(value, TYPED[shape][i].isAngle ? '°' : 'm', units.value),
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
        {TYPED[shape].map(({ label: name, isAngle }) => (
          <span key={name} class="sm-input">
            <input name={name} aria-label={name} placeholder={name} inputMode="decimal" autocomplete="off" />
            <span aria-hidden="true">{isAngle ? '°' : unitLabel('m', units.value)}</span>
          </span>
        ))}
        <Button submit>{isPlaced ? 'Place' : 'Add'}</Button>
        {!isPlaced && (
          <Button look="primary" disabled={!sketch.canFinish.value} onClick={() => sketch.finish()}>
            Finish
          </Button>
        )}
        <Snapping />
      </div>
    </form>
  );
}

function ToolHelp({ tool }: { tool: Tool }): JSX.Element {
  if (tool === MEASURE_TOOL) return <MeasureBar />;
  if (tool !== BOX_TOOL) return <DrawBar key={tool.label} shape={tool.shape} />;
  return (
    <p class="sm-card sm-draw-bar" role="status">
      Drag a box over buildings and pipes. Shift+drag does the same at any time.
    </p>
  );
}

export function Toolbar(): JSX.Element {
  const { sketch } = useMapState();
  const chosen = sketch.tool.value;
  const buttons = (tools: Tool[]): JSX.Element[] =>
    tools.map((tool) => (
      <IconButton
        key={tool.label}
        icon={iconOf(tool)}
        label={tool.label}
        pressed={chosen === tool}
        onClick={() => sketch.start(chosen === tool ? null : tool)}
      />
    ));
  const rows = (tools: Tool[]): JSX.Element[] =>
    tools.map((tool) => (
      <Row key={tool.label} icon={iconOf(tool)} title={tool.label} onClick={() => sketch.start(tool)} />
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
        <span class="sm-if-wide">{buttons([BOX_TOOL])}</span>
        <hr />
        <small aria-hidden="true">Excavation</small>
        {buttons(PIT_TOOLS)}
        <span class="sm-if-wide">
          <hr />
          {buttons(OTHER_TOOLS)}
          <hr />
          {buttons(READING_TOOLS)}
        </span>
        <Menu label="More tools" icon={Ellipsis} text={false} align="end">
          <div class="sm-if-narrow">{rows([BOX_TOOL, ...READING_TOOLS, ...OTHER_TOOLS])}</div>
          {rows(RARE_TOOLS)}
        </Menu>
      </div>
      {chosen && <ToolHelp tool={chosen} />}
    </>
  );
}
