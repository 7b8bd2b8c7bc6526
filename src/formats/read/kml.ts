import { kmlWithFolders, type Folder, type Root } from '@tmcw/togeojson';
import { DOMParser, type Document } from '@xmldom/xmldom';
import { WGS84 } from '../../geo/crs/crs.js';
import { inputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import type { Properties } from '../../site/types.js';
import { LayerBuilder, stemOf } from './layer.js';
import { checkKmlSize } from './limits.js';
import type { Contents, TextFile } from './types.js';

/** Styles would come out as attributes, and overlays and links as features. */
const NOT_DATA = ['Style', 'StyleMap', 'styleUrl', 'visibility', 'open', 'GroundOverlay', 'NetworkLink'];
const TABLE_ROW = /<tr[^<>]*>\s*<t[dh][^<>]*>([^<]+)<\/t[dh]>\s*<td[^<>]*>([^<]*)<\/td>\s*<\/tr>/gi;
const ENTITIES: Record<string, string> = {
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&amp;': '&',
  '&nbsp;': ' ',
};

const KML_PREFIX =
  /xmlns:([\w.-]+)\s*=\s*["']https?:\/\/(?:www\.opengis\.net|earth\.google\.com)\/kml\/[\d.]+["']/g;

/** Some writers put commas between the points too. */
function spacedTuples(list: string): string {
  return list
    .split(',')
    .map((part) => part.trim())
    .join()
    .split(/\s+/)
    .map((tuple) => {
      const numbers = tuple.replace(/,$/, '').split(',');
      if (numbers.length <= 3) return numbers.join();
      const size = isInPairs(numbers.map(Number)) ? 2 : 3;
      return numbers.map((number, i) => (i % size === 0 ? ' ' : ',') + number).join('');
    })
    .join(' ');
}

/** Whether each number is nearer to the one two before than to the one three before, as along a line with no heights. */
function isInPairs(numbers: number[]): boolean {
  if (numbers.length % 2 !== 0 || numbers.length % 3 !== 0) return numbers.length % 2 === 0;
  const jump = (step: number): number =>
    Math.abs(numbers[step] - numbers[0]) + Math.abs(numbers[step + 1] - numbers[1]);
  return jump(2) < jump(3);
}

function parseXml(text: string): Document {
  const prefixes = new Set(Array.from(text.matchAll(KML_PREFIX), ([, prefix]) => prefix));
  const clean = text
    .trimStart()
    .replace(/<(\/?)([\w.-]+):/g, (whole, slash: string, prefix: string) =>
      prefixes.has(prefix) || /^(kml|ns\d+)$/.test(prefix) ? `<${slash}` : whole,
    )
    .replace(/(?<=<coordinates>)[^<]+/g, spacedTuples);
  const skipped = text.slice(0, text.length - text.trimStart().length).split('\n').length - 1;
  let fault = '';
  const parser = new DOMParser({
    // Google Earth writes these two prefixes without declaring them.
    xmlns: { xsi: 'http://www.w3.org/2001/XMLSchema-instance', gx: 'http://www.google.com/kml/ext/2.2' },
    onError(level, message, context: { locator?: { lineNumber?: number } }) {
      if (level === 'fatalError')
        fault ||= `line ${(context.locator?.lineNumber ?? 1) + skipped}: ${message.slice(0, 100)}`;
    },
  });
  try {
    return parser.parseFromString(clean, 'text/xml');
  } catch {
    throw inputError(
      'damaged-file',
      `The KML is broken (${fault || 'it is not XML'}). Mend it there, or export it again.`,
    );
  }
}

/** ArcGIS writes a feature's attributes only as an HTML table in its description. */
function attributesOf(given: Properties): Properties {
  const { description } = given;
  const html = isRecord(description) ? description.value : description;
  if (typeof html !== 'string') return given;
  const plain = (text: string): string =>
    text.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity).trim();
  const cells = [...html.matchAll(TABLE_ROW)].map(([, key, value]) => [
    plain(key),
    plain(value) === '<Null>' ? null : plain(value),
  ]);
  return { ...Object.fromEntries(cells), ...given, description: html };
}

function* layersOf(folder: Root | Folder, name: string): Generator<LayerBuilder> {
  const builder = new LayerBuilder(name);
  for (const child of folder.children) {
    if (child.type === 'Feature')
      builder.add(attributesOf(child.properties ?? {}), () => child.geometry, child.id);
  }
  if (builder.features.length > 0) yield builder;
  for (const child of folder.children) {
    if (child.type === 'folder')
      yield* layersOf(child, typeof child.meta.name === 'string' ? child.meta.name : name);
  }
}

export async function readKml({ name, text }: TextFile): Promise<Contents> {
  checkKmlSize(text.length);
  const document = parseXml(text);
  const linked = document.getElementsByTagName('NetworkLink').length > 0;
  for (const tag of NOT_DATA) {
    for (const node of Array.from(document.getElementsByTagName(tag))) node.parentNode?.removeChild(node);
  }
  const builders = [...layersOf(kmlWithFolders(document), stemOf(name))];
  const layers = await Promise.all(builders.map((builder) => builder.finish(WGS84.definition)));
  const notes = linked
    ? ['The KML links to other files, which were not fetched. Save their contents into it.']
    : [];
  if (layers.length === 0) throw inputError('empty-file', notes[0] ?? 'The KML has no placemarks.');
  return { format: 'KML', layers, notes };
}
