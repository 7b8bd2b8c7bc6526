import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { InputError, inputError } from '../../site/errors.js';
import { GDAL_PACKAGE } from '../read/gdal/files.js';
import type { InputFile } from '../read/types.js';
import { hasVerticalScale, oddityOf, plainRaster } from './plain.js';
import { sidecarEnding } from './sidecars.js';
import type { Raster } from './types.js';

/** Most .aux.xml files hold only statistics. */
const CHANGES_READING =
  /<(Scale|Offset|UnitType|NoDataValue|ColorInterp|SRS|GeoTransform|GeodataXform)\b|NODATA_VALUES/i;
const VERTICAL_UNIT = /\bVERT_?(?:CS|CRS)\[[^]*?UNIT\["([^"]+)/;
const SAVE_PLAIN =
  'Save it again as a plain GeoTIFF, as with "gdalwarp -ot Float32 -dstnodata -9999" and then "gdal_translate -b 1 -unscale -co GEOTIFF_VERSION=1.0".';

/** Those that change how the raster is read, each named by its ending. */
function sidecarsThatMatter(name: string, beside: readonly InputFile[], isPlaced: boolean): InputFile[] {
  return beside.flatMap(({ name: other, bytes }) => {
    const ending = sidecarEnding(name, other);
    if (!ending || (ending === 'w' && isPlaced)) return [];
    if (ending === '.aux.xml' && !CHANGES_READING.test(new TextDecoder().decode(bytes))) return [];
    return { name: ending, bytes };
  });
}

async function throughGdal(oddity: string, bytes: Uint8Array, sidecars: InputFile[]): Promise<Raster> {
  const refusal = (problem: string): InputError =>
    inputError('bedrock-not-understood', `The raster has ${oddity}, ${problem} ${SAVE_PLAIN}`);
  await (await import('../read/gdal/engine.js')).loadGdal().catch((error: unknown) => {
    if (error instanceof InputError && error.code === 'gdal-not-loaded') throw error;
    throw refusal(`which only GDAL reads, and "npm install ${GDAL_PACKAGE}" has not been run here.`);
  });
  return (await import('./through-gdal.js')).gdalRaster(bytes, sidecars).catch((error: unknown) => {
    if (!(error instanceof InputError && /codec|compression/i.test(error.problem))) throw error;
    throw refusal('in a compression that Settlemap’s GDAL cannot unpack.');
  });
}

/** A sparse file leaves out its empty tiles, and both libraries read those as 0 where no value stands for a gap. */
async function withSparseGaps(raster: Raster, image: GeoTIFFImage): Promise<Raster> {
  const sizes = await image
    .getFileDirectory()
    .loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts');
  if (!sizes || Array.from(sizes).every((size) => size > 0)) return raster;
  const [wide, high] = [image.getTileWidth(), image.getTileHeight()];
  const across = Math.ceil(raster.width / wide);
  return {
    ...raster,
    async read(window) {
      const [left, top, right] = window;
      return (await raster.read(window)).map((value, i) => {
        const [column, row] = [left + (i % (right - left)), top + Math.floor(i / (right - left))];
        return sizes[Math.floor(row / high) * across + Math.floor(column / wide)] > 0 ? value : NaN;
      });
    },
  };
}

/** GDAL is a large download, so a plain file is read without it. Any other is read by GDAL or refused. */
export async function openRaster({ name, bytes }: InputFile, beside: readonly InputFile[]): Promise<Raster> {
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  const tiff = await fromArrayBuffer((isWhole ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer);
  const image = await tiff.getImage();
  if ((image.getFileDirectory().getValue('PhotometricInterpretation') ?? 1) > 1) {
    throw inputError(
      'bedrock-is-picture',
      'The TIFF is a picture in colours. Export the raw depths to rock, not the rendered image.',
    );
  }
  const plain = await plainRaster(image);
  const sidecars = sidecarsThatMatter(name, beside, !!plain.transform);
  const oddity = sidecars.length > 0 ? 'settings in a file beside it' : await oddityOf(tiff, image);
  const raster = oddity ? await throughGdal(oddity, bytes, sidecars) : plain;
  if (hasVerticalScale(image) && raster.scale === 1 && raster.offset === 0) {
    throw inputError(
      'bedrock-not-understood',
      'The raster has a vertical scale and no vertical coordinate system, so some programs scale its values and others do not. Save it again with gdal_translate, adding -a_scale if they need it.',
    );
  }
  return withSparseGaps({ ...raster, unit: raster.unit || VERTICAL_UNIT.exec(raster.crs ?? '')?.[1] }, image);
}
