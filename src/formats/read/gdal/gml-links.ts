import { linesOf } from '../../../geo/shapes.js';
import { quote } from '../../../site/inputs.js';
import type { Properties } from '../../../site/types.js';
import { counted } from '../../../site/units.js';
import { LayerBuilder } from '../layer.js';
import type { InputLayer } from '../types.js';

/** The features of a type that has no shapes of its own. */
export interface Table {
  name: string;
  rows: Properties[];
}

/** GDAL names the column of an xlink after its element. In an INSPIRE network, that of a line is `link`. */
const LINE_LINK = /(^|[|_])links?_href$/i;
const SHAPE_LINK = /(link|geometr\w*|shape|position|extent|curve|surface|edge|face|line)s?_href$/i;
const XML_DETAIL = /_(nil|nilReason|owns|codeSpace)$/;

const linksIn = (row: Properties, column: RegExp): string[] =>
  Object.entries(row)
    .flatMap(([key, value]) => (column.test(key) ? value : []))
    .filter((value) => typeof value === 'string');

const lastPartOf = (address: string): string => address.replace(/.*[#/:]/, '');

/** A value from a code list is a link that ends in the code. */
export function withCodes(row: Properties): Properties {
  const tidy = Object.fromEntries(Object.entries(row).filter(([key]) => !XML_DETAIL.test(key)));
  for (const [key, value] of Object.entries(tidy)) {
    if (!key.endsWith('_href') || SHAPE_LINK.test(key)) continue;
    const column = key.slice(0, -'_href'.length);
    if (tidy[column] != null && tidy[column] !== '') continue;
    tidy[column] = typeof value === 'string' ? lastPartOf(value) : value;
    delete tidy[key];
  }
  return tidy;
}

/**
 * Gives each pipe or cable the lines that it links to, which are then no features of their own.
 * `notes` names what has its shape elsewhere.
 */
export async function withLinks(
  layers: InputLayer[],
  tables: Table[],
): Promise<{ layers: InputLayer[]; notes: string[] }> {
  if (tables.length === 0) return { layers, notes: [] };
  const shapes = new Map(
    layers.flatMap((layer) =>
      layer.features.map(({ properties, geometry }) => [properties.gml_id, { layer, geometry }] as const),
    ),
  );
  const rows = new Map(tables.flatMap((table) => table.rows.map((row) => [row.gml_id, row] as const)));
  const idsIn = (row: Properties = {}): string[] => linksIn(row, LINE_LINK).map(lastPartOf);
  const linkedTo = new Set<unknown>(tables.flatMap((table) => table.rows.flatMap(idsIn)));
  // A pipe may link to a sequence, which links to the lines.
  const lineIds = (row: Properties): string[] =>
    idsIn(row).flatMap((id) => (idsIn(rows.get(id)).length > 0 ? idsIn(rows.get(id)) : id));

  const [linked, notes]: [InputLayer[], string[]] = [[], []];
  const used = new Set<unknown>();
  for (const { name, rows: all } of tables) {
    const builder = new LayerBuilder(name);
    let [lost, crs]: [number, InputLayer['crs']] = [0, null];
    for (const row of all.filter(({ gml_id }) => !linkedTo.has(gml_id))) {
      const ids = lineIds(row);
      const parts = ids.map((id) => linesOf(shapes.get(id)?.geometry ?? null));
      if (ids.length > 0 ? parts.some((part) => part.length === 0) : linksIn(row, SHAPE_LINK).length > 0)
        lost++;
      const lines = structuredClone(parts.flat());
      if (lines.length === 0) continue;
      for (const id of ids) {
        used.add(id);
        crs ??= shapes.get(id)?.layer.crs ?? null;
      }
      builder.add(withCodes(row), () =>
        lines.length > 1
          ? { type: 'MultiLineString', coordinates: lines }
          : { type: 'LineString', coordinates: lines[0] },
      );
    }
    if (builder.features.length > 0) linked.push(await builder.finish(crs?.definition));
    if (lost > 0)
      notes.push(
        `Layer ${quote(name)} has ${counted(lost, 'feature')} with a link to a shape that could not be followed. Ask for a file that holds the shapes too, or for a GeoPackage.`,
      );
  }
  const rest = await Promise.all(layers.map((layer) => without(layer, used)));
  return { layers: [...linked, ...rest.flat()], notes };
}

async function without(layer: InputLayer, ids: Set<unknown>): Promise<InputLayer[]> {
  const kept = layer.features.filter(({ properties }) => !ids.has(properties.gml_id));
  if (kept.length === layer.features.length) return [layer];
  const builder = new LayerBuilder(layer.name);
  for (const feature of kept) builder.adopt(feature);
  return kept.length > 0 ? [await builder.finish(layer.crs?.definition)] : [];
}
