import { batch, computed, signal, type ReadonlySignal, type Signal } from '@preact/signals';
import type { Map as MapLibreMap } from 'maplibre-gl';
import type { Dataset } from '../../formats/read/types.js';
import { overlaps, sharedBox } from '../../geo/shapes.js';
import type { Look, Theme } from '../../presentation/scales/scale.js';
import { EMPTY_SITE, followFeature, kindOf, nameOf, removeFeatures } from '../../site/features.js';
import type { LonLat, Site, SiteFeature, View } from '../../site/types.js';
import type { UnitSystem } from '../../site/units.js';
import { BASE_VERSION } from '../../site/versions.js';
import { Sketch } from '../draw/sketch.js';
import { boundsOf, Camera } from '../host/camera.js';
import { displayFrom } from '../../presentation/drawing/display.js';
import type { SettlemapOptions } from '../options.js';
import { Analyses } from './analyses.js';
import { boxAround } from '../feature-box.js';
import { FeatureIndex } from './feature-index.js';
import { Autosave } from './autosave.js';
import { affectedBox, isOfSite, worksBox } from './framing.js';
import { SiteHistory, type Opening } from './history.js';
import { Notices } from './notices.js';
import { Symbology } from './symbology.js';
import { preference } from './preferences.js';
import { Results, type Outcome } from './results.js';
import { Selection, type Selected } from './selection.js';
import { Triage } from './triage.js';

export type Tab = 'summary' | 'design' | 'analyse' | 'compare' | 'notices';
export type DialogName = 'export' | 'address' | 'limits' | 'rules' | 'share' | 'sites' | 'help';
/** The map has slid aside for a panel by then. */
const PANEL_OPENING_MS = 400;
const SMALL_SCREEN_PX = 940;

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
  readonly triage: Triage;
  readonly results: Results;
  readonly analyses: Analyses;
  readonly symbology: Symbology;
  readonly camera: Camera;
  readonly sketch: Sketch;
  readonly autosave: Autosave | null;
  /** True with no panels and no editing. */
  readonly viewOnly: ReadonlySignal<boolean>;

  private readonly stopped = new AbortController();
  private framings = 0;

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
    this.triage = new Triage(this.history.committed, this.featureIndex, this.selection, options);
    this.results = new Results(this.history, this.stage, this.notices, this.triage.dug);
    this.analyses = new Analyses(
      this.results,
      this.notices,
      this.selection,
      this.history.committed,
      this.featureIndex,
    );
    this.symbology = new Symbology(this.results, this.analyses, this.look, this.tab, this.featureIndex);
    this.camera = new Camera(map);
    this.sketch = new Sketch(this);
    this.autosave =
      options.autosave && !options.readOnly
        ? new Autosave(options.autosave, this.notices, () => this.view())
        : null;
  }

  /** Takes up the autosaved site, if there is one and nothing has been edited yet, and saves from then on. */
  async resume(): Promise<void> {
    const { kept, view } = (await this.autosave?.restore()) ?? {};
    if (this.stopped.signal.aborted) return;
    if (this.history.undoLabel.peek() === null) {
      if (kept) {
        this.results.forget();
        this.history.begin(kept.site, kept.opening);
      }
      if (view && (kept || (this.options.fit !== false && isOfSite(view, this.history.committed.peek()))))
        this.jumpTo(view);
      else if (kept) this.showSite();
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

  /** Opens another site. Undo brings the last one back. */
  open(site: Site, label = 'open site', view?: View, opening: Opening = {}): void {
    batch(() => {
      this.sketch.start(null);
      this.selection.set(null);
      this.stage.value =
        this.analyses.sectionLine.value =
        this.analyses.comparedScenario.value =
        this.importing.value =
          null;
      if (this.dock.peek() === 'section') this.dock.value = null;
      this.tab.value = 'summary';
      this.history.edit(label, () => site, opening);
    });
    if (view) this.jumpTo(view);
    else this.showSite();
  }

  startAfresh(): void {
    this.open({ ...EMPTY_SITE, settlemap: { version: BASE_VERSION, units: this.units.peek() } }, 'new site');
  }

  /** Frames the works, and then what the results say is affected, with every mark in sight. */
  showSite(): void {
    const site = this.history.committed.peek();
    this.camera.frame(worksBox(site), 0, false);
    void this.onceLaidOut(({ findings }) => {
      const affected = affectedBox(site, findings);
      // A caption takes some of the room once there are results.
      if (affected ?? this.viewOnly.peek()) this.camera.frame(affected ?? worksBox(site), 0, false);
      this.camera.uncover(this.marks(1), affected ?? worksBox(site), this.marks());
    });
  }

  /** Leaves the view alone, unless a card comes to lie over the first building or pipe in it. */
  keepFirstInSight(): void {
    void this.onceLaidOut(({ site }) => {
      const view = boundsOf(this.map);
      const marks = this.marks(1).filter((at) => overlaps(view, [...at, ...at]));
      this.camera.uncover(marks, sharedBox(worksBox(site), view));
    });
  }

  /** Where the map looks, and what it shows. */
  view(): View {
    this.camera.watchRests();
    return {
      ...this.camera.view(),
      room: this.camera.room(),
      display: { ...this.symbology.display.value, stage: this.stage.value },
    };
  }

  /** Takes a view's stage and colours, and leaves the camera. */
  showAs({ display, pitch }: View): void {
    const stage = display?.stage;
    batch(() => {
      this.stage.value = typeof stage === 'number' && Number.isInteger(stage) && stage >= 0 ? stage : null;
      this.symbology.display.value = { ...displayFrom(display), extruded: pitch > 1 };
    });
  }

  private jumpTo(view: View): void {
    this.showAs(view);
    this.camera.goTo(view, false);
    // A caption or a headline takes some of the room once there are results.
    void this.onceLaidOut(() => this.camera.goTo(view, false));
  }

  /** Where the marks stand, up to a priority. */
  private marks(last = Infinity): LonLat[] {
    return (this.symbology.scene.peek()?.marks ?? [])
      .filter(({ priority }) => priority <= last)
      .map(({ at }) => at);
  }

  /** Finishes a framing when the results are on screen, unless the site or the view has changed meanwhile. */
  private async onceLaidOut(finish: (outcome: Outcome) => void): Promise<void> {
    const { camera, results } = this;
    const [site, moves, framing] = [this.history.committed.peek(), camera.gestures, ++this.framings];
    // The engine may not have been asked yet, and the legend is laid out a frame after its answer.
    await new Promise(requestAnimationFrame);
    await results.idle();
    await new Promise(requestAnimationFrame);
    const outcome = results.latest.peek();
    if (this.stopped.signal.aborted || outcome?.site !== site) return;
    if (camera.gestures === moves && this.framings === framing) finish(outcome);
  }

  /** On a small screen the panel that opens for an asset, or the legend above it, may hide that asset. */
  private async keepInSight(selected: Selected, at?: LonLat): Promise<void> {
    const feature = this.history.committed.peek().features[selected.index];
    if (!feature?.geometry || !['building', 'pipe'].includes(kindOf(feature) ?? '')) return;
    const moves = this.camera.gestures;
    await new Promise((resolve) => setTimeout(resolve, PANEL_OPENING_MS));
    if (this.stopped.signal.aborted || this.camera.gestures !== moves) return;
    if (this.selection.current.peek()?.index !== selected.index || this.history.dragging.peek()) return;
    const [west, south, east, north] = boxAround([feature]);
    if (Number.isFinite(west)) this.camera.slideIntoSight(at ?? [(west + east) / 2, (south + north) / 2]);
  }

  /** Selects something, and brings it into view if it is not. */
  reveal(selected: Selected): void {
    this.select(selected);
    const feature = this.history.committed.peek().features[selected.index];
    if (feature) this.camera.reveal(boxAround([feature]));
  }

  /** The same for a position in the results, which an edit since may have shifted. */
  revealResult(index: number): void {
    const site = this.history.committed.peek();
    this.reveal({ index: followFeature(this.results.latest.peek()?.site ?? site, index, site) });
  }

  /** `at` is where it was clicked. */
  select(selected: Selected | null, at?: LonLat): void {
    this.selection.set(selected);
    if (!selected) return;
    this.panelOpen.value = true;
    if (this.map.getContainer().clientWidth < SMALL_SCREEN_PX) void this.keepInSight(selected, at);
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
    for (const part of [this.autosave, this.analyses, this.results, this.triage, this.selection, this.camera])
      part?.stop();
  }
}
