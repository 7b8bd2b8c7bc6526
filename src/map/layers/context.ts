import type { Color, Layer } from '@deck.gl/core';
import { PathLayer, SolidPolygonLayer } from '@deck.gl/layers';
import type { Position } from 'geojson';
import { LocalPlane } from '../../geo/plane.js';
import { boxOf, linesOf, polygonsOf, positionsOf } from '../../geo/shapes.js';
import type { LonLat, SiteFeature } from '../../site/types.js';
import { LINES } from './ground.js';
import { labelLayer, placeAlong, type Label } from './labels.js';
import { memoByOwner } from '../../site/memo.js';
import { common, ON_TOP, paint, type Styling } from './styling.js';

const FILLS = ['block', 'park', 'water'] as const;
const STREET_WIDTH_M = 8;
const MAX_NAMED_STREETS = 400;
const NAMES_UP_TO_M_PER_PX = 1.3;

interface Backdrop {
  areas: { rings: Position[][]; fill: (typeof FILLS)[number] | 'land' }[];
  streets: { line: Position[]; width_m: number; name: unknown }[];
  /** Lines that are not streets, and the outlines of areas that are nothing known. */
  lines: Position[][];
}

const backdrops = memoByOwner<Backdrop>();
const names = memoByOwner<Label[]>();

function backdropOf(features: SiteFeature[]): Backdrop {
  const backdrop: Backdrop = { areas: [], streets: [], lines: [] };
  for (const { geometry, properties } of features) {
    const fill = FILLS.find((each) => each === properties.context);
    if (fill) backdrop.areas.push(...polygonsOf(geometry).map((rings) => ({ rings, fill })));
    else backdrop.lines.push(...polygonsOf(geometry).flat());
    const width_m = Number(properties.width_m) || STREET_WIDTH_M;
    if (properties.context === 'street' || properties.highway)
      backdrop.streets.push(...linesOf(geometry).map((line) => ({ line, width_m, name: properties.name })));
    else backdrop.lines.push(...linesOf(geometry));
  }
  // A site with blocks of its own is a whole town plan, which a basemap's streets would contradict.
  if (backdrop.areas.some(({ fill }) => fill === 'block')) {
    const [west, south, east, north] = boxOf(features.flatMap(({ geometry }) => positionsOf(geometry)));
    backdrop.areas.unshift({
      rings: [
        [
          [west, south],
          [east, south],
          [east, north],
          [west, north],
        ],
      ],
      fill: 'land',
    });
  }
  return backdrop;
}

function streetNames({ streets }: Backdrop, metresPerPixel: number): Label[] {
  const named = streets
    .filter(({ name, line }) => typeof name === 'string' && line.length > 1)
    .slice(0, MAX_NAMED_STREETS);
  if (named.length === 0 || metresPerPixel > NAMES_UP_TO_M_PER_PX) return [];
  const plane = new LocalPlane(named[0].line[0] as LonLat);
  const lines = named.map(({ line, name }) => ({ name: String(name), line: line.map(plane.project) }));
  return placeAlong(lines, 700 * metresPerPixel, 110 * metresPerPixel).map(({ item, point, angle }) => ({
    text: item.name,
    position: plane.unproject(point),
    angle,
  }));
}

/** A site's own streets, blocks, parks and water: the whole basemap when offline. */
export function contextLayers(
  features: SiteFeature[],
  styling: Pick<Styling, 'id' | 'display' | 'look' | 'metresPerPixel' | 'bearing'>,
  isClear: (position: Position) => boolean,
): { under: Layer[]; names: Layer } {
  const { look, metresPerPixel, bearing, display } = styling;
  const backdrop = backdrops(features, [], () => backdropOf(features));
  const streets = (part: string, extra_m: number, getColor: Color): Layer =>
    new PathLayer<Backdrop['streets'][number]>({
      ...common(styling, 'context', part),
      data: backdrop.streets,
      getPath: ({ line }) => line as LonLat[],
      getWidth: ({ width_m }) => width_m + extra_m,
      widthMinPixels: 1,
      jointRounded: true,
      getColor,
      parameters: ON_TOP,
    });
  return {
    under: [
      new SolidPolygonLayer<Backdrop['areas'][number]>({
        ...common(styling, 'context', 'areas'),
        data: backdrop.areas,
        getPolygon: ({ rings }) => rings as LonLat[][],
        getFillColor: ({ fill }) => paint(look, fill),
        parameters: ON_TOP,
        updateTriggers: { getFillColor: look.theme },
      }),
      streets('kerbs', 0.7, paint(look, 'line')),
      streets('streets', 0, paint(look, 'street')),
      new PathLayer({
        ...common(styling, 'context', 'lines'),
        ...LINES,
        data: backdrop.lines,
        getWidth: 1,
        getColor: paint(look, 'muted', 170),
        parameters: ON_TOP,
      }),
    ],
    names: labelLayer(
      common(styling, 'context', 'street-names'),
      names(features, [metresPerPixel, display.extruded], () =>
        display.extruded ? [] : streetNames(backdrop, metresPerPixel),
      ).filter(({ position }) => isClear(position)),
      {
        colour: paint(look, 'muted'),
        halo: paint(look, 'street'),
        bearing,
        tilted: false,
      },
    ),
  };
}
