import { zlibSync } from 'fflate';
import { channelsOf, type MarkClass } from './styles.js';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const SIDE = 48;
const RING = 0.07;

/** How far a point lies inside each shape, in an icon one unit wide with y down. */
const DEPTHS: Record<MarkClass['shape'], (x: number, y: number) => number> = {
  circle: (x, y) => 0.48 - Math.hypot(x, y),
  diamond: (x, y) => (0.5 - Math.abs(x) - Math.abs(y)) / Math.SQRT2,
  triangle: (x, y) => Math.min(0.37 - y, (0.5 + y) / 2 - (Math.abs(x) * Math.sqrt(3)) / 2),
};

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function chunk(type: string, data: Iterable<number>): number[] {
  const body = [...new TextEncoder().encode(type), ...data];
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return [...bigEndian(body.length - 4), ...body, ...bigEndian(~crc)];
}

/** A mark in its white ring, as a PNG: a KMZ that names no picture of its own fetches one, or shows a pin. */
export function markIcon({ shape, colour }: MarkClass): Uint8Array {
  const channels = channelsOf(colour).slice(0, 3);
  const coverage = (depth: number): number => Math.min(1, Math.max(0, depth * SIDE + 0.5));
  const rows: number[] = [];
  for (let row = 0; row < SIDE; row++) {
    rows.push(0);
    for (let column = 0; column < SIDE; column++) {
      const depth = DEPTHS[shape]((column + 0.5) / SIDE - 0.5, (row + 0.5) / SIDE - 0.5);
      const filled = coverage(depth - RING);
      rows.push(...channels.map((value) => 255 + (value - 255) * filled), 255 * coverage(depth));
    }
  }
  const eightBitRgba = [8, 6, 0, 0, 0];
  return Uint8Array.from([
    ...SIGNATURE,
    ...chunk('IHDR', [...bigEndian(SIDE), ...bigEndian(SIDE), ...eightBitRgba]),
    ...chunk('IDAT', zlibSync(Uint8Array.from(rows, Math.round))),
    ...chunk('IEND', []),
  ]);
}
