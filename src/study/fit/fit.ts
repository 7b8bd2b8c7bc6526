import { startOf } from '../../field/ground.js';
import { lengthOf } from '../../geo/shapes.js';
import { phrase, worded, wordingOf, type Wording } from '../../site/wording.js';
import type { Wall } from '../../sources/excavation/types.js';
import { nameOf } from '../../site/features.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Site } from '../../site/types.js';
import type { WalledGround } from '../../sources/excavation/walled-ground.js';
import { changesFor, forecastPeak } from './forecast.js';
import { surveyOf } from './readings.js';
import { readingResults } from './reading-results.js';
import { fitOf, fitStage, type Outcome, type StageFit } from './stage-fit.js';
import {
  QUANTITIES,
  type Fit,
  type FitOptions,
  type Quantity,
  type StageForecast,
  type WallFit,
} from './types.js';

interface FitContext {
  site: Site;
  ground: WalledGround;
}

const refusalOf = (outcome?: Outcome): Wording | null =>
  outcome && 'refusal' in outcome.result ? outcome.result.refusal : null;

function forecastOf(
  ground: WalledGround,
  stages: Wall[],
  outcomes: (Outcome | undefined)[],
  last: number,
): StageForecast[] {
  return stages.flatMap((wall, stage): StageForecast[] => {
    const from = Math.min(stage, last);
    const fit = fitOf(outcomes[from]);
    // Once the digging is over, the wall has nothing more to forecast.
    if (!fit || (stage > last && ground.stages[stage].cause !== 'excavation')) return [];
    const { peak_mm, interval_mm } = forecastPeak(fit, stages[from], wall);
    return [
      {
        stage,
        ...worded({ name: wordingOf(ground.stages[stage], 'name') }),
        depth_m: wall.setting.depth_m,
        design_mm: wall.estimate.settlement_mm,
        basis: stage > last ? 'forecast' : 'fitted',
        max_settlement_mm: peak_mm,
        interval_mm,
      },
    ];
  });
}

/** One wall's fits across the stages, or nothing when it has no readings. */
function wallFitOf({ site, ground }: FitContext, position: number, fits: (StageFit | null)[]): WallFit[] {
  const stages = ground.stages.map(({ walls }) => walls[position]);
  const outcomesOf = (quantity: Quantity): (Outcome | undefined)[] =>
    fits.map((fit) => fit?.outcomes[quantity].get(stages[0].id));
  const [settled, shifted] = QUANTITIES.map(outcomesOf);
  const lastRead = Math.max(settled.findLastIndex(Boolean), shifted.findLastIndex(Boolean));
  if (lastRead < 0) return [];
  const stage =
    [settled, shifted].map((outcomes) => outcomes.findLastIndex(fitOf)).find((at) => at >= 0) ?? lastRead;
  const wall = stages[stage];
  const [settlement, horizontal] = [fitOf(settled[stage]), fitOf(shifted[stage])];

  const warnings: Warning[] = [...(settlement?.warnings ?? []), ...(horizontal?.warnings ?? [])];
  if (lastRead > stage) {
    const message = phrase`The later readings, at "${wordingOf(ground.stages[lastRead], 'name')}", are not in this fit. ${refusalOf(settled[lastRead]) ?? 'They have no settlements.'}`;
    warnings.push(warning('caution', 'later-readings-unused', message));
  }
  if (settlement && wall.setting.depth_m < wall.setting.final_depth_m) {
    const message =
      'The forecast assumes that movement goes on growing as the design does. Digging into softer ground can make it grow faster.';
    warnings.push({ code: 'forecast', level: 'note', message });
  }
  if (settlement && ground.stages[stage].field.hasHeave) {
    const message =
      'The fitted peak is before heave: the calculated heave is added back to the readings. If the ground rose less than that, the peak errs high.';
    warnings.push({ code: 'fit-with-heave', level: 'note', message });
  }
  if (settlement && ground.stages.slice(0, stage + 1).some(({ cause }) => cause !== 'excavation')) {
    const message =
      "The fitted peak is the digging's alone: the movement estimated for the site's other causes is taken off the readings first. Any error in those estimates goes into this peak.";
    warnings.push({ code: 'fit-with-other-causes', level: 'caution', message });
  }

  const { id, feature, name, facing_deg, override } = wall;
  return [
    {
      id,
      name,
      excavation: nameOf(site.features[feature], feature),
      stage,
      ...worded({
        stage_name: wordingOf(ground.stages[stage], 'name'),
        message: settled[stage]
          ? refusalOf(settled[stage])
          : 'The wall has no settlement readings at this stage.',
        horizontal_message: refusalOf(shifted[stage]),
      }),
      readings: settled[stage]?.readings.length ?? 0,
      max_settlement_mm: settlement?.peak_mm ?? null,
      inflection_m: settlement?.inflection_m ?? null,
      sd_mm: settlement?.sd_mm ?? null,
      error_percent: settlement?.error_percent ?? null,
      max_horizontal_mm: horizontal?.peak_mm ?? null,
      warnings,
      forecast: forecastOf(ground, stages, settled, stage),
      changes: changesFor(stages.slice(startOf(ground.timeline, 'excavation')), wall, settlement, horizontal),
      feature,
      override,
      facing_deg,
      depth_m: wall.setting.depth_m,
      length_m: lengthOf(wall.line),
      line: wall.line.map(ground.plane.unproject),
      settlement,
      horizontal,
    },
  ];
}

function whyNoFit({ walls, readings, warnings }: Omit<Fit, 'message'>, ground: WalledGround): Wording | null {
  if (walls.some(({ settlement, horizontal }) => settlement ?? horizontal)) return null;
  if (ground.stages[0].walls.length === 0) return 'The site has no excavation, and only walls can be fitted.';
  if (readings.length === 0)
    return 'The site has no readings. Import survey points that have a settlement or a horizontal movement.';
  if (readings.every(({ status }) => status === 'invalid')) return wordingOf(warnings[0], 'message');
  if (walls.length === 0)
    return 'No reading lies in the moving ground behind a free wall. Check their coordinates and their coordinate system.';
  const fullest = walls.reduce((most, wall) => (wall.readings > most.readings ? wall : most));
  const why = fullest.readings === 0 && fullest.horizontal_message ? 'horizontal_message' : 'message';
  return phrase`No wall could be fitted. ${fullest.name}: ${wordingOf(fullest, why)}`;
}

/** Fits each wall's peak, and its inflection distance where the readings show it, to the site's survey readings. */
export function fitReadings(study: FitContext, options: FitOptions = {}): Fit {
  const { site, ground } = study;
  const survey = surveyOf(site, ground, options.stage);
  const fits = ground.stages.map((_, stage) => {
    const readings = survey.readings.filter((reading) => reading.stage === stage);
    return readings.length > 0 ? fitStage(ground, stage, readings, options.dropOutliers ?? false) : null;
  });
  const fit = {
    walls: ground.stages[0].walls.flatMap((_, position) => wallFitOf(study, position, fits)),
    warnings: survey.warnings,
    readings: readingResults(site, survey, fits),
  };
  return { ...worded({ message: whyNoFit(fit, ground) }), ...fit };
}
