import { convexHull, extentOf } from '../../geo/hull.js';
import { simplified } from '../../geo/outline.js';
import { closed, lengthOf, type Polygon } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import type { Properties } from '../../site/types.js';
import { phrase, quantity } from '../../site/wording.js';
import { OURS, Working, type Citation } from '../excavation/methods/working.js';
import { orElse } from '../excavation/or-else.js';
import { NGI, reachOf, type Cone } from './cone.js';
import { AQUIFER_PERMEABILITY, DRAWDOWN, LEAKAGE_LENGTH, PROFILE, REACH } from './inputs.js';
import { leakyProfile, linearProfile, logProfile } from './profiles.js';

const WELLS: Citation = { source: 'Thiem; Sichardt; de Glee', mark: 'second-hand' };
const REACH_PER_FALL = 50;
const LONG_PIT = 4;
/** Slower than this is silt or clay, for which Sichardt's rule was not made. */
const SLOWEST_AQUIFER_M_S = 1e-7;

export function readProfile(work: Working, drawdown_m: number, polygon: Polygon): Cone['profileOf'] {
  const { inputs } = work;
  const shape = inputs.choice(PROFILE);
  const usualReach = (): number =>
    work.step(
      REACH.label,
      inputs.number(REACH, REACH_PER_FALL * drawdown_m),
      'm',
      inputs.has(REACH) ? 'R, as given' : 'R = 50 sw',
      NGI,
    );
  if (shape === 'linear') {
    const reach_m = usualReach();
    return (width) => linearProfile(width * reach_m);
  }
  const hull = convexHull(simplified(polygon[0]));
  const radius = (): number =>
    work.step(
      "The pit's radius as a well",
      lengthOf(closed(hull)) / (2 * Math.PI),
      'm',
      're = perimeter of its hull/2π',
      OURS,
    );
  if (shape === 'leaky') {
    const leakage_m = inputs.number(LEAKAGE_LENGTH);
    const extent = extentOf(hull);
    const ratio = work.step(
      'Length over width',
      extent.length / extent.width,
      undefined,
      `exp(−d/λ) above ${LONG_PIT}, else K0(r/λ)/K0(re/λ)`,
      WELLS,
    );
    const radius_m = ratio > LONG_PIT ? undefined : radius();
    return (width) => leakyProfile(width * leakage_m, radius_m);
  }
  const radius_m = radius();
  const k = inputs.has(REACH) ? undefined : work.optional(AQUIFER_PERMEABILITY);
  if (k !== undefined && k < SLOWEST_AQUIFER_M_S) {
    throw inputError(
      'aquifer-is-clay',
      `${AQUIFER_PERMEABILITY.key} is ${k}, which is that of clay and gives almost no reach. Give the permeability of the layer that drains, or give ${REACH.key}.`,
      { field: AQUIFER_PERMEABILITY.key },
    );
  }
  const reach_m =
    k === undefined
      ? usualReach()
      : work.step(REACH.label, 3000 * drawdown_m * Math.sqrt(k), 'm', 'R = 3000 sw √k', WELLS);
  if (k !== undefined && reach_m < (REACH_PER_FALL * drawdown_m) / 5) {
    work.warn(
      'caution',
      'short-reach',
      phrase`Sichardt's rule gives a reach of only ${quantity('reach', reach_m, 'm')}. Under clay, hundreds of metres have been measured: give ${REACH.key} if the layer is confined.`,
    );
  }
  return (width) => logProfile(width * reach_m, radius_m);
}

/** Where an excavation's fall ends, whatever its outline. Zero while its inputs are at fault. */
export function farthestReach(properties: Properties): number {
  const work = new Working(properties);
  const anyPit: Polygon = [
    [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
  ];
  return orElse(() => reachOf(readProfile(work, work.inputs.number(DRAWDOWN), anyPit)(1)), 0);
}
