import type { JSX } from 'preact';
import { boxOf } from '../../geo/shapes.js';
import { BOX_TOOL, isOpen } from '../../map/draw/tools.js';
import { useMapState } from '../context.js';
import { Handles } from './handles.js';
import { Lengths } from './lengths.js';

function SketchShape(): JSX.Element | null {
  const { sketch, camera } = useMapState();
  const tool = sketch.tool.value;
  if (!tool || tool === BOX_TOOL) return null;
  camera.watchMoves();
  const [outline, cursor, points] = [sketch.outline.value, sketch.cursor.value, sketch.points.value];
  const isRing = !isOpen(tool.shape);
  const Shape = isRing ? 'polygon' : 'polyline';
  const [x, y] = camera.centrePixel();
  const snapped = cursor?.to && camera.toScreen(cursor.at);
  // A circle is measured across.
  const measured =
    tool.shape === 'circle' && outline.length > 2 ? [outline[0], outline[outline.length / 2]] : outline;
  return (
    <g aria-hidden="true">
      <path class="sm-crosshair" d={`M${x - 9} ${y}h18M${x} ${y - 9}v18`} />
      <Shape class="sm-sketch" points={outline.map(camera.toScreen).join(' ')} />
      <Lengths points={measured} isRing={isRing} />
      {points.map(camera.toScreen).map(([cx, cy], i) => (
        <circle key={i} class="sm-vertex" cx={cx} cy={cy} r="4.500" />
      ))}
      {snapped && (
        <rect
          class="sm-snap"
          x={snapped[0] - 6}
          y={snapped[1] - 6}
          width="12"
          height="12"
          rx={cursor.to === 'edge' ? 6 : 1}
        />
      )}
    </g>
  );
}

function SelectingBox(): JSX.Element | null {
  const corners = useMapState().sketch.box.value;
  if (!corners) return null;
  const [x, y, right, bottom] = boxOf(corners);
  return <rect class="sm-sketch" stroke-dasharray="5 4" x={x} y={y} width={right - x} height={bottom - y} />;
}

/** The shape being drawn and the handles of the selected one. They are page elements, so a finger or a key can work them. */
export function Drawing(): JSX.Element {
  const { selection, history } = useMapState();
  const index = selection.current.value?.index ?? -1;
  const geometry = history.site.value.features[index]?.geometry;
  return (
    <svg class="sm-drawing" role="group" aria-label="Shape handles">
      <SketchShape />
      <SelectingBox />
      {geometry && <Handles key={index} index={index} geometry={geometry} />}
    </svg>
  );
}
