import Point from '@arcgis/core/geometry/Point.js';
import Polygon from '@arcgis/core/geometry/Polygon.js';
import Polyline from '@arcgis/core/geometry/Polyline.js';
import Graphic from '@arcgis/core/Graphic.js';
import FeatureLayer from '@arcgis/core/layers/FeatureLayer.js';
import { resultStyles, type Assessment, type SiteFeature } from 'settlemap';

type Styles = ReturnType<typeof resultStyles>;
type Style = NonNullable<Styles['layers'][string]>;
type Properties = SiteFeature['properties'];
type Shape = Graphic['geometry'];

/** What can be queried, and what a pop-up shows: any result field will do. */
const FIELDS = [
  { name: 'name', alias: 'Name', type: 'string' },
  { name: 'tag', alias: 'Tag', type: 'string' },
  { name: 'priority', alias: 'Priority', type: 'integer' },
  { name: 'action', alias: 'Action needed', type: 'string' },
  { name: 'reason', alias: 'Why', type: 'string' },
  { name: 'method', alias: 'Method', type: 'string' },
  { name: 'depth_m', alias: 'Depth (m)', type: 'double' },
  { name: 'max_settlement_mm', alias: 'Settlement (mm)', type: 'double' },
  { name: 'damage_category', alias: 'Damage category (0 to 5)', type: 'integer' },
  { name: 'utilisation', alias: 'Share of its limit', type: 'double' },
  { name: 'assumed', alias: 'Assumed', type: 'string' },
  { name: 'warnings', alias: 'Warnings', type: 'string' },
] as const;

/** From the bottom up. */
const LAYERS = [
  { id: 'buildings', title: 'Buildings', width: 0 },
  { id: 'walls', title: 'Walls', width: 2 },
  { id: 'pipes', title: 'Pipes', width: 1.5 },
  { id: 'stretches', title: 'Pipe stretches at risk', width: 4 },
] as const;

function shapeOf({ geometry }: SiteFeature): Shape {
  if (geometry?.type === 'Point')
    return new Point({ x: geometry.coordinates[0], y: geometry.coordinates[1] });
  if (geometry?.type === 'LineString') return new Polyline({ paths: [geometry.coordinates] });
  if (geometry?.type === 'MultiLineString') return new Polyline({ paths: geometry.coordinates });
  if (geometry?.type !== 'Polygon' && geometry?.type !== 'MultiPolygon') return undefined;
  // To ArcGIS, a ring that runs clockwise is an outline, and any other is a hole.
  const shape = new Polygon();
  for (const rings of geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates)
    rings.forEach((ring, i) =>
      shape.addRing(shape.isClockwise(ring) === (i === 0) ? ring : ring.toReversed()),
    );
  return shape;
}

/** ArcGIS's class breaks hold their upper ends and Settlemap's their lower, so each feature carries its class. */
function classOf({ field, classes, otherwise }: Style, properties: Properties): string {
  const value = field && properties[field];
  const found = [...classes].find((each) =>
    'below' in each ? typeof value === 'number' && value < each.below : value === each.value,
  );
  return (found ?? otherwise).label;
}

function element(name: string, ...children: (string | Node)[]): HTMLElement {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

/** Built from text nodes, since a pop-up would read a name or a warning as HTML. */
const popupTemplate = {
  outFields: ['*'],
  title: ({ graphic: { attributes } }: { graphic: Graphic }) =>
    element('b', [attributes.tag, attributes.name].filter(Boolean).join(' · ')).innerHTML,
  content: ({ graphic: { attributes } }: { graphic: Graphic }) => {
    const rows = FIELDS.slice(3).flatMap(({ name, alias }) => {
      const value = attributes[name];
      const text = typeof value === 'number' ? String(Number(value.toPrecision(3))) : value;
      return text ? element('tr', element('th', alias), element('td', text)) : [];
    });
    const table = element('table', ...rows);
    table.className = 'esri-widget__table';
    return table;
  },
};

function symbolOf(type: string, color: string, width: number) {
  const outline = { color: '#00000055', width: 0.5 };
  if (type === 'polyline') return { type: 'simple-line', color, width } as const;
  return type === 'polygon'
    ? ({ type: 'simple-fill', color, outline } as const)
    : ({ type: 'simple-marker', color, outline, size: 7 } as const);
}

function graphicOf(geometry: Shape, properties: Properties, legend: string): Graphic {
  const attributes = Object.fromEntries(FIELDS.map(({ name }) => [name, properties[name] ?? null]));
  return new Graphic({ geometry, attributes: { ...attributes, legend } });
}

const TABLE = {
  objectIdField: 'OBJECTID',
  fields: [
    { name: 'OBJECTID', type: 'oid' } as const,
    { name: 'legend', type: 'string' } as const,
    ...FIELDS,
  ],
  outFields: ['*'],
};

/** A mark on each building and pipe that needs action. A click goes to the asset under it. */
function marksLayer({ buildings, pipes }: Assessment, { marks }: Styles): FeatureLayer {
  const source = [...buildings.features, ...pipes.features].flatMap((feature) => {
    const { action, worst_lon, worst_lat }: Properties = feature.properties;
    const shape = shapeOf(feature);
    const place =
      typeof worst_lon === 'number' && typeof worst_lat === 'number'
        ? new Point({ x: worst_lon, y: worst_lat })
        : (shape?.extent?.center ?? shape);
    return place && action !== 'none' ? graphicOf(place, feature.properties, String(action)) : [];
  });
  const uniqueValueInfos = marks.buildings.classes.map(({ value, label, colour, shape, size }) => ({
    value,
    label,
    symbol: {
      type: 'simple-marker',
      style: shape,
      color: colour,
      size: `${size}px`,
      outline: { color: 'white' },
    } as const,
  }));
  return new FeatureLayer({
    ...TABLE,
    id: 'marks',
    title: 'Action needed',
    geometryType: 'point',
    spatialReference: { wkid: 4326 },
    source,
    renderer: { type: 'unique-value', field: 'legend', uniqueValueInfos },
  });
}

/** The results as feature layers, in the app's colours. A layer holds one kind of shape, so buildings given as points get their own. */
export function featureLayers(assessment: Assessment): FeatureLayer[] {
  const styles = resultStyles(assessment);
  const layers = LAYERS.flatMap(({ id, title, width }) => {
    const style = styles.layers[id]!;
    const graphics = assessment[id].features.flatMap((feature) => {
      const shape = shapeOf(feature);
      return shape ? graphicOf(shape, feature.properties, classOf(style, feature.properties)) : [];
    });
    return (['polygon', 'polyline', 'point'] as const).flatMap((type) => {
      const source = graphics.filter(({ geometry }) => geometry?.type === type);
      if (source.length === 0) return [];
      const uniqueValueInfos = [...style.classes, style.otherwise].map(({ label, colour }) => ({
        value: label,
        symbol: symbolOf(type, colour, width),
      }));
      return new FeatureLayer({
        ...TABLE,
        id: type === 'point' ? `${id}-points` : id,
        title,
        source,
        popupTemplate,
        renderer: { type: 'unique-value', field: 'legend', uniqueValueInfos },
      });
    });
  });
  return [...layers, marksLayer(assessment, styles)];
}
