import { expect } from 'vitest';

/** Text that is in each on-demand part and nowhere else, and that survives minifying. */
const MARKS = {
  'the CRS table': 'Amersfoort / RD New',
  'the report': '@page',
  'the DXF reader and writer': 'LWPOLYLINE',
  'the GeoPackage reader and writer': 'gpkg_geometry_columns',
  'the KML reader': 'ExtendedData',
  'the Excel reader and writer': 'xl/workbook.xml',
  'the Esri JSON reader': 'curveRings',
  'the Word documents': 'settlemapPlan',
  SQLite: 'sqlite3_open',
};

/** Each mark must be somewhere in `all`, so that one which has gone stale cannot pass unseen. */
export function expectOnDemand(loaded: string[], all: string[], otherMarks = {}) {
  const marks = { ...MARKS, ...otherMarks };
  const partsIn = (scripts: string[]) =>
    Object.keys(MARKS).filter((part) => scripts.some((code) => code.includes(marks[part])));
  expect(partsIn(all)).toEqual(Object.keys(MARKS));
  expect(partsIn(loaded)).toEqual([]);
}
