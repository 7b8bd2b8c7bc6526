import type { Box } from '../../geo/shapes.js';
import { counted } from '../../site/units.js';
import type { Content } from '../../presentation/markup.js';
import { buildingSpot, type Callout, plainCallouts } from '../plan/callouts.js';
import { neighbourhoods, wholeSite } from '../plan/frame.js';
import { drawPlan } from '../plan/plan.js';
import { buildingAtRisk, pipeAtRisk } from '../../presentation/ranking.js';
import { dataCredit, methodNote, stageNote } from '../../presentation/words.js';
import { aside, figure, someOf, type Chapter, type ReportFacts } from './parts.js';

const PAGE = { width: 720, scale: 1, margin: 1 };
const MOST_TAGS = { buildings: 12, pipes: 6 };
const MOST_DETAILS = 3;
/** A site longer than this is too small on one page to read, and gets closer plans as well. */
const WIDEST_M = 700;

function tagged({ site, findings, ranking }: ReportFacts): Callout[][] {
  const buildings = ranking.buildings.filter(({ result }) => buildingAtRisk(result));
  const pipes = ranking.pipes.filter(({ result }) => pipeAtRisk(result));
  const spots = [
    buildings.map(({ feature, tag }) => ({ text: tag, at: buildingSpot(site, findings, feature) })),
    pipes.map(({ result, tag }) => ({ text: tag, at: result.worst_point })),
  ];
  return spots.map((each) => each.filter((spot): spot is Callout => spot.at !== null));
}

function plan(
  { site, findings, ranking, look }: ReportFacts,
  box: Box,
  callouts: Callout[],
  caption: string,
): Content {
  const shape = (box[3] - box[1]) / (box[2] - box[0]);
  const height = Math.round(Math.min(800, Math.max(520, PAGE.width * shape + 260)));
  const furniture = { title: '', note: methodNote(findings.summary), credit: dataCredit(site), look };
  const view = { page: { ...PAGE, height }, box, measure: 'damage_category', callouts, furniture } as const;
  return figure(drawPlan(site, findings, ranking, view), caption);
}

export function planChapter(report: ReportFacts): Chapter {
  const { study, site, findings } = report;
  const { project } = study.ground.plane;
  const [buildings, pipes] = tagged(report).map((spots) =>
    spots.map((spot) => ({ ...spot, point: project(spot.at) })),
  );
  const inside =
    ([west, south, east, north]: Box) =>
    ({ point: [x, y] }: { point: number[] }): boolean =>
      x >= west && x <= east && y >= south && y <= north;
  const calloutsIn = (box: Box): Callout[] => [
    ...buildings.filter(inside(box)).slice(0, MOST_TAGS.buildings),
    ...pipes.filter(inside(box)).slice(0, MOST_TAGS.pipes),
  ];

  const groups = neighbourhoods(site, findings, study.ground.plane);
  const whole = wholeSite(groups);
  const tags =
    buildings.length + pipes.length > 0 &&
    'Tags mark the worst buildings (B) and the worst spots on pipes (P), as ranked in the tables.';
  const content = [
    plan(
      report,
      whole,
      calloutsIn(whole),
      [tags, stageNote(findings, report.units)].filter(Boolean).join(' '),
    ),
  ];
  if (groups.length > 1 && Math.max(whole[2] - whole[0], whole[3] - whole[1]) > WIDEST_M) {
    const worstFirst = [...buildings, ...pipes].map((spot) => groups.find((box) => inside(box)(spot)));
    const closer = [...new Set([...worstFirst, ...groups])]
      .filter((box) => box !== undefined)
      .slice(0, MOST_DETAILS);
    for (const box of closer) {
      const walls = findings.walls.filter(({ line }) => inside(box)({ point: project(line[0]) }));
      const names = someOf([
        ...new Set(walls.map(({ excavation }) => excavation)),
        ...plainCallouts(site)
          .filter(({ at }) => inside(box)({ point: project(at) }))
          .map(({ text }) => text),
      ]);
      content.push(plan(report, box, calloutsIn(box), `Around ${names}.`));
    }
    if (closer.length < groups.length) {
      content.push(
        aside(
          `The closer plans show the worst ${closer.length} of ${counted(groups.length, 'group')} of pits.`,
        ),
      );
    }
  }
  return { id: 'plan', title: 'Plan', content };
}
