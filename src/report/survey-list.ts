import type { Cell } from '../formats/write/columns.js';
import { csvLine } from '../formats/write/csv.js';
import { textFile, type OutputFile } from '../formats/write/files.js';
import { between, contains, middleOf, polygonsOf, positionsOf, type Point } from '../geo/shapes.js';
import { addressOf, LIKE_AN_ADDRESS } from '../presentation/address.js';
import { needingAction, rankingOf } from '../presentation/ranking.js';
import { categoryText, sizeAndMaterial, stretchReason } from '../presentation/asset-text.js';
import { ACTION_WORDS } from '../risk/actions.js';
import { NEAR_LIMIT, stretchesAtRisk } from '../risk/pipes/at-risk.js';
import type { PipeResult, PipeStretch } from '../risk/types.js';
import { nameOf } from '../site/features.js';
import type { Site } from '../site/types.js';
import { toShown, unitLabel, type UnitSystem } from '../site/units.js';
import { textOf } from '../site/wording.js';
import type { Findings } from '../study/types.js';

/** Where to point at a building: the middle of its governing line, or of its footprint. */
function buildingSpot(site: Site, findings: Findings, feature: number): Point | null {
  const { geometry } = site.features[feature];
  const line = findings.buildings.get(feature)?.line;
  if (positionsOf(geometry).length === 0) return null;
  const middle = middleOf(geometry);
  const inside = polygonsOf(geometry).some((rings) => contains(rings as Point[][], ...middle));
  return inside || !line ? middle : between(...line, 0.5);
}

function list(name: string, rows: Cell[][]): OutputFile {
  // Without the byte-order mark, Excel reads UTF-8 as the local code page.
  return textFile(name, 'text/csv', ['\ufeff', ...rows.map(csvLine)]);
}

function latLon(at: readonly number[] | null | undefined): Cell[] {
  return at ? [at[1], at[0]].map((degrees) => Number(degrees.toFixed(6))) : [null, null];
}

function shown(value: number | null, unit: 'm' | 'mm', units: UnitSystem): Cell {
  return value === null
    ? null
    : Number(toShown(value, unit, units).toFixed(unit === 'mm' && units === 'us' ? 2 : 1));
}

/** The buildings that need action, in the order to visit them. */
export function surveyList(site: Site, findings: Findings, units: UnitSystem): OutputFile {
  const rows = needingAction(rankingOf(findings).buildings).map(({ feature, result, tag }) => {
    const own = site.features[feature];
    const name = nameOf(own, feature);
    const cautions = result.warnings.filter(({ level }) => level !== 'note');
    return [
      tag,
      addressOf(own.properties) || (LIKE_AN_ADDRESS.test(name) ? name : ''),
      name,
      ACTION_WORDS[result.action].label,
      result.reason,
      categoryText(result),
      shown(result.max_settlement_mm, 'mm', units),
      cautions.map((caution) => textOf(caution, 'message', units)).join(' '),
      own.id ?? null,
      ...latLon(buildingSpot(site, findings, feature)),
      result.rules,
    ];
  });
  const settlement = `settlement_${unitLabel('mm', units)}`;
  const header = `tag address name action reason damage_category ${settlement} cautions id latitude longitude rules`;
  return list('survey-list.csv', [header.split(' '), ...rows]);
}

/** Those near or over the limit, or exposed. Failing any, the worst; and for a pipe with no line, nothing. */
function stretchesToVisit(result: PipeResult): (PipeStretch | undefined)[] {
  const chosen = stretchesAtRisk(result, NEAR_LIMIT);
  return chosen.length > 0 ? chosen : [undefined];
}

/** The stretches of the pipes that need action: pipe by pipe in their order, and along each. */
export function stretchList(site: Site, findings: Findings, units: UnitSystem): OutputFile {
  const rows = needingAction(rankingOf(findings).pipes).flatMap(({ feature, result, tag }) => {
    const own = site.features[feature];
    return stretchesToVisit(result).map((stretch) => [
      tag,
      addressOf(own.properties),
      nameOf(own, feature),
      ACTION_WORDS[result.action].label,
      stretch && (stretch.utilisation ?? Infinity) >= NEAR_LIMIT ? stretchReason(stretch) : result.reason,
      sizeAndMaterial(result, units, ' (assumed)'),
      shown(stretch?.from_m ?? null, 'm', units),
      shown(stretch?.to_m ?? null, 'm', units),
      own.id ?? null,
      ...latLon(stretch?.line[0]),
    ]);
  });
  const length = unitLabel('m', units);
  const header = `tag address name action reason size_and_material from_${length} to_${length} id start_latitude start_longitude`;
  return list('stretch-list.csv', [header.split(' '), ...rows]);
}
