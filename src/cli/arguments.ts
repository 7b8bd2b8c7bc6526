import { parseArgs } from 'node:util';
import { WRITERS } from '../formats/write/writers.js';
import { BUILT_IN_NAMES } from '../risk/rules/read.js';
import { inputError, messageOf, type InputError } from '../site/errors.js';
import { parseQuantity } from '../site/numbers.js';
import type { Unit } from '../site/units.js';

const IN_UTM = [
  'GeoTIFF',
  ...Object.values(WRITERS).flatMap(({ grid, label }) => (grid === 'projected' ? label : [])),
];

/** Each flag's placeholder and help. One with no placeholder is a switch. */
const FLAGS = {
  out: ['DIR', 'The folder for the results'],
  buildings: ['FILE', 'Adds buildings. May be repeated'],
  pipes: ['FILE', 'Adds pipes. May be repeated'],
  nearby: ['', 'Keeps only the buildings and pipes around the works, for files of a whole city'],
  tunnels: ['FILE', 'Adds tunnels, as lines. May be repeated'],
  bedrock: ['FILE', 'Adds the depth to rock: boreholes, or a GeoTIFF. May be repeated'],
  readings: ['FILE', 'Adds survey readings. May be repeated'],
  plan: [
    'FILE',
    'Sets the monitoring points and their levels, such as the monitoring_points of an earlier run',
  ],
  points: ['FILE', 'The points to sample'],
  below: ['M', 'Samples this far below the surface'],
  format: ['NAME', `${Object.keys(WRITERS).join(', ')}. Default geojson. May be repeated`],
  'out-crs': ['CRS', `The grid of the results. Default WGS 84, and UTM for the ${IN_UTM.join(' and ')}`],
  cell: ['M', 'The cell of settlement.tif. Default 1 m'],
  stage: ['N', 'A stage, by name or by number from 1. Default the full depth'],
  uncertainty: ['', 'Adds the chances to the results and the report'],
  allowable: ['', 'Adds the allowable movement to the results and the report'],
  documents: ['', 'Adds letters.docx, for the neighbours, and conditions.docx'],
  parcels: ['FILE', 'Parcels that name their owners, for the letters. May be repeated'],
  'letter-template': ['FILE', 'Your own letter, as a Word file with fields'],
  'conditions-template': ['FILE', 'Your own conditions, as a Word file with fields'],
  detail: [
    'KEY=VALUE',
    'Sets a detail of the report and the documents, such as reference=26/014. May be repeated',
  ],
  'drop-outliers': ['', 'Fits again without the outliers'],
  apply: ['FILE', 'Writes the site with the fit applied'],
  json: ['', 'Prints JSON, for a program to read'],
  port: ['N', 'Default 4180, or any free port'],
  services: ['FILE', 'A services.json that names your own map, search and building servers'],
  depth: ['M', 'Sets the depth of every excavation'],
  width: ['M', 'The width of a trench that gives none'],
  shoring: ['NAME', 'The shoring of a notice that gives none: none, flexible or stiff'],
  from: ['NAME', 'Who the replies are from'],
  'show-units': ['NAME', 'The units of the replies: metric or us. Default metric'],
  support: ['NAME', 'How their walls are held: stiff or flexible. Give it with --soil'],
  soil: [
    'NAME',
    'Their soil: sand, stiff-clay, soft-clay or very-soft-clay. Alone, it gives a cruder envelope',
  ],
  'max-settlement': ['MM', 'Their peak settlement, if an engineer has given one'],
  drilling: ['NAME', 'What is drilled from them: none, anchors, piles or both. Uses the case records'],
  drawdown: ['M', 'Sets how far they lower the groundwater'],
  set: ['KEY=VALUE', 'Sets any other input of theirs. May be repeated'],
  target: ['KEY=VALUE', 'Sets a part of the target, such as building_damage=slight. May be repeated'],
  rules: [
    'NAME|FILE',
    `Adds local rules: ${BUILT_IN_NAMES.join(', ')}, or a file of your own. May be repeated`,
  ],
  crs: ['CRS', 'For files that name none: a code such as EPSG:27700, a name, or WKT'],
  'override-crs': ['', 'Uses --crs for files that name another, too'],
  anchor: ['LON,LAT', 'Where 0, 0 of a drawing in local coordinates lies'],
  rotation: ['DEG', 'Turns that drawing clockwise'],
  layer: ['NAME', 'Reads only this layer of a file. May be repeated'],
  columns: ['PAIRS', 'Says which column is which, such as height_m=HGT,x=E,y=N'],
  units: ['PAIRS', "Gives columns' units, such as diameter_mm=in"],
  meanings: ['FILE', 'Says what materials, joints, structures and foundations mean. May be repeated'],
  encoding: ['NAME', "The text's code page, such as windows-1252"],
  decimal: ['MARK', 'The decimal mark of a table: . or ,'],
  sign: ['NAME', 'How readings write settlement: down-positive or down-negative'],
  baseline: [
    'WHICH',
    'What levels are set against: first, a date or a column. Give none for total movements',
  ],
  'horizontal-sign': ['NAME', 'towards-positive or towards-negative'],
  dates: ['ORDER', 'day-first or month-first'],
} as const;

export type Flag = keyof typeof FLAGS;

export const READ_FLAGS: Flag[] = [
  'crs',
  'override-crs',
  'anchor',
  'rotation',
  'layer',
  'columns',
  'units',
  'encoding',
  'decimal',
];
export const READING_FLAGS: Flag[] = ['plan', 'readings', 'sign', 'baseline', 'horizontal-sign', 'dates'];
export const PIT_FLAGS: Flag[] = [
  'depth',
  'support',
  'soil',
  'max-settlement',
  'drilling',
  'drawdown',
  'set',
];
export const ASSET_FLAGS: Flag[] = ['buildings', 'pipes', 'nearby', 'tunnels', 'bedrock', 'meanings'];

export function flagHelp(flag: Flag, help: string = FLAGS[flag][1]): string {
  const [placeholder] = FLAGS[flag];
  return `  ${`--${flag} ${placeholder}`.padEnd(24)}${help}`;
}

/** One command's words, checked against the flags that it takes. */
export class Arguments {
  readonly file: string | undefined;
  private readonly values: Record<string, string[] | boolean | undefined>;

  constructor(
    private readonly command: string,
    words: string[],
    flags: Flag[],
  ) {
    const options = Object.fromEntries(
      flags.map((flag) => [
        flag,
        FLAGS[flag][0] ? { type: 'string' as const, multiple: true } : { type: 'boolean' as const },
      ]),
    );
    // A negative number after a flag is its value, which the parser would take for another flag.
    const isValue = (i: number): boolean =>
      /^-\.?\d/.test(words[i] ?? '') && /^--[\w-]+$/.test(words[i - 1] ?? '');
    const args = words.flatMap((word, i) =>
      isValue(i) ? [] : isValue(i + 1) ? [`${word}=${words[i + 1]}`] : [word],
    );
    try {
      const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
      if (positionals.length > 1)
        throw new Error(
          `It takes one file, but got ${positionals.join(', ')}. Give each other file a flag of its own`,
        );
      [this.file] = positionals;
      this.values = values as typeof this.values;
    } catch (error) {
      throw this.refusal(messageOf(error).replace(/\. To specify a positional.*/s, ''));
    }
  }

  /** The file that the command is about. */
  get subject(): string {
    if (this.file === undefined) throw this.refusal('Name the file to read');
    return this.file;
  }

  has(flag: Flag): boolean {
    return this.values[flag] !== undefined;
  }

  all(flag: Flag): string[] {
    const value = this.values[flag];
    return Array.isArray(value) ? value : [];
  }

  /** Each KEY=VALUE of a flag that may be repeated. */
  pairs(flag: Flag): [key: string, text: string][] {
    return this.all(flag).map((pair) => {
      const [, key, text] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
      if (!key) throw inputError('bad-option', `--${flag} is "${pair}". Write it as KEY=VALUE.`);
      return [key, text];
    });
  }

  text(flag: Flag): string | undefined {
    return this.all(flag).at(-1);
  }

  required(flag: Flag): string {
    const text = this.text(flag);
    if (!text) throw this.refusal(`--${flag} ${FLAGS[flag][0]} is missing`);
    return text;
  }

  number(flag: Flag, unit?: Unit): number | undefined {
    const text = this.text(flag);
    const value = text === undefined ? undefined : parseQuantity(text, unit);
    if (value !== undefined && !Number.isFinite(value))
      throw inputError('bad-option', `--${flag} is "${text}", which is not a number.`);
    return value;
  }

  private refusal(problem: string): InputError {
    return inputError('bad-usage', `${problem}. See "settlemap ${this.command} --help".`);
  }
}
