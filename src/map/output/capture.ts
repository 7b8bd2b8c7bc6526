import { untracked } from '@preact/signals';
import type { Map as MapLibreMap, StyleSpecification } from 'maplibre-gl';
import type { Box } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import type { View } from '../../site/types.js';
import { boundsOf, metresPerPixelOf } from '../host/camera.js';
import { mapLayers } from '../host/layers.js';
import { addOverlay } from '../host/overlay.js';
import type { SceneMark } from '../../presentation/drawing/scene.js';
import type { MapState } from '../state/map-state.js';

const TILES_TIMEOUT_MS = 15_000;
const NOTHING: StyleSpecification = { version: 8, sources: {}, layers: [] };

export interface Shot {
  width: number;
  height: number;
  /** Output pixels to a screen pixel, which sizes lines and labels. */
  ratio: number;
  /** Only the results, on a clear ground, north up and flat. */
  bare?: boolean;
  /** In place of the map's own. */
  view?: View;
}

export interface Capture {
  canvas: HTMLCanvasElement;
  bounds: Box;
  view: { metresPerPixel: number; bearing: number; pitch: number; tagsOutside: string[] };
}

function hostStyle(map: MapLibreMap): StyleSpecification {
  const style = map.getStyle();
  return style ? { ...style, layers: style.layers.filter(({ id }) => !id.startsWith('deck-')) } : NOTHING;
}

/** The basemap's credits, as plain text. */
export function basemapCredit(map: MapLibreMap): string {
  const credits = Object.keys(map.getStyle()?.sources ?? {}).map(
    (id) => map.getSource(id)?.attribution ?? '',
  );
  return [
    ...new Set(
      credits.map((markup) => new DOMParser().parseFromString(markup, 'text/html').body.textContent.trim()),
    ),
  ]
    .filter(Boolean)
    .join(' ');
}

/** Draws the part of the map that is in view again, off screen and at another size. */
export async function capture(
  state: MapState,
  { width, height, ratio, bare, view = state.camera.view() }: Shot,
  signal: AbortSignal,
): Promise<Capture> {
  const { map: host, camera } = state;
  const container = document.createElement('div');
  container.style.cssText = `position:fixed;left:-${width}px;top:0;width:${Math.ceil(width / ratio)}px;height:${Math.ceil(height / ratio)}px;visibility:hidden`;
  document.body.append(container);

  const [left, top, right, bottom] = camera.clearBox();
  const { center, bearing, pitch, room = [right - left, bottom - top] } = view;
  // The host's own class, so that this needs no second copy of MapLibre.
  const map = new (host.constructor as typeof MapLibreMap)({
    center,
    ...(bare ? { bearing: 0, pitch: 0 } : { bearing, pitch }),
    zoom: camera.zoomFor({ ...view, room }, [width / ratio, height / ratio]),
    container,
    style: bare ? NOTHING : hostStyle(host),
    pixelRatio: ratio,
    maxCanvasSize: [8192, 8192],
    maxPitch: 85,
    interactive: false,
    attributionControl: false,
    fadeDuration: 0,
    canvasContextAttributes: { antialias: true },
  });
  const until = (event: 'style.load' | 'idle'): Promise<unknown> =>
    new Promise((resolve) => {
      void map.once(event, resolve);
      for (const each of [signal, AbortSignal.timeout(TILES_TIMEOUT_MS)])
        each.addEventListener('abort', resolve);
    });

  try {
    await until('style.load');
    const overlay = addOverlay(map);
    const display = bare
      ? {
          extruded: false,
          exaggeration: 0,
          hidden: [...state.symbology.display.peek().hidden, 'context' as const],
        }
      : undefined;
    const layers = untracked(() => mapLayers(state, map, { id: 'export', forExport: true, display }));
    await new Promise((onLoad) => overlay.setProps({ layers, onLoad: () => onLoad(null) }));
    for (let tries = 0; tries < 3 || (tries < 50 && !layers.every((layer) => layer.isLoaded)); tries++) {
      map.triggerRepaint();
      await (tries === 0 ? until('idle') : map.once('render'));
      signal.throwIfAborted();
    }
    if (map.getCanvas().width < width)
      throw inputError(
        'picture-too-large',
        'This computer cannot draw a picture that large. Choose a smaller size.',
      );

    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    // The canvas holds its picture only until the render event returns.
    await new Promise((resolve) => {
      void map.once('render', () =>
        resolve(canvas.getContext('2d')?.drawImage(map.getCanvas(), 0, 0, width, height)),
      );
      map.triggerRepaint();
    });
    map.removeControl(overlay);
    const isOutside = ({ at }: SceneMark): boolean => {
      const { x, y } = map.project(at);
      return x < 0 || y < 0 || x > width / ratio || y > height / ratio;
    };
    return {
      canvas,
      bounds: boundsOf(map),
      view: {
        metresPerPixel: metresPerPixelOf(map) / ratio,
        bearing: map.getBearing(),
        pitch: map.getPitch(),
        tagsOutside: (state.symbology.scene.peek()?.marks ?? []).filter(isOutside).map(({ tag }) => tag),
      },
    };
  } finally {
    map.remove();
    container.remove();
  }
}
