import 'maplibre-gl/dist/maplibre-gl.css';
import 'settlemap/style.css';
import { Map, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { SettlemapControl, type Colouring } from 'settlemap/maplibre';
import { site } from './site.js';
import style from './style.json?url';

setWorkerUrl(workerUrl);
const control = new SettlemapControl({ site, readOnly: true });
new Map({ container: 'map', style }).addControl(control);

const stage = document.getElementById('stage') as HTMLSelectElement;
const measure = document.getElementById('measure') as HTMLSelectElement;
const ground = document.getElementById('ground') as HTMLInputElement;

// The page's own list. A building is known to the control by its position in the site's features.
const rows = site.features.flatMap(({ properties }, index) => {
  if (properties.kind !== 'building') return [];
  const button = document.createElement('button');
  button.onclick = () => void control.setSelection(index);
  return { index, button, name: String(properties.name ?? `Building ${index}`) };
});

stage.onchange = () => void control.setStage(stage.selectedIndex);
measure.onchange = () => void control.setColouring({ measure: measure.value as Colouring['measure'] });
ground.onchange = () => void control.setLayers({ surface: ground.checked, contours: ground.checked });

control.onSelect((indices) => {
  for (const { index, button } of rows) button.setAttribute('aria-pressed', String(indices.includes(index)));
});

control.onResults((assessment) => {
  if (!assessment) return;
  const { stages } = assessment.summary;
  stage.replaceChildren(...stages.map((_, n) => new Option(`Stage ${n + 1} of ${stages.length}`)));
  stage.selectedIndex = control.getStage() ?? stages.length - 1;

  // The results' buildings are in the site's order.
  const moved = rows
    .map((row, n) => ({ ...row, mm: assessment.buildings.features[n].properties.max_settlement_mm ?? 0 }))
    .filter(({ mm }) => mm >= 1)
    .sort((a, b) => b.mm - a.mm);
  for (const { button, name, mm } of moved) button.textContent = `${name}: ${Math.round(mm)} mm`;
  document.getElementById('buildings')?.replaceChildren(...moved.map(({ button }) => button));
});
