import '@fontsource-variable/inter/wght.css';
import 'maplibre-gl/dist/maplibre-gl.css';
import '../../styles/app.css';
import '../../styles/settlemap.css';
import { Map as MapLibreMap, setWorkerUrl } from 'maplibre-gl';
import mapWorkerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { parseSite, type Site } from '../index.js';
import { SettlemapControl, siteFromLink, viewFromLink } from '../workbench/index.js';
import { fetchText, SAMPLES } from './samples.js';
import { loadServices } from './services.js';

const NO_WEBGL =
  'Settlemap draws its map with WebGL 2, which this browser has switched off or does not have. Turn on hardware acceleration in its settings, or use a current Chrome, Edge, Firefox or Safari. The settlemap command needs no graphics.';

/** `settlemap serve SITE` names its site in the page. */
const servedSite = document.querySelector<HTMLMetaElement>('meta[name="settlemap-site"]')?.content;
const embedded = new URLSearchParams(location.search).has('embed');

function createMap(): MapLibreMap | null {
  try {
    setWorkerUrl(mapWorkerUrl);
    const style = {
      version: 8 as const,
      sources: {},
      layers: [{ id: 'land', type: 'background' as const, paint: { 'background-opacity': 0 } }],
    };
    return new MapLibreMap({
      container: 'map',
      style,
      maxPitch: 70,
      maxZoom: 22,
      canvasContextAttributes: { antialias: true },
      attributionControl: { compact: false },
    });
  } catch {
    return null;
  }
}

async function start(): Promise<void> {
  const errors: unknown[] = [];
  let servicesFault: unknown;
  const orNothing = (loading: Promise<Site | null>): Promise<Site | undefined> =>
    loading.then(
      (site) => site ?? undefined,
      (error: unknown) => void errors.push(error),
    );
  const [services, linked, first] = await Promise.all([
    loadServices().catch((error: unknown) => void (servicesFault = error)),
    orNothing(siteFromLink(location.hash)),
    orNothing(servedSite ? fetchText(servedSite).then(parseSite) : SAMPLES[0].load()),
    // The map's labels are drawn once, in whatever font has arrived by then.
    document.fonts.load('600 12px "Inter Variable"').catch(() => null),
  ]);

  const map = document.createElement('canvas').getContext('webgl2') && createMap();
  if (!map) {
    document.getElementById('map')?.replaceChildren(
      Object.assign(document.createElement('p'), {
        className: 'app-failure',
        role: 'alert',
        textContent: NO_WEBGL,
      }),
    );
    return;
  }
  const control = new SettlemapControl({
    // An embedded link that fails must not show some other site in its place.
    site: linked ?? (embedded && errors.length > 0 ? undefined : first),
    readOnly: embedded,
    autosave: servedSite ?? 'site',
    basemaps: true,
    ...services,
    samples: SAMPLES,
    shareUrl: location.origin + location.pathname,
  });
  map.addControl(control);
  for (const error of errors) control.showError(error);
  if (servicesFault) control.showError(servicesFault);

  // A link joins the kept sites, and a reload then finds it there with any edits.
  const openLink = async (site: Site | null | undefined): Promise<void> => {
    if (!site) return;
    await control.setSite(embedded ? site : { ...site }, viewFromLink(location.hash));
    if (!embedded) history.replaceState(null, '', location.pathname + location.search);
  };
  addEventListener(
    'hashchange',
    () => void siteFromLink(location.hash).then(openLink, (error: unknown) => control.showError(error)),
  );
  await openLink(linked);
}

void start();
