/* oxlint-disable no-control-regex -- control characters start a GeoJSON sequence, and mark a binary file */
import { GDAL_PACKAGE } from './gdal/files.js';
import type { Reader } from './types.js';

const XML_ENCODING = /<\?xml[^>]*encoding=["']([^"']+)/;

function throughGdal<Read>(load: () => Promise<Read>): { install: string; load: () => Promise<Read> } {
  return {
    install: GDAL_PACKAGE,
    load: () => import('./gdal/engine.js').then(({ loadGdal }) => loadGdal()).then(load),
  };
}

/** Every format that is read. The first that knows a file's content reads it, since names are often wrong. */
export const READERS: readonly Reader[] = [
  {
    label: 'GeoJSON, Esri JSON, CityJSON',
    extensions: ['geojson', 'json', 'geojsonl', 'jsonl', 'cityjson'],
    looksLike: /^[\s\x1e]*(\{|\[\s*[{[\]])/,
    readsByName: /json/,
    load: async () => (await import('./json-features.js')).readJson,
    loadNear: async () => (await import('./near/geojson.js')).readJsonNear,
  },
  {
    label: 'Shapefile',
    extensions: ['shp'],
    companions: ['dbf', 'shx', 'prj', 'cpg', 'qml'],
    mark: '\0\0\x27\x0a',
    load: async () => (await import('./shapefile.js')).readShapefile,
    loadNear: async () => (await import('./near/shapefile.js')).readShapefileNear,
  },
  {
    label: 'GeoPackage',
    extensions: ['gpkg'],
    companions: ['gpkg-wal'],
    mark: 'SQLite format 3',
    load: async () => (await import('./geopackage.js')).readGeoPackage,
    loadNear: async () => (await import('./near/geopackage.js')).readGeoPackageNear,
  },
  {
    label: 'File Geodatabase',
    extensions: [],
    // Any folder of its tables, since a zip of one often has no folder of its own.
    folder: /^.*\/(?=a[\da-f]{8}\.gdbtabl[ex]$)/i,
    ...throughGdal(async () => (await import('./gdal/geodatabase.js')).readGeodatabase),
  },
  {
    label: 'GML',
    extensions: ['gml'],
    companions: ['xsd', 'gfs'],
    looksLike:
      /^(?![^]*<(\w+:)?(kml|html|schema|MD_Metadata)[\s>])\s*<[^]*?["']http:\/\/www\.opengis\.net\/(gml|wfs)/,
    declares: XML_ENCODING,
    ...throughGdal(async () => (await import('./gdal/gml.js')).readGml),
  },
  {
    label: 'MapInfo TAB',
    extensions: ['tab'],
    companions: ['dat', 'map', 'id', 'dbf'],
    sharedCompanions: ['dat'],
    mark: '!table',
    oftenMisnamed: true,
    ...throughGdal(async () => (await import('./gdal/mapinfo.js')).readTab),
  },
  {
    label: 'MapInfo MIF',
    extensions: ['mif'],
    companions: ['mid'],
    looksLike: /^\s*version\s+\d+\s[^]*?\b(charset|delimiter|coordsys|columns)\s/i,
    declares: /^\s*charset\s+"([^"]+)/im,
    ...throughGdal(async () => (await import('./gdal/mapinfo.js')).readMif),
  },
  {
    label: 'OSM XML',
    extensions: ['osm'],
    looksLike: /^\s*(<[?!][^>]*>\s*)*<osm[\s>]/,
    declares: XML_ENCODING,
    ...throughGdal(async () => (await import('./gdal/osm.js')).readOsmXml),
  },
  {
    label: 'OSM PBF',
    extensions: ['pbf'],
    mark: '\n\tOSMHeader',
    markAt: 4,
    ...throughGdal(async () => (await import('./gdal/osm.js')).readOsmPbf),
  },
  {
    label: 'GeoParquet',
    extensions: ['parquet', 'geoparquet'],
    mark: 'PAR1',
    load: async () => (await import('./geoparquet.js')).readGeoParquet,
  },
  {
    label: 'KML',
    extensions: ['kml', 'kmz'],
    looksLike: /^\s*<[^]*?(?<=<|:)(kml|Document|Folder|Placemark)[\s>]|^\s*<kml/,
    declares: XML_ENCODING,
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
    loadNear: async () => (await import('./near/flatgeobuf.js')).readFlatGeobufNear,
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
