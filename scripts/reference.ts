import { writeFileSync } from 'node:fs';
import { READERS } from '../src/formats/read/readers.js';
import { FIELDS } from '../src/formats/write/fields.js';
import { WRITERS } from '../src/formats/write/writers.js';
import type { Site, SiteFeature } from '../src/site/types.js';
import { assess } from '../src/study/assess.js';

const code = (names: readonly string[], before = ''): string =>
  names.map((name) => `\`${before}${name}\``).join(', ');

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** In ten-thousandths of a degree. */
const places = (...points: number[][]): number[][] =>
  points.map((point) => point.map((steps) => steps / 1e4));
const box = (south: number, north: number): SiteFeature['geometry'] => ({
  type: 'Polygon',
  coordinates: [places([0, south], [5, south], [5, north], [0, north], [0, south])],
});

/** A site that fills every layer of results. */
const SITE: Site = {
  type: 'FeatureCollection',
  features: [
    {
      type: 'Feature',
      geometry: box(-4, 0),
      properties: { kind: 'excavation', depth_m: 15, max_settlement_mm: 200 },
    },
    { type: 'Feature', geometry: box(0.5, 1.5), properties: { kind: 'building' } },
    {
      type: 'Feature',
      geometry: { type: 'LineString', coordinates: places([-5, 0.4], [10, 0.4]) },
      properties: { kind: 'pipe' },
    },
  ],
};

/** The text of docs/reference.md. */
export function referencePage(): string {
  const results = assess(SITE);
  const fields = (['walls', 'buildings', 'pipes', 'stretches', 'contours', 'zone'] as const).map((layer) => [
    code([layer]),
    code(Object.keys(results[layer].features[0].properties).filter((key) => key !== 'kind')),
  ]);
  const shortened = [...FIELDS]
    .filter(([key, { short }]) => key !== short)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return `# Formats and fields

\`npm run reference\` writes this page from the tables in the source.

## Formats that are read

[Formats](formats.md) says what each one gives. A File Geodatabase is given as its \`.gdb\` folder.

${table(
  ['Format', 'Extensions', 'Also read, if beside it', 'Needs GDAL'],
  READERS.map(({ label, extensions, companions = [], install }) => [
    label,
    code(extensions, '.'),
    code(companions, '.'),
    install ? 'Yes' : '',
  ]),
)}

## Formats that are written

[Exporting](exporting.md) says what each one keeps.

${table(
  ['`--format`', 'Format', 'Good for'],
  Object.entries(WRITERS).map(([id, { label, description }]) => [code([id]), label, description]),
)}

## Result fields

Settlement is positive downward, so heave is negative. Slopes, distortions and strains are plain ratios. An empty field was
not assessed. \`assumed\` lists the defaults that were used. [Damage](damage.md) explains the fields of buildings and pipes.

Every building and pipe comes out once, with its own attributes. One that is named like a result field is kept as \`input_NAME\`.
A stretch is a length of pipe that is exposed or over its limit, or else the worst length of a pipe that needs action. The zone is the ground that moves by 1 mm or more. A wall's peak is before heave.

${table(['Layer', 'Fields'], fields)}

## Short names

A Shapefile's field name holds ten bytes, so these fields have fixed short names there.

${table(
  ['Field', 'Short name'],
  shortened.map(([key, { short }]) => [code([key]), code([short])]),
)}
`;
}

if (process.argv[1] === import.meta.filename) writeFileSync('docs/reference.md', referencePage());
