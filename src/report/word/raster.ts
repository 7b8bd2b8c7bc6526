import type * as ResvgModule from '@resvg/resvg-wasm';
import type { Picture } from './fields.js';

// Every program that opens a Word file shows a PNG, which is not so of an SVG.

/** About 220 dots to the inch at the width of a page. */
const WIDTH_PX = 1400;
const BEYOND_LATIN = /[\u0100-\u1fff]/;

let engine: Promise<typeof ResvgModule> | undefined;

/** Loaded in a way that no bundler follows, so that a page never carries it. */
async function inNode({ svg }: Picture): Promise<Uint8Array> {
  const { readFileSync } = process.getBuiltinModule('fs');
  const installed = process.getBuiltinModule('module').createRequire(import.meta.url);
  const read = (path: string): Uint8Array<ArrayBuffer> => readFileSync(installed.resolve(path));
  const resvg = installed('@resvg/resvg-wasm') as typeof ResvgModule;
  const { Resvg } = await (engine ??= resvg
    .initWasm(read('@resvg/resvg-wasm/index_bg.wasm'))
    .then(() => resvg));
  const subsets = BEYOND_LATIN.test(svg)
    ? ['latin', 'latin-ext', 'greek', 'cyrillic', 'cyrillic-ext', 'vietnamese']
    : ['latin'];
  const fontBuffers = subsets.map((subset) =>
    read(`@fontsource-variable/inter/files/inter-${subset}-wght-normal.woff2`),
  );
  const drawing = new Resvg(svg, { fitTo: { mode: 'width', value: WIDTH_PX }, font: { fontBuffers } });
  const image = drawing.render();
  const png = image.asPng();
  image.free();
  drawing.free();
  return png;
}

async function inPage({ svg, width, height }: Picture): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(WIDTH_PX, Math.round((WIDTH_PX * height) / width));
  canvas.getContext('2d', { willReadFrequently: true })!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

export const pngOf = (picture: Picture): Promise<Uint8Array> =>
  typeof globalThis.process?.getBuiltinModule === 'function' ? inNode(picture) : inPage(picture);
