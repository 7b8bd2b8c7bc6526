import type { Layer } from '@deck.gl/core';
import { buildingLayers, pipeLayers } from './assets.js';
import { arrowLayers, contourLayers, zoneLayer } from './ground.js';
import { pitLayers } from './pit.js';
import { ruleLineLayers } from './rule-lines.js';
import type { Scene } from './scene.js';
import type { Styling } from './styling.js';
import { surfaceLayers } from './surface.js';
import { boreLayers, boreNameLayers, isolineLayers } from './underground.js';

/** A scene's layers from the bottom up, with the buildings and pipes that do not move in their place among them. */
export function sceneLayers(scene: Scene, styling: Styling, unmoved: Layer[]): Layer[] {
  // Over another quantity, the settlement's figures would be misread as its own.
  const contours = styling.display.surface === 'settlement' ? contourLayers(scene, styling) : [];
  return [
    ...surfaceLayers(scene, styling),
    ...pitLayers(scene, styling),
    ...unmoved,
    ...buildingLayers(scene, styling),
    ...boreLayers(scene, styling),
    zoneLayer(scene, styling),
    ...contours.slice(0, 1),
    ...arrowLayers(scene, styling),
    ...pipeLayers(scene, styling),
    ...contours.slice(1),
    ...isolineLayers('bedrock', scene, styling),
    ...isolineLayers('drawdown', scene, styling),
    ...ruleLineLayers(scene, styling),
    ...boreNameLayers(scene, styling),
  ];
}
