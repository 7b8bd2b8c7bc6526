import { GdalDataset } from '../read/gdal/dataset.js';
import type { InputFile } from '../read/types.js';
import type { Raster } from './types.js';

/** As gdalinfo -json says. */
interface RasterInfo {
  size: [number, number];
  geoTransform?: number[];
  coordinateSystem?: { wkt: string };
  bands: { band: number; colorInterpretation?: string; unit?: string; scale?: number; offset?: number }[];
}

/** Each sidecar is named by its ending. */
export async function gdalRaster(bytes: Uint8Array, sidecars: readonly InputFile[]): Promise<Raster> {
  const path = 'data.tif';
  const dataset = await GdalDataset.open({
    label: 'TIFF',
    driver: 'GTiff',
    isRaster: true,
    files: [{ name: '', bytes }, ...sidecars].map((file) => ({ ...file, name: path + file.name })),
    path,
    config: { GTIFF_REPORT_COMPD_CS: 'YES' },
  });
  const { size, geoTransform, coordinateSystem, bands } = dataset.describeRaster() as RasterInfo;
  const [{ unit, scale = 1, offset = 0 }] = bands;
  // GDAL's own mask heeds transparency only in whole numbers.
  const alphas = bands.slice(1).filter(({ colorInterpretation }) => colorInterpretation === 'Alpha');
  const wanted = ['1', 'mask', ...alphas.map(({ band }) => String(band))].flatMap((band) => ['-b', band]);
  return {
    width: size[0],
    height: size[1],
    bands: bands.length - alphas.length,
    transform: geoTransform,
    // GDAL makes up a local system for a file that names only a unit.
    crs: coordinateSystem?.wkt.startsWith('ENGCRS') ? undefined : coordinateSystem?.wkt,
    unit,
    scale,
    offset,
    read([left, top, right, bottom]) {
      const [width, height] = [right - left, bottom - top];
      const cells = dataset.cells(...wanted, '-srcwin', ...[left, top, width, height].map(String));
      const values = cells.subarray(0, width * height);
      for (let i = values.length; i < cells.length; i++) if (cells[i] === 0) values[i % values.length] = NaN;
      return Promise.resolve(values);
    },
  };
}
