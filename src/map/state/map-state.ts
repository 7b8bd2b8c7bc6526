import { batch, computed, signal, type ReadonlySignal, type Signal } from '@preact/signals';
import type { Map as MapLibreMap } from 'maplibre-gl';
import type { Dataset } from '../../formats/read/types.js';
import { widened } from '../../geo/globe.js';
import type { Box } from '../../geo/shapes.js';
import type { Look, Theme } from '../../presentation/scales/scale.js';
import { EMPTY_SITE, followFeature, nameOf, removeFeatures } from '../../site/features.js';
import type { LonLat, Site, SiteFeature } from '../../site/types.js';
import type { UnitSystem } from '../../site/units.js';
import { SITE_VERSION } from '../../site/versions.js';
import { isDesign, isWorks } from '../../sources/kinds.js';
import { Sketch } from '../draw/sketch.js';
import { Camera } from '../host/camera.js';
import type { SettlemapOptions } from '../options.js';
import { Analyses } from './analyses.js';
import { FeatureIndex, boxAround } from './feature-index.js';
import { Autosave } from './autosave.js';
import { SiteHistory } from './history.js';
import { Notices } from './notices.js';
import { Symbology } from './symbology.js';
import { preference } from './preferences.js';
import { Results } from './results.js';
import { Selection, type Selected } from './selection.js';

export type Tab = 'summary' | 'design' | 'analyse' | 'compare';
export type DialogName = 'export' | 'address' | 'limits' | 'share' | 'help';
/** Buildings and pipes reach about four depths from a pit. */
const SURROUNDINGS_M = 62;

/** All the state of one control on one map. The site is the one source of truth; the rest is how it is viewed. */
export class MapState {
  readonly notices = new Notices();
  /** Null is the full depth. */
  readonly stage = signal<number | null>(null);
  readonly tab = signal<Tab>('summary');
  readonly panelOpen = signal(true);
  readonly dock = signal<'table' | 'section' | null>(null);
  readonly dialog = signal<DialogName | null>(null);
  readonly presenting = signal(false);
  /** True while a selected building or pipe shows its handles. */
  readonly editingShape = signal(false);
  /** Files at the import step, what they would add, and what a click on the map does meanwhile. */
  readonly importing = signal<Dataset[] | null>(null);
  readonly preview = signal<SiteFeature[]>([]);
  readonly onPlace = signal<((at: LonLat) => void) | null>(null);
  readonly graphicsLost = signal(false);
  /** True while the chosen basemap cannot be reached. */
  readonly offline = signal(false);

  readonly themeChoice: Signal<Theme | 'system'>;
  readonly basemap: Signal<string>;
  readonly history: SiteHistory;
  readonly units: ReadonlySignal<UnitSystem>;
  readonly look: ReadonlySignal<Look>;
  readonly featureIndex: ReadonlySignal<FeatureIndex>;
  readonly selection: Selection;
  readonly results: Results;
  readonly analyses: Analyses;
  readonly symbology: Symbology;
  readonly camera: Camera;
  readonly sketch: Sketch;
  readonly autosave: Autosave | null;
  /** True with no panels and no editing. */
  readonly viewOnly: ReadonlySignal<boolean>;

  private readonly stopped = new AbortController();

  constructor(
    readonly map: MapLibreMap,
    readonly options: SettlemapOptions,
    site: Site,
  ) {
    const system = matchMedia('(prefers-color-scheme: dark)');
    const systemTheme = signal<Theme>(system.matches ? 'dark' : 'light');
    system.addEventListener('change', () => (systemTheme.value = system.matches ? 'dark' : 'light'), {
      signal: this.stopped.signal,
    });
    this.themeChoice = preference<Theme | 'system'>(options.autosave && 'theme', options.theme ?? 'system');
    this.basemap = preference(options.autosave && 'basemap', 'quiet' as string);
    const theme = computed(
      () => (['light', 'dark'] as const).find((each) => each === this.themeChoice.value) ?? systemTheme.value,
    );

    this.history = new SiteHistory(site);
    this.units = computed(() => this.history.committed.value.settlemap?.units ?? 'metric');
    this.look = computed(() => ({ units: this.units.value, theme: theme.value }));
    let featureIndex: FeatureIndex | undefined;
    this.featureIndex = computed(
      () => (featureIndex = new FeatureIndex(this.history.committed.value.features, featureIndex)),
    );
    this.viewOnly = computed(() => this.presenting.value || options.readOnly === true);
    this.selection = new Selection(this.history.site);
    this.results = new Results(this.history, this.stage);
    this.analyses = new Analyses(
      this.results,
      this.notices,
      this.selection,
      this.history.committed,
      this.featureIndex,
    );
    this.symbology = new Symbology(this.results, this.analyses, this.look, this.tab);
    this.camera = new Camera(map);
    this.sketch = new Sketch(this);
    this.autosave =
      options.autosave && !options.readOnly ? new Autosave(options.autosave, this.notices) : null;
  }

  /** Takes up the autosaved site, if there is one and nothing has been edited yet, and saves from then on. */
  async resume(): Promise<void> {
    const kept = await this.autosave?.restore();
    if (this.stopped.signal.aborted) return;
    if (kept && this.history.undoLabel.peek() === null) {
      this.results.forget();
      this.history.begin(kept);
      this.showSite();
    }
    this.autosave?.follow(this.history);
  }

  /** Makes one undoable edit. One that is refused is told, and changes nothing. */
  edit(label: string, change: (site: Site) => Site): void {
    try {
      this.history.edit(label, change);
    } catch (error) {
      this.history.preview(null);
      this.notices.fail(error);
    }
  }

  /** Replaces the whole site. Undo brings the last one back. */
  open(site: Site, label = 'open site'): void {
    batch(() => {
      this.sketch.start(null);
      this.selection.set(null);
      this.stage.value =
        this.analyses.sectionLine.value =
        this.analyses.comparedScenario.value =
        this.importing.value =
          null;
      if (this.dock.peek() === 'section') this.dock.value = null;
      if (!site.features.some(isWorks)) this.results.forget();
      this.tab.value = 'summary';
      this.edit(label, () => site);
    });
    this.showSite();
  }

  startAfresh(): void {
    this.open({ ...EMPTY_SITE, settlemap: { version: SITE_VERSION, units: this.units.peek() } }, 'new site');
  }

  /** Frames the works with their surroundings, or everything when there are none. */
  showSite(): void {
    const { features } = this.history.committed.peek();
    const design = features.filter(isDesign);
    const [box, margin_m] =
      design.length > 0 ? [boxAround(design), SURROUNDINGS_M] : [boxAround(features), 10];
    this.camera.frame(box, margin_m, false);
    void this.uncoverWorst(widened(box, margin_m));
  }

  /** Once the results say which building and pipe come first, frames again if either is hidden. */
  private async uncoverWorst(framed: Box): Promise<void> {
    const { camera, results, symbology } = this;
    const [site, moves] = [this.history.committed.peek(), camera.gestures];
    // The engine may not have been asked yet, and the legend is laid out a frame after its answer.
    await new Promise(requestAnimationFrame);
    await results.idle();
    await new Promise(requestAnimationFrame);
    if (this.stopped.signal.aborted || results.latest.peek()?.site !== site) return;
    const firsts = symbology.scene.peek()?.marks.filter(({ priority }) => priority === 1) ?? [];
    if (camera.gestures === moves)
      camera.uncover(
        firsts.map(({ at }) => at),
        framed,
      );
  }

  /** Selects something, and brings it into view if it is not. */
  reveal(selected: Selected): void {
    this.select(selected);
    const feature = this.history.committed.peek().features[selected.index];
    if (feature) this.camera.bringIntoView(boxAround([feature]));
  }

  /** The same for a position in the results, which an edit since may have shifted. */
  revealResult(index: number): void {
    const site = this.history.committed.peek();
    this.reveal({ index: followFeature(this.results.latest.peek()?.site ?? site, index, site) });
  }

  select(selected: Selected | null): void {
    this.selection.set(selected);
    if (selected) this.panelOpen.value = true;
  }

  showSection(line: LonLat[]): void {
    this.analyses.sectionLine.value = line;
    this.dock.value = 'section';
  }

  remove(index: number): void {
    const name = nameOf(this.history.committed.peek().features[index], index);
    this.selection.set(null);
    this.edit(`delete ${name}`, (site) => removeFeatures(site, [index]));
  }

  stop(): void {
    this.stopped.abort();
    for (const task of this.notices.tasks.peek()) task.cancel();
    for (const part of [this.autosave, this.analyses, this.results, this.selection, this.camera])
      part?.stop();
  }
}
