import { say, sayPlain, saySome } from '../../risk/messages/say.js';
import { warning, type Warning } from '../../site/notes.js';
import { joined, wordingOf } from '../../site/wording.js';
import type { Findings, Summary } from '../types.js';

const MOST_PLACES = 4;

type Placed = Warning & { places: string[] };

/** Gathers the warnings that differ only in their figures. */
export function alikeWarnings<Each extends Warning>(warnings: readonly Each[]): Each[][] {
  const kinds = new Map<string, Each[]>();
  for (const each of warnings) {
    const words = [wordingOf(each, 'message')].flat().filter((part) => typeof part === 'string');
    const kind = [each.code, ...words].join();
    if (!kinds.get(kind)?.push(each)) kinds.set(kind, [each]);
  }
  return [...kinds.values()];
}

/** The factor of safety, for a danger that the works may fail. Infinity for any other. */
export function safetyFactorOf(danger: Warning): number {
  if (!danger.code.startsWith('low-fs-')) return Infinity;
  const factor = danger.phrases?.message?.find((part) => typeof part === 'object' && part.name === 'factor');
  return typeof factor === 'object' ? factor.value : 0;
}

/** A failure comes first, the lowest factor leading. Then come a wall with no foot, and what the works would cut or expose. */
const THEN = [
  'wall-too-short',
  'pipe-at-tunnel-depth',
  'pipe-cut-by-wall',
  'exposed-in-pit',
  'pipe-side-exposed',
];

function byGravity(a: Warning, b: Warning): number {
  const rank = ({ code }: Warning): number => (THEN.includes(code) ? THEN.indexOf(code) : THEN.length);
  return safetyFactorOf(a) - safetyFactorOf(b) || rank(a) - rank(b);
}

const somePlaces = (warnings: Placed[]): string =>
  saySome([...new Set(warnings.flatMap((each) => each.places))], MOST_PLACES);

function assetDangers(results: Findings['buildings'] | Findings['pipes']): Placed[] {
  const found: [priority: number, danger: Placed][] = [];
  results.forEach(({ warnings, tag, priority }) => {
    for (const each of warnings)
      if (each.level === 'danger') found.push([priority ?? Infinity, { ...each, places: tag ? [tag] : [] }]);
  });
  return found.sort(([a], [b]) => a - b).map(([, danger]) => danger);
}

/** Every kind of danger, the works' and the assets', gravest first and each with where it applies. */
export function gatherDangers(
  { warnings, excavations }: Pick<Summary, 'warnings' | 'excavations'>,
  { walls, buildings, pipes }: Pick<Findings, 'walls' | 'buildings' | 'pipes'>,
): Warning[] {
  const names = new Map(
    walls.map(({ id, name, excavation }) => [id, excavations > 1 ? `${excavation} ${name}` : name]),
  );
  const ofWorks = warnings
    .filter(({ level }) => level === 'danger')
    .map((each) => ({
      ...each,
      places:
        walls.length > 1 && each.walls.length === walls.length
          ? [sayPlain('danger.all-walls')]
          : each.walls.flatMap((id) => names.get(id) ?? []),
    }));
  return alikeWarnings([...ofWorks, ...assetDangers(buildings), ...assetDangers(pipes)].sort(byGravity)).map(
    (alike) => {
      const [first] = alike;
      const places = somePlaces(alike.filter(({ message }) => message === first.message));
      const others = alike.filter(({ message }) => message !== first.message);
      const message = wordingOf(first, 'message');
      const elsewhere = somePlaces(others) || sayPlain('list.more', { count: others.length });
      return warning(
        'danger',
        first.code,
        joined([
          places ? say('danger.at', { places, message }) : message,
          ...(others.length > 0 ? [say('danger.likewise', { places: elsewhere })] : []),
        ]),
      );
    },
  );
}
