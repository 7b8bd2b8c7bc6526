import { inputError } from '../../site/errors.js';
import { quote } from '../../site/inputs.js';
import { crsOfGrid } from './build.js';
import { bare } from './definition.js';
import { crsFromWkt, preferEpsg } from './identify.js';
import { crsFromProjString } from './proj-string.js';
import { gridsNamed } from './search.js';
import { gridByCode, allGrids } from './table.js';
import type { Crs } from './types.js';

export function crsFromCode(code: string): Crs {
  const grid = gridByCode(code);
  if (grid) return crsOfGrid(preferEpsg(grid));
  throw inputError(
    'unknown-crs',
    `${code} is not a map grid that Settlemap knows. Check the number, or give the grid's .prj or WKT text.`,
  );
}

function crsFromName(name: string): Crs {
  const key = bare(name);
  const exact =
    allGrids().find((grid) => bare(grid.name) === key) ??
    allGrids().find((grid) => bare(grid.esriName) === key);
  if (exact) return crsOfGrid(preferEpsg(exact));

  // "British National Grid" will do for "OSGB36 / British National Grid", but "UTM zone 32N" names many.
  const inUse = gridsNamed(name).filter((grid) => !grid.retired);
  const sameEnding = inUse.filter((grid) => bare(grid.name.replace(/.* \/ /, '')) === key);
  const fits = sameEnding.length > 0 ? sameEnding : inUse;
  if (key && fits.length === 1) return crsOfGrid(fits[0]);
  const examples = fits.slice(0, 4).map((grid) => `${grid.code} (${grid.name})`);
  throw inputError(
    'unknown-crs',
    key && fits.length > 0
      ? `${quote(name)} fits ${fits.length} coordinate systems, such as ${examples.join(', ')}. Give the code of the one you mean.`
      : `${quote(name)} is not a coordinate system that Settlemap knows. Give an EPSG code, such as EPSG:27700.`,
  );
}

export function crsFromText(text: string): Crs {
  if (/^\w+\s*[[(]\s*"|^BOUNDCRS/i.test(text)) return crsFromWkt(text);
  return text.includes('+proj=') ? crsFromProjString(text) : crsFromName(text);
}
