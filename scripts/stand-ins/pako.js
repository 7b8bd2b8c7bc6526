import { decompressSync } from 'fflate';

/** What geotiff uses of pako. It takes the whole buffer, so the bytes must fill it. */
export const inflate = (bytes) => decompressSync(bytes).slice();
