import type { Layer } from '@deck.gl/core';
import { lengthOf, linesOf, middleOf, pointAlong, positionsOf, type Point } from '../../geo/shapes.js';
import { addressOf } from '../../presentation/address.js';
import { truncated } from '../../presentation/text.js';
import { kindOf } from '../../site/features.js';
import type { SiteFeature } from '../../site/types.js';
import { labelLayer, spacedLabels } from './labels.js';
import { common, paint, type Styling } from './styling.js';

/** Farther out than this, a name is many times the size of its building. */
const NAMES_UP_TO_M_PER_PX = 2.5;

function nameAndPlace({ properties, geometry }: SiteFeature): { text: string; at: Point }[] {
  const { name } = properties;
  const text =
    (typeof name === 'string' || typeof name === 'number' ? String(name) : '') || addressOf(properties);
  if (!text || positionsOf(geometry).length === 0) return [];
  const [line] = linesOf(geometry) as Point[][];
  const at = line?.length > 1 ? pointAlong(line, lengthOf(line) / 2) : middleOf(geometry);
  return [{ text: truncated(text, 11.5, 140), at }];
}

/** The names or addresses of the buildings and pipes that have one, where there is room. The first win it. */
export function assetNameLayers(assets: () => SiteFeature[], styling: Styling): Layer[] {
  const { display, look, bearing, metresPerPixel } = styling;
  if (!display.labels || metresPerPixel > NAMES_UP_TO_M_PER_PX) return [];
  const shown = assets().filter(
    (feature) => !display.hidden.includes(kindOf(feature) === 'pipe' ? 'pipes' : 'buildings'),
  );
  return [
    labelLayer(common(styling, 'labels'), spacedLabels(shown.flatMap(nameAndPlace), metresPerPixel), {
      colour: paint(look, 'ink'),
      halo: paint(look, 'surface'),
      bearing,
      tilted: false,
      below: true,
    }),
  ];
}
