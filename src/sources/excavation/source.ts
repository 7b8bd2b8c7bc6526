import type { Source } from '../../field/source.js';
import { buildExcavations, type BuiltDigs } from './build.js';
import { excavationForm } from './methods/form.js';
import { METHODS } from './methods/methods.js';
import { TRENCH, trenchLayers } from './trench/kind.js';

export const excavation: Source<BuiltDigs> = {
  cause: 'excavation',
  label: 'Digging',
  phase: 1,
  worksKind: {
    kind: 'excavation',
    plural: 'excavations',
    geometries: ['polygon'],
    tools: (['polygon', 'rectangle', 'circle'] as const).map((shape) => ({
      name: shape,
      label: `Draw an excavation as a ${shape}`,
      shape,
    })),
    // The method is named, so that how the wall is held can stay unanswered and show as assumed.
    drawn: { depth_m: 10, soil: 'stiff-clay', method: 'case-records' },
    layerWords: /\b(excav\w*|exc|pits?|shafts?|dig|shoring|cofferdam|basement|construction|baugrube)\b/,
    fields: [
      { key: 'name', label: 'Name', names: [/^(site|pit|project)name$/] },
      {
        key: 'depth_m',
        label: 'Depth',
        unit: 'm',
        names: [/^(exc|excavation|dig|final|max)?depth$|^(tiefe|profondeur|diepte)$/],
      },
      { key: 'max_settlement_mm', label: 'Peak settlement', unit: 'mm', names: [/^(max|peak)settlement$/] },
    ],
    form: excavationForm,
  },
  otherWorksKinds: [TRENCH],
  supportingKinds: [
    {
      kind: 'restraint',
      plural: 'restraints',
      geometries: ['polygon', 'line'],
      tools: [
        { name: 'restraint', label: 'Draw a restraint: a piled structure beside a wall', shape: 'polygon' },
      ],
      drawn: {},
      layerWords: /\b(restraints?|piled)\b/,
      fields: [],
      form: () => [],
    },
  ],
  methods: METHODS,
  build: buildExcavations,
  layersOf: trenchLayers,
};
