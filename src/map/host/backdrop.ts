import { signal } from '@preact/signals';
import type { Map as MapLibreMap } from 'maplibre-gl';
import { widened } from '../../geo/globe.js';
import { overlaps } from '../../geo/shapes.js';
import type { Subject } from '../../presentation/drawing/scene.js';
import type { Styling } from '../../presentation/drawing/styling.js';
import { memoByOwner, remember } from '../../site/memo.js';
import type { SiteFeature } from '../../site/types.js';
import { SHEET_FEATURES, type Sheet } from '../state/feature-index.js';
import type { MapState } from '../state/map-state.js';
import type { Outcome } from '../state/results.js';
import { boundsOf } from './camera.js';

/** Zoomed out past this, a city's worth of buildings is a grey smear, and only those that need action are drawn. */
export const CROWD = { features: 20_000, metresPerPixel: 12 };

/** The buildings that a sheet leaves out. That means uploading it again, so a crowded one keeps all that stand. */
const leftOutOf = remember(({ site, findings }: Outcome) => {
  const [moved, dugOut] = [new Set<SiteFeature>(), new Set<SiteFeature>()];
  findings.buildings.forEach(({ status }, index) => {
    moved.add(site.features[index]);
    if (status === 'inside-pit') dugOut.add(site.features[index]);
  });
  return { moved, dugOut };
});
const movedOf = memoByOwner<SiteFeature[]>();
const unmovedOf = memoByOwner<SiteFeature[]>();

/** Lets sheets onto the map a frame at a time, since deck.gl builds all that it is given in one go. */
class Turnstile {
  private admitted = new Set<string>();
  private readonly frames = signal(0);
  /** The frame whose sheets are being built. */
  private busyFrame = -1;

  admit(sheets: Sheet[]): Sheet[] {
    const frame = this.frames.value;
    let room = this.busyFrame === frame ? 0 : SHEET_FEATURES;
    const drawn = sheets.filter(({ key, features }) => {
      if (this.admitted.has(key)) return true;
      if (room < features.length) return false;
      room -= features.length;
      return true;
    });
    this.admitted = new Set(drawn.map(({ key }) => key));
    if (drawn.length < sheets.length && this.busyFrame !== frame) {
      this.busyFrame = frame;
      // After the frame that builds these.
      requestAnimationFrame(() => setTimeout(() => this.frames.value++));
    }
    return drawn;
  }
}

const turnstileOf = remember((_map: MapLibreMap) => new Turnstile());

/** The buildings and pipes in view, in their plain colour. A picture needs them `atOnce`. */
export function unmovedInView(
  state: MapState,
  map: MapLibreMap,
  styling: Styling,
  atOnce = false,
): Subject['unmoved'] {
  const { sheets, features } = state.featureIndex.value;
  const isSmear = features.length > CROWD.features && styling.metresPerPixel > CROWD.metresPerPixel;
  const view = widened(boundsOf(map), 300 * styling.metresPerPixel);
  const inView = isSmear ? [] : sheets.filter(({ box }) => overlaps(box, view));
  const outcome = state.results.settled.value;
  const movedIn = (sheet: Sheet): SiteFeature[] => {
    const leftOut = outcome && leftOutOf(outcome, null)[sheet.crowded ? 'dugOut' : 'moved'];
    return leftOut?.size ? sheet.features.filter((feature) => leftOut.has(feature)) : [];
  };
  return (atOnce ? inView : turnstileOf(map, null).admit(inView)).map((sheet) => {
    const moved =
      state.history.dragging.value && !sheet.crowded ? [] : movedOf(sheet, [outcome], () => movedIn(sheet));
    const still = unmovedOf(sheet, moved, () => {
      const leftOut = new Set(moved);
      return sheet.features.filter((feature) => !leftOut.has(feature));
    });
    return { key: sheet.key, features: still };
  });
}
