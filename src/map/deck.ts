import type { Layer } from '@deck.gl/core';
import { actionScale } from '../presentation/scales/actions.js';
import type { Legend, Look } from '../presentation/scales/scale.js';
import type { Assessment } from '../study/types.js';
import { actionLayer } from './layers/actions.js';
import { displayFrom, type Display } from './layers/display.js';
import { memoByOwner } from '../site/memo.js';
import { sceneLayers } from './layers/scene-layers.js';
import { sceneOfAssessment, type Scene } from './layers/scene.js';
import { colouringsOf, type Styling } from './layers/styling.js';
import { unmovedLayers } from './layers/unmoved.js';
import type { SiteFeature } from '../site/types.js';
import { ISOLINE_KINDS, isolineScale } from '../presentation/scales/underground.js';
import { assetNameLayers } from './layers/asset-names.js';
import { boreholeLayers } from './layers/underground.js';

export type { Legend };

export interface LayerOptions extends Partial<Omit<Display, 'cause'>>, Partial<Look> {
  /** Starts every layer's id, to tell two sets apart. */
  id?: string;
  /** The map's scale, which spaces the labels and arrows. */
  metresPerPixel?: number;
}

const scenes = memoByOwner<{ scene: Scene; unmoved: SiteFeature[] }>();

function stylingOf(
  assessment: Assessment,
  { id = 'settlemap', units = 'metric', theme = 'light', metresPerPixel = 0.35, ...rest }: LayerOptions,
): Styling {
  const [display, look] = [displayFrom(rest), { units, theme }];
  return {
    id,
    display,
    look,
    metresPerPixel,
    bearing: 0,
    ...colouringsOf(assessment, display, look),
  };
}

/** An assessment as deck.gl layers, from the bottom up. The last, `${id}-marks`, holds the marks and tags in its `data`. */
export function resultLayers(assessment: Assessment, options: LayerOptions = {}): Layer[] {
  const styling = stylingOf(assessment, options);
  const { scene, unmoved } = scenes(assessment, [], () => ({
    scene: sceneOfAssessment(assessment),
    unmoved: [...assessment.buildings.features, ...assessment.pipes.features].filter(
      ({ properties }) => properties.status === 'out-of-reach' && properties.action === 'none',
    ),
  }));
  return [
    ...sceneLayers(scene, styling, unmovedLayers(unmoved, 'all', styling)),
    ...boreholeLayers(assessment.boreholes?.features ?? [], scene, styling),
    ...assetNameLayers(() => [...assessment.buildings.features, ...assessment.pipes.features], styling),
    actionLayer(scene, styling),
  ];
}

/** The classes and colours that `resultLayers` uses with the same options: ground, buildings, pipes, marks, and any drawdown and bedrock. */
export function resultLegends(assessment: Assessment, options: LayerOptions = {}): Legend[] {
  const { ground, buildings, pipes, look, display } = stylingOf(assessment, options);
  const isolines = ISOLINE_KINDS.filter((kind) => display[kind])
    .map((kind) => isolineScale(kind, sceneOfAssessment(assessment)[kind], look))
    .filter(({ classes }) => classes.length > 0);
  return [ground, buildings.legend, pipes.legend, actionScale(look), ...isolines];
}
