import { nearestOnLine, positionsOf } from '../../geo/shapes.js';
import { addressOf, LIKE_AN_ADDRESS, townOf } from '../../presentation/address.js';
import type { Tagged } from '../../presentation/ranking.js';
import { RANKIN_SETTLEMENT_BREAKS } from '../../risk/categories.js';
import type { BuildingResult } from '../../risk/types.js';
import { formatQuantity, formatRough } from '../../site/units.js';
import { alarmsOf } from '../../study/monitoring/alarms.js';
import { assumes } from '../assumed.js';
import type { LETTER_FIELDS, Values } from './fields.js';
import type { Addressee } from './parcels.js';
import type { Plans } from './plans.js';
import { categoryFigure, needsOf, ruleValues, type Basis } from './site-values.js';

export type Letter = Values<typeof LETTER_FIELDS>;
export type Recipient = Tagged<BuildingResult> & Addressee;

/** Under these, a figure would claim more than the estimate or the map can know. */
const LEAST = { movement_mm: 1, distance_m: 1 };

/** Rankin's second break, from which the default rules expect harm to drains. */
const DRAINS_MM = RANKIN_SETTLEMENT_BREAKS[1];
const MODERATE = 3;

/** A building in the pit belongs to the works, and is no neighbour. */
export const isNeighbour = ({ host, status }: BuildingResult): boolean => !host && status !== 'inside-pit';

/** Of a metro's many works, those that concern one building. */
function worksBeside(
  feature: number,
  { shares_mm = {} }: BuildingResult,
  { study, findings, units, common, local }: Basis,
): Pick<Letter, 'dig_depth' | 'near_tunnel'> {
  const { project } = study.ground.plane;
  const corners = positionsOf(study.site.features[feature].geometry).map(project);
  const { tunnel = 0, ...others } = shares_mm;
  const near_tunnel = common.has_tunnel && (tunnel > 0 || findings.walls.length === 0);
  const isDug = !near_tunnel || Object.values(others).some((share_mm) => share_mm >= LEAST.movement_mm);
  const [nearest] = findings.walls
    .map(({ line, depth_m }) => {
      const wall = line.map(project);
      return {
        depth_m,
        gap: corners.reduce(
          (least, corner) => Math.min(least, nearestOnLine(corner, wall).distance),
          Infinity,
        ),
      };
    })
    .sort((a, b) => a.gap - b.gap || b.depth_m - a.depth_m);
  return {
    near_tunnel,
    dig_depth: isDug && nearest ? local(formatQuantity(nearest.depth_m, 'm', units)) : '',
  };
}

export function letterTo(
  { feature, result, tag, owner, place }: Recipient,
  basis: Basis,
  plans: Plans,
): Letter {
  const { study, findings, units, common, local } = basis;
  const own = study.site.features[feature];
  const name = typeof own.properties.name === 'string' ? own.properties.name.trim() : '';
  const address = basis.addressOf(place) || (LIKE_AN_ADDRESS.test(name) ? name : '');
  const known = (address.includes(name) || name === addressOf(place) ? [address] : [name, address]).filter(
    Boolean,
  );
  const byPost = address ? [...known, townOf(place)].filter(Boolean) : [];
  const { clearance_m, governed_by } = result;
  const overlaps = result.status === 'overlaps-pit';
  const isReached = result.action === 'engineer' && (governed_by === 'nearness' || governed_by === 'piles');
  const { monitoring } = findings.summary;
  const over_trigger = !!monitoring && alarmsOf(monitoring).some(({ asset }) => asset?.feature === feature);
  // No figure is given out while the works themselves may fail, or once a survey has overtaken it.
  const hasEstimate = !common.design_in_doubt && !over_trigger && result.status !== 'invalid';
  // A low category says nothing of a foundation that the works could cut or undermine, and must not calm its owner.
  const misleads = (isReached || overlaps) && (result.damage_category ?? 0) < MODERATE;
  const category = hasEstimate && !misleads ? result.damage_category : null;
  const movement = (size_mm: number | null): string =>
    hasEstimate && size_mm && size_mm >= LEAST.movement_mm ? local(formatRough(size_mm, 'mm', units)) : '';
  const length = (size_m: number | null, key: string): string =>
    size_m ? local((assumes(result, key) ? formatRough : formatQuantity)(size_m, 'm', units)) : '';
  const [settlement, heave] = [movement(result.max_settlement_mm), movement(result.max_heave_mm)];
  const adjoins = overlaps || (clearance_m !== null && clearance_m < LEAST.distance_m);
  const rules = findings.summary.rules.filter(
    ({ set, features }) => set !== 'target' && features.includes(feature),
  );
  return {
    ...common,
    ...needsOf(result.action),
    tag,
    owner: owner?.name ?? '',
    postal_address: (owner?.address.length ? owner.address : byPost).join('\n'),
    building: known.join(', '),
    plan: plans.ofNeighbour(own),
    ...worksBeside(feature, result, basis),
    distance: adjoins || clearance_m === null ? '' : local(formatRough(clearance_m, 'm', units)),
    adjoins,
    overlaps,
    settlement,
    heave,
    barely_moves: category !== null && !settlement && !heave && !movement(result.max_horizontal_mm),
    damage_category: category === null ? '' : categoryFigure(result),
    damage_negligible: category === 0,
    damage_very_slight: category === 1,
    damage_slight: category === 2,
    damage_moderate: category === 3,
    damage_severe: category === 4,
    damage_unknown: category === null,
    could_tilt: hasEstimate && governed_by === 'tilt',
    could_harm_drains:
      hasEstimate && Math.max(result.max_settlement_mm ?? 0, result.max_heave_mm ?? 0) >= DRAINS_MM,
    foundation_at_risk: isReached,
    over_trigger,
    on_piles: result.foundation_used?.endsWith('piles') ?? false,
    sensitive: result.inputs.some(({ key, value }) => key === 'sensitive' && value === true),
    foundation_assumed: assumes(result, 'foundation'),
    foundation_depth: length(result.foundation_depth_used_m, 'foundation_depth_m'),
    foundation_depth_assumed: assumes(result, 'foundation_depth_m'),
    height: length(result.height_used_m, 'height_m'),
    height_assumed: assumes(result, 'height_m'),
    has_rules: rules.length > 0,
    rules: rules.map(ruleValues),
  };
}
