import { ChevronDown, ChevronUp, CircleCheck, X } from 'lucide-preact';
import type { ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { followFeature, kindOf, nameOf } from '../../site/features.js';
import type { Hover } from '../../map/host/pointer.js';
import type { Notice } from '../../map/state/notices.js';
import { actionLabel } from '../asset-words.js';
import { useQuantity, useMapState } from '../context.js';
import { Button, IconButton } from '../kit/buttons.js';
import { Fold } from '../kit/containers.js';
import { Callout, Sentence } from '../kit/facts.js';
import { LegendView } from '../kit/legend.js';
import { ActionTag } from '../kit/marks.js';
import { formatWording } from '../../site/wording.js';
import { LEAST_SHOWN_MM } from '../../presentation/words.js';
import { stageText } from '../../study/summary.js';
import { deepestOf } from '../../presentation/design.js';
import { causeLabel } from '../../presentation/causes.js';
import { categoryText } from '../../presentation/asset-text.js';
import { capitalised } from '../../presentation/text.js';
import { PlayTrack } from '../kit/play-track.js';
import { plainProblem } from '../kit/problems.js';

const POINTS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];
/** The readout at its widest, with its gap from the pointer. */
const READOUT_PX = 264;
const READOUT_HEIGHT_PX = 190;
const STAGE_MS = 1400;
const MAX_DETAILS = 100;
/** The widths at which the whole legend fits beside the site, with the panel and without. */
const ROOMY_PX = { editing: 1100, viewing: 760 };
const TWO_LEGENDS_PX = 460;
const CAPTION_PX = 200;

export function Legends(): JSX.Element | null {
  const { symbology, map, viewOnly, dock, camera } = useMapState();
  // A change of size ends as a move does.
  camera.watchRests();
  const [chosen, setOpen] = useState<boolean | null>(null);
  const open =
    chosen ??
    (dock.value === null &&
      map.getContainer().clientWidth >= ROOMY_PX[viewOnly.value ? 'viewing' : 'editing'] &&
      map.getContainer().clientHeight > 560);
  const legends = Object.values(symbology.legends.value);
  // Short, it keeps the marks and, where there is room for both, the ground.
  const { clientWidth, clientHeight } = map.getContainer();
  const isUnderCaption = viewOnly.value && clientWidth < ROOMY_PX.viewing;
  const least =
    symbology.legends.value.marks && clientHeight >= TWO_LEGENDS_PX + (isUnderCaption ? CAPTION_PX : 0)
      ? 2
      : 1;
  const { exaggeration } = symbology.display.value;
  return legends.length === 0 ? null : (
    <section class="sm-card sm-legends" aria-label="Legend" tabindex={0}>
      {legends.slice(0, open ? undefined : least).map((legend) => (
        <LegendView key={legend.title} legend={legend} />
      ))}
      {exaggeration > 0 && <p class="sm-help">Movement drawn ×{exaggeration}</p>}
      {legends.length > least && (
        <IconButton
          icon={open ? ChevronDown : ChevronUp}
          label={open ? 'Shorten the legend' : 'Show the whole legend'}
          onClick={() => setOpen(!open)}
        />
      )}
    </section>
  );
}

export function StageSlider(): JSX.Element | null {
  const { results, stage, units } = useMapState();
  const quantity = useQuantity();
  const findings = results.settled.value?.findings;
  const [isPlaying, setPlaying] = useState(false);
  const last = (findings?.summary.stages.length ?? 0) - 1;
  const show = (position: number): void => void (stage.value = position >= last ? null : position);
  // Each stage gets its time once it is drawn, however long it took to work out.
  useEffect(() => {
    if (!isPlaying || findings?.stage !== (stage.value ?? last)) return undefined;
    if (findings.stage === last) return setPlaying(false);
    const timer = setTimeout(() => show(findings.stage + 1), STAGE_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, findings, stage.value]);
  if (!findings || last < 1) return null;
  const { stages } = findings.summary;
  const shown = Math.min(stages.length - 1, stage.value ?? Infinity);
  const name = stageText(findings.summary, stages[shown], units.value);
  const cause = (findings.stage_causes ?? [])[shown];
  const depth_m = cause === 'excavation' ? deepestOf(findings) : null;
  return (
    <PlayTrack
      label="Stage"
      playLabel="Play the works from start to end"
      name={name}
      note={depth_m === null ? `${shown + 1} of ${stages.length}` : `${quantity(depth_m, 'm')} deep`}
      shown={shown}
      last={last}
      isPlaying={isPlaying}
      onPlaying={setPlaying}
      onShow={show}
    />
  );
}

export function Readout({ hover }: { hover: ReadonlySignal<Hover | null> }): JSX.Element | null {
  const { history, results, map, sketch, viewOnly } = useMapState();
  const quantity = useQuantity();
  if (!hover.value || history.dragging.value || sketch.tool.value) return null;
  const { pixel, movement, hit } = hover.value;
  const feature = hit && history.committed.value.features[hit.index];
  const name =
    feature &&
    (results.latest.value?.findings.walls.find(({ id }) => id === hit.wall)?.name ??
      nameOf(feature, hit.index));
  const outcome = results.latest.value;
  const kind = feature && kindOf(feature);
  const assets =
    kind === 'building' ? outcome?.findings.buildings : kind === 'pipe' && outcome?.findings.pipes;
  const result =
    assets && hit && outcome
      ? assets.get(followFeature(history.committed.value, hit.index, outcome.site))
      : undefined;
  const sideways = movement ? Math.hypot(movement.east_mm, movement.north_mm) : 0;
  // The ground under the pointer is not the asset's own movement, and under a tag it is not even near.
  const own_mm = result?.max_settlement_mm ?? 0;
  const moves = !assets && movement && Math.max(Math.abs(movement.settlement_mm), sideways) >= LEAST_SHOWN_MM;
  if (!name && !moves) return null;
  const width = map.getContainer().clientWidth;
  const isLow = pixel[1] > Math.max(READOUT_HEIGHT_PX, map.getContainer().clientHeight - READOUT_HEIGHT_PX);
  const flip = pixel[0] > width - READOUT_PX;
  return (
    <div
      class="sm-readout"
      style={{
        left: `${flip ? Math.min(width, Math.max(pixel[0], READOUT_PX + 12)) : pixel[0]}px`,
        top: `${pixel[1]}px`,
        translate: `${flip ? 'calc(-100% - 14px)' : '14px'} ${isLow ? 'calc(-100% - 16px)' : '16px'}`,
      }}
    >
      {name && (
        <b class="sm-with-chip">
          <ActionTag {...result} />
          {name}
        </b>
      )}
      {assets && (
        <span class="sm-readout-verdict">
          {actionLabel(result)}
          {result && `. ${result.reason}.`}
        </span>
      )}
      {viewOnly.value && result && 'damage_category' in result && result.damage_category !== null && (
        <span>{`Possible damage: ${categoryText(result).toLowerCase()}`}</span>
      )}
      {(moves || own_mm >= LEAST_SHOWN_MM) && outcome?.findings.cause && (
        <span>{`From all causes, not ${causeLabel(outcome.findings.cause).toLowerCase()} alone:`}</span>
      )}
      {own_mm >= LEAST_SHOWN_MM && (
        <span>{`${result?.status === 'on-piles' ? 'The ground around it settles' : 'Settles'} by up to ${quantity(own_mm, 'mm')}`}</span>
      )}
      {moves && (
        <span>{`${movement.settlement_mm < 0 ? 'Rises' : 'Settles'} ${quantity(Math.abs(movement.settlement_mm), 'mm')}`}</span>
      )}
      {moves && sideways >= LEAST_SHOWN_MM && (
        <span>{`Moves ${quantity(sideways, 'mm')} ${POINTS[Math.round((Math.atan2(movement.east_mm, movement.north_mm) * 4) / Math.PI + 8) % 8]}`}</span>
      )}
      {(moves || assets) && results.stale.value && <span>Out of date</span>}
    </div>
  );
}

function NoticeCard({ notice }: { notice: Notice }): JSX.Element {
  const { notices } = useMapState();
  const { level, message, details = [] } = notice;
  const body = (
    <>
      <Sentence text={message} />
      {details.length > 0 && (
        <Fold title="Details" note={String(details.length)} open={details.length === 1}>
          <ul class="sm-points" tabindex={0}>
            {details.slice(0, MAX_DETAILS).map((detail, n) => (
              <li key={n}>
                <Sentence text={detail} />
              </li>
            ))}
          </ul>
        </Fold>
      )}
    </>
  );
  return (
    <div class="sm-card sm-notice" role={level === 'done' ? 'status' : 'alert'}>
      {level === 'done' ? (
        <div class="sm-callout sm-done">
          <CircleCheck size={16} aria-hidden />
          <div>{body}</div>
        </div>
      ) : (
        <Callout level={level}>{body}</Callout>
      )}
      <IconButton icon={X} label="Dismiss" onClick={() => notices.dismiss(notice)} />
    </div>
  );
}

function Problem(): JSX.Element | null {
  const state = useMapState();
  const { results, history, selection, viewOnly } = state;
  const problem = results.problem.value;
  if (!problem || (!results.needsMending.value && !results.stale.value && !viewOnly.value)) return null;
  const { feature } = problem;
  return (
    <div class="sm-card sm-notice" role="alert">
      <Callout level="danger">
        {results.stale.value && <b>The results shown are out of date. </b>}
        {problem.label && `${capitalised(problem.label)}: `}
        {capitalised(formatWording(plainProblem(problem), state.units.value))}
      </Callout>
      {!viewOnly.value && feature !== undefined && selection.current.value?.index !== feature && (
        <Button onClick={() => state.reveal({ index: feature })}>Show</Button>
      )}
      {!viewOnly.value && history.undoLabel.value && !history.dragging.value && (
        <Button onClick={() => history.undo()}>Undo</Button>
      )}
    </div>
  );
}

/** A caution stays until it is dismissed, so it lies in the open panel, where it hides nothing on the map. */
const isForPanel = ({ level }: Notice): boolean => level === 'caution';

export function PanelMessages(): JSX.Element | null {
  const shown = useMapState().notices.shown.value.filter(isForPanel);
  return shown.length === 0 ? null : (
    <div class="sm-messages sm-in-panel" tabindex={0}>
      {shown.toReversed().map((notice) => (
        <NoticeCard key={formatWording(notice.message)} notice={notice} />
      ))}
    </div>
  );
}

export function Messages(): JSX.Element {
  const { notices, graphicsLost, panelOpen, presenting, options } = useMapState();
  // An audience is spared them, and they are back when the presentation ends.
  const hasPanel = presenting.value || (panelOpen.value && !options.readOnly);
  return (
    <div class="sm-messages">
      {graphicsLost.value && (
        <div class="sm-card sm-notice" role="alert">
          <Callout level="danger">
            The browser has taken away the map's graphics (WebGL). Your site and its figures are safe. If the
            map does not come back, save the site and reload the page.
          </Callout>
        </div>
      )}
      <Problem />
      {notices.shown.value
        .filter((notice) => !(hasPanel && isForPanel(notice)))
        .map((notice) => (
          <NoticeCard key={formatWording(notice.message)} notice={notice} />
        ))}
      {notices.tasks.value.map(({ label, progress, cancel }, n) => (
        <div key={n} class="sm-card sm-task" role="status">
          <label>
            {label}…{progress === null ? <progress /> : <progress value={progress} />}
          </label>
          <Button onClick={cancel}>Cancel</Button>
        </div>
      ))}
    </div>
  );
}
