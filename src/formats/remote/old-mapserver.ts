import { isRecord } from '../../site/features.js';
import type { Dataset } from '../read/types.js';
import { beside } from './credentials.js';
import { gridNamed, needsShift } from './grids.js';
import type { Connection } from './request.js';

// MapServer 8.0's OGC API names no grid, sends only degrees with no datum shift, and within a box repeats its first
// page. Its WFS has none of these faults.

export function isOldMapServer({ crs, links }: { crs?: unknown; links?: unknown }): boolean {
  const isItsLink = (link: unknown): boolean => isRecord(link) && link.title === 'This collection as JSON';
  return !crs && Array.isArray(links) && links.some(isItsLink);
}

/** The same layer from the WFS of the same map. Failing that, whether its degrees are to be doubted. */
export async function fromItsWfs(
  connection: Connection,
  items: URL,
  name: string,
): Promise<{ dataset?: Dataset; mayNeedShift?: boolean }> {
  const [, program, map] = /^(.*)\/([^/]+)\/ogcapi\/collections\//.exec(items.pathname) ?? [];
  if (!map) return { mayNeedShift: true };
  const address = beside(items, program);
  address.searchParams.delete('f');
  address.searchParams.set('map', map);
  address.searchParams.set('typeNames', name);
  const [{ describeWfs }, { readWfs }] = await Promise.all([
    import('./wfs-capabilities.js'),
    import('./wfs.js'),
  ]);
  const layer = await describeWfs(connection, address).catch(connection.orUnknown);
  if (!layer) return { mayNeedShift: true };
  return {
    dataset: await readWfs(connection, address, layer).catch(connection.orUnknown),
    mayNeedShift: await needsShift(await gridNamed(layer.crs)),
  };
}
