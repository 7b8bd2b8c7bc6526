import { resolveCrs } from '../../../geo/crs/crs.js';
import type { InputLayer } from '../types.js';

/** What GDAL calls MapInfo's datums, and the register's names for them. MapInfo's own shifts are rougher. */
const DATUMS: [mapInfo: RegExp, register: string][] = [
  [/^Netherlands_Bessel/, 'Amersfoort'],
  [/^Belgi(um_Hayford|an 1972)/, 'Reseau National Belge 1972'],
  [/^Ireland_1965/, 'TM65'],
  [/^DHDN/, 'Deutsches Hauptdreiecksnetz'],
  [/^Switzerland_CH_1903/, 'CH1903'],
  [/^CH1903\+/, 'CH1903+'],
  [/^Rikets_Tri/, 'Rikets koordinatsystem 1990'],
  [/^Lisboa_DLX/, 'Lisbon 1937'],
  [/^Melrica_1973/, 'Datum 73'],
  [/^HGRS87/, 'Greek Geodetic Reference System 1987'],
  [/^Hungarian Projection/, 'Hungarian Datum 1972'],
  [/^(New_Zealand_GD49|NZGD_7_Param_49)/, 'New Zealand Geodetic Datum 1949'],
  [/^AGD66/, 'Australian Geodetic Datum 1966'],
  [/^AGD84/, 'Australian Geodetic Datum 1984'],
];
const DATUM_NAME = /(?<=DATUM\[")[^"]*/;
const SHIFT = /,TOWGS84\[([^\]]*)\]/;

/** For a layer that was read with MapInfo's own shift to WGS 84, which is kept only where none better is known. */
export async function onKnownDatum(layer: InputLayer): Promise<InputLayer> {
  const wkt = layer.crs?.code === null ? layer.crs.wkt : '';
  const [name = '', shift] = [DATUM_NAME.exec(wkt)?.[0], SHIFT.exec(wkt)?.[1]];
  if (!shift) return layer;
  const known = DATUMS.find(([pattern]) => pattern.test(name))?.[1];
  // A shift of nothing means that MapInfo knows only the ellipsoid.
  if (!known && /[1-9]/.test(shift)) {
    const note = `Its datum, "${name}", is shifted to WGS 84 by MapInfo's own figures, whose accuracy is not stated. Check it against the basemap.`;
    return { ...layer, notes: [...layer.notes, note] };
  }
  const named = wkt.replace(SHIFT, '').replace(DATUM_NAME, known ?? name);
  // Older tables give the Dutch grid as a plain stereographic projection.
  const isDutch = known === 'Amersfoort';
  const text = isDutch ? named.replace('["Stereographic"', '["Oblique_Stereographic"') : named;
  return { ...layer, crs: await resolveCrs(text) };
}
