// The source that docs/adding-a-source.md walks through. Its bell-shaped dish is illustrative.
import type { Figures, Fitting } from '../../src/field/fitting.js';
import type { Limiting } from '../../src/field/limiting.js';
import { settle } from '../../src/field/movement.js';
import { NOT_BEGUN, type Part, type Workings } from '../../src/field/part.js';
import type { Built, Source } from '../../src/field/source.js';
import { boxOf, closed, distance, grown, positionsOf, type Point } from '../../src/geo/shapes.js';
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

interface Dish extends Part {
  centre: Point;
  figures: Figures;
  workings: Workings;
}

function dish(centre: Point, figures: Figures, workings: Workings): Dish {
  const { size: peak_mm, width: width_m } = figures;
  const origin = { id: workings.id, depth_m: Infinity };
  return {
    centre,
    figures,
    workings,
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
      return dish(centre, { size: peak * peak_mm, width: width * width_m }, workings);
    },
  };
}

const fitting: Fitting<Dish> = {
  inputs: { size: PEAK, width: WIDTH },
  words: {
    piece: 'cavity',
    size: 'peak',
    width: 'Width',
    widthSymbol: 'w',
    across: 'Distance from its centre',
  },
  unknownsOf: ({ centre, figures, workings }) => [
    {
      workings,
      design: figures,
      alone: (other) => dish(centre, other, workings),
      peakNear: () => 1,
      cutThrough: (_point, width) => ({
        pointAt: (offset_m) => [centre[0] + offset_m, centre[1]],
        offsetOf: (point) => distance(point, centre),
        half_m: 3 * width,
      }),
    },
  ],
  partWith: ({ centre, figures, workings }, figuresOf) =>
    dish(centre, figuresOf(workings.id) ?? figures, workings),
};

const limiting: Limiting<Dish> = {
  input: PEAK,
  words: {
    unit: 'mm',
    piece: 'cavity',
    figure: 'peak',
    short: 'peak',
    label: 'Peak over the cavity',
    may: 'The ground over it may settle by up to',
  },
  leversOf: (dishes) =>
    dishes.map(({ figures, workings: { id, feature, name }, distanceTo }) => ({
      feature,
      name,
      ids: [id],
      estimate: figures.size,
      start: figures.size || 1,
      ceiling: PEAK.max,
      base: 10,
      distanceTo,
    })),
};

export const cavity: Source<Built & { parts: Dish[] }> = {
  cause: 'cavity',
  label: 'Cavity',
  phase: 9,
  worksKind: {
    kind: 'cavity',
    plural: 'cavities',
    geometries: ['point'],
    tools: [{ name: 'cavity', label: 'Place a cavity', shape: 'point' }],
    drawn: { peak_mm: 20 },
    layerWords: /\bcavit(y|ies)\b/,
    fields: [{ key: PEAK.key, label: PEAK.label, unit: 'mm', names: [/^peak$/] }],
    form: () => [{ id: 'essentials', title: 'Cavity', inputs: [PEAK, WIDTH] }],
  },
  methods: [{ name: 'dish', label: 'Dish', description: 'A bell curve around the point.', mark: 'ours' }],
  absent: 'Cavities',
  fitting,
  limiting,
  layersOf: (dishes, { plane }) => ({
    source_layers: [
      {
        name: 'dishes',
        label: 'Dishes',
        features: dishes.map(({ centre: [x, y], figures: { width } }) => {
          const ring = Array.from({ length: 32 }, (_, i) => (i * Math.PI) / 16).map((angle) =>
            plane.unproject([x + width * Math.cos(angle), y + width * Math.sin(angle)]),
          );
          return {
            type: 'Feature',
            geometry: { type: 'Polygon', coordinates: [closed(ring)] },
            properties: { width_m: width },
          };
        }),
      },
    ],
  }),
  build: ({ site, plane, indicesOf }) => ({
    stages: ['Collapsed'],
    parts: indicesOf('cavity').map((index) => {
      const feature = site.features[index];
      return within({ feature: index, label: labelOf(feature, index) }, () => {
        const inputs = new Inputs(feature.properties);
        const centre = plane.project(positionsOf(feature.geometry)[0]);
        const [peak_mm, width_m] = [inputs.number(PEAK), inputs.number(WIDTH)];
        return dish(
          centre,
          { size: peak_mm, width: width_m },
          {
            id: `${index}:cavity`,
            feature: index,
            name: nameOf(feature, index),
            method: 'dish',
            properties: feature.properties,
            inputs: inputs.used,
            warnings: [],
            steps: () => [],
            peaks: () => [centre],
          },
        );
      });
    }),
  }),
};
