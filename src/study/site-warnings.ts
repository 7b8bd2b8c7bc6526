import type { Ground, Stage } from '../field/ground.js';
import { warning, type Warning } from '../site/notes.js';
import type { Roster } from '../site/roster.js';
import { phrase, wordingOf } from '../site/wording.js';
import { KINDS } from '../sources/kinds.js';

/** A wall near failure at any stage must be seen, whichever stage is shown. */
export function otherStageDangers({ stages }: Ground, shown: Stage): Warning[] {
  const dangers = (stage: Stage): Warning[] =>
    stage.workings.flatMap(({ warnings }) => warnings).filter(({ level }) => level === 'danger');
  const seen = new Set(dangers(shown).map(({ code }) => code));
  return stages.toReversed().flatMap((stage) =>
    dangers(stage)
      .filter(({ code }) => !seen.has(code) && seen.add(code))
      .map((danger) =>
        warning(
          danger.level,
          danger.code,
          phrase`At stage "${wordingOf(stage, 'name')}": ${wordingOf(danger, 'message')}`,
        ),
      ),
  );
}

export function unmarkedWarnings({ byKind }: Roster): Warning[] {
  let count = 0;
  for (const [kind = '', indices] of byKind) if (!KINDS.includes(kind)) count += indices.length;
  const message = `${count === 1 ? '1 feature has' : `${count} features have`} no known kind and took no part. Set kind to one of ${KINDS.join(', ')}.`;
  return count > 0 ? [warning('caution', 'unknown-kind', message)] : [];
}
