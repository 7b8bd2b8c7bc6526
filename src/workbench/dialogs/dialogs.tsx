import type { JSX } from 'preact';
import { fetchService } from '../../map/state/importing.js';
import type { DialogName } from '../../map/state/map-state.js';
import { useMapState } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Dialog } from '../kit/containers.js';
import { Facts } from '../kit/facts.js';
import { later } from '../kit/later.js';

interface Closable {
  onClose: () => void;
}

function AddressDialog({ onClose }: Closable): JSX.Element {
  const state = useMapState();
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    fetchService(state, (event.currentTarget as HTMLFormElement).querySelector('input')?.value ?? '');
    onClose();
  };
  return (
    <Dialog title="Add from a web service" onClose={onClose}>
      <form class="sm-stack" onSubmit={onSubmit}>
        <label class="sm-field sm-wide">
          Address of an ArcGIS FeatureServer layer, or of an OGC API Features collection
          <span class="sm-input">
            <input type="url" required placeholder="https://…/FeatureServer/0" />
          </span>
        </label>
        <p class="sm-help">Only the features in and around the zone of influence are fetched.</p>
        <div class="sm-actions sm-end">
          <Button look="primary" submit>
            Fetch
          </Button>
        </div>
      </form>
    </Dialog>
  );
}

function HelpDialog({ onClose }: Closable): JSX.Element {
  return (
    <Dialog title="Keys and gestures" onClose={onClose}>
      <Facts
        rows={[
          ['Undo, redo', 'Ctrl+Z, Ctrl+Shift+Z'],
          ['Save the site file', 'Ctrl+S'],
          ['Pan and zoom', 'Drag and scroll, or arrows and + −'],
          ['Turn and tilt', 'Right-drag, or Shift+arrows'],
          ['Add a point at the crosshair', 'Space, with the map in focus'],
          ['Finish, step back, cancel', 'Enter, Backspace, Esc'],
          ['Draw without snapping', 'Hold Alt'],
          ['Move a handle', 'Drag, or Tab to it and use the arrows'],
          ['Turn in steps of 15°', 'Hold Shift'],
          ['Delete a vertex', 'Double-click it, or Delete'],
          ['Select many', 'Shift+click, or Shift+drag a box'],
          ['Select rows of the table', 'Shift+click, Ctrl+click or Ctrl+A'],
          ['Edit a table cell', 'Double-click it, or Enter'],
        ]}
      />
    </Dialog>
  );
}

const DIALOGS: Record<DialogName, (props: Closable) => JSX.Element | null> = {
  address: AddressDialog,
  help: HelpDialog,
  export: later(async () => (await import('./export.js')).ExportDialog),
  limits: later(async () => (await import('./limits.js')).LimitsDialog),
  rules: later(async () => (await import('./rules.js')).RulesDialog),
  sites: later(async () => (await import('./sites.js')).SitesDialog),
  share: later(async () => (await import('./share.js')).ShareDialog),
};

export function Dialogs(): JSX.Element | null {
  const { dialog } = useMapState();
  const Shown = dialog.value && DIALOGS[dialog.value];
  return Shown ? <Shown onClose={() => (dialog.value = null)} /> : null;
}
