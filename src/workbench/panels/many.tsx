import type { JSX } from 'preact';
import { useMapState } from '../context.js';

/** The buildings and pipes that are selected together. */
export function Many(): JSX.Element {
  return (
    <div class="sm-head">
      <h2>{useMapState().selection.many.value.length} selected</h2>
    </div>
  );
}
