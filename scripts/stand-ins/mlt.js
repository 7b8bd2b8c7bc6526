export const GEOMETRY_TYPE = {};

/** The app leaves out the decoder, which is a thirtieth of its first load and which no usual basemap needs. */
export function decodeTile() {
  throw new Error('Settlemap cannot draw MLT tiles. Give it a basemap with MVT or raster tiles.');
}
