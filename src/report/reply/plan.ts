import { boxOf, boxOfBoxes, grown, positionsOf } from '../../geo/shapes.js';
import { rankingOf } from '../../presentation/ranking.js';
import { dataCredit, methodNote, SCREENING_NOTE } from '../../presentation/words.js';
import type { Study } from '../../study/study.js';
import { sceneOf } from '../plan/contents.js';
import { drawPlan } from '../plan/plan.js';

const PAGE = { width: 720, height: 430, scale: 1, margin: 1 };
/** Room round the dig for the scale bar and the tags, as a share of the plan's size. */
const ROOM = 0.12;

/** What a reply takes from a notice's study, as text. The study itself is too large to keep for a thousand. */
export interface ReplyPlan {
  svg: string;
  method: string;
}

/** The dig, the ground that it moves and every mark. */
export function replyPlan(study: Study): ReplyPlan {
  const { site, ground } = study;
  const findings = study.findings();
  const spots = [
    ...positionsOf(findings.zone),
    ...positionsOf(findings.pits),
    ...sceneOf(site, findings).marks.map(({ at }) => at),
  ];
  const held = boxOfBoxes([
    boxOf(spots.map(ground.plane.project)),
    grown(boxOf(positionsOf(site.features[0].geometry).map(ground.plane.project)), 8),
  ]);
  const box = grown(held, ROOM * Math.max(held[3] - held[1], (held[2] - held[0]) / 2));
  const look = { units: site.settlemap?.units ?? 'metric', theme: 'light' } as const;
  const furniture = { title: '', credit: dataCredit(site), look };
  return {
    svg: drawPlan(site, findings, rankingOf(findings), { page: PAGE, box, measure: 'action', furniture }),
    method: methodNote(findings.summary).replace(SCREENING_NOTE, '').trim(),
  };
}
