import type { UsedInput } from '../../site/notes.js';
import type { Properties, Site, SiteFeature } from '../../site/types.js';
import { withColumns } from '../asset-layer.js';
import type { LayerFeature, ResultLayer } from '../types.js';
import type { AffectedAsset, NoticeAnswer, NoticeList } from './types.js';

const figure = (value: number | null): number | null => value && Number(value.toPrecision(4));

const assumedIn = (inputs: UsedInput[]): string =>
  inputs
    .flatMap(({ key, value, assumed }) =>
      assumed ? `${key}=${typeof value === 'number' ? figure(value) : value}` : [],
    )
    .join('; ');

/** Our columns first, since these layers are read as tables. */
function row(
  { properties: { kind: _, ...properties }, ...feature }: SiteFeature,
  columns: Properties,
): LayerFeature {
  // A column that only repeats another under the same name would have to be renamed.
  const repeats = (key: string, value: unknown): boolean =>
    columns[key] === value ||
    Object.keys(properties).some(
      (other) => other !== key && other.toLowerCase() === key && properties[other] === value,
    );
  const own = Object.entries(properties).filter(([key, value]) => !repeats(key, value ?? undefined));
  const joined = withColumns({ ...feature, properties: Object.fromEntries(own) }, columns);
  return { ...joined, properties: { ...columns, ...joined.properties } };
}

function noticeColumns(answer: NoticeAnswer, names: Map<number, string>): Properties {
  const { notice, action, reason, priority, clearance_m, length_at_risk_m } = answer;
  const affected = answer.assets.filter(({ result }) => result.action !== 'none');
  const isAssessed = length_at_risk_m !== null;
  const count = (kind: string): number | null =>
    isAssessed ? affected.filter((each) => each.kind === kind).length : null;
  return {
    notice,
    action,
    reason,
    priority,
    assets: affected.map(({ name }) => name).join('; '),
    pipes_affected: count('pipe'),
    buildings_affected: count('building'),
    clearance_m,
    length_at_risk_m,
    rules: answer.rules.map(({ id }) => id).join('; '),
    overlaps: answer.overlaps.map((position) => names.get(position)).join('; '),
    lacks: answer.lacks.join('; '),
    assumed: assumedIn(answer.inputs),
    warnings: [...answer.dangers, ...answer.gaps].map(({ message }) => message).join(' '),
  };
}

function assetColumns({ notice }: NoticeAnswer, asset: AffectedAsset): Properties {
  const { action, reason, tag, clearance_m, rules, max_settlement_mm, inputs, warnings } = asset.result;
  const [pipe, building] = asset.kind === 'pipe' ? [asset.result, null] : [null, asset.result];
  return {
    notice,
    asset: asset.name,
    asset_kind: asset.kind,
    action,
    reason,
    tag,
    clearance_m,
    length_at_risk_m: asset.length_at_risk_m,
    crossing: pipe?.crossing ?? null,
    cover_left_m: figure(pipe?.cover_left_m ?? null),
    span_m: figure(pipe?.span_m ?? null),
    utilisation: figure(pipe?.utilisation ?? null),
    damage_category: building?.damage_category ?? null,
    max_settlement_mm: figure(max_settlement_mm),
    rules,
    assumed: assumedIn(inputs),
    warnings: warnings.map(({ message }) => message).join(' '),
  };
}

export const namesIn = ({ notices }: NoticeList): Map<number, string> =>
  new Map(notices.map(({ feature, notice }) => [feature, notice]));

/** A row for each notice, and one for each notice and asset, gravest first. Each keeps the user's own attributes. */
export function noticeLayers(
  { features }: Site,
  list: NoticeList,
  replyFiles?: ReadonlyMap<number, string>,
): Record<'notices' | 'notice-assets', ResultLayer> {
  const names = namesIn(list);
  const layerOf = (rows: LayerFeature[]): ResultLayer => ({ type: 'FeatureCollection', features: rows });
  return {
    notices: layerOf(
      list.notices.map((answer) =>
        row(features[answer.feature], {
          ...noticeColumns(answer, names),
          ...(replyFiles && { reply: replyFiles.get(answer.feature) ?? null }),
        }),
      ),
    ),
    'notice-assets': layerOf(
      list.notices.flatMap((answer) =>
        answer.assets.map((asset) => {
          // One asset can have several rows, which must not share a key.
          const { id, ...feature } = features[asset.feature];
          return row(feature, { ...assetColumns(answer, asset), asset_id: id ?? null });
        }),
      ),
    ),
  };
}
