import type { Position } from 'geojson';
import { areaWarnings, crsLabel, resolveCrs, WGS84, type Crs } from '../../geo/crs/crs.js';
import { splitLongLines } from '../../geo/long-edges.js';
import { mapPositions, positionsOf } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import type { LonLat } from '../../site/types.js';
import { counted } from '../../site/units.js';
import type { ResultLayer, LayerFeature } from '../../study/types.js';
import type { Note } from './types.js';

/** Which grids a format can hold. A raster takes any, but is best in a projected one. */
export type GridRule = 'any' | 'wgs84' | 'projected' | 'raster';

interface GridNeed {
  rule: GridRule;
  /** What is being written, as a note names it. */
  product: string;
  /** A point on the site; undefined when nothing has a place. */
  centre: LonLat | undefined;
  note: Note;
}

/** About a metre: a grid that cannot return a point to within this has broken down there. */
const ROUND_TRIP_DEGREES = 1e-5;

export function isWgs84(crs: Crs): boolean {
  return crs.epsg === 4326;
}

/** The first good position in the layers. An assessment starts with its excavations. */
export function centreOf(layers: readonly ResultLayer[]): LonLat | undefined {
  for (const { features } of layers) {
    for (const { geometry } of features) {
      const found = positionsOf(geometry).find(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90);
      if (found) return [found[0], found[1]];
    }
  }
  return undefined;
}

export async function chooseGrid(picked: Crs | undefined, need: GridNeed): Promise<Crs> {
  const { rule, product, centre, note } = need;
  if (rule === 'wgs84') {
    if (picked && !isWgs84(picked)) note(`${product} is always in WGS 84, so ${picked.name} was not used.`);
    return WGS84;
  }
  if (rule === 'any' && !picked) return WGS84;
  if (!picked || (rule === 'projected' && picked.geographic)) {
    const zone = await resolveCrs(`EPSG:${utmCode(centre ?? [0, 0])}`);
    const why = picked ? `it cannot use the degrees of ${picked.name}` : 'no grid was picked';
    note(`The ${product} is in ${crsLabel(zone)}, in metres, as ${why}.`);
    return zone;
  }
  if (centre) checkGrid(picked, centre, note);
  return picked;
}

/** UTM stops short of the poles, where the two polar stereographic grids take over. */
function utmCode([longitude, latitude]: LonLat): number {
  if (latitude > 84) return 5041;
  if (latitude < -80) return 5042;
  return (latitude < 0 ? 32701 : 32601) + (Math.floor((longitude + 180) / 6) % 60);
}

function checkGrid(crs: Crs, centre: LonLat, note: Note): void {
  const [longitude, latitude] = crs.toLonLat(crs.fromLonLat(centre));
  if (!(Math.hypot(longitude - centre[0], latitude - centre[1]) < ROUND_TRIP_DEGREES)) {
    throw inputError(
      'crs-misses-site',
      `${crsLabel(crs)} does not reach the site, at longitude ${centre[0].toFixed(2)} and latitude ` +
        `${centre[1].toFixed(2)}. Pick a grid that covers it.`,
    );
  }
  const outside = `The site lies outside the area that ${crsLabel(crs)} is meant for. Check the output grid.`;
  for (const { code, message } of [...crs.warnings, ...areaWarnings(crs, [...centre, ...centre])]) {
    note(code === 'outside-crs-area' ? outside : message);
  }
}

/** The features in the grid, to about 0.1 mm. One that has no place there keeps its row. */
export function inGrid(features: readonly LayerFeature[], crs: Crs, note: Note): readonly LayerFeature[] {
  if (isWgs84(crs)) return features;
  const steps = crs.geographic ? 1e9 : 1e4;
  const lost = new Set<number>();
  const moved = features.map(({ bbox: _inDegrees, ...feature }, index) => {
    const move = (position: Position): Position => {
      const [x, y] = crs.fromLonLat(position);
      if (!Number.isFinite(x + y)) lost.add(index);
      return [Math.round(x * steps) / steps, Math.round(y * steps) / steps, ...position.slice(2)];
    };
    const geometry =
      feature.geometry &&
      mapPositions(
        crs.geographic ? feature.geometry : splitLongLines(feature.geometry, feature.properties),
        move,
      );
    return { ...feature, geometry: lost.has(index) ? null : geometry };
  });
  if (lost.size)
    note(`${counted(lost.size, 'feature')} beyond the edge of ${crs.name} came out with no shape.`);
  return moved;
}

/** Esri's WKT has no datum shift. A coded grid is known by its name, but a custom one needs the shift spelt out. */
export function prjText(crs: Crs): string {
  return !crs.code && crs.wkt.includes('TOWGS84') ? crs.wkt : crs.esriWkt;
}
