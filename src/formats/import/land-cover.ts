import { plainCode } from '../../risk/words/terms.js';
import { quote } from '../../site/inputs.js';
import { warning, type Warning } from '../../site/notes.js';
import type { SiteFeature } from '../../site/types.js';
import { formatNumber } from '../../site/units.js';
import type { InputLayer } from '../read/types.js';
import { cellOf, columnsOf, sampleOf } from './columns.js';

// A topographic map covers the whole ground with polygons, and only a column tells its buildings from its roads.

const BUILDING = /^(buildings?|gebae?ude|batiments?|pand|bygning|byggnad|rakennus|edifici?o)$/;
/** Whole values, since a "Water works" or a "Road depot" is a building. */
const OPEN_GROUND =
  /^(roads?|road or track|roads tracks and paths|roadside|path|pavement|sidewalk|street|general surface|natural environment|land|landform|(inland |tidal )?water|garden|grass|woodland|strasse|gewae?sser|wegdeel|waterdeel|route)$/;
/** OS MasterMap's, which means the same in a tile that has no building. */
const ALWAYS_COVER = /^descriptive ?group$/;
const MAX_NAMED = 4;

function coverColumn(layer: InputLayer): string | undefined {
  const rows = sampleOf(layer.features);
  return columnsOf(layer).find((column) => {
    const cells = new Set(rows.map(({ properties }) => cellOf(layer, properties, column)));
    const words = [...cells].filter((cell) => typeof cell === 'string').map(plainCode);
    return (
      words.some((word) => OPEN_GROUND.test(word)) &&
      (ALWAYS_COVER.test(plainCode(column)) || words.some((word) => BUILDING.test(word)))
    );
  });
}

/** A layer's features with null for each that is open ground, and a warning that counts those. `isGuess` unless the column is a known one. */
export function withoutOpenGround(
  layer: InputLayer,
  features: readonly (SiteFeature | null)[],
): { features: readonly (SiteFeature | null)[]; warnings: Warning[]; isGuess?: boolean } {
  const column = coverColumn(layer);
  if (column === undefined) return { features, warnings: [] };
  const counts = new Map<unknown, number>();
  const kept = features.map((feature) => {
    const cell = feature && cellOf(layer, feature.properties, column);
    if (!counts.has(cell) && !OPEN_GROUND.test(plainCode(cell))) return feature;
    counts.set(cell, (counts.get(cell) ?? 0) + 1);
    return null;
  });
  const named = [...counts]
    .toSorted((a, b) => b[1] - a[1])
    .slice(0, MAX_NAMED)
    .map(([cell, count]) => `${formatNumber(count)} × ${quote(cell)}`);
  const message = `${quote(column)} tells buildings from open ground, which was left out: ${named.join(', ')}${counts.size > MAX_NAMED ? ' and more' : ''}. To check those too, remove that column.`;
  const isGuess = !ALWAYS_COVER.test(plainCode(column));
  return { features: kept, warnings: [warning('caution', 'land-cover', message)], isGuess };
}
