import type { Layer } from '@deck.gl/core';
import { displayFrom, type Display } from '../presentation/drawing/display.js';
import { drawingOf } from '../presentation/drawing/list.js';
import type { Subject } from '../presentation/drawing/scene.js';
import { colouringsOf } from '../presentation/drawing/styling.js';
import { actionScale } from '../presentation/scales/actions.js';
import type { Legend, Look } from '../presentation/scales/scale.js';
import { ISOLINE_KINDS, isolineScale } from '../presentation/scales/underground.js';
import { remember } from '../site/memo.js';
import type { Assessment } from '../study/types.js';
import { letteringLayer } from './layers/lettering.js';
import { sceneOfAssessment } from './layers/scene.js';
import { shapeLayers } from './layers/shapes.js';
import type { MapStyling } from './layers/styling.js';

export type { Legend };

export interface LayerOptions extends Partial<Omit<Display, 'cause'>>, Partial<Look> {
  /** Starts every layer's id, to tell two sets apart. */
  id?: string;
  /** The map's scale, which spaces the arrows, and decides which names are worth trying. */
  metresPerPixel?: number;
}

const subjectOf = remember<Assessment, void, Subject>((assessment) => {
  const assets = [...assessment.buildings.features, ...assessment.pipes.features];
  const still = assets.filter(
    ({ properties }) => properties.status === 'out-of-reach' && properties.action === 'none',
  );
  return {
    scene: sceneOfAssessment(assessment),
    design: {
      features: (assessment.boreholes?.features ?? []).map((feature, index) => ({ index, feature })),
    },
    unmoved: [{ key: 'all', features: still }],
    assets: () => assets,
  };
});

function stylingOf(
  assessment: Assessment,
  { id = 'settlemap', units = 'metric', theme = 'light', metresPerPixel = 0.35, ...rest }: LayerOptions,
): MapStyling {
  const [display, look] = [displayFrom(rest), { units, theme }];
  return { id, display, look, metresPerPixel, ...colouringsOf(assessment, display, look) };
}

/** An assessment as deck.gl layers, from the bottom up. The last, `${id}-marks`, holds the marks and tags in its `data`. */
export function resultLayers(assessment: Assessment, options: LayerOptions = {}): Layer[] {
  const [subject, styling] = [subjectOf(assessment), stylingOf(assessment, options)];
  const drawing = drawingOf(subject, styling);
  return [
    ...shapeLayers(drawing.shapes, subject.scene, styling),
    letteringLayer(drawing, subject.scene, styling),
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
