import { widened } from '../../geo/globe.js';
import { boxAround } from '../../map/feature-box.js';
import type { MapState } from '../../map/state/map-state.js';

const MARGIN_M = 12;

/** Selects a notice, and frames it with the ground that it moves. */
export function follow(state: MapState, index: number): void {
  state.select({ index });
  const reach_m = state.triage.answers.peek().get(index)?.reach_m ?? 0;
  state.camera.frame(widened(boxAround([state.history.committed.peek().features[index]]), reach_m), MARGIN_M);
}
