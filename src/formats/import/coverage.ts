import { kindOf, setSettings } from '../../site/features.js';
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

export function cutShortWarnings({ name, cutShort }: InputLayer): Warning[] {
  const message = `${quote(name)} was cut short, so features near the works may be missing. Fetch or export it again, for a smaller area or in parts.`;
  return cutShort ? [warning('caution', 'cut-short', message)] : [];
}

/**
 * Puts an import's gaps on record, before its features are added. Fetching the same area again replaces what was said
 * of it, and what was said of a kind goes once the site has none left.
 */
export function withCoverage(site: Site, added: readonly Coverage[] = []): Site {
  const recorded = site.settlemap?.coverage;
  const known = Array.isArray(recorded) ? recorded : [];
  const kept = known.filter((record) => site.features.some((feature) => kindOf(feature) === record?.kind));
  if (added.length === 0 && kept.length === known.length) return site;
  const all = [...kept, ...added];
  const byArea = new Map(all.map((each) => [JSON.stringify([each?.kind, each?.layer, each?.box]), each]));
  return setSettings(site, { coverage: [...byArea.values()] });
}
