import type { TaskControl } from '../state/notices.js';
import type { MapState } from '../state/map-state.js';
import type * as Exports from './exports.js';

/** Runs an export with a progress bar. The writers load only when the first one is asked for. */
export function runExport(
  state: MapState,
  label: string,
  work: (exports: typeof Exports, task: TaskControl) => Promise<void>,
  { keepDialog = false } = {},
): void {
  if (!keepDialog) state.dialog.value = null;
  void state.notices.run(label, async (task) => {
    try {
      await work(await import('./exports.js'), task);
    } catch (error) {
      // The message would lie under it.
      if (keepDialog) state.dialog.value = null;
      throw error;
    }
  });
}
