import { resolveCrs, type Crs } from '../../geo/crs/crs.js';
import { widened } from '../../geo/globe.js';
import type { Box } from '../../geo/shapes.js';
import { InputError } from '../../site/errors.js';

/** A server that leaves out the datum shift looks this far from where it was asked to, at worst in most countries. */
export const DATUM_MARGIN_M = 500;
const NEED_NO_SHIFT = [4326, 4258, 4269, 3857];
/** Modern datums lie closer than this to WGS 84. */
const SLIGHT_SHIFT_M = 5;

/** Undefined for one that is not named, or not known. */
export async function gridNamed(name: unknown): Promise<Crs | undefined> {
  if (typeof name !== 'string' || !name) return undefined;
  return resolveCrs(name).catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}

export const isGlobal = (grid?: Crs): boolean => NEED_NO_SHIFT.includes(grid?.epsg ?? 0);

/** Whether a server that converts this grid with no datum shift would misplace what is on it. */
export async function needsShift(grid?: Crs): Promise<boolean> {
  if (!grid?.code || isGlobal(grid)) return false;
  const { gridByCode } = await import('../../geo/crs/table.js');
  return (gridByCode(grid.code)?.datum.shifts ?? []).some(
    ({ values }) => Math.hypot(...values.split(',').slice(0, 3).map(Number)) > SLIGHT_SHIFT_M,
  );
}

/** The box to ask for in degrees, so that a server with no datum shift still covers `box`. */
export const boxToAsk = (box: Box, grid?: Crs): Box => (isGlobal(grid) ? box : widened(box, DATUM_MARGIN_M));
