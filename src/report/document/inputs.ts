import { PIPE_LIMITS } from '../../risk/pipes/limits.js';
import { stagesOf } from '../../sources/excavation/inputs.js';
import { Inputs, readList, type TableInput } from '../../site/inputs.js';
import type { UsedInput } from '../../site/notes.js';
import type { Properties, SiteFeature } from '../../site/types.js';
import { formatQuantity, type UnitSystem } from '../../site/units.js';
import type { WallResult } from '../../study/types.js';
import { extent } from '../../presentation/charts/axis.js';
import { el, type Content } from '../../presentation/markup.js';
import { methodLabel } from '../../presentation/words.js';
import {
  aside,
  facts,
  figures,
  fixed,
  grouped,
  inputValue,
  isAssumed,
  leadIn,
  NONE,
  paragraph,
  part,
  quantities,
  someOf,
  table,
  valueText,
  type Chapter,
  type Column,
  type ReportFacts,
  assetName,
  MOST_ROWS,
} from './parts.js';
import { sourceKindOf } from '../../sources/kinds.js';
import { indicesOf, isRecord, kindOf } from '../../site/features.js';
import { countedKind, figureOf } from '../../presentation/design.js';
import type { Workings } from '../../field/part.js';
import { SOURCES } from '../../sources/table.js';
import { BEDROCK_DEPTH } from '../../sources/dewatering/inputs.js';
import { storedRasterOf } from '../../sources/dewatering/stored-raster.js';

const MOST_EXCAVATIONS = 6;

/** Each excavation's walls, the one that settles most first, and the excavations likewise. */
export function excavationsOf(walls: WallResult[]): WallResult[][] {
  return grouped(
    walls.toSorted((a, b) => b.max_settlement_mm - a.max_settlement_mm || b.length_m - a.length_m),
    ({ feature }) => feature,
  );
}

function wallsTable(walls: WallResult[], units: UnitSystem): Content {
  const optional = (
    head: string,
    key: 'psr' | 'fs_basal_heave' | 'fs_slip_circle' | 'fs_push_in',
  ): Column<WallResult> | false =>
    walls.some((wall) => wall[key] !== null) &&
    figures(
      head,
      (wall) => wall[key],
      (value) => fixed(value, 2),
    );
  return table(walls, [
    { head: 'Wall', kind: 'word', cell: ({ name }) => name },
    quantities('Length', 'm', units, (wall) => wall.length_m),
    quantities('Depth', 'm', units, (wall) => wall.depth_m),
    quantities('Peak settlement', 'mm', units, (wall) => wall.max_settlement_mm),
    quantities('Peak horizontal', 'mm', units, (wall) => wall.max_horizontal_mm),
    quantities('Reach', 'm', units, (wall) => wall.reach_m),
    optional('Plane strain ratio', 'psr'),
    optional('Safety, basal heave', 'fs_basal_heave'),
    optional('Safety, slip circle', 'fs_slip_circle'),
    optional('Safety, push-in', 'fs_push_in'),
  ]);
}

/** Each input once. Where walls differ, each value names its walls. */
function inputList(
  walls: Pick<WallResult, 'name' | 'inputs'>[],
  feature: SiteFeature,
  units: UnitSystem,
  noun = 'wall',
  withTables = true,
): Content {
  const { properties } = feature;
  const groups = sourceKindOf(kindOf(feature))?.form(properties) ?? [];
  const tables = groups.flatMap(({ inputs }) => inputs.filter((input) => input.type === 'table'));
  const isInTable = ({ key, assumed }: UsedInput): boolean =>
    !assumed && tables.some((each) => key.startsWith(each.key));
  const uses = walls.flatMap((wall) =>
    wall.inputs.filter((input) => !isInTable(input)).map((input) => ({ wall, input })),
  );
  const entries = grouped(uses, ({ input }) => input.key).map((same): [string, Content] => {
    const values = grouped(
      same,
      ({ input }) => `${valueText(input.value, input.unit, units)} ${input.assumed}`,
    );
    const lines = values
      .sort((a, b) => a.length - b.length)
      .map((users, i) => {
        const isRest = i > 0 && i === values.length - 1 && users.length > 1 && same.length === walls.length;
        const where = isRest
          ? `other ${noun}s`
          : someOf(
              users.map(({ wall }) => wall.name),
              2,
            );
        return [
          i > 0 && el('br'),
          users.length < walls.length && el('small', {}, `${where}: `),
          inputValue(users[0].input, units),
        ];
      });
    return [same[0].input.label, lines];
  });
  return [
    el('div', { class: 'inputs' }, facts(entries)),
    withTables && tables.map((input) => tableInput(input, properties, units)),
  ];
}

function tableInput(input: TableInput, properties: Properties, units: UnitSystem): Content {
  // A table of one column, such as a tunnel's depths, may be a plain list.
  const given = readList(properties[input.key], input.key).map((row) => (isRecord(row) ? row : [row].flat()));
  const rows = new Inputs({ [input.key]: given }).table(input, (row) => row.properties);
  if (input.columns.length === 1 && rows.length > 0) {
    const [column] = input.columns;
    const values = rows.map((row) =>
      valueText(
        row[column.key] as number | string,
        column.type === 'number' ? column.unit : undefined,
        units,
      ),
    );
    return [el('h4', {}, input.label), paragraph(someOf(values, MOST_ROWS))];
  }
  const columns = input.columns
    .filter(({ key }) => rows.some((row) => row[key] != null))
    .map((column): Column<Properties> => ({
      head: column.label,
      kind: column.type === 'number' ? 'figure' : undefined,
      cell: ({ [column.key]: value }) => {
        if (typeof value === 'number')
          return valueText(value, column.type === 'number' ? column.unit : undefined, units);
        const choice = column.type === 'choice' && column.choices.find((each) => each.value === value);
        return choice ? choice.label : typeof value === 'string' ? value : NONE;
      },
    }));
  return rows.length > 0 && [el('h4', {}, input.label), table(rows, columns)];
}

function ownPipeLimits({ site, units }: ReportFacts): Content {
  const rows = PIPE_LIMITS.flatMap(({ id, label, columns }) => {
    const own = site.settlemap?.pipe_limits?.[id] ?? {};
    return columns
      .filter(({ key }) => own[key] != null)
      .map((column) => ({ label, column, value: own[column.key] }));
  });
  const limits = table(rows, [
    { head: 'Joint or material', cell: ({ label }) => label },
    { head: 'Check', cell: ({ column }) => column.label },
    { head: 'Limit', kind: 'figure', cell: ({ column, value }) => valueText(value, column.unit, units) },
    {
      head: 'Default',
      kind: 'figure',
      cell: ({ column }) => valueText(column.fallback ?? NONE, column.unit, units),
    },
  ]);
  return limits && part('The site’s own pipe limits', limits);
}

function rockData(report: ReportFacts): Content {
  const { site, findings, units } = report;
  if (!(findings.stage_causes ?? []).includes('dewatering')) return null;
  const raster = storedRasterOf(site);
  const boreholes = indicesOf(site, 'borehole').map((index) => {
    const depth_m = figureOf(site.features[index], BEDROCK_DEPTH);
    return `${assetName(report, index)} ${depth_m === undefined ? 'no depth' : formatQuantity(depth_m, 'm', units)}`;
  });
  return (
    (raster || boreholes.length > 0) &&
    part(
      'Depth to rock',
      raster && paragraph(`From the raster “${raster.name}”, where it has data.`),
      boreholes.length > 0 &&
        paragraph(`${countedKind(boreholes.length, 'borehole')}: ${someOf(boreholes, MOST_ROWS)}.`),
    )
  );
}

export function inputsChapter(report: ReportFacts): Chapter {
  const { site, findings, units } = report;
  const excavations = excavationsOf(findings.walls);
  const parts = excavations.slice(0, MOST_EXCAVATIONS).map((sorted) => {
    const walls = findings.walls.filter((wall) => sorted.includes(wall));
    const feature = site.features[walls[0].feature];
    const stages = stagesOf(feature.properties).map(({ name, depth_m }) => {
      const depth = formatQuantity(depth_m, 'm', units);
      return name ? `${name} (${depth})` : depth;
    });
    return part(
      walls[0].excavation,
      stages.length > 1 &&
        el('p', { class: 'aside lead-in' }, `Dug in ${stages.length} stages: ${stages.join(', ')}.`),
      wallsTable(walls, units),
      el('h4', {}, 'Inputs'),
      inputList(walls, feature, units),
    );
  });
  const rest = excavations.length > MOST_EXCAVATIONS && [
    part(
      'All excavations',
      aside(
        `Only the ${MOST_EXCAVATIONS} of ${excavations.length} that settle most are set out above. The site file holds the inputs of all.`,
      ),
      table(excavations, [
        { head: 'Excavation', cell: ([wall]) => wall.excavation },
        { head: 'Method', cell: ([wall]) => methodLabel(wall.method) },
        figures('Walls', (walls) => walls.length, String),
        quantities('Depth', 'm', units, ([wall]) => wall.depth_m),
        quantities('Peak settlement', 'mm', units, ([wall]) => wall.max_settlement_mm),
      ]),
    ),
  ];
  const byFeature = grouped(report.pieces, ({ feature }) => feature);
  const others = [
    byFeature.slice(0, MOST_ROWS).map((pieces) => {
      const index = pieces[0].feature;
      const name = assetName(report, index);
      return grouped(pieces, ({ method }) => method).map((same) => {
        const source = SOURCES.find(({ methods }) => methods.some((each) => each.name === same[0].method));
        const isAdded = source && !source.worksKind;
        return part(
          isAdded ? `${name}: ${source.label.toLowerCase()}` : name,
          inputList(same, site.features[index], units, isAdded ? 'wall' : 'part', !isAdded),
        );
      });
    }),
    byFeature.length > MOST_ROWS &&
      aside(
        `These are the first ${MOST_ROWS} of ${byFeature.length}. The site file holds the inputs of all.`,
      ),
  ];
  const title = `${byFeature.length > 0 ? 'Works' : 'Excavations'} and inputs`;
  return { id: 'inputs', title, content: [parts, rest, others, rockData(report), ownPipeLimits(report)] };
}

interface Assumption {
  of: string;
  uses: UsedInput[];
}

function assumedValues({ uses }: Assumption, units: UnitSystem): string {
  const { unit } = uses[0];
  const values = [...new Set(uses.map(({ value }) => value))];
  if (values.length > 3 && values.every((value) => typeof value === 'number')) {
    return extent(values)
      .map((value) => valueText(value, unit, units))
      .join(' to ');
  }
  return [...new Set(values.map((value) => valueText(value, unit, units)))].join('; ');
}

export function assumedChapter({ site, findings, pieces, ranking, units }: ReportFacts): Chapter {
  const kindAt = ({ feature }: Workings): string => kindOf(site.features[feature]) ?? '';
  const owners = {
    wall: findings.walls,
    ...Object.fromEntries(grouped(pieces, kindAt).map((same) => [kindAt(same[0]), same])),
    building: ranking.buildings.map(({ result }) => result),
    pipe: ranking.pipes.map(({ result }) => result),
  };
  const rows = Object.entries(owners).flatMap(([of, results]) => {
    const assumed = results.flatMap(({ inputs }) => inputs.filter(isAssumed));
    return grouped(assumed, ({ key }) => key).map((uses): Assumption => ({ of, uses }));
  });
  const content = [
    leadIn('No value was given for these inputs, so a default stood in. A real value may change the result.'),
    table(rows, [
      { head: 'Input', cell: ({ uses }) => uses[0].label },
      { head: 'Assumed value', cell: (row) => assumedValues(row, units) },
      { head: 'Used for', kind: 'figure', cell: ({ of, uses }) => countedKind(uses.length, of) },
    ]),
  ];
  return {
    id: 'assumed',
    title: 'Assumed values',
    content: rows.length > 0 ? content : paragraph('Every input was given.'),
  };
}
