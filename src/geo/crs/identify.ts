import { InputError } from '../../site/errors.js';
import { warning } from '../../site/notes.js';
import { distance } from '../shapes.js';
import { middleOf } from './area.js';
import { conversionsOf, crsOf, crsOfGrid, ownShift } from './build.js';
import { bare, readDefinition, type Definition } from './definition.js';
import { allDatums, datumKey, gridByCode, allGrids, type Datum, type Grid } from './table.js';
import type { Crs } from './types.js';

// A .prj seldom holds a code or a datum shift. Its names only propose a grid: its numbers decide.

const SAME_PLACE_M = 0.05;

function sameEllipsoid({ datum: a }: Definition, { datum: b }: Definition): boolean {
  return Math.abs(a.a - b.a) < 0.5 && Math.abs(a.rf - b.rf) < 0.005;
}

function sameProjection(definition: Definition, grid: Grid): boolean {
  if (grid.geographic !== (definition.method === null)) return false;
  try {
    const [given, known] = [definition, grid.definition].map((each) => conversionsOf(each, []));
    const tolerance = grid.geographic ? 1e-6 : SAME_PLACE_M / definition.unit.size;
    const [lon, lat] = middleOf(grid.area);
    return [
      [lon, lat],
      [lon - 0.3, lat * 0.99 + 0.2],
    ].every((place) => distance(given.fromLonLat(place), known.fromLonLat(place)) < tolerance);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The table's datums of this name. Some, such as NTF, come with more than one meridian or unit. */
function namedDatums(definition: Definition): Datum[] {
  const { names, code } = definition.datum;
  const keys = [...names.map(datumKey), ...(code ? [code.replace(/.*:/, '')] : [])];
  const candidates = allDatums().filter(
    (datum) => keys.some((key) => datum.mentions(key)) && sameEllipsoid(definition, datum.definition),
  );
  const [byDatum, bySystem] = names.map((name) =>
    candidates.filter((each) => each.names.includes(datumKey(name))),
  );
  const byCode = candidates.filter((each) => code && each.definition.code === code);
  const inUse = (datum: Datum): number => Number(datum.shifts.length > 0) + Number(bySystem.includes(datum));
  return [...byCode, ...(byDatum.length > 0 ? byDatum : bySystem).toSorted((a, b) => inUse(b) - inUse(a))];
}

/** With no datum named, a national grid's numbers may still belong to just one. UTM's never do. */
function onlyGridLike(definition: Definition): Grid | undefined {
  if (definition.method === null) return undefined;
  const matches = allGrids().filter(
    (grid) =>
      !grid.retired && sameEllipsoid(definition, grid.datum.definition) && sameProjection(definition, grid),
  );
  const [first] = matches;
  return matches.every((grid) => grid.datum === first.datum && !grid.name.includes('UTM'))
    ? first
    : undefined;
}

/** The table's grid with the same numbers on one of these datums. Of twins, the one that is most usually meant. */
function gridOnDatum(definition: Definition, datums: Datum[]): Grid | undefined {
  const oddness = (grid: Grid): number =>
    4 * Number(grid.retired || !grid.code.startsWith('EPSG')) +
    Number(/\([NE]-[NE]\)/.test(grid.name)) +
    Number(grid.definition.parameters.lon_0?.toFixed(4) !== definition.parameters.lon_0?.toFixed(4));
  for (const datum of datums) {
    const twins = allGrids().filter((grid) => grid.datum === datum && sameProjection(definition, grid));
    if (twins.length > 0) return twins.sort((a, b) => oddness(a) - oddness(b))[0];
  }
  return undefined;
}

/** Many of Esri's codes repeat an EPSG grid, whose code more programs know. */
export function preferEpsg(grid: Grid): Grid {
  return grid.code.startsWith('EPSG') ? grid : (gridOnDatum(grid.definition, [grid.datum]) ?? grid);
}

export function crsFromWkt(wkt: string): Crs {
  const definition = readDefinition(wkt);
  const datums = namedDatums(definition);
  const name = bare(definition.name);
  const coded = definition.code ? gridByCode(definition.code) : undefined;
  // WKT 1 often leaves its axes to its code.
  if (coded && !wkt.includes('AXIS')) definition.axes = coded.definition.axes;
  const isNamed = (each: Grid): boolean => bare(each.name) === name || bare(each.esriName) === name;
  const isOnDatum = ({ datum }: Grid): boolean => datums.length === 0 || datums.includes(datum);
  const proposed = [coded ?? [], allGrids().filter(isOnDatum).filter(isNamed)]
    .flat()
    .filter((each) => isOnDatum(each) && sameEllipsoid(definition, each.datum.definition));
  const grid = proposed.find((each) => sameProjection(definition, each)) ?? gridOnDatum(definition, datums);

  // A shift in the text counts only where the table has none, as in GDAL.
  const { shift } = definition.datum;
  const shifts = (grid?.datum ?? datums[0])?.shifts ?? [];
  if (shift && shifts.length === 0) return crsOf(definition, ownShift(shift), wkt);
  if (grid) return crsOfGrid(preferEpsg(grid));
  const lookalike = datums.length === 0 ? onlyGridLike(definition) : undefined;
  if (!lookalike) return crsOf(definition, shifts, wkt);

  const message = `The datum is not named. It was taken to be that of ${lookalike.name} (${lookalike.code}), the only grid with the same projection.`;
  const crs = crsOfGrid(lookalike);
  return {
    ...crs,
    definition: wkt,
    warnings: [warning('caution', 'assumed-datum', message), ...crs.warnings],
  };
}
