import { BOX_TOOL } from '../draw/tools.js';
import { saveSite } from '../output/download.js';
import type { MapState } from '../state/map-state.js';

/** The map last used, which takes the keys that are pressed with nothing in focus. */
let lastUsed: MapState | undefined;

function shortcut(state: MapState, event: KeyboardEvent): (() => void) | undefined {
  const { history, sketch, selection, camera } = state;
  const target = event.target as HTMLElement;
  const typing = target.matches('input:not([type=checkbox],[type=range],[type=radio]), textarea');
  const onMap = target === state.map.getCanvas() || target === document.body;
  const key = event.key.toLowerCase();

  if (event.ctrlKey || event.metaKey) {
    if (key === 's') return () => saveSite(state);
    // A field that is being typed in keeps its own undo.
    if (typing && target.dataset.changed) return undefined;
    if (key === 'z' && sketch.points.peek().length > 0) return () => sketch.stepBack();
    if (key === 'y' || (key === 'z' && event.shiftKey)) return () => history.redo();
    return key === 'z' ? () => history.undo() : undefined;
  }
  if (sketch.tool.peek() === BOX_TOOL || sketch.box.peek())
    return key === 'escape' ? () => sketch.start(null) : undefined;
  if (sketch.tool.peek()) {
    if (key === 'escape') return () => sketch.start(null);
    if (key === 'backspace' && !typing) return () => sketch.stepBack();
    if (key === 'enter' && onMap) return () => sketch.finish();
    return key === ' ' && onMap ? () => sketch.addAt(camera.centrePixel(), true) : undefined;
  }
  const selected = selection.current.peek();
  if (key === 'escape' && !typing)
    return () => (history.dragging.peek() ? history.preview(null) : selection.set(null));
  return key === 'delete' && onMap && selected && !selected.wall
    ? () => state.remove(selected.index)
    : undefined;
}

/** True for a key that is pressed within a map, or with nothing in focus after that map was used. */
export function isKeyFor(state: MapState, { target }: KeyboardEvent): boolean {
  return (
    state.map.getContainer().contains(target as Node) || (target === document.body && lastUsed === state)
  );
}

/** Undo, redo, save, and the keys of drawing, for one map on a page that may have several. */
export function followKeyboard(state: MapState): () => void {
  const stopped = new AbortController();
  const container = state.map.getContainer();
  for (const name of ['pointerdown', 'focusin'])
    container.addEventListener(name, () => (lastUsed = state), { signal: stopped.signal });
  document.addEventListener(
    'keydown',
    (event) => {
      if (!isKeyFor(state, event) || event.defaultPrevented || state.viewOnly.peek() || state.dialog.peek())
        return;
      const action = shortcut(state, event);
      if (!action) return;
      event.preventDefault();
      action();
    },
    { signal: stopped.signal },
  );
  return () => {
    stopped.abort();
    if (lastUsed === state) lastUsed = undefined;
  };
}
