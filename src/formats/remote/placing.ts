import type { Position } from 'geojson';
import { crsLabel, WGS84, type Crs } from '../../geo/crs/crs.js';
import { outside, widened } from '../../geo/globe.js';
import { boxOf, mapPositions, overlaps, positionsOf, type Box } from '../../geo/shapes.js';
import type { SiteFeature } from '../../site/types.js';
import { LayerBuilder } from '../read/layer.js';
import type { Dataset } from '../read/types.js';
import { boxOnGrid, endingWithin } from './area.js';
import type { Download } from './download.js';
import { DATUM_MARGIN_M, needsShift } from './grids.js';
import type { Connection } from './request.js';

/** What is known of a layer before its features come. */
export interface Described {
  format: string;
  name: string;
  /** The grid that the server keeps it in. */
  stored?: Crs;
  /** The grid that the features were asked for in. */
  asked?: Crs;
  /** In longitude and latitude. */
  extent?: Box;
  /** Whether the address has a filter of its own. */
  isFiltered: boolean;
  credit?: string;
}

export interface Placing {
  crs: Crs;
  features: SiteFeature[];
}

const turned = ([a, b, c, d]: Box): Box => [b, a, d, c];
const swapped = ([x, y]: Position): Position => [y, x];

/**
 * Servers differ on the order of axes, and on whether GeoJSON is in degrees. The right reading lands in the box, or
 * with no box in the layer's extent. What lies beyond the box is dropped.
 */
export function placing({ features, pages }: Download, layer: Described, box?: Box): Placing | undefined {
  const expected = box ?? layer.extent;
  if (!expected) return undefined;
  const boxes = features.map(({ geometry }) => boxOf(positionsOf(geometry)));
  const [best] = [pages[0]?.crs, layer.asked, layer.stored, WGS84]
    .filter((crs) => crs != null)
    .flatMap((crs) =>
      [false, true].map((swap) => {
        const meeting = (area: Box): SiteFeature[] => {
          const onGrid = boxOnGrid(area, crs);
          return onGrid ? features.filter((_, i) => overlaps(boxes[i], swap ? turned(onGrid) : onGrid)) : [];
        };
        return { crs, swap, meeting, count: meeting(widened(expected, 3 * DATUM_MARGIN_M)).length };
      }),
    )
    .sort((a, b) => b.count - a.count);
  if (!best.count) return undefined;
  const kept = box ? [...best.meeting(box), ...features.filter(({ geometry }) => !geometry)] : features;
  return {
    crs: best.crs,
    features: kept.map((each) =>
      best.swap && each.geometry ? { ...each, geometry: mapPositions(each.geometry, swapped) } : each,
    ),
  };
}

/** Whether the datum shift was left to the server, which may have made none. */
export async function isShiftedByServer({ stored }: Described, sent?: Crs | null): Promise<boolean> {
  return !!sent && (await needsShift(stored)) && !(await needsShift(sent));
}

/** Marks features that may lie far from their true place, so that no result is an all-clear. */
export function withPlaceInDoubt(dataset: Dataset, why: string): Dataset {
  const doubt = `${why} They may be 100 m or more out of place. Ask for them in their own grid, or export a file.`;
  return {
    ...dataset,
    layers: dataset.layers.map((layer) => ({ ...layer, unsurePlace: true })),
    notes: [...dataset.notes, doubt],
  };
}

/** A layer with no features leaves nothing to hang a gap on, so an empty answer that is in doubt is refused. */
function checkEmpty(connection: Connection, { extent, isFiltered }: Described, download: Download): void {
  const { box } = connection.options;
  if (download.cutShort)
    throw connection.fault(
      'The server has more features than it sends, and none that it sent is in the area. Export the layer as a file instead.',
    );
  const isWhollyAsked = box && extent && !isFiltered && outside(extent, [box]).length === 0;
  if (isWhollyAsked && download.features.length === 0)
    throw connection.fault(
      'The server says that the layer lies in this area, but sent none of it. Export the layer as a file instead.',
    );
}

/** Ids that repeat would make one feature pass for another. */
function withSoundIds(features: SiteFeature[]): SiteFeature[] {
  const ids = features.flatMap(({ id }) => id ?? []);
  return new Set(ids).size === ids.length ? features : features.map(({ id: _, ...rest }) => rest);
}

export async function datasetOf(
  connection: Connection,
  layer: Described,
  download: Download,
  placed = placing(download, layer, connection.options.box),
): Promise<Dataset> {
  const { box } = connection.options;
  const { features, pages, total, cutShort, isShort } = download;
  const kept = withSoundIds(placed?.features ?? features);
  if (kept.length === 0) checkEmpty(connection, layer, download);
  const builder = new LayerBuilder(layer.name);
  for (const feature of kept) builder.adopt(feature);
  const notes = [...new Set(pages.flatMap((page) => page.notes))];
  const problems = pages.flatMap((page) => page.problems.map(({ message }) => ({ message })));
  const crs = placed?.crs ?? (pages.length > 0 ? (pages[0].crs ?? layer.asked ?? null) : WGS84);
  const isLost = box && !placed && features.some(({ geometry }) => geometry);
  const count = isShort ? `counted ${total} features, but sent only` : 'stopped at';
  const dataset = {
    name: layer.name,
    format: layer.format,
    layers: [
      {
        ...(await builder.finish()),
        crs,
        notes,
        problems,
        cutShort,
        ...(!isLost && { askedBox: box }),
        statedExtent: endingWithin(layer.extent, box),
      },
    ],
    isSite: false,
    credit: layer.credit,
    notes: [
      cutShort && `The server ${count} ${features.length}. Fetch a smaller area, or export a file.`,
      isLost && 'The features do not lie in the area that was asked for. Check the coordinate system.',
    ].filter((note) => typeof note === 'string'),
  };
  return features.length > 0 && (await isShiftedByServer(layer, crs))
    ? withPlaceInDoubt(
        dataset,
        `The server converted the features from ${crsLabel(layer.stored!)}, and some servers leave out its datum shift.`,
      )
    : dataset;
}
