import {
  Building2,
  CircleHelp,
  Download,
  FilePlus2,
  FolderOpen,
  Globe,
  LibraryBig,
  Link,
  Map as MapIcon,
  MapPinned,
  Plus,
  Presentation,
  Redo2,
  Save,
  Settings2,
  Table2,
  Undo2,
} from 'lucide-preact';
import type { JSX } from 'preact';
import { READ_LABELS } from '../formats/read/readers.js';
import { setSettings } from '../site/features.js';
import { findBuildingSource } from '../map/host/building-source.js';
import { saveSite } from '../map/output/download.js';
import { fetchOpenStreetMap, takeHostBuildings } from '../map/state/importing.js';
import { useMapState } from './context.js';
import { chooseFiles, chooseFolder } from './files.js';
import { Button, IconButton, Row, Segmented } from './kit/buttons.js';
import { Menu } from './kit/containers.js';
import { Search } from './search.js';

const AUTOSAVE_TEXT = { saved: 'Saved in this browser', saving: 'Saving…', off: 'Not saved' };

function Logo(): JSX.Element {
  return (
    <svg class="sm-logo" viewBox="0 0 28 28" width="28" height="28" role="img" aria-label="Settlemap">
      <rect width="28" height="28" rx="8" fill="#1c4494" />
      <rect x="4" y="4" width="20" height="20" rx="7" fill="#3a73cb" />
      <rect x="7.500" y="7.500" width="13" height="13" rx="4" fill="#a9cbf2" />
      <rect x="11" y="11" width="6" height="6" rx="1" fill="#fff" />
    </svg>
  );
}

function SiteMenu(): JSX.Element {
  const state = useMapState();
  const { options, notices, history, dialog } = state;
  const title = history.committed.value.settlemap?.name ?? 'Untitled site';
  return (
    <Menu label={`${title}: site menu`} text={<span title={title}>{title}</span>}>
      <Row icon={FilePlus2} title="New site" onClick={() => state.startAfresh()} />
      {state.autosave && (
        <Row icon={LibraryBig} title="Your sites…" onClick={() => (dialog.value = 'sites')} />
      )}
      <Row icon={FolderOpen} title="Open…" onClick={() => chooseFiles(state)} />
      <Row icon={Save} title="Save site file" onClick={() => saveSite(state)} />
      {options.shareUrl && (
        <Row icon={Link} title="Share a link or embed…" onClick={() => (dialog.value = 'share')} />
      )}
      {options.samples && <h3>Samples</h3>}
      {options.samples?.map(({ name, description, load }) => (
        <Row
          key={name}
          icon={MapPinned}
          title={name}
          detail={description}
          onClick={() =>
            void notices.run(`Opening ${name}`, async () => state.open(await load(), `open ${name}`))
          }
        />
      ))}
    </Menu>
  );
}

function AddRows(): JSX.Element {
  const state = useMapState();
  const hostSource = findBuildingSource(state.map);
  return (
    <>
      <Row icon={FolderOpen} title="From a file…" detail={READ_LABELS} onClick={() => chooseFiles(state)} />
      <Row
        icon={FolderOpen}
        title="From a folder…"
        detail="Such as a File Geodatabase (.gdb)"
        onClick={() => chooseFolder(state)}
      />
      <Row
        icon={Building2}
        title="Buildings from OpenStreetMap"
        detail="Those around the excavation"
        onClick={() => fetchOpenStreetMap(state)}
      />
      {hostSource && (
        <Row
          icon={MapIcon}
          title="Buildings from this map"
          detail="Those that the basemap draws"
          onClick={() => takeHostBuildings(state, hostSource)}
        />
      )}
      <Row
        icon={Globe}
        title="From a web service…"
        detail="ArcGIS FeatureServer or OGC API Features"
        onClick={() => (state.dialog.value = 'address')}
      />
    </>
  );
}

function SettingsMenu(): JSX.Element {
  const state = useMapState();
  const { themeChoice, units, dialog } = state;
  return (
    <Menu label="Settings" icon={Settings2} text={false} align="end">
      <h3>Units</h3>
      <Segmented
        label="Units"
        value={units.value}
        choices={[
          ['metric', 'Metric'],
          ['us', 'US'],
        ]}
        onChange={(chosen) => state.edit('change units', (site) => setSettings(site, { units: chosen }))}
      />
      <h3>Theme</h3>
      <Segmented
        label="Theme"
        value={themeChoice.value}
        choices={[
          ['light', 'Light'],
          ['dark', 'Dark'],
          ['system', 'System'],
        ]}
        onChange={(chosen) => (themeChoice.value = chosen)}
      />
      <Row icon={CircleHelp} title="Keys and gestures" onClick={() => (dialog.value = 'help')} />
    </Menu>
  );
}

export function TopBar(): JSX.Element {
  const { history, autosave, dock, dialog, presenting, results } = useMapState();
  const [undo, redo] = [history.undoLabel.value, history.redoLabel.value];
  const empty = results.settled.value === null;
  return (
    <div class="sm-card sm-top">
      <Logo />
      <SiteMenu />
      {autosave && (undo !== null || autosave.state.value === 'off') && (
        <small class={`sm-autosave sm-${autosave.state.value}`}>{AUTOSAVE_TEXT[autosave.state.value]}</small>
      )}
      <span class="sm-gap" />
      <Search />
      <IconButton
        icon={Undo2}
        label={`Undo ${undo ?? ''}`.trim()}
        disabled={!undo}
        onClick={() => history.undo()}
      />
      <IconButton
        icon={Redo2}
        label={`Redo ${redo ?? ''}`.trim()}
        disabled={!redo}
        onClick={() => history.redo()}
      />
      <div class="sm-top-actions">
        <Menu label="Add data" icon={Plus} align="end">
          <AddRows />
        </Menu>
        <Button
          look="quiet"
          icon={Table2}
          pressed={dock.value === 'table'}
          onClick={() => (dock.value = dock.value === 'table' ? null : 'table')}
        >
          Table
        </Button>
        <Button look="quiet" icon={Presentation} disabled={empty} onClick={() => (presenting.value = true)}>
          Present
        </Button>
      </div>
      <SettingsMenu />
      <Button look="primary" icon={Download} disabled={empty} onClick={() => (dialog.value = 'export')}>
        Export
      </Button>
    </div>
  );
}
