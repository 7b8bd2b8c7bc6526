import { DOMParser, type Element } from '@xmldom/xmldom';
import { inputError } from '../../../site/errors.js';
import { legalName } from '../../write/esri/names.js';
import { quote } from '../../../site/inputs.js';
import { domainsOf, type EsriDomain, type EsriSchema } from '../domains.js';
import { footprintOf } from '../footprint.js';
import { polygonsOf } from '../../../geo/shapes.js';
import type { Contents, InputFile, InputLayer } from '../types.js';
import { viewOf } from '../view.js';
import { GdalDataset } from './dataset.js';

const CATALOGUE = 'a00000001.gdbtable';

const childrenOf = (parent: Element | undefined, tag: string): Element[] =>
  Array.from(parent?.childNodes ?? []).filter((node): node is Element => node.nodeName === tag);
const textIn = (parent: Element, tag: string): string => childrenOf(parent, tag)[0]?.textContent ?? '';
const listIn = (parent: Element, list: string, item: string): Element[] =>
  childrenOf(childrenOf(parent, list)[0], item);

/** The XML that defines each table and domain. GDAL reads no subtypes from it. */
function definitionsIn(dataset: GdalDataset): Element[] {
  const parser = new DOMParser({ onError() {}, xmlns: { xsi: 'http://www.w3.org/2001/XMLSchema-instance' } });
  const [items] = dataset.describe('-features', '-sql', 'SELECT Definition FROM GDB_Items');
  return (items?.features ?? []).flatMap(({ properties: { Definition: xml } }) =>
    typeof xml === 'string' && xml.trim()
      ? (parser.parseFromString(xml, 'text/xml').documentElement ?? [])
      : [],
  );
}

function domainIn(definition: Element): EsriDomain {
  const codedValues = listIn(definition, 'CodedValues', 'CodedValue').map((value) => {
    const isNumber = /Integer|Double|Single/.test(textIn(definition, 'FieldType'));
    const code = textIn(value, 'Code');
    return { code: isNumber ? Number(code) : code, name: textIn(value, 'Name') };
  });
  return { codedValues };
}

function schemaIn(table: Element, domains: Map<string, EsriDomain>): EsriSchema {
  const domainOf = (field: Element): EsriDomain | undefined => domains.get(textIn(field, 'DomainName'));
  return {
    fields: listIn(table, 'GPFieldInfoExs', 'GPFieldInfoEx').map((field) => ({
      name: textIn(field, 'Name'),
      domain: domainOf(field),
    })),
    subtypeField: textIn(table, 'SubtypeFieldName'),
    subtypes: listIn(table, 'Subtypes', 'Subtype').map((subtype) => ({
      code: textIn(subtype, 'SubtypeCode'),
      name: textIn(subtype, 'SubtypeName'),
      domains: Object.fromEntries(
        listIn(subtype, 'FieldInfos', 'SubtypeFieldInfo').map((field) => [
          textIn(field, 'FieldName'),
          domainOf(field),
        ]),
      ),
    })),
  };
}

/** A field that had to be renamed to suit the format keeps its own name as its alias. */
function namesBefore(table: Element): Map<string, string> {
  const pairs = listIn(table, 'GPFieldInfoExs', 'GPFieldInfoEx').map(
    (field) => [textIn(field, 'Name'), textIn(field, 'AliasName')] as const,
  );
  return new Map(
    pairs.filter(([name, alias]) => alias && [name, name.replace(/_\d+$/, '')].includes(legalName(alias))),
  );
}

/**
 * The names of the feature classes that GDAL passed over, or read short, and why. The catalogue numbers each table's
 * file, which begins with its version and its count of rows.
 */
function unreadIn(
  dataset: GdalDataset,
  members: InputFile[],
  layers: InputLayer[],
  classes: string[],
): [string, string][] {
  const [catalogue] = dataset.describe('-features', '-sql', 'SELECT * FROM GDB_SystemCatalog');
  const files = new Map(members.map(({ name, bytes }) => [name.toLowerCase(), bytes]));
  return (catalogue.features ?? []).flatMap(({ fid = 0, properties }): [string, string][] => {
    const name = String(properties.Name);
    const layer = layers.find((each) => each.name === name);
    const file = `a${fid.toString(16).padStart(8, '0')}.gdbtable`;
    const bytes = files.get(file);
    const isCompressed = files.has(`${file}.cdf`) || files.has(`${file}.sdc`);
    // With no definitions, nothing tells a compressed feature class from a plain table.
    if (!layer && !(classes.length > 0 ? classes.includes(name) : isCompressed)) return [];
    if (isCompressed)
      return [[name, 'it is compressed. Run Uncompress File Geodatabase Data on it in ArcGIS']];
    if (!bytes || bytes.length < 8)
      return [[name, `${file} is missing or empty. Give the whole .gdb folder`]];
    if (viewOf(bytes).getInt32(0, true) > 3)
      return [[name, 'it has 64-bit object ids. In ArcGIS, export it to a GeoPackage or a Shapefile']];
    const isShort = !layer || layer.features.length < viewOf(bytes).getInt32(4, true);
    return isShort ? [[name, 'it is damaged, or of a newer kind. In ArcGIS, export it to a GeoPackage']] : [];
  });
}

export async function readGeodatabase(members: InputFile[]): Promise<Contents> {
  const names = new Set(members.map(({ name }) => name.toLowerCase()));
  const lacking = [CATALOGUE, ...names]
    .filter((name) => /\.gdbtabl[ex]$/.test(name))
    .flatMap((name) => ['e', 'x'].map((last) => name.slice(0, -1) + last))
    .find((name) => !names.has(name));
  if (lacking)
    throw inputError(
      'missing-main-file',
      `The File Geodatabase has no ${lacking}. Give the whole .gdb folder, or a zip of it.`,
    );

  const dataset = await GdalDataset.open({
    label: 'File Geodatabase',
    driver: 'OpenFileGDB',
    files: members.map(({ name, bytes }) => ({ name: `data.gdb/${name.toLowerCase()}`, bytes })),
    path: 'data.gdb',
  });
  const read = await dataset.layers('-preserve_fid');
  const errors = dataset.notes;
  // One made by ArcGIS 9 has no such table.
  const definitions = names.has('a00000004.gdbtable') ? attempt(() => definitionsIn(dataset)) : undefined;
  const classes = (definitions ?? [])
    .filter((each) => textIn(each, 'ShapeType'))
    .map((each) => textIn(each, 'Name'));
  const unread = new Map(unreadIn(dataset, members, read, classes));
  const notes = [...unread].map(([name, why]) => `Layer ${quote(name)} could not be read: ${why}.`);
  if (notes.length === 0) notes.push(...errors);
  const layers = read.filter(({ name, features }) => features.length > 0 || !unread.has(name));
  if (layers.length === 0)
    throw inputError('no-layers', notes[0] ?? 'The File Geodatabase has no feature classes.');

  if (!definitions)
    notes.push('Its domains and subtypes could not be read, so check what its codes stand for.');
  const domains = new Map(definitions?.map((each) => [textIn(each, 'DomainName'), domainIn(each)]));
  domains.delete('');
  for (const layer of layers) {
    const table = definitions?.find(
      (each) => textIn(each, 'Name') === layer.name && textIn(each, 'ShapeType'),
    );
    if (!table) continue;
    Object.assign(
      layer,
      domainsOf(schemaIn(table, domains), Object.keys(layer.features[0]?.properties ?? {})),
    );
    layer.fullNames = namesBefore(table);
    if (textIn(table, 'ShapeType') !== 'esriGeometryMultiPatch') continue;
    for (const feature of layer.features) feature.geometry = footprintOf(polygonsOf(feature.geometry));
    layer.notes.push('Its 3D shapes were read as their outlines from above.');
  }
  return { format: 'File Geodatabase', layers, notes };
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
