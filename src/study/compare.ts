import type { MultiPolygon } from 'geojson';
import { bandOf, DISTORTION_BREAKS, UTILISATION_BREAKS } from '../risk/categories.js';
import type { BuildingResult, PipeResult } from '../risk/types.js';
import { inputError, within } from '../site/errors.js';
import type { SiteFeature } from '../site/types.js';
import { isDesign } from '../sources/kinds.js';
import { Study, type FindingsOptions } from './study.js';
import type { Summary } from './types.js';

/** A change of less than this share is within the noise of the method. */
const NOTICEABLE = 0.05;
const PLACEHOLDER: SiteFeature = { type: 'Feature', geometry: null, properties: { kind: 'context' } };

export type Change = 'better' | 'same' | 'worse';

export interface AssetChange<Result> {
  change: Change;
  /** Undefined when out of reach. */
  before?: Result;
  after?: Result;
}

/** The site's design set against a shelved scenario, which counts as "before". */
export interface ScenarioComparison {
  name: string;
  summary: Summary;
  pits: MultiPolygon;
  buildings: Map<number, AssetChange<BuildingResult>>;
  pipes: Map<number, AssetChange<PipeResult>>;
}

/** A class, then a measure within it, then the measure below which a change does not matter. */
type Severity = [rank: number, measure: number, floor: number];

function buildingSeverity(result?: BuildingResult): Severity {
  if (result?.status === 'inside-pit') return [5, 0, 0];
  if (result?.status === 'on-piles') return [0, result.max_slope ?? 0, DISTORTION_BREAKS[0] / 10];
  return [
    result?.damage_category ?? 0,
    Math.max(result?.angular_distortion ?? 0, result?.principal_strain ?? 0),
    DISTORTION_BREAKS[0] / 10,
  ];
}

function pipeSeverity(result?: PipeResult): Severity {
  const utilisation = result?.utilisation ?? 0;
  return [result?.status === 'inside-pit' ? 5 : bandOf(utilisation, UTILISATION_BREAKS), utilisation, 0.05];
}

function changes<Result>(
  before: Map<number, Result>,
  after: Map<number, Result>,
  severity: (result?: Result) => Severity,
): Map<number, AssetChange<Result>> {
  return new Map(
    [...new Set([...before.keys(), ...after.keys()])].map((index) => {
      const [[rankBefore, was, floor], [rankAfter, is]] = [
        severity(before.get(index)),
        severity(after.get(index)),
      ];
      const largest = Math.max(was, is);
      const direction =
        rankAfter - rankBefore ||
        (largest > floor && Math.abs(is - was) > NOTICEABLE * largest ? is - was : 0);
      return [
        index,
        {
          change: direction > 0 ? 'worse' : direction < 0 ? 'better' : 'same',
          before: before.get(index),
          after: after.get(index),
        },
      ];
    }),
  );
}

export function compareScenario(study: Study, name: string, options?: FindingsOptions): ScenarioComparison {
  const { site } = study;
  const scenario = site.settlemap?.scenarios?.find((each) => each.name === name);
  if (!scenario) throw inputError('no-such-scenario', `The site has no scenario called "${name}".`);
  // Placeholders keep every building and pipe at the same position in both sites.
  const features = [
    ...site.features.map((feature) => (isDesign(feature) ? PLACEHOLDER : feature)),
    ...scenario.features,
  ];
  const before = within({ file: `Scenario "${name}"` }, () =>
    new Study({ ...site, features }).findings(options),
  );
  const after = study.assetResults();
  return {
    name,
    summary: before.summary,
    pits: before.pits,
    buildings: changes(before.buildings, after.buildings, buildingSeverity),
    pipes: changes(before.pipes, after.pipes, pipeSeverity),
  };
}
