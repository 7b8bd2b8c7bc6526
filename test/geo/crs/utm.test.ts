import { expect, test } from 'vitest';
import { resolveCrs } from '../../../src/geo/crs/crs.js';
import { crsFromCode } from '../../../src/geo/crs/resolve.js';

const codes = [32601, 32701].flatMap((first) => Array.from({ length: 60 }, (_, n) => `EPSG:${first + n}`));
const factsOf = (crs: object) => Object.entries(crs).filter(([, value]) => typeof value !== 'function');

test("each UTM zone that needs no table is the table's own", async () => {
  for (const code of codes) {
    const [quick, listed] = [await resolveCrs(code), crsFromCode(code)];
    expect(Object.fromEntries(factsOf(quick))).toEqual(Object.fromEntries(factsOf(listed)));
    const [west, south, , north] = listed.area!;
    for (const place of [
      [west + 0.1, south + 1],
      [west + 5.9, north - 1],
    ]) {
      const point = listed.fromLonLat(place);
      quick.fromLonLat(place).forEach((metres, axis) => expect(metres).toBeCloseTo(point[axis], 6));
      quick.toLonLat(point).forEach((degrees, axis) => expect(degrees).toBeCloseTo(place[axis], 9));
    }
    expect([quick.toLonLat([1e11, 0]), quick.fromLonLat([NaN, 0])].flat()).toEqual([NaN, NaN, NaN, NaN]);
  }
});
