import { isBlank } from '../../site/inputs.js';
import { remember } from '../../site/memo.js';
import { numberOrNaN } from '../../site/numbers.js';
import type { Properties } from '../../site/types.js';

/** GDAL and QGIS pack OpenStreetMap's rarer tags into one cell, as "key"=>"value" or as JSON. */
const PACKED_TAG = /"([\w:]{1,40})"\s*(?:=>|:)\s*"((?:[^"\\]|\\.){0,200})"/g;

function unpacked(cell: unknown): [string, unknown][] {
  if (typeof cell === 'object' && cell !== null) return Object.entries(cell);
  if (typeof cell !== 'string') return [];
  return Array.from(cell.matchAll(PACKED_TAG), ([, key, value]) => [key, value.replace(/\\(.)/g, '$1')]);
}

/** The Dutch 3D BAG gives levels above the sea, so the height is the roof's less the ground's. */
function bagHeight({ b3_h_dak_70p, b3_h_70p, b3_h_dak_50p, b3_h_maaiveld }: Properties): number | undefined {
  const height = numberOrNaN(b3_h_dak_70p ?? b3_h_70p ?? b3_h_dak_50p) - numberOrNaN(b3_h_maaiveld);
  return height > 0 ? Number(height.toFixed(3)) : undefined;
}

const spelledOut = remember<Properties, void, Properties>((own) => {
  // A Shapefile cuts building:levels to ten letters.
  const levels = [own.building_levels, own.building_l, own['building:l'], own.b3_bouwlagen];
  const found: [string, unknown][] = [
    ['height', bagHeight(own)],
    ['building:levels', levels.find((each) => numberOrNaN(each) > 0)],
    ...unpacked(own.other_tags ?? own.all_tags ?? own.tags),
  ];
  return {
    ...own,
    ...Object.fromEntries(found.filter(([key, value]) => !isBlank(value) && isBlank(own[key]))),
  };
});

/** A building's attributes, with what well-known exports pack or rename put back under OpenStreetMap's tags. */
export function withKnownTags(own: Properties): Properties {
  const packed = own.other_tags ?? own.all_tags ?? own.tags ?? own.b3_h_maaiveld ?? own.b3_bouwlagen;
  return (packed ?? own.building_levels ?? own.building_l ?? own['building:l']) == null
    ? own
    : spelledOut(own);
}
