import { kindOf, setSettings } from '../../site/features.js';
import { quote } from '../../site/inputs.js';
import type { NearCoverage } from '../../site/left-out.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Coverage, Site, SiteFeature } from '../../site/types.js';
import { formatNumber } from '../../site/units.js';
import { knownKindOf } from '../../sources/kinds.js';
import type { Dataset, InputLayer } from '../read/types.js';
import { ASSET_KINDS, type LeftOutByKind } from './near.js';

/** What a layer admits about its own gaps, for each kind of asset that it became. */
export function coverageOf(
  { name, cutShort, askedBox, statedExtent }: InputLayer,
  features: SiteFeature[],
): Coverage[] {
  if (!cutShort && !askedBox) return [];
  return ASSET_KINDS.filter((kind) => features.some(({ properties }) => properties.kind === kind)).map(
    (kind) => ({
      kind,
      layer: name,
      ...(cutShort && { cut_short: true }),
      ...(askedBox && { box: askedBox }),
      ...(statedExtent && { extent: statedExtent }),
    }),
  );
}

/** What a reader could not read of a file, for each kind that came from it. A backdrop bears on no result. */
export function unreadCoverage({ name, notes, layers }: Dataset, features: SiteFeature[]): Coverage[] {
  if (notes.length === 0) return [];
  const unsure = layers.some(({ unsurePlace }) => unsurePlace);
  // Assets that a service cut short have their own record, which fetching again clears.
  const isRecorded = !unsure && layers.length === 1 && layers[0].cutShort;
  const passed: string[] = ['context', ...(isRecorded ? ASSET_KINDS : [])];
  return [...new Set(features.map(knownKindOf))].flatMap((kind) =>
    kind && !passed.includes(kind)
      ? { kind, layer: name, unread: notes.join(' '), ...(unsure && { unsure_place: true }) }
      : [],
  );
}

export function leftOutCoverage({ name }: InputLayer, leftOut: LeftOutByKind): NearCoverage[] {
  return ASSET_KINDS.flatMap((kind) => (leftOut[kind] ? { kind, layer: name, left_out: leftOut[kind] } : []));
}

export function leftOutLines(records: NearCoverage[]): string[] {
  return records.flatMap(({ kind, left_out: own }) =>
    own
      ? `Left out ${formatNumber(own.count)} of ${formatNumber(own.of)} ${kind}s, which lie beyond the site's surroundings.`
      : [],
  );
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
  const all: NearCoverage[] = [...kept, ...added];
  const byArea = new Map(
    all.map((each) => [
      JSON.stringify([each?.kind, each?.layer, each?.box, each?.left_out?.of, !each?.unread]),
      each,
    ]),
  );
  return setSettings(site, { coverage: [...byArea.values()] });
}
