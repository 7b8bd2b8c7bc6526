import type { ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { dataCredit } from '../presentation/words.js';
import type { Hover } from '../map/host/pointer.js';
import { chosenFiles } from '../formats/read/dropped.js';
import { openFiles } from '../map/state/importing.js';
import type { MapState } from '../map/state/map-state.js';
import { MapStateContext } from './context.js';
import { Dialogs } from './dialogs/dialogs.js';
import { followDrops } from './files.js';
import { later } from './kit/later.js';
import { Drawing } from './overlays/drawing.js';
import { MarksOutside } from './overlays/marks-outside.js';
import { Caption, Presenter } from './overlays/presenter.js';
import { Legends, Messages, Readout, StageSlider } from './overlays/status.js';
import { Toolbar } from './overlays/toolbar.js';
import { ScaleBar, ViewControls } from './overlays/view-controls.js';
import { Panel } from './panels/panel.js';
import { TopBar } from './top-bar.js';

const DOCKS = {
  table: later(async () => (await import('./table/table.js')).Table),
  section: later(async () => (await import('./section-dock.js')).SectionDock),
};

const DateSlider = later(async () => (await import('./monitoring/date-slider.js')).DateSlider);

/** Time goes by surveys while the readings are being looked at, and otherwise by stages. */
function TimeSlider({ state: { symbology, results } }: { state: MapState }): JSX.Element {
  const surveys = results.settled.value?.findings.monitoring?.surveys ?? [];
  const isByDate = symbology.isOfPoints.value && surveys.length > 1;
  return isByDate ? <DateSlider surveys={surveys} /> : <StageSlider />;
}

function Files({ state }: { state: MapState }): JSX.Element {
  const [hovering, setHovering] = useState(false);
  useEffect(() => followDrops(state, setHovering), []);
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.files?.length) openFiles(state, chosenFiles(currentTarget.files));
    currentTarget.value = '';
  };
  return (
    <>
      <input class="sm-file-chooser" type="file" multiple hidden onChange={onChange} />
      <input
        class="sm-folder-chooser"
        type="file"
        hidden
        onChange={onChange}
        {...{ webkitdirectory: true }}
      />
      {hovering && <div class="sm-drop">Drop to open or import</div>}
    </>
  );
}

export function Root({
  state,
  hover,
}: {
  state: MapState;
  hover: ReadonlySignal<Hover | null>;
}): JSX.Element {
  const { viewOnly, dock, look, history, camera, results, importing } = state;
  const clearing = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => camera.keepTo(clearing.current as HTMLElement), []);
  const editing = !viewOnly.value;
  const Dock = editing && dock.value ? DOCKS[dock.value] : null;
  return (
    <MapStateContext.Provider value={state}>
      <div class="sm-root" data-theme={look.value.theme}>
        {editing && <TopBar />}
        <div class="sm-body">
          {editing && <Panel />}
          <div class="sm-main">
            <div class="sm-over-map">
              <div class="sm-clearing" ref={clearing} />
              <div class="sm-top-centre">{editing && !importing.value && <Toolbar />}</div>
              {!editing && <Caption />}
              <ViewControls />
              <div class="sm-bottom">
                <div class="sm-corner">
                  <MarksOutside />
                  <ScaleBar />
                  <small>{dataCredit(history.committed.value)}</small>
                </div>
                {editing ? <TimeSlider state={state} /> : <Presenter />}
                <Legends />
                <Messages />
              </div>
            </div>
            {Dock && <Dock />}
          </div>
        </div>
        {editing && <Drawing />}
        <Readout hover={hover} />
        <Files state={state} />
        <Dialogs />
        <Busy busy={results.busy} />
      </div>
    </MapStateContext.Provider>
  );
}

/** A thin line that shows only when the engine takes long enough to notice. */
function Busy({ busy }: { busy: ReadonlySignal<boolean> }): JSX.Element {
  return <div class="sm-busy" hidden={!busy.value} />;
}
