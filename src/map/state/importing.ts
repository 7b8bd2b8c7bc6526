import { withCoverage } from '../../formats/import/coverage.js';
import type { Dataset, InputFile } from '../../formats/read/types.js';
import type { Box } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import { addFeatures, setSettings } from '../../site/features.js';
import type { Settings, SiteFeature } from '../../site/types.js';
import { listed } from '../../presentation/text.js';
import type { Imported } from '../../formats/import/types.js';
import { counted } from '../../site/units.js';
import { knownKindOf } from '../../sources/kinds.js';
import { widened } from '../../geo/globe.js';
import { boundsOf } from '../host/camera.js';
import type { BuildingSource } from '../host/building-source.js';
import { boxAround, featureBox } from './feature-index.js';
import type { TaskControl } from './notices.js';
import type { MapState } from './map-state.js';
import { wordingOf } from '../../site/wording.js';
import { countedKind } from '../../presentation/design.js';

/** Fetched beyond the zone of influence, so that the map has surroundings and the pit has room to grow. */
const MARGIN_M = 60;
const MAX_VIEW_M_PER_PX = 2.5;
const RASTER_SIDECAR = /\.(tfw|ovr|aux\.xml)$/i;

const importer = (): Promise<typeof import('../../formats/index.js')> => import('../../formats/index.js');
const filesOf = new WeakMap<Dataset[], File[]>();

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

/** Adds imported features, leaving out any that the site already has from an earlier fetch. */
export function addImported(
  state: MapState,
  imported: Imported,
  from: string,
  settings?: Partial<Settings>,
): void {
  const keyOf = (feature: SiteFeature): string => `${knownKindOf(feature)} ${featureBox(feature).join()}`;
  const isRepeatable = (feature: SiteFeature): boolean =>
    knownKindOf(feature) === 'building' && feature.geometry !== null;
  const known = new Set(state.history.committed.peek().features.filter(isRepeatable).map(keyOf));
  const fresh =
    known.size === 0 ? imported.features : imported.features.filter((feature) => !known.has(keyOf(feature)));
  const wasEmpty = state.history.committed.peek().features.length === 0;

  state.edit(`import ${from}`, (site) => {
    const credits = [...new Set([...(site.settlemap?.credits ?? []), ...imported.credits])];
    // A wider fetch that finds nothing new still shows that the land is empty.
    const covered = withCoverage(settings ? setSettings(site, settings) : site, imported.coverage);
    return fresh.length === 0
      ? covered
      : addFeatures(imported.credits.length > 0 ? setSettings(covered, { credits }) : covered, fresh);
  });
  const counts = new Map<string, number>();
  for (const feature of fresh) {
    const kind = knownKindOf(feature);
    const noun = !kind || kind === 'context' ? 'backdrop feature' : kind;
    counts.set(noun, (counts.get(noun) ?? 0) + 1);
  }
  const repeats = imported.features.length - fresh.length;
  const added =
    fresh.length > 0
      ? `Added ${listed([...counts].map(([noun, count]) => countedKind(count, noun)))} from ${from}.`
      : `Nothing new was found in ${from}.`;
  const details = [...imported.warnings, ...imported.problems].map((note) => wordingOf(note, 'message'));
  state.notices.tell({
    level: details.length > 0 ? 'caution' : 'done',
    message: repeats > 0 ? `${added} The site already had ${counted(repeats, 'building')}.` : added,
    details,
  });
  if (wasEmpty) state.showSite();
  else state.camera.bringIntoView(boxAround(fresh.length < 5000 ? fresh : []));
  if (counts.has('reading')) state.tab.value = 'analyse';
}

function review(state: MapState, sources: Dataset[]): void {
  state.sketch.start(null);
  state.selection.set(null);
  state.importing.value = sources;
  state.panelOpen.value = true;
}

async function addBedrock(state: MapState, file: InputFile): Promise<void> {
  const { importBedrock } = await import('../../formats/bedrock.js');
  const { site, warnings } = await importBedrock(file, state.history.committed.peek());
  // The site may have been edited while the raster was read.
  state.edit(`import ${file.name}`, (latest) => setSettings(latest, { bedrock: site.settlemap?.bedrock }));
  state.notices.tell({
    level: warnings.some(({ level }) => level !== 'note') ? 'caution' : 'done',
    message: `Added the depth to rock from ${file.name}. It counts where an excavation has a drawdown.`,
    details: warnings.map((note) => wordingOf(note, 'message')),
  });
}

/** A site file opens at once, and a GeoTIFF is the depth to rock. Anything else goes to the import step. */
export function openFiles(state: MapState, files: File[], encoding?: string): void {
  void state.notices.run(
    `Reading ${files.length === 1 ? files[0].name : `${files.length} files`}`,
    async ({ pause }) => {
      const [{ readFiles, checkFileSize }, { readSite }, { isTiff }] = await Promise.all([
        importer(),
        import('../../formats/import/site.js'),
        import('../../formats/bedrock.js'),
      ]);
      for (const { name, size } of files) checkFileSize(name, size);
      const loaded = await Promise.all(
        files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
      );
      await pause();
      const [raster, another] = loaded.filter(({ bytes }) => isTiff(bytes));
      if (another)
        throw inputError(
          'several-rasters',
          'A site has one map of the depth to rock. Merge the sheets in your GIS first.',
        );
      const others = loaded.filter((file) => file !== raster && !(raster && RASTER_SIDECAR.test(file.name)));
      const sources = await readFiles(others, { encoding });
      await pause();
      const site = sources.length === 1 ? await readSite(sources[0], others[0]) : null;
      if (site) state.open(site, `open ${sources[0].name}`);
      if (raster) await addBedrock(state, raster);
      if (site || sources.length === 0) return;
      filesOf.set(sources, files);
      review(state, sources);
    },
  );
}

export function readAgain(state: MapState, sources: Dataset[], encoding: string): void {
  openFiles(state, filesOf.get(sources) ?? [], encoding);
}

function remoteOptions(
  state: MapState,
  { signal, progress }: TaskControl,
): { box: Box; signal: AbortSignal; onProgress: (count: { loaded: number; total?: number }) => void } {
  return {
    box: fetchBox(state),
    signal,
    onProgress: ({ loaded, total }) => progress(total ? loaded / total : null),
  };
}

export function fetchService(state: MapState, address: string): void {
  void state.notices.run('Fetching features', async (task) => {
    review(state, [await (await importer()).readService(address.trim(), remoteOptions(state, task))]);
  });
}

async function addBuildings(state: MapState, source: Dataset, from: string, credit?: string): Promise<void> {
  const { planImport, applyImport } = await importer();
  const imported = await applyImport(source, planImport(source, { kind: 'building' }));
  addImported(state, credit ? { ...imported, credits: [credit] } : imported, from);
}

export function fetchOpenStreetMap(state: MapState): void {
  void state.notices.run('Fetching buildings from OpenStreetMap', async (task) => {
    const source = await (
      await importer()
    ).readOverpass({ ...remoteOptions(state, task), endpoint: state.options.overpassUrl });
    await addBuildings(state, source, 'OpenStreetMap');
  });
}

export function takeHostBuildings(state: MapState, from: BuildingSource): void {
  void state.notices.run("Taking the map's buildings", async () => {
    const [{ hostBuildings }, { basemapCredit }, { sourceFromGeoJson }] = await Promise.all([
      import('../host/host-buildings.js'),
      import('../output/capture.js'),
      importer(),
    ]);
    const box = fetchBox(state);
    const features = await hostBuildings(state.map, from, box);
    if (features.length === 0)
      throw inputError(
        'no-host-buildings',
        'The map has no buildings there. Add them from a file or a service.',
      );
    const dataset = await sourceFromGeoJson('the map', { type: 'FeatureCollection', features });
    dataset.layers[0].askedBox = box;
    await addBuildings(state, dataset, 'the map', basemapCredit(state.map));
  });
}
