import { startOf, type Ground } from '../field/ground.js';
import type { LayerView, SectionView, SourceLayers, UndergroundSection } from '../field/underground.js';
import { sourcesIn } from '../sources/kinds.js';

/** Every source's layers, at one position among the site's stages. */
export function undergroundOf(
  { parts, plane, timeline }: Ground,
  position: number,
  view: Omit<LayerView, 'plane' | 'stage'>,
): SourceLayers {
  const all = sourcesIn(parts).map(
    ({ source, own }) =>
      source.layersOf?.(own, { ...view, plane, stage: position - startOf(timeline, source.cause) }) ?? {},
  );
  const source_layers = all.flatMap((layers) => layers.source_layers ?? []);
  // The map redraws a list that is a new object.
  const only = <Key extends keyof SourceLayers>(key: Key): SourceLayers[Key] =>
    all.find((layers) => layers[key])?.[key] ?? [];
  return {
    bores: all.flatMap(({ bores = [] }) => bores),
    drawdown: only('drawdown'),
    bedrock: only('bedrock'),
    ...(source_layers.length > 0 && { source_layers }),
  };
}

export function undergroundSection(
  { parts, timeline }: Ground,
  position: number,
  view: Omit<SectionView, 'stage'>,
): UndergroundSection {
  const all = sourcesIn(parts).map(
    ({ source, own }) =>
      source.sectionOf?.(own, { ...view, stage: position - startOf(timeline, source.cause) }) ?? {},
  );
  return {
    bores: all.flatMap(({ bores = [] }) => bores),
    water: all.find(({ water }) => water)?.water ?? null,
  };
}
