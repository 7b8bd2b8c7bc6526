import type { Position } from 'geojson';
import type { Properties } from '../../site/types.js';
import { columnsOf, type Cell, type Column } from './columns.js';
import { encode, zipFiles, type OutputFile } from './files.js';
import { markIcon } from './mark-icon.js';
import { markPlace, marksIn } from './marks.js';
import { partsOf, type Parts } from './shapes.js';
import { lineWidth, outlineOf, PLAIN_STYLE, swatchOf, type MarkClass, type Swatch } from './styles.js';
import type { Note, Output, OutputLayer } from './types.js';
import { escapeXml, XML_HEADER } from './xml.js';

const KML_TYPES = { boolean: 'bool', integer: 'int', real: 'double', text: 'string' };

/** GDAL and QGIS give these names to KML's own elements, and would lose an attribute's value to them. */
const RESERVED = [
  'timestamp',
  'begin',
  'end',
  'altitudeMode',
  'tessellate',
  'extrude',
  'visibility',
  'drawOrder',
  'icon',
];

export async function write(output: Output): Promise<OutputFile[]> {
  const entry = { name: 'doc.kml', chunks: encode(kml(output)) };
  const marks = new Map(
    output.layers.flatMap((layer) => marksIn(layer)).map(({ mark }) => [iconPath(mark), mark]),
  );
  const icons = [...marks].map(([name, mark]) => ({ name, chunks: [markIcon(mark)] }));
  return [await zipFiles([entry, ...icons], `${output.name}.kmz`, 'application/vnd.google-earth.kmz')];
}

function* kml({ name, layers, note }: Output): Generator<string> {
  yield `${XML_HEADER}<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>${escapeXml(name)}</name>\n`;
  for (const [index, layer] of layers.entries()) yield* layerXml(layer, `layer${index + 1}`, note);
  for (const [index, layer] of layers.entries()) yield* tagsXml(layer, `tags${index + 1}`);
  yield '</Document></kml>\n';
}

function iconPath({ shape, colour }: MarkClass): string {
  return `marks/${shape}-${colour.slice(1)}.png`;
}

/** Google Earth labels only points, so a layer's marks and tags are a layer of their own. */
function* tagsXml(layer: OutputLayer, id: string): Generator<string> {
  const marked = marksIn(layer);
  const classes = layer.marks?.classes ?? [];
  if (marked.length === 0) return;
  yield `<Document><name>${escapeXml(layer.name)}_tags</name>${legend(classes)}\n`;
  for (const mark of new Set(marked.map((each) => each.mark))) {
    yield `<Style id="${id}-${classes.indexOf(mark)}"><IconStyle><scale>${mark.size / 20}</scale><Icon><href>${iconPath(mark)}</href></Icon></IconStyle></Style>\n`;
  }
  for (const { feature, mark, tag } of marked) {
    const place = markPlace(feature);
    if (!place) continue;
    yield (
      `<Placemark>${title({ name: tag })}${description(escapeXml(mark.label))}<styleUrl>#${id}-${classes.indexOf(mark)}</styleUrl>` +
      `${geometry({ polygon: [], line: [], point: [place] })}</Placemark>\n`
    );
  }
  yield '</Document>\n';
}

/** A Document and not a Folder, since GDAL finds a KMZ layer's fields only in the layer's own Schema. */
function* layerXml(layer: OutputLayer, id: string, note: Note): Generator<string> {
  const style = layer.style ?? PLAIN_STYLE;
  const swatches: Swatch[] = [...style.classes, style.otherwise];
  const columns = columnsOf(layer, { reserved: RESERVED }, note);
  const name = escapeXml(layer.name);
  yield `<Document><name>${name}</name>${legend(swatches)}\n`;
  yield* swatches.map((swatch, i) => styleXml(`${id}-${i}`, swatch, lineWidth(layer.name)));
  yield `<Schema name="${name}" id="${id}">`;
  yield* columns.map(
    (column) => `<SimpleField name="${escapeXml(column.name)}" type="${typeOf(column, layer)}"/>`,
  );
  yield '</Schema>\n';
  for (const feature of layer.features) {
    const styleUrl = `<styleUrl>#${id}-${swatches.indexOf(swatchOf(style, feature.properties))}</styleUrl>`;
    const cells = columns
      .map((column) => [column.name, textOf(column.cell(feature), column)])
      .filter(([, text]) => text !== '');
    const data = cells.map(
      ([key, text]) => `<SimpleData name="${escapeXml(key)}">${escapeXml(text)}</SimpleData>`,
    );
    yield (
      `<Placemark>${title(feature.properties)}${balloon(cells)}${styleUrl}` +
      `<ExtendedData><SchemaData schemaUrl="#${id}">${data.join('')}</SchemaData></ExtendedData>` +
      `${geometry(partsOf(feature.geometry))}</Placemark>\n`
    );
  }
  yield '</Document>\n';
}

/** GDAL reads the word "true" in a bool field as 0. */
function textOf(cell: Cell, { type }: Column): string {
  return cell === null ? '' : String(type === 'boolean' ? Number(cell) : cell);
}

/** KML's whole numbers have 32 bits, too few for an OpenStreetMap id. */
function typeOf({ type, cell }: Column, { features }: OutputLayer): string {
  const isLarge = type === 'integer' && features.some((each) => Math.abs(Number(cell(each))) >= 2 ** 31);
  return KML_TYPES[isLarge ? 'text' : type];
}

/** KML writes a colour backwards: alpha, blue, green, red. */
function kmlColour(colour: string): string {
  return (colour.slice(7) || 'ff') + colour.slice(5, 7) + colour.slice(3, 5) + colour.slice(1, 3);
}

function styleXml(id: string, { colour }: Swatch, width_mm: number | undefined): string {
  const line = kmlColour(width_mm ? colour : outlineOf(colour));
  return (
    `<Style id="${id}"><IconStyle><color>${kmlColour(colour)}</color></IconStyle>` +
    `<LineStyle><color>${line}</color><width>${width_mm ? Math.ceil(width_mm * 4) : 1}</width></LineStyle>` +
    `<PolyStyle><color>${kmlColour(colour)}</color></PolyStyle></Style>\n`
  );
}

function description(html: string): string {
  return `<description>${escapeXml(html)}</description>`;
}

function legend(swatches: Swatch[]): string {
  if (swatches.length < 2) return '';
  const keys = swatches.map(
    ({ colour, label }) => `<font color="${colour.slice(0, 7)}">■</font> ${escapeXml(label)}`,
  );
  return description(keys.join('<br>'));
}

/** Viewers show a name as HTML, so it gets look-alike brackets. The data keeps the true text. */
function title({ name, settlement_mm }: Properties): string {
  const level = typeof settlement_mm === 'number' ? `${settlement_mm} mm` : '';
  const text = typeof name === 'string' || typeof name === 'number' ? String(name) : level;
  return text && `<name>${escapeXml(text.replaceAll('<', '‹').replaceAll('>', '›'))}</name>`;
}

/** A viewer's own balloon shows the data as HTML. Where that would run markup, an escaped table replaces it. */
function balloon(cells: string[][]): string {
  if (!cells.some((pair) => pair.some((text) => text.includes('<')))) return '';
  const rows = cells.map(([name, text]) => `<tr><td>${escapeXml(name)}</td><td>${escapeXml(text)}</td></tr>`);
  return description(`<table>${rows.join('')}</table>`);
}

function geometry({ polygon, line, point }: Parts): string {
  const run = (positions: Position[]): string =>
    `<coordinates>${positions.map(([x, y]) => `${x},${y}`).join(' ')}</coordinates>`;
  const boundary = (ring: Position[], index: number): string => {
    const tag = index === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    return `<${tag}><LinearRing>${run(ring)}</LinearRing></${tag}>`;
  };
  const shapes = [
    ...polygon.map((rings) => `<Polygon>${rings.map(boundary).join('')}</Polygon>`),
    ...line.map((each) => `<LineString><tessellate>1</tessellate>${run(each)}</LineString>`),
    ...point.map((each) => `<Point>${run([each])}</Point>`),
  ];
  return shapes.length > 1 ? `<MultiGeometry>${shapes.join('')}</MultiGeometry>` : (shapes[0] ?? '');
}
