import { warning, type Warning } from '../../site/notes.js';
import type { LonLat } from '../../site/types.js';
import { formatNumber } from '../../site/units.js';
import { phrase, quantity } from '../../site/wording.js';
import type { Box } from '../shapes.js';
import { covers, middleOf, nationalReach } from './area.js';
import type { Crs, CrsChoice, CrsSuggestion } from './types.js';

// The way in. It stays light: the table loads only when a system other than WGS 84 is asked for.

export type { Crs, CrsChoice, CrsSuggestion } from './types.js';

export const WGS84: Crs = {
  code: 'EPSG:4326',
  epsg: 4326,
  name: 'WGS 84',
  definition: 'EPSG:4326',
  geographic: true,
  unit: 'degree',
  metresPerUnit: NaN,
  toLonLat: (position) => [position[0], position[1]],
  fromLonLat: (position) => [position[0], position[1]],
  accuracyAt: () => 0,
  wkt: 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]],AUTHORITY["EPSG","6326"]],PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]],UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],AUTHORITY["EPSG","4326"]]',
  esriWkt:
    'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]',
  area: [-180, -90, 180, 90],
  warnings: [],
};

const WGS84_NAME = /^(wgs[ _-]?(19)?84|(.*[:/])?crs:?84h?)$/i;
const WGS84_WKT = /^GEOGCS\["[^"]*",\s*DATUM\["(D_)?WGS_1984".*PRIMEM\["Greenwich".*UNIT\["degree"/is;
const CODE_FORMS = [
  /^(?:\+init=)?(?:(epsg|esri)[\s:_-]*)?(\d{3,6})(?:\+\d+)?$/i,
  /^urn:.*?:(epsg|esri):(?:[\d.]*:)?(\d+)(?:,.*)?$/i,
  /^https?:.*\/(epsg|esri)(?:\/[\d.]+\/|\.xml#)(\d+)\/?$/i,
];

/** German cadastres name their grids in a way of their own, with eastings first. This puts EPSG's codes in their place. */
export function withGermanCodes(text: string): string {
  return text
    .replace(/urn:adv:crs:ETRS89_UTM(3[123])[\w*-]*/gi, 'EPSG:258$1')
    .replace(/urn:adv:crs:DE_DHDN_3GK([2-5])[\w*-]*/gi, (_, zone: string) => `EPSG:${31464 + Number(zone)}`);
}

function codeIn(text: string): string | undefined {
  const match = CODE_FORMS.map((form) => form.exec(withGermanCodes(text))).find(Boolean);
  return match ? `${(match[1] ?? 'EPSG').toUpperCase()}:${Number(match[2])}` : undefined;
}

/** A coordinate system from its code, URN, name, PROJ string or WKT. Throws an InputError that says what is wrong. */
export async function resolveCrs(given: string): Promise<Crs> {
  const text = given.replaceAll('\0', '').trim();
  const code = codeIn(text.normalize('NFKC'));
  if (code === WGS84.code || WGS84_NAME.test(text) || WGS84_WKT.test(text)) return WGS84;
  const { crsFromCode, crsFromText } = await import('./resolve.js');
  const crs = code ? crsFromCode(code) : crsFromText(text);
  return crs.code === WGS84.code ? WGS84 : crs;
}

/** The grids that best fit some words or a code, those that cover `near` first. */
export async function searchCrs(query: string, near?: LonLat): Promise<CrsChoice[]> {
  return (await import('./search.js')).search(codeIn(query.trim()) ?? query, near);
}

/** Grids that would put coordinates within `bounds` near a place, the likeliest first. */
export async function suggestCrs(bounds: Box, near: LonLat): Promise<CrsSuggestion[]> {
  return (await import('./search.js')).suggest(bounds, near);
}

export function crsLabel(crs: Pick<Crs, 'code' | 'name'>): string {
  return crs.code ? `${crs.name} (${crs.code})` : `"${crs.name}"`;
}

/** Agencies often use a zone a little past its edge. */
const AREA_MARGIN_DEG = 1;
const GOOD_SHIFT_M = 3;

/** What to know about using `crs` for data within a box of longitude and latitude. */
export function areaWarnings(crs: Crs, box: Box): Warning[] {
  const middle = middleOf(box);
  if (crs.area && !covers(crs.area, middle, AREA_MARGIN_DEG)) {
    const place = `latitude ${middle[1].toFixed(2)}, longitude ${middle[0].toFixed(2)}`;
    if (covers(nationalReach(crs.name, crs.area, middle[1]), middle)) {
      const message = `The data lies at ${place}, beyond the zone of ${crsLabel(crs)}. Many countries use one zone throughout, so check only that this is the right place.`;
      return [warning('note', 'beyond-crs-zone', message)];
    }
    const message = `The data lies at ${place}, outside the area that ${crsLabel(crs)} is meant for. Check the coordinate system, and that x and y are not swapped.`;
    return [warning('danger', 'outside-crs-area', message)];
  }
  const accuracy = crs.accuracyAt(middle);
  if (crs.warnings.length > 0 || accuracy <= GOOD_SHIFT_M) return [];
  const claim = Number.isNaN(accuracy)
    ? 'has no stated accuracy here'
    : phrase`is good only to about ${quantity('accuracy', accuracy, 'm', `${formatNumber(accuracy, 0)} m`)} here`;
  const message = phrase`The shift from ${crsLabel(crs)} to WGS 84 ${claim}. Check the data against other layers.`;
  return [warning('caution', 'rough-datum-shift', message)];
}
