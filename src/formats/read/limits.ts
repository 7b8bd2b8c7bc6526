import { inputError } from '../../site/errors.js';
import { formatNumber } from '../../site/units.js';

export const LIMITS = {
  /** A little under the longest string that JavaScript can hold. */
  fileBytes: 500e6,
  /** KML takes about forty times its size in memory. */
  kmlBytes: 50e6,
  unzippedBytes: 1000e6,
  /** Rows times columns, blank cells included. */
  cells: 50_000_000,
  zipEntries: 10_000,
  features: 2_000_000,
  vertices: 20_000_000,
  /** Features in a file of which only a site's surroundings are read. */
  listed: 2 ** 24,
} as const;

const FIX = 'Clip the data to the area around the site in your GIS, and import that.';

const megabytes = (bytes: number): string => `${formatNumber(Math.ceil(bytes / 1e6), 0)} MB`;

/** Call this before reading a file into memory. */
export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  const problem = `The file is ${megabytes(bytes)}, and the limit is ${megabytes(LIMITS.fileBytes)}. ${FIX}`;
  throw inputError('file-too-large', problem, { file: name });
}

export function checkKmlSize(bytes: number): void {
  if (bytes <= LIMITS.kmlBytes) return;
  throw inputError(
    'file-too-large',
    `The KML is ${megabytes(bytes)}, and the limit for KML is ${megabytes(LIMITS.kmlBytes)}. Save it as a GeoPackage, or clip it.`,
  );
}

export function checkTableSize(rows: number, columns: number): void {
  if (rows * columns <= LIMITS.cells) return;
  const [down, across, most] = [rows, columns, LIMITS.cells].map((count) => formatNumber(count, 0));
  throw inputError(
    'file-too-large',
    `The table reaches row ${down} and column ${across}, and the limit is ${most} cells. Delete stray cells, and columns that you do not need.`,
  );
}

export function checkUnzippedSize(bytes: number): void {
  if (bytes <= LIMITS.unzippedBytes) return;
  const limit = megabytes(LIMITS.unzippedBytes);
  throw inputError(
    'file-too-large',
    `It would unzip to ${megabytes(bytes)}, and the limit is ${limit}. ${FIX}`,
  );
}

export function checkCount(what: 'features' | 'vertices' | 'zipEntries' | 'listed', count: number): void {
  if (count <= LIMITS[what]) return;
  const things = what === 'zipEntries' ? 'files' : what === 'listed' ? 'features' : what;
  throw inputError(
    'too-many-items',
    `It holds more than ${formatNumber(LIMITS[what], 0)} ${things}, which is the limit. ${FIX}`,
  );
}

/** Counts the lists that start with a number, since parsing too many of them would take far longer. */
export function checkJsonVertices(text: string): void {
  if (text.length < LIMITS.vertices * '[0,0],'.length) return;
  const listOfNumbers = /\[\s*[\d-]/g;
  for (let count = 1; listOfNumbers.test(text); count++) checkCount('vertices', count);
}
