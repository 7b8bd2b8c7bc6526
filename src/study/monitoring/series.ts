import type { Geometry, Position } from 'geojson';
import type { Ground } from '../../field/ground.js';
import { positionsOf } from '../../geo/shapes.js';
import { InputError, inputError } from '../../site/errors.js';
import { nameOf } from '../../site/features.js';
import { Inputs, isBlank, type NumberInput } from '../../site/inputs.js';
import { cached } from '../../site/memo.js';
import type { Properties, Site } from '../../site/types.js';
import { gap, type Gap } from '../gaps.js';
import { textIn } from './plan.js';
import type { Register } from './register.js';
import { dayOf, stageNamed, type Calendar } from './stages.js';
import { MOVEMENTS, type MovementName, type Series, type SeriesEntry } from './types.js';

function movement(key: string, label: string, help: string): NumberInput {
  return { type: 'number', key, label, help, unit: 'mm', min: -5000, max: 5000 };
}

export const MEASURED: Record<MovementName, NumberInput> = {
  settlement: movement('settlement_mm', 'Settlement', 'Downward is positive; heave is negative.'),
  horizontal: movement('horizontal_mm', 'Horizontal movement', 'Towards the excavation is positive.'),
};

export interface Entry extends SeriesEntry {
  movement: MovementName;
}

function measuredIn(properties: Properties, movement: MovementName): number | null {
  const input = MEASURED[movement];
  const given = properties[input.key];
  // Hundreds of thousands pass through here, and nearly all are plain numbers.
  if (typeof given === 'number' && Math.abs(given) <= input.max) return given;
  return isBlank(given) ? null : new Inputs(properties).number(input);
}

export function placeOf(geometry: Geometry | null): Position | undefined {
  const positions = geometry?.type === 'Point' ? [geometry.coordinates] : positionsOf(geometry);
  return positions.length === 1 ? positions[0] : undefined;
}

/**
 * Enters readings under their marks. One that is left out of the fit counts like any other, and so does one whose date
 * or stage cannot be read. Only one with no place or no number is lost, and that is a gap.
 */
export function enterReadings(
  register: Register<Entry>,
  readings: readonly number[],
  { site, ground, calendar }: { site: Site; ground: Ground; calendar: Calendar },
): Gap[] {
  const last = ground.stages.length - 1;
  const [day, stageOn] = [cached(dayOf), cached((date: string) => calendar.stageOn(date))];
  const stageCalled = cached((given: unknown) => {
    try {
      return stageNamed(given, ground);
    } catch {
      return undefined;
    }
  });
  const lost = new Map<number, InputError>();
  for (const feature of readings) {
    const { geometry, properties } = site.features[feature];
    const [position, date] = [placeOf(geometry), day(properties.date)];
    if (!position) {
      lost.set(feature, inputError('reading-not-a-point', 'A reading must be a single point.'));
      continue;
    }
    const given = isBlank(properties.stage) ? undefined : stageCalled(properties.stage);
    const stage = given ?? (date === null ? undefined : stageOn(date)) ?? last;
    for (const movement of MOVEMENTS) {
      try {
        const value_mm = measuredIn(properties, movement);
        if (value_mm === null) continue;
        const { entries } = register.markFor(textIn(properties.name), position, date);
        entries.push({ movement, feature, date, stage, value_mm });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        lost.set(feature, error);
      }
    }
  }
  const [first] = lost;
  if (!first) return [];
  const [feature, { problem }] = first;
  const clause = `${lost.size === 1 ? 'a reading' : `${lost.size} readings`} could not be read`;
  return [gap('works', 'unread-readings', clause, `${nameOf(site.features[feature], feature)}: ${problem}`)];
}

function inOrder(a: SeriesEntry, b: SeriesEntry): number {
  if (a.date === b.date) return a.date === null ? a.stage - b.stage : 0;
  return (a.date ?? '') < (b.date ?? '') ? -1 : 1;
}

/** Of several readings on one day, the largest stands, so that a second reading cannot hide the first. */
export function seriesOf(entries: readonly Entry[]): Series {
  const series: Series = { settlement: [], horizontal: [] };
  for (const entry of entries.toSorted(inOrder)) {
    const own = series[entry.movement];
    const before = own.at(-1);
    if (!before || inOrder(before, entry) !== 0) own.push(entry);
    else if (Math.abs(entry.value_mm) >= Math.abs(before.value_mm)) own[own.length - 1] = entry;
  }
  return series;
}
