import awkward from '../../sample-sites/awkward.geojson?url';
import chicagoState from '../../sample-sites/chicago-state.geojson?url';
import digNotices from '../../sample-sites/dig-notices.geojson?url';
import kLine from '../../sample-sites/k-line.geojson?url';
import lurie from '../../sample-sites/lurie.geojson?url';
import metro from '../../sample-sites/metro.geojson?url';
import terrace from '../../sample-sites/terrace.geojson?url';
import tnec from '../../sample-sites/tnec.geojson?url';
import valley from '../../sample-sites/valley.geojson?url';
import { InputError, parseSite, type Site } from '../index.js';
import type { SampleSite } from '../workbench/index.js';

export async function fetchText(address: string): Promise<string> {
  const response = await fetch(address).catch(() => null);
  if (!response?.ok)
    throw new InputError(
      `${address} did not load. Check the connection and try again.`,
      {},
      'sample-not-loaded',
    );
  return response.text();
}

const sample = (name: string, description: string, address: string): SampleSite => ({
  name,
  description,
  load: async (): Promise<Site> => parseSite(await fetchText(address), name),
});

/** The app opens on the first. */
export const SAMPLES = [
  sample('Lurie Center', 'Chicago: three stages and a restraint', lurie),
  sample('TNEC', 'Taipei: a deep top-down basement', tnec),
  sample('Chicago-State', 'A secant wall beside a school', chicagoState),
  sample('K Line station', 'Los Angeles: the ground heaves', kLine),
  sample('A buried valley', 'Illustrative: a drained pit, with boreholes', valley),
  sample('A metro line', 'Illustrative: two stations, twin bores and readings', metro),
  sample('A terraced house', 'Illustrative: an underpinned basement, with local rules', terrace),
  sample('Dig notices', 'Illustrative: a week of trenches near gas and water mains', digNotices),
  sample('An awkward site', 'An L-shaped pit, a curved wall and a shaft', awkward),
];
