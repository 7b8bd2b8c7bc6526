import { Download, FolderOpen } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { saveTriage } from '../../map/output/triage.js';
import { noticeScale } from '../../presentation/scales/notices.js';
import { sayPlain } from '../../risk/messages/say.js';
import { merged, removeFeatures, setSettings } from '../../site/features.js';
import { counted, formatNumber } from '../../site/units.js';
import { defaultsOf, NOTICE_INPUTS } from '../../study/triage/notice.js';
import { unreadGaps } from '../../study/unread.js';
import { useMapState } from '../context.js';
import { chooseFiles } from '../files.js';
import { Button, Row } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { DataChecked } from '../kit/data-checked.js';
import { Callout, Sentence, Warnings } from '../kit/facts.js';
import { Form } from '../kit/form.js';
import { Key } from '../kit/marks.js';
import { follow } from './follow.js';

const PAGE = 100;

function Defaults({ isNeeded }: { isNeeded: boolean }): JSX.Element {
  const state = useMapState();
  const defaults = defaultsOf(state.history.committed.value);
  const problem = state.triage.problem.value;
  return (
    <Fold
      title="Where a notice does not say"
      note={`${Object.keys(defaults).length} assumed`}
      open={isNeeded}
    >
      <Form
        inputs={NOTICE_INPUTS.map((input) => ({ ...input, help: undefined, fallback: undefined }))}
        values={defaults}
        problem={problem && { ...problem, message: problem.problem }}
        onChange={(changes, { label }) =>
          state.edit(`change the default ${label.toLowerCase()}`, (site) =>
            setSettings(site, { notice_defaults: merged(defaultsOf(site), changes) }),
          )
        }
      />
      <p class="sm-help">With no shoring set, a trench is taken as unshored, and a pit as shored.</p>
    </Fold>
  );
}

function Standing(): JSX.Element {
  const state = useMapState();
  const { latest, problem, progress, notices } = state.triage;
  if (problem.value?.code === 'no-assets')
    return (
      <>
        <p class="sm-headline">{`Now add the pipes or buildings to check ${counted(notices.value.length, 'notice')} against.`}</p>
        <Button icon={FolderOpen} onClick={() => chooseFiles(state)}>
          Open a file
        </Button>
      </>
    );
  if (problem.value)
    return (
      <Callout level="danger">
        <Sentence text={problem.value.message} />
      </Callout>
    );
  const list = latest.value?.list;
  const overlapping = list?.notices.filter(({ overlaps }) => overlaps.length > 0).length ?? 0;
  return (
    <>
      {list && <p class="sm-headline">{list.lead}</p>}
      {progress.value !== null && (!list || progress.value > 0) && (
        <p
          class="sm-muted"
          role="status"
        >{`Assessing ${counted(notices.value.length, 'notice')}: ${Math.floor(100 * progress.value)}%`}</p>
      )}
      <ul class="sm-tally">
        {noticeScale(state.look.value).classes.map(
          (swatch) =>
            !!list?.by_action[swatch.value] && (
              <li key={swatch.value}>
                <Key swatch={swatch} symbol="area" />
                {swatch.label} <b>{formatNumber(list.by_action[swatch.value])}</b>
              </li>
            ),
        )}
      </ul>
      {overlapping > 0 && <p class="sm-muted">{sayPlain('triage.overlaps', { count: overlapping })}</p>}
      {!!list?.unchecked && (
        <Callout level="caution">{sayPlain('triage.unchecked', { count: list.unchecked })}</Callout>
      )}
      <Button
        look="primary"
        icon={Download}
        disabled={!list || progress.value !== null}
        onClick={() => saveTriage(state)}
      >
        Download the list and replies
      </Button>
    </>
  );
}

/** The notices, gravest first. */
export function NoticeList(): JSX.Element {
  const state = useMapState();
  const { answers, notices, progress } = state.triage;
  const [most, setMost] = useState(PAGE);
  const scale = noticeScale(state.look.value);
  const all = [...answers.value];
  const isLacking =
    all.filter(([, { lacks }]) => lacks.some((key) => key !== 'geometry')).length > all.length / 2;
  const removeAll = (): void =>
    state.edit('remove the notices', (site) =>
      removeFeatures(
        site,
        notices.peek().map(({ index }) => index),
      ),
    );
  return (
    <div class="sm-results" data-stale={progress.value || undefined}>
      <Section>
        <Standing />
        <Warnings warnings={unreadGaps(state.history.committed.value)} />
        <DataChecked />
        <div>
          <Defaults key={String(all.length > 0)} isNeeded={isLacking} />
        </div>
      </Section>
      {all.length > 0 && (
        <Section title="Gravest first">
          <div class="sm-list">
            {all.slice(0, most).map(([index, { priority, notice, action, reason, overlaps }]) => (
              <Row
                key={index}
                colour={scale.of(action).colour}
                title={`${priority}. ${notice}`}
                detail={
                  overlaps.length > 0 ? `${reason}. Overlaps ${counted(overlaps.length, 'other')}` : reason
                }
                value={scale.of(action).label}
                onClick={() => follow(state, index)}
              />
            ))}
            {all.length > most && (
              <Button
                look="quiet"
                onClick={() => setMost(most + PAGE)}
              >{`${formatNumber(all.length - most)} more`}</Button>
            )}
          </div>
        </Section>
      )}
      <Section>
        <p class="sm-help">
          Each notice is assessed alone. This is a screening, not a design or a permit to dig.
        </p>
        <Button onClick={removeAll}>Remove these notices</Button>
      </Section>
    </div>
  );
}
