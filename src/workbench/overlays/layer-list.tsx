import { Eye, EyeOff } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { BUILDING_MEASURES, type BuildingMeasure } from '../../presentation/scales/buildings.js';
import { BASEMAPS, checkTileAddress } from '../../map/host/basemap.js';
import {
  MAP_LAYERS,
  opacityOf,
  SURFACES,
  type MapLayer,
  type SurfaceKind,
} from '../../map/layers/display.js';
import { EXAGGERATIONS } from '../../map/state/symbology.js';
import { useMapState } from '../context.js';
import { IconButton } from '../kit/buttons.js';
import { Fold } from '../kit/containers.js';
import { SelectField, SliderField, TextField } from '../kit/fields.js';
import { LegendView } from '../kit/legend.js';

const NAMES: Record<MapLayer, string> = {
  excavations: 'Excavations',
  buildings: 'Buildings',
  pipes: 'Pipes',
  readings: 'Readings',
  contours: 'Settlement contours',
  surface: 'Ground surface',
  zone: 'Zone of influence',
  context: 'Streets and backdrop',
};
const BOWLS = [0, ...EXAGGERATIONS];

function LayerRow({ layer, children }: { layer: MapLayer; children?: ComponentChildren }): JSX.Element {
  const { symbology } = useMapState();
  const display = symbology.display.value;
  const shown = !display.hidden.includes(layer);
  const percent = Math.round(100 * opacityOf(display, layer));
  const legend = symbology.legends.value[layer];
  return (
    <div class="sm-layer" role="group" aria-label={NAMES[layer]}>
      <Fold title={NAMES[layer]}>
        {children}
        <SliderField
          label="Opacity"
          value={percent}
          min={10}
          max={100}
          step={5}
          text={`${percent}%`}
          onChange={(value) => symbology.show({ opacity: { ...display.opacity, [layer]: value / 100 } })}
        />
        {legend && <LegendView legend={legend} />}
      </Fold>
      <IconButton
        icon={shown ? Eye : EyeOff}
        label={`${shown ? 'Hide' : 'Show'} ${NAMES[layer].toLowerCase()}`}
        onClick={() =>
          symbology.show({
            hidden: shown ? [...display.hidden, layer] : display.hidden.filter((each) => each !== layer),
          })
        }
      />
    </div>
  );
}

function Basemap(): JSX.Element {
  const { basemap, offline } = useMapState();
  const isOwn = !(basemap.value in BASEMAPS);
  const [typing, setTyping] = useState(isOwn);
  const choose = (name: string): void => {
    setTyping(name === 'own');
    if (name !== 'own') basemap.value = name;
  };
  return (
    <>
      <SelectField
        label="Basemap"
        value={typing ? 'own' : basemap.value}
        choices={[...Object.entries(BASEMAPS), ['own', 'Your own tiles…']]}
        onChange={choose}
      />
      {typing && (
        <TextField
          wide
          label="Tile address"
          value={isOwn ? basemap.value : ''}
          placeholder="https://…/{z}/{x}/{y}.png"
          onChange={(address) => (basemap.value = checkTileAddress(address))}
        />
      )}
      {offline.value && <p class="sm-help">The basemap cannot be reached. Everything else works offline.</p>}
    </>
  );
}

export function LayerList(): JSX.Element {
  const { symbology, options, camera } = useMapState();
  const { surface, measure, exaggeration } = symbology.display.value;
  const setBowl = (position: number): void => {
    symbology.show({ exaggeration: BOWLS[position] });
    if (position > 0 && !camera.tilted.peek()) camera.swing({ pitch: 55 });
  };
  return (
    <div class="sm-layer-list sm-stack">
      <SelectField
        label="Ground shows"
        value={surface}
        choices={Object.entries(SURFACES) as [SurfaceKind, string][]}
        onChange={(chosen) => symbology.show({ surface: chosen })}
      />
      <SelectField
        label="Buildings show"
        value={measure}
        choices={Object.entries(BUILDING_MEASURES) as [BuildingMeasure, string][]}
        onChange={(chosen) => symbology.colourBy(chosen)}
      />
      <SliderField
        label="3D bowl"
        value={BOWLS.findLastIndex((times) => times <= exaggeration)}
        min={0}
        max={BOWLS.length - 1}
        text={exaggeration > 0 ? `×${exaggeration}` : 'Flat'}
        onChange={setBowl}
      />
      {options.basemaps && <Basemap />}
      <div>
        {MAP_LAYERS.filter((layer) => layer !== 'readings' || symbology.readings.value).map((layer) => (
          <LayerRow key={layer} layer={layer}>
            {layer === 'zone' && (
              <p class="sm-help">Where the ground moves by 1 mm (0.04 in) or more, in any direction.</p>
            )}
          </LayerRow>
        ))}
      </div>
    </div>
  );
}
