import { startOf } from '../../field/ground.js';
import { lengthOf } from '../../geo/shapes.js';
import { phrase, worded, wordingOf, type Wording } from '../../site/wording.js';
import type { Wall } from '../../sources/excavation/types.js';
import { nameOf } from '../../site/features.js';
import { isBlank } from '../../site/inputs.js';
import { warning, type Warning } from '../../site/notes.js';
import type { WalledGround } from '../../sources/excavation/walled-ground.js';
import { apportion } from './apportion.js';
import { changesFor, forecastPeak } from './forecast.js';
import { causeFitsOf, causeWarnings } from './other-causes.js';
import { placeReadings } from './placement.js';
import { surveyOf, type FitContext } from './readings.js';
import { readingResults, sharedResults } from './reading-results.js';
import { fitOf, fitStage, type Outcome, type StageFit } from './stage-fit.js';
import {
  QUANTITIES,
  type Fit,
  type FitOptions,
  type Quantity,
  type StageForecast,
  type WallFit,
} from './types.js';
import { asTunnelFit, worksFitOf } from './works-fit.js';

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
      "The fitted peak is the digging's alone: the site's other causes are fitted with it and taken off the readings. Where the readings cannot tell them apart, its interval is wider.";
    warnings.push({ code: 'fit-with-other-causes', level: 'note', message });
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
      already_fitted: !isBlank(wall.setting.properties.peak_spread),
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

function whyNoFit(
  { walls, works = [], readings, warnings }: Omit<Fit, 'message'>,
  ground: WalledGround,
): Wording | null {
  if (walls.some(({ settlement, horizontal }) => settlement ?? horizontal)) return null;
  if (works.some(({ settlement }) => settlement)) return null;
  if (readings.length === 0)
    return 'The site has no readings. Import survey points that have a settlement or a horizontal movement.';
  if (readings.every(({ status }) => status === 'invalid')) return wordingOf(warnings[0], 'message');
  const [piece] = works.toSorted((a, b) => b.readings - a.readings);
  if (piece && walls.every(({ readings: count }) => count <= piece.readings))
    return phrase`Nothing could be fitted. ${piece.name}: ${wordingOf(piece, 'message')}`;
  if (walls.length === 0 && ground.timeline.some(({ cause }) => cause === 'tunnel'))
    return 'No settlement reading lies over a driven tunnel or behind a free wall. Check their stage, their coordinates and their coordinate system.';
  if (walls.length === 0)
    return 'No reading lies in the moving ground behind a free wall. Check their coordinates and their coordinate system.';
  const fullest = walls.reduce((most, wall) => (wall.readings > most.readings ? wall : most));
  const why = fullest.readings === 0 && fullest.horizontal_message ? 'horizontal_message' : 'message';
  return phrase`No wall could be fitted. ${fullest.name}: ${wordingOf(fullest, why)}`;
}

/**
 * Fits the site's survey readings: each wall's peak and each tunnel's volume loss, and the inflection distance and the
 * trough's width where the readings show them.
 */
export function fitReadings(study: FitContext, { stage, dropOutliers = false }: FitOptions = {}): Fit {
  const { site, ground } = study;
  const survey = surveyOf(study, stage);
  const placements = ground.stages.map((_, at) => {
    const readings = survey.readings.filter((reading) => reading.stage === at);
    return readings.length > 0 ? placeReadings(ground, at, readings) : null;
  });
  const shares = apportion(
    ground,
    placements.filter((placement) => placement !== null),
    dropOutliers,
  );
  const fits = placements.map(
    (placement, at) =>
      placement && fitStage(shares?.ground ?? ground, at, placement, dropOutliers, shares?.wallDoubts_mm),
  );
  const works = shares?.works.map((share) => worksFitOf(share, shares)) ?? [];
  const other_causes = shares ? causeFitsOf(shares, site) : [];
  const readings = readingResults(site, survey, fits, sharedResults(shares, works));
  // A wall at the edge of a tunnel's readings was not surveyed, and needs no excuse.
  const isSurveyed = ({ id, settlement, horizontal }: WallFit): boolean =>
    Boolean(settlement ?? horizontal) ||
    readings.some(({ wall, tunnel, status }) => wall === id && (tunnel === null || status === 'no-fit'));
  const fit = {
    walls: ground.stages[0].walls
      .flatMap((_, position) => wallFitOf(study, position, fits))
      .filter(isSurveyed),
    tunnels: works.filter(({ cause }) => cause === 'tunnel').map(asTunnelFit),
    works,
    other_causes,
    warnings: [...survey.warnings, ...causeWarnings(other_causes)],
    readings,
  };
  return { ...worded({ message: whyNoFit(fit, ground) }), ...fit };
}
