/* oxlint-disable no-control-regex -- control characters start a GeoJSON sequence, and mark a binary file */
import type { Reader } from './types.js';

/** Every format that is read. The first that knows a file's content reads it, since names are often wrong. */
export const READERS: readonly Reader[] = [
  {
    label: 'GeoJSON, Esri JSON',
    extensions: ['geojson', 'json', 'geojsonl'],
    looksLike: /^[\s\x1e]*(\{|\[\s*[{[\]])/,
    readsByName: /json/,
    load: async () => (await import('./json-features.js')).readJson,
  },
  {
    label: 'Shapefile',
    extensions: ['shp'],
    companions: ['dbf', 'shx', 'prj', 'cpg'],
    mark: '\0\0\x27\x0a',
    load: async () => (await import('./shapefile.js')).readShapefile,
  },
  {
    label: 'GeoPackage',
    extensions: ['gpkg'],
    mark: 'SQLite format 3',
    load: async () => (await import('./geopackage.js')).readGeoPackage,
  },
  {
    label: 'KML',
    extensions: ['kml', 'kmz'],
    looksLike: /^\s*<[^]*?(?<=<|:)(kml|Document|Folder|Placemark)[\s>]|^\s*<kml/,
    declares: /<\?xml[^>]*encoding=["']([^"']+)/,
    load: async () => (await import('./kml.js')).readKml,
  },
  {
    label: 'DXF',
    extensions: ['dxf'],
    companions: ['prj'],
    looksLike: /^\s*(999 *\n.*\n *)*0 *\n *SECTION/,
    declares: /\$DWGCODEPAGE\s+3\s+(\S+)/,
    load: async () => (await import('./dxf/dxf.js')).readDxf,
  },
  {
    label: 'FlatGeobuf',
    extensions: ['fgb'],
    mark: 'fgb\x03',
    load: async () => (await import('./flatgeobuf.js')).readFlatGeobuf,
  },
  {
    label: 'CSV',
    extensions: ['csv', 'tsv'],
    companions: ['prj'],
    looksLike: /^(?!\s*<)[^\x01-\x08\x1a]+$/,
    lastResort: true,
    oftenMisnamed: true,
    load: async () => (await import('./csv.js')).readCsv,
  },
  {
    label: 'xlsx',
    extensions: ['xlsx'],
    folder: /^.*\/(?=xl\/workbook\.xml$)/i,
    oftenMisnamed: true,
    load: async () => (await import('./xlsx.js')).readXlsx,
  },
];

export const READ_LABELS = READERS.map(({ label }) => label).join(', ');
export const DATA_EXTENSIONS = [...READERS.flatMap(({ extensions }) => extensions), 'zip'];
export const COMPANION_EXTENSIONS = READERS.flatMap(({ companions = [] }) => companions);
