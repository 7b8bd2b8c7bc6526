import { cpSync, createReadStream } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { GDAL_FILES, servedAs } from '../src/formats/read/gdal/files.ts';

const { resolve } = createRequire(import.meta.url);
const PATHS = Object.values(GDAL_FILES);

/** Copies the build to `folder` for hosting, with GDAL's files where the app looks for them. That folder is not packed. */
export function appWithGdal(folder: string): Plugin {
  return {
    name: 'app-with-gdal',
    configureServer({ middlewares }) {
      middlewares.use(({ url = '' }, response, next) => {
        const path = PATHS.find((each) => url.endsWith(`/${servedAs(each)}`));
        if (path) createReadStream(resolve(path)).pipe(response);
        else next();
      });
    },
    writeBundle({ dir = '' }) {
      cpSync(dir, folder, { recursive: true });
      for (const path of PATHS) cpSync(resolve(path), join(folder, servedAs(path)));
    },
  };
}
