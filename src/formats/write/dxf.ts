import type { Position } from 'geojson';
import { crsLabel } from '../../geo/crs/crs.js';
import { boxOf, lengthOf, pointAlong, positionsOf, type Box, type Point } from '../../geo/shapes.js';
import { counted } from '../../site/units.js';
import type { LayerFeature } from '../../study/types.js';
import { dxfColour, dxfLayerName, dxfText } from './dxf-values.js';
import { encode, textFile, type OutputFile } from './files.js';
import { UniqueNames } from './names.js';
import { kindsIn, partsOf } from './shapes.js';
import { PLAIN_STYLE, swatchOf } from './styles.js';
import type { Output, OutputLayer } from './types.js';

// DXF Release 12, the version that the most CAD programs read.

const APPLICATION = 'SETTLEMAP';
const LABEL_HEIGHT_M = 1;
const LABEL_SPACING_M = 80;
const FOREGROUND = 7;
/** Values of $INSUNITS, with their metres. The two feet differ by 2 in a million: metres, at a state plane's coordinates. */
const UNIT_CODES = [
  [6, 1],
  [2, 0.3048],
  [21, 1200 / 3937],
];
const UNITLESS = 0;

/** Group codes and their values, by turns. */
function groups(...items: (string | number)[]): string {
  return `${items.join('\r\n')}\r\n`;
}

function place([x, y]: Position, z = 0, code = 10): string {
  return groups(code, x.toFixed(4), code + 10, y.toFixed(4), code + 20, z);
}

/** The drawing's layers, each added when first drawn on. */
class CadLayers {
  private readonly names = new UniqueNames(['0'], 31);
  private readonly entries = new Map<string, { name: string; colour: number }>();

  get(wanted: string, colour?: string): string {
    let entry = this.entries.get(wanted);
    if (!entry) {
      entry = {
        name: this.names.take(dxfLayerName(wanted)),
        colour: colour ? dxfColour(colour) : FOREGROUND,
      };
      this.entries.set(wanted, entry);
    }
    return entry.name;
  }

  records(): string[] {
    return [{ name: '0', colour: FOREGROUND }, ...this.entries.values()].map(({ name, colour }) =>
      groups(0, 'LAYER', 2, name, 70, 0, 62, colour, 6, 'CONTINUOUS'),
    );
  }
}

interface Drawing {
  layers: CadLayers;
  /** Drawing units in a metre. */
  perMetre: number;
}

export function write({ name, crs, layers, note }: Output): OutputFile[] {
  const drawing = { layers: new CadLayers(), perMetre: 1 / crs.metresPerUnit };
  const positions = layers.flatMap(({ features }) =>
    features.flatMap(({ geometry }) => positionsOf(geometry)),
  );
  const extent: Box = positions.length ? boxOf(positions) : [0, 0, 0, 0];
  function* entities(): Generator<string> {
    for (const layer of layers) {
      const drawn = layer.features.filter(({ geometry }) => kindsIn(partsOf(geometry)).length);
      const missing = layer.features.length - drawn.length;
      if (missing) note(`${layer.name}: ${counted(missing, 'feature')} with no shape could not be drawn.`);
      for (const feature of drawn) yield* draw(feature, layer, drawing);
    }
    // A DXF has nowhere else to name its grid.
    const height = 2 * LABEL_HEIGHT_M * drawing.perMetre;
    const levels = layers.some((layer) => layer.name === 'contours')
      ? " A contour's elevation is its settlement in mm."
      : '';
    yield (
      groups(0, 'TEXT', 8, drawing.layers.get('notes')) +
      place([extent[0], extent[1] - 2 * height]) +
      groups(40, height, 1, dxfText(`Grid: ${crsLabel(crs)}. Unit: ${crs.unit}.${levels}`))
    );
    yield groups(0, 'ENDSEC', 0, 'EOF');
  }
  // The entities come first, since they decide which layers the head lists.
  const body = textFile(`${name}.dxf`, 'image/vnd.dxf', entities());
  return [{ ...body, chunks: [...encode(head(extent, drawing)), ...body.chunks] }];
}

function head([west, south, east, north]: Box, { layers, perMetre }: Drawing): string {
  const table = (name: string, records: string[]): string =>
    groups(0, 'TABLE', 2, name, 70, records.length) + records.join('') + groups(0, 'ENDTAB');
  const [units] = UNIT_CODES.find(([, metres]) => Math.abs(perMetre * metres - 1) < 1e-8) ?? [UNITLESS];
  const viewHeight = 1.2 * Math.max(north - south, (east - west) / 1.5, 1);
  return [
    groups(0, 'SECTION', 2, 'HEADER', 9, '$ACADVER', 1, 'AC1009', 9, '$INSUNITS', 70, units),
    groups(9, '$EXTMIN') + place([west, south]) + groups(9, '$EXTMAX') + place([east, north]),
    groups(0, 'ENDSEC', 0, 'SECTION', 2, 'TABLES'),
    // Without a view, CAD opens on the origin, far from any site.
    table('VPORT', [
      groups(0, 'VPORT', 2, '*ACTIVE', 70, 0, 10, 0, 20, 0, 11, 1, 21, 1) +
        groups(12, (west + east) / 2, 22, (south + north) / 2, 13, 0, 23, 0, 14, 1, 24, 1, 15, 1, 25, 1) +
        groups(16, 0, 26, 0, 36, 1, 17, 0, 27, 0, 37, 0, 40, viewHeight, 41, 1.5, 42, 50, 43, 0, 44, 0) +
        groups(50, 0, 51, 0, 71, 0, 72, 1000, 73, 1, 74, 3, 75, 0, 76, 0, 77, 0, 78, 0),
    ]),
    table('LTYPE', [groups(0, 'LTYPE', 2, 'CONTINUOUS', 70, 0, 3, 'Solid line', 72, 65, 73, 0, 40, 0)]),
    table('LAYER', layers.records()),
    table('APPID', [groups(0, 'APPID', 2, APPLICATION, 70, 0)]),
    groups(0, 'ENDSEC', 0, 'SECTION', 2, 'ENTITIES'),
  ].join('');
}

function* draw(
  feature: LayerFeature,
  { name, style = PLAIN_STYLE }: OutputLayer,
  drawing: Drawing,
): Generator<string> {
  const { properties } = feature;
  const { colour, label } = swatchOf(style, properties);
  const level =
    name === 'contours' && typeof properties.settlement_mm === 'number'
      ? properties.settlement_mm
      : undefined;
  const levelText = level === undefined ? '' : `${Math.abs(level)} mm${level < 0 ? ' heave' : ''}`;
  const layer = drawing.layers.get(`${name} ${levelText || (style.classes.length ? label : '')}`, colour);
  const data = extendedData(feature);
  const parts = partsOf(feature.geometry);
  for (const ring of parts.polygon.flat()) yield polyline(ring, layer, level, data);
  for (const line of parts.line) yield polyline(line, layer, level, data);
  for (const point of parts.point) yield groups(0, 'POINT', 8, layer) + place(point) + data;

  const text = name === 'walls' && typeof properties.name === 'string' ? properties.name : levelText;
  if (!text) return;
  for (const line of parts.line as Point[][]) {
    const length = lengthOf(line);
    // A label longer than its contour would hide it.
    if (levelText && length < 2 * text.length * LABEL_HEIGHT_M * drawing.perMetre) continue;
    const count = levelText ? Math.ceil(length / (LABEL_SPACING_M * drawing.perMetre)) : 1;
    for (let i = 0; i < count; i++) {
      yield (
        groups(0, 'TEXT', 8, drawing.layers.get(`${name} labels`)) +
        alongLine(line, ((i + 0.5) * length) / count, level, LABEL_HEIGHT_M * drawing.perMetre) +
        groups(1, dxfText(text))
      );
    }
  }
}

function extendedData({ id, properties: { name } }: LayerFeature): string {
  const values = Object.entries({ id, name })
    .filter(([, value]) => typeof value === 'string' || typeof value === 'number')
    .map(([key, value]) => groups(1000, dxfText(`${key}=${value as string | number}`)));
  return values.length ? groups(1001, APPLICATION) + values.join('') : '';
}

function polyline(line: Position[], layer: string, z: number | undefined, data: string): string {
  const [first, last] = [line[0], line[line.length - 1]];
  const isClosed = line.length > 3 && first[0] === last[0] && first[1] === last[1];
  const vertices = (isClosed ? line.slice(0, -1) : line).map(
    (at) => groups(0, 'VERTEX', 8, layer) + place(at, z),
  );
  return (
    groups(0, 'POLYLINE', 8, layer, 66, 1) +
    place([0, 0], z) +
    groups(70, Number(isClosed)) +
    data +
    vertices.join('') +
    groups(0, 'SEQEND', 8, layer)
  );
}

/** Text centred just above a line, and never upside down. */
function alongLine(line: Point[], chainage: number, z: number | undefined, height: number): string {
  const [before, at, after] = [-height, 0, height].map((step) => pointAlong(line, chainage + step));
  const angle = Math.atan((after[1] - before[1]) / (after[0] - before[0])) || 0;
  const [centred, bottom] = [1, 1];
  return (
    place(at, z) +
    groups(40, height, 50, ((angle * 180) / Math.PI).toFixed(1), 72, centred) +
    place(at, z, 11) +
    groups(73, bottom)
  );
}
