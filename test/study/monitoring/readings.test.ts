import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pointDots } from '../../../src/presentation/drawing/points.js';
import { ACTIONS } from '../../../src/risk/actions.js';
import { writeSite } from '../../../src/site/read.js';
import { applyFit } from '../../../src/study/fit/apply.js';
import { fitReadings } from '../../../src/study/fit/fit.js';
import { addReadings } from '../../../src/study/monitoring/add-readings.js';
import { changesInWeek } from '../../../src/study/monitoring/changes.js';
import { addPoints, fixLevels } from '../../../src/study/monitoring/edits.js';
import { Study } from '../../../src/study/study.js';
import { dig, house, mark, reading, site, siteOf, studyOf, week, weekly } from './works.js';

const LEVELS = { triggers: { amber_mm: 18, red_mm: 25 } };
const [ON_HOUSE, ON_SHED, OPEN] = [
  [44, 3],
  [44, 200],
  [20, 10],
] as [number, number][];
const summaryOf = (...more) => studyOf(LEVELS, ...more).findings({ cell_m: 8 }).summary;
const statusOf = (values) => {
  const { red, amber, alert, speeding_up } = summaryOf(...weekly('A', OPEN, values)).monitoring!;
  return { ...[...red, ...amber, ...alert, ...speeding_up][0], named: speeding_up.length > 0 };
};

describe('an alarm', () => {
  it('leads the headline by name, though the fit leaves its reading out', () => {
    const readings = weekly('SP7', ON_SHED, [0, 20, 41]);
    Object.assign(readings[2].properties, { excluded: true, stage: 'no such stage' });
    const study = studyOf(LEVELS, ...readings, ...weekly('SP8', OPEN, [0, 10, 19]));
    const { summary, buildings } = study.findings({ cell_m: 8 });
    expect(summary.verdict.lead).toBe(
      'SP7 (Shed) is at red: it has settled 41 mm, against a level of 25 mm.',
    );
    expect(summary.verdict.headline).toContain('SP8 is at amber');
    expect(summary.monitoring?.red).toMatchObject([{ id: 'SP7', value_mm: 41, rate_mm_week: 21 }]);
    // The shed is far beyond the ground that was expected to move.
    expect(buildings.get(2)).toMatchObject({
      action: 'engineer',
      tag: 'B1',
      reason: 'Monitoring point SP7 is at red',
    });
    expect(study.building(2).verdict.next).not.toContain('no further study');
  });

  it('counts heave, horizontal movement, and the larger of two readings on a day', () => {
    const twice = [30, 2].map((settlement_mm) =>
      reading([30, 10], { name: 'C', date: week(1), settlement_mm }),
    );
    const { monitoring } = summaryOf(
      ...weekly('A', OPEN, [0, -26]),
      ...weekly('B', ON_HOUSE, [0, 27], 'horizontal_mm'),
      ...twice,
    );
    expect(monitoring?.red.map(({ id, movement }) => `${id} ${movement}`)).toEqual([
      'C settlement',
      'B horizontal',
      'A settlement',
    ]);
  });

  it('stays on a point that was then missed, and says what was not read', () => {
    const { monitoring, verdict } = summaryOf(
      mark([70, 8], { name: 'C' }),
      ...weekly('A', OPEN, [0, 30, null]),
      ...weekly('B', ON_HOUSE, [0, 1, 2]),
    );
    expect([monitoring?.red[0].id, monitoring?.not_read]).toEqual(['A', ['C', 'A']]);
    expect(verdict.headline).toContain('2 points were not read in the latest week.');
  });

  it('allows no all-clear, and nor does a reading that cannot be read', () => {
    for (const settlement_mm of [30, 'knocked']) {
      const far = new Study(
        site(
          dig(),
          { ...house, geometry: siteOf({}).features[2].geometry },
          reading([20, 100], { settlement_mm }),
        ),
      );
      expect(far.findings({ cell_m: 8 }).summary.verdict.headline).toMatch(/No all-clear can be given/);
    }
  });

  it.each([
    [[0, 90, 1], 'red'],
    [[0, 20, 1], 'amber'],
    [[0, -20, -1], 'amber'],
  ])('is not cancelled by a later, smaller reading, as in %j', (values, level) => {
    const study = studyOf(LEVELS, ...weekly('A', ON_SHED, values));
    const { summary, buildings } = study.findings({ cell_m: 8 });
    const sentence = `A was at ${level} on an earlier date`;
    expect(summary.verdict.headline).toContain(sentence);
    expect(buildings.get(2)).toMatchObject({
      action: 'monitor',
      reason: `Monitoring point A has been at ${level}`,
    });
    expect(study.building(2).verdict.expect).toContain(sentence);
    const { labels } = pointDots(study.watch().monitoring!, { theme: 'light', units: 'metric' });
    expect(labels).toMatchObject([{ text: 'A', isUrgent: true }]);
    expect(study.building(2).verdict.next).toMatch(/^Find out why the readings fell/);
  });

  it('names a red that fell to amber, and not a point that hovers about a level', () => {
    expect(summaryOf(...weekly('A', OPEN, [0, 90, 19])).verdict.headline).toMatch(
      /A is at amber.*A was at red/,
    );
    expect(summaryOf(...weekly('A', OPEN, [0, 18.4, 17.6])).monitoring!.fallen_back).toEqual([]);
    expect(summaryOf(...weekly('A', OPEN, [0, 17, 1])).monitoring!.fallen_back).toEqual([]);
  });

  it('leaves no all-clear after a reading well past amber, in whatever order the dates put it', () => {
    const quiet = [dig(), siteOf({}).features[2]];
    const small = fc.array(fc.integer({ min: -3, max: 3 }), { maxLength: 3 });
    fc.assert(
      fc.property(
        small,
        fc.integer({ min: 20, max: 90 }),
        small,
        fc.constantFrom(ON_SHED, OPEN),
        (before, large, after, place) => {
          const features = [...quiet, ...weekly('A', place, [...before, large, ...after])];
          const study = new Study({ ...siteOf(LEVELS), features });
          const { headline } = study.findings({ cell_m: 8 }).summary.verdict;
          expect(headline).not.toContain('No building needs action');
          expect(headline).toMatch(/A( \(Shed\))? (is|was) at (red|amber)/);
        },
      ),
      { seed: 3, numRuns: 30 },
    );
  });

  it('never lowers an action, and leaves the tags in order', () => {
    const designed = studyOf(LEVELS).assetResults().buildings;
    const sizes = fc.tuple(fc.integer({ min: -40, max: 40 }), fc.integer({ min: -40, max: 40 }));
    fc.assert(
      fc.property(sizes, (values) => {
        const readings = [ON_HOUSE, ON_SHED].map((place, i) => reading(place, { settlement_mm: values[i] }));
        const { buildings } = studyOf(LEVELS, ...readings).assetResults();
        const rank = (result) => ACTIONS.indexOf(result?.action ?? 'none');
        values.forEach((value, i) => {
          const least = Math.abs(value) >= 25 ? 3 : Math.abs(value) >= 18 ? 2 : 0;
          expect(rank(buildings.get(i + 1))).toBe(Math.max(least, rank(designed.get(i + 1))));
        });
        const ranked = [...buildings.values()].sort((a, b) => a.priority! - b.priority!);
        expect(ranked.map(({ tag }) => tag)).toEqual(ranked.map((_, i) => `B${i + 1}`));
        expect(rank(ranked[0])).toBeGreaterThanOrEqual(rank(ranked[1]));
      }),
      { seed: 2, numRuns: 20 },
    );
  });
});

describe('a series', () => {
  it('is named when it speeds up, well before red, and not for a steady rate or survey noise', () => {
    expect(statusOf([0, 1, 2, 3, 4, 8])).toMatchObject({
      named: true,
      level: 'green',
      rate_mm_week: 4,
      weeks_to_red: 17 / 4,
    });
    expect(statusOf([0, -1, -2, -3, -7]).named).toBe(true);
    expect(statusOf([0, 3, 6, 9, 12, 15]).named).toBe(false);
    expect(statusOf([0, 0.4, -0.3, 0.2, -0.4, 0.6]).named).toBe(false);
    expect(statusOf([0, 8, 13, 15, 16]).named).toBe(false);
  });

  it('gives its rate by the week, whatever the gap between readings', () => {
    expect(statusOf([0, 4, null, null, 19]).rate_mm_week).toBe(5);
  });

  it('lists a change of level before a larger move', () => {
    const { monitoring } = studyOf(
      LEVELS,
      ...weekly('A', OPEN, [0, 10]),
      ...weekly('B', ON_HOUSE, [24, 25]),
    ).findings({ cell_m: 8 });
    expect(changesInWeek(monitoring!).map(({ now, before }) => [now.id, before.level, now.level])).toEqual([
      ['B', 'amber', 'red'],
      ['A', 'green', 'green'],
    ]);
  });

  it('is compared with, and fitted at, the stage that had been reached', () => {
    const stages = [
      { depth_m: 4, date: week(1) },
      { depth_m: 8, date: week(3) },
    ];
    const study = new Study(site(dig({ stages }), ...weekly('A', OPEN, [0, 5, 6, 20, 21])));
    const [point] = study.findings({ cell_m: 8 }).monitoring!.points;
    expect(point.series.settlement.map(({ stage }) => stage)).toEqual([-1, 0, 0, 1, 1]);
    expect(point.settlement.by_stage_mm[1]).toBeCloseTo(study.sample(point.at, 1)!.settlement_mm, 6);
    const fit = fitReadings(study);
    expect(fit.readings.map(({ stage }) => stage)).toEqual([0, 0, 0, 1, 1]);
    expect(fit.readings[0].status).toBe('excluded');
    expect(fit.warnings.map(({ code }) => code)).not.toContain('stage-assumed');
    expect(writeSite(study.site)).toContain('"version":2');
  });

  it('keeps its fixed levels when a fit doubles the estimate', () => {
    const design = studyOf({});
    const plan = design.proposePoints();
    const readings = [10, 25, 40, 50, 60, 75, 90].map((x) => {
      const feature = reading([x, 6], { name: `G${x}` });
      const settlement_mm = 2 * design.sample(feature.geometry.coordinates)!.settlement_mm;
      return { ...feature, properties: { ...feature.properties, settlement_mm } };
    });
    const study = new Study(addReadings(addPoints(design.site, plan), readings).site);
    const before = study.findings({ cell_m: 8 });
    const fitted = fixLevels(applyFit(study.site, fitReadings(study)), before.monitoring!.points);
    const after = new Study(fitted).findings({ cell_m: 8 }).summary.monitoring!;
    expect(after.red.map(({ id }) => id).sort()).toEqual(readings.map(({ properties }) => properties.name));
  });
});

describe('adding readings', () => {
  const valuesIn = ({ features }) =>
    features
      .filter(({ properties }) => properties.kind === 'reading')
      .map(({ properties }) => properties.settlement_mm);

  it('gives the same series however the weeks are split, repeated or ordered', () => {
    const all = [...weekly('A', OPEN, [0, 3, 7, 12]), ...weekly('B', ON_HOUSE, [0, 0, 2, 2])];
    fc.assert(
      fc.property(fc.array(fc.shuffledSubarray(all), { maxLength: 4 }), (files) => {
        const whole = [...files, all].reduce((now, file) => addReadings(now, file).site, siteOf({}));
        expect(valuesIn(whole).sort((a, b) => a - b)).toEqual([0, 0, 0, 2, 2, 3, 7, 12]);
        expect(addReadings(whole, all)).toMatchObject({ site: whole, added: 0, repeated: 8 });
      }),
      { seed: 3, numRuns: 40 },
    );
  });

  it('takes a corrected value, says so, and knows a point whose name or place is written a little differently', () => {
    const again = weekly('bm-07', [20.4, 10], [0, 4, 9]);
    const result = addReadings(siteOf({}, ...weekly('BM7', OPEN, [0, 40])), again);
    expect(result).toMatchObject({
      added: 1,
      repeated: 1,
      corrected: 1,
      warnings: [{ code: 'corrected-readings' }],
    });
    expect(new Study(result.site).findings({ cell_m: 8 }).monitoring!.points).toMatchObject([
      { id: 'BM7', series: { settlement: [0, 4, 9].map((value_mm) => ({ value_mm })) } },
    ]);
  });

  it('sets this week’s level against the first survey’s, and places a reading by its name', () => {
    const [first, second] = weekly('A', OPEN, [12.345, 12.315], 'surveyed_level_m');
    const started = addReadings(siteOf({}), [first]).site;
    expect(valuesIn(addReadings(started, [{ ...second, geometry: null }]).site)).toEqual([0, 30]);
    expect(() => addReadings(siteOf({}), [{ ...second, geometry: null }])).toThrow(
      /no monitoring point called "A"/,
    );
    expect(() => addReadings(siteOf({}, ...weekly('A', OPEN, [8])), [second])).toThrow(/had moved before/);
  });
});
