import { sizeAndMaterial } from '../../presentation/asset-text.js';

import { headline } from '../../presentation/headline.js';
import { needingAction, rankingOf, type Tagged } from '../../presentation/ranking.js';
import { decimalsFor, fixed, NONE } from '../../presentation/tables/table.js';
import { methodNote } from '../../presentation/words.js';
import type { Triage } from '../../risk/actions.js';
import { detailsOf } from '../../site/details.js';
import { nameOf } from '../../site/features.js';
import type { Warning } from '../../site/notes.js';
import { withoutOwner } from '../../site/owners.js';
import { formatQuantity, formatRough, toShown, unitLabel, type Unit } from '../../site/units.js';
import { textOf } from '../../site/wording.js';
import { heldLimits } from '../../study/allowable/held.js';
import { limitText } from '../../study/allowable/limit-text.js';
import type { Allowable } from '../../study/allowable/types.js';
import { ALERT_SHARE, AMBER_SHARE, LEAST_RED_MM, OVER_ESTIMATE } from '../../study/monitoring/triggers.js';
import type { MonitoringPoint } from '../../study/monitoring/types.js';
import { isUndecided } from '../../study/verdict/verdict.js';
import { assumedInWords, restsOnDefaults } from '../assumed.js';
import { say } from '../messages/say.js';
import type { CONDITIONS_FIELDS, Values } from './fields.js';
import type { Plans } from './plans.js';
import { categoryFigure, needsOf, ruleValues, tagList, type Basis } from './site-values.js';

export type Conditions = Values<typeof CONDITIONS_FIELDS>;

/** The conditions are public, so a building that is named for its owner goes by its address. */
function publicName({ study: { site } }: Basis, feature: number): string {
  return nameOf(withoutOwner(site.features[feature], detailsOf(site).owner_column), feature);
}

function tagOf(basis: Basis, asset: { feature: number } | null): string {
  const { findings } = basis;
  if (!asset) return NONE;
  return (
    (findings.buildings.get(asset.feature) ?? findings.pipes.get(asset.feature))?.tag ??
    publicName(basis, asset.feature)
  );
}

const isExpectedRed = ({ settlement, horizontal }: MonitoringPoint): boolean =>
  [settlement, horizontal].some(({ estimate_mm, red_mm }) => Math.abs(estimate_mm ?? 0) > red_mm);

function pointRow(
  basis: Basis,
  { id, asset, place, settlement, horizontal }: MonitoringPoint,
): Conditions['points'][number] {
  const { units, local } = basis;
  const figure = (size_mm: number | null): string =>
    size_mm === null ? NONE : local(fixed(toShown(size_mm, 'mm', units), decimalsFor('mm', units)));
  return {
    id,
    tag: tagOf(basis, asset),
    place: place ?? '',
    estimate: figure(settlement.estimate_mm),
    alert: figure(settlement.alert_mm),
    amber: figure(settlement.amber_mm),
    red: figure(settlement.red_mm),
    horizontal_estimate: figure(horizontal.estimate_mm),
    horizontal_alert: figure(horizontal.alert_mm),
    horizontal_amber: figure(horizontal.amber_mm),
    horizontal_red: figure(horizontal.red_mm),
  };
}

/** The limits that the site's works have been set to, which its results rest on. Failing those, the ones worked out. */
function limitRows(basis: Basis, allowable?: Allowable): Conditions['limits'] {
  const { study, findings, units, local } = basis;
  const limit = (value: number | null, unit: Unit): string =>
    value === null ? NONE : local(limitText(value, unit, units));
  const wallName = (excavation: string, name: string): string =>
    findings.summary.excavations > 1 ? `${excavation}: ${name}` : name;
  const held = heldLimits(study).map(({ feature, name, value, unit, isWall }) => ({
    name: isWall ? wallName(nameOf(study.site.features[feature], feature), name) : name,
    limit: limit(value, unit),
    horizontal_limit: NONE,
    estimate: NONE,
    is_over: false,
    governed_by: NONE,
  }));
  if (held.length > 0 || !allowable) return held;
  const walls = allowable.walls.map((wall) => ({
    name: wallName(wall.excavation, wall.name),
    allowable: wall.allowable_mm,
    horizontal_mm: wall.allowable_horizontal_mm,
    estimate: wall.estimate_mm,
    unit: 'mm' as const,
    governing: wall.governing,
  }));
  const others = (allowable.limits ?? []).map((each) => ({
    ...each,
    name: `${each.name}, ${each.short}`,
    horizontal_mm: null,
  }));
  return [...walls, ...others].flatMap(
    ({ name, allowable: most, horizontal_mm, estimate, unit, governing }) =>
      most === null
        ? []
        : {
            name,
            limit: limit(most, unit),
            horizontal_limit: limit(horizontal_mm, 'mm'),
            estimate: local(formatQuantity(estimate, unit, units)),
            is_over: estimate > most,
            governed_by: tagOf(basis, governing),
          },
  );
}

export function conditionsOf(basis: Basis, plans: Plans, allowable?: Allowable): Conditions {
  const { study, findings, units, common, local } = basis;
  const { summary } = findings;
  const ranking = rankingOf(findings);
  const [buildings, pipes] = [needingAction(ranking.buildings), needingAction(ranking.pipes)];
  const assetRow = ({
    feature,
    result,
    tag,
  }: Tagged<Triage & { max_settlement_mm: number | null }>): Omit<
    Conditions['pipes'][number],
    'assumed' | 'size_and_material'
  > => {
    const own = study.site.features[feature];
    const name = publicName(basis, feature);
    const address = basis.addressOf(own.properties);
    const isNamed = name === own.properties.name && !address.includes(name);
    const { max_settlement_mm } = result;
    return {
      ...needsOf(result.action),
      tag,
      name: address ? [isNamed && name, address].filter(Boolean).join(', ') : name,
      reason: result.reason,
      settlement: max_settlement_mm === null ? NONE : local(formatRough(max_settlement_mm, 'mm', units)),
    };
  };
  const buildingRows = buildings.map((each) => ({
    ...assetRow(each),
    damage_category: categoryFigure(each.result) || NONE,
    assumed: restsOnDefaults('building', each.result),
  }));
  const pipeRows = pipes.map((each) => ({
    ...assetRow(each),
    size_and_material: sizeAndMaterial(each.result, units, '*'),
    assumed: restsOnDefaults('pipe', each.result),
  }));
  const tagsWith = (flag: 'needs_engineer' | 'needs_monitoring' | 'assumed'): string[] =>
    [...buildingRows, ...pipeRows].filter((row) => row[flag]).map(({ tag }) => tag);
  const texts = (warnings: Pick<Warning, 'message' | 'phrases'>[]): { text: string }[] =>
    warnings.map((each) => ({ text: textOf(each, 'message', units) }));
  const undecided = buildings.filter(({ result }) => isUndecided(result)).map(({ tag }) => tag);
  const points = study.monitoringPlan();
  const watched = new Set(points.map(({ asset }) => tagOf(basis, asset)));
  const tags = new Set([...buildings, ...pipes].map(({ tag }) => tag));
  const limits = limitRows(basis, allowable);
  const rules = summary.rules.filter(({ set, count }) => set !== 'target' && count > 0);
  return {
    ...common,
    headline: headline(summary, units),
    assumptions: assumedInWords(findings),
    method: methodNote(summary),
    dangers: texts(summary.verdict.dangers),
    has_gaps: summary.gaps.length > 0,
    gaps: texts(summary.gaps),
    plan: plans.ofSite(points),
    to_assess: tagList(tagsWith('needs_engineer')),
    to_confirm: tagList(tagsWith('assumed')),
    to_decide: tagList(undecided),
    to_survey: tagList(buildings.map(({ tag }) => tag).filter((tag) => !undecided.includes(tag))),
    to_monitor: tagList(tagsWith('needs_monitoring')),
    has_buildings: buildings.length > 0,
    buildings: buildingRows,
    has_pipes: pipes.length > 0,
    pipes: pipeRows,
    unit: unitLabel('mm', units),
    has_monitoring: points.length + tagsWith('needs_monitoring').length > 0,
    without_points: tagList(tagsWith('needs_monitoring').filter((tag) => !watched.has(tag))),
    has_points: points.length > 0,
    over_red: tagList(
      points.filter(isExpectedRed).map(({ id, asset }) => (asset ? tagOf(basis, asset) : id)),
    ),
    trigger_rule: say('triggers.rule', {
      times: OVER_ESTIMATE,
      least: formatQuantity(LEAST_RED_MM, 'mm', units),
      amber: AMBER_SHARE,
      alert: ALERT_SHARE,
    }),
    points: points.map((point) => pointRow(basis, point)),
    target: allowable && !common.held_to_limits ? textOf(allowable, 'target', units) : '',
    has_limits: limits.length > 0,
    over_limits: limits.some(({ is_over }) => is_over),
    beyond_limits: tagList((allowable?.unreachable ?? []).map((asset) => tagOf(basis, asset))),
    outside_limits: tagList(
      (allowable?.not_covered ?? []).map((asset) => tagOf(basis, asset)).filter((tag) => tags.has(tag)),
    ),
    limits,
    has_rules: rules.length > 0,
    rules: rules.map((rule) => ({ ...ruleValues(rule), tags: tagList(rule.tags) })),
  };
}
