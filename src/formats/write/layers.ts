import { inputError } from '../../site/errors.js';
import { AssetLayer } from '../../study/asset-layer.js';
import { ReadingsLayer } from '../../study/monitoring/layers.js';
import {
  LAYER_NAMES,
  MONITORING_LAYER_NAMES,
  UNDERGROUND_LAYER_NAMES,
  type Assessment,
  type LayerName,
  type ResultLayer,
  type UndergroundLayerName,
} from '../../study/types.js';
import type { OutputFile } from './files.js';
import { centreOf, chooseGrid, inGrid, isWgs84 } from './grid.js';
import { fileName, UniqueNames } from './names.js';
import type { WriteOptions } from './types.js';
import { WRITERS, type OutputFormat } from './writers.js';

export { OUTPUT_FORMATS, type OutputFormat } from './writers.js';

type ResultLayers = Record<LayerName, ResultLayer> &
  Partial<Record<UndergroundLayerName | (typeof MONITORING_LAYER_NAMES)[number], ResultLayer>>;

/** Those of tunnels, drained ground and monitoring are left out when they are empty. */
export function resultLayers(assessment: Assessment): ResultLayers {
  const names = [
    ...LAYER_NAMES,
    ...UNDERGROUND_LAYER_NAMES.filter((name) => assessment[name]?.features.length),
    ...MONITORING_LAYER_NAMES.filter((name) => assessment[name]),
  ];
  return Object.fromEntries([
    ...names.map((name) => [name, assessment[name]]),
    ...(assessment.source_layers ?? []).map(({ name, features }) => [
      name,
      { type: 'FeatureCollection', features },
    ]),
  ]) as ResultLayers;
}

/** The files that hold WGS 84 `layers` in one format. docs/exporting.md says what each format keeps. */
export async function writeLayers(
  format: OutputFormat,
  layers: Partial<Record<string, ResultLayer>>,
  options: WriteOptions = {},
): Promise<OutputFile[]> {
  if (!Object.hasOwn(WRITERS, format)) {
    throw inputError(
      'unknown-format',
      `"${format}" is not a format. Give one of ${Object.keys(WRITERS).join(', ')}.`,
    );
  }
  const given = Object.entries(layers).filter(
    (entry): entry is [string, ResultLayer] => entry[1] !== undefined,
  );
  if (given.length === 0)
    throw inputError('nothing-to-export', 'There is nothing to export. Pick at least one layer.');

  const { label, grid, load } = WRITERS[format];
  const note = options.onNote ?? (() => {});
  const centre = centreOf(given.map(([, layer]) => layer));
  const [crs, { write }] = await Promise.all([
    chooseGrid(options.crs, { rule: grid, product: label, centre, note }),
    load(),
  ]);
  const [names, { rasterFile, styles }] = [new UniqueNames(), options];
  return write({
    name: fileName(options.name ?? '', 'results'),
    crs,
    note,
    raster: rasterFile && styles?.surface.length ? { file: rasterFile, stops: styles.surface } : undefined,
    layers: given.map(([name, layer]) => {
      const moved = isWgs84(crs)
        ? undefined
        : inGrid(layer.features, crs, (sentence) => note(`${name}: ${sentence}`));
      return {
        name: names.take(fileName(name, 'layer')),
        get features() {
          return moved ?? layer.features;
        },
        json:
          !moved && (layer instanceof AssetLayer || layer instanceof ReadingsLayer)
            ? () => layer.json()
            : undefined,
        style: styles?.layers[name],
        marks: styles?.marks?.[name],
      };
    }),
  });
}
