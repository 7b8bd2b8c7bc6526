import { setSettings } from '../../site/features.js';
import { quote } from '../../site/inputs.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Coverage, Site, SiteFeature } from '../../site/types.js';
import type { InputLayer } from '../read/types.js';

/** What a layer admits about its own gaps, for each kind of asset that it became. */
export function coverageOf({ name, cutShort, askedBox }: InputLayer, features: SiteFeature[]): Coverage[] {
  if (!cutShort && !askedBox) return [];
  return (['building', 'pipe'] as const)
    .filter((kind) => features.some(({ properties }) => properties.kind === kind))
    .map((kind) => ({
      kind,
      layer: name,
      ...(cutShort && { cut_short: true }),
      ...(askedBox && { box: askedBox }),
    }));
}

export function cutShortWarnings({ name, cutShort, features }: InputLayer): Warning[] {
  const count = features.length.toLocaleString('en-US');
  const message = `Features are missing from ${quote(name)}: the server stopped after ${count}. Fetch or export it again, for a smaller area or in parts.`;
  return cutShort ? [warning('caution', 'cut-short', message)] : [];
}

/** The site with an import's gaps on record. Fetching the same area again replaces what was said of it. */
export function withCoverage(site: Site, added: readonly Coverage[] = []): Site {
  if (added.length === 0) return site;
  const known = site.settlemap?.coverage;
  const all = [...(Array.isArray(known) ? known : []), ...added];
  const byArea = new Map(all.map((each) => [JSON.stringify([each?.kind, each?.layer, each?.box]), each]));
  return setSettings(site, { coverage: [...byArea.values()] });
}
