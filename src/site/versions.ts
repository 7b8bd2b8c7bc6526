import { inputError } from './errors.js';
import { quote } from './inputs.js';
import { MIGRATIONS } from './migrations.js';
import type { Properties, Settings, Site } from './types.js';

export const SITE_VERSION = MIGRATIONS.length + 1;
/** A site is rewritten up to this version. Those after it only add, so it needs them only for what it uses. */
export const BASE_VERSION = (MIGRATIONS.findLastIndex((step) => step !== null) + 2) as Settings['version'];

/** What version 2 adds. A release that knows only version 1 would pass over each of these, and so misjudge the site. */
const isOfVersion2 = (own: Properties): boolean =>
  (own.foundation_depth_m ?? own.basement_levels ?? own.retained ?? own.at_limit) != null ||
  (own.unshored ?? own.cover_m) != null ||
  (typeof own.shoring === 'string' && /^\s*none\s*$/i.test(own.shoring)) ||
  own.kind === 'lot' ||
  own.kind === 'trench' ||
  own.kind === 'monitor' ||
  (own.stages != null && /date\\?"/.test(JSON.stringify(own.stages))) ||
  own.kind === 'notice' ||
  /underpin/i.test(typeof own.wall_type === 'string' ? own.wall_type : '') ||
  (own.walls != null && /underpin|at_limit/i.test(JSON.stringify(own.walls)));

/** The oldest version that holds a site, so that older releases open what they can judge and refuse the rest. */
export function versionNeededBy({ features, settlemap }: Site): number {
  const lists = [features, ...(settlemap?.scenarios ?? []).map((scenario) => scenario.features)];
  const needs2 =
    !!settlemap?.rules?.length ||
    settlemap?.excerpt != null ||
    (Array.isArray(settlemap?.coverage) && settlemap.coverage.some((record) => record?.unread)) ||
    Object.keys(settlemap?.triggers ?? {}).some((key) => /^(alert|horizontal)_/.test(key)) ||
    lists.some((list) => list.some(({ properties }) => properties && isOfVersion2(properties)));
  return Math.max(BASE_VERSION, needs2 ? 2 : 1);
}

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
  if (from >= BASE_VERSION) return site;
  const migrated = MIGRATIONS.slice(from - 1).reduce((older, step) => step?.(older) ?? older, site);
  return { ...migrated, settlemap: { ...migrated.settlemap, version: BASE_VERSION } };
}
