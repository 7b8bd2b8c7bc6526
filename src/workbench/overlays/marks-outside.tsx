import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { outsideViewText } from '../../presentation/text.js';
import { useMapState } from '../context.js';

const MOST_TAGS = 3;

/** So that a close view cannot hide what the headline counts. */
export function MarksOutside(): JSX.Element | null {
  const state = useMapState();
  const { camera, history, symbology } = state;
  const text = useComputed(() => {
    camera.watchRests();
    if (history.dragging.value) return '';
    const { hidden } = symbology.display.value;
    const marks = (symbology.scene.value?.marks ?? []).filter(({ layer }) => !hidden.includes(layer));
    return outsideViewText(
      camera.outside(marks).map(({ tag }) => tag),
      MOST_TAGS,
    );
  }).value;
  return text ? (
    <button type="button" class="sm-outside" title="Zoom out to them" onClick={() => state.showSite()}>
      {text}
    </button>
  ) : null;
}
