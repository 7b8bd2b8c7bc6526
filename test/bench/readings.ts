import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, scratchFolder } from '../support/cli.js';
import { rectangle, sketch } from '../support/sketch.js';
import { PROBE, run, seconds, writeCollection } from './command.js';
import { percentile, timed, type Line } from './measure.js';

const [POINTS, DATES, RUNS] = [2000, 200, 3];
const { at, area, pit } = sketch();
const dayOf = (n: number) => new Date(Date.UTC(2026, 0, 5 + n)).toISOString().slice(0, 10);

/** A 400 m pit with a row of 80 houses on each side, and points in ten rows behind each long wall. */
function* works() {
  const stages = [4, 8, 12].map((depth_m, i) => ({ depth_m, date: dayOf(60 * i + 30) }));
  yield pit(rectangle(0, -30, 400, 0), { max_settlement_mm: 40, stages });
  for (let x = 0; x < 400; x += 5)
    for (const y of [4, -46]) yield area('building', rectangle(x, y, x + 4.5, y + 12));
}

const points = Array.from({ length: POINTS }, (_, i) => {
  const behind = 2 + 2.5 * (Math.floor(i / 100) % 10);
  const place = at([2 + 4 * (i % 100), i < POINTS / 2 ? behind : -30 - behind]);
  const settled = (day: number) =>
    ((30 - behind) * (day / DATES) + 0.3 * Math.sin(7 * i + 13 * day)).toFixed(1);
  return { head: `P${i + 1},${place.map((degrees) => degrees.toFixed(8)).join()}`, settled };
});
const days = Array.from({ length: DATES }, (_, n) => dayOf(n));

const TABLES = {
  'a row for each reading': () => [
    'point,lon,lat,date,settlement_mm',
    ...days.flatMap((day, n) => points.map(({ head, settled }) => `${head},${day},${settled(n)}`)),
  ],
  'a column for each date': () => [
    `point,lon,lat,${days.join()}`,
    ...points.map(({ head, settled }) => `${head},${days.map((_, n) => settled(n)).join()}`),
  ],
};
const AS_POINTS = ['X_POSSIBLE_NAMES=lon', 'Y_POSSIBLE_NAMES=lat', 'AUTODETECT_TYPE=YES'].flatMap((each) => [
  '-oo',
  each,
]);

/** What the readings add to an `assess` of the same site. The two runs and `ogr2ogr` take turns. */
export function benchReadings(): Line[] {
  const folder = scratchFolder();
  const path = (name: string) => join(folder, name);
  const hasGdal = !spawnSync('ogr2ogr', ['--version']).error;
  writeCollection(path('site.geojson'), works());
  writeFileSync(path('probe.cjs'), PROBE);
  const lines = Object.entries(TABLES).map(([layout, rows]): Line => {
    writeFileSync(path('readings.csv'), `${rows().join('\n')}\n`);
    let memory = 0;
    const assess = (...flags: string[]) => {
      rmSync(path('out'), { force: true, recursive: true });
      const words = [
        '--require',
        path('probe.cjs'),
        CLI,
        'assess',
        path('site.geojson'),
        '--out',
        path('out'),
      ];
      return timed(
        () => (memory = Math.max(memory, parseInt(run(process.execPath, [...words, ...flags])) / 1024)),
      );
    };
    const copy = () => {
      rmSync(path('copy.geojson'), { force: true });
      return timed(() =>
        run('ogr2ogr', ['-f', 'GeoJSON', ...AS_POINTS, path('copy.geojson'), path('readings.csv')]),
      );
    };
    const flags = [
      '--readings',
      path('readings.csv'),
      '--sign',
      'down-positive',
      '--units',
      'settlement_mm=mm',
    ];
    const trials = Array.from({ length: RUNS }, () => [assess(...flags) - assess(), hasGdal ? copy() : NaN]);
    const [added, copied] = [0, 1].map((n) =>
      percentile(
        trials.map((trial) => trial[n]),
        0.5,
      ),
    );
    const baseline = hasGdal
      ? `ogr2ogr copies the table in ${seconds(copied)}, so ${(added / copied).toFixed(2)} times`
      : 'ogr2ogr is not installed';
    return {
      work: `\`settlemap assess --readings\`, 2,000 points on 200 dates, with ${layout}`,
      measured: `${seconds(added)} more, and ${memory.toFixed(0)} MB in all; ${baseline}`,
      target: '2 times the copy, 500 MB',
      met: added <= 2 * copied && memory < 500,
    };
  });
  rmSync(folder, { recursive: true });
  return lines;
}
