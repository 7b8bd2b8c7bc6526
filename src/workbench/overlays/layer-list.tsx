import { Eye, EyeOff } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { BUILDING_MEASURES, type BuildingMeasure } from '../../presentation/scales/buildings.js';
import { BASEMAPS, checkTileAddress } from '../../map/host/basemap.js';
import {
  isShown,
  toggled,
  MAP_LAYERS,
  opacityOf,
  SURFACES,
  type MapLayer,
  type SurfaceKind,
} from '../../presentation/drawing/display.js';
import { EXAGGERATIONS } from '../../map/state/symbology.js';
import { useMapState } from '../context.js';
import { IconButton } from '../kit/buttons.js';
import { Fold } from '../kit/containers.js';
import { SelectField, SliderField, TextField } from '../kit/fields.js';
import { LegendView } from '../kit/legend.js';
import { ISOLINE_TITLES } from '../../presentation/scales/underground.js';
import { kindOf } from '../../site/features.js';

const NAMES: Record<MapLayer, string> = {
  excavations: 'Excavations',
  tunnels: 'Tunnels',
  boreholes: 'Boreholes',
  rules: 'Distances of local rules',
  labels: 'Names',
  ...ISOLINE_TITLES,
  buildings: 'Buildings',
  pipes: 'Pipes',
  readings: 'Monitoring points',
  contours: 'Settlement contours',
  surface: 'Ground surface',
  zone: 'Zone of influence',
  context: 'Streets and backdrop',
};
const HELP: Partial<Record<MapLayer, string>> = {
  tunnels: 'Each bore to its true width, shaded as far as it is driven. The arrows point the way.',
  labels: 'The name or address of each building and pipe that has one, where there is room.',
  drawdown: 'How far the head of water falls while the pumps run.',
  bedrock: 'From the boreholes or the raster. Damage gathers where the lines are close.',
  zone: 'Where the ground moves by 1 mm (0.04 in) or more, in any direction.',
};
const BOWLS = [0, ...EXAGGERATIONS];

function LayerRow({ layer, children }: { layer: MapLayer; children?: ComponentChildren }): JSX.Element {
  const { symbology } = useMapState();
  const display = symbology.display.value;
  const shown = isShown(display, layer);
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
        onClick={() => symbology.show(toggled(display, layer))}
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
  const { symbology, options, camera, results, featureIndex } = useMapState();
  const { surface, measure, exaggeration } = symbology.display.value;
  const findings = results.settled.value?.findings;
  const causes = findings?.summary.causes ?? [];
  const has = (...kinds: string[]): boolean =>
    featureIndex.value.others.some(({ feature }) => kinds.includes(kindOf(feature) ?? ''));
  const isListed: Partial<Record<MapLayer, boolean>> = {
    excavations: has('excavation', 'restraint') || !has('tunnel') || !!findings?.source_layers?.length,
    tunnels: has('tunnel'),
    boreholes: has('borehole'),
    rules: !!findings?.rule_lines?.length,
    readings: symbology.readings.value !== null,
    drawdown: causes.some(({ cause }) => cause === 'dewatering'),
    bedrock: !!findings?.bedrock?.length,
  };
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
      {causes.length > 1 && (
        <SelectField
          label="Caused by"
          value={causes.find(({ cause }) => cause === symbology.display.value.cause)?.cause ?? 'all'}
          choices={[
            ['all', 'All the works'],
            ...causes.map(({ cause, label }): [string, string] => [cause, label]),
          ]}
          onChange={(chosen) => symbology.show({ cause: chosen === 'all' ? null : chosen })}
        />
      )}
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
        {MAP_LAYERS.filter((layer) => isListed[layer] ?? true).map((layer) => (
          <LayerRow key={layer} layer={layer}>
            {HELP[layer] && <p class="sm-help">{HELP[layer]}</p>}
          </LayerRow>
        ))}
      </div>
    </div>
  );
}
