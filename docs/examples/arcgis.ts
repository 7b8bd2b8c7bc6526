import '@arcgis/core/assets/esri/themes/light/main.css';
import type Graphic from '@arcgis/core/Graphic.js';
import TileInfo from '@arcgis/core/layers/support/TileInfo.js';
import OpenStreetMapLayer from '@arcgis/core/layers/OpenStreetMapLayer.js';
import Map from '@arcgis/core/Map.js';
import MapView from '@arcgis/core/views/MapView.js';
import { DeckLayer } from '@deck.gl/arcgis';
import { assess } from 'settlemap';
import { resultLayers } from 'settlemap/deck';
import { featureLayers } from './arcgis-layers.js';
import { latitude, longitude, site } from './site.js';

// DeckLayer blends as if colours were premultiplied, which bleaches all that is see-through.
const parameters = {
  blend: true,
  blendColorOperation: 'add',
  blendColorSrcFactor: 'src-alpha',
  blendColorDstFactor: 'one-minus-src-alpha',
  blendAlphaOperation: 'add',
  blendAlphaSrcFactor: 'one',
  blendAlphaDstFactor: 'one-minus-src-alpha',
};
const assessment = assess(site);
// The ground moves smoothly, so it is a picture. What stands on it can be queried.
const ground = new DeckLayer({
  'deck.layers': resultLayers(assessment, { hidden: ['buildings', 'pipes'] }),
  'deck.parameters': parameters,
});
const results = featureLayers(assessment);
const basemap = new URLSearchParams(location.search).has('offline') ? [] : [new OpenStreetMapLayer()];

const view = new MapView({
  container: 'map',
  map: new Map({ layers: [...basemap, ground, ...results] }),
  spatialReference: { wkid: 3857 },
  constraints: { lods: TileInfo.create().lods },
  center: [longitude, latitude],
  zoom: 18,
});
view.ui.move('zoom', 'top-right');

const [choice, list] = [document.querySelector('select')!, document.querySelector('#assets')!];
document.querySelector('#headline')!.textContent = assessment.summary.verdict.headline;

const rank = ({ attributes }: Graphic): number => attributes.priority ?? Number.MAX_VALUE;

/** Lists the buildings and pipes that the chosen SQL picks. */
async function query(): Promise<void> {
  const asked = { where: choice.value, outFields: ['*'], returnGeometry: true };
  const assets = results.filter(({ id }) => /^(buildings|pipes)/.test(id));
  const answers = await Promise.all(assets.map((layer) => layer.queryFeatures(asked)));
  const buttons = answers
    .flatMap(({ features }) => features.toSorted((a, b) => rank(a) - rank(b)))
    .map((feature) => {
      const button = document.createElement('button');
      button.textContent = [feature.attributes.tag, feature.attributes.name].filter(Boolean).join(' · ');
      button.onclick = () => view.openPopup({ features: [feature], updateLocationEnabled: true });
      return button;
    });
  list.replaceChildren(...(buttons.length > 0 ? buttons : ['None.']));
}
choice.onchange = query;
void view.when(query);
