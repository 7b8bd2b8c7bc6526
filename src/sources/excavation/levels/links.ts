import { smoothstep } from '../../../field/smoothstep.js';
import { gapBetween } from '../../../geo/outline.js';
import { grown, overlaps } from '../../../geo/shapes.js';
import { grainOf } from '../outline/scale.js';
import type { Pit } from '../walls/pits.js';

/** In grains: ground no wider than the first holds nothing back, and from the second it parts two pits. */
const [SLIVER, PARTING] = [1, 6];
/** Each distinct strength may cost a field of its own, so they go in this many steps. */
const STEPS = 200;

/** Two pits that are dug as one, wholly or in part. */
export interface Link {
  pits: [Pit, Pit];
  gap_m: number;
  /** From 0 for separate pits, whose movements add, to 1. */
  strength: number;
}

const grainBetween = (pit: Pit, other: Pit): number => grainOf(Math.max(pit.depth_m, other.depth_m));

export const mayLink = (pit: Pit, other: Pit): boolean =>
  overlaps(grown(pit.box, PARTING * grainBetween(pit, other)), other.box);

function linkBetween(pit: Pit, other: Pit): Link | null {
  if (!mayLink(pit, other)) return null;
  const grain_m = grainBetween(pit, other);
  const gap_m = gapBetween(pit.polygon, other.polygon);
  const strength = Math.round(STEPS * smoothstep(gap_m, PARTING * grain_m, SLIVER * grain_m)) / STEPS;
  return strength > 0 ? { pits: [pit, other], gap_m, strength } : null;
}

export function linksAmong(pits: readonly Pit[]): Link[] {
  return pits.flatMap((pit, i) => pits.slice(0, i).flatMap((other) => linkBetween(other, pit) ?? []));
}
