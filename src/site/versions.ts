import { inputError } from './errors.js';
import { quote } from './inputs.js';
import { MIGRATIONS } from './migrations.js';
import type { Settings, Site } from './types.js';

export const SITE_VERSION = (MIGRATIONS.length + 1) as Settings['version'];

/** The version that a site was saved as, if this Settlemap can read it. One that names none is version 1. */
export function versionOf(site: Site | null): number {
  const version: unknown = site?.settlemap?.version ?? 1;
  const place = { field: 'settlemap.version' };
  if (typeof version === 'number' && version > SITE_VERSION) {
    throw inputError(
      'site-too-new',
      `This site was saved by a newer Settlemap (format version ${version}; this one reads up to ${SITE_VERSION}). Update Settlemap to open it. The file has not been changed.`,
      place,
    );
  }
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    throw inputError('bad-site-version', `settlemap.version is ${quote(version)}. Set it to 1.`, place);
  return version;
}

/** A site of any earlier version as today's. One that is up to date comes back as the same object. */
export function migrate(site: Site, from: number): Site {
  if (from === SITE_VERSION) return site;
  const migrated = MIGRATIONS.slice(from - 1).reduce((older, step) => step(older), site);
  return { ...migrated, settlemap: { ...migrated.settlemap, version: SITE_VERSION } };
}
