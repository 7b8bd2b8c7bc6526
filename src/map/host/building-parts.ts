import Flatbush from 'flatbush';
import { contains, signedArea } from '../../geo/shapes.js';
import type { Outline } from './tile-pieces.js';

/** OpenMapTiles writes this where OpenStreetMap gives neither a height nor storeys. */
const UNKNOWN_RENDER_HEIGHT = 5;
const SAMPLES_ACROSS = 12;
const INSIDE_SHARE = 0.85;
/** An unmarked outline this many times larger may be a station under the street, with real buildings over it. */
const MOST_TIMES_LARGER = 20;

type Properties = Outline['properties'];

/** With the height under our name for it, and without one that is only there for drawing. */
export function withKnownHeight({ render_height, ...others }: Properties): Properties {
  const isKnown =
    typeof render_height === 'number' && render_height > 0 && render_height !== UNKNOWN_RENDER_HEIGHT;
  return isKnown ? { height_m: render_height, ...others } : others;
}

const areaOf = ({ polygon }: Outline): number => Math.abs(signedArea(polygon[0]));

function isMarkedPart({ properties }: Outline): boolean {
  const { kind, render_min_height, min_height } = properties;
  const part = properties['building:part'];
  return (
    kind === 'building_part' ||
    (Boolean(part) && part !== 'no') ||
    Number(render_min_height ?? min_height) > 0
  );
}

function liesIn({ polygon, box: [west, south, east, north] }: Outline, outer: Outline): boolean {
  let [own, shared] = [0, 0];
  for (let i = 0.5; i < SAMPLES_ACROSS; i++) {
    for (let j = 0.5; j < SAMPLES_ACROSS; j++) {
      const [x, y] = [
        west + ((east - west) * i) / SAMPLES_ACROSS,
        south + ((north - south) * j) / SAMPLES_ACROSS,
      ];
      if (!contains(polygon, x, y)) continue;
      own++;
      if (contains(outer.polygon, x, y)) shared++;
    }
  }
  return own > 0 && shared >= INSIDE_SHARE * own;
}

/** Tiles draw a building's parts over its outline, often unmarked. Each is folded into it, and the tallest gives the height. */
export function withoutParts(outlines: readonly Outline[]): Outline[] {
  if (outlines.length === 0) return [];
  const largestFirst = outlines
    .map((outline) => ({ ...outline, properties: withKnownHeight(outline.properties) }))
    .sort((a, b) => areaOf(b) - areaOf(a) || Number(isMarkedPart(a)) - Number(isMarkedPart(b)));
  const index = new Flatbush(largestFirst.length);
  for (const { box } of largestFirst) index.add(...box);
  index.finish();

  const wholes = new Set<Outline>();
  for (const outline of largestFirst) {
    const holds = (outer: Outline): boolean =>
      wholes.has(outer) &&
      (isMarkedPart(outline) ||
        Boolean(outer.properties.hide_3d) ||
        areaOf(outer) < MOST_TIMES_LARGER * areaOf(outline)) &&
      liesIn(outline, outer);
    const whole = index
      .search(...outline.box)
      .map((i) => largestFirst[i])
      .find(holds);
    if (!whole) wholes.add(outline);
    else {
      for (const key of ['height_m', 'height']) {
        if (Number(outline.properties[key]) > (Number(whole.properties[key]) || 0))
          whole.properties[key] = outline.properties[key];
      }
    }
  }
  return [...wholes];
}
