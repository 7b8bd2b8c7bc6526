import type { JSX } from 'preact';
import { factsMarkup, tableMarkup, type FactEntries, type Table } from '../../presentation/tables/table.js';

// The markup escapes every text that it is given.

export function SharedTable<Row>({ table }: { table: Table<Row> }): JSX.Element | null {
  if (table.rows.length === 0) return null;
  const columns = table.columns.filter((column) => column && !column.isExtra);
  return (
    <div
      dangerouslySetInnerHTML={{ __html: tableMarkup({ ...table, columns }, 'sm-table sm-wraps').source }}
    />
  );
}

export function SharedFacts({ entries }: { entries: FactEntries }): JSX.Element {
  return <div dangerouslySetInnerHTML={{ __html: factsMarkup(entries, 'sm-facts').source }} />;
}
