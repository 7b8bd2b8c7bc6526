import { InputError } from '../../site/errors.js';
import type { LonLat } from '../../site/types.js';
import type { Box } from '../shapes.js';
import { covers, sizeOf } from './area.js';
import { crsOfGrid } from './build.js';
import { gridByCode, allGrids, type Grid } from './table.js';
import type { CrsChoice, CrsSuggestion } from './types.js';

const MOST_CHOICES = 30;
const NEAR_M = 50_000;
const METRES_PER_DEGREE = 111_200;

const SYNONYMS: [name: RegExp, words: string][] = [
  [/ft|foot|feet/i, 'feet foot ft'],
  [/^OSGB36 \/ British/, 'bng uk'],
  [/Pseudo-Mercator/, 'google'],
];

function searchTerms(text: string): string[] {
  const unaccented = text.normalize('NFKD').replace(/\p{M}/gu, '');
  return unaccented.toLowerCase().match(/[a-z]+|\d+/g) ?? [];
}

let index: string[] | undefined;

/** The grids whose names hold every word of the query. A number must match whole. */
export function gridsNamed(query: string): Grid[] {
  index ??= allGrids().map(({ code, name, esriName }) => {
    const others = SYNONYMS.filter(([pattern]) => pattern.test(name)).map(([, words]) => words);
    return ` ${searchTerms([code, name, esriName.replace('StatePlane', '$& state plane'), ...others].join()).join(' ')} `;
  });
  const words = searchTerms(query).map((word) => (/\d/.test(word) ? ` ${word} ` : ` ${word}`));
  return allGrids().filter((_, i) => words.every((word) => index?.[i].includes(word)));
}

function choiceOf(grid: Grid): CrsChoice {
  return { code: grid.code, name: grid.name, unit: grid.definition.unit.name, area: grid.area };
}

/** Lowest for a current EPSG grid, made for a small area, whose datum is well tied to WGS 84. */
function obscurity(grid: Grid, near?: LonLat): number {
  const shifts = grid.datum.shifts.filter(({ area }) => !near || covers(area, near));
  const loose = !shifts.some(({ accuracy }) => accuracy <= 4);
  const elsewhere = near !== undefined && !covers(grid.area, near);
  const faults = 8 * Number(elsewhere) + 4 * Number(grid.retired) + 2 * Number(grid.code.startsWith('ESRI'));
  return (faults + Number(loose)) * 1e5 + (near ? sizeOf(grid.area) : grid.name.length);
}

function ranked(grids: Grid[], near?: LonLat): Grid[] {
  return grids
    .map((grid) => ({ grid, score: obscurity(grid, near) }))
    .sort((a, b) => a.score - b.score)
    .map(({ grid }) => grid);
}

export function search(query: string, near?: LonLat): CrsChoice[] {
  const coded = /^(EPSG|ESRI):\d+$/.test(query) ? gridByCode(query) : undefined;
  if (coded) return [choiceOf(coded)];
  const grids = query.trim()
    ? gridsNamed(query)
    : allGrids().filter(({ area }) => near && covers(area, near));
  return ranked(grids, near).slice(0, MOST_CHOICES).map(choiceOf);
}

export function suggest(bounds: Box, near: LonLat): CrsSuggestion[] {
  const middle = [(bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2];
  const local = allGrids().filter((grid) => !grid.retired && covers(grid.area, near, 0.1));
  const suggestions = ranked(local, near).flatMap((grid) => {
    try {
      const centre = crsOfGrid(grid).toLonLat(middle);
      const east = (centre[0] - near[0]) * Math.cos((near[1] * Math.PI) / 180);
      const distance_m = Math.hypot(east, centre[1] - near[1]) * METRES_PER_DEGREE;
      return distance_m < NEAR_M ? [{ ...choiceOf(grid), centre, distance_m }] : [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  // Longitude and latitude with no label are nearly always WGS 84.
  const first = (choice: CrsChoice): number => Number(choice.code === 'EPSG:4326');
  return suggestions.sort((a, b) => first(b) - first(a)).slice(0, MOST_CHOICES);
}
