import { InputError, messageOf, inputError } from '../../site/errors.js';
import { EMPTY_SITE } from '../../site/features.js';
import { checkSite } from '../../site/read.js';
import type { LonLat } from '../../site/types.js';
import { allowable } from '../../study/allowable/allowable.js';
import { compareScenario } from '../../study/compare.js';
import { fitReadings } from '../../study/fit/fit.js';
import type { FitOptions } from '../../study/fit/types.js';
import { Study, type FindingsOptions } from '../../study/study.js';
import type { Findings } from '../../study/types.js';
import { uncertainty } from '../../study/uncertainty/uncertainty.js';
import { packFindings, type FindingsPatch } from './findings-patch.js';
import { applyPatch, type SitePatch } from './site-patch.js';
import { attempt, faultOf, type Attempt, type Fault } from './faults.js';
import { isTrench } from '../../sources/excavation/trench/inputs.js';

const DISPLAY_CELLS = 1_000_000;
const REPORT_EVERY_MS = 40;

const questions = {
  sample: (study: Study, point: LonLat, stage?: number) => study.sample(point, stage),
  wall: (study: Study, id: string, stage?: number) => study.wall(id, stage),
  /** Of the finished works, so that a cause that has not begun still has its working. Walls have their own. */
  workings: (study: Study, feature: number) => {
    const walls = study.ground.stages.at(-1)?.walls.filter((wall) => wall.feature === feature) ?? [];
    // A pit's walls are asked for one by one. A trench's share their inputs, so the longest stands for all.
    const longestFirst = walls.toSorted((a, b) => b.length_m - a.length_m);
    const leftOut = longestFirst.slice(isTrench(study.site.features[feature].properties) ? 1 : 0);
    const ids = new Set(leftOut.map(({ id }) => id));
    return study.workings().filter((piece) => piece.feature === feature && !ids.has(piece.id));
  },
  methods: (study: Study, id: string, stage?: number) => study.methods(id, stage),
  building: (study: Study, index: number) => study.building(index),
  pipe: (study: Study, index: number) => study.pipe(index),
  section: (study: Study, line: LonLat[], stage?: number) => study.section(line, stage),
  propose: (study: Study) => study.proposePoints(),
  fit: (study: Study, options: FitOptions) => fitReadings(study, options),
  compare: (study: Study, name: string) => compareScenario(study, name, { max_cells: DISPLAY_CELLS }),
};
const longQuestions = { uncertainty, allowable };

export type Questions = typeof questions;
export type LongQuestions = typeof longQuestions;

/** The engine's side of the map: it holds the site, and answers about the last one that was good. */
export class Calculator {
  private site = EMPTY_SITE;
  private study?: Study;
  private sent?: Findings;

  update(patch: SitePatch, options: FindingsOptions): { findings: FindingsPatch } | { problem: Fault } {
    this.site = applyPatch(this.site, patch);
    try {
      if (!options.draft) this.site = checkSite(this.site);
      const study = new Study(this.site, this.study);
      // A display outlives its site, so it may name a cause that this one lacks.
      const { timeline } = study.ground;
      const cause = timeline.find((each) => timeline.length > 1 && each.cause === options.cause)?.cause;
      const findings = study.findings({ ...options, cause, max_cells: DISPLAY_CELLS, steady_scale: true });
      const packed = packFindings(findings, this.sent, options.draft);
      [this.study, this.sent] = [study, findings];
      return { findings: packed };
    } catch (error) {
      const unforeseen = `Settlemap could not work this site out (${messageOf(error)}). Undo the last change.`;
      return { problem: faultOf(error instanceof InputError ? error : unforeseen) };
    }
  }

  ask(name: keyof Questions, details: unknown[]): Promise<Attempt<unknown>> {
    const question = questions[name] as (study: Study, ...details: unknown[]) => unknown;
    return attempt(() => question(this.current(), ...details));
  }

  /** Waiting on `report` lets other messages in. When it answers false the work stops, with null. */
  askLong(
    name: keyof LongQuestions,
    report: (progress: number) => Promise<boolean> | boolean,
  ): Promise<Attempt<unknown>> {
    return attempt(async () => {
      const steps: Generator<number, unknown> = longQuestions[name](this.current());
      for (let reported = 0; ;) {
        const step = steps.next();
        if (step.done) return step.value;
        if (performance.now() - reported < REPORT_EVERY_MS) continue;
        if (!(await report(step.value))) return null;
        reported = performance.now();
      }
    });
  }

  private current(): Study {
    if (!this.study)
      throw inputError('no-results', 'There are no results yet. Draw an excavation or a tunnel first.');
    return this.study;
  }
}
