import { Layers, Minus, Plus, Scan } from 'lucide-preact';
import type { JSX } from 'preact';
import { roundDown } from '../../presentation/round-figures.js';
import { formatNumber, fromShown, toShown, unitLabel } from '../../site/units.js';
import { useMapState } from '../context.js';
import { IconButton } from '../kit/buttons.js';
import { Menu } from '../kit/containers.js';
import { LayerList } from './layer-list.js';

const TILT_DEG = 55;
const SCALE_BAR_PX = 110;
/** The legend and the margins beside the scale bar, which a narrow map must shorten it for. */
const BESIDE_SCALE_PX = 292;
const SHORTEST_SCALE_PX = 50;
/** A shorter bar has its label beside it. */
const LABEL_PX = 42;

export function ViewControls(): JSX.Element {
  const state = useMapState();
  const { map, camera, symbology, viewOnly } = state;
  const tilted = camera.tilted.value;
  const toggle3d = (): void => {
    symbology.showBowl(!tilted);
    camera.swing(
      tilted ? { pitch: 0, bearing: 0 } : { pitch: TILT_DEG, bearing: camera.bearing.peek() || -25 },
    );
  };
  return (
    <div class="sm-view-controls">
      {!viewOnly.value && (
        <div class="sm-card">
          <Menu label="Layers" icon={Layers} text={false} align="end">
            <LayerList />
          </Menu>
        </div>
      )}
      <div class="sm-card sm-zooms">
        <IconButton icon={Plus} label="Zoom in" onClick={() => camera.swing({ zoom: map.getZoom() + 1 })} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => camera.swing({ zoom: map.getZoom() - 1 })} />
        <IconButton icon={Scan} label="Zoom to the site" onClick={() => state.showSite()} />
      </div>
      <div class="sm-card">
        <button
          type="button"
          class="sm-icon-button"
          aria-label="Turn north up"
          title="Turn north up"
          onClick={() => camera.swing({ bearing: 0 })}
        >
          <svg
            width="24"
            height="24"
            viewBox="-12 -12 24 24"
            aria-hidden="true"
            style={{ rotate: `${-camera.bearing.value}deg` }}
          >
            <path d="M0-12 5 0 0-2.500-5 0Z" fill="currentColor" />
            <text y="10.500" text-anchor="middle" font-size="10" font-weight="700" fill="currentColor">
              N
            </text>
          </svg>
        </button>
        <button
          type="button"
          class="sm-icon-button"
          aria-pressed={tilted}
          title="Tilt the map and show the ground as a bowl"
          onClick={toggle3d}
        >
          <b>3D</b>
        </button>
      </div>
    </div>
  );
}

export function ScaleBar(): JSX.Element {
  const { camera, units, map } = useMapState();
  const metresPerPixel = camera.metresPerPixel.value;
  const room = Math.max(SHORTEST_SCALE_PX, map.getContainer().clientWidth - BESIDE_SCALE_PX);
  const longest = toShown(Math.min(SCALE_BAR_PX, room) * metresPerPixel, 'm', units.value);
  const [large, largeName] = units.value === 'us' ? [5280, 'mi'] : [1000, 'km'];
  const [size, name] = longest >= large ? [large, largeName] : [1, unitLabel('m', units.value)];
  const count = roundDown(longest / size);
  const width = fromShown(count * size, 'm', units.value) / metresPerPixel;
  return (
    <div
      class="sm-scale"
      title="At the centre of the map"
      style={{ width: `${width}px`, textIndent: width < LABEL_PX ? `${width}px` : undefined }}
    >
      {formatNumber(count)} {name}
    </div>
  );
}
