import type { Site } from './types.js';

/**
 * Rewrites a site for the next version, and leaves the one it is given as it is. Its features are sound GeoJSON, but its
 * settings are not yet checked. A GIS may have dropped the version, so a step must leave a newer site unharmed.
 */
export type Migration = (site: Site) => Site;

/** The first takes version 1 to 2, the second 2 to 3, and so on. Null is for a version that only adds to the last. */
export const MIGRATIONS: readonly (Migration | null)[] = [null];
