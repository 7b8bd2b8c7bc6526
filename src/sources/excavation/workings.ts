import type { Workings } from '../../field/part.js';
import { lengthOf, nearestOnLine, pointAlong, type Point } from '../../geo/shapes.js';
import type { Step } from '../../site/notes.js';
import { steepestSlope } from './along-wall.js';
import { peakDistance } from './troughs/shapes.js';
import type { DigStage, Heave, Wall } from './types.js';
import { directionOf } from './walls/sides.js';

export function heavesAt(wall: Wall, stage: DigStage): Heave[] {
  return stage.heaves.filter(({ feature }) => feature === wall.feature).map(({ heave }) => heave);
}

/** The point a distance behind the middle of a wall. */
export function behindMiddle({ line }: Wall): { at: (distance_m: number) => Point; outward: Point } {
  const middle = pointAlong(line, lengthOf(line) / 2);
  const { segment } = nearestOnLine(middle, line);
  const [dx, dy] = directionOf(line[segment], line[segment + 1]);
  return {
    at: (distance_m) => [middle[0] + dy * distance_m, middle[1] - dx * distance_m],
    outward: [dy, -dx],
  };
}

function peakPoints(wall: Wall): Point[] {
  const { at } = behindMiddle(wall);
  return [0, peakDistance(wall.estimate.trough), peakDistance(wall.estimate.horizontal)].map((distance_m) =>
    at(Math.max(1e-6, distance_m)),
  );
}

export const slopeAlong = (wall: Wall): number =>
  (wall.stiffening * wall.estimate.settlement_mm * steepestSlope(wall)) / 1000;

function alongSteps(wall: Wall): Step[] {
  if (wall.stiffening === 0) return [];
  const paper = (equation: number): Pick<Step, 'source' | 'mark'> => ({
    source: `Roboski & Finno (2006), Eq. ${equation}`,
    mark: 'paper',
  });
  const outOfRange = wall.warnings.some(({ code }) =>
    ['long-wall', 'short-wall', 'trench-out-of-range'].includes(code),
  );
  const ownInflection = wall.setting.properties.inflection_m != null;
  return [
    {
      label: 'Length between corners',
      value: wall.between_m,
      unit: 'm',
      equation: 'L',
      source: 'The outline',
      mark: 'ours',
    },
    {
      label: 'Inflection distance',
      value: wall.inflection_m,
      unit: 'm',
      equation: ownInflection
        ? 'A, as given or fitted'
        : `A = (L/2)(−0.069 ln(H/L) − 0.03)${outOfRange ? ', with L held in range' : ''}`,
      ...paper(9),
      ...(outOfRange && { mark: 'ours' }),
    },
    { label: 'Shape length', value: wall.shape_m, unit: 'm', equation: 'b = (L/2 − A)/2.8', ...paper(6) },
    {
      label: 'Steepest slope along the wall',
      value: slopeAlong(wall) * 100,
      unit: '%',
      equation: 'peak/(b √π)',
      ...paper(8),
    },
  ];
}

export function wallWorkings(wall: Wall, stage: DigStage): Workings {
  const { id, feature, name, estimate } = wall;
  const heaves = heavesAt(wall, stage);
  const inputs = [...heaves.flatMap((heave) => heave.inputs), ...estimate.inputs];
  return {
    id,
    feature,
    name,
    method: estimate.method,
    properties: wall.setting.properties,
    inputs: [...new Map(inputs.map((input) => [input.key, input])).values()],
    warnings: [...estimate.warnings, ...heaves.flatMap((heave) => heave.warnings), ...wall.warnings],
    steps: () => [...estimate.steps, ...alongSteps(wall), ...heaves.flatMap((heave) => heave.steps)],
    peaks: () => peakPoints(wall),
  };
}
