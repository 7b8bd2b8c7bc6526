import { isNamedAs, namesRead, sampleOf } from '../../formats/import/columns.js';
import { FIELDS, LENGTH_UNITS, type Field } from '../../formats/import/fields.js';
import { chooser, savedMeanings } from '../../formats/import/meanings.js';
import { asImported } from '../../site/edits.js';
import { kindOf } from '../../site/features.js';
import { isBlank, quote } from '../../site/inputs.js';
import { numberOrNaN } from '../../site/numbers.js';
import type { Properties, Site } from '../../site/types.js';

// The import copies a register's column into one of Settlemap's inputs. An edit to the column must follow it there.

const isQuantity = ({ unit, count }: Field): boolean => unit !== undefined || count === true;

/** What the import multiplied a row's cell by, if it is the ratio of two units. */
function factorIn(row: Properties, column: string, { key, unit }: Field): number | undefined {
  const ratio = numberOrNaN(row[key]) / numberOrNaN(row[column]);
  const factors = unit
    ? Object.values(LENGTH_UNITS).map(({ metres }) => metres / LENGTH_UNITS[unit].metres)
    : [1];
  return factors.find((factor) => Math.abs(ratio / factor - 1) < 1e-9);
}

interface Link {
  field: Field;
  /** The rows, as imported, that have both the column and the input. The edited one is first, if it has them. */
  rows: Properties[];
}

/** The input that was read from a column. The column's name or its values show it. */
function linkOf(site: Site, index: number, column: string): Link | undefined {
  const kind = kindOf(site.features[index]) ?? '';
  const others = site.features.filter(
    (feature) => kindOf(feature) === kind && !isBlank(feature.properties[column]),
  );
  const sample = [site.features[index], ...sampleOf(others)].map(asImported);
  const links = FIELDS[kind].flatMap((field) => {
    const { key } = field;
    const rows = sample.filter((row) => !isBlank(row[column]) && !isBlank(row[key]));
    if (key === column || rows.length === 0) return [];
    const isCopied = (row: Properties): boolean =>
      isQuantity(field)
        ? factorIn(row, column, field) !== undefined || numberOrNaN(row[column]) === 0
        : row[key] === row[column];
    // A code is read by its label or its meaning, and a size such as "8 in" by its own unit.
    const meant = new Map(rows.map((row) => [row[column], row[key]]));
    const isTranslated =
      rows.every((row) => meant.get(row[column]) === row[key]) &&
      (!isQuantity(field) || rows.some((row) => Number.isNaN(numberOrNaN(row[column]))));
    const isLinked = isNamedAs(column, field)
      ? rows.every(isCopied) || isTranslated
      : rows.every(isCopied) && meant.size > 1;
    return isLinked ? { field, rows } : [];
  });
  return links.find(({ field }) => isNamedAs(column, field)) ?? links[0];
}

function inputValue(site: Site, column: string, value: unknown, { field, rows }: Link): unknown {
  const alike = rows.find((row) => row[column] === value);
  if (!isQuantity(field))
    return alike?.[field.key] ?? chooser(savedMeanings(site.settlemap), field.key)(value) ?? value;
  const factor = rows.map((row) => factorIn(row, column, field)).find(Boolean);
  const size = numberOrNaN(value);
  return factor && Number.isFinite(size)
    ? Number((size * factor).toPrecision(12))
    : (alike?.[field.key] ?? value);
}

/** The changes for an edit to one of the owner's columns: to it, and to any input that was read from it. */
export function changesFor(site: Site, index: number, column: string, value: unknown): Properties {
  const link = linkOf(site, index, column);
  return {
    [column]: value,
    ...(link && { [link.field.key]: value === undefined ? value : inputValue(site, column, value, link) }),
  };
}

/** For a column that looks like an input, and is not what the checks read. */
export function whyUnread(site: Site, index: number, column: string): string | undefined {
  const feature = site.features[index];
  const plain = column.replace(/^(source_)+/, '');
  const field = FIELDS[kindOf(feature) ?? ''].find((each) => each.key !== 'name' && isNamedAs(plain, each));
  if (!field || linkOf(site, index, column)) return undefined;
  const isRead = namesRead(field).includes(column) && isBlank(feature.properties[field.key]);
  return isRead
    ? undefined
    : `The checks do not read ${quote(column)}. To change the result, edit ${field.label}.`;
}
