import { effect } from '@preact/signals';
import { proxy } from 'comlink';
import { withCoverage } from '../../formats/import/coverage.js';
import type { Merged, MergeTally, Repeats } from '../../formats/import/merge.js';
import type { Dataset } from '../../formats/read/types.js';
import type { Box } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import { setSettings } from '../../site/features.js';
import { memoByOwner } from '../../site/memo.js';
import type { Meanings, Settings, SiteFeature } from '../../site/types.js';
import { capitalised, listed } from '../../presentation/text.js';
import type { Imported } from '../../formats/import/types.js';
import { widened } from '../../geo/globe.js';
import { nextTurn } from '../../site/slices.js';
import type { FileWorker } from '../files/file-worker.js';
import type { Outline } from '../files/reading.js';
import { boundsOf } from '../host/camera.js';
import type { BuildingSource } from '../host/building-source.js';
import { boxAround } from '../feature-box.js';
import { prepareIndex } from './feature-index.js';
import type { TaskControl } from './notices.js';
import type { MapState } from './map-state.js';
import { wordingOf } from '../../site/wording.js';

/** Fetched beyond the zone of influence, so that the map has surroundings and the pit has room to grow. */
const MARGIN_M = 60;
const MAX_VIEW_M_PER_PX = 2.5;

/** What waits at the import step. The worker holds its features until the step closes. */
export interface Waiting extends Outline {
  worker: FileWorker;
  /** The site's own, from which each plan starts. */
  meanings?: Meanings;
  files: File[];
}

const waiting = new WeakMap<Dataset[], Waiting>();

export const waitingFor = (sources: Dataset[]): Waiting => waiting.get(sources) as Waiting;

/** The box to fetch: the zone of influence, or the view while there is no excavation. */
function fetchBox({ results, camera, map }: MapState): Box {
  const findings = results.settled.peek()?.findings;
  const areas = [findings?.zone, findings?.pits].map((geometry): SiteFeature => ({
    type: 'Feature',
    geometry: geometry ?? null,
    properties: {},
  }));
  if (findings) return widened(boxAround(areas), MARGIN_M);
  if (camera.metresPerPixel.peek() > MAX_VIEW_M_PER_PX)
    throw inputError(
      'view-too-wide',
      'Draw the excavation first, or zoom in to a few blocks, so that only its neighbours are fetched.',
    );
  return boundsOf(map);
}

const lastMerge = memoByOwner<Merged>();

/** What an import would make of the open site. */
export async function mergedInto(state: MapState, imported: Imported, repeats: Repeats): Promise<Merged> {
  const { mergeFeatures } = await import('../../formats/import/merge.js');
  const site = state.history.committed.peek();
  return lastMerge(imported, [site, repeats], () => mergeFeatures(site, imported.features, repeats));
}

export interface Adding {
  /** A fetch leaves what the site already has. */
  repeats?: Repeats;
  settings?: Partial<Settings>;
  /** Gives new features the inputs that they lack. */
  complete?: (added: SiteFeature[]) => Pick<Imported, 'features' | 'warnings'>;
}

/** Adds imported features, and doubles none that the site already has. */
export async function addImported(
  state: MapState,
  imported: Imported,
  from: string,
  task: TaskControl,
  { repeats = 'keep', settings, complete }: Adding = {},
): Promise<void> {
  const { countOf } = await import('../../formats/import/merge.js');
  const before = state.history.committed.peek();
  const { site: merged, added, tallies, warnings } = await mergedInto(state, imported, repeats);
  await nextTurn();
  const firstAdded = merged.features.length - added.length;
  const { features: fresh, warnings: assumed } = complete?.(merged.features.slice(firstAdded)) ?? {
    features: merged.features.slice(firstAdded),
    warnings: [],
  };
  const features = merged === before ? before.features : merged.features.slice(0, firstAdded).concat(fresh);
  await prepareIndex(features, task);
  await task.pause();
  // The site was edited meanwhile.
  if (state.history.committed.peek() !== before)
    return addImported(state, imported, from, task, { repeats, settings, complete });
  const wasEmpty = before.features.length === 0;

  state.edit(`import ${from}`, (site) => {
    const credits = [...new Set([...(site.settlemap?.credits ?? []), ...imported.credits])];
    // A wider fetch that finds nothing new still shows that the land is empty.
    const covered = withCoverage(settings ? setSettings(site, settings) : site, imported.coverage);
    return features === site.features
      ? covered
      : { ...(imported.credits.length > 0 ? setSettings(covered, { credits }) : covered), features };
  });
  const counts = (of: (tally: MergeTally) => number): string =>
    listed(tallies.flatMap((tally) => (of(tally) > 0 ? countOf(of(tally), tally.kind) : [])));
  const updates = ({ changed }: MergeTally): number => (repeats === 'keep' ? 0 : changed);
  const [gained, updated, had] = [
    counts((tally) => tally.added),
    counts(updates),
    counts((tally) => tally.changed + tally.unchanged - updates(tally)),
  ];
  const done = [gained && `added ${gained}`, updated && `updated ${updated}`].filter(Boolean).join(', and ');
  const message = done ? `${capitalised(done)} from ${from}.` : `Nothing new was found in ${from}.`;
  const told = warnings.filter(({ code }) => code !== 'already-held');
  const notes = [...told, ...assumed, ...imported.warnings, ...imported.problems];
  state.notices.tell({
    level: notes.length > 0 ? 'caution' : 'done',
    message: had ? `${message} The site already had ${had}.` : message,
    details: notes.map((note) => wordingOf(note, 'message')),
  });
  // The edit has had this turn.
  await nextTurn();
  if (wasEmpty) state.showSite();
  else if (!state.camera.bringIntoView(boxAround(fresh.length < 5000 ? fresh : []))) state.keepFirstInSight();
  if (tallies.some(({ kind }) => kind === 'notice')) state.tab.value = 'notices';
  if (!tallies.some(({ kind }) => kind === 'reading')) return;
  state.analyses.question.value = 'monitoring';
  state.tab.value = 'analyse';
}

/** Runs a task with a worker of its own, which ends with the task unless that leaves it at the import step. */
function withWorker(
  state: MapState,
  label: string,
  work: (worker: FileWorker, task: TaskControl) => Promise<void>,
): void {
  void state.notices.run(label, async (task) => {
    const worker = new (await import('../files/file-worker.js')).FileWorker(state.options);
    await work(worker, task).finally(() => {
      const stop = effect(() => {
        const sources = state.importing.value;
        if (sources && waitingFor(sources).worker === worker) return;
        worker.stop();
        queueMicrotask(() => stop());
      });
    });
  });
}

async function review(
  state: MapState,
  worker: FileWorker,
  task: TaskControl,
  files: File[] = [],
): Promise<void> {
  const { savedMeanings } = await import('../../formats/import/meanings.js');
  const meanings = savedMeanings(state.history.committed.peek().settlemap);
  const outline = await worker.read(task, 'outline', meanings);
  waiting.set(outline.sources, { ...outline, worker, meanings, files });
  state.sketch.start(null);
  state.selection.set(null);
  state.importing.value = outline.sources;
  state.panelOpen.value = true;
}

async function addBedrock(
  state: MapState,
  worker: FileWorker,
  task: TaskControl,
  name: string,
): Promise<void> {
  const { bedrock, warnings } = await worker.read(task, 'bedrock', state.history.committed.peek());
  // The site may have been edited while the raster was read.
  state.edit(`import ${name}`, (latest) => setSettings(latest, { bedrock }));
  state.notices.tell({
    level: warnings.some(({ level }) => level !== 'note') ? 'caution' : 'done',
    message: `Added the depth to rock from ${name}. It counts where an excavation has a drawdown.`,
    details: warnings.map((note) => wordingOf(note, 'message')),
  });
}

/** A site file opens at once, and a GeoTIFF is the depth to rock. Anything else goes to the import step. */
export function openFiles(state: MapState, files: File[], encoding?: string): void {
  const label = `Reading ${files.length === 1 ? files[0].name : `${files.length} files`}`;
  withWorker(state, label, async (worker, task) => {
    const named = files.map((file): [string, Blob] => [file.name, file]);
    const isSiteOpen = state.history.committed.peek().features.length > 0;
    const { site, names, raster } = await worker.read(task, 'files', named, encoding, isSiteOpen);
    if (site) {
      await prepareIndex(site.features, task);
      state.open(site, `open ${names[0]}`);
    }
    if (raster) await addBedrock(state, worker, task, raster);
    if (!site && names.length > 0) await review(state, worker, task, files);
  });
}

export function readAgain(state: MapState, sources: Dataset[], encoding: string): void {
  openFiles(state, waitingFor(sources).files, encoding);
}

const counter = ({ progress }: TaskControl): ((count: { loaded: number; total?: number }) => void) =>
  proxy(({ loaded, total }) => progress(total ? loaded / total : null));

export function fetchService(state: MapState, address: string): void {
  withWorker(state, 'Fetching features', async (worker, task) => {
    await worker.read(task, 'service', address.trim(), fetchBox(state), counter(task));
    await review(state, worker, task);
  });
}

export function fetchOpenStreetMap(state: MapState): void {
  withWorker(state, 'Fetching buildings from OpenStreetMap', async (worker, task) => {
    const { overpassUrl: given } = state.options;
    // It may be relative to the page, whose address the worker does not know.
    const endpoint = given && Object.assign(document.createElement('a'), { href: given }).href;
    const imported = await worker.read(task, 'openStreetMap', endpoint, fetchBox(state), counter(task));
    await addImported(state, imported, 'OpenStreetMap', task);
  });
}

export function takeHostBuildings(state: MapState, from: BuildingSource): void {
  withWorker(state, "Taking the map's buildings", async (worker, task) => {
    const [{ hostBuildings }, { basemapCredit }] = await Promise.all([
      import('../host/host-buildings.js'),
      import('../output/capture.js'),
    ]);
    const box = fetchBox(state);
    const features = await hostBuildings(state.map, from, box);
    if (features.length === 0)
      throw inputError(
        'no-host-buildings',
        'The map has no buildings there. Add them from a file or a service.',
      );
    const imported = await worker.read(task, 'hostBuildings', features, box);
    const credit = basemapCredit(state.map);
    await addImported(state, credit ? { ...imported, credits: [credit] } : imported, 'the map', task);
  });
}
