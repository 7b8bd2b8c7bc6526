import { InputError } from '../../site/errors.js';
import { LAYER_NAMES, type Assessment, type ResultLayer, type LayerName } from '../../study/types.js';
import type { OutputFile } from './files.js';
import { centreOf, chooseGrid, inGrid, type GridRule } from './grid.js';
import { fileName, UniqueNames } from './names.js';
import type { WriteOptions, Writer } from './types.js';

interface Format {
  label: string;
  description: string;
  grid: GridRule;
  load: () => Promise<Writer>;
}

const FORMATS = {
  gpkg: {
    label: 'GeoPackage',
    description: 'Every layer in one file, for QGIS and ArcGIS. QGIS opens it already coloured.',
    grid: 'any',
    load: () => import('./geopackage.js'),
  },
  geojson: {
    label: 'GeoJSON',
    description: 'One file a layer, for scripts and web maps. Every attribute stays exactly as it is.',
    grid: 'any',
    load: () => import('./geojson.js'),
  },
  shp: {
    label: 'Shapefile',
    description: 'For older GIS tools. Field names are shortened and long text is cut.',
    grid: 'any',
    load: () => import('./shapefile.js'),
  },
  kmz: {
    label: 'KMZ',
    description: 'Coloured layers for Google Earth.',
    grid: 'wgs84',
    load: () => import('./kmz.js'),
  },
  dxf: {
    label: 'DXF',
    description: 'Labelled contours and outlines for CAD, with no attribute table.',
    grid: 'projected',
    load: () => import('./dxf.js'),
  },
  xlsx: {
    label: 'Excel workbook',
    description: 'One sheet a layer, ready to sort and filter.',
    grid: 'any',
    load: () => import('./xlsx.js'),
  },
  csv: {
    label: 'CSV',
    description: 'One plain table a layer, with coordinates.',
    grid: 'any',
    load: () => import('./csv.js'),
  },
} satisfies Record<string, Format>;

export type OutputFormat = keyof typeof FORMATS;

export const OUTPUT_FORMATS = Object.entries(FORMATS).map(([id, { label, description, grid }]) => ({
  id: id as OutputFormat,
  label,
  description,
  takesGrid: grid !== 'wgs84',
}));

export function resultLayers(assessment: Assessment): Record<LayerName, ResultLayer> {
  return Object.fromEntries(LAYER_NAMES.map((name) => [name, assessment[name]])) as Record<
    LayerName,
    ResultLayer
  >;
}

/** The files that hold WGS 84 `layers` in one format. docs/exporting.md says what each format keeps. */
export async function writeLayers(
  format: OutputFormat,
  layers: Partial<Record<string, ResultLayer>>,
  options: WriteOptions = {},
): Promise<OutputFile[]> {
  if (!Object.hasOwn(FORMATS, format)) {
    throw new InputError(`"${format}" is not a format. Give one of ${Object.keys(FORMATS).join(', ')}.`);
  }
  const given = Object.entries(layers).filter(
    (entry): entry is [string, ResultLayer] => entry[1] !== undefined,
  );
  if (given.length === 0) throw new InputError('There is nothing to export. Pick at least one layer.');

  const { label, grid, load } = FORMATS[format];
  const note = options.onNote ?? (() => {});
  const centre = centreOf(given.map(([, layer]) => layer));
  const [crs, { write }] = await Promise.all([
    chooseGrid(options.crs, { rule: grid, product: label, centre, note }),
    load(),
  ]);
  const names = new UniqueNames();
  return write({
    name: fileName(options.name ?? '', 'results'),
    crs,
    note,
    layers: given.map(([name, { features }]) => ({
      name: names.take(fileName(name, 'layer')),
      features: inGrid(features, crs, (sentence) => note(`${name}: ${sentence}`)),
      style: options.styles?.layers[name],
    })),
  });
}
