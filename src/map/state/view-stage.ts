import * as v from 'valibot';
import { kindOf } from '../../site/features.js';
import type { Site, View } from '../../site/types.js';
import { stagesOf } from '../../sources/excavation/inputs.js';
import { orElse } from '../../sources/excavation/or-else.js';
import type { Findings } from '../../study/types.js';

// A stage's number shifts when another is added before it, so a saved view also says what its stage is.

const markSchema = v.object({
  cause: v.string(),
  /** Absent for a stage of digging that the user has not named. */
  name: v.optional(v.string()),
  depth_m: v.optional(v.number()),
  /** Its place among the stages of its cause, with -1 for the last. */
  place: v.number(),
});
type StageMark = v.InferOutput<typeof markSchema>;

interface Studied {
  site: Site;
  findings: Pick<Findings, 'summary' | 'stage_causes'>;
}

function marksOf({ site, findings: { summary, stage_causes: causes = [] } }: Studied): StageMark[] {
  // The pit with the most stages names them.
  const [digs = []] = site.features
    .filter((feature) => kindOf(feature) === 'excavation')
    .map(({ properties }) => orElse(() => stagesOf(properties), []))
    .sort((a, b) => b.length - a.length);
  return causes.map((cause, at) => {
    const place = at - causes.indexOf(cause);
    const mark = { cause, place: at === causes.lastIndexOf(cause) ? -1 : place };
    if (cause !== 'excavation') return { ...mark, name: summary.stages[at] };
    const { name, depth_m } = digs.at(place) ?? {};
    // The full depth stays the full depth when the pit is deepened.
    return { ...mark, ...(name && { name }), ...(mark.place >= 0 && { depth_m }) };
  });
}

/** The view with its stage on record. One of the finished works needs none. */
export function withStageMarked<Saved extends View>(view: Saved, studied: Studied): Saved {
  const stage = view.display?.stage;
  const stage_mark = typeof stage === 'number' ? marksOf(studied)[stage] : undefined;
  return stage_mark ? { ...view, display: { ...view.display, stage_mark } } : view;
}

/** The view with the number that its stage now has. If that stage is gone, it shows the finished works. */
export function withStageFound<Saved extends View>(view: Saved, studied: Studied): Saved {
  const { success, output: mark } = v.safeParse(markSchema, view.display?.stage_mark);
  if (!success) return view;
  const marks = marksOf(studied);
  const found = (['name', 'depth_m', 'place'] as const)
    .filter((key) => mark[key] !== undefined)
    .map((key) => marks.findIndex((each) => each.cause === mark.cause && each[key] === mark[key]))
    .find((at) => at >= 0);
  const stage = found === undefined || found === marks.length - 1 ? null : found;
  return { ...view, display: { ...view.display, stage } };
}
