import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { dayText } from '../../presentation/tables/monitoring.js';
import type { Monitoring } from '../../study/monitoring/types.js';
import { useMapState } from '../context.js';
import { PlayTrack } from '../kit/play-track.js';

/** A short series is shown a survey at a time, and a long one faster. */
const PLAY_MS = { each: 900, whole: 15_000 };

/** Plays through the surveys. The ground follows, at the stage that had been reached. */
export function DateSlider({ surveys }: Pick<Monitoring, 'surveys'>): JSX.Element {
  const { symbology, stage, results } = useMapState();
  const [isPlaying, setPlaying] = useState(false);
  const last = surveys.length - 1;
  const chosen = surveys.findIndex(({ date }) => date === symbology.surveyDate.value);
  const shown = chosen < 0 ? last : chosen;
  const show = (position: number): void => {
    const stages = results.settled.peek()?.findings.summary.stages.length ?? 0;
    const reached = Math.max(0, surveys[position].stage);
    symbology.chosenDate.value = position < last ? surveys[position].date : null;
    stage.value = reached < stages - 1 ? reached : null;
  };
  useEffect(() => {
    if (!isPlaying) return undefined;
    if (shown === last) return setPlaying(false);
    const timer = setTimeout(() => show(shown + 1), Math.min(PLAY_MS.each, PLAY_MS.whole / last));
    return () => clearTimeout(timer);
  }, [isPlaying, shown]);
  // The ground starts at the latest survey's stage. Nowhere else may an old survey be taken for the latest.
  useEffect(() => {
    const before = stage.peek();
    show(last);
    return () => {
      symbology.chosenDate.value = null;
      stage.value = before;
    };
  }, [surveys[last].date, surveys[last].stage]);
  const name = dayText(surveys[shown].date);
  return (
    <PlayTrack
      label="Survey"
      playLabel="Play the readings from first to last"
      name={name}
      note={shown === last ? 'Latest survey' : `Survey ${shown + 1} of ${surveys.length}`}
      shown={shown}
      last={last}
      isPlaying={isPlaying}
      onPlaying={setPlaying}
      onShow={show}
    />
  );
}
