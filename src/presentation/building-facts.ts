import type { BuildingDetail } from '../risk/types.js';
import { formatQuantity, formatRatio, formatStrain, type UnitSystem } from '../site/units.js';
import { capitalised, shortDamageName } from './text.js';
import { WORTH_MENTIONING_MM } from './words.js';
import { causeShares } from './causes.js';

/** Named apart from the building's angular distortion, which is the largest anywhere and can be of another bay. */
export const GOVERNING_MEASURES = { bay: 'Distortion of the worst bay', beam: 'Deflection ratio' };

/** A building's figures, by name: its movement, then only those of the check that sets its category. */
export function buildingFacts(detail: BuildingDetail, units: UnitSystem): [name: string, value: string][] {
  const { max_settlement_mm, max_heave_mm, tilt, damage_category, category_without_stretch } = detail.result;
  const check = detail.governing;
  const facts: [string, string][] = [];
  if (max_settlement_mm !== null)
    facts.push(['Largest settlement', formatQuantity(max_settlement_mm, 'mm', units)]);
  const { settlement_toe_mm, settlement_surface_mm, clearance_m } = detail.result;
  if (settlement_toe_mm !== null) {
    facts.push(
      ['At the surface', formatQuantity(settlement_surface_mm ?? 0, 'mm', units)],
      ['At the piles’ toe', formatQuantity(settlement_toe_mm, 'mm', units)],
    );
  }
  const shares = causeShares(detail.result);
  for (const { label, settlement_mm } of shares.length > 1 ? shares : [])
    facts.push([`From ${label.toLowerCase()}`, formatQuantity(settlement_mm, 'mm', units)]);
  if ((max_heave_mm ?? 0) >= WORTH_MENTIONING_MM)
    facts.push(['Largest heave', formatQuantity(max_heave_mm ?? 0, 'mm', units)]);
  if (tilt !== null) facts.push(['Tilt', formatRatio(tilt)]);
  if (clearance_m !== null) facts.push(['From the works', formatQuantity(clearance_m, 'm', units)]);
  if (!check) return facts;
  facts.push(
    [GOVERNING_MEASURES[check.check], formatRatio(check.distortion)],
    ['Stretch', formatStrain(check.stretch)],
    ['Wall strain', formatStrain(check.strain)],
  );
  if (category_without_stretch !== null && category_without_stretch !== damage_category)
    facts.push(['Without stretch', capitalised(shortDamageName(category_without_stretch))]);
  return facts;
}

/** The table of a building's facades, for the report and the app alike. */
export function facadeTable(
  { facades }: BuildingDetail,
  units: UnitSystem,
): { heads: string[]; rows: string[][] } {
  return {
    heads: ['Facade', 'Length', 'Height', 'Deflection ratio', 'Horizontal strain', 'Category'],
    rows: facades.map((facade) => [
      facade.party_wall ? `${facade.name} (party wall)` : facade.name,
      formatQuantity(facade.length_m, 'm', units),
      formatQuantity(facade.height_m, 'm', units),
      formatRatio(facade.deflection_ratio),
      formatStrain(facade.horizontal_strain),
      `${facade.category}, ${shortDamageName(facade.category)}`,
    ]),
  };
}
