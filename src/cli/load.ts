import { statSync } from 'node:fs';
import type { SourceKind } from '../field/source.js';
import { withCoverage } from '../formats/import/coverage.js';
import { importDatasets, importFiles, parsePairs, type ImportOptions } from '../formats/import/files.js';
import { readMeanings } from '../formats/import/meanings-file.js';
import { savedMeanings, withMeanings } from '../formats/import/meanings.js';
import { mergeFeatures } from '../formats/import/merge.js';
import type { Imported, WordList } from '../formats/import/types.js';
import { shortName } from '../formats/write/dbf.js';
import type { Box } from '../geo/shapes.js';
import { InputError, inputError, within } from '../site/errors.js';
import { kindOf, merged, setSettings } from '../site/features.js';
import { headerWords } from '../site/header-words.js';
import { Inputs, isBlank, quote } from '../site/inputs.js';
import { parseNumber } from '../site/numbers.js';
import { checkSite } from '../site/read.js';
import type { Kind, LonLat, Meanings, Properties, Site, SiteFeature } from '../site/types.js';
import { phrase } from '../site/wording.js';
import { likelyMethod } from '../sources/excavation/methods/methods.js';
import { caseRecords } from '../sources/excavation/methods/case-records.js';
import { given } from '../sources/excavation/methods/given.js';
import { soilClass } from '../sources/excavation/methods/soil-class.js';
import { WORKS_KINDS } from '../sources/kinds.js';
import { withPlan } from '../study/monitoring/edits.js';
import { LEVEL_INPUTS } from '../study/monitoring/triggers.js';
import { Study } from '../study/study.js';
import { inputName, layerAt } from './addresses.js';
import type { Arguments, Flag } from './arguments.js';
import { withDetailFlags } from './details.js';
import { filesAt, isAddress, readInput } from './input-files.js';
import { rulesOf } from './rules.js';
import { sidecarsAt } from './sidecars.js';
import { tellAll } from './terminal.js';
import { tellWarningsOf } from './warnings.js';

export { inputPaths } from './input-files.js';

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
    baseline: args.text('baseline'),
  } as ImportOptions;
}

const MAX_WORDS = 12;

/** What the import step lists, on one line. Words that are Settlemap's own go without saying. */
function wordLines({ title, words }: WordList): string[] {
  const listed = words
    .filter(({ word, takenAs }) => word.toLowerCase().replaceAll('-', ' ') !== takenAs.toLowerCase())
    .toSorted((a, b) => Number(!!b.doubt) - Number(!!a.doubt));
  const each = listed
    .slice(0, MAX_WORDS)
    .map(
      ({ word, count, takenAs, doubt }) =>
        `${quote(word)} (${count}) as ${takenAs}${doubt ? ', unsure' : ''}`,
    );
  if (listed.length > MAX_WORDS) each.push(`and ${listed.length - MAX_WORDS} more`);
  const advice = listed.some(({ doubt }) => doubt) ? ' Correct any with --meanings FILE.' : '';
  return listed.length > 0 ? [`${title} are read: ${each.join('; ')}.${advice}`] : [];
}

/** Reads a file with its companions, or a web service. */
export async function readQuietly(path: string, args: Arguments, options: ImportOptions): Promise<Imported> {
  const { near, ...rest } = { ...importOptions(args), ...options };
  if (isAddress(path)) return importDatasets([await layerAt(path, args, near)], rest);
  return importFiles(filesAt(path, near !== undefined), { ...rest, near });
}

/** The same, and tells what was assumed and what was wrong. */
export async function load(path: string, args: Arguments, options: ImportOptions): Promise<Imported> {
  return told(path, await readQuietly(path, args, options));
}

/** A plain file is the first of `kinds`, unless it has only the shapes of another, and its name or columns say so too. */
async function loadWorks(
  args: Arguments,
  kinds: readonly SourceKind[],
  meanings?: Meanings,
): Promise<Imported> {
  const path = args.subject;
  const files = isAddress(path) ? undefined : filesAt(path);
  const readAs = ({ kind }: SourceKind): Promise<Imported> => {
    const options = { ...importOptions(args), kind, keepKinds: true, meanings };
    return files ? importFiles(files, options) : readQuietly(path, args, options);
  };
  const first = await readAs(kinds[0]);
  if (first.features.length > 0) return told(path, first);
  const others = [];
  for (const other of kinds.slice(1)) {
    // Its questions would be beside the point for a file that is not of this kind.
    const imported = await readAs(other).catch(() => undefined);
    if (!imported?.features.length) continue;
    const { properties } = imported.features[0];
    const known = other.fields.filter(({ key }) => key !== 'name' && !isBlank(properties[key])).length;
    const isNamed = other.layerWords.test(headerWords(inputName(path)).join(' '));
    others.push({ ...other, imported, signs: known + (isNamed ? 2 : 0) });
  }
  if (others.length === 0) return told(path, first);
  const [best, next] = others.toSorted((a, b) => b.signs - a.signs);
  if (best.signs > Math.max(1, next?.signs ?? 0)) return told(path, best.imported);
  const hints = others.map(({ kind, plural }) => `If it holds ${plural}, say so with --set kind=${kind}.`);
  throw inputError('no-works', `It has no closed outline to dig. ${hints.join(' ')}`, { file: path });
}

export function told(path: string, imported: Imported): Imported {
  tellAll(inputName(path), [...imported.assumptions, ...(imported.words ?? []).flatMap(wordLines)]);
  tellWarningsOf(inputName(path), imported.warnings, imported.problems);
  return imported;
}

function pairsOf(args: Arguments, flag: 'set' | 'target'): Properties {
  return Object.fromEntries(
    args.pairs(flag).map(([key, text]) => {
      try {
        return [key, JSON.parse(text)];
      } catch {
        return [key, text];
      }
    }),
  );
}

function inputChanges(args: Arguments): Properties {
  const flags = {
    depth_m: args.number('depth', 'm'),
    max_settlement_mm: args.number('max-settlement', 'mm'),
    soil: args.text('soil'),
    support_class: args.text('support'),
    drilling: args.text('drilling'),
    drawdown_m: args.number('drawdown', 'm'),
  };
  const byRecords = args.has('support') || args.has('drilling') ? caseRecords.name : undefined;
  const method = args.has('max-settlement') ? given.name : byRecords;
  return merged<Properties>({ ...flags, method }, pairsOf(args, 'set'));
}

/** A soil given by flag replaces a peak given in the file, which would otherwise outrank it. */
function withChanges(own: Properties, changes: Properties): Properties {
  const replacesPeak =
    own.kind === 'excavation' &&
    'soil' in changes &&
    !('max_settlement_mm' in changes) &&
    !isBlank(own.max_settlement_mm) &&
    likelyMethod(new Inputs(own)).peakIsGiven;
  return { ...own, ...(replacesPeak ? { method: soilClass.name } : {}), ...changes };
}

export async function meaningsOf(args: Arguments): Promise<Meanings | undefined> {
  let meanings: Meanings | undefined;
  for (const path of args.all('meanings'))
    meanings = withMeanings(
      meanings,
      await readMeanings(readInput(path), { encoding: args.text('encoding') }),
    );
  return meanings;
}

/** A Shapefile has shortened the names of the horizontal levels. */
function withFullLevelNames(feature: SiteFeature): SiteFeature {
  const properties = { ...feature.properties };
  for (const { key } of LEVEL_INPUTS.horizontal) properties[key] ??= properties[shortName(key)];
  return { ...feature, properties };
}

/** Adds a file's features to the site, and tells what it repeated. */
function withFile(site: Site, path: string, { features, coverage }: Imported): Site {
  const { site: whole, warnings } = within({ file: path }, () =>
    mergeFeatures(withCoverage(site, coverage), features),
  );
  tellAll(
    inputName(path),
    warnings.filter(({ level }) => level === 'note').map(({ message }) => message),
  );
  tellWarningsOf(
    inputName(path),
    warnings.filter(({ level }) => level !== 'note'),
  );
  return whole;
}

export async function withRock(site: Site, path: string, args: Arguments): Promise<Site> {
  const { importBedrock, isTiff } = await import('../formats/bedrock.js');
  const isFile = !isAddress(path) && statSync(path, { throwIfNoEntry: false })?.isFile();
  const file = isFile ? readInput(path) : undefined;
  if (!file || !isTiff(file.bytes)) return withFile(site, path, await load(path, args, { kind: 'borehole' }));
  const read = (crs?: string): ReturnType<typeof importBedrock> =>
    importBedrock(file, site, { crs, sidecars: sidecarsAt(path) });
  // --crs is for files that name none.
  const imported = await read(args.has('override-crs') ? args.text('crs') : undefined).catch(
    (error: unknown) => {
      if (error instanceof InputError && error.code === 'bedrock-without-crs' && args.has('crs'))
        return read(args.text('crs'));
      throw error;
    },
  );
  for (const warning of imported.warnings) {
    if (warning.level === 'note') tellAll(file.name, [warning.message]);
    else tellWarningsOf(file.name, [warning]);
  }
  return imported.site;
}

/** With the rules and the target that the flags add. */
export function withRules(site: Site, args: Arguments): Site {
  const ruled = args.has('rules') ? setSettings(site, { rules: rulesOf(args, site) }) : site;
  return args.has('target')
    ? setSettings(ruled, { target: { ...site.settlemap?.target, ...pairsOf(args, 'target') } })
    : ruled;
}

const TOO_MUCH = ['file-too-large', 'too-many-items'];

/** The SITE, with the files and the inputs that the flags add. `onWorks` gets it before its assets are read. */
export async function loadSite(args: Arguments, onWorks?: (site: Site) => void): Promise<Site> {
  const changes = inputChanges(args);
  const chosen = await meaningsOf(args);
  const named = WORKS_KINDS.filter(({ kind }) => kind === changes.kind);
  const kinds = named.length > 0 ? named : WORKS_KINDS;
  const own = await loadWorks(args, kinds, chosen);
  // One kind takes the flags, since the same key may mean something else to another.
  const { kind: changed } =
    kinds.find(({ kind }) => own.features.some((feature) => kindOf(feature) === kind)) ?? kinds[0];
  const features = own.features.map((feature) =>
    kindOf(feature) === changed
      ? { ...feature, properties: withChanges(feature.properties, changes) }
      : feature,
  );
  let site = within({ file: args.subject }, () =>
    checkSite({ type: 'FeatureCollection', settlemap: own.settings, features }),
  );
  site = withCoverage(site, own.coverage);
  const meanings = withMeanings(savedMeanings(site.settlemap), chosen);
  if (chosen) site = setSettings(site, { meanings });
  const add = async (flag: Flag, kind: Kind, around?: Box[]): Promise<void> => {
    for (const path of args.all(flag)) {
      const near = args.has('nearby') || isAddress(path) ? around : undefined;
      const added = await load(path, args, { kind, meanings, near }).catch((error: unknown) => {
        const couldSift = !near && (kind === 'building' || kind === 'pipe');
        if (!couldSift || !(error instanceof InputError) || !TOO_MUCH.includes(error.code)) throw error;
        const problem = phrase`${error.wording.problem} Or pass --nearby, which sifts GeoJSON, Shapefiles, GeoPackages and FlatGeobuf as it reads.`;
        throw inputError(error.code, problem, error.place);
      });
      site = withFile(site, path, added);
    }
  };
  await add('tunnels', 'tunnel');
  for (const path of args.all('bedrock')) site = await withRock(site, path, args);
  site = withRules(site, args);
  site = withDetailFlags(site, args);
  onWorks?.(site);
  const isSifted = (flag: Flag): boolean =>
    args.all(flag).some((path) => args.has('nearby') || isAddress(path));
  const near = isSifted('buildings') ? await surroundings(site, args) : undefined;
  const nearPipes = isSifted('pipes') ? await surroundings(site, args, 'pipe') : undefined;
  await add('buildings', 'building', near);
  await add('pipes', 'pipe', nearPipes);
  for (const path of args.all('plan')) {
    const { features } = await load(path, args, { kind: 'unchanged' });
    site = within({ file: path }, () => withPlan(site, features.map(withFullLevelNames)));
  }
  await add('readings', 'reading');
  return site;
}

async function surroundings(site: Site, args: Arguments, kind?: 'pipe'): Promise<Box[]> {
  const { surroundingsOf } = await import('../study/surroundings.js');
  return withFlagAdvice(args, () => surroundingsOf(site, kind));
}

const SUPPLIED_BY_FLAG = ['missing-input', 'no-method'];

function flagsFor(code: string, field?: string): string {
  if (field === 'depth_m') return '--depth M';
  if (field === 'bedrock_depth_m') return `--bedrock FILE or --set ${field}=M`;
  return code === 'no-method' || !field || ['soil', 'max_settlement_mm'].includes(field)
    ? '--support NAME with --soil NAME, or --max-settlement MM, or --set KEY=VALUE'
    : `--set ${field}=VALUE`;
}

export async function loadStudy(args: Arguments, onWorks?: (site: Site) => void): Promise<Study> {
  const site = await loadSite(args, onWorks);
  return withFlagAdvice(args, () => new Study(site));
}

function withFlagAdvice<Result>(args: Arguments, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { code, place, wording } = error;
    const problem = SUPPLIED_BY_FLAG.includes(code)
      ? phrase`${wording.problem} Or pass ${flagsFor(code, place.field)}.`
      : wording.problem;
    throw inputError(code, problem, { ...place, file: args.subject });
  }
}
