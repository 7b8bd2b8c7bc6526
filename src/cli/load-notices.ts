import { withCoverage } from '../formats/import/coverage.js';
import { parsePairs } from '../formats/import/files.js';
import { inputError } from '../site/errors.js';
import { addFeatures, merged, setSettings } from '../site/features.js';
import { quote } from '../site/inputs.js';
import { checkSite } from '../site/read.js';
import type { Properties, Site } from '../site/types.js';
import type { Arguments, Flag } from './arguments.js';
import { load, meaningsOf, withRock, withRules } from './load.js';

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

/** The NOTICES, with the network and the defaults that the flags add. */
export async function loadNotices(args: Arguments): Promise<Site> {
  if (!args.has('pipes') && !args.has('buildings'))
    throw inputError(
      'bad-usage',
      'Give the network with --pipes FILE, --buildings FILE or both. See "settlemap triage --help".',
    );
  const meanings = await meaningsOf(args);
  const { features } = await load(args.subject, args, { kind: 'notice', shared: true });
  if (features.length === 0)
    throw inputError('no-notices', 'It holds no notices. Give a file of lines or outlines.', {
      file: args.subject,
    });
  const notice_defaults = merged<Properties>(
    {},
    {
      depth_m: args.number('depth', 'm'),
      width_m: args.number('width', 'm'),
      soil: args.text('soil'),
      shoring: args.text('shoring'),
    },
  );
  const units = args.text('show-units') ?? 'metric';
  if (units !== 'metric' && units !== 'us')
    throw inputError('bad-option', `--show-units is "${units}". Give metric or us.`);
  let site = checkSite({ type: 'FeatureCollection', features });
  site = withRules(setSettings(site, { name: args.text('from'), units, meanings, notice_defaults }), args);
  for (const path of args.all('bedrock')) site = await withRock(site, path, args);
  for (const [flag, kind] of [
    ['buildings', 'building'],
    ['pipes', 'pipe'],
  ] as const) {
    for (const path of args.all(flag)) {
      const added = await load(path, args, { kind, meanings, shared: true });
      site = addFeatures(withCoverage(site, added.coverage), added.features);
    }
  }
  checkColumns(site, args);
  return site;
}
