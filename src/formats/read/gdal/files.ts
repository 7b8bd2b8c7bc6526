/** The optional package that holds GDAL. */
export const GDAL_PACKAGE = 'gdal3.js';

/** What is used of it, as it is. A page finds each under its own name in one folder. */
export const GDAL_FILES = {
  script: 'gdal3.js/build/package/gdal3WebAssembly.js',
  wasm: 'gdal3.js/dist/package/gdal3WebAssembly.wasm',
  data: 'gdal3.js/dist/package/gdal3WebAssembly.data',
} as const;

/** Where the app has one of those files, from its root. */
export const servedAs = (path: string): string => path.replace(/.*\//, 'gdal/');
