import { SHEET_CONVENTION } from '../formats/import/fields.js';
import { csvLine } from '../formats/write/csv.js';
import type { Crs } from '../geo/crs/crs.js';
import type { UnitSystem } from '../site/units.js';
import type { MonitoringPoint } from '../study/monitoring/types.js';

export interface SheetOptions {
  units?: UnitSystem;
  /** The grid of the coordinates. The default is longitude and latitude. */
  crs?: Crs;
}

/** A row for each point, for the surveyor to fill in. It says all that the importer would otherwise ask. */
export function surveySheet(points: readonly MonitoringPoint[], { units, crs }: SheetOptions = {}): string {
  const [small, large] = units === 'us' ? ['in', 'ft'] : ['mm', 'm'];
  const grid = crs?.code && !crs.geographic ? crs : undefined;
  const toFillIn = ['date', `settlement_${small}`, `horizontal_${small}`, `level_${large}`];
  const header = [
    'point',
    'asset',
    'place',
    ...(grid ? ['easting', 'northing', 'crs'] : ['longitude', 'latitude']),
    ...toFillIn,
    'convention',
  ];
  const rows = points.map(({ id, asset, place, at }) => [
    id,
    asset?.name ?? null,
    place,
    ...(grid ? [...grid.fromLonLat(at).map((each) => Math.round(each * 1e3) / 1e3), grid.code!] : at),
    ...toFillIn.map(() => null),
    SHEET_CONVENTION,
  ]);
  return `\ufeff${[header, ...rows].map(csvLine).join('')}`;
}
