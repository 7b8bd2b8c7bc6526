import type { GridRule } from './grid.js';
import type { Writer } from './types.js';

interface Format {
  label: string;
  description: string;
  grid: GridRule;
  load: () => Promise<Writer>;
}

/** Every format that layers are written in. */
export const WRITERS = {
  gpkg: {
    label: 'GeoPackage',
    description: 'Every layer in one file. QGIS opens it already coloured.',
    grid: 'any',
    load: (): Promise<Writer> => import('./geopackage.js'),
  },
  gdb: {
    label: 'File Geodatabase',
    description:
      'Every layer for ArcGIS Pro, with a layer file that opens them coloured, over the settlement.',
    grid: 'any',
    load: (): Promise<Writer> => import('./esri/geodatabase.js'),
  },
  geojson: {
    label: 'GeoJSON',
    description: 'One file a layer, for scripts and web maps. Every attribute stays exactly as it is.',
    grid: 'any',
    load: (): Promise<Writer> => import('./geojson.js'),
  },
  shp: {
    label: 'Shapefile',
    description: 'For older GIS tools. Field names are shortened and long text is cut.',
    grid: 'any',
    load: (): Promise<Writer> => import('./shapefile.js'),
  },
  kmz: {
    label: 'KMZ',
    description: 'Coloured layers for Google Earth.',
    grid: 'wgs84',
    load: (): Promise<Writer> => import('./kmz.js'),
  },
  dxf: {
    label: 'DXF',
    description: 'Labelled contours and outlines for CAD, with no attribute table.',
    grid: 'projected',
    load: (): Promise<Writer> => import('./dxf.js'),
  },
  xlsx: {
    label: 'Excel workbook',
    description: 'One sheet a layer, ready to sort and filter.',
    grid: 'any',
    load: (): Promise<Writer> => import('./xlsx.js'),
  },
  csv: {
    label: 'CSV',
    description: 'One plain table a layer, with coordinates.',
    grid: 'any',
    load: (): Promise<Writer> => import('./csv.js'),
  },
} satisfies Record<string, Format>;

export type OutputFormat = keyof typeof WRITERS;

export const OUTPUT_FORMATS = Object.entries(WRITERS).map(([id, { label, description, grid }]) => ({
  id: id as OutputFormat,
  label,
  description,
  takesGrid: grid !== 'wgs84',
}));
