import type { Layer } from '@deck.gl/core';
import { PathLayer } from '@deck.gl/layers';
import type { Position } from 'geojson';
import { linesOf, polygonsOf } from '../../geo/shapes.js';
import { kindOf } from '../../site/features.js';
import type { SiteFeature } from '../../site/types.js';
import { blockLayers, type Block } from './assets.js';
import { LINES } from './ground.js';
import { memoByOwner } from '../../site/memo.js';
import { common, ON_TOP, paint, type Styling } from './styling.js';

const parts = memoByOwner<{ blocks: Block[]; lines: Position[][] }>();

/** Buildings and pipes in their plain colour. `key` tells one batch of them from another. */
export function unmovedLayers(
  features: SiteFeature[],
  key: string,
  styling: Pick<Styling, 'id' | 'display' | 'look'>,
): Layer[] {
  const { blocks, lines } = parts(features, [], () => ({
    blocks: features
      .filter((feature) => kindOf(feature) === 'building')
      .flatMap((feature) => polygonsOf(feature.geometry).map((rings) => ({ feature, rings }))),
    lines: features
      .filter((feature) => kindOf(feature) === 'pipe')
      .flatMap((feature) => linesOf(feature.geometry)),
  }));
  const { look } = styling;
  const pipes = {
    ...common(styling, 'pipes', `other-pipes-${key}`),
    ...LINES,
    data: lines,
    getWidth: 1.2,
    getColor: paint(look, 'pipeOutOfReach'),
  };
  return [
    ...(lines.length > 0
      ? [
          new PathLayer({
            ...pipes,
            parameters: styling.display.extruded ? { depthWriteEnabled: false } : ON_TOP,
          }),
        ]
      : []),
    ...(blocks.length > 0
      ? blockLayers(blocks, styling, `other-buildings-${key}`, {
          colour: paint(look, 'outOfReach'),
          outline: paint(look, 'muted', 70),
        })
      : []),
  ];
}
