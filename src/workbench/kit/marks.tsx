import type { JSX } from 'preact';
import { actionScale, MARK_PATHS } from '../../presentation/scales/actions.js';
import type { Legend, MarkShape, Swatch } from '../../presentation/scales/scale.js';
import { useMapState } from '../context.js';

const SCALES: Record<MarkShape, number> = { circle: 0.72, diamond: 1, triangle: 1.08 };

export function Shape({ shape, colour }: { shape: MarkShape; colour: string }): JSX.Element {
  return (
    <svg class="sm-shape" viewBox="-.6 -.6 1.2 1.2" aria-hidden="true">
      <path d={MARK_PATHS[shape]} fill={colour} transform={`scale(${SCALES[shape]})`} />
    </svg>
  );
}

/** The sample of a colour or a mark that stands beside its name. */
export function Key({
  swatch,
  symbol,
}: {
  swatch?: Swatch | null;
  symbol: Legend['symbol'];
}): JSX.Element | null {
  if (!swatch) return null;
  const { colour, shape, hatched } = swatch;
  if (shape) return <Shape shape={shape} colour={colour} />;
  return (
    <i class={`sm-chip sm-${symbol} ${hatched ? 'sm-hatched' : ''}`} style={{ backgroundColor: colour }} />
  );
}

/** A building's or a pipe's mark and tag, as the map draws them. Nothing where no action is needed. */
export function ActionTag({
  action,
  tag,
}: {
  action?: string | null;
  tag?: string | null;
}): JSX.Element | null {
  const mark = actionScale(useMapState().look.value).of(action);
  return (
    mark && (
      <span class="sm-action-tag">
        <Shape {...mark} />
        <b style={{ background: mark.colour, color: mark.ink }}>{tag}</b>
      </span>
    )
  );
}
