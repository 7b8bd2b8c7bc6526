import { crsLabel, resolveCrs, withGermanCodes } from '../../../geo/crs/crs.js';
import { inputError } from '../../../site/errors.js';
import { quote } from '../../../site/inputs.js';
import { LayerBuilder, stemOf } from '../layer.js';
import { CITY_MODEL } from '../strangers.js';
import type { Companions, Contents, InputFile, InputLayer, TextFile } from '../types.js';
import { encoded, GdalDataset } from './dataset.js';
import { withCodes, withLinks } from './gml-links.js';
import { gridNamesIn, membersIn, withDimensions, withoutLabelPoints } from './gml-text.js';

const OPTIONS = [
  'DOWNLOAD_SCHEMA=NO',
  'WRITE_GFS=NO',
  // A URN or a URL has its register's axis order, as WFS 1.1 and 2 write; a bare "EPSG:4326" has x first.
  'INVERT_AXIS_ORDER_IF_LAT_LONG=YES',
  'CONSIDER_EPSG_AS_URN=NO',
];
const ROOT_TAG = /<[\w.:-]+\s[^>]*>/;
const MEMBER = /<(?:[\w.-]+:)?(?:\w*[mM]ember|featureMembers)(?:\s[^<>]*)?(?<!\/)>\s*<(?!\/)/;

/** The text is already decoded, so the encoding that it declares no longer holds. */
const undeclared = (xml: string): string => xml.trimStart().replace(/^<\?xml\s[^>]*>\s*/, '');

/** A WFS says in its first tag when it has more than it sent. */
function isCutShort(xml: string, root: string): boolean {
  const [matched, returned] = ['numberMatched', 'numberReturned'].map((name) =>
    Number(new RegExp(`\\s${name}=["'](\\d+)`).exec(root)?.[1]),
  );
  return (
    matched > returned ||
    (!(matched <= returned) && /\snext=/.test(root)) ||
    /[<:]truncatedResponse/.test(xml)
  );
}

/** GDAL gives a layer no grid when its shapes spell one in two ways, or are in two. */
async function withOneGrid(layers: InputLayer[], xml: string): Promise<InputLayer[]> {
  const isUnplaced = ({ crs, crsProblem, bounds }: InputLayer): boolean => !crs && !crsProblem && !!bounds;
  if (!layers.some(isUnplaced)) return layers;
  const [crs, ...others] = await Promise.all(
    gridNamesIn(xml).map((name) => resolveCrs(name).catch(() => null)),
  );
  if (!crs || others.includes(null)) return layers;
  const other = others.find((each) => each?.definition !== crs.definition);
  if (!other) return layers.map((layer) => (isUnplaced(layer) ? { ...layer, crs } : layer));
  throw inputError(
    'mixed-crs',
    `The GML has shapes in both ${crsLabel(crs)} and ${crsLabel(other)}. Ask for it in one, or convert it with "ogr2ogr -t_srs ${crs.definition}".`,
  );
}

/** `isWhole` when every feature was read with a shape of its own. */
async function readFeatures(
  xml: string,
  schemas: InputFile[],
): Promise<{ layers: InputLayer[]; notes: string[]; isWhole: boolean }> {
  const dataset = await GdalDataset.open({
    label: 'GML',
    driver: 'GML',
    files: [encoded('data.gml', xml), ...schemas],
    path: 'data.gml',
    options: OPTIONS,
    config: { GML_SKIP_RESOLVE_ELEMS: 'ALL', GML_ATTRIBUTES_TO_OGR_FIELDS: 'YES' },
  });
  const spatial = await withOneGrid(await dataset.layers(), xml);
  for (const { features } of spatial)
    for (const each of features) each.properties = withCodes(each.properties);
  const tables = dataset
    .describe('-nocount')
    .filter(({ geometryFields }) => geometryFields.length === 0)
    .map(({ name }) => {
      const [{ features = [] }] = dataset.describe('-features', 'data.gml', name);
      return { name, rows: features.map(({ properties }) => properties) };
    });
  const counts = new Map([
    ...spatial.map(({ name, features }) => [name, features.length] as const),
    ...tables.map(({ name, rows }) => [name, rows.length] as const),
  ]);
  const members = [...membersIn(xml)];
  const sum = (entries: [string, number][]): number => entries.reduce((total, [, count]) => total + count, 0);
  // A schema may give a layer another name than its type's.
  const unread =
    sum(members) > sum([...counts]) ? members.filter(([type, count]) => count > (counts.get(type) ?? 0)) : [];
  const { layers, notes } = await withLinks(spatial, tables);
  for (const [type, count] of unread)
    notes.push(
      `Layer ${quote(type)} has ${count - (counts.get(type) ?? 0)} of its ${count} features unread.`,
    );
  return { layers, notes: [...dataset.notes, ...notes], isWhole: unread.length + tables.length === 0 };
}

export async function readGml({ name, text }: TextFile, { xsd, gfs }: Companions<string>): Promise<Contents> {
  if (CITY_MODEL.reads.test(text)) throw inputError('unsupported-format', CITY_MODEL.advice);
  const xml = withDimensions(withoutLabelPoints(withGermanCodes(undeclared(text))));
  const root = ROOT_TAG.exec(xml.replace(/<!--[^]*?-->/, '').slice(0, 100_000))?.[0] ?? '';
  const schemas = Object.entries({ xsd, gfs }).flatMap(([key, schema]) =>
    schema ? encoded(`data.${key}`, undeclared(schema)) : [],
  );
  if (
    !MEMBER.test(xml) &&
    /^<[^\s>]*FeatureCollection/.test(root) &&
    /(Collection\s*|\/)>\s*$/.test(xml.slice(-200))
  )
    return { format: 'GML', layers: [await new LayerBuilder(stemOf(name)).finish()] };

  const first = await readFeatures(xml, schemas);
  // GDAL passes over whatever a schema does not list, and a .gfs may be left from an older file.
  const { layers, notes } = first.isWhole || schemas.length === 0 ? first : await readFeatures(xml, []);
  if (layers.length === 0)
    throw inputError(
      'no-layers',
      notes[0] ?? 'The GML has no features with shapes. Open it in QGIS, and save it as a GeoPackage.',
    );
  const cutShort = isCutShort(xml, root);
  return { format: 'GML', layers: layers.map((layer) => (cutShort ? { ...layer, cutShort } : layer)), notes };
}
