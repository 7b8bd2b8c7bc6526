import { decompress } from 'fzstd';

/** What geotiff uses of zstddec. */
export class ZSTDDecoder {
  async init() {}

  decode(bytes) {
    // geotiff takes the whole buffer, so the bytes must fill it.
    return decompress(bytes).slice();
  }
}
