import { LocalPlane } from '../plane.js';
import { attempt } from './attempt.js';
import type { Crs } from './types.js';

// Every raster is in UTM unless a grid is picked, and these zones are not worth loading the whole table for.

const SCALE = 0.9996;
const EASTING = 500_000;

const OGC_BASE =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],AUTHORITY["EPSG","4326"]]';

/** One of EPSG:32601 to 32660 and 32701 to 32760, as the table has it. */
export function utmZone(epsg: number, wgs84: Crs): Crs {
  const [zone, isSouth] = [epsg % 100, epsg > 32700];
  const [meridian, northing] = [6 * zone - 183, isSouth ? 10_000_000 : 0];
  const [code, label] = [`EPSG:${epsg}`, `${zone}${isSouth ? 'S' : 'N'}`];
  const name = `WGS 84 / UTM zone ${label}`;
  const plane = new LocalPlane([meridian, 0]);
  return {
    code,
    epsg,
    name,
    definition: code,
    geographic: false,
    unit: 'metre',
    metresPerUnit: 1,
    toLonLat: ([x, y]) => attempt(plane.unproject, [(x - EASTING) / SCALE, (y - northing) / SCALE]),
    fromLonLat(place) {
      const [x, y] = attempt(plane.project, [place[0], place[1]]);
      return [SCALE * x + EASTING, SCALE * y + northing];
    },
    accuracyAt: () => 0,
    wkt: `PROJCS["${name}",${OGC_BASE},PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",${meridian}],PARAMETER["scale_factor",${SCALE}],PARAMETER["false_easting",${EASTING}],PARAMETER["false_northing",${northing}],UNIT["metre",1,AUTHORITY["EPSG","9001"]],AXIS["Easting",EAST],AXIS["Northing",NORTH],AUTHORITY["EPSG","${epsg}"]]`,
    esriWkt: `PROJCS["WGS_1984_UTM_Zone_${label}",${wgs84.esriWkt},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",${EASTING}],PARAMETER["False_Northing",${northing}],PARAMETER["Central_Meridian",${meridian}],PARAMETER["Scale_Factor",${SCALE}],PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]`,
    area: [meridian - 3, isSouth ? -80 : 0, meridian + 3, isSouth ? 0 : 84],
    warnings: [],
  };
}
