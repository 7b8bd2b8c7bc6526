import type { Layer } from '@deck.gl/core';
import type { PathStyleExtensionProps } from '@deck.gl/extensions';
import { PathLayer } from '@deck.gl/layers';
import { distance, type Point } from '../../geo/shapes.js';
import { ruleLineText } from '../../presentation/rules.js';
import { memoByOwner } from '../../site/memo.js';
import type { RuleLine } from '../../study/types.js';
import { DASHED, depthOf, LINES } from './ground.js';
import { labelLayer, placeAlong, type Label } from './labels.js';
import { reliefOf } from './relief.js';
import type { Scene } from './scene.js';
import { common, paint, type Styling } from './styling.js';

const MOST_OBSTACLES = 1000;
const labelsOf = memoByOwner<Label[]>();

/** The distances that local rules name, and then their figures. */
export function ruleLineLayers({ rule_lines = [], surface, marks }: Scene, styling: Styling): Layer[] {
  const { look, metresPerPixel, bearing, display } = styling;
  if (rule_lines.length === 0) return [];
  const labels = labelsOf(rule_lines, [metresPerPixel, look.units, marks], () => {
    const { plane } = reliefOf(surface);
    const taken = marks.slice(0, MOST_OBSTACLES).map(({ at }) => plane.project(at));
    const isClear = (point: Point): boolean => taken.every((at) => distance(at, point) > 45 * metresPerPixel);
    const lines = rule_lines.map((rule) => ({ rule, line: rule.line.map(plane.project) }));
    return placeAlong(lines, 1200 * metresPerPixel, 40 * metresPerPixel, isClear).map(
      ({ item, point, angle }) => ({
        text: ruleLineText(item.rule, look.units),
        position: plane.unproject(point),
        angle,
      }),
    );
  });
  const shared = {
    ...LINES,
    data: rule_lines,
    getPath: ({ line }: RuleLine) => line,
    parameters: depthOf(styling),
  };
  return [
    new PathLayer<RuleLine>({
      ...common(styling, 'rules', 'rule-casings'),
      ...shared,
      getWidth: 3.5,
      getColor: paint(look, 'surface', 170),
    }),
    new PathLayer<RuleLine, PathStyleExtensionProps>({
      ...common(styling, 'rules'),
      ...shared,
      getWidth: 1.8,
      getColor: paint(look, 'rule'),
      extensions: DASHED,
      getDashArray: [5, 3],
    }),
    labelLayer(common(styling, 'rules', 'rule-labels'), labels, {
      colour: paint(look, 'rule'),
      halo: paint(look, 'surface'),
      bearing,
      tilted: display.extruded,
    }),
  ];
}
