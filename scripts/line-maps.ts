import { decode, encode } from '@jridgewell/sourcemap-codec';
import type { Plugin } from 'vite';

/** Cuts each source map down to where the source's line changes. Columns would make it several times the size. */
export function lineMaps(): Plugin {
  return {
    name: 'line-maps',
    generateBundle(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type !== 'asset' || !file.fileName.endsWith('.js.map')) continue;
        const map = JSON.parse(String(file.source)) as { mappings: string };
        const lines = decode(map.mappings).map((segments) =>
          segments
            .filter(([, source, line], i) => source !== segments[i - 1]?.[1] || line !== segments[i - 1]?.[2])
            .map(([column, source = 0, line = 0], i) => [i > 0 ? column : 0, source, line, 0] as Segment),
        );
        file.source = JSON.stringify({ ...map, names: [], mappings: encode(lines) });
      }
    },
  };
}

type Segment = [column: number, source: number, sourceLine: number, sourceColumn: number];
