// The source that docs/adding-a-source.md walks through. Its bell-shaped dish is illustrative.
import { settle } from '../../src/field/movement.js';
import { NOT_BEGUN, type Part, type Workings } from '../../src/field/part.js';
import type { Source } from '../../src/field/source.js';
import { boxOf, distance, grown, positionsOf, type Point } from '../../src/geo/shapes.js';
import { within } from '../../src/site/errors.js';
import { labelOf, nameOf } from '../../src/site/features.js';
import { Inputs, type NumberInput } from '../../src/site/inputs.js';

const PEAK: NumberInput = { type: 'number', key: 'peak_mm', label: 'Peak', unit: 'mm', min: 0, max: 500 };
const WIDTH: NumberInput = {
  type: 'number',
  key: 'width_m',
  label: 'Width',
  unit: 'm',
  min: 1,
  max: 99,
  fallback: 10,
};

function dish(centre: Point, peak_mm: number, width_m: number, workings: Workings): Part {
  const origin = { id: workings.id, depth_m: Infinity };
  return {
    cause: 'cavity',
    box: grown(boxOf([centre]), 6 * width_m),
    reach_m: 6 * width_m,
    distanceTo: (point) => distance(point, centre),
    holes: [],
    proportional: true,
    warnings: [],
    fieldAt: (stage) => ({
      hasHeave: false,
      hasOtherHorizontal: false,
      add(x, y, _depth_m, out) {
        const widths = distance([x, y], centre) / width_m;
        if (stage !== NOT_BEGUN && widths < 6) settle(out, peak_mm * Math.exp(-(widths ** 2) / 2), origin);
        return true;
      },
    }),
    workingsAt: () => [workings],
    scaled(scalingOf) {
      const { peak, width } = scalingOf(workings.id);
      return dish(centre, peak * peak_mm, width * width_m, workings);
    },
  };
}

export const cavity: Source = {
  cause: 'cavity',
  label: 'Cavity',
  phase: 9,
  works: {
    kind: 'cavity',
    plural: 'cavities',
    geometries: ['point'],
    tools: [{ name: 'cavity', label: 'Place a cavity', shape: 'point' }],
    drawn: { peak_mm: 20 },
    layerWords: /\bcavit(y|ies)\b/,
    fields: [{ key: PEAK.key, label: PEAK.label, unit: 'mm', names: [/^peak$/] }],
    form: () => [{ id: 'essentials', title: 'Cavity', inputs: [PEAK, WIDTH] }],
  },
  aids: [],
  methods: [{ name: 'dish', label: 'Dish', description: 'A bell curve around the point.', mark: 'ours' }],
  absent: 'Cavities',
  build: ({ site, plane, indicesOf }) => ({
    stages: ['Collapsed'],
    parts: indicesOf('cavity').map((index) => {
      const feature = site.features[index];
      return within({ feature: index, label: labelOf(feature, index) }, () => {
        const inputs = new Inputs(feature.properties);
        const centre = plane.project(positionsOf(feature.geometry)[0]);
        const [peak_mm, width_m] = [inputs.number(PEAK), inputs.number(WIDTH)];
        return dish(centre, peak_mm, width_m, {
          id: `${index}:cavity`,
          feature: index,
          name: nameOf(feature, index),
          method: 'dish',
          properties: feature.properties,
          inputs: inputs.used,
          warnings: [],
          steps: () => [],
          peaks: () => [centre],
        });
      });
    }),
  }),
};
