import { contourLevels } from '../../field/contour-levels.js';
import { LocalPlane } from '../../geo/plane.js';
import type { Box } from '../../geo/shapes.js';
import { isShown } from '../../presentation/drawing/display.js';
import { drawingOf, type Drawing, type DrawnMark } from '../../presentation/drawing/list.js';
import { pointDots } from '../../presentation/drawing/points.js';
import type { Placement } from '../../presentation/drawing/placer.js';
import { boxAt } from '../../presentation/drawing/room.js';
import type { Scene } from '../../presentation/drawing/scene.js';
import type { Styling } from '../../presentation/drawing/styling.js';
import { rankingOf, type Ranking } from '../../presentation/ranking.js';
import type { BuildingMeasure } from '../../presentation/scales/buildings.js';
import type { Theme } from '../../presentation/scales/scale.js';
import { siteTitle } from '../../presentation/words.js';
import { memoByOwner } from '../../site/memo.js';
import type { Site } from '../../site/types.js';
import type { UnitSystem } from '../../site/units.js';
import { contoursOf } from '../../study/on-earth.js';
import type { Contour, Findings } from '../../study/types.js';
import { layOut, PAGES, pageSvg, type Furniture, type Page } from '../layout/furniture.js';
import { slideWords } from '../layout/slide.js';
import { contentsOf, designOf, sceneOf } from './contents.js';
import { Frame, neighbourhoods, wholeSite } from './frame.js';
import { legendsOf, marksLegend } from './legends.js';
import { letteringMarkup, placeOnPage } from './lettering.js';
import { dotLegend, dotNames, worksDots, worksPlaces } from './overview.js';
import { shapesMarkup } from './shapes.js';
import { planStyling, type PlanLayers } from './styling.js';

export interface PlanOptions {
  /** By default the site's. */
  units?: UnitSystem;
  theme?: Theme;
  page?: Page;
  measure?: BuildingMeasure;
  title?: string;
  fontUrl?: string;
  layers?: PlanLayers;
}

/** One view of a site, with the words around it. */
interface PlanView {
  page: Page;
  /** In the plane of the findings' surface. */
  box: Box;
  measure: BuildingMeasure;
  furniture: Omit<Furniture, 'legends'>;
  layers?: PlanLayers;
  /** Draws the buildings and pipes plain, so that the monitoring points stand out. */
  isOfPoints?: boolean;
}

/** A drawing in its frame, with its words in place and the furniture that explains it. */
interface Plan {
  furniture: Furniture;
  frame: Frame;
  drawing: Drawing;
  placement: Placement<DrawnMark>;
}

/** In units to the metre. Below the first a house is a speck. Below the second, contours only blot the bands. */
const LEAST_SCALE = { detail: 0.12, contours: 0.7 };
const MOST_OVERVIEW_TAGS = 3;
const MOST_POINT_NAMES = 12;

const retraced = memoByOwner<Contour[]>();

/** At levels that match the bands, in whichever units the plan is asked for. */
function contoursIn(units: UnitSystem, site: Site, { contours, surface }: Findings): Contour[] {
  if (units === (site.settlemap?.units ?? 'metric')) return contours;
  const levels = contourLevels(surface.min_mm, surface.max_mm, units);
  return retraced(surface, [units], () => contoursOf(surface, levels, new LocalPlane(surface.origin)));
}

function frameFor({ surface }: Findings, { box, page }: PlanView, furniture: Furniture): Frame {
  return new Frame(new LocalPlane(surface.origin), box, layOut(page, furniture).map);
}

function withNote(furniture: Furniture, ...more: (string | false)[]): Furniture {
  return { ...furniture, note: [furniture.note, ...more].filter(Boolean).join(' ') };
}

function overview(site: Site, findings: Findings, view: PlanView, styling: Styling): Plan {
  const scene = sceneOf(site, findings);
  const places = isShown(styling.display, 'excavations') ? worksPlaces(site, findings) : [];
  const isMarked = scene.marks.some(({ layer }) => isShown(styling.display, layer));
  const legends = [
    places.length > 0 && dotLegend(styling, findings.summary),
    isMarked && marksLegend(styling.look),
  ];
  const furniture = withNote(
    { ...view.furniture, legends: legends.filter((legend) => legend !== false) },
    'At this scale the works are dots, and only the first few marks have their tags.',
  );
  const frame = frameFor(findings, view, furniture);
  const dots = worksDots(places, scene, frame, styling);
  const subject = { scene: { ...scene, buildings: [], stretches: [] }, design: designOf(site) };
  const { shapes, marks } = drawingOf(subject, { ...styling, metresPerPixel: 1 / frame.unitsPerMetre });
  const works = shapes.filter(({ layer }) => layer === 'tunnels' || layer === 'excavations');
  const drawing = { shapes: [...works, dots], marks, labels: [dotNames(places, styling)] };
  const taken = dots.items.map(({ at, radius }) => boxAt(frame.place(at), 1.2 * radius));
  return { furniture, frame, drawing, placement: placeOnPage(drawing, frame, MOST_OVERVIEW_TAGS, taken) };
}

function detailed(
  site: Site,
  findings: Findings,
  ranking: Ranking,
  view: PlanView,
  styling: Styling,
): Plan | null {
  const scene = sceneOf(site, findings);
  const { isOfPoints } = view;
  const points =
    findings.monitoring && isShown(styling.display, 'readings')
      ? pointDots(findings.monitoring, styling.look)
      : undefined;
  const legends = [
    ...(isOfPoints ? [] : legendsOf(scene, designOf(site), findings.summary, styling)),
    ...(points ? [points.legend] : []),
  ];
  // What is drawn changes the note, which sets the frame. So a first frame decides what is drawn.
  const first = frameFor(findings, view, { ...view.furniture, legends });
  if (first.unitsPerMetre < LEAST_SCALE.detail) return null;
  const { omitted, buildings, stretches, ...contents } = contentsOf(
    site,
    findings,
    ranking,
    first,
    styling.display,
  );
  const contours =
    first.unitsPerMetre < LEAST_SCALE.contours ? [] : contoursIn(styling.look.units, site, findings);
  const shown: Scene = {
    ...scene,
    ...(isOfPoints ? { buildings: [], stretches: [], marks: [] } : { buildings, stretches }),
    contours: contours.filter(({ line }) => first.shows(line)),
  };
  const inPit = new Set(
    buildings.flatMap(({ feature, result }) => (result.status === 'inside-pit' ? feature : [])),
  );
  const drawing = drawingOf(
    {
      ...contents,
      ...(isOfPoints && {
        unmoved: [{ key: 'all', features: contents.assets!().filter((each) => !inPit.has(each)) }],
      }),
      readings: points && {
        ...points,
        labels: isOfPoints
          ? points.labels
          : points.labels.filter(({ isUrgent }) => isUrgent).slice(0, MOST_POINT_NAMES),
      },
      scene: shown,
      design: designOf(site),
      pits: { site, walls: findings.walls },
    },
    { ...styling, metresPerPixel: 1 / first.unitsPerMetre },
  );
  const under = (furniture: Furniture): Plan => {
    const frame = frameFor(findings, view, furniture);
    return { furniture, frame, drawing, placement: placeOnPage(drawing, frame) };
  };
  // A legend for it would cost the map a column.
  const zone = isShown(styling.display, 'zone') && 'The dashed blue line bounds the zone of influence.';
  const plan = under(withNote({ ...view.furniture, legends }, zone, omitted));
  const isCrowded = plan.placement.marks.some(({ tag }) => !tag);
  return isCrowded ? under(withNote(plan.furniture, 'Some marks have no room for their tags.')) : plan;
}

export function drawPlan(site: Site, findings: Findings, ranking: Ranking, view: PlanView): string {
  const styling = planStyling(findings, view.furniture.look, view.measure, view.layers);
  const plan = detailed(site, findings, ranking, view, styling) ?? overview(site, findings, view, styling);
  const { furniture, frame, drawing, placement } = plan;
  const metresPerPixel = 1 / (frame.unitsPerMetre * layOut(view.page, furniture).scale);
  return pageSvg(view.page, furniture, { metresPerPixel, bearing: 0 }, [
    shapesMarkup(drawing.shapes, findings.surface, frame, styling),
    letteringMarkup(placement, drawing.labels, styling),
  ]);
}

/** What a plan of the whole site must hold, in the plane of the findings' surface. */
export function siteBox(site: Site, findings: Findings): Box {
  const plane = new LocalPlane(findings.surface.origin);
  const marks = sceneOf(site, findings).marks.map(({ at }) => plane.project(at));
  return wholeSite(neighbourhoods(site, findings, plane), marks);
}

/** The whole site as a standalone vector plan, north up. */
export function planSvg(site: Site, findings: Findings, options: PlanOptions = {}): string {
  const { units = site.settlemap?.units ?? 'metric', theme = 'light', fontUrl, layers } = options;
  return drawPlan(site, findings, rankingOf(findings), {
    page: options.page ?? PAGES.slide,
    box: siteBox(site, findings),
    measure: options.measure ?? 'angular_distortion',
    layers,
    furniture: {
      title: options.title ?? siteTitle(findings.summary),
      ...slideWords(site, findings, units),
      look: { units, theme },
      fontUrl,
    },
  });
}
