import { cpSync, createReadStream } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { GDAL_FILES, servedAs } from '../src/formats/read/gdal/files.ts';

const { resolve } = createRequire(import.meta.url);
const PATHS = Object.values(GDAL_FILES);

/** Puts GDAL's files, unchanged, where the app looks for them. They are left out of the packed package. */
export function gdalBesideApp(): Plugin {
  return {
    name: 'gdal-beside-app',
    configureServer({ middlewares }) {
      middlewares.use(({ url = '' }, response, next) => {
        const path = PATHS.find((each) => url.endsWith(`/${servedAs(each)}`));
        if (path) createReadStream(resolve(path)).pipe(response);
        else next();
      });
    },
    writeBundle({ dir = '' }) {
      for (const path of PATHS) cpSync(resolve(path), join(dir, servedAs(path)));
    },
  };
}
