/* oxlint-disable no-control-regex -- binary files start with control characters */

const BY_QGIS = 'Open it in QGIS, and save the layer as a GeoPackage.';

/** A format that is known and not read. */
interface Stranger {
  /** Matches its first bytes, taken as one character each. */
  starts?: RegExp;
  /** Matches the start of its text. */
  reads?: RegExp;
  /** Enough to name it inside a zip, or where no reader knows the content. */
  extensions?: string[];
  /** It holds no outlines or lines, so nothing is lost where it is passed over. */
  isHarmless?: boolean;
  advice: string;
}

/** One with 3D shapes. A flat register in the same wrapper, as the Dutch BGT is, is read as GML. */
export const CITY_MODEL = {
  reads:
    /^(?=\s*<)(?=[^]{0,20000}?<(\w+:)?CityModel[\s>])((?![^]*?cityObjectMember)|[^]*?<(\w+:)?lod[1-4](Solid|MultiSurface|Geometry)[\s>])/,
  extensions: ['citygml'],
  advice:
    'This is CityGML. Convert it to CityJSON with "citygml-tools to-cityjson", or download that form of it.',
};

const STRANGERS: readonly Stranger[] = [
  {
    starts: /^AC10\d\d/,
    extensions: ['dwg'],
    advice:
      'This is a DWG drawing. Save it as DXF from your CAD program, or with the free ODA File Converter.',
  },
  {
    starts: /^AutoCAD Binary DXF/,
    advice: 'This is a binary DXF. Save it as an ASCII DXF from your CAD program.',
  },
  { extensions: ['dgn'], advice: 'This is a MicroStation drawing. Export it as DXF from MicroStation.' },
  {
    extensions: ['rvt', 'nwd', 'nwc', 'skp', 'dwf', 'dwfx'],
    advice: 'This is a design model. Export its plan as DXF.',
  },
  {
    reads: /^\s*ISO-10303-21;/,
    extensions: ['ifc'],
    advice: 'This is an IFC or STEP model. Export its plan as DXF from your modelling program.',
  },
  {
    reads: /^(?:\s*;.*\n)*\s*\[(TITLE|JUNCTIONS|OPTIONS|PIPES|RESERVOIRS|TANKS|CONDUITS)\]/i,
    extensions: ['inp'],
    advice:
      'This is an EPANET or SWMM model. Import it into QGIS with a plugin for it, such as QGISRed for EPANET, and save the pipes as a GeoPackage.',
  },
  {
    reads: /^\s*"(GROUP"\s*,\s*"\w{4}"|\*\*\w{4}")/,
    extensions: ['ags'],
    advice:
      'This is an AGS file of ground investigation data. Convert it to a workbook with "ags4_cli convert" (from python-ags4), and keep the readings with their eastings and northings on one sheet.',
  },
  CITY_MODEL,
  {
    reads: /^\s*(<[?!][^>]*>\s*)*<LandXML[\s>]/,
    advice: 'This is LandXML. Export the plan as DXF from your CAD program.',
  },
  { reads: /^\s*(<[?!][^>]*>\s*)*<gpx[\s>]/, extensions: ['gpx'], advice: `This is a GPX file. ${BY_QGIS}` },
  {
    reads: /^\s*(<[?!][^>]*>\s*)*<(\w+:)?(Service)?ExceptionReport[\s>]/,
    advice:
      'This is a server’s error report, not data. Open it to see the reason, and download the layer again.',
  },
  {
    reads: /^\s*(<[?!][^>]*>\s*)*<(\w+:)?WFS_Capabilities[\s>]/,
    advice: 'This is a WFS’s list of layers, not data. Download one of the layers, as GML or GeoJSON.',
  },
  {
    reads: /^\s*<!DOCTYPE qgis/,
    extensions: ['qgs', 'qgz', 'qlr', 'mxd', 'aprx', 'wor'],
    isHarmless: true,
    advice: 'This is a map project, which only points to its data. Save the layer itself as a GeoPackage.',
  },
  {
    starts: /^.{4}Standard (Jet|ACE) DB/s,
    extensions: ['mdb', 'accdb'],
    advice: `This is an Access database, or a personal geodatabase. ${BY_QGIS}`,
  },
  {
    extensions: ['geodatabase', 'lpk', 'lpkx', 'mpk', 'mpkx', 'ppkx'],
    advice:
      'This is an ArcGIS package or mobile geodatabase. In ArcGIS, export the layer to a File Geodatabase.',
  },
  { reads: /^EXP +[01] /, extensions: ['e00'], advice: `This is an ArcInfo export. ${BY_QGIS}` },
  {
    starts: /^PMTiles/,
    extensions: ['pmtiles', 'mbtiles', 'mvt'],
    advice:
      'These are map tiles, whose shapes are cut and simplified. Ask for the data that they were made from.',
  },
  {
    starts: /^LASF/,
    extensions: ['las', 'laz', 'e57'],
    isHarmless: true,
    advice: 'This is a point cloud, which holds no outlines. Ask for the footprints or the lines.',
  },
  {
    starts: /^(II[*+]\0|MM\0[*+]|\x89PNG|\xff\xd8\xff)/,
    extensions: ['tif', 'tiff', 'png', 'jpg', 'jpeg', 'jp2', 'ecw'],
    isHarmless: true,
    advice:
      'This is a picture or a raster, which holds no outlines. Ask for the vector data, or trace it in QGIS.',
  },
  {
    starts: /^\xd0\xcf\x11\xe0/,
    advice: 'This is an old Excel file, or one with a password. Save it as a plain .xlsx or as CSV.',
  },
  { starts: /^\x1f\x8b/, extensions: ['gz'], advice: 'This file is compressed with gzip. Unpack it first.' },
  { starts: /^BZh\d1AY/, advice: 'This file is compressed with bzip2. Unpack it first.' },
  { starts: /^7z\xbc\xaf/, extensions: ['7z'], advice: 'This is a 7-Zip archive. Unpack it first.' },
  { starts: /^Rar!/, extensions: ['rar'], advice: 'This is a RAR archive. Unpack it first.' },
  { starts: /^%PDF/, advice: 'This is a PDF, which holds no GIS features. Ask for the drawing as DXF.' },
];

/** How to convert a file that its content shows to be of a format that is not read. */
export function adviceByContent(bytes: Uint8Array, head: string): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  return STRANGERS.find(({ starts, reads }) => starts?.test(start) || reads?.test(head))?.advice;
}

function strangerNamed(name: string): Stranger | undefined {
  const extension = name.replace(/.*\./, '').toLowerCase();
  return STRANGERS.find(({ extensions }) => extensions?.includes(extension));
}

export const adviceByName = (name: string): string | undefined => strangerNamed(name)?.advice;

/** True for a file whose name shows that it may hold buildings or pipes, in a format that is not read. */
export function isUnreadData(name: string): boolean {
  const stranger = strangerNamed(name);
  return !!stranger && !stranger.isHarmless;
}
