import { Info, OctagonAlert, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { capitalised } from '../../presentation/text.js';
import { SOURCE_MARKS } from '../../presentation/words.js';
import type { SourceMark, Step, UsedInput, Warning } from '../../site/notes.js';
import { useQuantity, useMapState } from '../context.js';
import { formatWording, wordingOf, type Wording } from '../../site/wording.js';

const ICONS = { note: Info, caution: TriangleAlert, danger: OctagonAlert };

/** One of the engine's sentences, in the site's units. */
export function Sentence({ text }: { text: Wording }): JSX.Element {
  return <>{formatWording(text, useMapState().units.value)}</>;
}

export function Callout({
  level,
  children,
}: {
  level: Warning['level'];
  children: ComponentChildren;
}): JSX.Element {
  const Icon = ICONS[level];
  return (
    <div class={`sm-callout sm-${level}`}>
      <Icon size={16} role="img" aria-label={level} />
      <div>{children}</div>
    </div>
  );
}

export function Warnings({ warnings }: { warnings: readonly (Warning & { about?: string })[] }): JSX.Element {
  return (
    <>
      {warnings.map((warning) => (
        <Callout key={warning.message} level={warning.level}>
          {warning.about && <b>{warning.about}: </b>}
          <Sentence text={wordingOf(warning, 'message')} />
        </Callout>
      ))}
    </>
  );
}

/** Labels and values. A row with no value is left out. */
export function Facts({
  rows,
  big,
}: {
  rows: (readonly [string, ComponentChildren] | false | null | undefined)[];
  big?: boolean;
}): JSX.Element {
  return (
    <dl class={big ? 'sm-figures' : 'sm-facts'}>
      {rows.map(
        (row) =>
          row &&
          row[1] != null &&
          row[1] !== '–' && (
            <div key={row[0]}>
              <dt>{row[0]}</dt>
              <dd>{row[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function Mark({ mark }: { mark: SourceMark }): JSX.Element {
  return (
    <span class={`sm-tag sm-mark-${mark}`} title={capitalised(SOURCE_MARKS[mark].meaning)}>
      {SOURCE_MARKS[mark].label}
    </span>
  );
}

export function UsedInputs({
  inputs,
  tagged = true,
}: {
  inputs: UsedInput[];
  tagged?: boolean;
}): JSX.Element {
  const quantity = useQuantity();
  const text = ({ value, unit }: UsedInput): string =>
    typeof value === 'number'
      ? quantity(value, unit)
      : typeof value === 'boolean'
        ? value
          ? 'Yes'
          : 'No'
        : value;
  return (
    <dl class="sm-facts">
      {inputs.map((input) => (
        <div key={`${input.key}${input.value}`}>
          <dt>{input.label}</dt>
          <dd>
            {tagged && input.assumed && <span class="sm-tag">assumed</span>} {text(input)}
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function Working({ steps }: { steps: Step[] }): JSX.Element {
  const quantity = useQuantity();
  return (
    <ol class="sm-working">
      {steps.map((step, n) => (
        <li key={n}>
          <div>
            <span>
              <Sentence text={wordingOf(step, 'label')} />
            </span>
            <b>{quantity(step.value, step.unit)}</b>
          </div>
          <code>
            <Sentence text={wordingOf(step, 'equation')} />
          </code>
          <small>
            {step.source} <Mark mark={step.mark} />
          </small>
        </li>
      ))}
    </ol>
  );
}

/** `svg` comes from the chart functions, which escape every text that they are given. */
export function Chart({ title, svg }: { title?: string; svg: string }): JSX.Element | null {
  return svg ? (
    <figure class="sm-chart">
      {title && <figcaption>{title}</figcaption>}
      <div dangerouslySetInnerHTML={{ __html: svg }} />
    </figure>
  ) : null;
}
