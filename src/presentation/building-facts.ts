import type { BuildingDetail } from '../risk/types.js';
import { formatQuantity, formatRatio, formatStrain, type UnitSystem } from '../site/units.js';
import { capitalised, shortDamageName } from './text.js';
import { WORTH_MENTIONING_MM } from './words.js';
import { causeShares } from './causes.js';

/** A building's figures, by name: its movement, then only those of the check that sets its category. */
export function buildingFacts(detail: BuildingDetail, units: UnitSystem): [name: string, value: string][] {
  const { max_settlement_mm, max_heave_mm, tilt, damage_category, category_without_stretch } = detail.result;
  const check = detail.governing;
  const facts: [string, string][] = [];
  if (max_settlement_mm !== null)
    facts.push(['Largest settlement', formatQuantity(max_settlement_mm, 'mm', units)]);
  const shares = causeShares(detail.result);
  for (const { label, settlement_mm } of shares.length > 1 ? shares : [])
    facts.push([`From ${label.toLowerCase()}`, formatQuantity(settlement_mm, 'mm', units)]);
  if ((max_heave_mm ?? 0) >= WORTH_MENTIONING_MM)
    facts.push(['Largest heave', formatQuantity(max_heave_mm ?? 0, 'mm', units)]);
  if (tilt !== null) facts.push(['Tilt', formatRatio(tilt)]);
  if (!check) return facts;
  facts.push(
    [check.measure, formatRatio(check.distortion)],
    ['Stretch', formatStrain(check.stretch)],
    ['Wall strain', formatStrain(check.strain)],
  );
  if (category_without_stretch !== null && category_without_stretch !== damage_category)
    facts.push(['Without stretch', capitalised(shortDamageName(category_without_stretch))]);
  return facts;
}
