import type { Position } from 'geojson';
import { resolveCrs, type Crs } from '../../geo/crs/crs.js';
import { inputError } from '../../site/errors.js';
import type { LonLat } from '../../site/types.js';
import type { InputLayer } from '../read/types.js';
import { isLengthUnit, LENGTH_UNITS } from './fields.js';
import { located } from './table-geometry.js';
import type { LayerPlan, Placement } from './types.js';

/** Centres a layer on `anchor`, unturned. Give every layer of one drawing the same placement, to keep them together. */
export function defaultPlacement(layer: InputLayer, plan: LayerPlan, anchor: LonLat): Placement {
  const [west, south, east, north] = located(layer, plan).bounds ?? [0, 0, 0, 0];
  const claimed = plan.unit ?? layer.drawing?.unit;
  return {
    anchor,
    origin: [(west + east) / 2, (south + north) / 2],
    rotation_deg: 0,
    unit: isLengthUnit(claimed) ? claimed : 'm',
  };
}

export interface Route {
  toLonLat: (position: Position) => LonLat;
  /** Absent for a drawing placed by hand. */
  crs?: Crs;
}

/** How a layer's coordinates become longitude and latitude. */
export async function routeOf(layer: InputLayer, plan: LayerPlan): Promise<Route> {
  // Loaded on demand, so that importing WGS 84 needs no proj4.
  if (plan.placement) return { toLonLat: (await import('./by-hand.js')).placedBy(plan.placement) };
  const crs = layer.crs?.definition === plan.crs ? layer.crs : await resolveCrs(plan.crs ?? 'EPSG:4326');
  if (!plan.unit) return { crs, toLonLat: crs.toLonLat };
  if (crs.geographic)
    throw inputError(
      'unit-for-degrees',
      `${crs.name} is in degrees, so its coordinates cannot be in ${LENGTH_UNITS[plan.unit].label}.`,
    );
  const scale = LENGTH_UNITS[plan.unit].metres / crs.metresPerUnit;
  return { crs, toLonLat: ([x, y]) => crs.toLonLat([x * scale, y * scale]) };
}
