import type { Rulebook } from '../../risk/rules/rulebook.js';
import { Inputs, type NumberInput } from '../../site/inputs.js';
import type { Properties } from '../../site/types.js';
import type { MovementName, TriggerLevels } from './types.js';

export const OVER_ESTIMATE = 1.25;
/** Below this a level would be lost in the survey's own error. */
export const LEAST_RED_MM = 5;
export const AMBER_SHARE = 0.7;
export const ALERT_SHARE = 0.5;

export const TIERS = ['alert_mm', 'amber_mm', 'red_mm'] as const;
type Tier = (typeof TIERS)[number];
type Given = Partial<Record<Tier, number>>;
/** The levels that someone has set, which replace the default ones. */
export type GivenLevels = Record<MovementName, Given>;

const level = (key: string, label: string, help?: string): NumberInput => ({
  type: 'number',
  key,
  label,
  help,
  unit: 'mm',
  min: 0,
  max: 5000,
});

/** In the order of `TIERS`. Those for settlement hold for horizontal movement too, unless it has its own. */
export const LEVEL_INPUTS: Record<MovementName, NumberInput[]> = {
  settlement: [
    level('alert_mm', 'First alert', 'The movement at which to check the readings.'),
    level('amber_mm', 'Amber trigger', 'The movement at which to look closer.'),
    level('red_mm', 'Red trigger', 'The movement at which to stop and act.'),
  ],
  horizontal: [
    level('horizontal_alert_mm', 'First alert, horizontal'),
    level('horizontal_amber_mm', 'Amber trigger, horizontal'),
    level('horizontal_red_mm', 'Red trigger, horizontal'),
  ],
};

export function levelsGiven(properties: Properties = {}): GivenLevels {
  const inputs = new Inputs(properties);
  const [settlement, horizontal] = [LEVEL_INPUTS.settlement, LEVEL_INPUTS.horizontal].map((three): Given =>
    Object.fromEntries(
      three.flatMap((input, i) => (inputs.has(input) ? [[TIERS[i], inputs.number(input)]] : [])),
    ),
  );
  return { settlement, horizontal: Object.keys(horizontal).length > 0 ? horizontal : settlement };
}

/** Where several sets give a level, the lowest. */
export function levelsOfRules({ sets }: Rulebook): GivenLevels {
  const all = sets.map(({ triggers }) => levelsGiven(triggers));
  const lowest = (movement: MovementName): Given =>
    Object.fromEntries(
      TIERS.map(
        (tier) => [tier, Math.min(...all.map((each) => each[movement][tier] ?? Infinity))] as const,
      ).filter(([, value]) => value < Infinity),
    );
  return { settlement: lowest('settlement'), horizontal: lowest('horizontal') };
}

/** To a tenth of a millimetre, so that the level that is printed is the one that is applied. */
const tenths = (value_mm: number): number => Math.round(value_mm * 10) / 10;

/** `demand` is the share of the target that the point's asset uses, which grows in step with the movement. */
export function defaultLevels(estimate_mm: number, demand: number): TriggerLevels {
  const missesFirst = demand * OVER_ESTIMATE > 1;
  const wanted_mm = Math.abs(estimate_mm) * (missesFirst ? 1 / demand : OVER_ESTIMATE);
  const red_mm = tenths(Math.max(LEAST_RED_MM, wanted_mm));
  return {
    alert_mm: tenths(ALERT_SHARE * red_mm),
    amber_mm: tenths(AMBER_SHARE * red_mm),
    red_mm,
    basis: wanted_mm < LEAST_RED_MM ? 'least' : missesFirst ? 'target' : 'estimate',
  };
}

/** A level that is not given follows those that are, so that the three stay in order. */
export function replaced(usual: TriggerLevels, given: Given, basis: TriggerLevels['basis']): TriggerLevels {
  const { alert_mm = 0, amber_mm = 0 } = given;
  const overtakes = Math.max(alert_mm, amber_mm) >= usual.red_mm;
  const red =
    given.red_mm ??
    (overtakes ? tenths(amber_mm ? amber_mm / AMBER_SHARE : alert_mm / ALERT_SHARE) : undefined);
  const red_mm = red ?? usual.red_mm;
  const followed =
    red === undefined
      ? usual
      : { alert_mm: tenths(ALERT_SHARE * red), amber_mm: tenths(AMBER_SHARE * red), basis };
  const amber = Math.min(red_mm, given.amber_mm ?? Math.max(alert_mm, followed.amber_mm));
  const alert = followed.alert_mm < amber ? followed.alert_mm : tenths((amber * ALERT_SHARE) / AMBER_SHARE);
  return {
    alert_mm: Math.min(amber, given.alert_mm ?? alert),
    amber_mm: amber,
    red_mm,
    basis: followed.basis,
  };
}
