import { LocalPlane } from '../../geo/plane.js';
import type { Box } from '../../geo/shapes.js';
import type { Site } from '../../site/types.js';
import type { UnitSystem } from '../../site/units.js';
import type { Findings } from '../../study/types.js';
import { layOut, PAGES, pageSvg, type Furniture, type Page } from '../layout/furniture.js';
import { el, type Content } from '../../presentation/markup.js';
import { pipeAtRisk, rankingOf, type Ranking } from '../../presentation/ranking.js';
import { buildingScale, type BuildingMeasure } from '../../presentation/scales/buildings.js';
import { settlementScale } from '../../presentation/scales/ground.js';
import { PALETTES } from '../../presentation/scales/palette.js';
import { pipeScale } from '../../presentation/scales/pipes.js';
import type { Legend, Theme } from '../../presentation/scales/scale.js';
import {
  damageText,
  dataCredit,
  methodNote,
  movementSentence,
  shareOfLimit,
  siteTitle,
  stageNote,
} from '../../presentation/words.js';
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
import { buildingSpot, callouts, pitNames, type Callout, plainCallouts } from './callouts.js';
import { contentsOf } from './contents.js';
import { labelledContours } from './contours.js';
import { Frame, neighbourhoods, wholeSite } from './frame.js';
import { LabelRoom } from './labels.js';
import { dotLegend, dotNames, dotShapes, pitDots } from './overview.js';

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
  callouts: Callout[];
  furniture: Omit<Furniture, 'legends'>;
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

function frameFor({ surface }: Findings, { box, page }: PlanView, furniture: Furniture): Frame {
  return new Frame(new LocalPlane(surface.origin), box, layOut(page, furniture).map);
}

function withNote(furniture: Furniture, more: string): Furniture {
  return { ...furniture, note: [furniture.note, more].filter(Boolean).join(' ') };
}

function overview(site: Site, findings: Findings, ranking: Ranking, view: PlanView): Drawing {
  const { look } = view.furniture;
  const palette = PALETTES[look.theme];
  const legends = [dotLegend(view.measure, look)];
  const furniture = withNote(
    { ...view.furniture, legends },
    'At this scale each pit is a dot, and the ground, buildings and pipes are not drawn.',
  );
  const frame = frameFor(findings, view, furniture);
  const room = new LabelRoom(frame);
  const dots = pitDots(site, findings, frame, room);
  const marks = callouts(view.callouts.slice(0, 2), frame, room, palette);
  const layers = {
    backdrop: backdrop([], frame, palette),
    excavations: [
      plainShapes(site, frame, palette),
      dotShapes(dots, site, ranking, frame, view.measure, look),
    ],
    labels: [dotNames(dots, room, palette), marks],
  };
  return { furniture, frame, layers };
}

function detailed(site: Site, findings: Findings, ranking: Ranking, view: PlanView): Drawing | null {
  const { look } = view.furniture;
  const { summary, surface } = findings;
  const palette = PALETTES[look.theme];
  const ground = settlementScale(surface, look);
  const legends: Legend[] = [ground];
  if (summary.buildings.total > 0) legends.push(buildingScale(view.measure, look));
  if (summary.pipes.total > 0) legends.push(pipeScale(look));

  // What is drawn changes the note and the legends, which set the frame. So a first frame decides what is drawn.
  const first = frameFor(findings, view, { ...view.furniture, legends });
  if (first.unitsPerMetre < LEAST_DETAIL) return null;
  const contents = contentsOf(site, findings, ranking, first);
  if (contents.restraints.length > 0) legends.push(restraintLegend(palette));
  const furniture = withNote({ ...view.furniture, legends }, contents.omitted);
  const frame = frameFor(findings, view, furniture);

  const room = new LabelRoom(frame);
  const names = pitNames(site, findings, frame, room, look);
  const crowded = names.outside.length > MOST_PIT_CALLOUTS;
  const dots = crowded ? pitDots(site, findings, frame, room) : [];
  const marks = [
    callouts(
      [...view.callouts, ...(crowded ? [] : names.outside), ...plainCallouts(site)],
      frame,
      room,
      palette,
    ),
    dotNames(dots, room, palette),
  ];
  const contours = labelledContours(surface, frame, room, look);
  // A green park would read as heave.
  const park = ground.breaks[0] < 0 ? palette.block : palette.park;
  const layers = {
    backdrop: backdrop(contents.context, frame, { ...palette, park }),
    settlement: bands(surface, ground, frame),
    buildings: buildingShapes(contents.buildings, frame, view.measure, look),
    contours: contours.lines,
    excavations: [
      pitShapes(findings, frame, palette),
      restraintShapes(contents.restraints, frame, palette),
      plainShapes(site, frame, palette),
    ],
    pipes: pipeShapes(contents.pipes, frame, look),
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

function worstSpots(site: Site, findings: Findings): Callout[] {
  const spots: Callout[] = [];
  const { buildings, pipes } = findings.summary;
  const building = buildings.worst && buildingSpot(site, findings, buildings.worst.feature);
  if (buildings.worst && building && buildings.worst.damage_category > 0) {
    spots.push({ at: building, text: `Worst building: ${damageText(buildings.worst.damage_category)}` });
  }
  const pipe = pipes.worst && findings.pipes.get(pipes.worst.feature);
  if (pipe?.worst_point && pipeAtRisk(pipe)) {
    spots.push({ at: pipe.worst_point, text: `Worst pipe: ${shareOfLimit(pipe.utilisation ?? 0)}` });
  }
  return spots;
}

/** The whole site as a standalone vector plan, north up. */
export function planSvg(site: Site, findings: Findings, options: PlanOptions = {}): string {
  const { units = site.settlemap?.units ?? 'metric', theme = 'light', fontUrl } = options;
  const { summary, surface } = findings;
  const look = { units, theme };
  return drawPlan(site, findings, rankingOf(findings), {
    page: options.page ?? PAGES.slide,
    box: wholeSite(neighbourhoods(site, findings, new LocalPlane(surface.origin))),
    measure: options.measure ?? 'angular_distortion',
    callouts: worstSpots(site, findings),
    furniture: {
      title: options.title ?? siteTitle(summary),
      subtitle: [movementSentence(summary, units), stageNote(findings, units)].filter(Boolean).join(' '),
      note: methodNote(summary),
      credit: dataCredit(site),
      look,
      fontUrl,
    },
  });
}
