import { LocalPlane } from '../../geo/plane.js';
import type { Box } from '../../geo/shapes.js';
import type { Site } from '../../site/types.js';
import type { UnitSystem } from '../../site/units.js';
import type { Findings } from '../../study/types.js';
import { layOut, PAGES, pageSvg, type Furniture, type Page } from '../layout/furniture.js';
import { el, type Content } from '../../presentation/markup.js';
import { rankingOf, type Ranking } from '../../presentation/ranking.js';
import { buildingScale, type BuildingMeasure } from '../../presentation/scales/buildings.js';
import { settlementScale } from '../../presentation/scales/ground.js';
import { PALETTES } from '../../presentation/scales/palette.js';
import { pipeScale } from '../../presentation/scales/pipes.js';
import type { Legend, Look, Theme } from '../../presentation/scales/scale.js';
import { siteTitle } from '../../presentation/words.js';
import { actionScale } from '../../presentation/scales/actions.js';
import { slideWords } from '../layout/slide.js';
import {
  buildingShapes,
  pipeShapes,
  pitShapes,
  restraintLegend,
  restraintShapes,
  plainShapes,
} from './assets.js';
import { backdrop, streetNames } from './backdrop.js';
import { bands } from './bands.js';
import { callouts, pitNames, plainCallouts } from './callouts.js';
import { contentsOf } from './contents.js';
import { labelledContours } from './contours.js';
import { Frame, neighbourhoods, wholeSite } from './frame.js';
import { LabelRoom } from './labels.js';
import { dotLegend, dotNames, dotShapes, pitDots } from './overview.js';
import { placeMarks, tagShapes, tagSpots } from './tags.js';
import { boreholeShapes, isolineShapes } from './underground.js';
import { withCause } from '../../presentation/causes.js';
import { ruleLineLegend } from '../../presentation/scales/rules.js';
import {
  boreholeLegend,
  boreLegend,
  isolineScale,
  type IsolineKind,
} from '../../presentation/scales/underground.js';
import { kindOf } from '../../site/features.js';
import { ruleLineShapes } from './rule-lines.js';

export interface PlanOptions {
  /** By default the site's. */
  units?: UnitSystem;
  theme?: Theme;
  page?: Page;
  measure?: BuildingMeasure;
  title?: string;
  fontUrl?: string;
}

/** One view of a site, with the words around it. */
interface PlanView {
  page: Page;
  /** In the plane of the findings' surface. */
  box: Box;
  measure: BuildingMeasure;
  furniture: Omit<Furniture, 'legends'>;
  /** Drawn in place of the settlement. */
  isolines?: IsolineKind[];
}

/** The layers of a plan, from the bottom up, and the furniture that explains them. */
interface Drawing {
  furniture: Furniture;
  frame: Frame;
  layers: Record<string, Content>;
}

/** In units to the metre. Below it a house is a speck. */
const LEAST_DETAIL = 0.12;
/** More pits than this, too small to hold their names, get plain names and no callouts. */
const MOST_PIT_CALLOUTS = 6;
const MOST_OVERVIEW_TAGS = 3;

function frameFor({ surface }: Findings, { box, page }: PlanView, furniture: Furniture): Frame {
  return new Frame(new LocalPlane(surface.origin), box, layOut(page, furniture).map);
}

function withNote(furniture: Furniture, more: string): Furniture {
  return { ...furniture, note: [furniture.note, more].filter(Boolean).join(' ') };
}

function marksLegend(look: Look): Legend {
  return { ...actionScale(look), title: 'Marks (B building, P pipe)' };
}

function overview(site: Site, findings: Findings, ranking: Ranking, view: PlanView): Drawing {
  const { look } = view.furniture;
  const palette = PALETTES[look.theme];
  const spots = tagSpots(site, findings, ranking, look);
  const legends = [dotLegend(view.measure, look), ...(spots.length > 0 ? [marksLegend(look)] : [])];
  const furniture = withNote(
    { ...view.furniture, legends },
    'At this scale the works are dots, and only the first few marks have their tags.',
  );
  const frame = frameFor(findings, view, furniture);
  const room = new LabelRoom(frame);
  const dots = pitDots(site, findings, frame, room);
  const names = dotNames(dots, room, palette);
  const placed = placeMarks(spots, frame, room, MOST_OVERVIEW_TAGS);
  const marks = tagShapes(placed, room, look, MOST_OVERVIEW_TAGS).content;
  const layers = {
    backdrop: backdrop([], frame, palette),
    excavations: [
      plainShapes(site, findings, frame, palette),
      dotShapes(dots, site, ranking, frame, view.measure, look),
    ],
    labels: [names, marks],
  };
  return { furniture, frame, layers };
}

function detailed(
  site: Site,
  findings: Findings,
  ranking: Ranking,
  view: PlanView,
  isCrowded = false,
): Drawing | null {
  const { look } = view.furniture;
  const { summary, surface } = findings;
  const palette = PALETTES[look.theme];
  const ground = settlementScale(surface, look);
  const { isolines } = view;
  const legends: Legend[] = isolines
    ? isolines.map((kind) => isolineScale(kind, findings[kind] ?? [], look))
    : [withCause(ground, findings)];
  if ((findings.bores ?? []).length > 0) legends.push(boreLegend(look));
  const boreholes = isolines ? site.features.filter((feature) => kindOf(feature) === 'borehole') : [];
  if (boreholes.length > 0) legends.push(boreholeLegend(look));
  const { rule_lines = [] } = findings;
  if (rule_lines.length > 0) legends.push(ruleLineLegend(rule_lines, look));
  const spots = tagSpots(site, findings, ranking, look);
  const fills = buildingScale(view.measure, look);
  // The marks' legend has the same colours, and with the rules' there is no room to say them twice.
  const isSaidByMarks = view.measure === 'action' && spots.length > 0 && rule_lines.length > 0;
  if (summary.buildings.total > 0)
    legends.push(
      isSaidByMarks ? { ...fills, title: 'Other buildings', classes: fills.classes.slice(0, 1) } : fills,
    );
  if (spots.length > 0) legends.push(marksLegend(look));
  if (summary.pipes.total > 0) legends.push(pipeScale(look));

  // What is drawn changes the note and the legends, which set the frame. So a first frame decides what is drawn.
  const first = frameFor(findings, view, { ...view.furniture, legends });
  if (first.unitsPerMetre < LEAST_DETAIL) return null;
  const contents = contentsOf(site, findings, ranking, first);
  if (contents.restraints.length > 0) legends.push(restraintLegend(palette));
  const crowding = isCrowded ? 'Some marks have no room for their tags.' : '';
  const furniture = withNote(withNote({ ...view.furniture, legends }, contents.omitted), crowding);
  const frame = frameFor(findings, view, furniture);

  const room = new LabelRoom(frame);
  const placed = placeMarks(spots, frame, room);
  const names = pitNames(site, findings, frame, room, look);
  const crowded = names.outside.length > MOST_PIT_CALLOUTS;
  const dots = crowded ? pitDots(site, findings, frame, room) : [];
  const tags = tagShapes(placed, room, look);
  if (tags.untagged > 0 && !isCrowded) return detailed(site, findings, ranking, view, true);
  const marks = [
    tags.content,
    callouts([...(crowded ? [] : names.outside), ...plainCallouts(site)], frame, room, palette),
    dotNames(dots, room, palette),
  ];
  const rules = ruleLineShapes(rule_lines, frame, room, look);
  const contours = isolines
    ? {
        lines: isolines.map((kind) => isolineShapes(kind, findings[kind] ?? [], frame, room, look)),
        labels: null,
      }
    : labelledContours(surface, frame, room, look);
  // A green park would read as heave.
  const park = ground.breaks[0] < 0 ? palette.block : palette.park;
  const layers = {
    backdrop: backdrop(contents.context, frame, { ...palette, park }),
    settlement: !isolines && bands(surface, ground, frame),
    buildings: buildingShapes(contents.buildings, frame, view.measure, look),
    contours: contours.lines,
    excavations: [
      pitShapes(findings, frame, palette),
      boreholeShapes(boreholes, frame, palette),
      restraintShapes(contents.restraints, frame, palette),
      plainShapes(site, findings, frame, palette),
    ],
    pipes: pipeShapes(contents.pipes, frame, look),
    ...(rules && { rules }),
    labels: [streetNames(contents.context, frame, room, palette), contours.labels, names.content, marks],
  };
  return { furniture, frame, layers };
}

export function drawPlan(site: Site, findings: Findings, ranking: Ranking, view: PlanView): string {
  const { furniture, frame, layers } =
    detailed(site, findings, ranking, view) ?? overview(site, findings, ranking, view);
  const drawing = Object.entries(layers).map(([name, content]) => el('g', { class: name }, content));
  const metresPerPixel = 1 / (frame.unitsPerMetre * layOut(view.page, furniture).scale);
  return pageSvg(view.page, furniture, { metresPerPixel, bearing: 0 }, drawing);
}

/** What a plan of the whole site must hold, in the plane of the findings' surface. */
export function siteBox(site: Site, findings: Findings, ranking: Ranking, look: Look): Box {
  const plane = new LocalPlane(findings.surface.origin);
  const marks = tagSpots(site, findings, ranking, look).map(({ at }) => plane.project(at));
  return wholeSite(neighbourhoods(site, findings, plane), marks);
}

/** The whole site as a standalone vector plan, north up. */
export function planSvg(site: Site, findings: Findings, options: PlanOptions = {}): string {
  const { units = site.settlemap?.units ?? 'metric', theme = 'light', fontUrl } = options;
  const { summary } = findings;
  const [look, ranking] = [{ units, theme }, rankingOf(findings)];
  return drawPlan(site, findings, ranking, {
    page: options.page ?? PAGES.slide,
    box: siteBox(site, findings, ranking, look),
    measure: options.measure ?? 'angular_distortion',
    furniture: {
      title: options.title ?? siteTitle(summary),
      ...slideWords(site, findings, units),
      look,
      fontUrl,
    },
  });
}
