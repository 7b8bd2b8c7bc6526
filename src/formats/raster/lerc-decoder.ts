import { unzlibSync } from 'fflate';
import { BaseDecoder } from 'geotiff';
import { decompressZstd } from 'hyparquet-compressors';
import lerc from 'lerc';

/** LERC may be packed again, with Deflate or Zstandard. Each shows in the first byte. */
function unpacked(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0x28) return decompressZstd(bytes);
  return bytes[0] === 0x78 ? unzlibSync(bytes) : bytes;
}

/** LERC keeps its gaps in a mask. The decoder in geotiff.js gives them as 0, and GDAL's WebAssembly has none. */
export class LercDecoder extends BaseDecoder {
  override decodeBlock(buffer: ArrayBufferLike): ArrayBufferLike {
    const blob = unpacked(new Uint8Array(buffer)).slice().buffer;
    const { pixels, mask } = lerc.decode(blob, { returnPixelInterleavedDims: true });
    const [values] = pixels;
    const holdsNaN = values instanceof Float32Array || values instanceof Float64Array;
    if (pixels.length > 1 || (!holdsNaN && mask?.includes(0))) throw new Error('its LERC masks are not read');
    const bands = values.length / (mask?.length ?? 1);
    mask?.forEach((isSet, cell) => isSet || values.fill(NaN, cell * bands, (cell + 1) * bands));
    return values.buffer;
  }
}
