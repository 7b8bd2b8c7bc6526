#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { version } from '../../package.json';
import { READ_LABELS } from '../formats/read/readers.js';
import { InputError, inputError, messageOf } from '../site/errors.js';
import {
  Arguments,
  ASSET_FLAGS,
  flagHelp,
  PIT_FLAGS,
  READ_FLAGS,
  READING_FLAGS,
  type Flag,
} from './arguments.js';
import { tell } from './terminal.js';

interface Command {
  usage: string;
  about: string;
  flags: Flag[];
  /** For the flags that mean something else here. */
  help?: Partial<Record<Flag, string>>;
  /** Loads its own code, so that no command pays for another's. */
  run: (args: Arguments) => Promise<void>;
}

const SITE_FLAGS = [...PIT_FLAGS, ...ASSET_FLAGS, ...READ_FLAGS];
const question = (name: keyof typeof import('./questions.js')) => async (args: Arguments) =>
  (await import('./questions.js'))[name](args);

const COMMANDS: Record<string, Command> = {
  assess: {
    usage: 'SITE --out DIR',
    about: 'Writes the layers, the settlement raster, a summary and a report',
    flags: [
      'out',
      'format',
      'out-crs',
      'cell',
      'stage',
      'uncertainty',
      'allowable',
      'documents',
      'parcels',
      'letter-template',
      'conditions-template',
      'detail',
      'target',
      'rules',
      ...SITE_FLAGS,
      ...READING_FLAGS,
    ],
    run: async (args) => (await import('./assess.js')).run(args),
  },
  triage: {
    usage: 'NOTICES --out DIR',
    about: 'Assesses each dig notice alone, lists them gravest first, and writes the replies',
    flags: [
      'out',
      'pipes',
      'buildings',
      'depth',
      'width',
      'soil',
      'shoring',
      'rules',
      'target',
      'from',
      'show-units',
      'format',
      'out-crs',
      'bedrock',
      'meanings',
      'dates',
      ...READ_FLAGS,
    ],
    help: {
      depth: 'The depth of a notice that gives none',
      soil: 'The soil of a notice that gives none: sand, stiff-clay, soft-clay or very-soft-clay',
      format: 'Any format that assess writes, beside the CSV. Default gpkg and geojson. May be repeated',
    },
    run: async (args) => (await import('./triage.js')).run(args),
  },
  sample: {
    usage: 'SITE --points FILE',
    about: 'Prints the movement at points, as CSV',
    flags: ['points', 'below', 'stage', ...SITE_FLAGS],
    run: question('sample'),
  },
  working: {
    usage: 'SITE',
    about: "Prints each wall's working and every method's answer, as JSON",
    flags: ['stage', ...SITE_FLAGS],
    run: question('working'),
  },
  fit: {
    usage: 'SITE --readings FILE',
    about: 'Fits each wall and tunnel to survey readings, as JSON',
    flags: [...READING_FLAGS, 'stage', 'drop-outliers', 'apply', ...SITE_FLAGS],
    run: question('fit'),
  },
  uncertainty: {
    usage: 'SITE',
    about: 'Prints low, best and high results and the chances, as JSON',
    flags: ['target', ...SITE_FLAGS],
    run: question('uncertainty'),
  },
  allowable: {
    usage: 'SITE',
    about: 'Prints the largest allowable wall peaks, drawdown and volume loss, as JSON',
    flags: ['target', ...SITE_FLAGS],
    run: question('allowable'),
  },
  templates: {
    usage: '--out DIR',
    about: 'Writes the Word templates of the letters and the conditions, for a city to reword',
    flags: ['out'],
    run: async (args) => (await import('./documents.js')).run(args),
  },
  convert: {
    usage: 'FILE',
    about: 'Prints any readable file as WGS 84 GeoJSON',
    flags: READ_FLAGS,
    run: question('convert'),
  },
  describe: {
    usage: '',
    about: 'Prints the names that the flags take',
    flags: ['json'],
    run: async (args) => (await import('./describe.js')).run(args),
  },
  serve: {
    usage: '[SITE]',
    about: 'Runs the app on this computer',
    flags: ['port', 'services', 'rules', 'detail', ...SITE_FLAGS, ...READING_FLAGS],
    run: async (args) => (await import('./serve.js')).run(args),
  },
};

const OVERVIEW = [
  'Settlemap: ground movement around deep excavations, and the buildings and pipes at risk.',
  '',
  ...Object.entries(COMMANDS).map(
    ([name, { usage, about }]) => `  settlemap ${`${name} ${usage}`.padEnd(28)}${about}`,
  ),
  '',
  'SITE is a site file, or any file of polygons with --depth, --support and --soil.',
  `Files may be ${READ_LABELS}.`,
  'In place of a file, give the address of an ArcGIS, WFS or OGC API Features layer, with any token in SETTLEMAP_TOKEN.',
  'See "settlemap COMMAND --help" for its flags.',
].join('\n');

async function main([name, ...words]: string[]): Promise<void> {
  if (name === '--version') return console.log(version);
  if (['--help', '-h', 'help'].includes(name)) return console.log(OVERVIEW);
  if (!Object.hasOwn(COMMANDS, name))
    throw inputError(
      'unknown-command',
      `${name ? `There is no command "${name}".` : 'Name a command.'}\n\n${OVERVIEW}`,
    );
  const { usage, about, flags, help, run } = COMMANDS[name];
  if (words.includes('--help') || words.includes('-h'))
    return console.log(
      [
        `settlemap ${name} ${usage}`,
        `${about}.`,
        '',
        ...flags.map((flag) => flagHelp(flag, help?.[flag])),
      ].join('\n'),
    );
  return run(new Arguments(name, words, flags));
}

function start(): void {
  // A reader that has seen enough, such as `head`, is no error.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') tell(`settlemap: The output could not be written (${error.message}).`);
    process.exit(error.code === 'EPIPE' ? 0 : 1);
  });
  main(process.argv.slice(2)).catch((error: unknown) => {
    tell(
      `settlemap: ${error instanceof InputError ? error.message : `An unexpected fault stopped the work (${messageOf(error)}). Nothing was written.`}`,
    );
    process.exitCode = 1;
  });
}

// A large job starts this same file again on a second thread.
if (isMainThread) start();
else void import('./second-thread.js').then(({ work }) => work());
