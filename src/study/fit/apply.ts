import { setProperties } from '../../site/features.js';
import type { Site } from '../../site/types.js';
import { setWallInputs } from '../overrides.js';
import type { Fit } from './types.js';

const hasChanges = ({ changes }: { changes: object }): boolean => Object.keys(changes).length > 0;

/** The site with each fitted wall and tunnel set to match its readings, which also forecasts its later stages. */
export function applyFit(
  site: Site,
  { walls, tunnels = [], works = [] }: Pick<Fit, 'walls'> & Partial<Fit>,
): Site {
  return [...tunnels, ...works.filter(({ cause }) => cause !== 'tunnel')].filter(hasChanges).reduce(
    (changed, { feature, changes }) => setProperties(changed, feature, changes),
    walls.filter(hasChanges).reduce((changed, wall) => setWallInputs(changed, wall, wall.changes), site),
  );
}
