import type { SourceKind } from '../../../field/source.js';
import type { SourceLayers } from '../../../field/underground.js';
import type { Dig } from '../dig.js';
import { DEPTH } from '../inputs.js';
import { SOIL } from '../methods/soil-class.js';
import { isTrench, SHORING, WIDTH } from './inputs.js';

/** It is dug as the same outline would be as a pit, so that it joins any pit that it meets. */
export const TRENCH: SourceKind = {
  kind: 'trench',
  plural: 'trenches',
  geometries: ['line'],
  tools: [{ name: 'trench', label: 'Draw a trench', shape: 'line' }],
  drawn: { [DEPTH.key]: 2, [WIDTH.key]: 1, [SOIL.key]: 'stiff-clay' },
  layerWords: /\b(trench(es)?|tranchees?|zanjas?|sleuf|sleuven)\b/,
  // Streets have widths, and pipes have depths.
  knownBy: [SHORING.key],
  fields: [
    { key: DEPTH.key, label: DEPTH.label, unit: 'm', names: [/^(trench|dig|exc|excavation|max)?depth$/] },
    { key: WIDTH.key, label: WIDTH.label, unit: 'm', names: [/^(trench|dig|exc|excavation)?width$/] },
    { key: SOIL.key, label: SOIL.label, names: [/^(soil|ground)(type|class)?$/] },
    { key: SHORING.key, label: SHORING.label, names: [/^(trench)?(shoring|support)(type)?$/] },
  ],
  form: () => [{ id: 'essentials', title: 'Trench', inputs: [DEPTH, WIDTH, SOIL, SHORING] }],
};

/** The trenches as they were given, for the exports. */
export function trenchLayers(digs: Dig[]): SourceLayers {
  const features = [
    ...new Set(digs.flatMap(({ cluster }) => cluster.pits.map(({ feature }) => feature))),
  ].flatMap(({ geometry, ...feature }) =>
    geometry && isTrench(feature.properties) ? { ...feature, geometry } : [],
  );
  return features.length > 0 ? { source_layers: [{ name: 'trenches', label: 'Trenches', features }] } : {};
}
