import type { Ground } from '../../field/ground.js';
import type { Field } from '../../field/movement.js';
import { inputError } from '../../site/errors.js';
import { phrase, quantity } from '../../site/wording.js';
import type { OutputFile } from './files.js';
import { geotiffChunks } from './geotiff.js';
import { chooseGrid } from './grid.js';
import { fileName } from './names.js';
import { qmlFile, rasterQml } from './qml.js';
import { layOutRaster, sampleTile, type Raster } from './raster.js';
import type { WriteOptions } from './types.js';

export interface SurfaceOptions extends WriteOptions {
  /** A position in the ground's stages; the last unless given. */
  stage?: number;
  cell_m?: number;
}

const CELL_M = { least: 0.05, greatest: 50 };

/** The raster's grid, and the field that fills it. It refuses quickly what cannot be written. */
export async function planSurface(
  ground: Ground,
  options: SurfaceOptions,
): Promise<{ raster: Raster; field: Field }> {
  const { stage = ground.stages.length - 1, cell_m = 1, onNote: note = () => {} } = options;
  if (!(cell_m >= CELL_M.least && cell_m <= CELL_M.greatest)) {
    throw inputError(
      'bad-cell-size',
      phrase`The cell size is ${quantity('cell', cell_m, 'm', `${cell_m} m`)}. Give one from ${quantity('least', CELL_M.least, 'm', `${CELL_M.least}`)} to ${quantity('greatest', CELL_M.greatest, 'm')}.`,
    );
  }
  if (!ground.stages[stage]) {
    throw inputError(
      'unknown-stage',
      `There is no stage ${stage + 1}. Give one from 1 to ${ground.stages.length}.`,
    );
  }
  const { field } = ground.stages[stage];
  const crs = await chooseGrid(options.crs, {
    rule: 'raster',
    product: 'GeoTIFF',
    centre: ground.plane.origin,
    note,
  });
  return { raster: layOutRaster(ground, crs, cell_m), field };
}

/** Net settlement in millimetres as a Float32 GeoTIFF, with a QGIS style beside it when there are styles. */
export async function writeSurface(ground: Ground, options: SurfaceOptions = {}): Promise<OutputFile[]> {
  const { raster, field } = await planSurface(ground, options);
  const chunks = await geotiffChunks(raster, (tile) => sampleTile(raster, tile, ground, field));
  return [{ name: `${nameIn(options)}.tif`, type: 'image/tiff', chunks }, ...surfaceStyle(options)];
}

const nameIn = ({ name = '' }: WriteOptions): string => fileName(name, 'settlement');

export function surfaceStyle(options: WriteOptions): OutputFile[] {
  const { styles } = options;
  return styles?.surface.length ? [qmlFile(nameIn(options), rasterQml(styles.surface))] : [];
}
