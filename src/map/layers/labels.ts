import type { Color, Layer } from '@deck.gl/core';
import { TextLayer } from '@deck.gl/layers';
import type { Position } from 'geojson';
import { TileMap, type Surface } from '../../field/tiles.js';
import { distance, lengthOf, pointAlong, type Point } from '../../geo/shapes.js';
import { FONT, ON_TOP } from './styling.js';
import { LocalPlane } from '../../geo/plane.js';
import { textWidth } from '../../presentation/text.js';

export interface Label {
  text: string;
  position: Position;
  /** Degrees anticlockwise from east. */
  angle: number;
}

const WALL_ROOM_PX = 9;

/** Whether a point of the surface's plane is clear of the pits, against whose dark fill a figure would be half lost. */
export function offPits(surface: Surface, metresPerPixel: number): (point: Point) => boolean {
  const tiles = new TileMap(surface);
  const steps = [-WALL_ROOM_PX * metresPerPixel, WALL_ROOM_PX * metresPerPixel];
  const isGround = (x: number, y: number): boolean =>
    !Number.isNaN(
      tiles.cell(Math.floor(x / surface.cell_m), Math.floor(y / surface.cell_m), 'settlement_mm'),
    );
  return ([x, y]) => steps.every((east) => steps.every((north) => isGround(x + east, y + north)));
}

/** Places along lines in a plane, each at least `gap` from every other, and `spacing` from the last on its line. */
export function placeAlong<Item extends { line: Point[] }>(
  items: Item[],
  spacing: number,
  gap: number,
  isClear: (point: Point) => boolean = () => true,
): { item: Item; point: Point; angle: number }[] {
  const placed: { item: Item; point: Point; angle: number }[] = [];
  const taken = new Map<string, Point[]>();
  const cellOf = ([x, y]: Point, across = 0, up = 0): string =>
    `${Math.floor(x / gap) + across},${Math.floor(y / gap) + up}`;
  const isFree = (point: Point): boolean =>
    [-1, 0, 1].every((across) =>
      [-1, 0, 1].every(
        (up) => !taken.get(cellOf(point, across, up))?.some((other) => distance(point, other) < gap),
      ),
    );

  for (const item of items) {
    const length = lengthOf(item.line);
    if (length < 2.2 * gap) continue;
    const count = Math.max(1, Math.round(length / spacing));
    for (let n = 0; n < count; n++) {
      for (const share of [0.5, 0.62, 0.38, 0.74, 0.26, 0.86, 0.14]) {
        const chainage = (length * (n + share)) / count;
        const [before, point, after] = [-0.35, 0, 0.35].map((offset) =>
          pointAlong(item.line, chainage + offset * gap),
        );
        // A label sits badly on a tight bend or at an end.
        if (distance(before, after) < 0.67 * gap || !isFree(point) || !isClear(point)) continue;
        taken.set(cellOf(point), [...(taken.get(cellOf(point)) ?? []), point]);
        placed.push({
          item,
          point,
          angle: (Math.atan2(after[1] - before[1], after[0] - before[0]) * 180) / Math.PI,
        });
        break;
      }
    }
  }
  return placed;
}

const LABEL_CELL_PX = 16;

/** Level labels at their places, without any that would run into an earlier one. */
export function spacedLabels(
  wanted: { text: string; at: Point }[],
  metresPerPixel: number,
  marks: readonly { at: Point }[] = [],
): Label[] {
  if (wanted.length === 0) return [];
  const plane = new LocalPlane(wanted[0].at);
  const taken = new Set<string>();
  const cellAt = (at: Point): number[] =>
    plane.project(at).map((metres) => metres / metresPerPixel / LABEL_CELL_PX);
  // A mark's tag stands above it or below it, and is drawn over any label.
  for (const [x, y] of marks.map(({ at }) => cellAt(at))) {
    for (const across of [-0.7, 0, 0.7])
      for (const up of [0, 1, 2]) taken.add(`${Math.floor(x + across)},${Math.floor(y + up)}`);
  }
  return wanted.flatMap(({ text, at }) => {
    const [x, y] = cellAt(at);
    const half = textWidth(text, 10.5) / 2 / LABEL_CELL_PX;
    const cells: string[] = [];
    for (let column = Math.floor(x - half); column <= x + half; column++)
      cells.push(`${column},${Math.floor(y - 0.5)}`, `${column},${Math.floor(y + 0.5)}`);
    if (cells.some((cell) => taken.has(cell))) return [];
    for (const cell of cells) taken.add(cell);
    return { text, position: at, angle: 0 };
  });
}

interface LabelLook {
  colour: Color;
  halo: Color;
  bearing: number;
  /** In a tilted view labels stand level, and hide behind buildings. */
  tilted: boolean;
  /** Clear of a dot or a mark at the same place. */
  below?: boolean;
}

export function labelLayer(
  shared: { id: string; visible: boolean; opacity: number },
  data: Label[],
  { colour, halo, bearing, tilted, below }: LabelLook,
): Layer {
  return new TextLayer<Label>({
    ...shared,
    data,
    getText: (label) => label.text,
    getPosition: (label) => label.position as [number, number, number],
    getAngle: (label) => (tilted || below ? 0 : ((((label.angle + bearing + 90) % 180) + 180) % 180) - 90),
    getSize: below ? 10.5 : 11.5,
    getPixelOffset: [0, below ? 14 : 0],
    lineHeight: 1.3,
    getAlignmentBaseline: tilted && !below ? 'bottom' : 'center',
    getColor: colour,
    fontFamily: FONT,
    fontWeight: 600,
    characterSet: 'auto',
    fontSettings: { sdf: true, fontSize: 48, buffer: 10, radius: 14, smoothing: 0.22 },
    outlineWidth: 7,
    outlineColor: halo,
    parameters: tilted ? { depthWriteEnabled: false } : ON_TOP,
    updateTriggers: { getAngle: [bearing, tilted] },
  });
}
