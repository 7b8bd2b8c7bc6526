import { formatQuantity, type UnitSystem } from '../../site/units.js';
import type { MovementProfile } from '../../study/types.js';
import type { Content } from '../markup.js';
import { extent } from './axis.js';
import { ACCENT, STROKES, type KeyEntry } from './chart.js';
import { peakIndex, type Plot } from './plot.js';
import { LEAST_SHOWN_MM } from '../words.js';

/** An axis runs this far past the peak, for the peak's label. */
export const LABEL_ROOM = 1.22;

function moves(values: number[]): boolean {
  return values.some((value) => Math.abs(value) > LEAST_SHOWN_MM);
}

/** "32 mm", or "4 mm heave" for a negative settlement. */
function movementText(settlement_mm: number, units: UnitSystem): string {
  const size = formatQuantity(Math.abs(settlement_mm), 'mm', units);
  return settlement_mm < -LEAST_SHOWN_MM ? `${size} heave` : size;
}

export function peakText(settlement_mm: number[], units: UnitSystem): string {
  return movementText(settlement_mm[peakIndex(settlement_mm)] ?? 0, units);
}

/** The tinted settlement curve. */
export function settlementCurve(plot: Plot, distance_m: number[], settlement_mm: number[]): Content {
  return [
    plot.tint(distance_m, settlement_mm, ACCENT),
    plot.line(distance_m, settlement_mm, STROKES.settlement),
  ];
}

export function peakMark(
  plot: Plot,
  distance_m: number[],
  settlement_mm: number[],
  units: UnitSystem,
): Content {
  if (!moves(settlement_mm)) return null;
  const peak = peakIndex(settlement_mm);
  const [x, y] = [distance_m[peak], settlement_mm[peak]];
  return [
    plot.dot(x, y, { fill: ACCENT }),
    plot.note(movementText(y, units), x, y, y > 0 ? 'below' : 'above'),
  ];
}

/** All that a profile's axis must hold, with room for the peak's label. Heave is drawn upward. */
export function profileValues({ settlement_mm, horizontal_mm, heave_mm }: MovementProfile): number[] {
  return [
    ...extent(settlement_mm).map((value) => value * LABEL_ROOM),
    ...extent(horizontal_mm),
    -extent(heave_mm)[1],
  ];
}

export function profileKey(profile: MovementProfile, horizontal: string): KeyEntry[] {
  const heaves = moves(profile.heave_mm);
  const entries: KeyEntry[] = [
    { label: heaves ? 'Settlement, net of heave' : 'Settlement', mark: 'line', paint: STROKES.settlement },
  ];
  if (heaves) entries.push({ label: 'Heave alone', mark: 'line', paint: STROKES.heave });
  if (moves(profile.horizontal_mm))
    entries.push({ label: horizontal, mark: 'line', paint: STROKES.horizontal });
  return entries;
}

export function profileCurves(plot: Plot, profile: MovementProfile, units: UnitSystem): Content {
  const { distance_m, settlement_mm, horizontal_mm, heave_mm } = profile;
  const upward = heave_mm.map((value) => -value);
  return [
    settlementCurve(plot, distance_m, settlement_mm),
    moves(heave_mm) && plot.line(distance_m, upward, STROKES.heave),
    moves(horizontal_mm) && plot.line(distance_m, horizontal_mm, STROKES.horizontal),
    peakMark(plot, distance_m, settlement_mm, units),
  ];
}
