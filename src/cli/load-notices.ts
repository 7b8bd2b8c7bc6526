import { withCoverage } from '../formats/import/coverage.js';
import { parsePairs } from '../formats/import/files.js';
import { savedMeanings, withMeanings } from '../formats/import/meanings.js';
import { mergeFeatures } from '../formats/import/merge.js';
import { inputError, within } from '../site/errors.js';
import { kindOf, merged, setSettings } from '../site/features.js';
import { quote } from '../site/inputs.js';
import { checkSite } from '../site/read.js';
import type { Properties, Settings, Site } from '../site/types.js';
import { defaultsOf } from '../study/triage/notice.js';
import { aroundNotices, inputName } from './addresses.js';
import type { Arguments, Flag } from './arguments.js';
import { isAddress } from './input-files.js';
import { load, meaningsOf, readQuietly, told, withRock, withRules } from './load.js';
import { tellWarningsOf } from './warnings.js';

/** The flag that gives each default. */
export const DEFAULT_FLAGS: Record<string, Flag> = {
  depth_m: 'depth',
  width_m: 'width',
  soil: 'soil',
  shoring: 'shoring',
};

/** Each file takes the columns that it has, so a misspelt one would pass unseen. A column of shapes has been used up. */
function checkColumns({ features }: Site, args: Arguments): void {
  if (!args.has('columns')) return;
  const found = new Set(
    features.flatMap(({ properties }) => Object.keys(properties).map((key) => key.toLowerCase())),
  );
  for (const [key, column] of Object.entries(parsePairs(args.all('columns').join(','))))
    if (key !== 'wkt' && column && !found.has(column.toLowerCase()))
      throw inputError(
        'bad-option',
        `--columns names ${quote(column)}, but none of the files has that column. Check its spelling.`,
      );
}

/** A site file that holds notices comes whole, with its network and its settings. From any other file, every dig is a notice. */
async function loadList(args: Arguments): Promise<Site> {
  const marked = await readQuietly(args.subject, args, { kind: 'notice', shared: true, keepKinds: true });
  const hasNotices = marked.features.some((feature) => kindOf(feature) === 'notice');
  const { features, settings, coverage } = hasNotices
    ? told(args.subject, marked)
    : await load(args.subject, args, { kind: 'notice', shared: true });
  if (features.length === 0)
    throw inputError('no-notices', 'It holds no notices. Give a file of lines or outlines.', {
      file: args.subject,
    });
  return within({ file: args.subject }, () =>
    withCoverage(checkSite({ type: 'FeatureCollection', settlemap: settings, features }), coverage),
  );
}

function settingsOf(args: Arguments, own: Site): Partial<Settings> {
  const units = args.text('show-units');
  if (units !== undefined && units !== 'metric' && units !== 'us')
    throw inputError('bad-option', `--show-units is "${units}". Give metric or us.`);
  const defaults = {
    depth_m: args.number('depth', 'm'),
    width_m: args.number('width', 'm'),
    soil: args.text('soil'),
    shoring: args.text('shoring'),
  };
  const notice_defaults = { ...defaultsOf(own), ...merged<Properties>({}, defaults) };
  return merged<Partial<Settings>>({}, { name: args.text('from'), units, notice_defaults });
}

/** The NOTICES, with the network and the defaults that the flags add. */
export async function loadNotices(args: Arguments): Promise<Site> {
  const own = await loadList(args);
  const meanings = withMeanings(savedMeanings(own.settlemap), await meaningsOf(args));
  let site = withRules(setSettings(own, { ...settingsOf(args, own), meanings }), args);
  for (const path of args.all('bedrock')) site = await withRock(site, path, args);
  for (const [flag, kind] of [
    ['buildings', 'building'],
    ['pipes', 'pipe'],
  ] as const) {
    for (const path of args.all(flag)) {
      const near = isAddress(path) ? aroundNotices(own) : undefined;
      const added = await load(path, args, { kind, meanings, near, shared: true });
      const merge = mergeFeatures(withCoverage(site, added.coverage), added.features);
      tellWarningsOf(inputName(path), merge.warnings);
      site = merge.site;
    }
  }
  if (!site.features.some((feature) => ['pipe', 'building'].includes(kindOf(feature) ?? '')))
    throw inputError(
      'no-assets',
      'There is nothing to check the notices against. Give the network with --pipes FILE, --buildings FILE or both.',
    );
  checkColumns(site, args);
  return site;
}
