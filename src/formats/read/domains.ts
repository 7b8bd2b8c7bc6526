import type { Properties } from '../../site/types.js';
import type { CodeLabels, InputLayer } from './types.js';

function own<Value>(record: Record<string, Value> | undefined, key: unknown): Value | undefined {
  const name = typeof key === 'string' || typeof key === 'number' ? String(key) : undefined;
  return record && name !== undefined && Object.hasOwn(record, name) ? record[name] : undefined;
}

/** What the code in one cell stands for, if its column has a domain. The domain of the row's subtype comes first. */
export function codeLabel(
  { labels, subtypes }: Pick<InputLayer, 'labels' | 'subtypes'>,
  row: Properties,
  column: string,
): string | undefined {
  const ofSubtype = subtypes && own(own(subtypes.labels, row[subtypes.column]), column);
  return own(ofSubtype ?? own(labels, column), row[column]);
}

export interface EsriDomain {
  type?: string;
  codedValues?: { code: string | number; name: string }[];
}

interface EsriSubtype {
  code?: string | number;
  id?: string | number;
  name?: string;
  domains?: Record<string, EsriDomain | null | undefined> | null;
}

/** What an ArcGIS layer says of its codes. A service has `types`, and a newer one `subtypes` too. */
export interface EsriSchema {
  fields?: { name: string; domain?: EsriDomain | null }[];
  subtypeField?: string | null;
  subtypeFieldName?: string | null;
  subtypes?: EsriSubtype[] | null;
  typeIdField?: string | null;
  types?: EsriSubtype[] | null;
}

const listOf = <Item>(value: Item[] | null | undefined): Item[] => (Array.isArray(value) ? value : []);

/** A layer's labels from its Esri schema. `columns` are those of its rows, whose case a schema does not always keep. */
export function domainsOf(schema: EsriSchema, columns: string[]): Pick<InputLayer, 'labels' | 'subtypes'> {
  const spelled = (name: string): string =>
    columns.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name;
  // A range overrules a column's codes with none. "Inherited" overrules nothing.
  const labelsOf = (domains: [string, EsriDomain | null | undefined][]): CodeLabels =>
    Object.fromEntries(
      domains
        .filter(([, domain]) => domain?.codedValues || domain?.type === 'range')
        .map(([column, domain]) => [
          spelled(column),
          Object.fromEntries(listOf(domain?.codedValues).map(({ code, name }) => [code, name])),
        ]),
    );
  const labels = labelsOf(listOf(schema.fields).map(({ name, domain }) => [name, domain]));
  const [field, list] = schema.subtypes?.length
    ? [schema.subtypeField || schema.subtypeFieldName, listOf(schema.subtypes)]
    : [schema.typeIdField, listOf(schema.types)];
  if (!field || list.length === 0) return { labels };

  const column = spelled(field);
  const byCode = <Value>(valueOf: (subtype: EsriSubtype) => Value): Record<string, Value> =>
    Object.fromEntries(list.map((subtype) => [subtype.code ?? subtype.id, valueOf(subtype)]));
  // Types may be only the classes of a legend, so a domain on their column says more than their names.
  const names = { ...byCode(({ name, code, id }) => name ?? String(code ?? id)), ...own(labels, column) };
  return {
    labels: { ...labels, [column]: names },
    subtypes: { column, labels: byCode(({ domains }) => labelsOf(Object.entries(domains ?? {}))) },
  };
}
