import { inputError } from '../../../site/errors.js';
import { LayerBuilder, stemOf } from '../layer.js';
import type { Companions, Contents, TextFile } from '../types.js';
import { encoded, GdalDataset } from './dataset.js';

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

export async function readGml({ name, text }: TextFile, { xsd, gfs }: Companions<string>): Promise<Contents> {
  // German cadastres name their grid in a way of their own, with eastings first.
  const xml = undeclared(text).replace(/urn:adv:crs:ETRS89_UTM(3[123])[\w*]*/g, 'EPSG:258$1');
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

  const dataset = await GdalDataset.open({
    label: 'GML',
    driver: 'GML',
    files: [encoded('data.gml', xml), ...schemas],
    path: 'data.gml',
    options: OPTIONS,
    config: { GML_SKIP_RESOLVE_ELEMS: 'ALL' },
  });
  const layers = await dataset.layers();
  const { notes } = dataset;
  if (layers.length === 0)
    throw inputError(
      'no-layers',
      notes[0] ??
        'The GML has no features with shapes of their own, and links to shapes are not followed. Open it in QGIS, and save it as a GeoPackage.',
    );
  const cutShort = isCutShort(xml, root);
  return { format: 'GML', layers: layers.map((layer) => (cutShort ? { ...layer, cutShort } : layer)), notes };
}
