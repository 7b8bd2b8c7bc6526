import type { Box } from '../shapes.js';
import { bare, readDefinition, type Definition } from './definition.js';
import rows from './table.json';

// scripts/build-crs-table.py writes the table. A row's cells are parted by "|", and refer to other lists by position:
//   grids        code | name | Esri's name | datum | projection | area | retired
//   datums       OGC WKT | Esri WKT | name | shifts, as "area accuracy values;..."
//   projections  OGC form | Esri form, each a template and the numbers that fill its "#" marks

/** One way from a datum to WGS 84. */
export interface Shift {
  area: Box;
  /** In metres. Infinite where the source states none. */
  accuracy: number;
  /** PROJ's `towgs84`. Empty where the two datums are taken as the same. */
  values: string;
}

const NOT_STATED = 999;

function areaAt(index: string): Box {
  return rows.areas[Number(index)].split(',').map(Number) as Box;
}

/** Reading a datum's WKT is slow, and a file needs one or two of the thousand, so each is read when first used. */
export class Datum {
  private read?: { definition: Definition; names: string[] };
  private bareRow?: string;
  private readonly cells: string[];
  readonly forms: [ogc: string, esri: string];

  constructor(private readonly row: string) {
    this.cells = row.split('|');
    this.forms = [this.cells[0], this.cells[1]];
  }

  get definition(): Definition {
    return this.parsed().definition;
  }

  /** Every spelling of its name, bare. The datum's own come before those of its geographic system. */
  get names(): string[] {
    return this.parsed().names;
  }

  get shifts(): Shift[] {
    const shifts = this.cells[3];
    return (shifts ? shifts.split(';') : []).map((shift) => {
      const [area, accuracy, values = ''] = shift.split(' ');
      return {
        area: areaAt(area),
        accuracy: Number(accuracy) === NOT_STATED ? Infinity : Number(accuracy),
        values,
      };
    });
  }

  /** False when a bare name or code cannot be its own. */
  mentions(key: string): boolean {
    return (this.bareRow ??= bare(this.row)).includes(key);
  }

  private parsed(): NonNullable<Datum['read']> {
    if (this.read) return this.read;
    const [ogc, esri, name] = this.cells;
    const definition = readDefinition(ogc);
    const names = [name, ...definition.datum.names, ...readDefinition(esri).datum.names].map(datumKey);
    return (this.read = { definition, names });
  }
}

export function datumKey(name: string): string {
  return bare(name.replace(/^(D|GCS)_/i, '').replace(/ ensemble$/, ''));
}

const datums: Datum[] = [];

function datumAt(index: number): Datum {
  return (datums[index] ??= new Datum(rows.datums[index]));
}

export function allDatums(): Datum[] {
  return rows.datums.map((_, index) => datumAt(index));
}

export class Grid {
  private parsed?: Definition;
  private cells?: string[];

  constructor(readonly row: string) {}

  private cell(column: number): string {
    return (this.cells ??= this.row.split('|'))[column] ?? '';
  }

  get code(): string {
    return withAuthority(this.cell(0));
  }

  get name(): string {
    return this.cell(1);
  }

  get esriName(): string {
    return this.cell(2) || this.cell(1);
  }

  get retired(): boolean {
    return this.cell(6) === 'retired';
  }

  get datum(): Datum {
    return datumAt(Number(this.cell(3)));
  }

  get area(): Box {
    return areaAt(this.cell(5));
  }

  get geographic(): boolean {
    return this.cell(4) === '';
  }

  get definition(): Definition {
    // OGC's WKT 1 has no names for a few methods, and then loses their units. Esri's has.
    this.parsed ??= readDefinition(this.wkt(/PARAMETER\["[^"]* /.test(this.wkt('ogc')) ? 'esri' : 'ogc'));
    return this.parsed;
  }

  wkt(dialect: 'ogc' | 'esri'): string {
    const form = dialect === 'ogc' ? 0 : 1;
    const base = this.datum.forms[form];
    if (this.geographic) return base;
    const [template, ...numbers] = rows.projections[Number(this.cell(4))].split('|')[form].split(' ');
    const projection = rows.templates[Number(template)].replaceAll('#', () => numbers.shift() ?? '');
    if (dialect === 'esri') return `PROJCS["${this.esriName}",${base},${projection}]`;
    return `PROJCS["${this.name}",${base},${projection},AUTHORITY["${this.code.replace(':', '","')}"]]`;
  }
}

function withAuthority(code: string): string {
  return code.includes(':') ? code : `EPSG:${code}`;
}

const grids = rows.grids.map((row) => new Grid(row));
let listed: Grid[] | undefined;

/** EPSG's grids in use, then Esri's, then the retired ones. */
export function allGrids(): Grid[] {
  return (listed ??= [...grids.filter((grid) => !grid.retired), ...grids.filter((grid) => grid.retired)]);
}

const asInTable = (code: string): string => code.replace(/^EPSG:/, '');

/** ArcGIS and many files label Esri's numbers as EPSG's, so the other authority is tried too. */
export function gridByCode(code: string): Grid | undefined {
  const number = code.replace(/.*:/, '');
  for (const each of [code, `EPSG:${number}`, `ESRI:${number}`]) {
    // One search is quicker than making an index.
    const start = `${asInTable(each)}|`;
    const wanted = asInTable(rows.aliases.find((row) => row.startsWith(start))?.split('|')[1] ?? each);
    const grid = grids.find(({ row }) => row.startsWith(`${wanted}|`));
    if (grid) return grid;
  }
  return undefined;
}
