import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import proj4 from 'proj4';
import { expect, test } from 'vitest';
import converter from '../../scripts/stand-ins/local-plane.js';
import { inflate } from '../../scripts/stand-ins/pako.js';
import { ZSTDDecoder } from '../../scripts/stand-ins/zstd.js';
import { LocalPlane } from '../../src/geo/plane.js';

test("the browser's local plane gives the very numbers that proj4 does", () => {
  const within = (limit: number) => fc.double({ min: -limit, max: limit, noNaN: true });
  fc.assert(
    fc.property(within(180), within(84), within(0.5), within(0.5), (lon, lat, east, north) => {
      const { definition } = new LocalPlane([lon, lat]);
      const [whole, slim] = [proj4('WGS84', definition), converter('WGS84', definition)];
      const [place, point] = [
        [lon + east, lat + north],
        [east * 50_000, north * 50_000],
      ];
      expect(String(slim.forward(place))).toBe(String(whole.forward(place)));
      expect(String(slim.inverse(point))).toBe(String(whole.inverse(point)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("the GeoTIFF decoders fill their buffers with the block's bytes", () => {
  const bytes = Uint8Array.from({ length: 70_000 }, (_, n) => n % 251);
  expect(Buffer.from(inflate(deflateSync(bytes)).buffer).equals(bytes)).toBe(true);
  // RFC 8878: the mark, a single segment of 5 bytes, and a last block that repeats 7 five times.
  const frame = Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0x20, 5, 0x2b, 0, 0, 7);
  expect([...new Uint8Array(new ZSTDDecoder().decode(frame).buffer)]).toEqual([7, 7, 7, 7, 7]);
});
