import { boxOf, grown, overlaps, type Box, type Point } from '../../geo/shapes.js';
import type { SceneMark } from '../../presentation/drawing/scene.js';
import { el, Markup, type Content } from '../../presentation/markup.js';
import { MARKED_ACTIONS } from '../../presentation/scales/actions.js';
import type { BuildingMeasure } from '../../presentation/scales/buildings.js';
import { ISOLINE_KINDS } from '../../presentation/scales/underground.js';
import { dataCredit, methodNote, stageNote } from '../../presentation/words.js';
import { counted } from '../../site/units.js';
import { sceneOf } from '../plan/contents.js';
import { neighbourhoods } from '../plan/frame.js';
import { plainPlaces } from '../plan/overview.js';
import { drawPlan, siteBox } from '../plan/plan.js';
import { PRINTED, type PlanLayers } from '../plan/styling.js';
import { aside, figure, someOf, type Chapter, type ReportFacts } from './parts.js';

const PAGE = { width: 720, scale: 1, margin: 1 };
const FRONT_HEIGHT = 540;
const MOST_DETAILS = 3;
const MOST_LENGTHS = 6;
const LENGTH_M = 450;
/** A site longer than this is too small on one page to read, and gets closer plans as well. */
const WIDEST_M = 700;
/** The water and the rock, in place of the settlement. */
const UNDERGROUND: PlanLayers = {
  ...PRINTED,
  hidden: ['surface', 'contours', 'zone'],
  drawdown: true,
  bedrock: true,
};

/** Monitoring points would hide under the marks, and have a plan of their own. */
const WITHOUT_POINTS: PlanLayers = { ...PRINTED, hidden: ['zone', 'boreholes', 'readings'] };

const UNDER_POINTS: PlanLayers = {
  ...PRINTED,
  hidden: ['surface', 'contours', 'zone', 'boreholes', 'rules'],
};

function draw(
  { site, findings, ranking, look }: ReportFacts,
  box: Box,
  height: number,
  measure: BuildingMeasure,
  note: string,
  layers?: PlanLayers,
): string {
  const furniture = { title: '', note, credit: dataCredit(site), look };
  return drawPlan(site, findings, ranking, { page: { ...PAGE, height }, box, measure, furniture, layers });
}

/** It gives way, down to a least size, where the words would push the first page on to a second. */
export function frontPlan(report: ReportFacts): Content {
  const box = siteBox(report.site, report.findings);
  return el(
    'figure',
    { class: 'front-plan', style: `aspect-ratio:${PAGE.width}/${FRONT_HEIGHT}` },
    new Markup(draw(report, box, FRONT_HEIGHT, 'action', '', WITHOUT_POINTS)),
  );
}

/** The monitoring points by their levels, close enough to tell them apart. */
export function pointsPlan(report: ReportFacts): Content {
  const { study, site, findings, ranking, look } = report;
  const { project } = study.ground.plane;
  const pits = findings.pits.coordinates.flatMap(([outline]) => outline);
  const around = boxOf([...(findings.monitoring?.points ?? []).map(({ at }) => at), ...pits].map(project));
  const box = grown(around, 5 + 0.06 * Math.max(around[2] - around[0], around[3] - around[1]));
  const furniture = { title: '', note: '', credit: dataCredit(site), look };
  const view = { page: { ...PAGE, height: FRONT_HEIGHT }, box, furniture, layers: UNDER_POINTS };
  return el(
    'figure',
    { class: 'front-plan', style: `aspect-ratio:${PAGE.width}/${FRONT_HEIGHT}` },
    new Markup(drawPlan(site, findings, ranking, { ...view, measure: 'action', isOfPoints: true })),
  );
}

function plan(report: ReportFacts, box: Box, caption: string, layers?: PlanLayers): Content {
  const shape = (box[3] - box[1]) / (box[2] - box[0]);
  const height = Math.round(Math.min(860, Math.max(600, PAGE.width * shape + 300)));
  return figure(
    draw(report, box, height, 'damage_category', methodNote(report.findings.summary), layers),
    caption,
  );
}

/** Closer plans along long works, such as a tunnel, around the marks: the gravest first, and each mark once. */
function lengthPlans(report: ReportFacts, spots: SceneMark[]): Content[] {
  const { project } = report.study.ground.plane;
  let left = spots.map(({ at, tag }) => ({ tag, point: project(at) }));
  const plans: Content[] = [];
  while (left.length > 0 && plans.length < MOST_LENGTHS) {
    const [x, y] = left[0].point;
    const near = left.filter(
      ({ point }) => Math.max(Math.abs(point[0] - x), Math.abs(point[1] - y)) < LENGTH_M / 2,
    );
    const box = grown(boxOf(near.map(({ point }) => point)), LENGTH_M / 8);
    plans.push(plan(report, box, `Around ${someOf(near.map(({ tag }) => tag))}.`));
    left = left.slice(1).filter((spot) => !near.includes(spot));
  }
  const rest = `${counted(left.length, 'more mark')} stand only on the plan of the whole site. The tables and the survey list name them.`;
  return [plans, left.length > 0 && aside(rest)];
}

export function planChapter(report: ReportFacts): Chapter {
  const { study, site, findings } = report;
  const { plane } = study.ground;
  const spotOf = (at: Point): Box => boxOf([plane.project(at)]);
  const groups = neighbourhoods(site, findings, plane);
  const whole = siteBox(site, findings);
  const gravity = ({ action }: SceneMark): number => MARKED_ACTIONS.indexOf(action);
  const marks = sceneOf(site, findings).marks.toSorted((a, b) => gravity(b) - gravity(a));
  const content = [plan(report, whole, stageNote(findings, report.units))];
  const isWide = ([west, south, east, north]: Box): boolean =>
    Math.max(east - west, north - south) > WIDEST_M;
  const isolines = ISOLINE_KINDS.filter((kind) => (findings[kind] ?? []).length > 0);
  if (isolines.length > 0 && groups.length === 1) {
    const rock = isolines.includes('bedrock') ? ', and the rock. Damage gathers where its depth changes' : '';
    content.push(plan(report, whole, `The fall of the groundwater${rock}.`, UNDERGROUND));
  }
  if (groups.some(isWide)) content.push(lengthPlans(report, marks));
  else if (isWide(whole)) {
    const worstFirst = marks.map(({ at }) => {
      const spot = spotOf(at);
      return groups.find((box) => overlaps(box, spot));
    });
    const closer = [...new Set([...worstFirst, ...groups])]
      .filter((box) => box !== undefined)
      .slice(0, MOST_DETAILS);
    for (const box of closer) {
      const names = new Set([
        ...findings.walls
          .filter(({ line }) => overlaps(box, spotOf(line[0])))
          .map(({ excavation }) => excavation),
        ...plainPlaces(site)
          .filter(({ at }) => overlaps(box, spotOf(at)))
          .map(({ text }) => text),
      ]);
      content.push(plan(report, box, `Around ${someOf([...names])}.`));
    }
    if (closer.length < groups.length) {
      content.push(
        aside(
          `The closer plans show the worst ${closer.length} of ${counted(groups.length, 'group')} of works.`,
        ),
      );
    }
  }
  return { id: 'plan', title: 'Plan of possible damage', content };
}
