import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { areaWarnings, resolveCrs } from '../../../../src/geo/crs/crs.js';
import { pythonWithProj, skipWithout, SYSTEM_PYTHON } from '../../../support/tools.js';

/** CRS_STEP=1 checks every grid, in about ten minutes. */
const step = process.env.CRS_STEP ?? '151';

const metresBetween = (a, b) =>
  Math.hypot((((a[0] - b[0] + 540) % 360) - 180) * Math.cos((b[1] * Math.PI) / 180), a[1] - b[1]) * 111_320;

/** Where PROJ 9.1 is the one that is wrong, or picks another of two overlapping shifts. */
const KNOWN = ['EPSG:31300', 'EPSG:24377', 'EPSG:27039', 'ESRI:104664'];

it.skipIf(skipWithout('PROJ'))(
  'agrees with PROJ within 3 m, by code and by each kind of WKT, or warns',
  { timeout: 3e6 },
  async () => {
    const oracle = [resolve(import.meta.dirname, 'proj-oracle.py'), step];
    const lines = execFileSync(pythonWithProj() ?? SYSTEM_PYTHON, oracle, { maxBuffer: 1e9, stdio: 'pipe' })
      .toString()
      .trim()
      .split('\n');
    const tally = { agree: [], warned: [], refused: [], silent: [] };
    for (const { code, places, points, texts } of lines.map((line) => JSON.parse(line))) {
      let verdict = 'agree';
      for (const text of [code, ...texts.filter(Boolean)]) {
        const crs = await resolveCrs(text).catch(() => null);
        const off = places.filter((place, i) => !(crs && metresBetween(crs.toLonLat(points[i]), place) < 3));
        if (off.length === 0) continue;
        const warns = (place) => crs.warnings.length + areaWarnings(crs, [...place, ...place]).length > 0;
        verdict = !crs ? 'refused' : off.every(warns) ? 'warned' : 'silent';
        if (verdict !== 'warned') break;
      }
      tally[verdict].push(code);
    }
    if (process.env.CRS_STEP)
      console.log(
        Object.entries(tally).map(
          ([verdict, codes]) => `${verdict}: ${codes.length} ${codes.length < 50 ? codes.join(' ') : ''}`,
        ),
      );
    expect(tally.silent.filter((code) => !KNOWN.includes(code))).toEqual([]);
    expect(tally.agree.length / lines.length).toBeGreaterThan(0.85);
  },
);

it('turns the Belgian cone, so that its two grids are the same one', async () => {
  const [old, current] = await Promise.all(['31300', '31370'].map(resolveCrs));
  expect(metresBetween(old.toLonLat(current.fromLonLat([5.8, 50.68])), [5.8, 50.68])).toBeLessThan(0.05);
});

it('counts the Czech grid southward and westward, also when its WKT leaves out the axes', async () => {
  const { wkt } = await resolveCrs('5513');
  for (const text of [wkt, wkt.replace(/AXIS\[.*?\],/g, '')]) {
    expect(
      metresBetween((await resolveCrs(text)).toLonLat([1140170.04, 533708.4]), [17.46111, 49.43829]),
    ).toBeLessThan(3);
  }
});

describe.skipIf(skipWithout('GDAL'))('GDAL identifies the WKT that we write', () => {
  it.each([4326, 27700, 3435, 3857, 2056])('EPSG:%i', async (epsg) => {
    const { wkt, esriWkt } = await resolveCrs(String(epsg));
    for (const text of [wkt, esriWkt]) {
      expect(execFileSync('gdalsrsinfo', ['-o', 'epsg', text]).toString()).toContain(`EPSG:${epsg}`);
    }
  });
});
