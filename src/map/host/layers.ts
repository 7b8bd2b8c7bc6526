import type { Layer } from '@deck.gl/core';
import type { Map as MapLibreMap } from 'maplibre-gl';
import { diagonalOf, widened } from '../../geo/globe.js';
import { boxOf, linesOf, polygonsOf } from '../../geo/shapes.js';
import { isPlainDesign } from '../../presentation/design.js';
import { areaItems, asLines, dotItems, outlineItems, outlinesOf } from '../../presentation/drawing/items.js';
import { drawingOf, stroked } from '../../presentation/drawing/list.js';
import type { Scene, Subject } from '../../presentation/drawing/scene.js';
import { areas, dots, type Line, type Shape } from '../../presentation/drawing/shapes.js';
import { paintsOf, type Styling } from '../../presentation/drawing/styling.js';
import { kindOf } from '../../site/features.js';
import { memoByOwner, remember } from '../../site/memo.js';
import type { SiteFeature } from '../../site/types.js';
import { featureBox } from '../feature-box.js';
import { graticule } from '../layers/graticule.js';
import { letteringLayer } from '../layers/lettering.js';
import { noticeShapes } from '../layers/notices.js';
import { sceneWithin } from '../layers/scene.js';
import { shapeLayers } from '../layers/shapes.js';
import type { MapStyling } from '../layers/styling.js';
import { SHEET_FEATURES } from '../state/feature-index.js';
import type { MapState } from '../state/map-state.js';
import { CROWD, unmovedInView } from './backdrop.js';
import { boundsOf, metresPerPixelOf, steppedScale } from './camera.js';

const FEW_PITS = 4;
/** From afar, contours smaller than this are only a blot. */
const LEAST_RING_PX = 30;
/** And in a crowd, a building smaller than this is a speck, which its mark would cover. */
const LEAST_BUILDING_PX = 5;

const DASH = [5, 4] as const;

const scenesInView = memoByOwner<Scene>();
const outlinesOfMany = memoByOwner<Record<'rings' | 'lines', Line[]>>();
const previewOutlines = remember<SiteFeature[], void, Line[]>(outlineItems);

/** A scene of many pits is drawn only near the view, so that a drag does not upload the whole city again. */
function sceneInView(scene: Scene | null, map: MapLibreMap): Scene | null {
  if (!scene || scene.pits.coordinates.length <= FEW_PITS) return scene;
  const box = widened(boundsOf(map), map.getContainer().clientWidth * metresPerPixelOf(map));
  return scenesInView(scene, box, () => {
    const isFar = metresPerPixelOf(map) > CROWD.metresPerPixel;
    const near = {
      ...sceneWithin(scene, box, isFar ? LEAST_RING_PX * metresPerPixelOf(map) : 0),
      closeUp: isFar ? boxOf([]) : box,
    };
    if (!isFar || near.buildings.length <= SHEET_FEATURES) return near;
    const least_m = LEAST_BUILDING_PX * metresPerPixelOf(map);
    return {
      ...near,
      buildings: near.buildings.filter(({ feature }) => diagonalOf(featureBox(feature)) >= least_m),
    };
  });
}

/** Names stay out of the way of handles, and of results that no longer match the outline. */
function namedPits({ results, selection, history }: MapState): Subject['pits'] {
  const outcome = results.settled.value;
  if (!outcome || history.dragging.value || results.stale.value) return undefined;
  const walls = outcome.findings.walls.filter(({ feature }) => feature !== selection.current.value?.index);
  return { site: outcome.site, walls };
}

/** The selection, its governing line, the section line, and files waiting at the import step. */
function focusShapes(
  { selection, history, results, analyses, preview, dock }: MapState,
  { look, metresPerPixel }: Styling,
): Shape[] {
  const selected = selection.current.value;
  const findings = results.latest.value?.findings;
  const chosen = selected && history.site.value.features[selected.index];
  const geometry = chosen?.geometry ?? null;
  const wall = findings?.walls.find((each) => each.id === selected?.wall);
  const governing = history.dragging.value ? undefined : analyses.building.value.value?.profile?.line;
  const section = dock.value === 'section' ? analyses.sectionLine.value : null;
  const paint = paintsOf(look);
  const [accent, ink] = [paint('accent'), paint('ink')];
  const start = section ? [{ at: section[0], colour: accent, radius: 5 }] : [];
  // A fill that is only a speck would lie hidden under its own outline.
  const filled = preview.value.filter(
    (feature) => diagonalOf(featureBox(feature)) >= LEAST_BUILDING_PX * metresPerPixel,
  );
  const selectedLines = wall
    ? [wall.line]
    : chosen && isPlainDesign(chosen)
      ? outlinesOf(geometry)
      : polygonsOf(geometry).flat();
  return [
    areas('preview-fills', null, areaItems(filled), paint('accent', 50)),
    ...stroked(look, ['preview', null], previewOutlines(preview.value), accent, 1.2),
    ...stroked(look, ['selected', null], asLines(selectedLines), accent, wall ? 5 : 2.5),
    ...stroked(look, ['governing', null], asLines(governing ? [governing] : []), ink, 3),
    ...stroked(look, ['section', null], asLines(section ? [section] : []), ink, 2, DASH),
    dots('points', null, [...dotItems([{ geometry }, ...preview.value], accent, 5), ...start], ink),
  ];
}

/** The outlines of the selected buildings, and the lines of the selected pipes, when there are several. */
function manySelected({ selection, history }: MapState): Record<'rings' | 'lines', Line[]> {
  const [many, { features }] = [selection.many.value, history.site.value];
  return outlinesOfMany(many, [features], () => {
    const geometries = many.map((index) => features[index]?.geometry ?? null);
    return {
      rings: asLines(geometries.flatMap((each) => polygonsOf(each).flat())),
      lines: asLines(geometries.flatMap(linesOf)),
    };
  });
}

/** The buildings and pipes in view, with those that need action first. */
function assetsInView(state: MapState, map: MapLibreMap, scene: Scene | null): SiteFeature[] {
  const near = state.featureIndex.value
    .near(boundsOf(map))
    .filter((feature) => ['building', 'pipe'].includes(kindOf(feature) ?? ''));
  return [...new Set([...(scene?.marks.map(({ feature }) => feature) ?? []), ...near])];
}

/** Every layer for a view of the site. An exported picture leaves out the selection. */
export function mapLayers(
  state: MapState,
  map: MapLibreMap,
  options: { id: string; forExport?: boolean; display?: Partial<Styling['display']> },
): Layer[] {
  const { symbology, results } = state;
  const styling: MapStyling = {
    ...symbology.colourings.value,
    id: options.id,
    display: { ...symbology.display.value, ...options.display },
    look: state.look.value,
    metresPerPixel: steppedScale(metresPerPixelOf(map)),
    faded: results.stale.value,
  };
  const scene = sceneInView(symbology.scene.value, map);
  const { look } = styling;
  const { context, others } = state.featureIndex.value;
  const hasNoBasemap = state.options.basemaps && (state.offline.value || state.basemap.value === 'none');
  const selected = state.selection.current.value;
  const chosen = selected && !options.forExport ? state.history.site.value.features[selected.index] : null;
  const many = options.forExport ? { rings: [], lines: [] } : manySelected(state);
  const glowing = chosen && kindOf(chosen) === 'pipe' ? asLines(outlinesOf(chosen.geometry)) : many.lines;
  const compared = (symbology.lens.value === 'change' && state.analyses.comparison.value.value?.pits) || null;
  const accent = paintsOf(look)('accent');
  const drawing = drawingOf(
    {
      scene,
      design: { features: others, isBroken: results.problem.value !== null },
      unmoved: unmovedInView(state, map, styling, options.forExport),
      context,
      readings: symbology.readings.value ?? undefined,
      pits: namedPits(state),
      assets: () => assetsInView(state, map, scene),
      // A selected pipe glows from beneath, so that its own colours still show.
      highlights: stroked(look, ['glow', null], glowing, accent, chosen ? 10 : 7),
    },
    styling,
  );
  const shapes = [
    ...(hasNoBasemap && context.length === 0 ? graticule(boundsOf(map), styling) : []),
    ...drawing.shapes,
  ];
  const notices = noticeShapes(state.triage, styling);
  const over = [
    ...notices,
    ...stroked(look, ['compared', 'excavations'], outlineItems([{ geometry: compared }]), accent, 2, DASH),
    ...stroked(look, ['many', null], many.rings, accent, 2.5),
    ...(options.forExport ? [] : focusShapes(state, styling)),
  ];
  const [base, top] = [shapes, over].map((some) => shapeLayers(some, scene, styling));
  const lettering = letteringLayer(drawing, scene, styling);
  // A street's name would hide a notice that runs along it.
  return notices.length > 0 && !state.triage.dug.value
    ? [...base, lettering, ...top]
    : [...base, ...top, lettering];
}
