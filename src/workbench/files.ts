import { droppedFiles } from '../formats/read/dropped.js';
import { openFiles } from '../map/state/importing.js';
import type { MapState } from '../map/state/map-state.js';

export function chooseFiles(state: MapState): void {
  state.map.getContainer().querySelector<HTMLInputElement>('.sm-file-chooser')?.click();
}

export function chooseFolder(state: MapState): void {
  state.map.getContainer().querySelector<HTMLInputElement>('.sm-folder-chooser')?.click();
}

/** Takes files dropped anywhere on the map. */
export function followDrops(state: MapState, onHover: (over: boolean) => void): () => void {
  const stopped = new AbortController();
  const container = state.map.getContainer();
  for (const name of ['dragover', 'dragleave', 'drop'] as const) {
    container.addEventListener(
      name,
      (event) => {
        if (!event.dataTransfer?.types.includes('Files') || state.viewOnly.peek()) return;
        event.preventDefault();
        onHover(name === 'dragover');
        if (name === 'drop')
          void droppedFiles(event.dataTransfer).then(
            (files) => openFiles(state, files),
            (error: unknown) => state.notices.run('Reading the folder', () => Promise.reject(error)),
          );
      },
      { signal: stopped.signal },
    );
  }
  return () => stopped.abort();
}
