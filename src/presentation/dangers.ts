import type { Warning } from '../site/notes.js';
import { formatNumber, type UnitSystem } from '../site/units.js';
import { textOf, wordingOf } from '../site/wording.js';
import type { Findings } from '../study/types.js';
import { rankingOf } from './ranking.js';

const MOST_PLACES = 4;

/** Gathers the warnings that differ only in their figures. */
export function alikeWarnings<Each extends Warning>(warnings: readonly Each[]): Each[][] {
  const kinds = new Map<string, Each[]>();
  for (const warning of warnings) {
    const words = [wordingOf(warning, 'message')].flat().filter((part) => typeof part === 'string');
    const kind = [warning.code, ...words].join();
    if (!kinds.get(kind)?.push(warning)) kinds.set(kind, [warning]);
  }
  return [...kinds.values()];
}

function somePlaces(warnings: { places: string[] }[]): string {
  const places = [...new Set(warnings.flatMap((warning) => warning.places))];
  const rest = places.length - MOST_PLACES;
  return rest > 1
    ? `${places.slice(0, MOST_PLACES).join(', ')} and ${formatNumber(rest)} more`
    : places.join(', ');
}

/** Every kind of danger in full, the works' and the assets', each with where it applies. */
export function dangersOf(findings: Findings, units: UnitSystem): string[] {
  const { summary, walls } = findings;
  const { buildings, pipes } = rankingOf(findings);
  const names = new Map(
    walls.map(({ id, name, excavation }) => [id, summary.excavations > 1 ? `${excavation} ${name}` : name]),
  );
  const dangers = [
    ...summary.gaps.map((each) => ({ ...each, places: [] })),
    ...summary.warnings.map((each) => ({
      ...each,
      places:
        walls.length > 1 && each.walls.length === walls.length
          ? ['All walls']
          : each.walls.flatMap((id) => names.get(id) ?? []),
    })),
    ...[...buildings, ...pipes].flatMap(({ result: { warnings, tag } }) =>
      warnings.map((each) => ({ ...each, places: tag ? [tag] : [] })),
    ),
  ].filter(({ level }) => level === 'danger');
  return alikeWarnings(dangers).map((alike) => {
    const [first] = alike;
    const here = somePlaces(alike.filter(({ message }) => message === first.message));
    const others = alike.filter(({ message }) => message !== first.message);
    return [
      here && `${here}:`,
      textOf(first, 'message', units),
      others.length > 0 &&
        `Likewise, with other figures: ${somePlaces(others) || `${formatNumber(others.length)} more`}.`,
    ]
      .filter(Boolean)
      .join(' ');
  });
}
