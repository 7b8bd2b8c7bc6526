import {
  bandOf,
  DAMAGE_NAMES,
  PRINCIPAL_STRAIN_BREAKS,
  RANKIN_NAMES,
  RANKIN_SETTLEMENT_BREAKS,
  TENSILE_STRAIN_BREAKS,
} from '../../risk/categories.js';
import { isScreenedOut } from '../../risk/damage.js';
import type { BuildingResult } from '../../risk/types.js';
import { formatQuantity, formatRatio, formatStrain, type UnitSystem } from '../../site/units.js';
import { capitalised } from '../text.js';
import { actionScale } from './actions.js';
import { PALETTES } from './palette.js';
import { rangeLabels, spread, swatch, swatches, type Look, type Scale, type Swatch } from './scale.js';

/** The members of a building's result that it can be coloured by, with their titles. The first is the default. */
export const BUILDING_MEASURES = {
  angular_distortion: 'Angular distortion',
  action: 'Action needed',
  damage_category: 'Damage category',
  principal_strain: 'Principal strain',
  tensile_strain: 'Tensile strain',
  horizontal_strain: 'Horizontal strain',
  rankin_category: 'Risk from settlement and slope',
  max_settlement_mm: 'Settlement',
} as const;

export type BuildingMeasure = keyof typeof BUILDING_MEASURES;

/** The published limits from 1/500 up, and halvings below, where nearly all of stiff ground lies. */
export const DISTORTION_CLASSES = [10_000, 5000, 2500, 1000, 500, 300, 150].map((run) => 1 / run);

const CHANCE_BREAKS = [0.05, 0.25, 0.5, 0.9];

function classing(
  measure: Exclude<BuildingMeasure, 'action'>,
  units: UnitSystem,
): { breaks: readonly number[]; labels: string[] } {
  const ranges = (
    breaks: readonly number[],
    format: (value: number) => string,
  ): ReturnType<typeof classing> => ({
    breaks,
    labels: rangeLabels(breaks, format),
  });
  const named = (names: readonly string[], first: number): ReturnType<typeof classing> => ({
    breaks: names.slice(1).map((_, i) => first + i + 1),
    labels: names.map((name, i) => `${first + i} · ${capitalised(name)}`),
  });
  switch (measure) {
    case 'angular_distortion':
      return ranges(DISTORTION_CLASSES, formatRatio);
    case 'damage_category':
      return named(DAMAGE_NAMES, 0);
    case 'rankin_category':
      return named(RANKIN_NAMES, 1);
    // With no distortion the principal strain is the horizontal strain, so the same breaks serve.
    case 'principal_strain':
    case 'horizontal_strain':
      return ranges(PRINCIPAL_STRAIN_BREAKS, formatStrain);
    case 'tensile_strain':
      return ranges(TENSILE_STRAIN_BREAKS, formatStrain);
    case 'max_settlement_mm':
      return ranges(RANKIN_SETTLEMENT_BREAKS, (value) => formatQuantity(value, 'mm', units));
  }
}

/** Undefined is out of reach; null and NaN are not assessed. */
function areaScale(
  title: string,
  breaks: readonly number[],
  classes: Swatch[],
  { theme }: Look,
): Scale<number | null | undefined> {
  const palette = PALETTES[theme];
  const notAssessed: Swatch = { ...swatch('Not assessed', palette.notAssessed), hatched: true };
  const outOfReach = swatch('Out of reach', palette.outOfReach);
  return {
    title,
    symbol: 'area',
    classes,
    extras: [notAssessed, outOfReach],
    of(value) {
      if (value === undefined) return outOfReach;
      return value === null || Number.isNaN(value) ? notAssessed : classes[bandOf(value, breaks)];
    },
  };
}

function isAssessed({ status }: BuildingResult): boolean {
  return status === 'assessed' || status === 'overlaps-pit';
}

/** As it reads inside a sentence. */
export function measureName(measure: BuildingMeasure): string {
  const title = BUILDING_MEASURES[measure];
  return measure === 'rankin_category' ? title : title.toLowerCase();
}

function byAction(title: string, look: Look): Scale<BuildingResult | null | undefined> {
  const marks = actionScale(look);
  const none = swatch('No action', PALETTES[look.theme].noAction);
  const classes = [none, ...marks.classes.map(({ label, colour }) => swatch(label, colour))];
  const scale = areaScale(title, [], classes, look);
  return {
    ...scale,
    of(result) {
      if (!result || (result.status === 'out-of-reach' && !marks.of(result.action)))
        return scale.of(undefined);
      const mark = marks.of(result.action);
      return mark
        ? classes[marks.classes.indexOf(mark) + 1]
        : scale.of(isAssessed(result) && result.action === 'none' ? 0 : null);
    },
  };
}

/** A building with no result is out of reach. One on piles is not assessed, though it may still need action. */
export function buildingScale(
  measure: BuildingMeasure,
  look: Look,
): Scale<BuildingResult | null | undefined> {
  const title = `Buildings: ${measureName(measure)}`;
  if (measure === 'action') return byAction(title, look);
  const { breaks, labels } = classing(measure, look.units);
  const palette = PALETTES[look.theme];
  const isDistortion = measure === 'angular_distortion';
  const hexes = isDistortion ? palette.distortion : spread(palette.risk, labels.length);
  const scale = areaScale(title, breaks, swatches(labels, hexes), look);
  return {
    ...scale,
    ...(isDistortion && { ticks: breaks.map(formatRatio) }),
    of(result) {
      if (!result || result.status === 'out-of-reach') return scale.of(undefined);
      if (measure === 'damage_category' && isScreenedOut(result)) return scale.of(0);
      return scale.of(isAssessed(result) ? result[measure] : null);
    },
  };
}

/** For a chance from 0 to 1. Null is not assessed, and undefined is out of reach. */
export function chanceScale(look: Look): Scale<number | null | undefined> {
  const labels = rangeLabels(CHANCE_BREAKS, (chance) => formatQuantity(chance * 100, '%'));
  const classes = swatches(labels, PALETTES[look.theme].risk);
  return areaScale('Chance of missing the target', CHANCE_BREAKS, classes, look);
}
