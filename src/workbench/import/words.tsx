import type { JSX } from 'preact';
import { useId, useMemo, useState } from 'preact/hooks';
import { withMeanings, WORD_FIELDS } from '../../formats/import/meanings.js';
import type { WordList, WordUse } from '../../formats/import/types.js';
import { capitalised, listed } from '../../presentation/text.js';
import { warning, type Warning } from '../../site/notes.js';
import { formatNumber } from '../../site/units.js';
import { Button } from '../kit/buttons.js';
import { Fold } from '../kit/containers.js';
import type { PlanProps } from './columns.js';

const PAGE = 12;

interface ListProps {
  list: WordList;
  /** An empty meaning goes back to Settlemap's own reading. */
  onChoose: (word: string, meaning: string) => void;
}

function Word({ list, use, onChoose }: ListProps & { use: WordUse }): JSX.Element {
  const id = useId();
  const { word, count, readAs, chosen, doubt } = use;
  const choices = WORD_FIELDS.find(({ input }) => input.key === list.field)?.input.choices ?? [];
  return (
    <li class={doubt ? 'sm-doubted' : chosen ? 'sm-chosen' : undefined}>
      <label for={id}>{word}</label>
      <small>{formatNumber(count)}</small>
      <select
        id={id}
        value={chosen ?? ''}
        aria-describedby={doubt && `${id}-doubt`}
        onChange={({ currentTarget }) => onChoose(word, currentTarget.value)}
      >
        <option value="">{readAs}</option>
        <optgroup label="Take it as">
          {choices.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </optgroup>
      </select>
      {doubt && <p id={`${id}-doubt`}>{capitalised(`this ${doubt}.`)}</p>}
    </li>
  );
}

function List({ list, onChoose }: ListProps): JSX.Element {
  const [shown, setShown] = useState(PAGE);
  // The doubtful come first, and stay where they are once they are answered.
  const needsALook = ({ doubt, chosen }: WordUse): number => Number(!!(doubt ?? chosen));
  const order = useMemo(
    () => list.words.toSorted((a, b) => needsALook(b) - needsALook(a)).map(({ word }) => word),
    [],
  );
  const byWord = new Map(list.words.map((use) => [use.word, use]));
  const doubts = list.words.filter(({ doubt }) => doubt).length;
  const note =
    doubts > 0
      ? `${formatNumber(doubts)} of ${formatNumber(order.length)} to check`
      : formatNumber(order.length);
  return (
    <Fold open title={list.title} note={note}>
      <ul class="sm-words">
        {order.slice(0, shown).flatMap((word) => {
          const use = byWord.get(word);
          return use ? <Word key={word} list={list} use={use} onChoose={onChoose} /> : [];
        })}
      </ul>
      {order.length > shown && (
        <Button onClick={() => setShown(shown + 4 * PAGE)}>
          Show more of the other {formatNumber(order.length - shown)}
        </Button>
      )}
    </Fold>
  );
}

/** Said at the top of the card, since the lists may be out of sight. */
export function doubtsAbout(lists: WordList[]): Warning[] {
  const titles = lists.flatMap(({ title, words }) =>
    words.some(({ doubt }) => doubt) ? title.toLowerCase() : [],
  );
  const message = `Some ${listed(titles)} are unclear. Check below what they are taken to be.`;
  return titles.length > 0 ? [warning('note', 'unclear-words', message)] : [];
}

/** Each distinct word of a layer, with its count and what it is taken to be. */
export function Words({ review, plan, onChange }: PlanProps): JSX.Element {
  return (
    <>
      {review.lists.map((list) => (
        <List
          key={`${list.field} ${review.plan.columns[list.field].column}`}
          list={list}
          onChoose={(word, meaning) =>
            onChange({ meanings: withMeanings(plan.meanings, { [list.field]: { [word]: meaning } }) })
          }
        />
      ))}
    </>
  );
}
