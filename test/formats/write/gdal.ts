import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/cli.js';
import { skipWithout } from '../../support/tools.js';

export const skipGdal = skipWithout('GDAL');

/** A GDAL command's output. Any warning fails: a clean file gives none. */
export function run(command: string, args: string[], input?: string) {
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (error) throw new Error(`${command} did not start. Install Debian's gdal-bin. (${error.message})`);
  if (status !== 0 || stderr) throw new Error(`${command} ${args.join(' ')}\n${stderr}${stdout}`);
  return stdout;
}

export function readLayer(path: string, layer: string, ...options: string[]) {
  return JSON.parse(run('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', path, layer, ...options])).features;
}

export function bytesOf(file) {
  return Buffer.concat(file.chunks);
}

/** Saves the files in a new folder, and returns a function that gives their paths. */
export function saved(files) {
  const folder = scratchFolder();
  for (const file of files) writeFileSync(join(folder, file.name), bytesOf(file));
  return (name: string) => join(folder, name);
}
