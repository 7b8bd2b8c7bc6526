import { openFiles } from '../map/state/sources.js';
import type { Workbench } from '../map/state/workbench.js';

export function chooseFiles(workbench: Workbench): void {
  workbench.map.getContainer().querySelector<HTMLInputElement>('.sm-file-chooser')?.click();
}

/** Takes files dropped anywhere on the map. */
export function followDrops(workbench: Workbench, onHover: (over: boolean) => void): () => void {
  const stopped = new AbortController();
  const container = workbench.map.getContainer();
  for (const name of ['dragover', 'dragleave', 'drop'] as const) {
    container.addEventListener(
      name,
      (event) => {
        if (!event.dataTransfer?.types.includes('Files') || workbench.viewOnly.peek()) return;
        event.preventDefault();
        onHover(name === 'dragover');
        if (name === 'drop') openFiles(workbench, [...event.dataTransfer.files]);
      },
      { signal: stopped.signal },
    );
  }
  return () => stopped.abort();
}
