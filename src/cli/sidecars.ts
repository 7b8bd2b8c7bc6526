import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { sidecarEnding } from '../formats/raster/sidecars.js';
import type { InputFile } from '../formats/read/types.js';
import { readInput } from './input-files.js';

/** The files that a GIS keeps beside a raster. */
export function sidecarsAt(path: string): InputFile[] {
  return readdirSync(dirname(path))
    .filter((name) => sidecarEnding(basename(path), name))
    .map((name) => readInput(join(dirname(path), name)));
}
