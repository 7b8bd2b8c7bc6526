import { withCause } from '../causes.js';
import { buildingScale } from '../scales/buildings.js';
import { horizontalScale, settlementScale, slopeScale, type GroundScale } from '../scales/ground.js';
import { PALETTES, type Palette } from '../scales/palette.js';
import { pipeScale } from '../scales/pipes.js';
import { rgbOf, type Legend, type Look, type Swatch } from '../scales/scale.js';
import type { Display } from './display.js';
import type { Scene, SceneBuilding, SceneStretch } from './scene.js';
import type { Paint } from './shapes.js';

/** A legend, and the colour that it gives each thing. */
export interface Colouring<Thing> {
  legend: Legend;
  of: (thing: Thing) => Swatch;
}

/** Everything about how a scene looks. */
export interface Styling {
  display: Display;
  look: Look;
  ground: GroundScale;
  buildings: Colouring<SceneBuilding>;
  pipes: Colouring<SceneStretch>;
  /** Spaces the arrows, and decides which names are worth trying. */
  metresPerPixel: number;
}

export function colouringsOf(
  shown: Pick<Scene, 'surface' | 'cause'> | undefined,
  display: Display,
  look: Look,
): Pick<Styling, 'ground' | 'buildings' | 'pipes'> {
  const surface = shown?.surface;
  const [buildings, pipes] = [buildingScale(display.measure, look), pipeScale(look)];
  const grounds = {
    settlement: () => settlementScale(surface ?? { min_mm: 0, max_mm: 0 }, look),
    horizontal: () => horizontalScale(surface?.max_horizontal_mm ?? 0, look),
    slope: () => slopeScale(look),
  };
  return {
    ground: withCause(grounds[display.surface](), shown),
    buildings: { legend: buildings, of: ({ result }) => buildings.of(result) },
    pipes: { legend: pipes, of: ({ utilisation }) => pipes.of(utilisation) },
  };
}

type PlainColour = { [Name in keyof Palette]: Palette[Name] extends string ? Name : never }[keyof Palette];

export function paintsOf({ theme }: Look): (name: PlainColour, alpha?: number) => Paint {
  return (name, alpha = 255) => [...rgbOf(PALETTES[theme][name]), alpha];
}
