import { reachOfTroughs } from '../troughs/shapes.js';
import type { Troughs } from '../types.js';
import type { Link } from './links.js';

// Each size of pit and each width of gap can make a level, and each level costs a field. In a crowd they are rounded.

const CROWD_FROM = 9;
/** Pits whose peaks and reach agree to this factor are taken as alike. */
const ALIKE = 1.25;
const STRENGTHS = 4;

const stepOf = (size: number): number => Math.round(Math.log(size) / Math.log(ALIKE));

/** For each pit, the walls that set its size among the levels: its own or, in a crowd, those of every pit like it. */
export function sizingWalls(walls: readonly Troughs[][]): readonly Troughs[][] {
  if (walls.length < CROWD_FROM) return walls;
  const measures = [
    ({ settlement_mm }: Troughs) => settlement_mm,
    ({ horizontal_mm }: Troughs) => horizontal_mm,
    reachOfTroughs,
  ];
  const keys = walls.map((own) => measures.map((measure) => stepOf(Math.max(...own.map(measure)))).join());
  const alike = new Map(
    [...new Set(keys)].map((key) => [key, walls.filter((_, i) => keys[i] === key).flat()]),
  );
  return keys.map((key) => alike.get(key)!);
}

export function roundedLinks(links: readonly Link[], pits: number): readonly Link[] {
  if (pits < CROWD_FROM) return links;
  return links.map((link) => ({ ...link, strength: Math.round(link.strength * STRENGTHS) / STRENGTHS }));
}
