import { Pause, Play } from 'lucide-preact';
import type { JSX } from 'preact';
import { IconButton } from './buttons.js';

interface PlayTrackProps {
  label: string;
  playLabel: string;
  /** Of the step that is shown. */
  name: string;
  note: string;
  shown: number;
  last: number;
  isPlaying: boolean;
  onPlaying: (isPlaying: boolean) => void;
  onShow: (position: number) => void;
}

/** A card that names a step, with a play button beside a slider. Played from the last step, it starts again. */
export function PlayTrack({
  label,
  playLabel,
  name,
  note,
  shown,
  last,
  isPlaying,
  onPlaying,
  onShow,
}: PlayTrackProps): JSX.Element {
  return (
    <div class="sm-card sm-stages">
      <span>
        <b title={name}>{name}</b>
        <small>{note}</small>
      </span>
      <div class="sm-stage-track">
        <IconButton
          icon={isPlaying ? Pause : Play}
          label={isPlaying ? 'Pause' : playLabel}
          onClick={() => {
            if (!isPlaying && shown === last) onShow(0);
            onPlaying(!isPlaying);
          }}
        />
        <input
          type="range"
          aria-label={label}
          aria-valuetext={name}
          min={0}
          max={last}
          value={shown}
          onInput={({ currentTarget: { valueAsNumber } }) => {
            onPlaying(false);
            onShow(valueAsNumber);
          }}
        />
      </div>
    </div>
  );
}
