import { nameOf } from '../../site/features.js';
import type { Unit } from '../../site/units.js';
import { SOURCES } from '../../sources/table.js';
import type { Study } from '../study.js';
import { isAtLimit } from './at-limit.js';

export interface HeldLimit {
  /** Position in the site's features. */
  feature: number;
  name: string;
  value: number;
  unit: Unit;
  isWall: boolean;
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
      isWall: true,
    }));
  const others = SOURCES.flatMap(({ limiting, worksKind, addedInputs }) =>
    (ground.roster.byKind.get((worksKind ?? addedInputs)?.kind ?? '') ?? []).flatMap(
      (feature): HeldLimit[] => {
        const { properties } = site.features[feature];
        const value = properties.at_limit;
        if (!limiting || typeof value !== 'number' || value !== properties[limiting.input.key]) return [];
        const { short, unit } = limiting.words;
        return [
          {
            feature,
            name: `${nameOf(site.features[feature], feature)}, ${short}`,
            value,
            unit,
            isWall: false,
          },
        ];
      },
    ),
  );
  return [...walls, ...others];
}
