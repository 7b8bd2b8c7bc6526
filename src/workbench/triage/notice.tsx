import { ChevronLeft, ChevronRight, Download, FolderOpen } from 'lucide-preact';
import type { JSX } from 'preact';
import { openNotice, saveReply } from '../../map/output/triage.js';
import { noticeDatesText, requestsOf } from '../../presentation/notices.js';
import { noticeScale } from '../../presentation/scales/notices.js';
import { methodNote } from '../../presentation/words.js';
import { defaultsOf, inputsFor, readNotice } from '../../study/triage/notice.js';
import { getsReply } from '../../study/triage/triage.js';
import type { NoticeAnswer } from '../../study/triage/types.js';
import { useMapState, useQuantity } from '../context.js';
import { AttributesFold, propertyEditor, type Inspected } from '../inspect/common.js';
import { Button, IconButton, Row } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Facts, Warnings } from '../kit/facts.js';
import { Form } from '../kit/form.js';
import { ActionTag, Key } from '../kit/marks.js';
import { follow } from './follow.js';

const MOST_ASSETS = 30;

function Stepper({ index }: { index: number }): JSX.Element {
  const state = useMapState();
  const order = [...state.triage.answers.value.keys()];
  const place = order.indexOf(index);
  const swatch = noticeScale(state.look.value).of(state.triage.answers.value.get(index)?.action);
  return (
    <div class="sm-stepper">
      <Key swatch={swatch} symbol="area" />
      <b>{swatch.label}</b>
      <IconButton
        icon={ChevronLeft}
        label="Previous notice"
        disabled={place === 0}
        onClick={() => follow(state, order[place - 1])}
      />
      <small>{`${place + 1} of ${order.length}`}</small>
      <IconButton
        icon={ChevronRight}
        label="Next notice"
        disabled={place === order.length - 1}
        onClick={() => follow(state, order[place + 1])}
      />
    </div>
  );
}

function Answer({ index, feature, answer }: Inspected & { answer: NoticeAnswer }): JSX.Element {
  const state = useMapState();
  const quantity = useQuantity();
  const others = [...state.triage.answers.value].filter(([, other]) =>
    answer.overlaps.includes(other.feature),
  );
  const requests = getsReply(answer)
    ? requestsOf(
        answer,
        others.map(([, { notice }]) => notice),
        state.units.value,
      )
    : [];
  const isAssessed = answer.length_at_risk_m !== null;
  return (
    <>
      <Section>
        <Stepper index={index} />
        <p class="sm-headline">{answer.reason.replace(/\.?$/, '.')}</p>
        <Warnings warnings={[...answer.dangers, ...answer.gaps]} />
        <Facts
          rows={[
            answer.clearance_m !== null && ['Least clearance', quantity(answer.clearance_m, 'm')],
            !!answer.length_at_risk_m && ['Pipe at risk', quantity(answer.length_at_risk_m, 'm')],
            ['Dates', noticeDatesText(feature) || 'Not given'],
          ]}
        />
        <div class="sm-actions">
          {getsReply(answer) && (
            <Button look="primary" icon={Download} onClick={() => saveReply(state, index)}>
              Reply
            </Button>
          )}
          {isAssessed && (
            <Button icon={FolderOpen} onClick={() => openNotice(state, index)}>
              Open as a site
            </Button>
          )}
        </div>
      </Section>
      {answer.assets.length > 0 && (
        <Section title="Pipes and buildings">
          <div class="sm-list sm-visits">
            {answer.assets.slice(0, MOST_ASSETS).map(({ feature: at, name, result }) => (
              <Row
                key={at}
                lead={<ActionTag {...result} />}
                title={name}
                detail={result.reason}
                onClick={() => state.revealResult(at)}
              />
            ))}
          </div>
        </Section>
      )}
      {others.length > 0 && (
        <Section title="Overlaps in place and dates">
          <div class="sm-list">
            {others.map(([at, { notice }]) => (
              <Row
                key={at}
                title={notice}
                detail="Its movement may add to this one’s"
                onClick={() => follow(state, at)}
              />
            ))}
          </div>
        </Section>
      )}
      {requests.length > 0 && (
        <Section title="What the reply asks">
          <ul class="sm-points">
            {requests.map((request) => (
              <li key={request}>{request}</li>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}

/** One notice's answer, and the inputs that it was given or lacks. */
export function NoticeInspector({ index, feature }: Inspected): JSX.Element {
  const state = useMapState();
  const answer = state.triage.answers.value.get(index);
  const { works, assumed } = readNotice(feature, 0, defaultsOf(state.history.committed.value));
  const inputs = inputsFor(works.properties.kind as string | undefined);
  const given = Object.fromEntries(
    Object.entries(works.properties).filter(([key]) => !assumed.includes(key)),
  );
  const problem = state.results.problem.value;
  const summary = state.triage.dug.value && state.results.settled.value?.findings.summary;
  return (
    <>
      {answer && <Answer index={index} feature={feature} answer={answer} />}
      <Section title="The dig">
        <Form
          inputs={inputs.map((input) => ({ ...input, help: undefined }))}
          values={given}
          used={answer?.inputs.filter((input) => input.assumed)}
          problem={problem?.feature === index ? { ...problem, message: problem.problem } : null}
          onChange={propertyEditor(state, index)}
        />
        <div>
          {summary && (
            <Fold title="How far to trust it">
              <p class="sm-muted">{methodNote(summary)}</p>
              <Warnings warnings={summary.warnings.filter(({ level }) => level === 'caution')} />
            </Fold>
          )}
          <AttributesFold feature={feature} known={inputs} />
        </div>
      </Section>
    </>
  );
}
