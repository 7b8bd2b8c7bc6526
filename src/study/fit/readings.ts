import { startOf } from '../../field/ground.js';
import { positionsOf, type Point } from '../../geo/shapes.js';
import { inputError, InputError, within } from '../../site/errors.js';
import { indicesOf, nameOf } from '../../site/features.js';
import { Inputs, isBlank, quote, type SwitchInput } from '../../site/inputs.js';
import { ascending } from '../../site/lists.js';
import type { Warning } from '../../site/notes.js';
import type { LonLat, Properties, Site } from '../../site/types.js';
import type { WalledGround } from '../../sources/excavation/walled-ground.js';
import { MEASURED } from '../monitoring/series.js';
import { Calendar, DAY_MS, dayOf, stageNamed } from '../monitoring/stages.js';
import { LEVEL_INPUTS } from '../monitoring/triggers.js';
import type { WatchedPoint } from '../monitoring/types.js';
import type { Watch } from '../monitoring/watch.js';
import { QUANTITIES, type Quantity, type TriggerLevel } from './types.js';

const MAX_READINGS = 100_000;
const STALE_DAYS = 30;

const EXCLUDED: SwitchInput = { type: 'switch', key: 'excluded', label: 'Leave out of the fit' };

export const READING_INPUTS = [MEASURED.settlement, MEASURED.horizontal, EXCLUDED];

export interface FitContext {
  site: Site;
  ground: WalledGround;
  /** @internal */
  watch: () => Watch;
}

export interface Reading {
  feature: number;
  name: string;
  at: LonLat;
  point: Point;
  stage: number;
  date: string | null;
  /** Milliseconds; -Infinity with no date. */
  time: number;
  measured: Record<Quantity, number | null>;
  excluded: boolean;
  /** False where a later reading of the same point and stage has that quantity. */
  latest: Record<Quantity, boolean>;
}

export interface Survey {
  readings: Reading[];
  invalid: { feature: number; name: string; problem: string }[];
  warnings: Warning[];
}

function timeOf(value: unknown): number {
  if (isBlank(value)) return -Infinity;
  const time =
    typeof value === 'string' && /^\d{4}[-/]\d\d[-/]\d\d/.test(value.trim())
      ? Date.parse(value.trim().replaceAll('/', '-'))
      : NaN;
  if (Number.isNaN(time))
    throw inputError(
      'reading-date',
      `Its date is ${quote(value)}. Write it as year-month-day, such as 2026-03-31.`,
    );
  return time;
}

/** The stage that a reading's date gives it, if it names none. */
function stageByDate({ stage, date }: Properties, calendar: Calendar): number | undefined {
  const day = dayOf(date);
  return isBlank(stage) && day ? calendar.stageOn(day) : undefined;
}

function readReading(site: Site, feature: number, ground: WalledGround, usualStage: number): Reading {
  const { geometry, properties } = site.features[feature];
  const positions = positionsOf(geometry);
  if (positions.length !== 1) throw inputError('reading-not-a-point', 'A reading must be a single point.');
  const inputs = new Inputs(properties);
  const [settlement, horizontal] = QUANTITIES.map((quantity) =>
    inputs.has(MEASURED[quantity]) ? inputs.number(MEASURED[quantity]) : null,
  );
  if (settlement === null && horizontal === null)
    throw inputError('reading-empty', 'It has no settlement_mm and no horizontal_mm.');
  const time = timeOf(properties.date);
  return {
    feature,
    name: nameOf(site.features[feature], feature),
    at: [positions[0][0], positions[0][1]],
    point: ground.plane.project(positions[0]),
    stage: isBlank(properties.stage) ? Math.max(0, usualStage) : stageNamed(properties.stage, ground),
    date: Number.isFinite(time) ? (properties.date as string).trim() : null,
    time,
    measured: { settlement, horizontal },
    // Before the first stage was reached there is no depth to fit it at.
    excluded: inputs.switch(EXCLUDED) || usualStage < 0,
    latest: { settlement: true, horizontal: true },
  };
}

/** Readings within about a tenth of a metre of each other are of one point. */
function placeOf({ point }: Reading): string {
  return `${Math.round(point[0] * 10)} ${Math.round(point[1] * 10)}`;
}

/** Movement builds up through a stage, so of each point only the last date counts. */
function markLatest(readings: Reading[], warnings: Warning[]): void {
  const [stale, repeated] = [new Set<Reading>(), new Set<Reading>()];
  for (const quantity of QUANTITIES) {
    const measured = readings.filter((reading) => !reading.excluded && reading.measured[quantity] !== null);
    const newest = new Map<string, Reading>();
    const stageEnds: number[] = [];
    for (const reading of measured) {
      const key = `${reading.stage} ${placeOf(reading)}`;
      if (reading.time >= (newest.get(key)?.time ?? -Infinity)) newest.set(key, reading);
      stageEnds[reading.stage] = Math.max(stageEnds[reading.stage] ?? -Infinity, reading.time);
    }
    for (const reading of measured) {
      const last = newest.get(`${reading.stage} ${placeOf(reading)}`);
      reading.latest[quantity] = reading === last;
      if (reading !== last && reading.time === last?.time) repeated.add(reading);
      if (reading === last && reading.date && stageEnds[reading.stage] - reading.time > STALE_DAYS * DAY_MS)
        stale.add(reading);
    }
  }
  if (repeated.size > 0) {
    const message = `Some points were read more than once with no date or stage to tell the readings apart. The last in the file is used, and ${repeated.size} set aside.`;
    warnings.push({ code: 'repeated-readings', level: 'caution', message });
  }
  if (stale.size > 0) {
    const message = `At ${stale.size} of the points the last reading is over ${STALE_DAYS} days older than the newest of its stage. If the ground has moved since, leave them out or give them an earlier stage.`;
    warnings.push({ code: 'stale-readings', level: 'caution', message });
  }
}

/** Each point's last reading at each stage, which is all that a fit uses of a long series. */
function latestOf({ features }: Site, points: readonly WatchedPoint[]): number[] {
  const latest = points.flatMap(({ series }) =>
    QUANTITIES.flatMap((quantity) => {
      const byStage = new Map<number, number>();
      for (const { stage, feature } of series[quantity])
        if (features[feature].properties.excluded !== true) byStage.set(stage, feature);
      return [...byStage.values()];
    }),
  );
  return ascending(latest);
}

/** The site's readings. One that cannot be read is reported, and does not stop the rest. */
export function surveyOf(study: FitContext, stage?: number): Survey {
  const { site, ground } = study;
  const last = ground.stages.length - 1;
  if (stage !== undefined && !ground.stages[stage]) {
    throw inputError('no-such-stage', `There is no stage ${stage + 1}: the site has ${last + 1}.`, {
      field: 'stage',
    });
  }
  const [all, calendar] = [indicesOf(site, 'reading'), new Calendar(site, ground)];
  const features = all.length > MAX_READINGS ? latestOf(site, study.watch().monitoring!.points) : all;
  if (features.length > MAX_READINGS) {
    throw inputError(
      'too-many-readings',
      `The fit would use ${features.length} readings. Keep the points nearest the works, with ${MAX_READINGS} readings or fewer.`,
    );
  }
  const survey: Survey = { readings: [], invalid: [], warnings: [] };
  if (features !== all) {
    const message = `Of ${all.length} readings, the fit lists only each point's latest at each stage.`;
    survey.warnings.push({ code: 'latest-readings-only', level: 'note', message });
  }
  const dated = (feature: number): number | undefined =>
    stageByDate(site.features[feature].properties, calendar);
  for (const feature of features) {
    try {
      survey.readings.push(readReading(site, feature, ground, dated(feature) ?? stage ?? last));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      survey.invalid.push({ feature, name: nameOf(site.features[feature], feature), problem: error.problem });
    }
  }
  const [first] = survey.invalid;
  if (first) {
    const message = `${survey.invalid.length} of ${features.length} readings could not be read. The first is "${first.name}". ${first.problem}`;
    survey.warnings.push({ code: 'invalid-readings', level: 'caution', message });
  }
  if (
    stage === undefined &&
    last > 0 &&
    survey.readings.some(
      ({ feature }) => isBlank(site.features[feature].properties.stage) && dated(feature) === undefined,
    )
  ) {
    const message =
      ground.stages[last].walls.length === 0
        ? 'Readings with no stage are taken to be from after all tunnelling. If it has not finished, give their stage, or say where the face stands, or the volume loss will be too low.'
        : `Readings with no stage are taken to be at full depth${ground.stages[last].cause === 'excavation' ? '' : ', with all the other works finished'}. If digging has not finished, give their stage, or the final movement will be too low.`;
    survey.warnings.push({ code: 'stage-assumed', level: 'caution', message });
  }
  const start = startOf(ground.timeline, 'excavation');
  const early = survey.readings.filter(
    ({ stage: own, feature }) => own < start && dated(feature) === undefined,
  ).length;
  if (early > 0) {
    const message = `${early} of the readings are at a stage before any digging, so no wall is fitted to them. Stages are numbered through all the works, and digging starts at stage ${start + 1}.`;
    survey.warnings.push({ code: 'readings-before-digging', level: 'caution', message });
  }
  markLatest(survey.readings, survey.warnings);
  return survey;
}

/** Grades a movement against the site's trigger levels. */
export function triggerOf(site: Site): (...movements_mm: (number | null)[]) => TriggerLevel | null {
  const inputs = new Inputs({ ...site.settlemap?.triggers });
  const [amber, red] = within({ label: 'settlemap.triggers' }, () =>
    LEVEL_INPUTS.settlement.slice(1).map((input) => (inputs.has(input) ? inputs.number(input) : Infinity)),
  );
  return (...movements_mm) => {
    if (amber === Infinity && red === Infinity) return null;
    const size = Math.max(...movements_mm.map((value) => Math.abs(value ?? 0)));
    return size >= red ? 'red' : size >= amber ? 'amber' : 'green';
  };
}
