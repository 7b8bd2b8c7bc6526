import { Copy, Download, Pencil, Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { download, fileStem } from '../../map/output/download.js';
import type { Autosave } from '../../map/state/autosave.js';
import { SKETCH } from '../../map/state/site-sketch.js';
import type { Entry } from '../../map/state/site-store.js';
import { faultOf } from '../../map/worker/faults.js';
import { EMPTY_SITE, setSettings } from '../../site/features.js';
import { counted } from '../../site/units.js';
import { formatWording } from '../../site/wording.js';
import { useMapState } from '../context.js';
import { Button, IconButton } from '../kit/buttons.js';
import { Dialog } from '../kit/containers.js';
import { Callout } from '../kit/facts.js';
import { Backup } from './backup.js';

function Picture({ sketch }: Pick<Entry, 'sketch'>): JSX.Element {
  return (
    <svg class="sm-kept-picture" viewBox={`0 0 ${SKETCH.width} ${SKETCH.height}`} aria-hidden="true">
      {Object.entries(sketch ?? {}).map(([layer, path]) => (
        <path key={layer} data-layer={layer} d={path} />
      ))}
    </svg>
  );
}

function copyName(name: string, entries: Entry[]): string {
  for (let number = 1; ; number++) {
    const copy = `${name} (copy${number > 1 ? ` ${number}` : ''})`;
    if (!entries.some((entry) => entry.name === copy)) return copy;
  }
}

/** Like a name in a file manager: Enter or going elsewhere takes it, and Escape leaves it. */
function NameField({ name, onDone }: { name: string; onDone: (name: string) => void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, []);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!input.current || !['Enter', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'Escape') input.current.value = name;
    input.current.closest('li')?.focus();
  };
  return (
    <span class="sm-input">
      <input
        ref={input}
        aria-label="Name"
        defaultValue={name}
        onKeyDown={onKeyDown}
        onBlur={({ currentTarget }) => onDone(currentTarget.value.trim() || name)}
      />
    </span>
  );
}

interface KeptSiteProps {
  entry: Entry;
  entries: Entry[];
  autosave: Autosave;
  attempt: (work: () => Promise<void>) => void;
}

function KeptSite({ entry, entries, autosave, attempt }: KeptSiteProps): JSX.Element {
  const state = useMapState();
  const [mode, setMode] = useState<'rename' | 'delete' | null>(null);
  const { id, name, saved, features } = entry;
  const isOpen = id === autosave.currentId;
  const open = async (): Promise<void> => {
    if (!isOpen) {
      const { site, opening } = await autosave.load(entry);
      state.open(site, `open ${name}`, undefined, opening);
    }
    state.dialog.value = null;
  };
  const rename = async (next: string): Promise<void> => {
    setMode(null);
    if (next === name) return;
    if (isOpen) state.edit('rename the site', (site) => setSettings(site, { name: next }));
    else await autosave.keep(setSettings((await autosave.load(entry)).site, { name: next }), entry);
    await autosave.flush();
  };
  const copy = async (): Promise<void> =>
    autosave.keep(setSettings((await autosave.load(entry)).site, { name: copyName(name, entries) }));
  const save = async (): Promise<void> =>
    download(
      `${fileStem(setSettings(EMPTY_SITE, { name }))}.geojson`,
      new Blob([await autosave.store.text(id)], { type: 'application/geo+json' }),
    );
  const remove = async (): Promise<void> => {
    if (isOpen) state.startAfresh();
    await autosave.remove(entry);
  };
  const date = new Date(saved).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return (
    <li class="sm-kept" tabindex={-1} aria-current={isOpen || undefined}>
      {mode === 'rename' ? (
        <div class="sm-row">
          <Picture sketch={entry.sketch} />
          <NameField name={name} onDone={(next) => attempt(() => rename(next))} />
        </div>
      ) : (
        <button type="button" class="sm-row" onClick={() => attempt(open)}>
          <Picture sketch={entry.sketch} />
          <span class="sm-row-text">
            <span class="sm-row-title">{name}</span>
            <small>
              {[date, features !== null && counted(features, 'feature')].filter(Boolean).join(' · ')}
            </small>
            {isOpen && <small class="sm-kept-open">Open now</small>}
          </span>
        </button>
      )}
      {mode === 'delete' ? (
        <div class="sm-kept-actions">
          <Button onClick={() => attempt(remove)}>Delete for good</Button>
          <Button look="quiet" onClick={() => setMode(null)}>
            Keep
          </Button>
        </div>
      ) : (
        <div class="sm-kept-actions">
          <IconButton icon={Pencil} label={`Rename ${name}`} onClick={() => setMode('rename')} />
          <IconButton icon={Copy} label={`Copy ${name}`} onClick={() => attempt(copy)} />
          <IconButton icon={Download} label={`Save ${name} as a file`} onClick={() => attempt(save)} />
          <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setMode('delete')} />
        </div>
      )}
    </li>
  );
}

export function SitesDialog({ onClose }: { onClose: () => void }): JSX.Element | null {
  const { autosave, units } = useMapState();
  const [entries, setEntries] = useState<Entry[]>();
  const [fault, setFault] = useState('');
  const tell = (error: unknown): void =>
    setFault(
      error instanceof DOMException
        ? "The browser's storage is full or switched off, so nothing was changed."
        : formatWording(faultOf(error).message, units.value),
    );
  const refresh = (): void => void autosave?.store.list().then(setEntries, tell);
  useEffect(() => {
    void autosave?.flush();
    // Another tab may have changed the list.
    addEventListener('focus', refresh);
    return () => removeEventListener('focus', refresh);
  }, []);
  useEffect(refresh, [autosave?.writes.value]);
  if (!autosave) return null;

  const attempt = (work: () => Promise<void>): void => {
    setFault('');
    void work().catch(tell).then(refresh);
  };
  const listed = entries?.filter(({ untouched, features }) => !(untouched && features === 0));
  return (
    <Dialog title="Your sites" wide onClose={onClose}>
      {fault && <Callout level="caution">{fault}</Callout>}
      {listed?.length === 0 && <p>Every site that you open or edit will be listed here.</p>}
      <ul class="sm-kept-list">
        {listed?.map((entry) => (
          <KeptSite key={entry.id} entry={entry} entries={listed} autosave={autosave} attempt={attempt} />
        ))}
      </ul>
      <Backup autosave={autosave} isEmpty={!listed?.length} attempt={attempt} />
    </Dialog>
  );
}
