import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { importFiles, parsePairs, type ImportOptions } from '../formats/import/files.js';
import type { Imported } from '../formats/import/types.js';
import { companionNames } from '../formats/read/files.js';
import { foldersIn } from '../formats/read/identify.js';
import { checkFileSize } from '../formats/read/limits.js';
import type { InputFile } from '../formats/read/types.js';
import { InputError, inputError, messageOf, within } from '../site/errors.js';
import { kindOf, merged, setSettings } from '../site/features.js';
import { isBlank } from '../site/inputs.js';
import { parseNumber } from '../site/numbers.js';
import { checkSite } from '../site/read.js';
import type { LonLat, Properties, Site } from '../site/types.js';
import { phrase } from '../site/wording.js';
import { WORKS_KINDS } from '../sources/kinds.js';
import { Study } from '../study/study.js';
import type { Arguments } from './arguments.js';
import { tellAll } from './terminal.js';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file. Check the name and the folder.',
  EACCES: 'You have no permission to read it.',
  EISDIR: 'It is a folder. Name a file in it, or zip it.',
};

/** Every file read so far, which no output may replace. */
export const inputPaths: string[] = [];

function readInput(path: string, name = basename(path)): InputFile {
  try {
    checkFileSize(path, statSync(path).size);
    inputPaths.push(path);
    return { name, bytes: readFileSync(path) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw inputError(
      'cannot-read',
      REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error),
      {
        file: path,
      },
    );
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // A folder that cannot be listed may still let its file be read.
    return [];
  }
}

/** A file with its companions, or the files of a folder that is one dataset. */
function filesAt(path: string): InputFile[] {
  const beside = companionNames(basename(path), namesIn(dirname(path)));
  const members = namesIn(path).map((name) => `${basename(path)}/${name}`);
  return foldersIn(members).size > 0
    ? members.map((name) => readInput(join(dirname(path), name), name))
    : [path, ...beside.map((name) => join(dirname(path), name))].map((each) => readInput(each));
}

function anchorOf(text: string | undefined): LonLat | undefined {
  const anchor = text?.split(',').map((part) => parseNumber(part, '.'));
  if (!anchor || (anchor.length === 2 && Math.abs(anchor[0]) <= 180 && Math.abs(anchor[1]) <= 90))
    return anchor as LonLat | undefined;
  throw inputError(
    'bad-option',
    `--anchor is "${text}". Give a longitude and a latitude, such as -87.62,41.89.`,
  );
}

function importOptions(args: Arguments): ImportOptions {
  const pairs = (flag: 'columns' | 'units'): Record<string, string> | undefined =>
    args.has(flag) ? parsePairs(args.all(flag).join(',')) : undefined;
  // The importer checks each of these words itself.
  return {
    crs: args.text('crs'),
    overrideCrs: args.has('override-crs'),
    anchor: anchorOf(args.text('anchor')),
    rotation: args.number('rotation', '°'),
    layer: args.all('layer'),
    columns: pairs('columns'),
    units: pairs('units'),
    encoding: args.text('encoding'),
    decimal: args.text('decimal'),
    sign: args.text('sign'),
    horizontalSign: args.text('horizontal-sign'),
    dates: args.text('dates'),
  } as ImportOptions;
}

/** Reads a file with its companions, and tells what was assumed and what was wrong. */
export async function load(path: string, args: Arguments, options: ImportOptions): Promise<Imported> {
  const imported = await importFiles(filesAt(path), {
    ...importOptions(args),
    ...options,
  });
  tellAll(basename(path), imported.assumptions);
  tellAll(
    `Warning: ${basename(path)}`,
    [...imported.warnings, ...imported.problems].map(({ message }) => message),
  );
  return imported;
}

function pairsOf(args: Arguments, flag: 'set' | 'target'): Properties {
  return Object.fromEntries(
    args.all(flag).map((pair) => {
      const [, key, text] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
      if (!key) throw inputError('bad-option', `--${flag} is "${pair}". Write it as KEY=VALUE.`);
      try {
        return [key, JSON.parse(text)];
      } catch {
        return [key, text];
      }
    }),
  );
}

function inputChanges(args: Arguments): Properties {
  const [depth_m, max_settlement_mm, soil] = [
    args.number('depth', 'm'),
    args.number('max-settlement', 'mm'),
    args.text('soil'),
  ];
  const method = max_settlement_mm === undefined ? undefined : 'given';
  return merged<Properties>({ depth_m, max_settlement_mm, soil, method }, pairsOf(args, 'set'));
}

/** A soil given by flag replaces a peak given in the file, which would otherwise outrank it. */
function withChanges(own: Properties, changes: Properties): Properties {
  const isGiven = isBlank(own.method) || String(own.method).trim().toLowerCase() === 'given';
  const replacesPeak =
    isGiven && !isBlank(own.max_settlement_mm) && 'soil' in changes && !('max_settlement_mm' in changes);
  return { ...own, ...(replacesPeak ? { method: 'soil-class' } : {}), ...changes };
}

/** The SITE, with the files and the inputs that the flags add. */
export async function loadSite(args: Arguments): Promise<Site> {
  const changes = inputChanges(args);
  const named = WORKS_KINDS.filter(({ kind }) => kind === changes.kind);
  const kinds = (named.length > 0 ? named : WORKS_KINDS).map(({ kind }) => kind);
  const own = await load(args.subject, args, { kind: kinds[0], keepKinds: true });
  // One kind takes the flags, since the same key may mean something else to another.
  const changed = kinds.find((kind) => own.features.some((feature) => kindOf(feature) === kind)) ?? kinds[0];
  let features = own.features.map((feature) =>
    kindOf(feature) === changed
      ? { ...feature, properties: withChanges(feature.properties, changes) }
      : feature,
  );
  let site = within({ file: args.subject }, () =>
    checkSite({ type: 'FeatureCollection', settlemap: own.settings, features }),
  );
  features = site.features;
  for (const [flag, kind] of [
    ['buildings', 'building'],
    ['pipes', 'pipe'],
    ['readings', 'reading'],
  ] as const) {
    for (const path of args.all(flag))
      features = features.concat((await load(path, args, { kind })).features);
  }
  if (args.has('target'))
    site = setSettings(site, { target: { ...site.settlemap?.target, ...pairsOf(args, 'target') } });
  return { ...site, features };
}

const SUPPLIED_BY_FLAG = ['missing-input', 'no-method'];

export async function loadStudy(args: Arguments): Promise<Study> {
  const site = await loadSite(args);
  try {
    return new Study(site);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { code, place, wording } = error;
    const flags =
      place.field === 'depth_m' ? '--depth M' : '--max-settlement MM, --soil NAME or --set KEY=VALUE';
    const problem = SUPPLIED_BY_FLAG.includes(code)
      ? phrase`${wording.problem} Or pass ${flags}.`
      : wording.problem;
    throw inputError(code, problem, { ...place, file: args.subject });
  }
}

/** The position of the stage that --stage names; undefined for the full depth. */
export function stageOf(args: Arguments, study: Study): number | undefined {
  const wanted = args.text('stage');
  const names = study.ground.stages.map(({ name }) => name);
  if (wanted === undefined) return undefined;
  const position = /^\d+$/.test(wanted)
    ? Number(wanted) - 1
    : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
  if (names[position] !== undefined) return position;
  throw inputError(
    'unknown-stage',
    `--stage is "${wanted}". Give a number from 1 to ${names.length}, or one of ${names.map((name) => `"${name}"`).join(', ')}.`,
  );
}
