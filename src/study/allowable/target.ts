import { DAMAGE_NAMES, PRINCIPAL_STRAIN_BREAKS, TENSILE_STRAIN_BREAKS } from '../../risk/categories.js';
import { within } from '../../site/errors.js';
import {
  Inputs,
  type ChoiceInput,
  type Input,
  type NumberInput,
  type SwitchInput,
} from '../../site/inputs.js';
import type { UsedInput } from '../../site/notes.js';
import type { Properties, Site } from '../../site/types.js';
import { formatQuantity, formatRatio } from '../../site/units.js';
import { joined, phrase, quantity, type Wording } from '../../site/wording.js';

/** In the order of the damage categories, from 0. */
const CATEGORIES = [
  { value: 'negligible', label: 'Negligible' },
  { value: 'very-slight', label: 'Very slight' },
  { value: 'slight', label: 'Slight' },
  { value: 'moderate', label: 'Moderate' },
];

const CATEGORY: ChoiceInput = {
  type: 'choice',
  key: 'building_damage',
  label: 'Worst damage allowed',
  help: 'For any building. Once you set it, a building that misses it needs an engineer.',
  choices: [...CATEGORIES, { value: 'any', label: 'No limit' }],
  fallback: 'very-slight',
};
const SENSITIVE_CATEGORY: ChoiceInput = {
  type: 'choice',
  key: 'sensitive_damage',
  label: 'For sensitive or historic buildings',
  help: 'Left blank, the same as for any building.',
  choices: CATEGORIES,
};
const SETTLEMENT: NumberInput = {
  type: 'number',
  key: 'building_settlement_mm',
  label: 'Most settlement under a building',
  help: 'Left blank, there is no limit.',
  unit: 'mm',
  min: 0.1,
  max: 5000,
};
const DISTORTION: NumberInput = {
  type: 'number',
  key: 'building_distortion_one_in',
  label: 'Most angular distortion, 1 in',
  help: 'Such as 500 for 1/500. Left blank, there is no limit.',
  min: 10,
  max: 100_000,
};
const PIPES: SwitchInput = { type: 'switch', key: 'pipes', label: 'Protect pipes', fallback: true };
const UTILISATION: NumberInput = {
  type: 'number',
  key: 'pipe_limit_percent',
  label: "Share of each pipe's limit",
  help: 'Under 100% keeps a margin.',
  unit: '%',
  min: 1,
  max: 10_000,
  fallback: 100,
};

/** Stored in the site's `target`. */
export const TARGET_INPUTS: Input[] = [
  CATEGORY,
  SENSITIVE_CATEGORY,
  SETTLEMENT,
  DISTORTION,
  PIPES,
  UTILISATION,
];

/** What a target looks at in an asset, in this order. Each grows in proportion to the movement. */
type Measures = ArrayLike<number>;
export const BUILDING_MEASURES = [
  'max_settlement_mm',
  'angular_distortion',
  'principal_strain',
  'tensile_strain',
] as const;
export const PIPE_MEASURES = ['max_settlement_mm', 'utilisation'] as const;

export type AssetClass = 'building' | 'sensitive' | 'pipe';

export interface Target {
  /** Such as "no building worse than very slight, no pipe over its limit". */
  words: Wording;
  inputs: UsedInput[];
  /** For each measure, the value that misses the target. Infinity where there is no limit. */
  limits: Record<AssetClass, number[]>;
}

export function targetOf(site: Site): Target {
  return within({ label: 'target' }, () => {
    const inputs = new Inputs(site.settlemap?.target ?? {});
    const optional = (input: NumberInput): number | undefined =>
      inputs.has(input) ? inputs.number(input) : undefined;
    const categoryOf = (input: ChoiceInput): number => {
      const chosen = inputs.choice(input);
      return CATEGORY.choices.findIndex(({ value }) => value === chosen);
    };
    const usual = categoryOf(CATEGORY);
    const sensitive = inputs.has(SENSITIVE_CATEGORY)
      ? Math.min(usual, categoryOf(SENSITIVE_CATEGORY))
      : usual;
    const [settlement, oneIn] = [optional(SETTLEMENT), optional(DISTORTION)];
    const percent = inputs.switch(PIPES) ? inputs.number(UTILISATION) : Infinity;

    const share = percent === 100 ? '' : `${formatQuantity(percent, '%')} of `;
    const clauses = [
      usual < CATEGORIES.length && `no building worse than ${DAMAGE_NAMES[usual]}`,
      sensitive < usual && `no sensitive building worse than ${DAMAGE_NAMES[sensitive]}`,
      settlement && phrase`no building settling more than ${quantity('settlement', settlement, 'mm')}`,
      oneIn && `no building distorted more than ${formatRatio(1 / oneIn)}`,
      percent < Infinity && `no pipe over ${share}its limit`,
    ];
    const forBuilding = (category: number): number[] => [
      settlement ?? Infinity,
      1 / (oneIn ?? 0),
      PRINCIPAL_STRAIN_BREAKS[category] ?? Infinity,
      TENSILE_STRAIN_BREAKS[category] ?? Infinity,
    ];
    return {
      words:
        joined(
          clauses.flatMap((clause) => (clause ? [clause] : [])),
          ', ',
        ) || 'no limit on anything',
      inputs: inputs.used,
      limits: {
        building: forBuilding(usual),
        sensitive: forBuilding(sensitive),
        pipe: [Infinity, percent / 100],
      },
    };
  });
}

/** How much of the target an asset uses. From 1, it misses it. */
export function demandOf(measures: Measures, limits: readonly number[]): number {
  let demand = 0;
  for (let i = 0; i < limits.length; i++) demand = Math.max(demand, measures[i] / limits[i]);
  return demand;
}

/** The parts of the target that the user gave, without the defaults. */
export function targetAsSet(
  site: Site,
): Partial<
  Record<'category' | 'sensitiveCategory' | 'settlement_mm' | 'distortion' | 'utilisation', number>
> & { words: Record<'building' | 'pipe', Wording> } {
  const given = site.settlemap?.target ?? {};
  const inputs = new Inputs(given);
  const optional = (input: NumberInput): number | undefined =>
    inputs.has(input) ? inputs.number(input) : undefined;
  const categoryOf = (input: ChoiceInput): number | undefined => {
    const found = inputs.has(input)
      ? CATEGORIES.findIndex(({ value }) => value === inputs.choice(input))
      : -1;
    return found < 0 ? undefined : found;
  };
  const wordsOf = (changes: Properties): Wording =>
    phrase`The target is: ${targetOf({ ...site, settlemap: { version: 1, target: { ...given, ...changes } } }).words}.`;
  const oneIn = optional(DISTORTION);
  const protectsPipes = (inputs.has(PIPES) || inputs.has(UTILISATION)) && inputs.switch(PIPES);
  return {
    category: categoryOf(CATEGORY),
    sensitiveCategory: categoryOf(SENSITIVE_CATEGORY),
    settlement_mm: optional(SETTLEMENT),
    distortion: oneIn && 1 / oneIn,
    utilisation: protectsPipes ? inputs.number(UTILISATION) / 100 : undefined,
    words: {
      building: wordsOf({ [PIPES.key]: false, ...(!inputs.has(CATEGORY) && { [CATEGORY.key]: 'any' }) }),
      pipe: wordsOf({
        [CATEGORY.key]: 'any',
        [SENSITIVE_CATEGORY.key]: null,
        [SETTLEMENT.key]: null,
        [DISTORTION.key]: null,
      }),
    },
  };
}
