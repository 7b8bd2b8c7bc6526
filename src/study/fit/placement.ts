import { newMovement, type Field } from '../../field/movement.js';
import { distance, nearestOnLine, type Point } from '../../geo/shapes.js';
import type { Wall } from '../../sources/excavation/types.js';
import type { WalledGround } from '../../sources/excavation/walled-ground.js';
import { leadersOf } from '../leaders.js';
import type { Reading } from './readings.js';
import type { Quantity } from './types.js';

/** A reading speaks for a wall when that wall causes at least this much of its movement. */
const OWN_SHARE = 0.9;
/** In a notch the larger wall governs, so the others must also be well short of taking over. */
const RIVAL_SHARE = 0.5;

/** A reading behind a wall. */
export interface Placed extends Reading {
  wall: Wall;
  chainage_m: number;
  distance_m: number;
  /** The unit vector towards the wall. */
  towards: Point;
  standing: 'own' | 'shared' | 'shielded';
}

/** The readings of one stage: behind a wall, in a pit, or where no wall moves them. */
export interface Placement {
  placed: Placed[];
  inPit: Reading[];
  beyond: Reading[];
}

const movement = newMovement();

/** What a survey would read at a point. `other` takes the second horizontal shape. */
export function predict(
  field: Field,
  { point, towards = [0, 0] }: Reading & Partial<Placed>,
  quantity: Quantity,
  other = false,
): number {
  field.sample(point[0], point[1], movement);
  if (quantity === 'settlement') return movement.settlement - movement.heave;
  const { east, north, otherEast, otherNorth } = movement;
  return other ? otherEast * towards[0] + otherNorth * towards[1] : east * towards[0] + north * towards[1];
}

/** Finds each reading's wall. All walls are given the same peak for this, so that the design cannot sway it. */
export function placeReadings(ground: WalledGround, stage: number, readings: Reading[]): Placement {
  const { walls } = ground.stages[stage];
  const leaders = leadersOf(walls);
  const unitField = (moves: (wall: Wall) => boolean): Field =>
    ground
      .adjusted((wall, at) => (at === stage ? { settlement_mm: Number(moves(wall)) } : undefined))
      .stages[stage].fieldOf('excavation');
  const all = unitField(() => true);
  const alone = new Map<Wall, Field[]>();
  const found: Placement = { placed: [], inPit: [], beyond: [] };

  for (const reading of readings) {
    const { point } = reading;
    const outside = all.sample(point[0], point[1], movement);
    const { settlement: total, origin } = movement;
    const wall = walls.find(({ id }) => id === origin?.id);
    if (!outside || !wall || total <= 0) {
      (outside ? found.beyond : found.inPit).push(reading);
      continue;
    }
    const fields =
      alone.get(wall) ??
      [true, false].map((mine) => unitField(({ id }) => (leaders.get(id) === wall.id) === mine));
    alone.set(wall, fields);
    const [own, rivals] = fields.map((field) => {
      field.sample(point[0], point[1], movement);
      return movement.settlement / total;
    });

    const nearest = nearestOnLine(point, wall.line);
    const [a, b] = wall.line.slice(nearest.segment);
    const [towards, length]: [Point, number] =
      nearest.distance > 0.01
        ? [[nearest.point[0] - point[0], nearest.point[1] - point[1]], nearest.distance]
        : [[a[1] - b[1], b[0] - a[0]], distance(a, b)];
    found.placed.push({
      ...reading,
      wall,
      chainage_m: nearest.chainage,
      distance_m: nearest.distance,
      towards: [towards[0] / length, towards[1] / length],
      standing: wall.shielded ? 'shielded' : own >= OWN_SHARE && rivals <= RIVAL_SHARE ? 'own' : 'shared',
    });
  }
  return found;
}
