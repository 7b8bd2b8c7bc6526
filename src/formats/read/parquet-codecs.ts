import { gunzipSync } from 'fflate';
import { decompress } from 'fzstd';
import type { Compressors, FileMetaData } from 'hyparquet';
import type * as Codecs from 'hyparquet-compressors';
import { inputError } from '../../site/errors.js';

// The main entry of hyparquet-compressors would bring Brotli's dictionary, which is twice the size of all the rest.

async function brotli(): Promise<Compressors> {
  try {
    // @ts-expect-error: only the package's main entry has types.
    const codec = (await import('hyparquet-compressors/src/brotli.js')) as typeof Codecs;
    return { BROTLI: codec.decompressBrotli };
  } catch {
    throw inputError(
      'unsupported-format',
      'It is compressed with Brotli, which this page cannot unpack. Turn it into GeoJSON with "settlemap convert", or save it with Snappy or Zstandard.',
    );
  }
}

/** What unpacks this file. hyparquet has Snappy itself. */
export async function codecsFor({ row_groups }: FileMetaData): Promise<Compressors> {
  // @ts-expect-error: only the package's main entry has types.
  const lz4 = (await import('hyparquet-compressors/src/lz4.js')) as typeof Codecs;
  const isBrotli = row_groups.some(({ columns }) =>
    columns.some((each) => each.meta_data?.codec === 'BROTLI'),
  );
  return {
    GZIP: (input, length) => gunzipSync(input, { out: new Uint8Array(length) }),
    ZSTD: (input) => decompress(input),
    LZ4: lz4.decompressLz4,
    LZ4_RAW: lz4.decompressLz4Raw,
    ...(isBrotli && (await brotli())),
  };
}
