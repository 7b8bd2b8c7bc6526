import type { Layer } from '@deck.gl/core';
import type { PathStyleExtensionProps } from '@deck.gl/extensions';
import { PathLayer } from '@deck.gl/layers';
import type { Position } from 'geojson';
import { contains, distance, lengthOf, pointAlong, type Point, type Polygon } from '../../geo/shapes.js';
import { boreholeText, pointsOf } from '../../presentation/design.js';
import { swatch } from '../../presentation/scales/scale.js';
import { PALETTES } from '../../presentation/scales/palette.js';
import { isolineScale, isolineText, type IsolineKind } from '../../presentation/scales/underground.js';
import { truncated } from '../../presentation/text.js';
import { memoByOwner } from '../../site/memo.js';
import type { LonLat, SiteFeature } from '../../site/types.js';
import type { Bore, Isoline } from '../../study/types.js';
import { isShown } from './display.js';
import { DASHED, depthOf, LINES } from './ground.js';
import { labelLayer, offPits, placeAlong, spacedLabels, type Label } from './labels.js';
import { dotLayer } from './marks.js';
import { reliefOf } from './relief.js';
import type { Scene } from './scene.js';
import { common, paint, type Styling } from './styling.js';

const CHEVRON_SPACING_PX = 110;
const MOST_OBSTACLES = 1000;
/** More boreholes than this give only their depths, and only from close to, unless the rock is being looked at. */
const FEW_BOREHOLES = 15;
const CLOSE_M_PER_PX = 0.35;
const MOST_CHEVRONS = 3000;

const [boreNames, isolineLabels, boreholeLabels] = [0, 1, 2].map(() => memoByOwner<Label[]>());
const chevronPaths = memoByOwner<Position[][]>();

/** Arrowheads along each bore, pointing the way that it is driven. */
function chevrons({ bores, surface }: Scene, metresPerPixel: number): Position[][] {
  const { plane } = reliefOf(surface);
  const lines = bores.map(({ line }) => line.map(plane.project));
  const total_m = lines.reduce((sum, line) => sum + lengthOf(line), 0);
  const spacing_m = Math.max(CHEVRON_SPACING_PX * metresPerPixel, total_m / MOST_CHEVRONS);
  return lines.flatMap((line, n) => {
    const size_m = Math.min(6 * metresPerPixel, Math.max(3 * metresPerPixel, bores[n].diameter_m / 3));
    const length_m = lengthOf(line);
    const count = Math.max(1, Math.round(length_m / spacing_m));
    return Array.from({ length: count }, (_, i) => {
      const at_m = (length_m * (i + 0.5)) / count;
      const [[x, y], tip] = [pointAlong(line, at_m), pointAlong(line, at_m + size_m)];
      const [dx, dy] = [tip[0] - x, tip[1] - y];
      return ([[x - dy, y + dx], tip, [x + dy, y - dx]] as Point[]).map(plane.unproject);
    });
  });
}

/** The bores to their true width: dashed, as they are underground, and shaded as far as they are driven. */
export function boreLayers(scene: Scene, styling: Styling): Layer[] {
  const { bores } = scene;
  const { look, metresPerPixel } = styling;
  if (bores.length === 0) return [];
  const parameters = depthOf(styling);
  return [
    new PathLayer<Bore>({
      ...common(styling, 'tunnels'),
      data: bores,
      getPath: ({ driven }) => driven,
      getWidth: ({ diameter_m }) => diameter_m,
      widthMinPixels: 2.5,
      getColor: paint(look, 'ink', 48),
      parameters,
    }),
    new PathLayer<Bore>({
      ...common(styling, 'tunnels', 'tunnel-casings'),
      ...LINES,
      data: bores,
      getPath: ({ outline }) => outline,
      getWidth: 1.2,
      getColor: paint(look, 'surface', 200),
      parameters,
    }),
    new PathLayer<Bore, PathStyleExtensionProps>({
      ...common(styling, 'tunnels', 'tunnel-outlines'),
      ...LINES,
      data: bores,
      getPath: ({ outline }) => outline,
      getWidth: 1.2,
      getColor: paint(look, 'ink', 230),
      extensions: DASHED,
      getDashArray: [7, 4],
      parameters,
    }),
    new PathLayer({
      ...common(styling, 'tunnels', 'tunnel-directions'),
      ...LINES,
      data: chevronPaths(bores, [metresPerPixel], () => chevrons(scene, metresPerPixel)),
      getWidth: 1.6,
      capRounded: true,
      getColor: paint(look, 'surface'),
      parameters,
    }),
  ];
}

function lettering({ look, bearing, display }: Styling): Parameters<typeof labelLayer>[2] {
  return { colour: paint(look, 'ink'), halo: paint(look, 'surface'), bearing, tilted: display.extruded };
}

export function boreNameLayers({ bores, surface, marks }: Scene, styling: Styling): Layer[] {
  const { metresPerPixel } = styling;
  if (bores.length === 0) return [];
  const labels = boreNames(bores, [metresPerPixel, marks], () => {
    const { plane } = reliefOf(surface);
    const lines = bores
      .filter(({ side }) => side !== 'right')
      .map(({ name, line }) => ({ name, line: line.map(plane.project) }));
    const taken = marks.slice(0, MOST_OBSTACLES).map(({ at }) => plane.project(at));
    const isClear = (point: Point): boolean => taken.every((at) => distance(at, point) > 65 * metresPerPixel);
    return placeAlong(lines, 600 * metresPerPixel, 70 * metresPerPixel, isClear).map(
      ({ item, point, angle }) => ({
        text: truncated(item.name, 12, 170),
        position: plane.unproject(point),
        angle,
      }),
    );
  });
  return [labelLayer(common(styling, 'tunnels', 'tunnel-names'), labels, lettering(styling))];
}

/** The lines, and then their figures. */
export function isolineLayers(kind: IsolineKind, scene: Scene, styling: Styling): Layer[] {
  const { look, metresPerPixel, display } = styling;
  const lines = scene[kind];
  if (lines.length === 0 || !isShown(display, kind)) return [];
  const scale = isolineScale(kind, lines, look);
  const labels = isolineLabels(lines, [metresPerPixel, look.units], () => {
    const { plane } = reliefOf(scene.surface);
    const placed = lines.map(({ level_m, line }) => ({ level_m, line: line.map(plane.project) }));
    const isClear = offPits(scene.surface, metresPerPixel);
    return placeAlong(placed, 600 * metresPerPixel, 60 * metresPerPixel, isClear).map(
      ({ item, point, angle }) => ({
        text: `${kind === 'bedrock' ? 'Rock ' : 'Water down '}${isolineText(item.level_m, look)}`,
        position: plane.unproject(point),
        angle,
      }),
    );
  });
  return [
    new PathLayer<Isoline, PathStyleExtensionProps>({
      ...common(styling, kind),
      ...LINES,
      data: lines,
      getPath: ({ line }) => line,
      getWidth: 1.7,
      getColor: ({ level_m }) => scale.of(level_m).rgb,
      extensions: DASHED,
      getDashArray: kind === 'drawdown' ? [6, 3] : [0, 0],
      parameters: depthOf(styling),
      updateTriggers: { getColor: look.theme },
    }),
    labelLayer(common(styling, kind, `${kind}-labels`), labels, {
      ...lettering(styling),
      colour: swatch('', PALETTES[look.theme][kind][1]).rgb,
    }),
  ];
}

export function boreholeLayers(boreholes: SiteFeature[], scene: Scene | null, styling: Styling): Layer[] {
  const { look, metresPerPixel } = styling;
  if (boreholes.length === 0) return [];
  const colour = swatch('', PALETTES[look.theme].bedrock[1]).rgb;
  const fill = swatch('', PALETTES[look.theme].surface).rgb;
  const spots = boreholes.flatMap((feature) =>
    pointsOf(feature.geometry).map((at) => ({ feature, at, colour: fill })),
  );
  const isFew = boreholes.length <= FEW_BOREHOLES;
  const isLabelled = isFew || metresPerPixel <= CLOSE_M_PER_PX || styling.display.bedrock;
  const isNamed = isFew || styling.display.labels;
  const labels = boreholeLabels(
    boreholes[0],
    [metresPerPixel, look.units, isLabelled, isNamed, scene, ...boreholes],
    () => {
      // A pit's own name stands there.
      const isInPit = ([x, y]: number[]): boolean =>
        !!scene?.pits.coordinates.some((rings) => contains(rings as Polygon, x, y));
      return spacedLabels(
        (isLabelled ? spots : [])
          .filter(({ at }) => !isInPit(at))
          .map(({ feature, at }) => ({ text: boreholeText(feature, look.units, isNamed), at: at as LonLat })),
        metresPerPixel,
        scene?.marks ?? [],
      );
    },
  );
  return [
    // Hollow, since a filled dot is the mark for a survey.
    dotLayer(common(styling, 'boreholes'), spots, look).clone({ getRadius: 3 } as object),
    labelLayer(common(styling, 'boreholes', 'borehole-labels'), labels, {
      ...lettering(styling),
      colour,
      below: true,
    }),
  ];
}
