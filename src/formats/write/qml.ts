import type { Column } from './columns.js';
import { textFile, type OutputFile } from './files.js';
import type { ShapeKind, ShapeLayer } from './shapes.js';
import {
  channelsOf,
  lineWidth,
  outlineOf,
  PLAIN_STYLE,
  type LayerStyle,
  type Marks,
  type RampStop,
} from './styles.js';
import { escapeXml } from './xml.js';

// QGIS's style format, as version 3.22 writes it. Later versions read it too.

const SYMBOL_TYPES = { polygon: 'fill', line: 'line', point: 'marker' };
const MARK_MM_PER_PIXEL = 0.25;
const WHITE = '255,255,255,255';

function qml(body: string, attributes = ''): string {
  return `<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n<qgis version="3.22.0"${attributes}>\n${body}\n</qgis>\n`;
}

/** QGIS applies a style that it finds beside a file of the same name. */
export function qmlFile(name: string, text: string): OutputFile {
  return textFile(`${name}.qml`, 'application/xml', text);
}

type FieldOf = (key: string | undefined) => string | undefined;

export function layerQml(
  { name, kind, marks }: ShapeLayer,
  style: LayerStyle,
  columns: readonly Column[],
): string {
  const field: FieldOf = (key) => {
    const column = columns.find((each) => each.key === key);
    return column && `"${column.name.replaceAll('"', '""')}"`;
  };
  const classFilters = filters(style, field(style.field));
  const marked = marks ? markRules(marks, kind, field) : [];
  const rules = [
    ...[...style.classes, style.otherwise].map(({ colour, label }, i) => ({
      key: `class-${i}`,
      label,
      filter: classFilters[i],
      drawn: (id: string) => symbol(id, kind, colour, lineWidth(name) ?? 0.5),
    })),
    ...marked,
  ];
  const ruleXml = rules.map(
    ({ key, label, filter }, i) =>
      `<rule key="${key}" symbol="${i}" filter="${escapeXml(filter)}" label="${escapeXml(label)}"/>`,
  );
  const renderer = style.classes.length
    ? `<renderer-v2 type="RuleRenderer"><rules key="root">\n${ruleXml.join('\n')}\n</rules>`
    : '<renderer-v2 type="singleSymbol">';
  const symbols = rules.map(({ drawn }, i) => drawn(String(i)));
  const aliases = columns
    .filter((column) => column.name !== column.key)
    .map((column) => `<alias field="${escapeXml(column.name)}" name="${escapeXml(column.key)}"/>`);
  const level = name === 'contours' ? field('settlement_mm') : undefined;
  const labels = level ? contourLabels(level) : tagLabels(marked);
  return qml(
    `${renderer}<symbols>\n${symbols.join('\n')}\n</symbols></renderer-v2>\n${labels}<aliases>${aliases.join('')}</aliases>`,
    ` labelsEnabled="${labels ? 1 : 0}"`,
  );
}

interface MarkRule {
  key: string;
  label: string;
  filter: string;
  drawn: (id: string) => string;
  tagSettings: string;
}

/** An expression for where a mark stands: inside a building, or on a pipe's worst spot. */
function markPlace(kind: ShapeKind, field: FieldOf): string {
  const [lon, lat] = [field('worst_lon'), field('worst_lat')];
  const inside = 'point_on_surface($geometry)';
  return kind === 'line' && lon && lat
    ? `if(${lon} IS NULL, ${inside}, closest_point($geometry, transform(make_point(${lon}, ${lat}), 'EPSG:4326', @layer_crs)))`
    : inside;
}

function markRules(marks: Marks, kind: ShapeKind, field: FieldOf): MarkRule[] {
  const [action, tag] = [field(marks.field), field(marks.tag)];
  if (!action || !tag) return [];
  const markFilters = filters({ ...PLAIN_STYLE, classes: marks.classes }, action);
  const place = escapeXml(markPlace(kind, field));
  return marks.classes.map(({ label, colour, ink, shape, size }, i) => {
    const size_mm = size * MARK_MM_PER_PIXEL;
    const [color, textColor] = [colour, ink].map((each) => channelsOf(each).join(','));
    const marker = options({ name: shape, color, outline_color: WHITE, outline_width: 0.3, size: size_mm });
    const generator = options({ SymbolType: 'Marker', geometryModifier: place });
    return {
      key: `mark-${i}`,
      label,
      filter: markFilters[i],
      // A later pass keeps a mark above its neighbours' colours.
      drawn: (id) =>
        `<symbol name="${id}" type="${SYMBOL_TYPES[kind]}" alpha="1" clip_to_extent="0"><layer class="GeometryGenerator" enabled="1" pass="${i + 1}">${generator}` +
        `<symbol name="@${id}@0" type="marker" alpha="1"><layer class="SimpleMarker" enabled="1">${marker}</layer></symbol></layer></symbol>`,
      tagSettings: `<settings>
<text-style fieldName="${escapeXml(tag)}" isExpression="1" fontSize="7.5" fontSizeUnit="Point" fontWeight="75" namedStyle="Bold" textColor="${textColor}" textOpacity="1">
<background shapeDraw="1" shapeType="0" shapeSizeType="0" shapeSizeX="0.5" shapeSizeY="0" shapeSizeUnit="MM" shapeRadiiX="0.7" shapeRadiiY="0.7" shapeRadiiUnit="MM" shapeFillColor="${color}" shapeBorderColor="${WHITE}" shapeBorderWidth="0.2" shapeBorderWidthUnit="MM" shapeOpacity="1"/>
</text-style>
<placement placement="6" predefinedPositionOrder="R,L,T,B,TR,TL,BR,BL" dist="${size_mm / 2 + 0.6}" distUnits="MM" priority="${8 + i}" geometryGeneratorEnabled="1" geometryGeneratorType="PointGeometry" geometryGenerator="${place}"/>
<rendering drawLabels="1" displayAll="1" obstacle="0" zIndex="${i + 1}"/>
</settings>`,
    };
  });
}

function tagLabels(rules: MarkRule[]): string {
  const each = rules.map(
    ({ key, filter, tagSettings }) =>
      `<rule key="${key}" filter="${escapeXml(filter)}">${tagSettings}</rule>`,
  );
  return rules.length > 0
    ? `<labeling type="rule-based"><rules key="tags">\n${each.join('\n')}\n</rules></labeling>\n`
    : '';
}

function options(settings: Record<string, string | number | undefined>): string {
  const each = Object.entries(settings).map(
    ([name, value]) => `<Option name="${name}" type="QString" value="${value}"/>`,
  );
  return `<Option type="Map">${each.join('')}</Option>`;
}

/**
 * One filter a class, and last one for all the rest. QGIS's graduated classes would put a value that is on a
 * break in the lower class, and hide nulls.
 */
function filters({ classes }: LayerStyle, field = 'NULL'): string[] {
  const values: string[] = [];
  let from = -Infinity;
  const rules = classes.map((each) => {
    if ('value' in each) {
      const { value } = each;
      values.push(typeof value === 'number' ? String(value) : `'${value.replace(/['\\]/g, '$&$&')}'`);
      return `${field} = ${values.at(-1)}`;
    }
    const bounds = [
      ...(from > -Infinity ? [`${field} >= ${from}`] : []),
      ...(each.below < Infinity ? [`${field} < ${each.below}`] : []),
    ];
    from = each.below;
    return bounds.join(' AND ') || `${field} IS NOT NULL`;
  });
  return [...rules, `${field} IS NULL${values.length ? ` OR ${field} NOT IN (${values.join(', ')})` : ''}`];
}

function symbol(id: string, kind: ShapeKind, colour: string, width_mm: number): string {
  const [color, outline_color] = [colour, outlineOf(colour)].map((each) => channelsOf(each).join(','));
  const { drawnAs, ...settings } = {
    polygon: { drawnAs: 'SimpleFill', color, outline_color, outline_width: 0.2 },
    line: {
      drawnAs: 'SimpleLine',
      line_color: color,
      line_width: width_mm,
      capstyle: 'round',
      joinstyle: 'round',
    },
    point: { drawnAs: 'SimpleMarker', name: 'circle', color, outline_color, size: 2.4 },
  }[kind];
  return `<symbol name="${id}" type="${SYMBOL_TYPES[kind]}" alpha="1"><layer class="${drawnAs}" enabled="1">${options(settings)}</layer></symbol>`;
}

function contourLabels(field: string): string {
  const text = `if(${field} < 0, abs(${field}) || ' mm heave', ${field} || ' mm')`;
  return `<labeling type="simple"><settings>
<text-style fieldName="${escapeXml(text)}" isExpression="1" fontSize="8" fontSizeUnit="Point" fontWeight="50" textColor="30,41,59,255" textOpacity="1">
<text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="0.9" bufferJoinStyle="128"/>
</text-style>
<placement placement="2" placementFlags="9" priority="5" repeatDistance="120" repeatDistanceUnits="MM" layerType="LineGeometry"/>
<rendering drawLabels="1" obstacle="0"/>
</settings></labeling>\n`;
}

export function rasterQml(stops: readonly RampStop[]): string {
  const items = stops.map(
    ({ value, colour, label }) =>
      `<item value="${value}" color="${colour.slice(0, 7)}" alpha="${channelsOf(colour)[3]}" label="${escapeXml(label)}"/>`,
  );
  const [least, greatest] = [stops[0].value, stops[stops.length - 1].value];
  return qml(`<pipe>
<rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="${least}" classificationMax="${greatest}">
<rastershader><colorrampshader colorRampType="INTERPOLATED" clip="0" minimumValue="${least}" maximumValue="${greatest}">
${items.join('\n')}
<rampLegendSettings useContinuousLegend="0"/>
</colorrampshader></rastershader>
</rasterrenderer>
</pipe>`);
}
