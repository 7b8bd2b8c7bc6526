import type { Position } from 'geojson';
import type { LocalPlane } from '../../geo/plane.js';
import { boxOf, boxOfBoxes, grown, overlaps, type Box, type Point, positionsOf } from '../../geo/shapes.js';
import type { Findings } from '../../study/types.js';
import { pathOf, withoutSlightBends, type Area } from '../../presentation/svg.js';
import { plainWorksOf } from '../../presentation/design.js';
import type { Site } from '../../site/types.js';

const LEAST_REACH_M = 25;

/** A window on the local plane, north up, fitted to an area of the page. */
export class Frame {
  readonly unitsPerMetre: number;
  /** All that the area shows, in metres. */
  readonly box: Box;
  /** The same in degrees, to cull features without projecting them. */
  readonly degrees: Box;

  constructor(
    readonly plane: LocalPlane,
    [west, south, east, north]: Box,
    readonly area: Area,
  ) {
    this.unitsPerMetre = Math.min(area.width / (east - west), area.height / (north - south));
    const [x, y] = [(west + east) / 2, (south + north) / 2];
    const [halfWidth, halfHeight] = [area.width, area.height].map((side) => side / 2 / this.unitsPerMetre);
    this.box = [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
    const corners = [-1, 1].flatMap((i) =>
      [-1, 1].map((j) => plane.unproject([x + i * halfWidth, y + j * halfHeight])),
    );
    this.degrees = boxOf(corners);
    // Across the antimeridian longitudes do not bound the window.
    if (this.degrees[2] - this.degrees[0] > 180) [this.degrees[0], this.degrees[2]] = [-360, 360];
  }

  /** From the plane to the page. */
  readonly at = (point: Position): Point => [
    this.area.x + (point[0] - this.box[0]) * this.unitsPerMetre,
    this.area.y + (this.box[3] - point[1]) * this.unitsPerMetre,
  ];

  /** From longitude and latitude to the page. */
  readonly place = (position: Position): Point => this.at(this.plane.project(position));

  shows(positions: Position[]): boolean {
    return overlaps(this.degrees, boxOf(positions));
  }

  /** Path data for lines, without the parts that lie wholly outside the window. */
  linePath(lines: Position[][]): string {
    let d = '';
    for (const line of lines) {
      let start = 0;
      for (let i = 1; i <= line.length; i++) {
        if (i < line.length && this.shows([line[i - 1], line[i]])) continue;
        if (i - start > 1) d += pathOf(withoutSlightBends(line.slice(start, i).map(this.place)));
        start = i;
      }
    }
    return d;
  }
}

export function ringsPath(rings: Point[][]): string {
  return rings.map((ring) => pathOf(ring, true)).join('');
}

/** All the neighbourhoods, and room around each mark. Where there are several, a margin keeps them clear of the scale bar. */
export function wholeSite(groups: Box[], marks: Point[]): Box {
  const [west, south, east, north] = boxOfBoxes(groups);
  const room = 0.08 * Math.min(east - west, north - south);
  // The scale bar needs more, to the south.
  const box = boxOfBoxes([
    ...groups,
    ...marks.map(([x, y]): Box => [x - room, y - 2.2 * room, x + room, y + room]),
  ]);
  return groups.length > 1 ? grown(box, 0.06 * Math.max(box[2] - box[0], box[3] - box[1])) : box;
}

/** A box around each group of works whose ground runs together, wide enough to show their neighbours. */
export function neighbourhoods(
  site: Site,
  { pits, walls, zone, stage_causes = [] }: Findings,
  plane: LocalPlane,
): Box[] {
  const others = plainWorksOf(site);
  const isDrained = stage_causes.includes('dewatering');
  const zones =
    isDrained || others.length > 0
      ? zone.coordinates.map(([outline]) => boxOf(outline.map(plane.project)))
      : [];
  const withZones = (own: Box): Box => boxOfBoxes([own, ...zones.filter((each) => overlaps(each, own))]);
  const boxedWalls = walls.map(({ line, reach_m }) => ({ box: boxOf(line), reach_m }));
  const ofPits = pits.coordinates.map(([outline]) => {
    const degrees = grown(boxOf(outline), 1e-5);
    const reaches = boxedWalls.filter(({ box }) => overlaps(degrees, box)).map(({ reach_m }) => reach_m);
    const own = grown(boxOf(outline.map(plane.project)), Math.max(LEAST_REACH_M, ...reaches) * 1.12);
    // Drained ground moves far beyond the walls' reach.
    return isDrained ? withZones(own) : own;
  });
  const ofOthers = others.map(([, { geometry }]) =>
    withZones(grown(boxOf(positionsOf(geometry).map(plane.project)), LEAST_REACH_M)),
  );
  let groups: Box[] = [];
  for (let box of [...ofPits, ...ofOthers]) {
    for (let touched = true; touched;) {
      const near = groups.filter((group) => overlaps(group, box));
      groups = groups.filter((group) => !near.includes(group));
      box = boxOfBoxes([box, ...near]);
      touched = near.length > 0;
    }
    groups.push(box);
  }
  return groups;
}
