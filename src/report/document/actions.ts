import { addressOf } from '../../presentation/address.js';
import { el, type Content } from '../../presentation/markup.js';
import { needingAction, type Tagged } from '../../presentation/ranking.js';
import { categoryText, sizeAndMaterial } from '../../presentation/asset-text.js';
import { utilisationText } from '../../presentation/words.js';
import type { BuildingResult, PipeResult } from '../../risk/types.js';
import { formatRough } from '../../site/units.js';
import {
  actionChip,
  aside,
  assetName,
  figures,
  leadIn,
  table,
  type Chapter,
  type Column,
  type ReportFacts,
} from './parts.js';
import { tagColumn } from './tables.js';

const MOST_LISTED = 200;

/** The address, with the name under it where that says more. */
function place(report: ReportFacts, feature: number): Content {
  const { properties } = report.site.features[feature];
  const [address, name] = [addressOf(properties), assetName(report, feature)];
  if (!address) return name;
  return [address, !!properties.name && !address.startsWith(name) && [el('br'), el('small', {}, name)]];
}

function firstColumns(report: ReportFacts, head: string): Column<Tagged<BuildingResult | PipeResult>>[] {
  return [
    tagColumn(),
    { head, cell: ({ feature }) => place(report, feature) },
    { head: 'Action', kind: 'word', cell: ({ result }) => actionChip(result.action, report.look) },
  ];
}

export function buildingActionsChapter(report: ReportFacts): Chapter | null {
  const rows = needingAction(report.ranking.buildings);
  if (rows.length === 0) return null;
  const [hosts, neighbours] = [true, false].map((host) => rows.filter(({ result }) => result.host === host));
  const settles = ({ result }: Tagged<BuildingResult>): number | null => result.max_settlement_mm;
  const listOf = (some: Tagged<BuildingResult>[], head: string): Content =>
    table<Tagged<BuildingResult>>(
      some,
      [
        ...firstColumns(report, head),
        { head: 'Possible damage', kind: 'word', cell: ({ result }) => categoryText(result) },
        { head: 'Why', cell: ({ result }) => result.reason },
        figures('Settles up to', settles, (size) => formatRough(size, 'mm', report.units)),
      ],
      'The survey list holds them all.',
      MOST_LISTED,
    );
  const content = [
    leadIn('In the order to visit them. The tags are those of the plan, and a blue one leads to a sheet.'),
    listOf(hosts, 'Stays over the pit'),
    listOf(neighbours, hosts.length > 0 ? 'Neighbour' : 'Address or name'),
    aside(
      'Negligible is hairline cracks at most. Very slight is fine cracks that redecorating covers. Slight is cracks that need filling, and doors that may stick. Moderate needs a mason. Severe means rebuilding parts of walls. A range means that the higher figure needs the ground’s stretch to pass fully into the walls.',
    ),
  ];
  return { id: 'buildings', title: 'Buildings that need action', content };
}

export function pipeActionsChapter(report: ReportFacts): Chapter | null {
  const rows = needingAction(report.ranking.pipes);
  if (rows.length === 0) return null;
  const madeOf = ({ result }: Tagged<PipeResult>): string => sizeAndMaterial(result, report.units, '*');
  const content = [
    leadIn(
      'The most pressing first. A limit is the movement or strain that a pipe of its kind can safely take.',
    ),
    table<Tagged<PipeResult>>(
      rows,
      [
        ...firstColumns(report, 'Pipe'),
        { head: 'Size and material', kind: 'word', cell: madeOf },
        { head: 'Why', cell: ({ result }) => result.reason },
        figures('Share of limit', ({ result }) => result.utilisation, utilisationText),
      ],
      'The stretch list holds them all.',
      MOST_LISTED,
    ),
    aside(
      rows.slice(0, MOST_LISTED).some((row) => madeOf(row).includes('*')) && 'A star marks an assumed value.',
    ),
  ];
  return { id: 'pipes', title: 'Pipes that need action', content };
}
