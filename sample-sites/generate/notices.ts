import { csvFormat } from 'd3-dsv';
import { positionsOf } from '../../src/geo/shapes.js';
import type { Site } from '../../src/site/types.js';

/** A site's notices, as the spreadsheet that a utility might keep of them. */
export function noticesSheet({ features }: Site): string {
  const rows = features
    .filter(({ properties }) => properties.kind === 'notice')
    .map(({ geometry, properties: own }) => {
      const points = positionsOf(geometry)
        .map((position) => position.join(' '))
        .join(', ');
      return {
        Ticket: own.name,
        Work: own.work,
        'Depth (m)': own.depth_m,
        'Width (m)': own.width_m,
        Shoring: own.shoring,
        Start: own.start_date,
        End: own.end_date,
        Source: own.source,
        WKT: geometry?.type === 'Polygon' ? `POLYGON ((${points}))` : `LINESTRING (${points})`,
      };
    });
  return `${csvFormat(rows)}\n`;
}
