import { sayPlain } from './messages/say.js';
import type { BuildingResult } from './types.js';

type Categories = Pick<BuildingResult, 'damage_category' | 'category_without_stretch'>;

/** Negligible and very slight call for the same, and so do moderate and severe. */
const CALLS_FOR = [0, 0, 1, 2, 2];

/** True when, without the stretch, the damage would be negligible or would call for less. */
export function isByStretch({ damage_category, category_without_stretch }: Categories): boolean {
  return !category_without_stretch || CALLS_FOR[category_without_stretch] !== CALLS_FOR[damage_category ?? 0];
}

/** "moderate", or "slight to moderate" where stretch alone raises it, since a foundation may take up some of that. */
export function damageRange({ damage_category, category_without_stretch }: Categories): string {
  const category = damage_category ?? 0;
  const name = (each: number): string => sayPlain('damage.name', { category: each });
  return (category_without_stretch ?? category) < category
    ? sayPlain('damage.range', { low: name(category - 1), high: name(category) })
    : name(category);
}

/** The first screen cleared it, so the category of its cautious strain check is no finding. */
export function isScreenedOut({
  action,
  damage_category,
}: Pick<BuildingResult, 'action' | 'damage_category'>): boolean {
  return action === 'none' && (damage_category ?? 0) > 0;
}

/** It has no category, and needed one: not a part, one inside the pit, or a scrap of outline far from the works. */
export function isUnrated({ status, damage_category, action }: BuildingResult): boolean {
  const isBesideThePoint =
    status === 'inside-pit' || status === 'part' || (status === 'invalid' && action === 'none');
  return damage_category === null && !isBesideThePoint;
}
