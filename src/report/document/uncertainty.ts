import { ENDS, missedText, tunnelRanges, wallRanges } from '../../presentation/tables/uncertainty.js';
import { counted, formatRatio } from '../../site/units.js';
import type { UncertainPipe, Uncertainty } from '../../study/uncertainty/types.js';
import { el, type Content } from '../../presentation/markup.js';
import { chanceScale } from '../../presentation/scales/buildings.js';
import { capitalised, shortDamageName } from '../../presentation/text.js';
import { chanceText, LEAST_CHANCE, utilisationText, rangeText } from '../../presentation/words.js';
import {
  aside,
  assetName,
  chip,
  facts,
  figures,
  inputValue,
  leadIn,
  part,
  quantities,
  sharedTable,
  table,
  wallName,
  warningList,
  type Chapter,
  type Column,
  type ReportFacts,
} from './parts.js';
import { textOf } from '../../site/wording.js';

function chanceTable<Asset extends { chance: number }>(
  report: ReportFacts,
  noun: 'building' | 'pipe',
  assets: Map<number, Asset>,
  columns: Column<Asset>[],
): Content {
  const tags = new Map(
    report.ranking[`${noun}s`].map(({ feature, result: { tag } }, rank) => [feature, { tag, rank }]),
  );
  const rankOf = (feature: number): number => tags.get(feature)?.rank ?? tags.size;
  const scale = chanceScale(report.look);
  const rows = [...assets]
    .filter(([, { chance }]) => chance >= LEAST_CHANCE)
    .map(([feature, asset]) => ({ ...asset, feature }))
    .sort((a, b) => b.chance - a.chance || rankOf(a.feature) - rankOf(b.feature));
  const rest = assets.size - rows.length;
  if (rows.length === 0)
    return aside(rest > 0 && `No ${noun} has a chance of 1% or more of missing the target.`);
  return part(
    `${capitalised(noun)}s, by their chance of missing the target`,
    table(rows, [
      { head: 'Tag', kind: 'tag', cell: ({ feature }) => tags.get(feature)?.tag },
      { head: capitalised(noun), cell: ({ feature }) => assetName(report, feature) },
      { head: 'Chance', cell: ({ chance }) => chip(scale.of(chance), capitalised(chanceText(chance))) },
      ...columns,
    ]),
    aside(rest > 0 && `Not listed: ${counted(rest, noun)} with a chance under 1%.`),
  );
}

export function uncertaintyChapter(report: ReportFacts, result: Uncertainty): Chapter {
  const { units } = report;
  const damage = (category: number): string => shortDamageName(Math.round(category));
  const content = [
    leadIn(
      el(
        'b',
        {},
        `The chance that at least one building or pipe misses the target is ${chanceText(result.chance)}. `,
      ),
      `The target is: ${textOf(result, 'target', units)}. `,
      missedText(result),
      'Nine cases in ten lie between low and high.',
    ),
    warningList(result.warnings, units),
    el(
      'div',
      { class: 'inputs' },
      facts(result.inputs.map((input) => [input.label, inputValue(input, units)])),
    ),
    result.tunnels.length > 0 && part('Volume loss of each tunnel', sharedTable(tunnelRanges(result))),
    result.walls.length > 0 &&
      part(
        'Peak settlement behind each wall',
        sharedTable(wallRanges(result, (wall) => wallName(report, wall), units)),
      ),
    chanceTable(report, 'building', result.buildings, [
      {
        head: 'Damage, low to high',
        kind: 'word',
        cell: ({ damage_category }) => capitalised(rangeText(damage_category, damage)),
      },
      {
        head: 'Angular distortion',
        kind: 'word',
        cell: ({ angular_distortion }) => rangeText(angular_distortion, formatRatio),
      },
      quantities('High settlement', 'mm', units, ({ max_settlement_mm }) => max_settlement_mm.high),
    ]),
    chanceTable(report, 'pipe', result.pipes, [
      ...ENDS.map((end) =>
        figures<UncertainPipe>(
          `${capitalised(end)} utilisation`,
          ({ utilisation }) => utilisation[end],
          utilisationText,
        ),
      ),
      quantities('High settlement', 'mm', units, ({ max_settlement_mm }) => max_settlement_mm.high),
    ]),
  ];
  return { id: 'uncertainty', title: 'Uncertainty', content };
}
