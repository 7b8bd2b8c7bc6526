import { nameOf } from '../../site/features.js';
import type { Unit } from '../../site/units.js';
import type { Study } from '../study.js';
import { isAtLimit } from './at-limit.js';

export interface HeldLimit {
  /** Position in the site's features. */
  feature: number;
  name: string;
  value: number;
  unit: Unit;
}

/** The allowable limits that a site's works have been set to, which its results then rest on. */
export function heldLimits({ site, ground }: Study): HeldLimit[] {
  const walls = ground.stages[ground.stages.length - 1].walls
    .filter(({ setting, shielded }) => !shielded && isAtLimit(setting.properties))
    .map(({ feature, name, setting }): HeldLimit => ({
      feature,
      name,
      value: Number(setting.properties.at_limit),
      unit: 'mm',
    }));
  const others = ['excavation', 'tunnel']
    .flatMap((kind) => ground.roster.byKind.get(kind) ?? [])
    .flatMap((feature): HeldLimit[] => {
      const { at_limit: value, drawdown_m, volume_loss_percent } = site.features[feature].properties;
      const name = nameOf(site.features[feature], feature);
      if (typeof value !== 'number') return [];
      if (value === volume_loss_percent) return [{ feature, name: `${name}, volume loss`, value, unit: '%' }];
      return value === drawdown_m ? [{ feature, name: `${name}, drawdown`, value, unit: 'm' }] : [];
    });
  return [...walls, ...others];
}
