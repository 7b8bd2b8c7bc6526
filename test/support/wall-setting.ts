import { estimateWall } from '../../src/sources/excavation/estimate.js';
import type { Estimate, WallSetting } from '../../src/sources/excavation/types.js';
import type { Properties } from '../../src/site/types.js';

/** A wall long enough for its corners not to matter, unless `geometry` says otherwise. */
export function wallSetting(properties: Properties, geometry: Partial<WallSetting> = {}): WallSetting {
  const depth_m = geometry.depth_m ?? 10;
  return {
    properties,
    depth_m,
    final_depth_m: depth_m,
    length_m: 200,
    width_m: 40,
    closed: false,
    neighbours: () => [],
    ...geometry,
  };
}

export function estimate(properties: Properties, geometry: Partial<WallSetting> = {}): Estimate {
  return estimateWall(wallSetting(properties, geometry));
}

export function warningCodes({ warnings }: Pick<Estimate, 'warnings'>): string[] {
  return warnings.map(({ code }) => code);
}

export function stepValue({ steps }: Pick<Estimate, 'steps'>, label: string): number {
  const step = steps.find((each) => each.label === label);
  if (!step) throw new Error(`No step is labelled "${label}".`);
  return step.value;
}

/** The area under a wall's settlement trough in m², by the midpoint rule. */
export function troughArea({ trough, settlement_mm }: Estimate): number {
  const count = 20_000;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += trough.share(((i + 0.5) * trough.reach_m) / count);
  return ((sum / count) * trough.reach_m * settlement_mm) / 1000;
}
